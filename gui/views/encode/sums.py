"""The room that a sum needs, so that a drawing keeps its size from one time to the next."""

from collections.abc import Sequence

from guardspace.engine.teaching.workings.sums import Scribe, Term
from guardspace.gui.drawing.canvas import line_width


def widest_sum(scribe: Scribe, terms: Sequence[Term]) -> float:
    """About the most width that these factors take, whatever values they meet."""
    wide = scribe.wide
    return line_width(scribe.evaluated([term._replace(value=wide) for term in terms])) + 14
