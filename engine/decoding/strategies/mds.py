"""The MDS block code, block by block (section VII)."""

from guardspace.engine.decoding.schemes import Block
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.kernels.jit import kernel
from guardspace.engine.kernels.state import (
    BLOCK,
    SOLVED,
    TOO_MANY,
    Decoder,
    abandon,
    decoding_effort,
    record,
    resume,
)
from guardspace.engine.kernels.windows import examine, keep


@kernel(decoding_effort)
def solve_blocks(decoder: Decoder) -> None:
    block = resume(decoder, 0)
    while block < len(decoder.erasures):
        count = decoder.erasures[block]
        if count > len(decoder.word.degrees):
            abandon(decoder, block, block + 1)
            record(decoder, (BLOCK, TOO_MANY, block, block + 1, 0, count, 0, 0))
        else:
            count, rank, determined = examine(decoder, block, block + 1)
            keep(decoder, block, block + 1, count)
            record(decoder, (BLOCK, SOLVED, block, block + 1, 0, count, rank, determined))
        block = resume(decoder, block + 1)


STRATEGY = Strategy(
    name="mds",
    title="MDS block code",
    description=(
        "For comparison: sends an MDS block code through the same erasures, and decodes each "
        "block separately."
    ),
    rule=(
        "Count the erasures in each block of N symbols separately. A block with at most N − K "
        "erasures is recovered completely, because the code is MDS. In a block with more than "
        "N − K erasures, no erasure is recovered."
    ),
    colour="block",
    marker="star",
    run=solve_blocks,
    moves=(Kind.BLOCK,),
    most_steps_per_erasure=1,
    reach=lambda band, largest, erasures: 1,
    scheme=Block,
    is_optimal=True,
)
