"""The pages under Help: keys, terms, and about."""

import html
from collections.abc import Iterable, Iterator

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QMenu, QTextBrowser, QWidget

from guardspace.engine.files.library import version
from guardspace.gui import theme
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.term_label import glossary

_MOUSE = {
    "Click or drag on the symbols": "Erase or restore these symbols",
    "Wheel": "Zoom the strip or a matrix",
    "Drag above or below the symbols": "Move along the strip",
    "Double-click above or below the symbols": "Show the whole sequence",
    "Right-click": "Ask why a symbol was lost, or export a figure",
}
_CITATION = (
    "Virtudes Tomás, Joachim Rosenthal and Roxana Smarandache, “Decoding of Convolutional Codes "
    "over the Erasure Channel”, arXiv:1006.3156."
)


def _show(window: QWidget, title: str, body: str, height: int = 560) -> None:
    dialog = QDialog(window)
    page = QTextBrowser()
    page.setAccessibleName(title)
    dialog.setWindowTitle(title)
    page.setHtml(body)
    page.document().setDocumentMargin(14)
    dialog.setLayout(
        layout := controls.column(
            page, controls.row(controls.STRETCH, controls.button("Close", dialog.reject))
        )
    )
    layout.setContentsMargins(8, 8, 8, 8)
    dialog.resize(theme.current().px(600), min(theme.current().px(height), window.height()))
    dialogs.present(dialog)


def _table(heading: str, rows: Iterable[tuple[str, str]]) -> str:
    cells = "".join(
        f"<tr><td width='38%'><b>{html.escape(key)}</b></td><td>{html.escape(text)}</td></tr>"
        for key, text in rows
    )
    return f"<h3>{html.escape(heading)}</h3><table width='100%' cellpadding='3'>{cells}</table>"


def _keys_in(menu: QMenu) -> Iterator[tuple[str, str]]:
    # Not by `QAction.menu`, after which older PySide6 releases delete the submenu.
    for part in (menu, *menu.findChildren(QMenu)):
        for action in filter(QAction.shortcuts, part.actions()):
            key = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            yield key, action.iconText()


def show_keys(window: QWidget, menus: Iterable[QMenu]) -> None:
    tables = [
        _table(menu.title().replace("&", ""), keys)
        for menu in menus
        if (keys := list(_keys_in(menu)))
    ]
    _show(window, "Keys", _table("Mouse", _MOUSE.items()) + "".join(tables))


def show_terms(window: QWidget) -> None:
    _show(window, "Terms", _table("Terms", glossary().items()))


def show_about(window: QWidget) -> None:
    body = (
        f"<h2>Guardspace {version()}</h2><p>See how convolutional codes recover erasures.</p>"
        f"<p>The theory, the examples and the theorem numbers are from:</p><p>{_CITATION}</p>"
        "<p>The colours follow Okabe and Ito's palette. Guardspace is built on Qt for Python, "
        "pyqtgraph, galois, NumPy and Numba.</p>"
    )
    _show(window, "About Guardspace", body, 290)
