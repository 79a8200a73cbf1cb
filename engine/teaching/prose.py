"""A user's text as HTML, with simple `$…$` set as mathematics. All else stays text."""

import contextlib
import html
import re
import unicodedata
from collections.abc import Callable

from guardspace.engine.teaching.braces import Brace, BraceSetter, Formula, for_browser, on_one_line
from guardspace.engine.wording import subscript, superscript

_FORMULA = re.compile(r"\\\$|\$\$?([^$]{1,400})\$\$?(?![0-9])|\\\(([^$]{1,400}?)\\\)")
_MATRIX = re.compile(r"\\begin\{([bp]?matrix)\}(.*?)(?:\\\\\s*)?\\end\{\1\}", re.DOTALL)
_SCRIPT = dict(zip("BEFGHL", "ℬℰℱ𝒢ℋℒ", strict=True))
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_RELATIONS = {
    "le": "≤",
    "leq": "≤",
    "ge": "≥",
    "geq": "≥",
    "ne": "≠",
    "neq": "≠",
    "equiv": "≡",
    "to": "→",
    "rightarrow": "→",
    "Rightarrow": "⇒",
    "in": "∈",
    "mid": "∣",
    "approx": "≈",
    "times": "×",
    "oplus": "⊕",
    "pm": "±",
    "mod": "mod",
    "bmod": "mod",
    "subset": "⊂",
}
_SIGNS = {
    "cdot": "·",
    "ldots": "…",
    "dots": "…",
    "cdots": "⋯",
    "infty": "∞",
    "sum": "∑",
    "prod": "∏",
    "lfloor": "⌊",
    "rfloor": "⌋",
    "lceil": "⌈",
    "rceil": "⌉",
    "star": "⋆",
    "ast": "∗",
    ",": "\u202f",
    " ": " ",
    "\n": " ",
    ";": " ",
    "quad": "\u2003",
    "left": "",
    "right": "",
    "ell": "ℓ",
    **{each: each for each in "{}%&#_|"},
    **{each: f"{each}\u202f" for each in ("det", "deg", "log", "min", "max", "dim")},
}
_STYLES = {"text": "{}", "mathrm": "{}", "operatorname": "{}", "mathbf": "<b>{}</b>"}
_STYLES |= {"mathbb": "<b>{}</b>", "vect": "<b>{}</b>"}  # The paper writes its vectors with \vect.
_BRACES = {r"\overbrace": "^", r"\underbrace": "_"}  # with the sign that attaches the label
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302"}
# In double quotes, TOML has taken the start of \nu or \frac for an escape.
_ESCAPES = str.maketrans({"\b": r"\b", "\f": r"\f", "\n": r"\n", "\r": r"\r", "\t": r"\t"})
_EATEN = re.compile("[\b\f\t\r](?=[a-z])|\n(?=(?:u|e|eq)(?![a-z]))")
_LEADING_MINUS = re.compile("(^|[(=≡≤≥≠,] ?)\u00a0− ")
_MOST_DEPTH = 12


class _NotSimple(Exception):
    pass


def _greek(name: str) -> str:
    spelled = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")
    try:
        letter = unicodedata.lookup(
            f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {spelled}"
        )
    except KeyError:
        raise _NotSimple from None
    return letter if name[0].isupper() else f"<i>{letter}</i>"


def _drop_spaces(stack: list[str]) -> None:
    while stack and stack[-1].isspace():
        stack.pop()


def _command(name: str, stack: list[str], depth: int) -> str:
    if name in _RELATIONS or name in _SIGNS:
        return _spaced(_RELATIONS[name], depth) if name in _RELATIONS else html.escape(_SIGNS[name])
    if name == "mathcal":
        letter = _atom(stack, depth + 1, upright=True)
        return _SCRIPT.get(letter, f"<i>{letter}</i>")
    if name == "binom":
        return f"C({_atom(stack, depth + 1)}, {_atom(stack, depth + 1)})"
    if name in _STYLES:
        _drop_spaces(stack)
        return _STYLES[name].format(_atom(stack, depth + 1, upright=True))
    if name in _ACCENTS:
        return re.sub("(</i>)?$", rf"{_ACCENTS[name]}\1", _atom(stack, depth + 1), count=1)
    if name == "pmod":
        return f" (mod {_atom(stack, depth + 1)})"
    if name in ("frac", "tfrac", "dfrac"):
        parts = (_atom(stack, depth + 1) for _ in range(2))
        return "/".join(f"({each})" if re.search("[+−·]", each) else each for each in parts)
    return _greek(name)


def _spaced(sign: str, depth: int) -> str:
    return f"\u00a0{sign} " if depth == 0 or sign == "mod" else sign


def _atom(stack: list[str], depth: int, upright: bool = False) -> str:
    if not upright:
        _drop_spaces(stack)
    if not stack or depth > _MOST_DEPTH or (token := stack.pop()) in ("}", "\\"):
        raise _NotSimple
    if token == "{":
        inner = _sequence(stack, depth + 1, upright)
        if not stack:
            raise _NotSimple
        stack.pop()
        return inner
    if token in "^_":
        tag = "sup" if token == "^" else "sub"
        script = f"<{tag}>{_atom(stack, depth + 1)}</{tag}>"
        return script + ("\u202f" if stack and stack[-1].isspace() and tag == "sup" else "")
    if token[0] == "\\" and len(token) > 1:
        return _command(token[1:], stack, depth)
    if token in "=<>+-" and not upright:
        return _spaced(html.escape(token).replace("-", "−"), depth)
    if token == "," and not upright:
        return ", " if depth == 0 else ","
    return f"<i>{token}</i>" if token.isalpha() and not upright else html.escape(token)


