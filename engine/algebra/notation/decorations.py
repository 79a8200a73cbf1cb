"""All that may stand round a pasted matrix. Whatever is not listed here is refused.

Each of these says nothing of the code, or only what `declarations.py` reads from it.
"""

import re

_NAME = r"[A-Za-z_]\w{0,30}+"
_WORD = r"""(?:"[^"\n]{0,30}"|'[^'\n]{0,30}')"""
_END = r"(?=[ \t]*+(?:;|\n|\Z))"  # of a statement

_MODULUS = r"""(?:modulus|irreducible_poly) ?= ?(?:\[[0-9, ]++\]|["']?[\w +*^-]++["']?)"""
_OPTION = rf"{_MODULUS}|(?:(?:names?|repr|display|compile|impl) ?= ?)?(?:\"\w+\"|'\w+')|[0-9]++"
_FIELD = (
    rf"(?:galois\.)?(?:GF|FiniteField|GaloisField)"
    rf"\( ?[0-9][0-9 ^*+-]*+(?:, ?(?:{_OPTION})){{0,4}}\)"
    r"|ext<[^|>\n]{1,4100}\|[^>\n]{1,4100}>"
)
_BASE = rf"(?:{_FIELD}|{_NAME})"
_RING = (
    rf"PolynomialRing\({_BASE}(?:, ?{_WORD})?\)|(?:Frac|FieldOfFractions)\({_NAME}\)"
    rf"|{_BASE}(?:\[(?:{_WORD}|[a-z])?\])?"
)
_LETTER = (
    rf"(?:Indeterminate|X)\({_BASE}(?:, ?{_WORD})?\)"
    rf"|(?:sympy\.|sp\.)?(?:var|symbols?|Symbol)\({_WORD}\)"
    rf"|{_NAME}\.gen\(\)|polygen\({_BASE}\)"
)
_PROGRAM = (
    rf"(?:import|from|syms|pkg load|using) [\w ,.*]{{1,80}}{_END}"
    rf"|{_NAME}\.?<\w{{1,9}}> ?:?= ?(?:{_RING}){_END}"
    rf"|(?![HG]\b){_NAME} ?:?= ?"
    rf"(?:(?=GF|galois|Finite|Galois|Polynomial|\w+\[)(?:{_RING})|{_LETTER}){_END}"
)
_SHOWN = rf"(?:(?:Display|Print|print|show|latex|disp)\({_NAME}\)|{_NAME}){_END}"
_PROMPT = (
    r"(?:sage:|gap>|julia>|octave(?::[0-9]+)?>|>{1,3}|In ?\[[0-9]+\]:=?)"
    rf" *+(?:{_SHOWN})?|\.\.\.\.?:?|Out ?\[[0-9]+\][=:]?"
)
_MATLABS = (
    r"GF\([0-9^]{1,9}\) array\.(?: Primitive [pP]olynomial = [D0-9^+]{1,200} \([0-9a-z ]{1,20}\))?"
    r"|Array elements ="
)
_SPELLED_FIELD = (
    r"(?:\\(?:mathrm|text|operatorname)\{GF\}|GF)\([0-9 ^{}+-]{1,4000}\)"
    r"|\\(?:mathbb|Bold)\{F\}_(?:\{[0-9^{}]{1,20}\}|[0-9])"
)
_LATEX = (
    r"(?:\\text\{ ?over ?\}|over\b|\\in\b)[ ~]*+"
    rf"(?:{_SPELLED_FIELD})(?:\[[zDx]\]|\([zDx]\))?(?:\^\{{[0-9 ]+\\times[0-9 ]+\}})?"
    r"(?:,\\?\s\\alpha[^=,&]{1,4000}=\s*0)?"
    r"|\\(?:begin|end)\{(?:equation|align|aligned|gather|displaymath)\*?\}|\\displaystyle"
    r"|\\[\[\](),;:! \\]|\\q?quad|\$(?!\.1)|&"
)
_PUNCTUATION = r"[\s;,]++|\.(?=\s|\$|\Z)|and\b|```\w{0,20}|`"

DECORATION = re.compile(f"{_PUNCTUATION}|{_PROGRAM}|{_PROMPT}|{_MATLABS}|{_LATEX}")
COMMENT = re.compile(r"(?:#|//(?! *Transpose)|(?<!\\)%).*")

# A function that makes a matrix of its last argument, and the size that it may be told.
OPENING = re.compile(
    rf"(?:(?:[a-z]{{2,6}}\.)?(?:[mM]atrix|array|gf|GF|sym)|{_FIELD})\(\s*+(?:(?:{_RING}),\s*+)?"
    r"(?:(?P<first>[0-9]{1,4})\s*,\s*+(?:(?P<second>[0-9]{1,4})\s*,\s*+)?)?(?=\[)"
    r"|[(\[]\s*+(?=\\begin)|\(\s*+(?=\[)"
)
CLOSING = re.compile(rf"(?:,\s*+(?:dtype=(?:{_WORD}|[\w.]++)|order=[0-9^]++))*+\s*+[)\]]")
IN_THE_FIELD = re.compile(r" ?\* ?(?:One\(\w{1,9}\)|Z\([0-9^]{1,9}\)\^0(?![0-9]))")  # as GAP has it
MATLABS_CLOSING = re.compile(r"(?:,\s*+[0-9]{1,9}\s*+){1,2}\)")  # gf(…, m, modulus)
TRANSPOSING = re.compile(r"\^\{?(?:[Tt]|\\top)\}?|\.?'|\.T\b|\.transpose\(\)")

# G(D) =, H_0 :=, g^{(1)}(x) =, MATLAB's H(:,:,1) = and H{1} =, and Octave's [1,1] =.
LABEL = re.compile(
    r"(?:(?:\\(?:math[a-z]{2,4}|bm|boldsymbol)\{(?P<styled>[A-Za-z])\}"
    r"|(?P<name>[A-Za-z][A-Za-z_]{0,30}?))"
    r"(?:(?:_?|_?\{|\^?\{?\(\^?)(?P<index>[0-9]{1,3})\)?\}?"
    r"|\(:,:,(?P<page>[0-9]{1,3})\))?(?:\([A-Za-z]\))?"
    r"|(?:\{\s*+)?\[(?:1,(?P<cell>[0-9]{1,3})|(?P<below>[0-9]{1,3}),1)\])[ &]{0,9}:?="
)
