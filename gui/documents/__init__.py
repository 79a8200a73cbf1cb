"""Scenarios and lessons as documents: opening, saving, autosave and prompts."""
