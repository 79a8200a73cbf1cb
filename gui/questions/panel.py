"""One question: its strip, its words, the student's answer, and what is said about that answer."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QLineEdit, QSizePolicy, QWidget

from guardspace.engine.decoding.trials import Trial
from guardspace.engine.teaching.questions.attempt import Attempt
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.question import CHOICE, Answer
from guardspace.engine.teaching.worksheets.as_html import as_markup
from guardspace.gui import theme
from guardspace.gui.questions.answer_form import AnswerForm
from guardspace.gui.questions.answer_strip import AnswerStrip
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.flow import Flow
from guardspace.gui.widgets.holders import scrolling
from guardspace.gui.widgets.term_label import TermLabel

_STRIP, _STRIP_WITH_CHECKS = 236, 390  # heights, where there is room for them
_STRIPS_SHARE, _SHARE_WITH_CHECKS = 0.36, 0.56  # of the panel's height, at most


class _Parts(QLabel):
    """Matrices, tables and paragraphs that the program wrote. It is hidden while it has none."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.setProperty("role", "sentence")

    def show_parts(self, parts: Sequence[Part]) -> None:
        self.setText(as_markup(parts, theme.current().colour("muted").name()))
        self.setVisible(bool(parts))


def _show(label: TermLabel, text: str) -> None:
    label.show_text(text)
    label.setVisible(bool(text))


