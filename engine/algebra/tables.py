"""The tables of moduli that come with galois, read without importing it.

Its import takes a second, compiles functions of its own the first time, and needs numba.
"""

import contextlib
import importlib.util
import sqlite3
from pathlib import Path

CONWAY, SPARSE = "conway_polys.db", "irreducible_polys.db"
FOLDER = "_databases"
_QUERY = "SELECT nonzero_degrees, nonzero_coeffs FROM polys WHERE characteristic=? AND degree=?"


def _file(table: str) -> Path:
    package = importlib.util.find_spec("galois")
    if not (package and package.submodule_search_locations):
        raise OSError("galois is not installed")
    file = Path(package.submodule_search_locations[0], FOLDER, table)
    file.stat()  # SQLite would make an empty one.
    return file


def modulus(table: str, prime: int, degree: int) -> tuple[int, ...] | None:
    """Lowest coefficient first; None if the table has none. OSError if there is no such table."""
    if prime >= 2**63:  # Beyond SQLite's numbers, and far beyond the tables.
        return None
    try:
        with contextlib.closing(sqlite3.connect(_file(table))) as database:
            row = database.execute(_QUERY, (prime, degree)).fetchone()
    except sqlite3.Error as error:
        raise OSError(error) from None
    if row is None:
        return None
    terms = dict(zip(*(map(int, str(each).split(",")) for each in row), strict=True))
    return tuple(terms.get(power, 0) for power in range(degree + 1))
