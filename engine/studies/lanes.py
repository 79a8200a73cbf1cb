"""Several decodings of one pattern: strategies, and pinned codes."""

from collections.abc import Sequence
from functools import partial

from guardspace.engine.decoding.strategies import STRATEGIES
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Pin, Scenario


def lane_name(pin: Pin) -> str:
    """Never that of a strategy."""
    return f"▸ {pin.name}"


def every_lane(scenario: Scenario) -> list[str]:
    return [*STRATEGIES, *map(lane_name, scenario.pinned)]


def _decode_pin(scenario: Scenario, pin: Pin, progress: Progress | None) -> Trace:
    return scenario.under_pin(pin).decode(progress=progress)


def decode_lanes(
    scenario: Scenario, names: Sequence[str], progress: Progress | None = None
) -> dict[str, Trace | str]:
    """A lane that is past a limit says so in words, and the others go on."""
    pins = {lane_name(pin): pin for pin in scenario.pinned}
    lanes: dict[str, Trace | str] = {}
    for name in names:
        decode = (
            partial(_decode_pin, scenario, pins[name])
            if name in pins
            else partial(scenario.decode, name)
        )
        try:
            lanes[name] = decode(progress=progress)
        except GuardspaceError as error:
            lanes[name] = f"Not decoded: {error}"
    return lanes


def traces_of(scenario: Scenario, progress: Progress | None = None) -> dict[str, Trace]:
    """Of every lane that has one."""
    lanes = decode_lanes(scenario, every_lane(scenario), progress)
    return {name: lane for name, lane in lanes.items() if isinstance(lane, Trace)}


def effort_of_pins(scenario: Scenario) -> int:
    """As `Scenario.effort`, without making a scenario of each."""
    erasures = int(scenario.pattern.erased.sum())
    widths = (((code.memory + 1) * code.n, code.field.cost) for _, code in scenario.pinned)
    return sum((len(scenario.pattern) * (w + 20) + erasures * w**2) * cost for w, cost in widths)
