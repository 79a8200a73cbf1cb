"""Between the window and a lesson's stop: taking down what is on screen, and setting it up."""

from collections.abc import Callable
from dataclasses import replace

from guardspace.engine.scenario import MESSAGE
from guardspace.engine.teaching.lessons import Stop
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.shell.workspaces import Workspaces
from guardspace.gui.state.moment import END
from guardspace.gui.state.session import Session
from guardspace.gui.strip.panel import SequencePanel
from guardspace.gui.views.catalogue import VIEWS, WITH_THE_WORKING


class Stops:
    def __init__(self, session: Session, sequence: SequencePanel, workspaces: Workspaces) -> None:
        self._session = session
        self._sequence = sequence
        self._workspaces = workspaces

    def on_screen(self) -> Stop:
        """A stop, without words, that brings back what the window shows now."""
        session, strip = self._session, self._sequence.strip
        show = [each for each in session.scenario.show if each != MESSAGE]
        if self._sequence.with_message:
            show.append(MESSAGE)
        page = self._workspaces.in_front
        panel = self._workspaces.panel(page)
        start, stop = strip.view
        is_lines = session.timeline is Timeline.LINES
        return Stop(
            source=replace(session.scenario, remarks=()),
            show=tuple(show),
            panel=page,
            step=session.done if is_lines else session.place,
            line=session.place if is_lines else session.moment.line if session.is_working else None,
            view=None if strip.following else (round(start, 2), round(stop, 2)),
            minor=panel.selection,
            trial=session.moment.trial,
            choices=panel.choices,
        )

    def set_up(self, stop: Stop, show: Callable[[int], object]) -> None:
        """Bring back a stop's view. `show` puts its scenario on the stage, after so many steps."""
        session = self._session
        self._workspaces.bring_forward(stop.panel)
        is_decoding = session.timeline in (Timeline.STEPS, Timeline.LINES)
        show(stop.step if is_decoding else 0)
        if not is_decoding:
            session.seek(stop.step if VIEWS[stop.panel].timeline is session.timeline else END)
        is_working = stop.line is not None and stop.panel in WITH_THE_WORKING
        session.show_working(is_working, END if stop.line is None else stop.line)
        if stop.trial:
            session.try_window(stop.trial)
        self.arrange_for(stop)
        if session.timeline is Timeline.LINES:
            session.seek(stop.line or 0)

    def arrange_for(self, stop: Stop) -> None:
        """Its panel, its minor and its zoom, once its scenario is shown."""
        panel = self._workspaces.bring_forward(stop.panel)
        with panel.reporting():
            panel.take_choices(stop.choices)
        self._workspaces.arrange()
        if stop.minor:
            panel.select(stop.minor)
        if stop.show is not None:
            self._sequence.show_message(MESSAGE in stop.show)
        self._sequence.zoom_to(stop.view)
