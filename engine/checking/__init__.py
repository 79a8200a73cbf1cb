"""A second opinion: scripts that work our results out again with galois or Sage."""
