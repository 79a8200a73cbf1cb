"""The window, its state and its background work."""
