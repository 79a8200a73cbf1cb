"""The bands and overlays of the strip, one a file. `stacks.py` says which each view has."""
