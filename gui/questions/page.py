"""The page that takes the stage's place while a question is asked: a heading above the panel."""

import secrets
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from guardspace.engine import limits
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.questions import kinds
from guardspace.engine.teaching.questions.attempt import Attempt
from guardspace.engine.teaching.questions.posed import Posed
from guardspace.engine.teaching.questions.question import CHOICE, Question
from guardspace.gui.questions.panel import QuestionPanel
from guardspace.gui.state.tasks import Task
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.banner import Banner
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.elided_label import ElidedLabel
from guardspace.gui.widgets.term_label import TermLabel

_COMPUTED = [name for name in kinds.KINDS if name != CHOICE]
_NUMBERS = 9999  # among which Another like this draws


class QuestionPage(QWidget):
    """It asks about one subject: a stop's scenario, or the user's own.

    Made-up questions have numbers from 1, and use the subject's code. Number 0 is the question
    about the subject itself.
    """

    changed = Signal()  # another attempt, or none
    closed = Signal()
    left = Signal()  # the presentation
    clicked_on = Signal(int)  # as with a clicker: 1 for forward, −1 for back

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("panel")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.panel: QuestionPanel | None = None  # made for the first question that can be asked
        self._subject: tuple[Question, Scenario, Cursor] | None = None
        self._takes_focus = True
        self.posing = Task(self)
        self.posing.failed.connect(self._refuse)
        self.title = ElidedLabel("title")
        self.kind = controls.choice(
            "The kind of question", [kinds.KINDS[name].title for name in _COMPUTED], self._pose
        )
        self.number = controls.spin(
            "The same code, decoder, kind and number give everyone the same question",
            *(0, limits.SEED, 0, self._pose),
        )
        self.number.setPrefix("no. ")
        self.number.setSpecialValueText("this scenario")
        self.about = ElidedLabel("sentence")
        self.done = controls.button("Done", self.closed.emit, "Back to your scenario (Esc)")
        self.original = controls.button(
            "Back to this stop's question", partial(self.number.setValue, 0)
        )
        clickers = [controls.tool(*each) for each in (("◀", "PageUp"), ("▶", "PageDown"))]
        for heading, clicker in zip((-1, 1), clickers, strict=True):
            clicker.clicked.connect(partial(lambda own, *_: self.clicked_on.emit(own), heading))
        leave = controls.tool("✕", "End the presentation (Esc)")
        leave.clicked.connect(self.left)
        self._remote = controls.boxed(controls.row(*clickers, leave, spacing=0))
        head = controls.row(
            *(self.title, self.kind, self.number, self.original, controls.STRETCH, self.about),
            *(self.done, self._remote),
            spacing=10,
        )
        head.setContentsMargins(24, 8, 14, 0)
        self.words = TermLabel(role="sentence", with_formulas=True)
        self.obstacle = controls.label(role="prompt", wrap=True)
        self.made_up = controls.button("Make up a question instead", self._pose_another)
        self._refusal = controls.boxed(
            controls.column(
                self.obstacle, controls.row(self.made_up, controls.STRETCH), controls.STRETCH
            )
        )
        self.banner = Banner(self)
        for part in (self.words, self._refusal):
            part.setContentsMargins(24, 8, 24, 0)
            part.hide()
        self._body = controls.column(self._refusal)
        busy = BusyBar(self.posing, "Preparing the question", cancellable=False, after_ms=400)
        self.setLayout(controls.column(head, self.banner, self.words, busy, (self._body, 1)))
        self._body.addStretch(0)

    @property
    def attempt(self) -> Attempt | None:
        """None while the question is being prepared, or if it cannot be asked."""
        return self.panel.attempt if self.panel and not self.panel.isHidden() else None

    def arrange(self, heading: str, words: str, is_presented: bool) -> None:
        """With a stop's heading and text. Without a heading, the user chooses the question."""
        self.title.setText(heading)
        self.title.setVisible(bool(heading))
        for control in (self.kind, self.number, self.done):
            control.setVisible(not heading)
        self.words.show_text(words)
        self._follow_number()
        self._remote.setVisible(is_presented)

    def ask(
        self,
        subject: tuple[Question, Scenario, Cursor],
        attempt: Attempt | None = None,
        takes_focus: bool = True,
    ) -> None:
        """Ask this question about this scenario, or go on with an earlier attempt at it."""
        self._subject, self._takes_focus = subject, takes_focus
        if (name := subject[0].ask) in _COMPUTED:
            self.kind.setCurrentIndex(_COMPUTED.index(name))
        controls.set_quietly(self.number, 0)
        if attempt:
            self.posing.cancel()
            self._show(attempt)
        else:
            self._pose()

    def clear(self) -> None:
        """Take the question away, also one that is still being prepared."""
        self.posing.cancel()
        self.about.setText("")
        for part in filter(None, (self._refusal, self.banner, self.panel)):
            part.hide()

    def take_focus(self) -> None:
        if self.attempt and self.panel:
            self.panel.take_focus()
        else:
            self.setFocus()

    def _follow_number(self) -> None:
        """A stop's text is about its own question, and not about one that was made up."""
        is_made_up = self.number.value() > 0
        self.original.setVisible(is_made_up and self.number.isHidden())
        self.words.setVisible(bool(self.words.plain) and not is_made_up)

    def _start(self, work: Callable[[Progress], Posed]) -> None:
        assert self._subject is not None
        self.clear()
        self._follow_number()
        is_light = self._subject[1].is_light
        self.posing.start(work, lambda posed: self._show(Attempt(posed)), small=is_light)
        self.changed.emit()

    def _pose(self) -> None:
        if self._subject is None:
            return
        question, scenario, cursor = self._subject
        if not self.kind.isHidden():
            question = Question(_COMPUTED[self.kind.currentIndex()])
        if number := self.number.value():
            is_brief = self.kind.isHidden() and not question.j
            self._start(partial(kinds.numbered, question.ask, scenario, number, is_brief=is_brief))
        else:
            self._start(partial(kinds.pose, question, scenario, cursor))

    def _pose_another(self) -> None:
        self._takes_focus = True
        self.number.setValue((self.number.value() + secrets.randbelow(_NUMBERS - 1)) % _NUMBERS + 1)

    def _pose_following(self) -> None:
        if (attempt := self.attempt) and (start := attempt.posed.following(attempt.answer)):
            self._start(partial(kinds.pose, Question(attempt.posed.name), *start))

    def _refuse(self, reason: str) -> None:
        self.obstacle.setText(kinds.refusal(reason))
        is_computed = self._subject is not None and self._subject[0].ask != CHOICE
        self.made_up.setVisible(is_computed and self.number.value() == 0)
        self._refusal.show()
        self.changed.emit()

    def _show(self, attempt: Attempt) -> None:
        if self.panel is None:
            self.panel = QuestionPanel(attempt)
            self.panel.attempted.connect(self.changed)
            self.panel.another_wanted.connect(self._pose_another)
            self.panel.following_wanted.connect(self._pose_following)
            self._body.insertWidget(0, self.panel, 1)
        self._refusal.hide()
        self._follow_number()
        self.about.setText(attempt.posed.heading)
        self.panel.show()
        self.panel.show_attempt(attempt, is_new=True)
        if self._takes_focus and not self.number.hasFocus():
            self.panel.take_focus()
