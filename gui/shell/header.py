"""The scenario's title and code, and the few choices that belong to the strip."""

from collections.abc import Callable
from functools import partial
from itertools import zip_longest

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QToolButton

from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.strategies import STRATEGIES
from guardspace.engine.files.library import find_example
from guardspace.gui import theme
from guardspace.gui.drawing.shapes import first_fitting
from guardspace.gui.panel import Panel
from guardspace.gui.shell.deadline_setter import DeadlineSetter
from guardspace.gui.state.session import Session
from guardspace.gui.strip import stacks
from guardspace.gui.views.catalogue import FIRST_VIEW, VIEWS, WORKSPACES, Listing
from guardspace.gui.views.names import descriptions, in_letters
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.elided_label import ElidedLabel
from guardspace.gui.widgets.term_label import as_tip

_TITLE_WIDTH, _PRESENTED_TITLE_WIDTH = 260, 620  # that the code's description may not take
_ZOOMED_FROM = 50  # symbols, up to which all are large enough as they are


def _tool(text: str, tip: str, act: Callable[[], object]) -> QToolButton:
    tool = controls.tool(text, tip)
    tool.setAccessibleName(tip)
    tool.clicked.connect(lambda: act())
    return tool


class Header(Panel):
    example_chosen = Signal(str)
    zoomed = Signal(float)  # by this factor
    clicked_on = Signal(int)  # as with a clicker: 1 for forward, −1 for back
    undone = Signal()
    left = Signal()  # the presentation

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.changed, theme.look().changed)
        self.title = ElidedLabel("title")
        self.description = controls.label(role="muted")
        self.links = [controls.button("", partial(self._follow, index)) for index in range(2)]
        self.pattern = controls.tool("Pattern ▾", f"Type it ({controls.key_name('Ctrl+L')})")
        self.pattern.setCheckable(True)
        self.strategy = controls.choice(
            "The decoder",
            [f"Decoder: {each.title}" for each in strategies.ALL],
            self._choose_strategy,
        )
        for index, each in enumerate(strategies.ALL):
            self.strategy.setItemData(index, each.description, Qt.ItemDataRole.ToolTipRole)
        self.zoom = controls.boxed(
            controls.row(
                controls.label("Zoom", "muted"),
                _tool("−", "Zoom out (−, or the mouse wheel)", partial(self.zoomed.emit, 1 / 1.6)),
                _tool("+", "Zoom in (+, or the mouse wheel)", partial(self.zoomed.emit, 1.6)),
                spacing=0,
            )
        )
        self.remote = controls.boxed(  # A presentation has no menus, so the mouse needs these.
            controls.row(
                _tool("Undo", "Undo the last change", self.undone.emit),
                _tool("◀", "Back (PageUp)", partial(self.clicked_on.emit, -1)),
                _tool("▶", "Forward (PageDown)", partial(self.clicked_on.emit, 1)),
                _tool("✕", "End the presentation (Esc)", self.left.emit),
                spacing=0,
            )
        )
        self.deadline = DeadlineSetter(session)
        self._title = self._heading = ""
        self._leading = VIEWS[FIRST_VIEW]
        names = controls.row(
            self.title, *self.links, self.description, controls.STRETCH, spacing=12
        )
        self._choices = controls.row(
            controls.STRETCH, self.zoom, self.pattern, self.strategy, self.deadline, self.remote
        )
        self._row = controls.row((names, 1), self._choices, spacing=4)
        self._row.setContentsMargins(12, 6, 10, 0)
        self.setLayout(self._row)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def _follow(self, index: int) -> None:
        self.example_chosen.emit(self.session.scenario.see[index][1])

    def _choose_strategy(self) -> None:
        self.session.choose_strategy(STRATEGIES[self.strategy.currentIndex()])

    def show_title(self, title: str) -> None:
        if title != self._title:
            self._title = title
            self.invalidate()

    def show_heading(self, heading: str) -> None:
        """What a presentation shows in place of the title, if it is not empty."""
        if heading != self._heading:
            self._heading = heading
            self.invalidate()

    def arrange(self, leading: Listing) -> None:
        self._leading = leading
        self.invalidate()

    def refresh(self) -> None:
        session, scenario = self.session, self.session.scenario
        title = (self._heading if session.presenting else "") or self._title
        self.title.setText(" ".join(title[:300].split()))
        for button, link in zip_longest(self.links, scenario.see[: len(self.links)]):
            button.setVisible(bool(link and find_example(link[1])))
            button.setText(link[0][:30].replace("&", "&&") if link else "")
        is_decoding = not (session.timeline.is_sending or session.presenting)
        layers, workspace = self._leading.layers, WORKSPACES[self._leading.workspace]
        has_deadline = workspace.with_deadline or scenario.deadline is not None
        is_subject = stacks.is_subject(layers)
        has_strategy = workspace.with_deadline or (is_subject and "trellis" not in layers)
        self.zoom.setVisible(is_subject and len(scenario.pattern) > _ZOOMED_FROM)
        self.remote.setVisible(session.presenting)
        self.pattern.setVisible(is_decoding and is_subject)
        self.strategy.setVisible(is_decoding and has_strategy)
        self.deadline.setVisible(has_deadline and not session.timeline.is_sending)
        self.strategy.setCurrentIndex(STRATEGIES.index(scenario.strategy))
        self.strategy.setToolTip(scenario.method.description)
        self.description.setToolTip(as_tip(in_letters(scenario.code)))
        self._fit()

    def _fit(self) -> None:
        """Where room is short, the description is shortened, and then the choices go below."""
        most = _PRESENTED_TITLE_WIDTH if self.session.presenting else _TITLE_WIDTH
        title = min(self.title.sizeHint().width(), theme.current().px(most))
        links = sum(each.sizeHint().width() + 12 for each in self.links if not each.isHidden())
        choices = self._choices.sizeHint().width()
        room = self.width() - links - 44
        is_folded = room - choices < theme.current().px(130)
        directions = QBoxLayout.Direction
        self._row.setDirection(directions.TopToBottom if is_folded else directions.LeftToRight)
        room -= title + (0 if is_folded else choices)
        forms = descriptions(self.session.scenario.code)
        self.description.setText(first_fitting(forms, self.description.font(), room))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
