"""Commands that take more than one part of the window. This is the panels' `Navigator`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMainWindow, QWidget

from guardspace.engine.channels.bursts import burst_at
from guardspace.engine.files import library
from guardspace.engine.files.kinds import FileKind, kind_of
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import END
from guardspace.engine.teaching.lessons import Lesson
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui import theme
from guardspace.gui.documents.documents import Documents
from guardspace.gui.documents.imports import Imports
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.shell.appearance import Appearance
from guardspace.gui.shell.authoring import Authoring
from guardspace.gui.shell.columns import Columns
from guardspace.gui.shell.losses import Losses
from guardspace.gui.shell.stage import Stage
from guardspace.gui.shell.teaching import Teaching
from guardspace.gui.shell.top_bar import TopBar
from guardspace.gui.shell.transport import Transport
from guardspace.gui.shell.workspaces import Workspaces
from guardspace.gui.state import moves, own_window
from guardspace.gui.state.session import Session
from guardspace.gui.strip.blocks import moved_boundaries
from guardspace.gui.strip.pattern_gestures import nudged
from guardspace.gui.views.catalogue import (
    FIRST_VIEW,
    FOR_MESSAGES,
    FOR_MINORS,
    FOR_PICTURES,
    VIEWS,
    WORKSPACES,
)
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.display import Display


@dataclass(frozen=True, eq=False)
class Commands:
    window: QMainWindow
    session: Session
    preferences: Preferences
    stage: Stage
    top_bar: TopBar
    transport: Transport
    columns: Columns
    workspaces: Workspaces
    documents: Documents
    imports: Imports
    teaching: Teaching
    authoring: Authoring
    appearance: Appearance
    losses: Losses

    def open_example(self, name: str, view: str = "") -> None:
        if example := library.find_example(name):
            show_view = partial(self.workspaces.bring_forward, view or example.panel)
            self.documents.show(library.load_example(example.id), then=show_view)

    def open_new(self, scenario: Scenario) -> None:
        self.documents.show(scenario, done=END)

    def start_anew(self) -> None:
        """An empty scenario, with the keyboard in the box for its message."""

        def ask_for_message() -> None:
            self.workspaces.bring_forward(FOR_MESSAGES)
            self.stage.start_typing()

        self.documents.new_scenario(ask_for_message)

    def ask_to_open(self) -> None:
        near = next(iter(self.preferences.recent), None)
        kinds = "Scenarios and lessons (*.toml)"
        dialogs.ask_to_open(self.window, "Open", kinds, self.open_any, near)

    def open_any(self, path: Path) -> None:
        """Open a file as the kind that it is."""
        openers: dict[FileKind, Callable[[Path], None]] = {
            FileKind.SCENARIO: self.documents.open_scenario,
            FileKind.LESSON: self.documents.open_lesson,
            FileKind.TRACE: self.imports.import_trace,
            FileKind.PICTURE: partial(self.show_view, FOR_PICTURES),
        }
        openers[kind_of(path)](path)

    def ask_for_trace(self) -> None:
        self.imports.ask_for_trace()

    def show_view(self, view: str, selection: object = None) -> None:
        if VIEWS[view].timeline is Timeline.LINES and selection is not None:
            self.session.look(selection=selection)  # Its lines are about that.
        self.workspaces.bring_forward(view).select(selection)

    def show_step_minor(self) -> None:
        self.show_view(FOR_MINORS, self.session.step)

    def explain_loss(self, position: int | None = None) -> None:
        self.losses.explain(position)

    def export(self, chosen: QWidget | None = None) -> None:
        from guardspace.gui.export.dialog import ExportDialog  # It brings in Pillow.

        if chosen is None and WORKSPACES[self.workspaces.name].is_about_its_page:
            chosen = next(filter(Display.isVisible, self.stage.findChildren(Display)), None)
        strip, run = self.stage.sequence.strip, self.stage.sequence.decoding_frame()
        dialogs.present(ExportDialog(self.window, strip, run, self.documents.title, chosen))

    def export_handout(self) -> None:
        from guardspace.gui.export.handout_dialog import HandoutDialog

        sources: dict[str, Scenario | Lesson] = {}
        for lesson in (self.teaching.panel.lesson, self.documents.lesson.content):
            if lesson and lesson.stops:
                sources.setdefault(f"The lesson “{lesson.title[:50]}”", lesson)
        sources["This scenario"] = replace(self.session.scenario, title=self.documents.title)
        dialogs.present(HandoutDialog(self.window, sources, self.session.style))

    def start_tour(self) -> None:
        self.teaching.start()

    def make_worksheet(self) -> None:
        from guardspace.gui.export.worksheet_dialog import WorksheetDialog

        dialogs.present(WorksheetDialog(self.window, self.session.scenario.code))

    def copy_strip(self) -> None:
        from guardspace.gui.export import figures, formats

        strip = self.stage.sequence.strip
        plain = theme.Theme(theme.current().name)
        title = figures.titled(self.documents.title, self.session.scenario.code)
        formats.copy_picture(
            figures.strip_figure(title, strip.frame, plain, figures.WIDTH, strip.view)
        )

    def point_at_symbol(self, steps: int) -> None:
        strip = self.stage.sequence.strip
        strip.say_about(strip.move_caret(steps))

    def _open_working(self, line: int) -> None:
        self.workspaces.bring_forward(FIRST_VIEW)
        self.session.move(moves.with_working(self.session.cursor, line))

    def nudge_burst(self, packets: int, whole: bool) -> None:
        """Move the burst that is pointed at, or its last end. The pointer goes with it."""
        strip = self.stage.sequence.strip
        position = strip.move_caret(0)
        if not self.session.scenario.pattern.erased[position]:
            key = controls.key_name("Shift+Right")
            self.session.informed.emit(f"First point at an erased symbol, with {key}.")
        elif edit := nudged(self.session.moment, position, packets, whole):
            start = burst_at(self.session.scenario.pattern, position).start
            strip.apply(edit)
            strip.put_caret(max(start + whole * packets * edit.scenario.packet, 0))

    def shift_block_code(self, symbols: int) -> None:
        """Move the block code's boundaries, and show its lane if no lane does yet."""
        session = self.session
        if not any(map(self.stage.sequence.shows, ("lanes", "compared", "arrivals"))):
            session.move(session.cursor.switching("beside", True))
        session.edit(*moved_boundaries(session.moment, symbols))

    def switch_axis(self) -> None:
        in_symbols = self.stage.sequence.strip.frame.voice.in_symbols
        self.session.move(self.session.cursor.switching("symbols", not in_symbols))

    def toggle_working(self) -> None:
        if self.session.cursor.line is None:
            self._open_working(END)
        else:
            self.session.move(moves.with_working(self.session.cursor, None))

    def work_on(self, heading: int) -> None:
        """A line of the working. The first press opens it, at the step's first line."""
        session = self.session
        self.transport.pause()
        if session.timeline is not Timeline.STEPS:
            session.advance(heading)
        elif session.cursor.line is not None:
            session.move(moves.by_line(session.moment, heading))
        elif heading > 0:
            self._open_working(0)
            if session.moment.working is None:
                session.move(moves.by_line(session.moment, heading))

    def click_on(self, heading: int) -> None:
        """A clicker goes through what a stop's author chose, and then on to the next stop."""
        self.transport.pause()
        stop, paces, asking = (
            self.teaching.stop,
            self.workspaces.leading.paces,
            self.teaching.asking,
        )
        if asking.is_in_front:
            if not asking.click_on(heading):
                self.teaching.advance(heading)
        elif cursor := moves.clicked(self.session.moment, stop, paces, heading):
            self.session.move(cursor)
        elif heading < 0 and stop and stop.question:
            asking.put_aside(False)
        else:
            self.teaching.advance(heading)

    def focus_on_strip(self) -> None:
        """On that of the question, while one is in the stage's place."""
        if self.teaching.asking.is_in_front:
            self.teaching.asking.page.take_focus()
        else:
            self.stage.sequence.strip.setFocus()

    def escape(self) -> None:
        """Leave one's own windows if there are any, and else an aside or the presentation."""
        if self.teaching.asking.is_own:
            self.teaching.asking.close_own()
        elif self.teaching.asking.is_in_front:
            self.appearance.present(False)
            return
        elif self.session.cursor.is_by_hand and self.session.moment.can_try:
            self.session.move(own_window.left(self.session.cursor))
            return
        if not self.appearance.presenting:
            self.workspaces.close_aside()
        self.appearance.present(False)
        self.stage.banner.hide()
        self.session.look(caret=None)
        self.focus_on_strip()
