"""The partial parity-check matrix (Definition VI.1), as a figure."""

from guardspace.gui.views.code.matrices import Matrices

VIEW = Matrices("partial")
