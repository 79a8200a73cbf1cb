"""The usual questions. None runs an event loop of its own: each calls back with the answer."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import cast

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import (
    QAbstractButton,
    QDialog,
    QFileDialog,
    QInputDialog,
    QMessageBox,
    QPlainTextEdit,
    QPushButton,
    QWidget,
)

from guardspace.gui.widgets import controls

Role = QMessageBox.ButtonRole


def present(dialog: QDialog) -> None:
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()


def ask_to_open(
    parent: QWidget,
    title: str,
    filters: str,
    chosen: Callable[[Path], object],
    near: Path | None = None,
) -> None:
    """It starts in the folder of the file `near`."""
    dialog = QFileDialog(
        parent, title, str(near.parent) if near else "", f"{filters};;All files (*)"
    )
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.fileSelected.connect(lambda name: chosen(Path(name)))
    present(dialog)


def ask_to_save(parent: QWidget, title: str, name: str, chosen: Callable[[Path], object]) -> None:
    """`name` is the suggestion, and its suffix is added to a name without one."""
    suffix = Path(name).suffix
    dialog = QFileDialog(
        parent, title, "", f"{suffix[1:].upper()} files (*{suffix});;All files (*)"
    )
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(name)
    dialog.fileSelected.connect(lambda name: chosen(Path(name)))
    present(dialog)


def ask_for_text(
    parent: QWidget,
    title: str,
    prompt: str,
    text: str,
    given: Callable[[str], object],
    long: bool = True,
) -> None:
    dialog = QInputDialog(parent)
    dialog.setOption(QInputDialog.InputDialogOption.UsePlainTextEditForTextInput, long)
    dialog.setWindowTitle(title)
    dialog.setLabelText(prompt)
    dialog.setTextValue(text)
    dialog.resize(520, dialog.sizeHint().height())
    dialog.textValueSelected.connect(given)
    present(dialog)


def show_number(parent: QWidget, title: str, digits: str) -> None:
    """An element too long for its place, to be read and copied."""
    dialog = QDialog(parent.window())
    dialog.setWindowTitle(title)
    page = QPlainTextEdit(digits, readOnly=True)
    page.setAccessibleName(title)
    copy = controls.button(
        "Copy", partial(QGuiApplication.clipboard().setText, digits), primary=True
    )
    close = controls.button("Close", dialog.reject)
    layout = controls.column(
        page, controls.row(f"{len(digits):,} digits", controls.STRETCH, copy, close)
    )
    layout.setContentsMargins(10, 10, 10, 10)
    dialog.setLayout(layout)
    dialog.resize(560, 320)
    present(dialog)


def ask(
    parent: QWidget, question: str, answers: Mapping[str, tuple[Role, Callable[[], object]]]
) -> None:
    """The first answer is the default, and Cancel is always there."""
    box = QMessageBox(QMessageBox.Icon.Question, "Guardspace", question, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    acts: dict[QAbstractButton, Callable[[], object]] = {
        box.addButton(name, role): act for name, (role, act) in answers.items()
    }
    box.setDefaultButton(cast(QPushButton, next(iter(acts))))
    box.setEscapeButton(box.addButton(QMessageBox.StandardButton.Cancel))
    box.finished.connect(partial(_answer, box, acts))
    present(box)


def _answer(
    box: QMessageBox, acts: Mapping[QAbstractButton, Callable[[], object]], result: int
) -> None:
    if act := acts.get(box.clickedButton()):
        act()


def file_name(title: str) -> str:
    """A suggestion for a file's name, without its suffix."""
    words = "".join(each if each.isalnum() else " " for each in title.lower()).split()
    return "-".join(words)[:60] or "scenario"
