"""G(z) with its column degrees and its minors: the code's degree, and whether G is minimal."""

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.generator_minors import GeneratorMinors, generator_minors
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import listed
from guardspace.gui.drawing.canvas import (
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Drawing,
    side_by_side,
    stacked,
)
from guardspace.gui.drawing.canvas_matrix import CanvasMatrix, widest
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.aside import StillAside

_ROW = 30
_MOST_LINES = 5  # of minors, one under another


def _has_own(code: Code) -> bool:
    """Whether the encoder's G(z) can be shown: it is polynomial, with independent columns."""
    return not code.encoder.is_recursive and code.encoder.k == code.k


def _generator(found: GeneratorMinors, scribe: Scribe) -> Canvas:
    canvas = Canvas()
    texts = [
        [SCREEN.brief(scribe.field, entry, scribe.style) for entry in row]
        for row in found.generator.transpose(1, 2, 0)
    ]
    widths = [widest([column]) + 26 for column in zip(*texts, strict=True)]
    placed = CanvasMatrix(texts, widths, _ROW)
    placed.draw(canvas)
    canvas.text((placed.area.center().x(), -_ROW - 4), "G(z)", bold=True)
    for row in range(len(texts)):
        canvas.text((-8, row * _ROW), str(row + 1), "muted", SMALL, RIGHT)
    below = placed.area.bottom() + 18
    canvas.text((-8, below), "column degrees", "muted", SMALL, RIGHT)
    for column, degree in enumerate(found.column_degrees):
        canvas.text((placed.cell(0, column).center().x(), below), str(degree), "accent", bold=True)
    return canvas


def _leading(found: GeneratorMinors, scribe: Scribe) -> Canvas:
    canvas, texts = Canvas(), [[*map(scribe.element, row)] for row in found.leading.tolist()]
    placed = CanvasMatrix(texts, widest(texts) + 26, _ROW)
    placed.draw(canvas)
    middle, is_full = placed.area.center().x(), found.leading_rank == len(texts[0])
    canvas.text((middle, -_ROW - 4), "Leading coefficients", bold=True)
    words = f"rank {found.leading_rank}: linearly {'independent' if is_full else 'dependent'}"
    canvas.text((middle, placed.area.bottom() + 18), words, "backward" if is_full else "erased")
    return canvas


def _minors(found: GeneratorMinors, scribe: Scribe) -> Canvas:
    """The minors in columns, with those of the highest degree in colour, and what they show."""
    body, items, left = Canvas(), list(found.minors.items()), 0.0
    for start in range(0, len(items), _MOST_LINES):
        part = Canvas()
        for line, (rows, minor) in enumerate(items[start : start + _MOST_LINES]):
            name = f"{'rows' if len(rows) > 1 else 'row'} {listed(rows)}:"
            text = SCREEN.brief(scribe.field, minor, scribe.style) if len(minor) else "0"
            role = "accent" if len(minor) - 1 == found.degree else "ink"
            part.text((-10, line * _ROW), name, "muted", SMALL, RIGHT)
            part.text((0, line * _ROW), text, role, align=LEFT)
        body.put(part, left, 0)
        left = body.bounds.right() + 44
    heading, foot, k = Canvas(), Canvas(), len(found.column_degrees)
    heading.text((0, 0), f"The {k} × {k} minors of G(z)", bold=True)
    factor = SCREEN.brief(scribe.field, found.common_factor, scribe.style)
    facts = {"Their highest degree:": str(found.degree), "Their greatest common divisor:": factor}
    for line, (label, value) in enumerate(facts.items()):
        foot.text((-10, line * _ROW), label, align=RIGHT)
        foot.text((0, line * _ROW), value, "accent", align=LEFT, bold=True)
    return stacked(heading, body, foot, gap=12, centred=True)


def _caption(found: GeneratorMinors, code: Code) -> str:
    total = int(found.column_degrees.sum())
    start = "" if _has_own(code) else "This is a polynomial generator of the same code. "
    if len(found.common_factor) > 1:
        return (
            f"{start}The minors of G(z) have a common factor, so this G(z) has no polynomial left "
            "inverse. The highest degree of the minors is larger than the degree of the code."
        )
    verdict = (
        "which equals δ, so G(z) is minimal"
        if total == found.degree
        else "which is more than δ, so G(z) is not minimal"
    )
    return (
        f"{start}The minors of G(z) have no common factor. A code with this property is called "
        f"observable. The highest degree among the minors is δ = {found.degree}. The degrees of "
        f"the columns of G(z) add up to {total}, {verdict}."
    )


class Degree(View[Excerpt, GeneratorMinors]):
    def key(self, moment: Moment) -> Excerpt:
        return Excerpt(moment.scenario)

    def effort(self, moment: Moment) -> int | None:
        code = moment.scenario.code
        return 1000 * (code.degree + 1) ** 2 * code.field.cost if code.k <= 3 else None

    @staticmethod
    def compute(key: Excerpt, progress: Progress) -> GeneratorMinors:
        code = key.scenario.code
        generator = code.encoder.numerators if _has_own(code) else code.generator
        return generator_minors(code.field, generator, progress)

    def draw(self, found: GeneratorMinors, moment: Moment) -> Shown:
        code = moment.scenario.code
        scribe = Scribe(code.field, moment.style)
        matrices = side_by_side(_generator(found, scribe), _leading(found, scribe), gap=50)
        whole = stacked(matrices, _minors(found, scribe), gap=26, centred=True)
        return Shown(Drawing("The degree and the minors of G(z)", [whole]), _caption(found, code))


VIEW, PANEL = Degree(), StillAside
