"""The arithmetic behind an encoding or a step, written out as on a blackboard."""
