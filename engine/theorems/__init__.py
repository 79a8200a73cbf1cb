"""The paper's statements about decoding, each under its number, in plain Python."""