def _sequence(stack: list[str], depth: int, upright: bool = False) -> str:
    parts = []
    while stack and stack[-1] != "}":
        if stack[-1].isspace() and not upright:
            stack.pop()
        else:
            parts.append(_atom(stack, depth, upright))
    return "".join(parts)


def _in_a_row(matrix: re.Match[str]) -> str:
    """A matrix on one line of text, with semicolons between its rows."""
    rows = (r"\quad ".join(row.split("&")) for row in matrix[2].split("\\\\"))
    return "[" + r";\quad ".join(rows) + "]"


def _take(stack: list[str], token: str) -> bool:
    """Remove the next token that is not a space, if it is this one. Return whether it was."""
    _drop_spaces(stack)
    return stack[-1:] == [token] and bool(stack.pop())


def _brace(stack: list[str], depth: int) -> Brace:
    r"""Read \overbrace{content}^{label} or \underbrace{content}_{label}. The label is optional."""
    sign = _BRACES[stack.pop()]
    if depth > _MOST_DEPTH:
        raise _NotSimple
    if _take(stack, "{"):
        content = _formula(stack, depth + 1)
        if not _take(stack, "}"):
            raise _NotSimple
    else:
        content = (_atom(stack, depth + 1),)
    return Brace(content, _atom(stack, depth + 1) if _take(stack, sign) else "", sign == "^")


def _formula(stack: list[str], depth: int) -> Formula:
    """Read up to the end of the group. What lies between two braces becomes one string of HTML."""
    parts: list[str | Brace] = []
    while stack and stack[-1] != "}":
        if stack[-1].isspace():
            stack.pop()
        elif stack[-1] in _BRACES:
            parts.append(_brace(stack, depth))
        elif parts and isinstance(parts[-1], str):
            parts[-1] += _atom(stack, depth)
        else:
            parts.append(_atom(stack, depth))
    return tuple(filter(None, parts))


def _read(source: str) -> Formula | None:
    """The formula, or None if it cannot be set. As in Pandoc, no space may begin or end it."""
    source = _EATEN.sub(lambda eaten: eaten[0].translate(_ESCAPES), source)
    stack = _TOKEN.findall(_MATRIX.sub(_in_a_row, source))[::-1]
    with contextlib.suppress(_NotSimple):
        if source == source.strip() and (parts := _formula(stack, 0)) and not stack:
            return tuple(
                _LEADING_MINUS.sub(r"\1−", part) if isinstance(part, str) else part
                for part in parts
            )
    return None


def in_serifs(markup: str) -> str:
    """HTML in the typeface of formulas."""
    return f'<span style="font-family:Cambria,Georgia,serif">{markup}</span>'


def as_html(
    text: str, plain: Callable[[str], str] = html.escape, braces: BraceSetter = for_browser
) -> str:
    r"""Text with its $formulas$ set in HTML.

    `plain` makes HTML of what lies between the formulas. `braces` makes HTML of a formula that
    has an \overbrace or an \underbrace, because a browser and Qt need different markup for these.

    >>> re.sub("</?span.*?>", "", as_html(r"<b> costs $5 or $10, and $x_7^{-1}$ is set."))
    '&lt;b&gt; costs $5 or $10, and <i>x</i><sub>7</sub><sup>−1</sup> is set.'
    """
    parts = []
    start = position = 0
    while match := _FORMULA.search(text, position):
        source = match[1] or match[2]
        formula = _read(source) if source else ("$",)
        if formula is None:
            position = match.start() + 1
            continue
        if len(formula) == 1 and isinstance(formula[0], str):
            markup = formula[0]
        else:
            neighbours = text[: match.start()][-1:] + text[match.end() :][:1]
            markup = braces(formula, not neighbours.strip("\n"))
        parts += [plain(text[start : match.start()]), in_serifs(markup) if source else markup]
        start = position = match.end()
    return "".join([*parts, plain(text[start:])]).replace("\n", "<br>")


def as_plain(text: str) -> str:
    """Text with its $formulas$ in plain characters, for a title, which has no markup.

    >>> as_plain("The matrix $H_0$ and $z^{-1}$ & co")
    'The matrix H₀ and z⁻¹ & co'
    """

    def script(match: re.Match[str]) -> str:
        inner, is_low = re.sub("<.*?>", "", match[2]).replace("−", "-"), match[1] == "b"
        if re.fullmatch("-?[0-9]{1,9}", inner):
            return (subscript if is_low else superscript)(int(inner))
        return ("_" if is_low else "^") + (inner if len(inner) == 1 else f"({inner})")

    markup = as_html(text, braces=on_one_line).replace("<br>", " ")
    markup = re.sub(r"<su([bp])>(.*?)</su\1>", script, markup)
    return html.unescape(re.sub("<.*?>", "", markup))


def left_as_typed(text: str) -> list[str]:
    """The parts of a text that look like formulas, but are too hard to be set."""
    sources = ((match[0], match[1] or match[2] or "") for match in _FORMULA.finditer(text))
    return [whole for whole, source in sources if "\\" in source and _read(source) is None]
