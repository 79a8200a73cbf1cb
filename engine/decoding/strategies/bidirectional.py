"""Forward and backward windows, until neither recovers anything more (section IV)."""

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
    description=(
        "Uses forward windows (from left to right) and backward windows (from right to left), "
        "until neither kind recovers another symbol."
    ),
    rule=(
        "Go forward from a guard space, and try windows of size j = 0, 1, 2, … in this order. A "
        "window works if it has at least as many checks as erasures and also determines a symbol. "
        "Solve the first window that works. When no window works, go backward from the next guard "
        "space in the same way. Keep changing direction. Give up the remaining erasures only when "
        "no window works in either direction."
    ),
    why_given_up=(
        "could not be recovered by forward windows or by backward windows. So the decoder gives up"
    ),
    colour="backward",
    marker="t1",
    run=go_both_ways,
    moves=(Kind.FORWARD, Kind.BACKWARD, Kind.GIVE_UP),
    most_steps_per_erasure=5,  # stuck both ways, turned round, and recovered or given up
)
