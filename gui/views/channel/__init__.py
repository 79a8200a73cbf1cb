"""The channel that erases."""
