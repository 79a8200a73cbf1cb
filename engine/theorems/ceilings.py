"""What no decoder can do: Theorem VII.1 and Corollary VII.2."""


def most_recoverable(blocks: int, checks_per_block: int, memory: int) -> int:
    """Theorem VII.1: l + 1 blocks take part in (l + ν + 1)(n − k) checks.

    More erasures than that among them cannot all be determined.

    >>> most_recoverable(blocks=3, checks_per_block=1, memory=2)
    5
    """
    return (blocks + memory) * checks_per_block


def greatest_recovering_rate(n: int, k: int) -> float:
    """Corollary VII.2: in the long run, at most (n − k)/n of the symbols can be recovered.

    >>> greatest_recovering_rate(n=5, k=3)
    0.4
    """
    return (n - k) / n
