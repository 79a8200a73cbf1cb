"""Exercises for hand work, each with its worked solution, and sheets of them."""
