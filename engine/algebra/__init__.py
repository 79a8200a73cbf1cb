"""Finite fields, and matrices and polynomials over them. `notation/` reads and writes them."""
