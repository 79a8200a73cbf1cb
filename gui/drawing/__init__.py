"""Canvases, charts, typesetting and shapes. Nothing here knows of codes."""
