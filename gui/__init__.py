"""The window, its state and its background work."""

import os
import sys

# pyqtgraph draws with the Qt that this variable names, which the user may have set for another
# program. Without the variable it prefers PyQt6. Either would crash beside our PySide6 widgets.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"

if (_other := getattr(sys.modules.get("pyqtgraph.Qt"), "QT_LIB", "PySide6")) != "PySide6":
    raise ImportError(
        f"pyqtgraph is already running on {_other}, and Guardspace draws with PySide6. Restart "
        "Python or the notebook's kernel, and import guardspace.gui before pyqtgraph."
    )
