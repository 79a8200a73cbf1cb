"""How large things may be. Each limit is checked before anything is allocated."""

from guardspace.engine.errors import GuardspaceError

SYMBOLS = 5_000_000
BLOCK_LENGTH = 256
PACKET = 32  # symbols, where a packet is a whole block
DEGREE = 256
WINDOW = 1024
MDS_LENGTH = 2048
PRIME = 2**31 - 1  # Up to these two, a field has compiled kernels. Beyond them it is "large".
EXTENSION_ORDER = 2**20
FIELD_BITS = 12_288
CHECKED_MODULUS_BITS = 4096  # of a field whose modulus is the user's own
LARGE_SYMBOLS = 20_000  # in a sequence over a large field
NESTING = 20
TOEPLITZ_SIZE = 64
MATRIX_ENTRIES = 1_000_000
SYSTEM_BYTES = 768 * 2**20
PASTED_CHARACTERS = 4_000_000
FILE_BYTES = 64 * 2**20
PICTURE_PIXELS = 50_000_000
PINS = 4
RUNS = 100_000
SEED = 2**31 - 1


def require(what: str, value: int, lowest: int, highest: int) -> int:
    """Return `value` if it is in range."""
    if not lowest <= value <= highest:
        shown = f"{value:,}" if abs(value) < 10**18 else "far more" if value > 0 else "far less"
        raise GuardspaceError(f"{what} must be from {lowest:,} to {highest:,}, but is {shown}.")
    return value


def element_number(digits: str) -> int:
    """Read the digits of an element, or of the size of a field."""
    return whole_number(digits, FIELD_BITS * 302 // 1000)


def whole_number(digits: str, most_digits: int = 18) -> int:
    """Read decimal digits, refusing a number too long to be within any limit."""
    if len(digits.lstrip("0")) > most_digits:
        raise GuardspaceError(
            f"a number of {len(digits):,} digits is too large. Use a smaller number."
        )
    return int(digits.lstrip("0") or "0")
