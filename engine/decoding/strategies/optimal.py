"""Solving all the parity checks H(z)·v(z) = 0 together, as one linear system (section II-B)."""

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.kernels.counting import (
    next_guard_space,
)
from guardspace.engine.kernels.jit import kernel
from guardspace.engine.kernels.state import (
    SINGULAR,
    SOLVED,
    WHOLE,
    Decoder,
    decoding_effort,
    give_up,
    record,
    resume,
)
from guardspace.engine.kernels.windows import examine, keep


@kernel(decoding_effort)
def solve_stretches(decoder: Decoder) -> None:
    """Every check that touches the erasures between two guard spaces, stretch by stretch."""
    memory = decoder.word.memory
    block = resume(decoder, 0)
    while block < len(decoder.erasures):
        guard = next_guard_space(decoder.erasures, block, memory)
        first, stop = block - memory, guard + memory
        count, rank, determined = examine(decoder, first, stop)
        keep(decoder, first, stop, count)
        outcome = SOLVED if determined else SINGULAR
        record(decoder, (WHOLE, outcome, first, stop, stop - block - 1, count, rank, determined))
        give_up(decoder, block, guard)
        block = resume(decoder, guard)


STRATEGY = Strategy(
    name="optimal",
    title="Optimal",
    description=(
        "Solves all the parity checks together, as one linear system. No decoder of this code can "
        "recover more."
    ),
    rule=(
        "Take all the erasures between two guard spaces as unknowns, and write down every check "
        "that contains any of these unknowns. Solve these checks together, as one linear system. "
        "An erasure is recovered if it has the same value in every solution. Otherwise the "
        "erasure is lost."
    ),
    why_given_up=(
        "could take other values and still give a codeword. So every decoder of this code must "
        "give up"
    ),
    colour="whole",
    marker="t",
    run=solve_stretches,
    moves=(Kind.WHOLE, Kind.GIVE_UP),
    most_steps_per_erasure=2,  # solved for, and given up
    reach=lambda band, largest, erasures: band.longest_stretch(erasures),
    is_optimal=True,
)
