"""Worksheets as a LaTeX document that needs only the standard packages."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from guardspace.engine.algebra.notation.formatting import latex_array
from guardspace.engine.teaching.questions.parts import (
    RAISED,
    SUNK,
    Formula,
    Matrices,
    Matrix,
    Part,
    Table,
)
from guardspace.engine.teaching.worksheets.sheets import Item, Paper

_PREAMBLE = r"""\documentclass[a4paper,11pt]{article}
\usepackage{amsmath,graphicx}
\setlength{\textwidth}{174mm} \setlength{\oddsidemargin}{-7.4mm}
\setlength{\textheight}{255mm} \setlength{\topmargin}{-20mm}
\setlength{\parindent}{0pt} \setlength{\tabcolsep}{3pt}
\ifdefined\pdfpagewidth \pdfpagewidth=\paperwidth \pdfpageheight=\paperheight \fi
\raggedbottom
% A letter that pdfLaTeX's own fonts lack. XeLaTeX and LuaLaTeX set it, given a font that has it.
\newcommand{\foreign}[1]{\ifdefined\Umathcode#1\else?\fi}
% What is wider than the page is shrunk.
\newcommand{\fitted}[1]{\leavevmode\sbox0{#1}%
  \ifdim\wd0>168mm \resizebox{168mm}{!}{\usebox0}\else\usebox0\fi}
\begin{document}
"""
_SIGNS = {
    "·": r"\cdot ",
    "−": "-",
    "≡": r"\equiv ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "←": r"\leftarrow ",
    "↔": r"\leftrightarrow ",
    "×": r"\times ",
    "…": r"\ldots ",
    "∗": r"\ast ",
    "•": r"\bullet ",
    "ℋ": r"\mathcal{H}",
    "α": r"\alpha ",
    "δ": r"\delta ",
    "ν": r"\nu ",
    "Φ": r"\Phi ",
    "\u2003": r"\quad ",
    **{each: each for each in "<>|"},
}
_LETTERS = {
    **{each: f"\\{each}" for each in "#$%&_"},
    **{each: f"$\\{each}$" for each in "{}"},
    **dict(
        zip(
            "ßøØæÆœŒłŁ",
            (f"\\{name}{{}}" for name in ["ss", "o", "O", "ae", "AE", "oe", "OE", "l", "L"]),
            strict=True,
        )
    ),
    "\\": r"$\backslash$",
    "^": r"\^{}",
    "~": r"\~{}",
    '"': "''",
    "“": "``",
    "”": "''",
    "‘": "`",
    "’": "'",
    "–": "--",
    "—": "---",
    "\u00a0": "~",
    "\u2003": r"\quad ",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_LONGEST_UNBROKEN = 60
_SCRIPTS = f"([{SUNK}]+)|([{RAISED}]+)"


def _maths(text: str) -> str:
    def piece(match: re.Match[str]) -> str:
        if match.lastindex == 3:
            return r"\det " if match[0] == "det" else rf"\text{{{match[0]}}}"
        if match.lastindex:
            script = unicodedata.normalize("NFKC", match[0]).replace("−", "-")
            return f"{'_' if match[1] else '^'}{{{script}}}"
        is_long_list = match[0] == "," and len(text) > _LONGEST_UNBROKEN
        return r",\allowbreak" if is_long_list else _SIGNS.get(match[0], match[0])

    return re.sub(f"{_SCRIPTS}|([A-Za-z]{{3,}}|GF)|.", piece, text)


def as_text(text: str) -> str:
    r"""Any text, so that TeX prints it and obeys none of it.

    >>> print(as_text(r"Übung 3: 50% of \input{x} in GF(2⁵)"))
    \"{U}bung 3: 50\% of $\backslash$input$\{$x$\}$ in GF(2${}^{5}$)
    """

    def piece(match: re.Match[str]) -> str:
        letter = match[0]
        if letter in _LETTERS:
            return _LETTERS[letter]
        if match.lastindex or letter in _SIGNS:
            return f"${'{}' if match.lastindex else ''}{_maths(letter)}$"
        if not letter.isprintable():
            return " "
        base, *accents = list(unicodedata.normalize("NFD", letter))
        if base.isascii() and all(each in _ACCENTS for each in accents):
            return "".join(f"\\{_ACCENTS[each]}{{" for each in accents) + base + "}" * len(accents)
        return rf"\foreign{{{letter}}}"

    return re.sub(f"(?s){_SCRIPTS}|.", piece, unicodedata.normalize("NFC", text))


def _prose(text: str) -> str:
    pieces = enumerate(text.split("$"))
    return "".join(f"${_maths(piece)}$" if index % 2 else as_text(piece) for index, piece in pieces)


def _matrix(matrix: Matrix) -> str:
    rows = [list(map(_maths, row)) for row in matrix.rows]
    if matrix.is_numbered:
        rows[0] = [
            rf"\smash{{\overset{{\raisebox{{5pt}}{{\tiny {number}}}}}{{{entry}\strut}}}}"
            for number, entry in enumerate(rows[0], start=1)
        ]
    room = "\\vspace*{9pt}" if matrix.is_numbered else ""
    has_sums = any("+ " in entry for row in matrix.rows for entry in row)
    apart = "\\arraycolsep=11pt" if has_sums else ""
    array = latex_array(rows, across=matrix.group)
    return f"{room}\\fitted{{{apart}${_maths(matrix.name)} {array}$}}"


def _table(table: Table) -> Iterator[str]:
    groups = "|".join(["c" * table.group] * (table.width // table.group))
    rule = rf"\cline{{2-{table.width + 1}}}"
    yield rf"\quad\fitted{{\begin{{tabular}}{{r|{groups}|}}"
    for label, cells in table.rows[:-1]:
        small = [rf"$\scriptstyle {_maths(cell)}$" for cell in cells]
        if (span := table.width // len(cells)) > 1:
            small = [rf"\multicolumn{{{span}}}{{c|}}{{{cell}}}" for cell in small]
        yield rf"\footnotesize {_prose(label)} & {' & '.join(small)} \\"
    label, cells = table.rows[-1]
    values = (f"${_maths(cell)}$" if cell else r"\hspace{5mm}" for cell in cells)
    yield rf"{rule} \rule[-2mm]{{0pt}}{{7mm}}\footnotesize {_prose(label)}"
    yield rf"& {' & '.join(values)} \\ {rule}"
    yield r"\end{tabular}}"


def _part(part: Part) -> str:
    if isinstance(part, Matrices):
        return (
            "{\\lineskip=4pt \\leftskip=1em "
            + "\\qquad\n".join(map(_matrix, part.members))
            + "\\par}"
        )
    if isinstance(part, Table):
        return "\n".join(_table(part))
    return rf"\quad ${_maths(part.text)}$" if isinstance(part, Formula) else _prose(part)


def _item(item: Item) -> str:
    """An item of a sheet in LaTeX. One that has room to write in is never split."""
    parts = [rf"\textbf{{{as_text(item.heading)}}}\nopagebreak"] if item.heading else []
    parts += map(_part, item.parts)
    if not item.room:
        return "\n\n".join(parts)
    blanks = (rf"${_maths(name)}$: \rule[-1mm]{{22mm}}{{0.3pt}}" for name in item.blanks)
    parts.append(rf"\vspace{{{item.room}mm}}\hfill " + r"\qquad ".join(blanks) + r"\mbox{}")
    body = "\n\n".join(parts)
    return (
        f"\\begin{{minipage}}{{\\textwidth}}\\raggedright\\parskip=4pt\n{body}\n\\end{{minipage}}"
    )


def _paper(paper: Paper) -> str:
    name = r"\hfill Name: \rule[-1mm]{60mm}{0.3pt}" if paper.wants_name else ""
    head = (
        "\\setcounter{page}{1}\\raggedright\\parskip=4pt\n"
        f"{{\\Large\\bfseries {as_text(paper.title)}\\par}}\n{as_text(paper.label)}{name}\\mbox{{}}"
    )
    return "\n\n\\medskip\n".join([head, *map(_item, paper.items)])


def as_latex(papers: Sequence[Paper]) -> bytes:
    body = "\n\n\\clearpage\n".join(map(_paper, papers))
    return f"{_PREAMBLE}{body}\n\\end{{document}}\n".encode()
