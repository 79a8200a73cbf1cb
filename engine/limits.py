"""How large things may be. Each limit is checked before anything is allocated."""

from guardspace.engine.errors import GuardspaceError

SYMBOLS = 5_000_000
BLOCK_LENGTH = 32
DEGREE = 256
WINDOW = 1024
MDS_LENGTH = 2048
PRIME = 2**31 - 1
EXTENSION_ORDER = 2**20
NESTING = 20
TOEPLITZ_SIZE = 64
MATRIX_ENTRIES = 1_000_000
SYSTEM_BYTES = 768 * 2**20
FILE_BYTES = 64 * 2**20
PICTURE_PIXELS = 50_000_000
RUNS = 100_000
SEED = 2**31 - 1


def require(what: str, value: int, lowest: int, highest: int) -> int:
    """Return `value` if it is in range."""
    if not lowest <= value <= highest:
        shown = f"{value:,}" if abs(value) < 10**18 else "far more" if value > 0 else "far less"
        raise GuardspaceError(f"{what} must be from {lowest:,} to {highest:,}, but is {shown}.")
    return value


def whole_number(digits: str) -> int:
    """Read decimal digits, refusing a number too long to be within any limit."""
    if len(digits.lstrip("0")) > 18:
        raise GuardspaceError(f"a number of {len(digits):,} digits is too large.")
    return int(digits.lstrip("0") or "0")
