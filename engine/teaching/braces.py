"""Formulas with a labelled brace over or under a part, as the paper writes erasure patterns.

A browser draws such a brace with borders. Qt's rich text cannot, so `gui.drawing.formulas` paints
the same formulas as images.
"""

from collections.abc import Callable
from typing import NamedTuple


class Brace(NamedTuple):
    content: "Formula"
    label: str  # HTML, which may be empty
    is_over: bool


Formula = tuple[str | Brace, ...]  # from left to right; each string is HTML
# Makes HTML of a formula with braces. The flag says whether it has its line to itself.
BraceSetter = Callable[[Formula, bool], str]


def _drawn_with_borders(is_over: bool) -> str:
    """A brace as wide as its parent and in the colour of the text, made of four rounded boxes."""
    outer, inner = ("top", "bottom") if is_over else ("bottom", "top")
    quarters = (outer, "left"), (inner, "right"), (inner, "left"), (outer, "right")
    boxes = "".join(
        f'<span style="flex:1;height:calc(50% + .5px);border-{edge}:1px solid;'
        f"border-{corner}:.5px solid;border-{edge}-{corner}-radius:.3em;"
        f'align-self:flex-{"end" if edge == "top" else "start"}"></span>'
        for edge, corner in quarters
    )
    return f'<span style="display:flex;height:.5em">{boxes}</span>'


def for_browser(formula: Formula, is_alone: bool = False) -> str:
    """The formula as HTML for a web page. A line may break between two braces."""

    def stacked(brace: Brace) -> str:
        rows = [
            f'<small style="display:block">{brace.label}</small>',
            _drawn_with_borders(brace.is_over),
            f'<span style="display:block">{for_browser(brace.content)}</span>',
        ]
        # An inline block stands on the baseline of its last row, and an inline grid on its first.
        display = "inline-block" if brace.is_over else "inline-grid"
        style = f"display:{display};margin:0 .1em;line-height:1.2;text-align:center"
        return f'<span style="{style}">{"".join(rows if brace.is_over else rows[::-1])}</span>'

    return "".join(each if isinstance(each, str) else stacked(each) for each in formula)


def on_one_line(formula: Formula, is_alone: bool = False) -> str:
    """The formula for a title, where nothing can be stacked. Each brace becomes {label: content}.

    >>> on_one_line(("v", Brace(("⋆⋆",), "(A)2", is_over=True)))
    'v{(A)2: ⋆⋆}'
    """

    def enclosed(brace: Brace) -> str:
        label = f"{brace.label}: " if brace.label else ""
        return f"{{{label}{on_one_line(brace.content)}}}"

    return "".join(each if isinstance(each, str) else enclosed(each) for each in formula)
