"""The same checks from the other end: those of the reverse code (Proposition IV.2)."""

from guardspace.gui.views.encode import check

VIEW = check.VIEW
