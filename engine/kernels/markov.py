"""Running a two-state Markov chain."""

from guardspace.engine.arrays import Bools, Floats
from guardspace.engine.kernels.jit import kernel


@kernel(effort=lambda uniforms, *_: len(uniforms) / 2)
def run_chain(uniforms: Floats, start: float, enter: float, stay: float, bad: Bools) -> None:
    """One uniform number decides each state, so nearby probabilities give nearby paths."""
    chance = start
    for time in range(len(bad)):
        bad[time] = uniforms[time] < chance
        chance = stay if bad[time] else enter
