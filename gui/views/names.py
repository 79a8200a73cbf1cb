"""How a code is named in a title. A stand-in says so in each form, to explain its verdicts."""

from guardspace.engine.codes.code import Code


def short_name(code: Code) -> str:
    size = f"({code.n},{code.k},{code.degree})"
    return f"stand-in {size}" if code.is_stand_in else size


def descriptions(code: Code) -> list[str]:
    """The ways to describe a code, from the fullest to the shortest."""
    kind = "random stand-in " if code.is_stand_in else "random " if code.origin == "random" else ""
    return [f"{kind}{code}", short_name(code)]


def in_letters(code: Code) -> str:
    """What a code's numbers mean, with the paper's letters for them."""
    return (
        f"A block has n = {code.n} symbols, and carries k = {code.k} of the message. The encoder "
        f"remembers δ = {code.degree}. A check reaches back ν = {code.memory} blocks, and counting "
        f"can be trusted up to the window j = L = {code.L}."
    )
