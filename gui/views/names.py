"""How a code is named in a title. A random code is called random, which explains its verdicts."""

from guardspace.engine.codes.code import Code


def short_name(code: Code) -> str:
    size = f"({code.n},{code.k},{code.degree})"
    return f"random {size}" if code.is_stand_in else size


def descriptions(code: Code) -> list[str]:
    """The ways to describe a code, from the fullest to the shortest."""
    kind = "random " if code.is_stand_in or code.origin == "random" else ""
    return [f"{kind}{code}", short_name(code)]


def in_letters(code: Code) -> str:
    """What a code's numbers mean, with the paper's letters for them."""
    return (
        f"A block has n = {code.n} symbols, and carries k = {code.k} of the message symbols. The "
        f"degree δ = {code.degree} is the number of symbols that a minimal encoder remembers. A "
        f"parity check uses its own block and up to ν = {code.memory} earlier blocks. Suppose "
        f"that the code is MDP and that a forward window has size j ≤ L = {code.L}. The window "
        "recovers its first block if its guard space is known and it has no more erasures than "
        "checks."
    )
