"""A message that is a text, as far as the decoding has healed it."""

import codecs
import html
from functools import partial
from itertools import groupby

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPlainTextEdit, QTextBrowser

from guardspace.engine.algebra.field import Field
from guardspace.engine.codes.message import bytes_per_symbol
from guardspace.engine.decoding.steps import State
from guardspace.engine.wording import counted
from guardspace.gui import theme
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.strip.frame import MessageRow
from guardspace.gui.strip.message_rows import MessageRows
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls

_MOST_BYTES = 20_000
_TINTS = {State.ERASED: ("erased", 0.3), State.FORWARD: ("message", 0.22)}


def _as_html(field: Field, row: MessageRow) -> str:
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
        tint = theme.current().colour(role, opacity)
        text = html.escape(words).replace("\n", "<br>")
        parts.append(
            f'<span style="background-color:{tint.name(tint.NameFormat.HexArgb)}">{text}</span>'
        )
    return f'<p style="font-size:{theme.current().px(theme.SENTENCE)}px">{"".join(parts)}</p>'


class TextPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.moved, theme.look().changed)
        self._rows = MessageRows(session, self)
        self._rows.arrived.connect(self.invalidate)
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
        self.caption = controls.label(role="muted", wrap=True)
        self.example = controls.button(
            "Open the text example", partial(navigator.open_example, "text")
        )
        texts = controls.row(
            (controls.column(controls.label("Sent", "heading"), self.entry), 1),
            (controls.column(controls.label("Known to the receiver", "heading"), self.page), 2),
            spacing=16,
        )
        self.fill(controls.column((texts, 1), controls.row((self.caption, 1), self.example)))

    def _send(self) -> None:
        """Each keystroke edits what was there before the first, so a short draft cuts nothing."""
        if (text := self.entry.toPlainText()) == self._typed:
            return
        self._typed = text
        if self.session.scenario is not self._made:
            self._base = self.session.scenario
        with self.reporting():
            if text:
                done = self.session.where_an_edit_leaves_off()
                self.session.edit("type a text", self._base.with_text(text), done, self._base)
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
        session, scenario = self.session, self.session.scenario
        self._show_sent()
        self.example.setVisible(not scenario.sends_a_text)
        self.caption.setText("")
        if not scenario.sends_a_text:
            self._invite("Your text goes through the erasures on the strip, and heals here.")
        elif not session.trace.scheme.sends_the_message:
            self._invite("This strategy sends other codewords. Choose another to see the text.")
        elif session.is_decoded and (
            row := self._rows.healed(scenario, session.trace, session.done)
        ):
            place = self.page.verticalScrollBar().value()
            self.page.setHtml(_as_html(scenario.code.field, row))
            self.page.verticalScrollBar().setValue(place)
            missing = int((row.states[row.places] == State.ERASED).sum())
            size = counted(bytes_per_symbol(scenario.code.field), "byte")
            self.caption.setText(
                f"Each symbol of the message is {size} of the text, and {missing:,} of "
                f"{row.places.sum():,} are missing. Esc leaves the box, and Space then plays."
            )
        else:
            self._invite("Decoding…")

    def _invite(self, words: str) -> None:
        self.page.setHtml(f'<br><br><p align="center">{html.escape(words)}</p>')
