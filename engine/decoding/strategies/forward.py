"""Forward windows only (section III)."""

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.kernels.counting import (
    next_guard_space,
)
from guardspace.engine.kernels.jit import kernel
from guardspace.engine.kernels.state import (
    FORWARD,
    Decoder,
    decoding_effort,
    give_up,
    resume,
)
from guardspace.engine.kernels.windows import attempt


@kernel(decoding_effort)
def go_forward(decoder: Decoder) -> None:
    block = resume(decoder, 0)
    while block < len(decoder.erasures):
        if not attempt(decoder, FORWARD, block, False):
            guard = next_guard_space(decoder.erasures, block, decoder.word.memory)
            give_up(decoder, block, guard)
            block = guard
        block = resume(decoder, block)


STRATEGY = Strategy(
    name="forward",
    title="Forward only",
    description="Left to right only, smallest window first.",
    rule="The decoder tries forward from a guard space, smallest window first, and else gives up.",
    why_given_up=(
        "are out of reach going forward, so the decoder skips to the next guard space and leaves"
    ),
    colour="forward",
    marker="o",
    run=go_forward,
    moves=(Kind.FORWARD, Kind.GIVE_UP),
    most_steps_per_erasure=2,  # stuck, and given up
)
