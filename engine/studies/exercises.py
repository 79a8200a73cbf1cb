"""Predicting the next step, and fresh exercises to do it on."""

from dataclasses import dataclass

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.attempts import SLIDING, attempts
from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.separation import rough_weather


@dataclass(frozen=True)
class Prediction:
    kind: Kind
    solves: bool = False
    j: int = 0


@dataclass(frozen=True)
class Marking:
    right: bool
    text: str


def mark(trace: Trace, step: Step, guess: Prediction) -> Marking:
    """Whether the guess was right, and why. Turning round is not asked about."""
    why = narration.sentence(trace, step)
    solved = step.outcome is Outcome.SOLVED
    if guess.kind is not step.kind:
        wanted = narration.KIND_NAMES[step.kind]
        given = narration.KIND_NAMES[guess.kind]
        return Marking(False, f"The next move is “{wanted}”, not “{given}”. {why}")
    if step.has_window and guess.solves != solved:
        return Marking(False, f"Right move, but it {'solves' if solved else 'fails'}. {why}")
    if solved and step.kind in SLIDING and guess.j != step.j:
        tried = next((each for each in attempts(trace, step) if each.j == guess.j), None)
        reason = f"j = {step.j} is tried first, and works."
        if tried:
            reason = f"j = {guess.j} fails ({tried.counts}: {tried.reason}); it takes j = {step.j}."
        return Marking(False, f"Right move, but {reason} {why}")
    return Marking(True, why)


def exercise(seed: int) -> Scenario:
    """A short pattern that calls for more than going forward, on a complete-MDP code."""
    code = Code.from_parity_check("GF(13)", [["2 + z + z^2", "2 + 12z + z^2"]])
    stream = Stream(seed, "exercise")
    notes = "This code has ν = 2 and L = 4, and each block of 2 symbols gives 1 check."
    while True:
        core = rough_weather(code, stream)
        if 10 <= len(core) <= 20:
            pattern = Pattern.parse(f"4v {Pattern(core.ravel()).text} 4v")
            scenario = Scenario(code, pattern, seed=seed, title=f"Exercise {seed}", notes=notes)
            steps = scenario.decode().steps
            if 5 <= len(steps) <= 9 and len({step.kind for step in steps if step.recovered}) > 1:
                return scenario
