"""H(z) written out with every coefficient, two of which are the unknowns a and b."""

import numpy as np
from PySide6.QtCore import QRectF

from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.algebra.polynomial_matrices import row_degrees
from guardspace.engine.codes.minor_polynomials import A, B
from guardspace.engine.studies.plane import Place, Template
from guardspace.engine.wording import superscript
from guardspace.gui.drawing.canvas import LEFT, RIGHT, width_of
from guardspace.gui.drawing.clickable import PartCanvas

ROW = 32
_LETTERS = {A: "a", B: "b"}
_PADDING, _GAP = 7, 26


def varied_matrix(template: Template, style: Style, pointed: object) -> PartCanvas:
    """Each coefficient is in a box, and is a part named by its `Place`."""
    canvas, marked = PartCanvas(), template.marked
    degrees = row_degrees(marked).tolist()
    texts = {
        place: _LETTERS.get(marked[place]) or SCREEN.element(template.field, marked[place], style)
        for place in map(Place._make, np.ndindex(*marked.shape))
        if place.power <= degrees[place.row]
    }
    x = 12.0
    for column in range(marked.shape[2]):
        for power in range(len(marked)):
            places = [each for each in texts if (each.power, each.column) == (power, column)]
            width = max(width_of(texts[each], bold=True) for each in places) + 2 * _PADDING
            before = " + " if power else ""
            after = "" if power == 0 else "z" + (superscript(power) if power > 1 else "")
            for place in places:
                y = ROW * (place.row + 0.5)
                area = QRectF(canvas.text((x, y), before, align=LEFT), y - 13, width, 26)
                is_varied = marked[place] in _LETTERS
                outline = "accent" if place == pointed else ""
                canvas.box(area, "accent" if is_varied else "received", outline=outline)
                role = "on_accent" if is_varied else "ink"
                canvas.text((area.center().x(), y), texts[place], role, bold=is_varied)
                canvas.text((area.right() + 2, y), after, align=LEFT)
                canvas.parts[place] = area
            x += width_of(before) + width + 2 + width_of(after)
        x += _GAP
    bottom, right = ROW * len(degrees), x - _GAP + 12
    for edge, inward in ((0, 6), (right, -6)):
        canvas.wire([(edge + inward, 0), (edge, 0), (edge, bottom), (edge + inward, bottom)], "ink")
    canvas.text((-8, bottom / 2), "H(z) =", align=RIGHT)
    return canvas
