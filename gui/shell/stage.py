"""The middle of the window: the title, the strip with its sentence, and a page beneath."""

import math
import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLayout, QSizePolicy

from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui import theme
from guardspace.gui.panel import Panel
from guardspace.gui.shell.editors import MessageEditor, PatternEditor
from guardspace.gui.shell.header import Header
from guardspace.gui.shell.strip_tools import StripTools
from guardspace.gui.state.session import Session
from guardspace.gui.strip import stacks
from guardspace.gui.strip.panel import SequencePanel
from guardspace.gui.views.catalogue import WORKSPACES, Listing
from guardspace.gui.views.code.notes import Differences
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.banner import Banner
from guardspace.gui.widgets.holders import Pages
from guardspace.gui.widgets.term_label import TermLabel

_STRIPS_SHARE = 0.54  # of what the strip and a page have between them, at most
_SPARE = 14  # for a strip above a page, so that its cells are not at their lowest
_FOOTNOTE_HEIGHT = 104  # of a page under a strip that fills the stage
_NARROW = 640  # a width at which the sentence is set smaller
_SENTENCE_WIDTH = 2300  # of a long one, on one line


class Stage(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.decoding.stopped, theme.look().changed)
        self.header = Header(session)
        self.pattern = PatternEditor(session)
        self.message = MessageEditor(session)
        self.pages = Pages()
        self.sequence = SequencePanel(session)
        self.tools = StripTools(session, self.sequence)
        self.words = TermLabel(role="prose", with_formulas=True)
        self.words.hide()
        self.question = TermLabel(role="question", with_formulas=True)
        self.differences = Differences(session, on_one_line=True)
        self.sentence = TermLabel(role="sentence")
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.sentence.setContentsMargins(12, 2, 12, 4)
        self._cues = controls.boxed(controls.column(self.words, self.question, self.differences))
        for part in (self._cues, self.pattern, self.message):
            part.setContentsMargins(12, 2, 12, 0)
            part.hide()
        self.question.hide()
        self._column = controls.column(
            self.header,
            self.pages.tabs,
            self.pattern,
            self.message,
            self._cues,
            (self.sequence, 1),
            self.sentence,
            self.tools,  # Below it, so that no button moves when the sentence grows.
            (self.pages, 1),
            spacing=2,
        )
        self._column.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self.setLayout(self._column)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumSize(240, 200)
        self.banner = Banner(self)  # It floats, so that the strip keeps still under the pointer.
        self.banner.changed.connect(self._float)
        self.banner.hidden.connect(self._float)
        session.left_windows.connect(self._offer_windows)
        session.informed.connect(self.banner.inform)
        session.failed.connect(self.banner.complain)
        for cause in (session.edited, session.stepped):
            cause.connect(self.banner.hide)
        self.sequence.shown.connect(self.invalidate)
        self.sequence.strip.regrown.connect(self._share_out)
        self.header.pattern.toggled.connect(self._show_editor)

    def _offer_windows(self) -> None:
        offer = "Bring them back", self.session.history.undo
        self.banner.inform("These are the decoder's own steps. Your windows are put aside.", offer)

    def arrange(self, leading: Listing) -> None:
        """Follow the workspace. A presentation has fewer panels, so their cues move here."""
        is_line, presenting = leading.layers in (stacks.LINE, stacks.NONE), self.session.presenting
        self.header.arrange(leading)
        self.tools.arrange(leading)
        self.pages.tabs.setVisible(self.pages.tabs.count() > 1 and not presenting)
        self._column.removeWidget(self.pages.tabs)
        below = self.pages if WORKSPACES[leading.workspace].has_tabs_below else self.pattern
        self._column.insertWidget(self._column.indexOf(below), self.pages.tabs)
        self._cues.setVisible(presenting)
        self.sentence.setVisible(not is_line)
        self._show_editor()
        self.invalidate()

    def show_strip(self, is_shown: bool) -> None:
        """Enter and Esc give the focus to the strip. While that is hidden, the page takes it."""
        strip = self.sequence.strip
        had_focus = strip.hasFocus()
        strip.setFocusProxy(None if is_shown else self.pages)
        self.sequence.setVisible(is_shown)
        if had_focus:
            strip.setFocus()

    def _show_editor(self) -> None:
        is_sending = self.session.timeline.is_sending
        self.pattern.setVisible(self.header.pattern.isChecked() and not is_sending)
        self.message.setVisible(is_sending and not self.session.presenting)
        self._share_out()

    def start_typing(self) -> None:
        editor = self.message if self.session.timeline.is_sending else self.pattern
        if editor is self.pattern:
            self.header.pattern.setChecked(True)
        editor.show()
        editor.entry.take_focus()

    def show_stop(self, heading: str, text: str, question: str) -> None:
        """For a presentation of a lesson; empty outside one."""
        self.header.show_heading(heading)
        for label, words in ((self.words, re.sub("\n+", " ", text)), (self.question, question)):
            label.show_text(words)
            label.setVisible(bool(words))

    def _share_out(self) -> None:
        """The strip takes what it wants, up to its share; or else all but a few lines."""
        px, layers = theme.current().px, self.sequence.layers
        fills = stacks.fills_the_stage(layers)
        is_narrow = self.width() < px(_NARROW)
        controls.flag(self.sentence, "narrow", is_narrow)
        size = theme.TEXT if is_narrow else theme.SENTENCE
        lines = math.ceil(px(_SENTENCE_WIDTH) * size / theme.SENTENCE / max(self.width(), 1))
        self.sentence.setMinimumHeight(px(min(max(lines, 2), 3) * 1.22 * size) + 6)
        fixed = self.header.sizeHint().height() + self.sentence.minimumHeight() + px(30)
        wanted = self.sequence.strip.wanted_height + (0 if layers == stacks.LINE else px(_SPARE))
        height = min(wanted, max(round((self.height() - fixed) * _STRIPS_SHARE), px(24)))
        self.sequence.setMaximumHeight(self.height() if fills else height)
        self.sequence.setMinimumHeight(0 if fills else height)
        self.pages.setMaximumHeight(px(_FOOTNOTE_HEIGHT) if fills else self.height())
        self._float()

    def _float(self) -> None:
        """Place the notice so that the strip keeps still and the sentence stays uncovered.

        It pushes a page down, and where there is no page it lies on the strip's foot.
        """
        if self.banner.isHidden():
            self.pages.setContentsMargins(0, 0, 0, 0)
            return
        self._column.activate()
        height = self.banner.heightForWidth(self.width())
        is_on_page = self.pages.isVisible() and self.pages.height() > 2 * height
        foot = max(self.sequence.geometry().bottom() + 1 - height, 0)
        self.pages.setContentsMargins(0, height if is_on_page else 0, 0, 0)
        self.banner.setGeometry(0, self.pages.y() if is_on_page else foot, self.width(), height)
        self.banner.raise_()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_out()

    def refresh(self) -> None:
        session, frame = self.session, self.sequence.strip.frame
        text = frame.sentence
        if frame.sending:
            text += " Press → for the next." if session.place == 0 else ""
        elif (
            "window" in frame
            and session.timeline is Timeline.STEPS
            and not (frame.step or frame.focus or frame.moment.is_summary)
        ):
            text = self._before_the_first_step(text)
        self.sentence.show_text(text)
        self._share_out()

    def _before_the_first_step(self, as_received: str) -> str:
        session = self.session
        if not session.is_decoded:
            return (
                "Decoding…" if session.decoding.running else "Not decoded. Press F9 to try again."
            )
        if session.at_end:
            return "Nothing is erased. Click or drag on the strip to erase symbols."
        return (
            as_received
            if session.presenting
            else "Press → to decode. Click a symbol to erase it, or drag a burst or its end."
        )
