"""The plane of codes: what becomes of the open code when two of its coefficients change."""

import re
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from guardspace.engine.algebra.field import Field
from guardspace.engine.codes.code import Code
from guardspace.engine.progress import Progress
from guardspace.engine.studies.plane import (
    Grade,
    Place,
    Plane,
    Template,
    can_vary,
    larger_fields,
    plane,
    usual_places,
)
from guardspace.gui.state.computed import Refining
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.code.plane_picture import PlanePicture, Square
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.part_pointer import PartPointer

_PLACE = re.compile(r"row ([1-9]\d{0,3}), entry ([1-9]\d{0,3}), z\^(\d{1,4})")
_EXAMPLE = "gf11"


class _PlaceNames:
    """Every text that names a coefficient of H(z), such as "row 1, entry 2, z^0"."""

    def __contains__(self, value: object) -> bool:
        return isinstance(value, str) and bool(_PLACE.fullmatch(value))


def _name(place: Place) -> str:
    return f"row {place.row + 1}, entry {place.column + 1}, z^{place.power}"


def _place(name: str | None, code: Code) -> Place | None:
    """The coefficient with this name, if the code has it."""
    if not (match := _PLACE.fullmatch(name or "")):
        return None
    row, entry, power = map(int, match.groups())
    place = Place(power, row - 1, entry - 1)
    return place if can_vary(code, place) else None


class Planes(NamedTuple):
    done: tuple[Plane, ...]
    waiting: tuple[Field, ...]  # the larger fields whose planes are still to be computed


def _with_next(key: Template, found: Planes, progress: Progress) -> Planes:
    return Planes((*found.done, plane(key.over(found.waiting[0]), progress)), found.waiting[1:])


@dataclass(frozen=True)
class PlaneOfCodes(View[Template, Planes]):
    a: str | None = None  # the names of the two coefficients that vary
    b: str | None = None
    pointed: object = None

    options: ClassVar = {"a": _PlaceNames(), "b": _PlaceNames()}
    refining = Refining(lambda found: not found.waiting, _with_next)

    def code(self, moment: Moment) -> Code:
        return moment.scenario.code

    def places(self, code: Code) -> tuple[Place, Place]:
        """The chosen coefficients. A usual one replaces any that this code does not have."""
        a, b = _place(self.a, code), _place(self.b, code)
        usual = usual_places(code)
        a = a or next(each for each in usual if each != b)
        return a, b if b and b != a else next(each for each in usual[::-1] if each != a)

    def key(self, moment: Moment) -> Template:
        code = self.code(moment)
        return Template.of(code, self.places(code))

    @staticmethod
    def compute(key: Template, progress: Progress) -> Planes:
        return Planes((plane(key, progress),), larger_fields(key.field))

    def draw(self, found: Planes, moment: Moment) -> Shown:
        code = self.code(moment)
        a, b = (int(code.parity_check[place]) for place in self.places(code))
        room = len(found.done) + len(found.waiting)
        return Shown(PlanePicture(found.done, room, (a, b), moment.style, self.pointed))


class PlanePanel(ViewPanel[PlaneOfCodes]):
    def furnish(self) -> None:
        self._turn = 0  # which unknown the next click on a coefficient moves: 0 for a, 1 for b
        self.pointer = PartPointer(self.display)
        self.pointer.moved.connect(self._point)
        self.pointer.clicked.connect(self._click)
        self.offer = controls.button("Open a small MDP code", self._open_small, primary=True)
        self.offer.hide()
        self.task.failed.connect(self.offer.show)
        self.setLayout(self.picture_above(self.offer))

    def _open_small(self) -> None:
        self.navigator.open_example(_EXAMPLE, self.listing.id)

    def wait(self) -> None:
        self.offer.hide()
        self._forget_pointer()
        super().wait()

    def _forget_pointer(self) -> None:
        """The square that was pointed at belongs to the old planes."""
        self.pointer.part = None
        self.view = PlaneOfCodes(self.view.a, self.view.b)

    def show_drawn(self, shown: Shown) -> None:
        caption = (
            "Point at a square to see its zero minors, and click it to open that code. Click a "
            f"coefficient of H(z) to vary that coefficient as {'ab'[self._turn]}."
        )
        super().show_drawn(shown._replace(caption=caption))
        has_none = not any(each.count(Grade.MDP) for each in self.found.done)
        self.offer.setVisible(has_none and not self.found.waiting)

    def _point(self) -> None:
        self.choose(pointed=self.pointer.part)

    def _click(self) -> None:
        if not self.is_found:
            return
        if isinstance(part := self.pointer.part, Square):
            self._load(self.found.done[part.plane], part.a, part.b)
        elif isinstance(part, Place):
            self._vary(part)

    def _vary(self, place: Place) -> None:
        """Clicks move a and b in turn. A click on a or b itself makes it the next to move."""
        places = list(self.view.places(self.session.scenario.code))
        if place in places:
            self._turn = places.index(place)
        else:
            places[self._turn] = place
            self._turn = 1 - self._turn
        self.choose(a=_name(places[0]), b=_name(places[1]))

    def _load(self, chosen: Plane, a: int, b: int) -> None:
        scenario = self.session.scenario
        values = tuple(scenario.code.parity_check[each] for each in self.view.places(scenario.code))
        if (chosen.field, a, b) == (scenario.code.field, *values):
            return
        with self.reporting():
            code = chosen.template.code_at(a, b)
            self.session.use_code(code, "")
            if chosen.grade(a, b) == Grade.SMALLER:
                self.session.informed.emit(
                    f"The square that you clicked is a {code}. This code is smaller than the "
                    "previous code, so a different plane is shown now. Undo returns to the "
                    "previous plane."
                )


VIEW, PANEL = PlaneOfCodes(), PlanePanel
