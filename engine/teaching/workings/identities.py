"""Two facts about G(z), worked out: H(z)·G(z) = 0, and the message can be read off the codeword."""

import functools
import itertools
from functools import partial

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.algebra.notation.formatting import SCREEN, joined, spelled_entries
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.teaching.workings.arguments import Beat, said
from guardspace.engine.teaching.workings.encoding import tick
from guardspace.engine.teaching.workings.sums import Line, Piece, Scribe, Term
from guardspace.engine.wording import listed, subscript, superscript

_MOST_LINES = 60
_MOST_WRITTEN = 12  # coefficients
_BLOCKS_SHOWN = 5


def _written(letter: str, matrix: Elements, scribe: Scribe) -> Line:
    """A polynomial matrix on one line, or only the names of its coefficients if it is large."""
    if matrix.size > _MOST_WRITTEN:
        return said(
            f"{letter}(z) has the coefficients {letter}₀ to {letter}{subscript(len(matrix) - 1)}."
        )
    rows = spelled_entries(matrix, lambda each: SCREEN.polynomial(scribe.field, each, scribe.style))
    return said(f"{letter}(z) = [{joined(rows, ',  ', ';  ')}]")


@functools.lru_cache(maxsize=2)
def product_worked(code: Code, scribe: Scribe) -> list[Beat]:
    """The coefficient of z^t in H(z)·G(z) is H_0 G_t + H_1 G_(t−1) + …, entry by entry."""
    checks, generator = code.parity_check, code.encoder.numerators
    inputs = code.encoder.k
    top = (
        " The denominators of G(z) are left out, because they do not affect whether the product "
        "is zero." * code.encoder.is_recursive
    )
    beats = [
        Beat(
            _written("H", checks, scribe),
            "H(z) is the parity-check matrix. Each row of H(z) defines one check for every "
            f"block. All arithmetic is {scribe.setting}.",
        ),
        Beat(
            _written("G", generator, scribe),
            "Every codeword is G(z)·u(z) for some message u(z). So if H(z)·G(z) = 0, then every "
            "codeword satisfies the checks." + top,
        ),
    ]
    powers = len(checks) + len(generator) - 1
    entries = np.ndindex(code.n - code.k, inputs, powers)
    for row, column, power in itertools.islice(entries, _MOST_LINES):
        lags = range(max(power - len(generator) + 1, 0), min(power + 1, len(checks)))
        pairs = ((checks[lag, row], generator[power - lag, :, column]) for lag in lags)
        terms = [Term(int(h), int(g)) for pair in pairs for h, g in zip(*pair, strict=True)]
        formula = listed((f"H{subscript(lag)}G{subscript(power - lag)}" for lag in lags), 5)
        entry = f", in row {row + 1} and column {column + 1}," if code.n > 2 else ""
        beats.append(
            Beat(
                (Piece(f"z{superscript(power)}:  "), *scribe.evaluated(terms)),
                f"The coefficient of z{superscript(power)}{entry} is {formula.replace(',', ' +')}.",
            )
        )
    if len(beats) - 2 < (code.n - code.k) * inputs * powers:
        return [
            *beats,
            Beat(said("…"), f"Only the first {_MOST_LINES} coefficients are worked out here."),
        ]
    return [
        *beats,
        Beat(
            said("H(z) · G(z) = ", "0"),
            "Every coefficient of H(z)·G(z) is 0, so every codeword satisfies every check.",
        ),
    ]


def _less_feedback(scribe: Scribe, name: str, entered: int, fed_back: list[Term]) -> Beat:
    terms = [Term(1, entered)]
    terms += [Term(int(scribe.field.negate(each.factor)), each.value) for each in fed_back]
    own = name.replace("w", "u")
    return Beat(
        (Piece(f"{own} = "), *scribe.evaluated(terms)),
        f"{name} is the value that entered the register. Subtract the feedback from {name} to get "
        f"the message symbol {own}.",
    )


def message_worked(
    code: Code, sent: Elements, entered: Elements, time: int, scribe: Scribe
) -> list[Beat]:
    """Solve v_t = G_0 u_t + G_1 u_(t−1) + … for u_t, in each of the last blocks up to `time`.

    `entered` gives what the registers held, which was read before. Each u_t is solved for afresh.
    With feedback that finds what entered them, w_t, and u_t is w_t less the feedback.
    """
    field, k, encoder = code.field, code.k, code.encoder
    if encoder.obstacle:
        raise GuardspaceError(encoder.obstacle)
    letter = "w" if encoder.is_recursive else "u"
    rows = linear.row_reduce(field, encoder.numerators[0].T).pivots.tolist()
    beats = []
    for block in range(
        max(time + 1 - max(_BLOCKS_SHOWN // (k * (1 + encoder.is_recursive)), 1), 0), time + 1
    ):
        names = [
            f"{letter}{subscript(block)}{f'[{each + 1}]' if k > 1 else ''}" for each in range(k)
        ]
        now = tick(encoder, entered, block)
        newest = np.cumsum([0, *map(len, now.registers[:-1])]).tolist()
        rights = []
        for row in rows:
            terms = now.outputs[row]
            old = [term for place, term in enumerate(terms) if place not in newest]
            symbol = int(sent[block * code.n + row])
            rights.append(int(field.subtract(symbol, scribe.total(old))))
            factors = (scribe.factor(terms[place].factor) for place in newest)
            new = " + ".join(
                f"{f}·{name}" for f, name in zip(factors, names, strict=True) if f != "0"
            )
            rest = (Piece(" + "), *scribe.sum(old)) if any(each.factor for each in old) else ()
            right = Piece(f" {scribe.equals} {scribe.element(symbol)}")
            beats.append(Beat((Piece(new, "unknown"), *rest, right), ""))
        system = np.column_stack([encoder.numerators[0, rows], field.array(rights)])
        values = linear.row_reduce(field, system).matrix[:, -1].tolist()
        found = ", ".join(
            f"{name} = {scribe.element(v)}" for name, v in zip(names, values, strict=True)
        )
        which = f"symbol{'s' if k > 1 else ''} {listed(row + 1 for row in rows)}"
        remark = (
            f"Write out how the encoder computed {which} of block {block}. The earlier inputs are "
            "already known, so only the newest input is unknown. Solving for the newest input "
            f"{scribe.setting} gives {found}."
        )
        beats[-1] = Beat((*beats[-1].line, *said(",  so ", found)), remark)
        if encoder.is_recursive:
            beats += map(partial(_less_feedback, scribe), names, values, now.fed_back)
    return beats
