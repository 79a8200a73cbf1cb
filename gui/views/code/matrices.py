"""The matrices of the code and of its reverse."""

from dataclasses import dataclass
from typing import ClassVar

from guardspace.engine import limits
from guardspace.engine.codes import sliding
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Finding, Verdict
from guardspace.engine.codes.systematic import parity_places
from guardspace.engine.wording import listed
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.sheets import CODE_MATRICES, code_sheet


def _about_the_form(code: Code, mdp: Finding | None) -> str:
    checks = code.n - code.k
    verdict = {Verdict.YES: ". This code is MDP", Verdict.NO: ". This code is not MDP"}
    return (
        f"In the sliding matrix, move {'columns' if checks > 1 else 'column'} "
        f"{listed(parity_places(code) + 1)} of every block to the front. Row operations turn the "
        "moved columns into the identity matrix I. The other columns become Ĥ, whose blocks are "
        f"{checks} × {code.k}. At j = L, Ĥ is block-superregular (Remark V.2) if and only if the "
        f"code is MDP{verdict.get(mdp.verdict, '') if mdp else ''}."
    )


def _about_the_parts(code: Code, j: int) -> str:
    width, lead = (j + 1) * code.n, code.memory * code.n
    forward = (
        f"Columns {lead + 1}–{lead + width} form the sliding matrix, which is used to decode "
        "forward."
    )
    if not sliding.has_equal_degrees(code):
        return (
            f"{forward} The matrix for decoding backward is not contained in the matrix shown, "
            "because the rows of H(z) differ in degree. Lemma VI.4 assumes that all rows have "
            "the degree ν."
        )
    return (
        f"{forward} Columns 1–{width} are used to decode backward. In columns 1–{width}, reverse "
        "the order of the block rows and the order of the block columns. The result is the "
        "sliding matrix of the reverse code. Each non-trivial minor of these two sliding matrices "
        "is also a non-trivial minor of the partial matrix (Lemma VI.4)."
    )


@dataclass(frozen=True)
class Matrices(QuickView):
    needs_findings = True
    options: ClassVar = {
        "name": CODE_MATRICES,
        "j": range(limits.WINDOW + 1),
        "reverse": (False, True),
    }

    name: str = "sliding"  # one of `CODE_MATRICES`
    j: int | None = None  # by default, the scenario's largest window
    reverse: bool = False

    def draw(self, found: None, moment: Moment) -> Shown:
        j = moment.scenario.largest if self.j is None else self.j
        sheet = code_sheet(moment.scenario.code, self.name, j, moment.style, self.reverse)
        return Shown(sheet, f"{sheet.title}. {self._remark(moment, j)}".strip())

    def _remark(self, moment: Moment, j: int) -> str:
        code = moment.scenario.code.reverse if self.reverse else moment.scenario.code
        if self.name == "systematic":
            return _about_the_form(
                code, None if self.reverse else (moment.findings or {}).get("mdp")
            )
        if self.name == "inside":
            return _about_the_parts(code, j)
        return "This code equals its reverse code (Remark IV.3)." if code.is_reversible else ""


VIEW = Matrices()
