"""Forward and backward windows, to exhaustion (section IV)."""

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.kernels.agenda import both_ways
from guardspace.engine.kernels.jit import kernel
from guardspace.engine.kernels.state import (
    Decoder,
    decoding_effort,
    resume,
)

_RESTARTS = False


@kernel(decoding_effort)
def go_both_ways(decoder: Decoder) -> None:
    block = resume(decoder, 0)
    while block < len(decoder.erasures):
        block = resume(decoder, both_ways(decoder, block, _RESTARTS))


STRATEGY = Strategy(
    name="bidirectional",
    title="Forward and backward",
    description="Forward and backward windows, until neither recovers more.",
    rule="The decoder goes forward until stuck, then backward, smallest window first.",
    why_given_up="are out of reach from the guard spaces on both sides, so the decoder leaves",
    colour="backward",
    marker="t1",
    run=go_both_ways,
    moves=(Kind.FORWARD, Kind.BACKWARD, Kind.GIVE_UP),
    most_steps_per_erasure=5,  # stuck both ways, turned round, and recovered or given up
)
