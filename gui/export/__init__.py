"""Figures for slides and papers. They are drawn by the same code as the window."""