class QuestionPanel(QWidget):
    attempted = Signal()  # `attempt` is another
    another_wanted = Signal()
    following_wanted = Signal()

    def __init__(self, attempt: Attempt) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.attempt = attempt
        self.sequence = AnswerStrip(attempt.picture)
        self.prompt = TermLabel(role="prompt", with_formulas=True)
        self.given, self.tables, self.solution = _Parts(), _Parts(), _Parts()
        self.form = AnswerForm(attempt.posed)
        self.feedback = TermLabel(role="verdict", with_formulas=True)
        self.hint = TermLabel(role="question", with_formulas=True)
        self.explanation = TermLabel(role="sentence", with_formulas=True)
        self.check = controls.button("Check", self._check, "Enter", primary=True)
        self.none = controls.button("", self._say_none)
        self.ask_hint = controls.button("Hint", lambda: self.show_attempt(self.attempt.hinted()))
        self.solve = controls.button(
            "Show the solution", lambda: self.show_attempt(self.attempt.solved())
        )
        self.go_on = controls.button(
            "Solve this window and go on",
            self.following_wanted.emit,
            "Put the symbols that it recovers on the strip, and ask for the next window",
        )
        self.another = controls.button(
            "Another like this", self.another_wanted.emit, "A new question of the same kind"
        )
        buttons = self.check, self.none, self.ask_hint, self.solve, self.go_on, self.another
        for button in buttons:
            button.setProperty("role", "large")
        self._page = controls.column(
            *(self.prompt, self.given, self.form, Flow(*buttons), self.feedback, self.hint),
            *(self.explanation, self.solution, self.tables, controls.STRETCH),
            spacing=9,
        )
        self._page.setContentsMargins(24, 4, 24, 4)
        (page := controls.boxed(self._page)).setObjectName("panel")
        self.reading = scrolling(page)
        self.setLayout(controls.column(self.sequence, (self.reading, 1), spacing=2))
        self.sequence.symbols_chosen.connect(lambda chosen: self._enter(Answer(chosen)))
        self.sequence.window_laid.connect(self._lay)
        enter = QShortcut(self)
        enter.setKeys([QKeySequence(key) for key in ("Return", "Enter", "Ctrl+Return")])
        enter.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        enter.activated.connect(self._press_enter)
        theme.look().changed.connect(self._restyle)
        self.reading.verticalScrollBar().rangeChanged.connect(self._show_latest)
        self.show_attempt(attempt, is_new=True)

    def _enter(self, answer: Answer) -> None:
        self.show_attempt(self.attempt.entering(answer))

    def _lay(self, trial: Trial) -> None:
        self._enter(Answer(window=trial))

    def _check(self) -> None:
        self.show_attempt(self.attempt.checked())

    def _press_enter(self) -> None:
        focus = QApplication.focusWidget()
        if isinstance(focus, QLineEdit):
            focus.returnPressed.emit()
        elif isinstance(focus, QAbstractButton) and focus not in self.form.options:
            focus.click()
        else:
            self._check()

    def _say_none(self) -> None:
        self.show_attempt(self.attempt.entering(Answer(is_none=True)).checked())

    def _restyle(self) -> None:
        self.show_attempt(self.attempt)

    def take_focus(self) -> None:
        (self.form.boxes[0] if self.form.boxes else self.sequence.strip).setFocus()

    def _renew_form(self) -> None:
        before, self.form = self.form, AnswerForm(self.attempt.posed)
        self.form.entered.connect(self._enter)
        self.form.submitted.connect(self._check)
        self._page.replaceWidget(before, self.form)
        self.form.setVisible(self.form.layout() is not None)
        before.hide()
        before.deleteLater()

    def show_attempt(self, attempt: Attempt, is_new: bool = False) -> None:
        """`is_new` says that it is an attempt at another question."""
        self.attempt, posed = attempt, attempt.posed
        if is_new:
            self._renew_form()
            self.reading.verticalScrollBar().setValue(0)
        self.sequence.show_picture(attempt.picture, is_new)
        self.form.show_answer(attempt.answer)
        self.prompt.show_text(posed.prompt)
        self.given.show_parts(posed.given)
        controls.flag(self.feedback, "right", attempt.is_over)
        _show(self.feedback, attempt.feedback)
        shows_hint = attempt.shows_hint and not attempt.is_over
        _show(self.hint, f"Hint. {posed.hint}" if shows_hint else "")
        needs_table = shows_hint or (posed.code.field.degree > 1 and not attempt.is_over)
        self.tables.show_parts(posed.tables if needs_table else ())
        self.solution.show_parts(attempt.solution)
        _show(self.explanation, posed.question.explanation if attempt.is_over else "")
        self._show_buttons()
        self._share_out()
        self._show_latest()
        self.attempted.emit()

    def _show_buttons(self) -> None:
        attempt, posed = self.attempt, self.attempt.posed
        self.check.setEnabled(not attempt.is_over)
        self.none.setText(posed.none)
        self.none.setVisible(bool(posed.none) and not attempt.is_over)
        self.ask_hint.setVisible(bool(posed.hint) and not attempt.is_over)
        self.ask_hint.setEnabled(not attempt.shows_hint)
        has_more = not attempt.is_over or bool(posed.worked())
        self.solve.setVisible(has_more and not attempt.shows_solution)
        self.go_on.setVisible(attempt.is_over and posed.following(attempt.answer) is not None)
        self.another.setVisible(posed.name != CHOICE)

    def _show_latest(self) -> None:
        """Scroll as far as it takes to read the verdict, or else the hint."""
        if latest := next((each for each in (self.feedback, self.hint) if each.isVisible()), None):
            bar, foot = self.reading.verticalScrollBar(), latest.geometry().bottom() + 6
            has_more = self.attempt.shows_solution
            wanted = latest.y() - 4 if has_more else foot - self.reading.viewport().height()
            bar.setValue(max(bar.value(), wanted))

    def read_on(self) -> bool:
        """Scroll on through a long solution. Returns False if its end is in sight already."""
        bar = self.reading.verticalScrollBar()
        before = bar.value()
        bar.setValue(before + bar.pageStep() * 4 // 5)
        return bar.value() > before

    def _share_out(self) -> None:
        """The strip's height depends only on the kind of question, so it keeps still meanwhile."""
        has_checks = "checks" in self.attempt.posed.layers or "checks" in self.sequence.strip.frame
        usual, share = (
            (_STRIP_WITH_CHECKS, _SHARE_WITH_CHECKS) if has_checks else (_STRIP, _STRIPS_SHARE)
        )
        self.sequence.setFixedHeight(min(theme.current().px(usual), round(share * self.height())))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_out()
