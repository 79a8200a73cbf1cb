"""Both directions, and restarts, which need no guard space (section VI)."""

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.kernels.agenda import both_ways
from guardspace.engine.kernels.jit import kernel
from guardspace.engine.kernels.state import (
    Decoder,
    decoding_effort,
    resume,
)

_RESTARTS = True


@kernel(decoding_effort)
def go_every_way(decoder: Decoder) -> None:
    block = resume(decoder, 0)
    while block < len(decoder.erasures):
        block = resume(decoder, both_ways(decoder, block, _RESTARTS))


STRATEGY = Strategy(
    name="complete",
    title="Forward, backward and restart",
    description="Both directions, and restart windows, which need no guard space.",
    rule=(
        "The decoder goes forward until stuck, then backward, then restarts, smallest window first."
    ),
    why_given_up="yield to none of the three kinds of window, so the decoder leaves",
    colour="restart",
    marker="d",
    run=go_every_way,
    moves=(Kind.FORWARD, Kind.BACKWARD, Kind.RESTART, Kind.GIVE_UP),
    most_steps_per_erasure=6,  # stuck in three ways, turned round, and recovered or given up
)
