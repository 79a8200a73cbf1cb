"""Drawing on a QPainter. The screen and every exported figure share it."""
