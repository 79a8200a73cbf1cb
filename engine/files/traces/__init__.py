"""Measured loss traces: one reader for each kind of structure."""
