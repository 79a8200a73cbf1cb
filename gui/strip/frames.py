"""Gathering the slow inputs of the strip's layers: one way for the window and for every export."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.cursor import Extent
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.state.computed import Computed, Cost, Refining
from guardspace.gui.state.excerpt import WORDS, Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.state.tasks import Task
from guardspace.gui.strip import stacks
from guardspace.gui.strip.frame import Frame, Layer
from guardspace.gui.strip.gradual import Gradual
from guardspace.gui.strip.index import Axis, LaneIndex, TraceIndex, blank_index, lanes_of


def layer_named(name: str) -> type[Layer[Any]]:
    kind: type[Layer[Any]] = import_module(f"guardspace.gui.strip.layers.{name}").LAYER
    return kind


def _index(key: Trace | Excerpt, progress: Progress) -> TraceIndex:
    return TraceIndex(key) if isinstance(key, Trace) else blank_index(key.scenario)


def _live_index(key: tuple[Excerpt, str], progress: Progress) -> LaneIndex:
    return lanes_of([key[1]], key[0].scenario, progress, live=True)[key[1]]


_Filling = tuple[type[Gradual[Any]], object, range]  # a layer, its result, and what is in view


def _fill(key: _Filling, progress: Progress) -> bool:
    """One more part of a gradual layer's result. True if that was the last."""
    kind, found, visible = key
    kind.fill(found, visible, progress)
    return kind.is_filled(found, visible)


_TO_THE_END = Refining[_Filling, bool](bool, lambda key, _, progress: _fill(key, progress))


class Frames:
    """Keeps each layer's slow result from one frame to the next."""

    def __init__(
        self,
        runner: Callable[[], Task | Progress],
        arrived: Callable[[], object] = lambda: None,
        grown: Callable[[], object] | None = None,
    ) -> None:
        """`runner` gives each `Computed` its own task, or for an export the one `Progress`.

        The window calls `fill` whenever its view moves, and gives `grown` to hear of each part
        that is filled in. Without `grown`, every frame comes filled in for the view of a figure.
        """
        self._runner, self._arrived, self._grown = runner, arrived, grown
        self._fillings: dict[str, Computed[_Filling, bool]] = {}
        self._indexed = Computed(_index, Progress())
        self._live = Computed(_live_index, runner(), arrived)
        self._computed: dict[str, Computed[Any, Any]] = {}

    def _index_of(self, moment: Moment, names: stacks.Stack) -> TraceIndex:
        """Of the symbols in the cells. Until their delays are known, nothing arrives."""
        scenario = moment.scenario
        if moment.timeline is Timeline.ARRIVAL:
            strategy = strategies.CEILING.name if "trellis" in names else scenario.strategy
            key = Excerpt.without(scenario, *WORDS), strategy
            live = self._live.get(key, lambda: Cost(2 * scenario.effort, scenario.is_light))
            if isinstance(live, TraceIndex):
                return live
        is_sending = moment.timeline.is_sending
        index = self._indexed.get(Excerpt(scenario, "pattern") if is_sending else moment.trace)
        assert index is not None, "a Progress computes at once"
        return index

    def _found(self, name: str, kind: type[Layer[Any]], moment: Moment) -> object:
        if (key := kind.key(moment)) is None:
            return None
        if name not in self._computed:
            self._computed[name] = Computed(kind.compute, self._runner(), self._arrived)
        computed = self._computed[name]
        found = computed.get(key, partial(kind.cost, moment))
        return found if computed.has_result else kind.meanwhile(key, computed.old)

    def of(self, moment: Moment, stack: stacks.Stack) -> Frame:
        """In the window, a layer whose result is still being computed shows what it can."""
        names = stacks.switched(stack, moment.cursor.switches)
        parts = {
            name: (kind, self._found(name, kind, moment))
            for name, kind in zip(names, map(layer_named, names), strict=True)
            if kind.applies(moment, names)
        }
        frame = Frame(moment, self._index_of(moment, names), parts)
        if self._grown is None and any(issubclass(kind, Gradual) for kind, _ in parts.values()):
            self.fill(frame, moment.cursor.zoom or frame.view_for_step(frame.whole))
        return frame

    def fill(self, frame: Frame, view: Extent) -> None:
        """Set the frame's gradual layers to work on this view, and stop any that it lacks."""
        for name in self._fillings.keys() - frame.parts.keys():
            self._fillings[name].forget()
        visible = Axis(*view, 0, 1).visible(len(frame.trace))
        for name, (kind, found) in frame.parts.items():
            if issubclass(kind, Gradual):
                if name not in self._fillings:
                    grown = self._grown or self._arrived
                    self._fillings[name] = Computed(_fill, self._runner(), grown, _TO_THE_END)
                cost = partial(kind.cost_of_filling, found, visible)
                self._fillings[name].get((kind, found, visible), cost)
