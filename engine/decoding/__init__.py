"""Decoding a received sequence, and the trace of steps that tells how it went."""
