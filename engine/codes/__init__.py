"""Convolutional codes: their matrices, minors, distances and constructions."""
