"""Each exercise is solved again from what is printed, with galois or by brute force."""

import hashlib
import itertools
import re
import shutil
import subprocess
from collections import Counter

import numpy as np
import pytest

from guardspace.cli.main import main
from guardspace.engine import Code, GuardspaceError, load
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.questions.parts import Matrices, Table
from guardspace.engine.teaching.worksheets import sheets
from support.oracles import galois_field

CODES = {
    "gf13": lambda: load("gf13").code,
    "binary": lambda: load("binary").code,
    "gf8": lambda: Code.random("GF(8)", 3, 2, 1, seed=2),
    "uneven": lambda: Code.random("GF(5)", 3, 1, 3, seed=3),
}
NUMBERS = range(8)


@pytest.fixture(params=CODES, scope="module")
def code(request):
    return CODES[request.param]()


def exercises(kind, code, numbers=NUMBERS):
    return [sheets.numbered(sheets.topic_named(kind), code, number) for number in numbers]


def element(code, text):
    return code.field.element(
        text.translate(str.maketrans("α²³⁴⁵⁶", "a23456")).replace("a", "a^")
        if len(text) > 1
        else text
    )


def printed_symbols(exercise):
    return [
        cell for part in exercise.symbols if isinstance(part, Table) for cell in part.rows[-1][1]
    ]


def all_checks(code, blocks):
    """As the sheet defines them: a row for each t and each row of H."""
    rows = np.zeros((blocks + code.memory, code.n - code.k, blocks, code.n), dtype=int)
    for block, (lag, coefficient) in itertools.product(range(blocks), enumerate(code.parity_check)):
        rows[block + lag, :, block] = coefficient
    return galois_field(code.field)(rows.reshape(-1, blocks * code.n))


@pytest.mark.slow
def test_encodings_are_the_product_with_the_generator(code):
    import galois

    field, generator = code.field.to_galois(), code.to_galois().generator
    for exercise in exercises("encode", code):
        rows = re.findall(r"\$u. = \(?([^$)]*)", exercise.question)
        inputs = np.array([[element(code, each) for each in row.split(", ")] for row in rows])
        message = [galois.Poly(column[::-1], field) for column in inputs.T]
        answer = np.reshape(exercise.blanks[0].right, (-1, code.n))
        for row, column in zip(generator, answer.T, strict=True):
            products = (g * u for g, u in zip(row, message, strict=True))
            assert sum(products, galois.Poly.Zero(field)) == galois.Poly(column[::-1], field)


