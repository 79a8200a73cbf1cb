"""Reading and writing mathematics: elements, polynomials and whole matrices."""
