"""Erasure patterns and the channels that make them."""
