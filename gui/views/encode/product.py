"""H(z)·G(z) = 0, coefficient by coefficient."""

from collections.abc import Sequence

from guardspace.engine.teaching.workings.arguments import Beat
from guardspace.engine.teaching.workings.identities import product_worked
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.gui.state.moment import Moment
from guardspace.gui.views.worked_out import WorkedOut


class Product(WorkedOut):
    title = "H(z) · G(z)"

    def beats(self, moment: Moment) -> Sequence[Beat]:
        code = moment.scenario.code
        return product_worked(code, Scribe(code.field, moment.style))


VIEW = Product()
