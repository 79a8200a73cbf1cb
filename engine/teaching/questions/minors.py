"""“Is this minor zero?”"""

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Bools, Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.sliding import sliding_parity_check
from guardspace.engine.randomness import Stream
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import Matrices
from guardspace.engine.teaching.workings.determinants import products_of
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.theorems.windows import crowding
from guardspace.engine.wording import counted, listed, subscript

_MOST_ROWS = 4
_MOST_COLUMNS = 20


def _window(code: Code) -> int:
    """The j whose sliding matrix has three rows, or as near to that as fits a page."""
    return max(min(3 // (code.n - code.k), _MOST_COLUMNS // code.n) - 1, int(code.n - code.k == 2))


def suits(code: Code) -> bool:
    rows = (_window(code) + 1) * (code.n - code.k)
    fits = (_window(code) + 1) * code.n <= _MOST_COLUMNS
    return 2 <= rows <= _MOST_ROWS and fits


def _late_blocks(code: Code, chosen: Bools) -> int | None:
    """The least s for which the last s blocks give more columns than they meet rows."""
    return crowding(chosen.reshape(-1, code.n).sum(axis=1)[::-1].tolist(), code.n - code.k)


def _chosen(code: Code, entries: Elements, stream: Stream) -> Bools:
    """A minor that is zero half the time: by its numbers if one is, and else by its shape."""
    rows, columns = entries.shape
    wants_zero = stream.below(2) == 0
    drawn = [setting.scattered(columns, rows, stream) for _ in range(40)]

    def merit(chosen: Bools) -> tuple[bool, bool]:
        is_zero = linear.determinant(code.field, entries[:, chosen]) == 0
        return is_zero == wants_zero, _late_blocks(code, chosen) is None

    return max(drawn, key=merit)


def _expansion(scribe: Scribe, square: Elements) -> str:
    """Leibniz's formula, without the products that hold a zero."""
    terms = [each.spelled(scribe) for each in products_of(square)]
    value = scribe.element(linear.determinant(scribe.field, square))
    if not terms:
        return f"Every product in the determinant holds a zero, so $det A = {value}$."
    products = " ".join(terms).removeprefix("+ ")
    return f"$det A = {products} {scribe.equals} {value}$, leaving out products that hold a zero."


def _meaning(code: Code, j: int, chosen: Bools, value: int) -> str:
    if value:
        return "It is not zero: after a guard space, erasures in these places can all be solved."
    if late := _late_blocks(code, chosen):
        columns = int(chosen[-late * code.n :].sum())
        rows = counted(late * (code.n - code.k), "row")
        return (
            f"It is zero for every code: its last {columns} columns have entries in only {rows}. "
            "Such a trivial minor says nothing about the code, and later checks may yet solve them."
        )
    verdict = ", so the code is not MDP (Theorem II.3)" if j <= code.L else ""
    return (
        f"It is zero, although its shape does not force that{verdict}. Later checks may yet "
        "solve these erasures."
    )


def exercise(code: Code, stream: Stream) -> Exercise:
    scribe, j = setting.scribe_of(code.field), _window(code)
    entries = sliding_parity_check(code, j).entries
    chosen = _chosen(code, entries, stream)
    square = entries[:, chosen]
    value = linear.determinant(code.field, square)
    matrix = setting.numbers(f"ℋ{subscript(j)} =", scribe, entries, code.n)
    return Exercise(
        question=(
            f"Let $A$ be columns {listed(np.flatnonzero(chosen) + 1)} of this sliding parity-check "
            "matrix. Is the minor $det A$ zero? Give its value. It decides whether this window "
            "alone solves all erasures in those places."
        ),
        given=[Matrices([matrix._replace(is_numbered=True)])],
        symbols=(),
        blanks=[Blank("det A", (value,), scribe)],
        solution=[
            Matrices([setting.numbers("A =", scribe, square)]),
            _expansion(scribe, square),
            _meaning(code, j, chosen, value),
        ],
        scenario=setting.sent_through(code, chosen, stream),
    )
