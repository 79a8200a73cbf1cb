"""How a code is constructed: from a Toeplitz matrix (section V), or from Pascal's triangle."""

import functools
from dataclasses import dataclass

from guardspace.engine.algebra.field import Field
from guardspace.engine.codes.binomial import Binomial, recognised
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.constructions import Extraction
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.code.pascal import pascal
from guardspace.gui.views.sheets import extraction_sheet


@functools.cache
def first_matrix() -> Toeplitz:
    """The product matrix of Theorem V.7, for a scenario that has no matrix of its own."""
    return Toeplitz.product(Field.smallest_modulus(2, 5), 6)


def usual_extraction(matrix: Toeplitz, code: Code) -> Extraction | None:
    """That of the code's own size if it takes the whole matrix, or else the first that fits."""
    fitting = Extraction.fitting(len(matrix))
    own = (code.n, code.k, code.degree, len(matrix))
    alike = (each for each in fitting if (each.n, each.k, each.degree, each.size) == own)
    return next(alike, fitting[0] if fitting else None)


@dataclass(frozen=True)
class Construction(QuickView):
    way: Binomial | Extraction | None = None  # by default, the scenario's own

    def draw(self, found: None, moment: Moment) -> Shown:
        scenario, way = moment.scenario, self.way
        if way is None and not scenario.toeplitz:
            way = recognised(scenario.code)
        if isinstance(way, Binomial):
            return Shown(pascal(way))
        matrix = scenario.toeplitz or first_matrix()
        extraction = way or usual_extraction(matrix, scenario.code)
        return Shown(extraction_sheet(matrix, extraction, moment.style))
