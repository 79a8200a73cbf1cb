"""Finite fields, matrices and polynomials, and how they are read and written."""
