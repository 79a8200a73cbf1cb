"""Slides, as the web page and the PDF take them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, cast

from guardspace.gui.export.figures import Figure
from guardspace.gui.theme import Theme
from guardspace.gui.widgets.badge import Stamp


class Slide(NamedTuple):
    label: str
    sentence: str
    strip: Figure | None  # None where the view is about something other than the symbols
    focus: float  # where along the strip things happen, from 0 to 1
    side: Figure | None = None
    remark: str = ""
    is_question: bool = False  # or its answer; then the part's badges and layout do not apply
    text: str | None = None  # in place of the part's text and suggestion

    @property
    def main(self) -> Figure:
        """The picture to show where there is room for one only."""
        return cast(Figure, self.strip or self.side)


@dataclass(frozen=True, eq=False)
class Part:
    """A stop of a lesson, or a whole scenario."""

    title: str
    about: str  # the code and the strategy
    slides: Sequence[Slide]
    start: int = 0
    chapter: str = ""
    text: str = ""
    suggestion: str = ""
    statements: Sequence[str] = ()
    has_formulas: bool = False
    is_aside: bool = False  # whether the side figure stands beside the strip, and not under it
    badges: Sequence[Stamp] = ()

    @property
    def essentials(self) -> Sequence[Slide]:
        """Its question and its answer, if it has them, and the first of its other slides."""
        return self.slides[self.start :][: sum(each.is_question for each in self.slides) + 1]


class Deck(NamedTuple):
    title: str
    parts: Sequence[Part]
    theme: Theme

    def shortened(self) -> "Deck":
        """Each stop at its own step only. A question keeps its answer."""
        parts = [replace(each, slides=each.essentials, start=0) for each in self.parts]
        return self._replace(parts=parts)
