"""How a lane looks in a plot."""

from collections.abc import Iterable
from itertools import cycle

from guardspace.engine.decoding import strategies
from guardspace.engine.studies.cost import FORNEY
from guardspace.engine.studies.lanes import BEST_BLOCK


def lane_looks(names: Iterable[str]) -> dict[str, tuple[str, str]]:
    """The colour and the symbol of each lane. Pinned codes take what no strategy has."""
    own = {each.name: (each.colour, each.marker) for each in strategies.ALL}
    own |= {BEST_BLOCK: ("best_block", "h")}
    own |= {name + FORNEY: own[name] for name in (strategies.RIVAL.name, BEST_BLOCK)}
    spare = cycle([("pinned", "x"), ("muted", "+"), ("pinned", "p"), ("muted", "t2")])
    return {name: own.get(name) or next(spare) for name in names}
