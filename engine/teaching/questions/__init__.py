"""Questions that the program checks, on the strip and on paper. Each kind has a file."""
