"""The lanes that can be added to a comparison or taken out of it, each as an edit."""

from dataclasses import replace
from typing import NamedTuple

from guardspace.engine import limits
from guardspace.engine.decoding import strategies
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import BEST_BLOCK, compared_lanes, lane_name


class Choice(NamedTuple):
    """An entry of a menu, and the scenario that choosing it makes."""

    title: str
    tip: str
    scenario: Scenario


def can_pin(scenario: Scenario) -> bool:
    """Whether there is room for one more pinned code, and the open code is not yet among them."""
    codes = [pin.code for pin in scenario.pinned]
    return len(codes) < limits.PINS and scenario.code not in codes


def additions(scenario: Scenario) -> list[Choice]:
    """The other decoders, the open code as a pinned one, and the best block for a deadline.

    >>> from guardspace.engine import load
    >>> compared_lanes(additions(load("gf7"))[0].scenario)
    ['complete', 'forward', 'mds']
    """
    present = compared_lanes(scenario)
    choices = [
        Choice(each.title, each.description, replace(scenario, show=(*scenario.show, each.name)))
        for each in strategies.ALL
        if each.name not in present
    ]
    if can_pin(scenario):
        tip = (
            "Keep a copy of this code in the comparison. Then edit the code or open another "
            "code, to compare the two"
        )
        choices.append(Choice("Pin this code", tip, scenario.with_code_pinned()))
    if BEST_BLOCK not in present:
        deadline = scenario.block_code.N // 2
        tip = (
            f"Set a deadline of {deadline:,} symbols, which you can change, and add the MDS block "
            "code whose length is best for that deadline"
        )
        choices.append(
            Choice("Best block for a deadline", tip, replace(scenario, deadline=deadline))
        )
    return choices


def removable_lanes(scenario: Scenario) -> list[str]:
    """The compared lanes except the chosen decoder and the block code, which always stay."""
    lasting = [each.name for each in scenario.contenders]
    return [name for name in compared_lanes(scenario) if name not in lasting]


def without_lane(scenario: Scenario, name: str) -> Scenario:
    """The scenario without this lane.

    Removing the best block code removes the deadline too, because a comparison under a deadline is
    fair only with that code in it.
    """
    if name == BEST_BLOCK:
        return replace(scenario, deadline=None)
    return replace(
        scenario,
        show=tuple(each for each in scenario.show if each != name),
        pinned=tuple(pin for pin in scenario.pinned if lane_name(pin) != name),
    )
