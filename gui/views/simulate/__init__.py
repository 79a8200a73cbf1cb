"""Φ over many sequences."""
