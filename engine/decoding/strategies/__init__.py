"""The strategies. Their order is that of the menus, the lanes and the tables, and means no more."""

from guardspace.engine.decoding.strategies import (
    bidirectional,
    complete,
    forward,
    mds,
    optimal,
    paper,
)
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.errors import GuardspaceError, quoted, use_one_of

ALL = (
    forward.STRATEGY,
    paper.STRATEGY,
    bidirectional.STRATEGY,
    complete.STRATEGY,
    optimal.STRATEGY,
    mds.STRATEGY,
)
STRATEGIES = tuple(each.name for each in ALL)

USUAL = complete.STRATEGY
CEILING = optimal.STRATEGY  # on what any decoder of the convolutional code recovers
RIVAL = mds.STRATEGY  # what the others are compared with


# Each recovers all that the one before does.
SIMPLEST_FIRST = (
    *sorted((each for each in ALL if each.gains_from_larger_windows), key=lambda s: len(s.moves)),
    CEILING,
)


def named(name: str) -> Strategy:
    for strategy in ALL:
        if strategy.name == name.strip().lower():
            return strategy
    raise GuardspaceError(f"{quoted(name)} is not a known strategy. {use_one_of(STRATEGIES)}")
