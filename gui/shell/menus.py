"""Every command, with its menu entry and its key. No key has Alt, which types characters."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import groupby
from typing import TypeVar

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.decoding import strategies
from guardspace.engine.files.library import examples
from guardspace.engine.teaching.course import BUNDLED, COURSE, PAPER, TOUR
from guardspace.engine.teaching.cursor import Cursor
from guardspace.gui import theme
from guardspace.gui.shell import help
from guardspace.gui.shell.commands import Commands
from guardspace.gui.shell.transport import SPEEDS
from guardspace.gui.state import own_window
from guardspace.gui.views.catalogue import WORKSPACES
from guardspace.gui.views.channel.edits import draw_again

_Value = TypeVar("_Value")
_COLOURS = {"light": "Light", "dark": "Dark", "system": "Follow the system"}


def _within(menu: QMenu) -> list[QAction]:
    """Its actions, with those of its submenus."""
    return [action for each in (menu, *menu.findChildren(QMenu)) for action in each.actions()]


class Menus:
    def __init__(self, commands: Commands) -> None:
        self._commands = commands
        self.actions: dict[str, QAction] = {}
        self._ticks: dict[QAction, Callable[[], bool]] = {}
        bar = commands.window.menuBar()
        self.top = [bar.addMenu(name) for name in ("&File", "&Edit", "&Steps", "&View", "&Help")]
        self.top.insert(-1, QMenu("Learn", commands.window))  # It hangs from its own button.
        for menu, fill in zip(
            self.top,
            (self._file, self._edit, self._steps, self._view, self._lesson, self._help),
            strict=True,
        ):
            fill(menu)
            menu.aboutToShow.connect(self._tick)
        self._of_the_stage = self._stage_actions()
        commands.teaching.asking.changed.connect(self._follow_question)

    def _stage_actions(self) -> list[QAction]:
        """Those that act on the stage, which is out of sight while a question is asked."""
        _, edit, steps, view, *_ = self.top
        found = [a for menu in (edit, steps, self._strip) for a in _within(menu)]
        found += view.actions()[: len(WORKSPACES)] + self._layers
        others = "Export a figure…", "Add this view as a stop"
        return [a for a in found if a not in self._history] + [self.actions[n] for n in others]

    def _follow_question(self) -> None:
        """The question's own strip has keys too, and a disabled action leaves its key to them."""
        is_asking = self._commands.teaching.asking.is_in_front
        for action in self._of_the_stage:
            action.setEnabled(not is_asking)
        self._commands.top_bar.tabs.setEnabled(not is_asking)
        if is_asking:
            self._commands.transport.pause()

    def _add(
        self,
        menu: QMenu,
        text: str,
        act: Callable[[], object],
        *keys: str,
        ticked: Callable[[], bool] | None = None,
    ) -> None:
        action = menu.addAction(text)
        action.setShortcuts([QKeySequence(key) for key in keys if key])
        action.triggered.connect(lambda: act())
        # Its key must work while the menu bar is hidden too.
        self._commands.window.addAction(action)
        self.actions[text] = action
        if ticked:
            action.setCheckable(True)
            self._ticks[action] = ticked

    def _choices(
        self,
        menu: QMenu,
        names: Mapping[_Value, str],
        choose: Callable[[_Value], object],
        current: Callable[[], object],
        key: str = "",
    ) -> None:
        """`key` has {} where the number of the choice goes."""
        for number, (value, name) in enumerate(names.items(), start=1):
            self._add(
                menu,
                name,
                partial(choose, value),
                key.format(number) if number < 10 else "",
                ticked=partial(lambda own: current() == own, value),
            )

    def _tick(self) -> None:
        for action, ticked in self._ticks.items():
            action.setChecked(ticked())

    def _file(self, menu: QMenu) -> None:
        commands = self._commands
        add = partial(self._add, menu)
        add("New", commands.start_anew, "Ctrl+N")
        add("Open…", commands.ask_to_open, "Ctrl+O")
        self._examples(menu.addMenu("Open an example"))
        self.recent = menu.addMenu("Open recent")
        menu.aboutToShow.connect(self._list_recent)
        add("Save", commands.documents.save, "Ctrl+S")
        add("Save as…", partial(commands.documents.save, ask=True), "Ctrl+Shift+S")
        menu.addSeparator()
        add("Import a loss trace…", commands.imports.ask_for_trace, "Ctrl+I")
        menu.addSeparator()
        add("Export a figure…", commands.export, "Ctrl+E")
        add("Export a page or slides…", commands.export_handout, "Ctrl+Shift+E")
        add("Make a worksheet…", commands.make_worksheet)
        menu.addSeparator()
        add("Quit", commands.window.close, "Ctrl+Q")

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._commands.preferences.recent:
            self.recent.addAction(
                str(path).replace("&", "&&"), partial(self._commands.open_any, path)
            )
        self.recent.setEnabled(not self.recent.isEmpty())

    def _examples(self, menu: QMenu) -> None:
        for number, (group, members) in enumerate(groupby(examples(), lambda each: each.group)):
            if number == 1:
                menu.addSeparator()
            target = menu.addMenu(group) if number else menu
            for example in members:
                self._add(target, example.title, partial(self._commands.open_example, example.id))
        self._commands.top_bar.examples.setMenu(menu)

    def _edit(self, menu: QMenu) -> None:
        commands = self._commands
        add = partial(self._add, menu)
        history = commands.session.histories
        sequence = commands.stage.sequence
        self._history = [
            history.createUndoAction(commands.window),
            history.createRedoAction(commands.window),
        ]
        for action, keys in zip(
            self._history, (["Ctrl+Z"], ["Ctrl+Shift+Z", "Ctrl+Y"]), strict=True
        ):
            action.setShortcuts([QKeySequence(key) for key in keys])
            action.setIconText(action.text())  # The list of keys names no particular edit.
            menu.addAction(action)
            commands.window.addAction(action)
        add("Copy the strip as a picture", commands.copy_strip, "Ctrl+C")
        menu.addSeparator()
        add("Point at the symbol before", partial(commands.point_at_symbol, -1), "Shift+Left")
        add("Point at the next symbol", partial(commands.point_at_symbol, 1), "Shift+Right")
        add("Erase or restore that symbol", sequence.toggle_at_caret, "X")
        add("Point at the next what-if mark", partial(sequence.go_to_mark, 1), "Shift+I")
        add("Point at the what-if mark before", partial(sequence.go_to_mark, -1), "Ctrl+Shift+I")
        add("Move that burst left", partial(commands.nudge_burst, -1, True), "Ctrl+Shift+Left")
        add("Move that burst right", partial(commands.nudge_burst, 1, True), "Ctrl+Shift+Right")
        add("Make that burst longer", partial(commands.nudge_burst, 1, False), "Shift+Up")
        add("Make that burst shorter", partial(commands.nudge_burst, -1, False), "Shift+Down")
        add("Move the block code's boundaries left", partial(commands.shift_block_code, -1), "O")
        add(
            "Move the block code's boundaries right",
            partial(commands.shift_block_code, 1),
            "Shift+O",
        )
        add("Restore all symbols", sequence.restore_all, "Ctrl+Backspace")
        add("Draw a pattern from the channel", partial(draw_again, commands.session), "D")
        add("Type the pattern or the message", commands.stage.start_typing, "Ctrl+L")
        add("Type the received values…", commands.imports.ask_for_values, "Ctrl+Shift+L")
        menu.addSeparator()
        add("Title…", commands.imports.ask_for_title, "F2")
        add("Notes…", commands.imports.ask_for_notes, "Shift+F2")

    def _steps(self, menu: QMenu) -> None:
        commands = self._commands
        session = self._commands.session
        add = partial(self._add, menu)
        menu.addActions(list(commands.transport.moves.values()))
        commands.window.addActions(list(commands.transport.moves.values()))
        add(
            "Show the working",
            commands.toggle_working,
            "A",
            ticked=lambda: session.cursor.line is not None,
        )
        add("Next line of the working", partial(commands.work_on, 1), "Down")
        add("The line before", partial(commands.work_on, -1), "Up")
        menu.addSeparator()
        transport, speed = commands.transport, menu.addMenu("Playing speed")
        self._add(speed, "Faster", partial(transport.change_speed, 1), "]")
        self._add(speed, "Slower", partial(transport.change_speed, -1), "[")
        speed.addSeparator()
        names = {float(each): f"{each:g}×" for each in SPEEDS}
        self._choices(speed, names, transport.set_speed, lambda: transport.speed)
        menu.addSeparator()
        self._choices(
            menu,
            {each.name: f"Decoder: {each.title}" for each in strategies.ALL},
            session.choose_strategy,
            lambda: session.scenario.strategy,
            "{}",
        )
        menu.addSeparator()
        self._own_window(menu.addMenu("A window of your own"))
        add("Why was this lost?", commands.explain_loss, "W")
        add("Show the step's minor", commands.show_step_minor, "M")
        add("Check the word with galois", commands.stage.tools.check_word)
        add("Decode again", session.decode_again, "F9")

    def _own_window(self, menu: QMenu) -> None:
        session = self._commands.session

        def add(text: str, move: Callable[..., Cursor | None], key: str, *amount: int) -> None:
            self._add(menu, text, lambda: session.move(move(session.moment, *amount)), key)

        self._add(menu, "Try a window", self._commands.stage.tools.begin_window, "N")
        add("Move the window left", own_window.shifted, ",", -1)
        add("Move the window right", own_window.shifted, ".", 1)
        add("Make the window shorter", own_window.stretched, "J", -1)
        add("Make the window longer", own_window.stretched, "Shift+J", 1)
        add("Forward, backward or restart", own_window.turned, "K")
        add("Solve this window", own_window.solved, "Ctrl+Return")

    def _view(self, menu: QMenu) -> None:
        commands = self._commands
        add = partial(self._add, menu)
        sequence = commands.stage.sequence
        appearance = commands.appearance
        workspaces = commands.workspaces
        self._choices(
            menu,
            {name: name for name in WORKSPACES},
            workspaces.switch,
            lambda: workspaces.name,
            "Ctrl+{}",
        )
        add("Reset the layout", commands.columns.reset, "Ctrl+Shift+R")
        menu.addSeparator()
        self._strip = strip = menu.addMenu("Strip")
        self._add(strip, "Zoom in", partial(sequence.strip.zoom, 1.6), "+", "=")
        self._add(strip, "Zoom out", partial(sequence.strip.zoom, 1 / 1.6), "-")
        self._add(strip, "Move left", partial(sequence.strip.pan, -0.3), "Ctrl+Left")
        self._add(strip, "Move right", partial(sequence.strip.pan, 0.3), "Ctrl+Right")
        self._add(strip, "Show the whole sequence, and follow the steps", sequence.strip.fit, "F")
        first = len(menu.actions())
        for text, layer, key in (
            ("A lane for every decoder", "lanes", "L"),
            ("The message above the strip", "message", "U"),
            ("Counts in place of the checks", "counts", "C"),
            ("What-if marks", "what_if", "I"),
            ("All steps, as a row each", "steps", "S"),
            ("The block code's lane", "beside", "B"),
        ):
            add(text, partial(sequence.toggle, layer), key, ticked=partial(sequence.shows, layer))
        add("Count symbols or blocks on the axis", commands.switch_axis)
        self._layers = menu.actions()[first:]
        self._choices(
            menu.addMenu("Field elements"),
            {style: style.value for style in Style},
            commands.session.restyle,
            lambda: commands.session.style,
        )
        menu.addSeparator()
        add("Larger text", partial(appearance.step_text_size, 1), "Ctrl++", "Ctrl+=")
        add("Smaller text", partial(appearance.step_text_size, -1), "Ctrl+-")
        self._choices(
            menu.addMenu("Text size"),
            {scale: f"{scale:.0%}" for scale in theme.SCALES},
            appearance.set_text_size,
            lambda: theme.current().scale,
        )
        self._choices(
            menu.addMenu("Colours"),
            _COLOURS,
            appearance.set_colours,
            lambda: theme.look().mode,
        )
        menu.addSeparator()
        add("Back to the strip", commands.escape, "Esc")

    def _lesson(self, menu: QMenu) -> None:
        commands, appearance = self._commands, self._commands.appearance
        add = partial(self._add, menu)
        add(BUNDLED[TOUR], partial(commands.teaching.start, TOUR), "F1")
        add(f"{BUNDLED[COURSE]}…", commands.teaching.show_contents)
        add(BUNDLED[PAPER], partial(commands.teaching.start, PAPER))
        add("Find in the paper", commands.teaching.search_the_paper, "Ctrl+F")
        add("Ask me about this scenario", commands.teaching.asking.ask_own, "Q")
        commands.top_bar.learn.setMenu(menu)
        menu.addSeparator()
        add("New lesson", commands.documents.new_lesson)
        add("Add this view as a stop", commands.authoring.add_stop, "Ctrl+Shift+A")
        add("Back to my lesson", commands.teaching.visit_own)
        menu.addSeparator()
        add("Next stop", partial(commands.teaching.advance, 1), "Ctrl+PgDown")
        add("The stop before", partial(commands.teaching.advance, -1), "Ctrl+PgUp")
        menu.addSeparator()
        keys = "F5", "Shift+F5", "F11"
        add("Present", lambda: appearance.present(not appearance.presenting), *keys)
        add("Clicker: next line, step or stop", partial(commands.click_on, 1), "PgDown")
        add("Clicker: back", partial(commands.click_on, -1), "PgUp")
        add("The stop's text, while presenting", commands.teaching.toggle_text, "T")

    def _help(self, menu: QMenu) -> None:
        commands = self._commands
        add = partial(self._add, menu)
        add("Keys", partial(help.show_keys, commands.window, self.top), "?")
        add("Terms", partial(help.show_terms, commands.window), "Shift+F1")
        add("About Guardspace", partial(help.show_about, commands.window))
