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
    description="For comparison: an MDS block code on the same erasures.",
    rule="The decoder takes the blocks that have erasures one by one.",
    colour="block",
    marker="star",
    run=solve_blocks,
    moves=(Kind.BLOCK,),
    most_steps_per_erasure=1,
    reach=lambda band, largest, erasures: 1,
    scheme=Block,
    is_optimal=True,
)
