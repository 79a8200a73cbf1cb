"""Leaving out the middle of a row that is too long to write out."""


def with_gap(count: int, most: int) -> list[int | None]:
    """0, 1, …, count − 1. Of more than `most`, both ends are kept, with one None between them.

    >>> with_gap(9, 4)
    [0, 1, None, 7, 8]
    """
    if count <= most:
        return list(range(count))
    return [*range(most // 2), None, *range(count - most // 2, count)]
