"""The steps of a decoding, and the system behind each."""
