"""The controls of a transformation: which one, the minor to follow, and keeping the result."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QMouseEvent

from guardspace.engine.algebra.notation.formatting import TYPED
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.transformations import Change, usual_ratio
from guardspace.engine.wording import large
from guardspace.gui.state.moment import Moment
from guardspace.gui.views.aside import StillAside
from guardspace.gui.views.code.construction import put_matrix
from guardspace.gui.views.code.transformation_drawing import Number
from guardspace.gui.views.code.transformation_words import CHANGES
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry

_REACH = 9  # how far from a row's or a column's number a click still counts, on the canvas


def _typed(numbers: tuple[int, ...]) -> str:
    return ", ".join(map(str, numbers))


def _words(text: str) -> list[str]:
    return text.replace(",", " ").split()


class TransformationPanel(StillAside):
    def furnish(self) -> None:
        self.change = controls.choice("The transformation", CHANGES.values(), self._choose_change)
        self.factor = Entry("β, any nonzero element of the field")
        self.factor.textEdited.connect(lambda text: self.choose(factor=text.strip() or None))
        self.times = controls.spin(
            "Every entry is raised to the power pⁱ. This box sets i.", 1, 1, 1, self._choose_times
        )
        self._with_factor = controls.boxed(controls.row("β", self.factor))
        self._with_times = controls.boxed(controls.row("Power pⁱ, i =", self.times))
        self.keep = controls.button(
            "Keep the result", self._keep, "Replace A by the transformed matrix", primary=True
        )
        done = self.done_button()
        self.lines = {
            axis: Entry(f"The minor's {axis}. You can also click their numbers above.", axis)
            for axis in ("rows", "columns")
        }
        for entry in self.lines.values():
            entry.textEdited.connect(self._read_minor)
        self.back = controls.button("◀", partial(self._step, -1), "The previous proper minor")
        self.forth = controls.button("▶", partial(self._step, 1), "The next proper minor")
        self.place = controls.label(role="muted")
        self.display.drawing.installEventFilter(self)
        self.display.drawing.setMouseTracking(True)
        self.caption.setProperty("role", "prose")
        above = controls.row(
            self.change, self._with_factor, self._with_times, controls.STRETCH, self.keep, done
        )
        below = controls.row(
            (controls.row("Minor on rows", (self.lines["rows"], 1)), 1),
            (controls.row("and columns", (self.lines["columns"], 1)), 1),
            controls.row(self.back, self.forth, self.place),
        )
        self.fill(
            controls.column(self.folding(above), (self.picture_above(), 1), self.folding(below))
        )

    def select(self, selection: object) -> None:
        if isinstance(selection, Change):
            self.choose(by=selection.value)

    def _choose_change(self) -> None:
        self.select(list(CHANGES)[self.change.currentIndex()])

    def _choose_times(self) -> None:
        self.choose(times=self.times.value())

    def refresh(self) -> None:
        matrix, change, factor, times = self.view.key(self.session.moment)
        field = matrix.field
        self.change.setCurrentText(CHANGES[change])
        self._with_factor.setVisible(change is Change.SCALE)
        self._with_times.setVisible(change is Change.FROBENIUS and field.degree > 2)
        self.factor.setPlaceholderText(TYPED.element(field, usual_ratio(field)))
        if self.factor.text().strip() != (factor or ""):
            self.factor.show_text(factor or "")
        self.times.setMaximum(max(min(field.degree - 1, self.view.options["times"][-1]), times))
        controls.set_quietly(self.times, times)
        self.keep.setVisible(change is not Change.NONE)
        super().refresh()
        for part in (self.keep, *self.lines.values()):
            part.setEnabled(self.is_found)
        if not self.is_found:
            self._show_place(None)

    def redraw(self, moment: Moment) -> None:
        super().redraw(moment)
        for axis, entry in self.lines.items():
            numbers = getattr(self.minor, axis)
            if set(_words(entry.text())) != set(map(str, numbers)):  # Else it may be being typed.
                entry.show_text(_typed(numbers))
        self._show_place(self._index)

    @property
    def minor(self) -> Minor:
        minor: Minor = self.view.minor(self.found)
        return minor

    @property
    def _index(self) -> int | None:
        """The minor's place among the proper minors, if it is one of them."""
        minors, minor = self.found.done.before.minors, self.minor
        is_proper = not (minors.incomplete(minor) or minors.why_trivial(minor))
        return minors.index_of(minor) if is_proper else None

    def _show_place(self, index: int | None) -> None:
        count = self.found.done.before.minors.count if self.is_found else 0
        self.place.setText("" if index is None else f"{large(index + 1)} of {large(count)}")
        self.back.setEnabled(bool(index))
        self.forth.setEnabled(count > (0 if index is None else index + 1))

    def _show_minor(self, minor: Minor) -> None:
        self.choose(rows=_typed(minor.rows), columns=_typed(minor.columns))

    def _step(self, heading: int) -> None:
        index = 0 if self._index is None else self._index + heading
        self._show_minor(self.found.done.before.minors.minor(index))

    def _read_minor(self) -> None:
        size = len(self.found.done.before)
        allowed = {str(number) for number in range(1, size + 1)}
        problem = f"Write numbers from 1 to {size}, with commas between them."
        wrong = [
            entry for entry in self.lines.values() if not allowed.issuperset(_words(entry.text()))
        ]
        for entry in self.lines.values():
            entry.show_problem(problem if entry in wrong else "")
        if wrong:
            self.caption.show_text(problem)
        else:
            self.choose(**{axis: entry.text() for axis, entry in self.lines.items()})

    def _number_at(self, position: QPointF) -> Number | None:
        """The number of a row or a column at this place in the picture."""
        view = self.display.drawing
        if not (self.is_found and (canvas := view.canvas)):
            return None
        middle = QPointF(view.width() / 2, view.height() / 2)
        point = (position - middle) / view.scale + canvas.bounds.center()
        near = (
            text
            for text, area in canvas.texts
            if area.adjusted(-_REACH, -_REACH / 2, _REACH, _REACH / 2).contains(point)
        )
        return next((text for text in near if isinstance(text, Number)), None)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A click on the number of a row or a column adds it to the minor, or takes it out."""
        if isinstance(event, QMouseEvent):
            number, shapes = self._number_at(event.position()), Qt.CursorShape
            self.display.setCursor(shapes.PointingHandCursor if number else shapes.ArrowCursor)
            is_press = event.type() is not QEvent.Type.MouseButtonRelease
            if number and is_press and event.button() is Qt.MouseButton.LeftButton:
                picked = tuple(sorted({*getattr(self.minor, number.axis)} ^ {int(number)}))
                self._show_minor(self.minor._replace(**{number.axis: picked}))
        return False

    def _keep(self) -> None:
        put_matrix(self.session, self.found.done.after)
        self.navigator.show_view(self.listing.opened_from)
