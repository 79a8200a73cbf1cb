"""“Check with galois”: a small window that runs a check and shows what galois found."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QFrame, QMenu, QPushButton, QScrollArea, QWidget

from guardspace.engine.checking.of_decoding import has_system, step_script, word_script
from guardspace.engine.checking.opinion import Opinion, ask_galois
from guardspace.engine.checking.script import Script
from guardspace.engine.progress import Progress
from guardspace.engine.wording import capitalised
from guardspace.gui import theme
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar

CHECK = "Check with galois"
_ABOUT = (
    "galois is an independent Python library for finite fields. It rebuilds the field and the "
    "matrices from the code's coefficients, and uses none of Guardspace's arithmetic."
)
_OUTDATED = "The scenario has changed, so the check no longer applies to it."
_LANGUAGES = {"galois": "Python with galois", "Sage": "Sage"}


class Request(NamedTuple):
    subject: str
    write: Callable[[Progress], Script]


def of_step(session: Session) -> Request | None:
    """The check of the step that is shown, or of the user's own window, if it has a system."""
    moment = session.moment
    step = moment.step
    if not (step and has_system(step)):
        return None
    name = "your window" if moment.cursor.is_by_hand else f"step {step.index + 1}"
    return Request(
        f"The minor check of {name}", lambda _: step_script(moment.scenario, moment.trace, step)
    )


def of_word(session: Session) -> Request | None:
    """The check of the decoder's word, once there is one."""
    write = partial(word_script, session.scenario, session.trace)
    return Request("The decoded word", write) if session.is_decoded else None


class SecondOpinion(QDialog):
    """It does not block the main window. Any edit there removes its result, and stops its work."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self.setWindowTitle("A second opinion from galois")
        self.request: Callable[[], Request | None] = lambda: None
        self._script: Script | None = None
        self.opinion: Opinion | None = None
        self.task = Task(self)
        self.subject = controls.label(role="title", wrap=True)
        self.headline = controls.label(role="marking", wrap=True)
        self.status = controls.label(role="question", wrap=True)
        self.differences = controls.label(role="error", wrap=True)
        self.details = controls.label(wrap=True)
        self.copied = controls.label(role="muted", wrap=True)
        for label in (self.headline, self.differences, self.details):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.busy = BusyBar(self.task)
        self.again = controls.button("Check again", self.start)
        self.copy = QPushButton("Copy as")
        self.copy.setToolTip("Copy this check as a script that runs without Guardspace")
        self.copy.setMenu(menu := QMenu(self.copy))
        for library, name in _LANGUAGES.items():
            menu.addAction(name, partial(self._copy, library))
        self._lay_out()
        self.task.failed.connect(lambda problem: self._say(_as_sentence(problem)))
        self.busy.cancel.clicked.connect(lambda: self._say("The check was cancelled."))
        self.finished.connect(self.task.cancel)
        session.edited.connect(self._outdate)

    def _lay_out(self) -> None:
        px = theme.current().px
        page = controls.column(self.differences, self.details, controls.STRETCH, spacing=8)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setWidget(controls.boxed(page))
        close = controls.button("Close", self.reject, primary=True)
        layout = controls.column(
            self.subject,
            controls.label(_ABOUT, "muted", wrap=True),
            self.headline,
            self.status,
            self.busy,
            (scroll, 1),
            controls.row(self.copy, (self.copied, 1), self.again, close),
            spacing=8,
        )
        layout.setContentsMargins(14, 12, 14, 12)
        self.setLayout(layout)
        close.setDefault(True)
        self.resize(px(720), px(380))

    def start(self) -> None:
        """Check what the main window shows now."""
        self._take_script(None)
        request = self.request()
        self.subject.setText(request.subject if request else "Nothing to check")
        if request is None:
            self.task.cancel()
            self._say(
                "The main window does not show a result of this kind now, so there is nothing to "
                "check."
            )
            return
        self.task.start(request.write, self._run, small=True)
        self._say("galois is working. You can go on using the main window.")

    def _take_script(self, script: Script | None) -> None:
        self._script = script
        self.copy.setEnabled(script is not None)
        self.copied.clear()

    def _run(self, script: Script) -> None:
        self._take_script(script)
        self.task.start(partial(ask_galois, script), self._show, small=True)

    def _outdate(self) -> None:
        self.task.cancel()
        self._take_script(None)
        self._say(_OUTDATED)

    def _say(self, status: str) -> None:
        """Show this sentence in place of any result."""
        self.opinion = None
        self.status.setText(status)
        self.status.show()
        self.again.setVisible(not self.task.running)
        for label in (self.headline, self.differences, self.details):
            label.clear()
            label.hide()

    def _show(self, opinion: Opinion) -> None:
        self.opinion = opinion
        self.status.hide()
        controls.flag(self.headline, "right", opinion.agree)
        parts = (f"{'✓' if t.agreeing == t.checked else '✗'} {t}" for t in opinion.tallies)
        for label, lines in (
            (self.headline, [opinion.headline]),
            (self.differences, [capitalised(each) for each in opinion.differences]),
            (self.details, [*parts, *opinion.remarks]),
        ):
            label.setText("\n".join(lines))
            label.setVisible(bool(lines))
        self.again.show()

    def _copy(self, library: str) -> None:
        if self._script:
            QGuiApplication.clipboard().setText(self._script.text(library))
            self.copied.setText(f"The script for {library} is on the clipboard.")


def _as_sentence(problem: str) -> str:
    return problem if problem.startswith("galois") else capitalised(problem)


def ask_for_opinion(
    near: QWidget, session: Session, request: Callable[[], Request | None]
) -> SecondOpinion:
    """Start a check, in place of any earlier one.

    The dialog is kept for the next check, because a cancelled job may still hold its task.
    """
    window = near.window()
    dialog = window.findChild(SecondOpinion) or SecondOpinion(window, session)
    dialog.request = request
    dialog.start()
    dialog.show()
    dialog.raise_()
    return dialog
