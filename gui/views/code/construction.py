"""How a code is constructed: from a Toeplitz matrix (section V), or from Pascal's triangle."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass, replace

from guardspace.engine.algebra.field import Field
from guardspace.engine.codes.binomial import Binomial, recognised
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.constructions import Extraction
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.gui.state.moment import Moment
from guardspace.gui.state.session import Session
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.code.pascal import pascal
from guardspace.gui.views.sheets import extraction_sheet
from guardspace.gui.widgets.badge import Stamp, toeplitz_badges


@functools.cache
def first_matrix() -> Toeplitz:
    """The product matrix of Theorem V.7, for a scenario that has no matrix of its own."""
    return Toeplitz.product(Field.smallest_modulus(2, 5), 6)


def put_matrix(session: Session, matrix: Toeplitz, gesture: object = None) -> None:
    """Make this the scenario's Toeplitz matrix. The paper's claims were about the old one."""
    scenario = replace(session.scenario, toeplitz=matrix, claims=(), mended="")
    session.edit("change the Toeplitz matrix", scenario, session.done, gesture)


def usual_extraction(matrix: Toeplitz, code: Code) -> Extraction | None:
    """That of the code's own size if it takes the whole matrix, or else the first that fits."""
    fitting = Extraction.fitting(len(matrix))
    own = (code.n, code.k, code.degree, len(matrix))
    alike = (each for each in fitting if (each.n, each.k, each.degree, each.size) == own)
    return next(alike, fitting[0] if fitting else None)


@dataclass(frozen=True)
class Construction(QuickView):
    way: Binomial | Extraction | None = None  # by default, the scenario's own

    def _way_for(self, scenario: Scenario) -> Binomial | Extraction | None:
        return self.way or (None if scenario.toeplitz else recognised(scenario.code))

    def badges(self, moment: Moment, progress: Progress) -> Sequence[Stamp] | None:
        """Those of the Toeplitz matrix that is shown. Pascal's triangle has those of the code."""
        if isinstance(self._way_for(moment.scenario), Binomial):
            return None
        return toeplitz_badges(moment.scenario.toeplitz or first_matrix(), progress)

    def draw(self, found: None, moment: Moment) -> Shown:
        scenario, way = moment.scenario, self._way_for(moment.scenario)
        if isinstance(way, Binomial):
            return Shown(pascal(way))
        matrix = scenario.toeplitz or first_matrix()
        extraction = way or usual_extraction(matrix, scenario.code)
        return Shown(extraction_sheet(matrix, extraction, moment.style))
