"""Every lane on the same erasures."""
