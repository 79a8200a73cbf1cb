"""A picture or a text, sent through the erasures."""
