"""A message that is a text, as far as the decoding has healed it."""

import codecs
import html
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from PySide6.QtCore import QPointF, QSizeF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QPlainTextEdit, QTextBrowser

from guardspace.engine.algebra.field import Field
from guardspace.engine.codes.message import bytes_per_symbol
from guardspace.engine.decoding.steps import State
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.wording import capitalised, counted
from guardspace.gui import theme
from guardspace.gui.drawing.picture import Painting
from guardspace.gui.drawing.prose import paint_text, typeset
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.layers.message import MessageRow, as_healed
from guardspace.gui.theme import Theme
from guardspace.gui.view import Shown, View
from guardspace.gui.views.catalogue import FOR_PICTURES
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls

_MOST_BYTES = 20_000
_TINTS = {State.ERASED: ("erased", 0.3), State.FORWARD: ("message", 0.22)}


def _as_html(field: Field, row: MessageRow, now: Theme) -> str:
    """From the decoder's values. A character may lie across two symbols."""
    size = bytes_per_symbol(field)
    symbols = list(
        zip(row.states[row.places].tolist(), row.values[row.places].tolist(), strict=True)
    )
    reader = codecs.getincrementaldecoder("utf-8")("replace")
    parts = []
    for state, group in groupby(symbols[: _MOST_BYTES // size], lambda each: each[0]):
        data = b"".join((value % 256**size).to_bytes(size) for _, value in group)
        if state == State.ERASED:
            reader.reset()
            words = ("∗∗∗∗ " * len(data))[: len(data) * 3 // 4 + 1]
        else:
            words = reader.decode(data).replace("\0", "")
        role, opacity = _TINTS.get(state, ("paper", 0))
        tint = now.colour(role, opacity)
        text = html.escape(words).replace("\n", "<br>")
        parts.append(
            f'<span style="background-color:{tint.name(tint.NameFormat.HexArgb)}">{text}</span>'
        )
    return f'<p style="font-size:{now.px(theme.SENTENCE)}px">{"".join(parts)}</p>'


@dataclass(frozen=True)
class HealedText(Painting):
    field: Field
    row: MessageRow

    title = "The text as it arrives"

    @property
    def description(self) -> str:
        return typeset(_as_html(self.field, self.row, Theme()), Theme().font(), 1).toPlainText()

    def size_for(self, theme: Theme, width: int) -> QSizeF:
        return typeset(_as_html(self.field, self.row, theme), theme.font(), width).size()

    def paint(self, painter: QPainter, theme: Theme, size: QSizeF) -> None:
        text = typeset(_as_html(self.field, self.row, theme), theme.font(), size.width() - 24)
        paint_text(painter, text, QPointF(12, 0), theme)


class SentText(View[tuple[Scenario, Trace | None, int], MessageRow]):
    follows_steps = True

    def key(self, moment: Moment) -> tuple[Scenario, Trace | None, int]:
        return moment.scenario, moment.trace if moment.is_decoded else None, moment.done

    def effort(self, moment: Moment) -> int:
        return 20 * moment.scenario.effort if moment.scenario.sends_a_text else 0

    @staticmethod
    def compute(key: tuple[Scenario, Trace | None, int], progress: Progress) -> MessageRow:
        scenario, trace, done = key
        if not scenario.sends_a_text:
            raise GuardspaceError(
                "the message is not a text. Type a text, and you will see here how it is recovered."
            )
        if trace is None:
            raise GuardspaceError("decoding…")
        if not trace.scheme.sends_the_message:
            raise GuardspaceError(
                "the block code does not carry this text. Choose another decoder."
            )
        return as_healed(scenario, trace, done)

    def draw(self, found: MessageRow, moment: Moment) -> Shown:
        field = moment.scenario.code.field
        missing = int((found.states[found.places] == State.ERASED).sum())
        caption = (
            f"Each symbol of the message carries {counted(bytes_per_symbol(field), 'byte')} of "
            f"the text. The receiver is still missing {missing:,} of the {found.places.sum():,} "
            "symbols."
        )
        return Shown(HealedText(field, found), caption)


class TextPanel(ViewPanel[SentText]):
    """Its picture is shown in a text box, which scrolls."""

    hint = "After typing, press Esc and then Space to watch the decoding."

    def furnish(self) -> None:
        session = self.session
        theme.look().changed.connect(self.invalidate)
        self.display.setParent(self._unused)
        self._base = self._made = session.scenario
        self._typed = ""
        self.entry = QPlainTextEdit(tabChangesFocus=True)
        self.entry.setPlaceholderText("Type a text here.")
        self.entry.setAccessibleName("The text to send")
        self.entry.textChanged.connect(self._send)
        self.page = QTextBrowser()
        self.page.setAccessibleName("The text as it arrives")
        self.page.setFrameShape(QTextBrowser.Shape.NoFrame)
        self.page.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.page.setFocusProxy(self.entry)  # Whoever clicks on either text means to type.
        self.example = controls.button(
            "Open the text example", partial(self.navigator.open_example, "text")
        )
        texts = controls.row(
            (controls.column(controls.label("Sent", "heading"), self.entry), 1),
            (controls.column(controls.label("Known to the receiver", "heading"), self.page), 2),
            spacing=16,
        )
        other = controls.button("Send a picture", partial(self.navigator.show_view, FOR_PICTURES))
        foot = controls.row((self.caption, 1), other, controls.backstage(self.example))
        self.fill(controls.column((texts, 1), foot))

    def _send(self) -> None:
        """Each keystroke edits what was there before the first, so a short draft cuts nothing."""
        if (text := self.entry.toPlainText()) == self._typed:
            return
        self._typed = text
        if self.session.scenario is not self._made:
            self._base = self.session.scenario
        with self.reporting():
            if text:
                self.session.edit("type a text", self._base.with_text(text), gesture=self._base)
                self._made = self.session.scenario
                self.session.tell_remarks(of_code=False)

    def _show_sent(self) -> None:
        message = self.session.scenario.message
        text = (message.start or message).text or "" if message else ""
        if text != self._typed and not (
            self.entry.hasFocus() and self.session.scenario is self._made
        ):
            self._typed = text
            self.entry.setPlainText(text)

    def refresh(self) -> None:
        self._show_sent()
        self.example.setVisible(not self.session.scenario.sends_a_text)
        super().refresh()

    def wait(self) -> None:
        """The text of the step before stays, so that nothing flickers."""

    def show_drawn(self, shown: Shown) -> None:
        super().show_drawn(shown)
        place = self.page.verticalScrollBar().value()
        self.page.setHtml(_as_html(self.session.scenario.code.field, self.found, theme.current()))
        self.page.verticalScrollBar().setValue(place)

    def show_words(self, words: str) -> None:
        super().show_words(words)
        self.page.setHtml(f'<br><br><p align="center">{html.escape(capitalised(words))}</p>')


VIEW, PANEL = SentText(), TextPanel
