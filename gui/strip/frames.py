"""Gathering the slow inputs of the strip's layers: one way for the window and for every export."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.state.computed import Computed, Cost
from guardspace.gui.state.excerpt import WORDS, Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.state.tasks import Task
from guardspace.gui.strip import stacks
from guardspace.gui.strip.frame import Frame, Layer
from guardspace.gui.strip.index import LaneIndex, TraceIndex, blank_index, lanes_of


def layer_named(name: str) -> type[Layer[Any]]:
    kind: type[Layer[Any]] = import_module(f"guardspace.gui.strip.layers.{name}").LAYER
    return kind


def _index(key: Trace | Excerpt, progress: Progress) -> TraceIndex:
    return TraceIndex(key) if isinstance(key, Trace) else blank_index(key.scenario)


def _live_index(key: tuple[Excerpt, str], progress: Progress) -> LaneIndex:
    return lanes_of([key[1]], key[0].scenario, progress, live=True)[key[1]]


class Frames:
    """Keeps each layer's slow result from one frame to the next."""

    def __init__(
        self, runner: Callable[[], Task | Progress], arrived: Callable[[], object] = lambda: None
    ) -> None:
        """`runner` gives each `Computed` its own task, or for an export the one `Progress`."""
        self._runner, self._arrived = runner, arrived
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
            if kind.applies(moment, names) and not (kind.reveals and moment.cursor.is_hiding)
        }
        return Frame(moment, self._index_of(moment, names), parts)
