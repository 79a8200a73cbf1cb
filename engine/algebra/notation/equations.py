"""An encoder as equations in time, such as p0[n] = x[n] + x[n-2], turned into its G(z)."""

import re

from guardspace.engine import limits
from guardspace.engine.algebra.notation.decorations import COMMENT
from guardspace.engine.algebra.notation.tokens import plain
from guardspace.engine.errors import GuardspaceError, quoted

# x1[n-2], u(t - 1), u_{t-1} or v_t^{(2)}: a name, a time with its lag, and perhaps an upper index.
_UPPER = r"\^\{?\([0-9]{1,3}\)\}?"
_SIGNAL = (
    rf"(?P<name>[A-Za-z](?:_?[0-9]{{1,3}}|_\{{[0-9]{{1,3}}\}}|{_UPPER})?)"
    r"(?:(?:[\[(]|_\{) ?(?P<time>[ijklnt]) ?(?:- ?(?P<lag>[0-9]{1,4}) ?)?[\])}]|_(?P<now>[ijklnt]))"
    rf"(?P<upper>{_UPPER})?"
)
_LEFT = re.compile(rf"[\s$]*+{_SIGNAL}[ &]*+=")
_TERM = re.compile(rf" ?(?P<sign>[-+]?) ?(?P<factor>[0-9]++|[aα](?:\^[0-9]++)?)? ?[*·]? ?{_SIGNAL}")
_MODULO = re.compile(r" ?\(? ?mod ([0-9]{1,9})\)?$")
_HOW = "Write each output as a sum of inputs, as in p0[n] = x[n] + x[n-2]."


def _statements(text: str) -> list[str]:
    lines = re.split(r"[\n;,]|\\\\", COMMENT.sub("", plain(text)))
    return [line for each in lines if (line := " ".join(each.split()).strip("$. "))]


def is_equations(text: str) -> bool:
    """Whether a text begins by giving an output at some time, as in p0[n] = …."""
    return any(_LEFT.match(each) for each in _statements(text[:2000])[:1])


def _name(signal: re.Match[str]) -> tuple[str, int]:
    """Its letter and its number, so that x2 is sorted before x10."""
    digits = re.sub("[^0-9]", "", signal["name"] + (signal["upper"] or ""))
    return signal["name"][0], int(digits or -1)


def _terms(line: str, left: re.Match[str], characteristic: int) -> list[re.Match[str]]:
    body = line[left.end() :].strip()
    if (modulo := _MODULO.search(body)) and int(modulo[1]) == characteristic:
        body = body[: modulo.start()]
    if body.startswith("(") and body.endswith(")"):
        body = body[1:-1].strip()
    terms: list[re.Match[str]] = []
    place = 0
    while place < len(body) or not terms:
        term = _TERM.match(body, place)
        is_in_time = term and (term["time"] or term["now"]) == (left["time"] or left["now"])
        if not term or not is_in_time or (terms and not term["sign"]):
            raise GuardspaceError(f"{quoted(body[place:] or line)} is not understood. {_HOW}")
        terms.append(term)
        place = term.end()
    return terms


def generator_rows(text: str, characteristic: int) -> list[list[str]]:
    """The entries of G(z), with a row for each input and a column for each equation.

    >>> generator_rows("p0[n] = x[n] + x[n-2]; p1[n] = x[n-1]", characteristic=2)
    [['0 + 1*z^0 + 1*z^2', '0 + 1*z^1']]
    """
    outputs: dict[tuple[str, int], list[re.Match[str]]] = {}
    for line in _statements(text):
        if not (left := _LEFT.match(line)) or left["lag"] or _name(left) in outputs:
            raise GuardspaceError(f"{quoted(line)} does not define a new output. {_HOW}")
        outputs[_name(left)] = _terms(line, left, characteristic)
        limits.require("the number of outputs", len(outputs), 1, limits.BLOCK_LENGTH)
    inputs = sorted({_name(term) for terms in outputs.values() for term in terms})
    if outputs.keys() & inputs:
        raise GuardspaceError(
            "an output also appears on the right side of an equation. Write every output in "
            "terms of the inputs alone, or give feedback as a fraction, such as "
            "[1, (1 + D^2)/(1 + D + D^2)]."
        )
    if len(inputs) >= len(outputs):
        raise GuardspaceError(
            "a code needs more outputs than inputs. Give an equation for every output, even for "
            "an output that only repeats an input, as in p0[n] = x[n]."
        )

    def entry(terms: list[re.Match[str]], name: tuple[str, int]) -> str:
        return "0" + "".join(
            f" {term['sign'] or '+'} {term['factor'] or 1}*z^{term['lag'] or 0}"
            for term in terms
            if _name(term) == name
        )

    return [[entry(terms, name) for terms in outputs.values()] for name in inputs]
