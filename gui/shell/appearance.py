"""The user's choice of colours and text size, and presentation mode, which overrides the size."""

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtWidgets import QMainWindow

from guardspace.gui import theme
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.shell.workspaces import Workspaces
from guardspace.gui.theme import MODES, SCALES

_SEEMING = QSize(1020, 574)  # what the screen is enlarged to seem


def apply_saved(preferences: Preferences) -> None:
    mode = preferences.text("colours")
    scale = preferences.number("text") / 100
    theme.look().set(mode if mode in MODES else "system", scale if scale in SCALES else 1.0)


class Appearance(QObject):
    def __init__(
        self,
        window: QMainWindow,
        workspaces: Workspaces,
        preferences: Preferences,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._workspaces = workspaces
        self._preferences = preferences
        self.presenting = False
        self._state_before = Qt.WindowState.WindowNoState

    def set_colours(self, mode: str) -> None:
        self._preferences.put("colours", mode)
        theme.look().set(mode, theme.current().scale)

    def set_text_size(self, scale: float) -> None:
        if not self.presenting:
            self._preferences.put("text", round(100 * scale))
        theme.look().set(theme.look().mode, scale)

    def step_text_size(self, notches: int) -> None:
        scale = theme.current().scale
        if self.presenting:
            self.set_text_size(min(max(scale * 1.1**notches, 1), 6))
        else:
            self.set_text_size(SCALES[min(max(SCALES.index(scale) + notches, 0), len(SCALES) - 1)])

    def _fill_the_screen(self) -> None:
        screen = self._window.screen().size()
        ratios = (screen.width() / _SEEMING.width(), screen.height() / _SEEMING.height())
        self.set_text_size(max(min(ratios), 1))

    def present(self, presenting: bool) -> None:
        if presenting == self.presenting:
            return
        self.presenting = presenting
        if presenting:
            self._workspaces.present(True)
            self._state_before = self._window.windowState()
            self._window.showFullScreen()
            self._fill_the_screen()
        else:
            apply_saved(self._preferences)
            self._window.setWindowState(self._state_before)
            self._workspaces.present(False)
