"""Field arithmetic for the kernels.

A field is one array: the characteristic p, the order q, and for an extension field the tables of
logarithms (q entries), powers (2q) and, in odd characteristic, Zech logarithms (q). A large
field is an object of `algebra/large.py` instead. Its elements have no truth value, so kernels
compare them with 0.
"""

from guardspace.engine.arrays import Elements, Ints32
from guardspace.engine.kernels.jit import field_helper, helper, kernel

LOG = 2
_LOW = 0xFFFFFFFF


@field_helper
def word_prime(field: Ints32) -> int:
    """p, if elements are machine words modulo p, and else 0."""
    return int(field[0]) if field[0] == field[1] else 0


@field_helper
def multiply(field: Ints32, left: int, right: int) -> int:
    prime, order = int(field[0]), int(field[1])
    if prime == order:
        return left * right % prime
    if left == 0 or right == 0:
        return 0
    return int(field[LOG + order + field[LOG + left] + field[LOG + right]])


@field_helper
def add(field: Ints32, left: int, right: int) -> int:
    """In an odd extension field, by Zech's logarithm: x + y = x·(1 + y/x)."""
    prime, order = int(field[0]), int(field[1])
    if prime == 2:
        return left ^ right
    if prime == order:
        return left + right - prime if left + right >= prime else left + right
    if left == 0 or right == 0:
        return left + right
    ratio = field[LOG + right] - field[LOG + left]
    zech = field[LOG + 3 * order + (ratio + order - 1 if ratio < 0 else ratio)]
    return 0 if zech < 0 else int(field[LOG + order + field[LOG + left] + zech])


@field_helper
def negate(field: Ints32, value: int) -> int:
    prime, order = int(field[0]), int(field[1])
    if prime == 2 or value == 0:
        return value
    return prime - value if prime == order else multiply(field, value, prime - 1)


@field_helper
def invert(field: Ints32, value: int) -> int:
    """By the logarithm, or in a prime field by Euclid's algorithm. `value` must not be 0."""
    prime, order = int(field[0]), int(field[1])
    if prime != order:
        return int(field[LOG + 2 * order - 1 - field[LOG + value]])
    remainder = prime
    before = 0
    factor = 1
    while value > 1:
        quotient = remainder // value
        remainder, value = value, remainder - quotient * value
        before, factor = factor, before - quotient * factor
    return factor + prime if factor < 0 else factor


@field_helper
def add_multiple(field: Ints32, target: Elements, source: Elements, factor: int) -> None:
    """target += factor · source, over the length of `source`."""
    prime, order = int(field[0]), int(field[1])
    if factor == 0:
        return
    if prime == order:
        # Shoup's multiplication: one division a row, and a loop that vectorises.
        scaled = ((factor << 32) // prime) & _LOW
        for i in range(len(source)):
            entry = source[i] & _LOW
            total = target[i] + entry * (factor & _LOW) - (entry * scaled >> 32) * (prime & _LOW)
            total = total - prime if total >= prime else total
            target[i] = total - prime if total >= prime else total
    elif prime == 2:
        powers = field[LOG + order + field[LOG + factor] :]
        for i in range(len(source)):
            if source[i]:
                target[i] ^= powers[field[LOG + source[i]]]
    else:
        for i in range(len(source)):
            target[i] = add(field, target[i], multiply(field, source[i], factor))


@helper
def add_multiple_unreduced(target: Elements, source: Elements, factor: int) -> None:
    """The same in plain integers, for a prime field whose caller reduces later."""
    for i in range(len(source)):
        target[i] += (source[i] & _LOW) * (factor & _LOW)


@helper
def set_multiple(field: Ints32, target: Elements, source: Elements, factor: int) -> None:
    """target = factor · source, over the length of `source`."""
    for i in range(len(source)):
        target[i] = 0
    add_multiple(field, target, source, factor)


@field_helper
def dot(field: Ints32, left: Elements, right: Elements) -> int:
    """In a prime field the products are summed in two halves, so that nothing overflows."""
    prime, order = int(field[0]), int(field[1])
    total = 0
    if prime == order:
        high = 0
        for i in range(len(left)):
            product = (left[i] & _LOW) * (right[i] & _LOW)
            total += product & _LOW
            high += product >> 32
        return ((high % prime << 32) + total % prime) % prime
    for i in range(len(left)):
        total = add(field, total, multiply(field, left[i], right[i]))
    return total


@kernel(effort=lambda field, taps, padded, stride, output: output.size * taps.shape[1])
def convolve(
    field: Ints32, taps: Elements, padded: Elements, stride: int, output: Elements
) -> None:
    """Slide each row of `taps` along `padded`, `stride` entries for each row of `output`."""
    for time in range(output.shape[0]):
        stretch = padded[time * stride : time * stride + taps.shape[1]]
        for row in range(taps.shape[0]):
            output[time, row] = dot(field, taps[row], stretch)


@kernel(effort=lambda field, taps, padded: padded.size * taps.shape[1])
def feed_back(field: Ints32, taps: Elements, padded: Elements) -> None:
    """Add to each block of `padded`, in turn, the rows of `taps` times the blocks before it."""
    size, reach = taps.shape
    for start in range(0, len(padded) - reach, size):
        for row in range(size):
            earlier = dot(field, taps[row], padded[start : start + reach])
            padded[start + reach + row] = add(field, padded[start + reach + row], earlier)
