"""The way that a channel's chain takes along a pattern, one move for each packet."""

import functools
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from guardspace.engine.arrays import Bools
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.channels.pattern import Pattern


class Origin(Enum):
    """How a pattern and its channel belong together."""

    DRAWN = auto()  # The channel drew exactly this pattern.
    EDITED = auto()  # The channel drew another pattern.
    FITTED = auto()  # The channel's probabilities were estimated from the pattern.


@dataclass(frozen=True, eq=False)
class Walk:
    """Each array has one entry for each packet, whose fate is that of its first symbol.

    In the paper's channel the state is the packet's fate, so the walk follows any pattern. With a
    loss probability in each state, the states are hidden, and `bad` holds those of the draw.
    """

    channel: Channel
    origin: Origin
    erased: Bools
    bad: Bools  # whether the chain is in the bad state
    changed: Bools  # whether the packet differs from the one that was drawn
    own: int  # how many packets came from the channel; any others only fill up the last block

    def burst_up_to(self, move: int) -> int:
        """How many packets in a row are erased, counting back from this one."""
        backwards = self.erased[move::-1]
        return len(backwards) if backwards.all() else int(backwards.argmin())


@functools.lru_cache(maxsize=2)
def walk_along(pattern: Pattern, channel: Channel, length: int, seed: int | None) -> Walk:
    """`length` and `seed` are those of the draw. The seed is None if nothing was drawn.

    >>> walk = walk_along(Pattern.parse("v 2* v"), Channel(1, 0.5), 4, None)
    >>> walk.origin.name, walk.bad.tolist()
    ('FITTED', [False, True, True, False])
    """
    size = channel.packet
    erased = pattern.erased[::size]
    differs = np.zeros(len(erased) * size, dtype=np.bool_)
    if seed is not None:
        differs[: len(pattern)] = pattern.erased != channel.draw(len(pattern), seed)
        differs[length:] = False
        differs[length : len(pattern)] = pattern.erased[length:]
    if seed is None or (differs.any() and channel == channel.fitted_to(pattern.erased[:length])):
        return Walk(channel, Origin.FITTED, erased, erased, np.zeros_like(erased), len(erased))
    changed = np.zeros_like(erased)
    changed[np.flatnonzero(differs) // size] = True
    bad = erased if channel.is_simple else channel.states(len(erased), seed)
    origin = Origin.EDITED if changed.any() else Origin.DRAWN
    return Walk(channel, origin, erased, bad, changed, -(-length // size))
