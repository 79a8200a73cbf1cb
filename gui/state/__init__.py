"""What the window is showing: the session, its cursor's moves, undo, and slow results."""
