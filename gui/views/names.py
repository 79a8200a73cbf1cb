"""How a code is named in a title. A stand-in says so in each form, to explain its verdicts."""

from guardspace.engine.codes.code import Code


def short_name(code: Code) -> str:
    size = f"({code.n},{code.k},{code.degree})"
    return f"stand-in {size}" if code.is_stand_in else size


def descriptions(code: Code) -> list[str]:
    """The ways to describe a code, from the fullest to the shortest."""
    kind = "random stand-in " if code.is_stand_in else "random " if code.origin == "random" else ""
    letters = f"ν = {code.memory}, L = {code.L}"
    return [
        f"{kind}{code}, {letters}",
        f"{kind}({code.n},{code.k},{code.degree}), {letters}",
        short_name(code),
    ]
