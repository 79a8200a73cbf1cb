"""Where the verdicts and the controls of the page Matrices and minors stand."""

from PySide6.QtWidgets import QBoxLayout

from guardspace.gui import theme
from guardspace.gui.widgets import controls

_Direction = QBoxLayout.Direction
_LEAST_MATRIX = 500  # the width that the matrix needs, beside the controls
_GAP, _MARGINS = 14, 24


class MinorsLayout:
    """The controls are left of the matrix; or on a narrow page beneath it, to keep it large."""

    def __init__(self, verdicts: QBoxLayout, choices: QBoxLayout, matrix: QBoxLayout) -> None:
        self._parts = verdicts, choices
        self._side = controls.column(verdicts, (choices, 1), spacing=3)
        self.whole = controls.row(self._side, (matrix, 1), spacing=_GAP)

    def fit(self, width: int) -> None:
        verdicts, choices = (each.minimumSize().width() for each in self._parts)
        room, px = width - _MARGINS - _GAP - verdicts, theme.current().px
        is_beneath = room < px(_LEAST_MATRIX)
        is_row = is_beneath and room >= max(choices, px(170))
        self.whole.setDirection(_Direction.BottomToTop if is_beneath else _Direction.LeftToRight)
        self._side.setDirection(_Direction.LeftToRight if is_row else _Direction.TopToBottom)
        self._side.setSpacing(_GAP if is_row else 3)
