"""The code: its matrices, minors, distances and constructions."""