@pytest.mark.slow
def test_the_printed_symbols_allow_only_the_answer(code):
    for exercise in exercises("recover", code):
        cells = printed_symbols(exercise)
        answers = {blank.name: blank.right[0] for blank in exercise.blanks}
        checks = all_checks(code, len(cells) // code.n)
        word = type(checks)([answers[c] if c in answers else element(code, c) for c in cells])
        assert not (checks @ word).any()
        unknown = [cell in answers for cell in cells]
        assert 1 <= np.linalg.matrix_rank(checks[:, unknown]) == len(answers) <= 3


def first_window(counts, memory, checks, largest):
    counts = [0] * 12 + counts + [0] * 12
    for kind, j in itertools.product(("forward", "backward", "restart"), range(largest + 1)):
        for start in range(len(counts) - memory - j):
            window = counts[start : start + memory + j + 1]
            ahead = window[::-1] if kind == "backward" else window
            if kind == "restart":
                ends = itertools.product((window, window[::-1]), range(1, len(window)))
                fits = all(sum(end[:s]) <= s * checks for end, s in ends)
            else:
                fits = not any(ahead[:memory]) and ahead[memory]
            if fits and 0 < sum(window) <= (j + 1) * checks:
                return f"{kind} {j}"
    return None


def test_the_next_window_follows_from_the_printed_rules(code):
    for exercise in exercises("window", code):
        erased = np.reshape(np.array(printed_symbols(exercise)) == "∗", (-1, code.n))
        largest = int(re.search(r"j ≤ (\d)", exercise.given[0])[1])
        wanted = first_window(erased.sum(axis=1).tolist(), code.memory, code.n - code.k, largest)
        assert " ".join(blank.answer for blank in exercise.blanks) == wanted


@pytest.mark.slow
def test_minors_are_those_of_the_printed_matrix(code):
    for exercise in exercises("minor", code):
        ((matrix,),) = (part.members for part in exercise.given if isinstance(part, Matrices))
        entries = galois_field(code.field)([[element(code, c) for c in row] for row in matrix.rows])
        columns = [int(each) - 1 for each in re.findall(r"\d+", exercise.question)]
        assert exercise.blanks[0].right == (np.linalg.det(entries[:, columns]),)
        assert ("not MDP" in exercise.solution[-1]) <= (code.field.order < 13)


@pytest.mark.slow
def test_a_loss_has_fewer_checks_than_erasures(code):
    for exercise in exercises("lost", code):
        erased = np.array(printed_symbols(exercise)) == "∗"
        checks = all_checks(code, len(erased) // code.n)
        erasures, counted = (blank.right[0] for blank in exercise.blanks)
        assert np.any(checks[:, erased] != 0, axis=1).sum() <= counted < erasures == erased.sum()


def test_no_answer_is_the_usual_one():
    code = load("gf13").code
    kinds = Counter(each.blanks[0].answer for each in exercises("window", code, range(45)))
    zeros = sum(each.blanks[0].answer == "0" for each in exercises("minor", code, range(40)))
    assert (len(kinds), min(kinds.values()) >= 8, 12 <= zeros <= 28) == (3, True, True)


def test_a_seed_gives_one_sheet_and_a_class_gets_many():
    order = sheets.Order(load("binary").code, copies=12)
    made = [repr(each.questions().items) for each in sheets.worksheets(order, Progress())]
    (fifth,) = sheets.worksheets(sheets.Order(order.code, seed=5), Progress())
    assert (len(set(made)), repr(fifth.questions().items)) == (12, made[4])


def test_a_large_field_keeps_the_kinds_that_only_count():
    code = Code.random("GF(2^31 - 1)", 2, 1, 2)
    (sheet,) = sheets.worksheets(sheets.Order(code), Progress())
    assert {topic.name for topic, *_ in sheet.exercises} == {"window", "lost"}
    with pytest.raises(GuardspaceError, match="at most 64 elements"):
        exercises("recover", code)


HOSTILE = r"Übung <b>3</b>: 50% of \input{x} & $y_1$ #2 ~^ ą 週"


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's pdftotext is not installed")
@pytest.mark.parametrize("suffix", ["pdf", "tex"])
@pytest.mark.parametrize("example", ["gf13", "iv.9"])
def test_sheets_print_on_a4_with_their_title_as_text(qapp, tmp_path, suffix, example):
    if suffix == "tex" and not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    sheet, solutions = (tmp_path / f"{name}.{suffix}" for name in ("sheet", "solutions"))
    files = ["-o", str(sheet), "--solutions", str(solutions)]
    assert main(["worksheet", example, "--title", HOSTILE, *files]) == 0
    texts = []
    for path in (sheet, solutions):
        if suffix == "tex":
            log = subprocess.check_output(["pdflatex", "-halt-on-error", path], cwd=tmp_path)
            assert b"Overfull" not in log
        assert b"(A4)" in subprocess.check_output(["pdfinfo", path.with_suffix(".pdf")])
        texts.append(subprocess.check_output(["pdftotext", path.with_suffix(".pdf"), "-"]).decode())
    assert all(r"<b>3</b>:50%of\input{x}&$y" in "".join(text.split()) for text in texts)
    assert [text.count("Answer") for text in texts] == [0, 5]
    assert texts[0].count("The code has") == 5


@pytest.mark.parametrize(
    ("example", "digest"),
    [("gf13", "daf272eee9310cde"), ("binary", "0a6f92e1ffe20eb5"), ("gf16", "0676a3ddaada83f8")],
)
def test_a_released_seed_gives_the_sheet_that_it_gave_then(example, digest):
    """The digests are of the questions and the answers that version 1.2.0 printed."""
    printed = [
        (sheet.questions().items, [(n, [b.right for b in e.blanks]) for _, n, e in sheet.exercises])
        for sheet in sheets.worksheets(sheets.Order(load(example).code, copies=3), Progress())
    ]
    assert hashlib.sha256(repr(printed).encode()).hexdigest()[:16] == digest
