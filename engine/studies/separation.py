"""Random patterns on which the decoders tend to differ."""

import numpy as np

from guardspace.engine.arrays import Bools
from guardspace.engine.codes.code import Code
from guardspace.engine.randomness import Stream


def rough_weather(code: Code, stream: Stream, most_pieces: int = 6) -> Bools:
    """A random pattern of a few parts, each fully erased, clean, or near the code's limit."""
    limit = (code.n - code.k) / code.n
    pieces = []
    for _ in range(1 + stream.below(most_pieces)):
        density = (1, 1, 0, limit / 2, limit * 0.8, limit, limit * 1.3)[stream.below(7)]
        longest = (code.L + 1) * (1 if density in (0, 1) else 2) + 1
        pieces.append(stream.uniforms((1 + stream.below(longest)) * code.n) < density)
    return np.concatenate(pieces).reshape(-1, code.n)
