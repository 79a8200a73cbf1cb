"""The main window: it assembles the parts, and connects them."""

from pathlib import Path

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow

from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.lessons import Lesson
from guardspace.gui.documents.autosave import Autosave
from guardspace.gui.documents.course_progress import CourseProgress
from guardspace.gui.documents.documents import Documents
from guardspace.gui.documents.formats import Work
from guardspace.gui.documents.imports import Imports
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.drawing.icons import program_icon
from guardspace.gui.shell.appearance import Appearance, apply_saved
from guardspace.gui.shell.authoring import Authoring
from guardspace.gui.shell.columns import Columns
from guardspace.gui.shell.commands import Commands
from guardspace.gui.shell.keyboard import Keyboard
from guardspace.gui.shell.losses import Losses
from guardspace.gui.shell.menus import Menus
from guardspace.gui.shell.stage import Stage
from guardspace.gui.shell.tab_order import tab_on
from guardspace.gui.shell.teaching import Teaching
from guardspace.gui.shell.top_bar import TopBar
from guardspace.gui.shell.transport import Transport
from guardspace.gui.shell.workspaces import Workspaces
from guardspace.gui.state import tasks
from guardspace.gui.state.session import Session
from guardspace.gui.views import turning
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.holders import Sections
from guardspace.gui.widgets.term_label import Citation

_USUAL_SIZE = QSize(1280, 720)
_FRAME = QSize(16, 48)
_SCREEN_SHARE = 0.85  # of a large screen, at the first launch


class MainWindow(QMainWindow):
    def __init__(
        self,
        works: tuple[Work[Scenario], Work[Lesson]],
        preferences: Preferences,
        autosave: Autosave,
    ) -> None:
        apply_saved(preferences)
        super().__init__()
        self.setAcceptDrops(True)
        self.setWindowIcon(program_icon())
        self.preferences = preferences
        self._may_close = False
        self.session = session = Session(works[0].content, turning.set_up(works[0].cursor), self)
        self.top_bar = TopBar()
        self.stage = Stage(session)
        self.transport = Transport(session)
        self.side = Sections()
        self.strip = self.stage.sequence.strip
        middle = controls.boxed(controls.column((self.stage, 1), self.transport, spacing=0))
        self.columns = Columns(middle, self.side, preferences)
        whole = controls.column(self.top_bar, (self.columns, 1), spacing=0)
        self.setCentralWidget(controls.boxed(whole))
        self.workspaces = Workspaces(session, self.stage, self.side, self.top_bar.tabs)
        self.documents = Documents(self, session, preferences, autosave, works)
        self.imports = Imports(self, session)
        self.teaching = Teaching(
            session,
            self.stage,
            self.columns,
            self.documents,
            self.workspaces,
            CourseProgress(preferences),
        )
        self.authoring = Authoring(session, self.teaching, self.documents.draft)
        self.appearance = Appearance(self, self.workspaces, preferences)
        self.commands = Commands(
            self,
            session,
            preferences,
            self.stage,
            self.top_bar,
            self.transport,
            self.columns,
            self.workspaces,
            self.documents,
            self.imports,
            self.teaching,
            self.authoring,
            self.appearance,
            Losses(session, self.stage),
        )
        self.workspaces.furnish(self.commands)
        self.menus = Menus(self.commands)
        Keyboard(self, self.commands.focus_on_strip)
        self.documents.changed.connect(self._show_title)
        self.workspaces.arranged.connect(self._follow_workspace)
        self.transport.closed.connect(self.workspaces.close_aside)
        self.stage.tools.view_chosen.connect(self.commands.show_view)
        self.stage.header.example_chosen.connect(self.commands.open_example)
        self.stage.header.zoomed.connect(self.strip.zoom)
        for remote in (self.stage.header, self.teaching.asking):
            remote.clicked_on.connect(self.commands.click_on)
        self.stage.header.undone.connect(session.histories.undo)
        for ending in (self.stage.header.left, self.teaching.asking.presentation_left):
            ending.connect(lambda: self.appearance.present(False))
        for source in (self.stage.sequence, self.workspaces):
            source.export_chosen.connect(self.commands.export)
        self.teaching.panel.save_pressed.connect(self.documents.save)
        self.teaching.panel.copy_pressed.connect(self.documents.save_draft)
        self.teaching.panel.present_pressed.connect(lambda: self.appearance.present(True))
        self.top_bar.show_progress(session.decoding, "Decoding")
        self.top_bar.show_progress(self.commands.losses.explaining, "Working it out")
        self.top_bar.show_progress(self.documents.loading, "Reading")
        self.top_bar.show_progress(self.imports.reading, "Reading")

        if not self.restoreGeometry(preferences.data("geometry")):
            self._take_first_size()
        self.workspaces.arrange()
        if works[1].is_shown:
            self.teaching.visit_own()
        self._show_title()
        self.strip.setFocus()
        session.tell_remarks()

    def _take_first_size(self) -> None:
        room = self.screen().availableSize()
        self.resize(_USUAL_SIZE.expandedTo(room * _SCREEN_SHARE).boundedTo(room))
        if (_USUAL_SIZE + _FRAME).boundedTo(room) != _USUAL_SIZE + _FRAME:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _follow_workspace(self) -> None:
        workspaces, presenting = self.workspaces, self.session.presenting
        for furniture in (self.menuBar(), self.top_bar):
            furniture.setVisible(not presenting)
        leading = workspaces.leading
        has_steps = leading.is_stepped or "window" in leading.layers
        self.transport.setVisible(has_steps and not presenting)
        self.transport.close_aside.setVisible(leading.is_aside)
        self.columns.share_out()

    def _show_title(self) -> None:
        self.stage.header.show_title(self.documents.title)
        name = " ".join(self.documents.window_title[:300].split())
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – Guardspace")
        self.setWindowModified(self.documents.shows_unsaved)

    def focusNextPrevChild(self, is_forward: bool) -> bool:
        page = self.centralWidget()
        return page is not None and tab_on(page, is_forward)

    def customEvent(self, event: QEvent) -> None:
        if isinstance(event, Citation):
            self.teaching.look_up(event.number)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        if files := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            event.acceptProposedAction()
            self.commands.open_any(Path(files[0]))

    def close_without_asking(self) -> None:
        """Unsaved work is kept for the next launch."""
        self._may_close = True
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close and self.documents.is_modified:
            event.ignore()
            self.documents.before_closing(self.close_without_asking)
            return
        self.transport.pause()
        self.appearance.present(False)
        self.preferences.put("geometry", self.saveGeometry())
        self.hide()
        tasks.stop_all(self)
        self.documents.finish()
