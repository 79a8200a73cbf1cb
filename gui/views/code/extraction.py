"""H or G, taken out of a superregular matrix row by row (Theorems V.12 and V.15)."""

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.codes.constructions import Extraction
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.wording import listed, subscript
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.code.construction import first_matrix, usual_extraction
from guardspace.gui.views.sheets import extraction_sheet


def _remark(way: Extraction, line: int, moment: Moment, matrix: Toeplitz) -> str:
    rows, columns = (each + 1 for each in way.indices())
    row, column, letter = ("column", "row", "G") if way.of_generator else ("row", "column", "H")
    thickness = way.k if way.of_generator else way.n - way.k
    if line == 0:
        start = "the transpose of a" if way.of_generator else "a"
        return (
            f"{way.theorem} starts from {start} superregular matrix of size {way.size}. The "
            f"theorem keeps some rows and columns, and builds a ({way.n},{way.k},{way.degree}) "
            "code from them."
        )
    if line == 1:
        gaps = f", and {thickness - 1} left out after each block" if thickness > 1 else ""
        return (
            f"Keep {column}s {listed(columns)}. Each block of the code uses {way.n} of these "
            f"{column}s{gaps}."
        )
    if line - 2 < len(rows):
        block = (line - 2) // thickness
        parts = ", ".join(f"{letter}{subscript(lag)}" for lag in range(block, -1, -1))
        parts = f"a {row} of {parts}" if thickness > 1 else parts
        zeros = ", followed by zeros" if block < len(rows) // thickness - 1 else ""
        return f"Take {row} {rows[line - 2]}. The kept entries of this {row} form {parts}{zeros}."
    code = way.code(matrix)
    entries = (code.generator if way.of_generator else code.parity_check).transpose(1, 2, 0)
    spelled = "; ".join(
        ", ".join(SCREEN.polynomial(code.field, e, moment.style) for e in each) for each in entries
    )
    return (
        f"Together, the kept entries form the sliding matrix of {letter}(z) = [{spelled}]. Each "
        "minor of this sliding matrix is also a minor of the superregular matrix."
    )


class Extracting(QuickView):
    """The extraction that the cursor has selected, or else that of the open code."""

    follows_steps = True

    def _parts(self, moment: Moment) -> tuple[Toeplitz, Extraction | None]:
        matrix = moment.scenario.toeplitz or first_matrix()
        if isinstance(way := moment.cursor.selection, Extraction) and way.size <= len(matrix):
            return matrix, way
        return matrix, usual_extraction(matrix, moment.scenario.code)

    def last_line(self, moment: Moment) -> int:
        way = self._parts(moment)[1]
        return len(way.indices()[0]) + 2 if way else 0

    def draw(self, found: None, moment: Moment) -> Shown:
        matrix, way = self._parts(moment)
        if way is None:
            raise GuardspaceError("this matrix is too small to extract a code from it.")
        line = min(moment.time, self.last_line(moment))
        sheet = extraction_sheet(matrix, way, moment.style, taken=line - 1)
        return Shown(sheet, _remark(way, line, moment, matrix))


VIEW = Extracting()
