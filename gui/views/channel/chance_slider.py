"""A probability, with a slider and a box."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from guardspace.gui.widgets import controls
from guardspace.gui.widgets.elided_label import ElidedLabel

_NOTCHES = 1000


class ChanceSlider(QWidget):
    """`changed` also gives the gesture: one object for all the values of one drag."""

    changed = Signal(float, object)

    def __init__(self, words: str) -> None:
        super().__init__()
        self._gesture: object = None
        self.slider = controls.slider(words, _NOTCHES)
        self.slider.setSingleStep(10)
        self.slider.setPageStep(50)
        self.box = controls.decimal(words, act=lambda: self.changed.emit(self.box.value(), None))
        self.slider.sliderPressed.connect(self._grip)
        self.slider.valueChanged.connect(self._slid)
        self.label = ElidedLabel()
        self.label.setText(words)
        self.setLayout(
            controls.column(self.label, controls.row((self.slider, 1), self.box), spacing=0)
        )

    def _grip(self) -> None:
        self._gesture = object()

    def _slid(self, notch: int) -> None:
        self.changed.emit(notch / _NOTCHES, self._gesture if self.slider.isSliderDown() else None)

    def show_chance(self, chance: float) -> None:
        controls.set_quietly(self.slider, chance * _NOTCHES)
        controls.set_quietly(self.box, chance)
