"""Several decodings of one pattern: strategies, the best block for a deadline, and pinned codes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from guardspace.engine.decoding.schemes import Block, Convolutional, Scheme
from guardspace.engine.decoding.strategies import RIVAL, STRATEGIES, named
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import MESSAGE, Pin, Scenario

BEST_BLOCK = "best block"


class Lane(NamedTuple):
    """One way through a scenario's erasures: which code is sent, and how it is decoded."""

    name: str
    scheme: Scheme
    strategy: Strategy
    window: int | None = None  # J; None for the code's own L

    def scenario(self, base: Scenario) -> Scenario:
        """`base`, changed so that its own decoding is this lane."""
        if self.scheme.code is not base.code:
            base = base.with_code(self.scheme.code)
        block = self.scheme.block if isinstance(self.scheme, Block) else base.block
        return replace(base, strategy=self.strategy.name, window=self.window, block=block)


def lane_name(pin: Pin) -> str:
    """The name of a pinned code's lane. Its prefix keeps it distinct from every strategy's."""
    return f"▸ {pin.name}"


def subject_of(name: str, trace: Trace) -> str:
    """A lane as the subject of a sentence."""
    if name == BEST_BLOCK:
        return f"The best block code for T = {trace.deadline:,}, {trace.scheme.size},"
    if trace.scheme.size:
        return f"The {trace.scheme.size} MDS code"
    return f"The decoder “{trace.method.title}”"


def _with_best_block(scenario: Scenario, names: Sequence[str]) -> list[str]:
    """Under a deadline, the MDS code is never shown without the block that suits that deadline."""
    is_due = scenario.deadline is not None and RIVAL.name in (*names, scenario.strategy)
    return [*names, BEST_BLOCK] if is_due else list(names)


def every_lane(scenario: Scenario) -> list[str]:
    return [*_with_best_block(scenario, STRATEGIES), *map(lane_name, scenario.pinned)]


def compared_lanes(scenario: Scenario) -> list[str]:
    """The lanes of a comparison: the convolutional codes first, and then the block codes.

    The chosen decoder and the block code are always among them, and so is the best block under a
    deadline, so that the block code is compared at its best. The scenario's `show` adds other
    decoders, and each pinned code has a lane.

    >>> from guardspace.engine import load
    >>> compared_lanes(replace(load("gf7"), strategy="optimal", show=("forward",), deadline=4))
    ['optimal', 'forward', 'mds', 'best block']
    """
    own = scenario.contenders[0].name
    added = [name for name in STRATEGIES if name in scenario.show and name not in (own, RIVAL.name)]
    return _with_best_block(scenario, [own, *added, *map(lane_name, scenario.pinned), RIVAL.name])


def lane_title(scenario: Scenario, name: str) -> str:
    """The full name of a lane, in plain words.

    >>> from guardspace.engine import load
    >>> [lane_title(load("iii.6"), name) for name in ("bidirectional", "mds")]
    ['Forward and backward', 'MDS block code [202,101]']
    """
    if name == BEST_BLOCK:
        return f"Best block code {scenario.best_block or 'for each deadline'}"
    if name == RIVAL.name:
        return f"{RIVAL.title} {scenario.block_code}"
    pins = {lane_name(pin): f"Pinned code {pin.name}" for pin in scenario.pinned}
    return pins.get(name) or named(name).title


def lanes_beside(scenario: Scenario, with_block_code: bool = False) -> list[str]:
    """The lanes that a scenario asks to have under its strip, and if wanted the block code's."""
    asked = [name for name in scenario.show if name not in (MESSAGE, scenario.strategy)]
    if with_block_code and RIVAL.name not in asked:
        asked.append(RIVAL.name)
    return _with_best_block(scenario, asked)


def lane_named(scenario: Scenario, name: str) -> Lane:
    """A strategy on the scenario's codes, the best block, or a pinned code under its own L."""
    if name == BEST_BLOCK:
        return Lane(name, Block.of(scenario.code, scenario.best_block), RIVAL, scenario.window)
    for pin in scenario.pinned:
        if lane_name(pin) == name:
            return Lane(name, Convolutional(pin.code), scenario.contenders[0])
    strategy = named(name)
    return Lane(name, scenario.scheme_of(strategy), strategy, scenario.window)


def scenario_of_lane(scenario: Scenario, name: str) -> Scenario:
    """The scenario whose own decoding is the lane of this name."""
    return lane_named(scenario, name).scenario(scenario)


def decode_lanes(
    scenario: Scenario, names: Sequence[str], progress: Progress | None = None
) -> dict[str, Trace | str]:
    """Decode each named lane. A lane that exceeds a limit gets a message in place of a trace."""
    lanes: dict[str, Trace | str] = {}
    for name in names:
        try:
            lanes[name] = scenario_of_lane(scenario, name).decode(progress=progress)
        except GuardspaceError as error:
            lanes[name] = f"Not decoded: {error}"
    return lanes


def traces_of(
    scenario: Scenario, progress: Progress | None = None, names: Sequence[str] = ()
) -> dict[str, Trace]:
    """The traces of these lanes, or of every lane, without those that cannot be decoded."""
    lanes = decode_lanes(scenario, names or every_lane(scenario), progress)
    return {name: lane for name, lane in lanes.items() if isinstance(lane, Trace)}


def effort_of_pins(scenario: Scenario) -> int:
    """Roughly how many multiplications it takes to decode the pattern with every pinned code."""
    erasures = int(scenario.pattern.erased.sum())
    widths = (((code.memory + 1) * code.n, code.field.cost) for _, code in scenario.pinned)
    return sum((len(scenario.pattern) * (w + 20) + erasures * w**2) * cost for w, cost in widths)
