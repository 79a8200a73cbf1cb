"""The matrices of the code and of its reverse."""

from dataclasses import dataclass
from typing import ClassVar

from guardspace.engine import limits
from guardspace.engine.codes import sliding
from guardspace.engine.codes.findings import Verdict
from guardspace.engine.wording import listed
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.sheets import CODE_MATRICES, code_sheet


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
        return Shown(sheet, f"{sheet.title}. {self._remark(moment)}".strip())

    def _remark(self, moment: Moment) -> str:
        code = moment.scenario.code
        if self.name == "systematic":
            parity = listed(
                sliding.systematic_part(code.reverse if self.reverse else code, 0)[0] + 1
            )
            mdp = None if self.reverse else (moment.findings or {}).get("mdp")
            verdict = {Verdict.YES: ", as this one is", Verdict.NO: ", which this one is not"}
            return (
                f"Row operations turn {'columns' if code.n - code.k > 1 else 'column'} {parity} of "
                "every block into I. At j = L, what is left is block-superregular (Remark V.2) "
                f"exactly when the code is MDP{verdict.get(mdp.verdict, '') if mdp else ''}."
            )
        return "This code equals its reverse code (Remark IV.3)." if code.is_reversible else ""


VIEW = Matrices()
