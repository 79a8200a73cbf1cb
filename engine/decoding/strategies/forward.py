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
    description=(
        "Decodes from left to right only. From each guard space it tries the smallest window first."
    ),
    rule=(
        "Start at the first block with an erasure, and try forward windows of size j = 0, 1, 2, "
        "… up to the largest size. A window works if it has at least as many checks as erasures "
        "and also determines a symbol. Solve the first window that works. Then continue at the "
        "next erasure. If no window works, give up every erasure before the next guard space, and "
        "continue after that guard space."
    ),
    why_given_up=(
        "could not be recovered by forward windows. So the decoder skips to the next guard space "
        "and gives up"
    ),
    colour="forward",
    marker="o",
    run=go_forward,
    moves=(Kind.FORWARD, Kind.GIVE_UP),
    most_steps_per_erasure=2,  # stuck, and given up
)
