"""A probability or a mean length, with a slider and a box."""

import math

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from guardspace.gui.widgets import controls
from guardspace.gui.widgets.elided_label import ElidedLabel

LONGEST_BURST = 100_000  # that can be typed
_LONGEST_SLID = 50
_NOTCHES = 1000


class ProbabilitySlider(QWidget):
    """A labelled slider with a box for the same number.

    `changed` gives the value and a gesture. All values of one drag have the same gesture object,
    so that the drag can be undone in one step.
    """

    changed = Signal(float, object)

    def __init__(self, words: str, within: tuple[float, float] = (0, 1), places: int = 3) -> None:
        super().__init__()
        self._gesture: object = None
        self.slider = controls.slider(words, _NOTCHES)
        self.slider.setSingleStep(10)
        self.slider.setPageStep(50)
        self.box = controls.decimal(words, within[0], self._typed, within, places)
        self.slider.sliderPressed.connect(self._grip)
        self.slider.valueChanged.connect(self._slid)
        self.label = ElidedLabel()
        self.label.setText(words)
        self.setLayout(
            controls.column(self.label, controls.row((self.slider, 1), self.box), spacing=3)
        )

    def _value_at(self, fraction: float) -> float:
        """The value when the handle is at this fraction of the slider's length."""
        return fraction

    def _fraction_for(self, value: float) -> float:
        return value

    def _typed(self) -> None:
        self.changed.emit(self.box.value(), None)

    def _grip(self) -> None:
        self._gesture = object()

    def _slid(self, notch: int) -> None:
        gesture = self._gesture if self.slider.isSliderDown() else None
        self.changed.emit(self._value_at(notch / _NOTCHES), gesture)

    def show_value(self, value: float) -> None:
        controls.set_quietly(self.slider, self._fraction_for(value) * _NOTCHES)
        controls.set_quietly(self.box, value)


class BurstSlider(ProbabilitySlider):
    """A mean length, on a logarithmic scale, because most bursts of interest are short."""

    def __init__(self, words: str) -> None:
        super().__init__(words, (1, LONGEST_BURST), places=2)

    def _value_at(self, fraction: float) -> float:
        return round(math.pow(_LONGEST_SLID, fraction), 2)

    def _fraction_for(self, value: float) -> float:
        return math.log(max(value, 1), _LONGEST_SLID)
