"""Forward and backward windows, and restart windows, which need no guard space (section VI)."""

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
    description=(
        "Uses forward and backward windows. When both are stuck, it tries restart windows, which "
        "need no guard space."
    ),
    rule=(
        "Go forward from a guard space until no window recovers a symbol. Then go backward from "
        "the next guard space. Always try the smallest window first. When you are stuck in both "
        "directions, solve the leftmost restart window that works. A restart window needs no "
        "guard space. But it needs enough checks, and it must not have too many erasures at "
        "either end. After the restart window, go forward and backward again. Give up only when "
        "no kind of window recovers a symbol."
    ),
    why_given_up=(
        "could not be recovered by forward, backward or restart windows. So the decoder gives up"
    ),
    colour="restart",
    marker="d",
    run=go_every_way,
    moves=(Kind.FORWARD, Kind.BACKWARD, Kind.RESTART, Kind.GIVE_UP),
    most_steps_per_erasure=6,  # stuck in three ways, turned round, and recovered or given up
)
