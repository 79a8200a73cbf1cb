"""The strip: its cells, windows, passes and lanes, and the widget that zooms them."""
