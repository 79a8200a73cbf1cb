"""The paper's Recovering Algorithm (section IV). The strategy `paper` runs this very code."""

from guardspace.engine.kernels.counting import last_erased, next_guard_space
from guardspace.engine.kernels.jit import kernel
from guardspace.engine.kernels.state import (
    BACKWARD,
    FORWARD,
    Decoder,
    decoding_effort,
    give_up,
    resume,
    turn_round,
)
from guardspace.engine.kernels.windows import attempt

_LARGEST_FIRST = True


@kernel(decoding_effort)
def recovering_algorithm(decoder: Decoder) -> None:
    """Go forward, trying j = L, …, 0. When stuck, go back once from a later guard space.

    The line numbers are the paper's, and docs/paper.md lists the three corrections.

    >>> from guardspace.engine import load
    >>> [step.kind.name for step in load("iv.1").decode("paper").steps[:4]]
    ['FORWARD', 'TURN', 'BACKWARD', 'GIVE_UP']
    """
    block = resume(decoder, 0)
    while block < len(decoder.erasures):
        if not attempt(decoder, FORWARD, block, _LARGEST_FIRST):  # lines 7–15
            last = last_erased(decoder.erasures, block + decoder.largest)  # lines 17–18
            guard = next_guard_space(decoder.erasures, last, decoder.word.memory)  # lines 19–20
            turn_round(decoder, guard)
            attempt(decoder, BACKWARD, guard - 1, _LARGEST_FIRST)  # lines 21–29
            give_up(decoder, block, guard)
            block = guard
        block = resume(decoder, block)
