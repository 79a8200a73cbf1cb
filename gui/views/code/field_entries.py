"""A field and its modulus."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import TYPED
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry


class FieldEntries(QWidget):
    edited = Signal()
    finished = Signal()

    def __init__(self, beside: QWidget | None = None) -> None:
        """`beside` stands to the right of the field's name."""
        super().__init__()
        self.field = Entry("The field, such as GF(13) or GF(2^5)")
        self.modulus = Entry(
            "The modulus is the irreducible polynomial that defines a field GF(pᵉ). Leave this "
            "empty to use the default modulus.",
            "the default",
        )
        self.field.textEdited.connect(self.modulus.clear)  # It belonged to the old field.
        for entry in (self.field, self.modulus):
            entry.textEdited.connect(self.edited)
            entry.editingFinished.connect(self.finished)
        name = controls.boxed(controls.row((self.field, 1), beside)) if beside else self.field
        self.setLayout(controls.grid(["Field", name], ["Modulus", self.modulus]))

    def texts(self) -> tuple[str, str]:
        return self.field.text(), self.modulus.text()

    def show_field(self, field: Field) -> None:
        self.field.show_text(str(field))
        self.modulus.show_text(TYPED.modulus(field) if field.degree > 1 else "")
