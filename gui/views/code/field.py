"""The open code's field: its elements in three notations, and a product that the user chooses."""

from dataclasses import dataclass
from typing import ClassVar

from guardspace.engine.teaching.workings.field_elements import Exponent, FieldTable
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.code.field_picture import Element, FieldPicture
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.part_pointer import PartPointer

_ZERO = -1  # stands for the factor 0, which has no exponent


class _Exponents:
    """The values that a factor's choice may have. A `range` would be searched for a word."""

    def __contains__(self, value: object) -> bool:
        return type(value) is int and _ZERO <= value < 2**31


@dataclass(frozen=True)
class FieldElements(QuickView):
    x: int | None = None  # the exponents of the two factors
    y: int | None = None
    pointed: object = None

    options: ClassVar = {"x": _Exponents(), "y": _Exponents()}

    def draw(self, found: None, moment: Moment) -> Shown:
        table = FieldTable(moment.scenario.code.field)

        def factor(chosen: int | None, usual: int) -> Exponent:
            return usual if chosen is None else None if chosen == _ZERO else chosen % table.period

        x, y = map(factor, (self.x, self.y), table.usual_factors)
        return Shown(FieldPicture(table, (x, y), self.pointed), table.explanation)


class FieldPanel(ViewPanel[FieldElements]):
    def furnish(self) -> None:
        self._next = "x"  # the factor that the next click chooses
        self.pointer = PartPointer(self.display)
        self.pointer.moved.connect(lambda: self.choose(pointed=self.pointer.part))
        self.pointer.clicked.connect(self._take_factor)
        self.done = controls.button(
            "Done",
            lambda: self.navigator.show_view(self.listing.opened_from),
            "Go back to the code's matrices (Esc)",
        )
        self.fill(self.picture_above(controls.backstage(self.done)))

    def show_drawn(self, shown: Shown) -> None:
        hint = f"Click an element to use it as {self._next} in the product x·y."
        super().show_drawn(shown._replace(caption=f"{shown.caption} {hint}"))

    def _take_factor(self) -> None:
        if isinstance(row := self.pointer.part, Element):
            name, self._next = self._next, "y" if self._next == "x" else "x"
            self.choose(**{name: _ZERO if row.exponent is None else row.exponent})


VIEW, PANEL = FieldElements(), FieldPanel
