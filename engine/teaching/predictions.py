"""Predicting the next step, and fresh exercises to do it on."""

from dataclasses import dataclass
from itertools import count

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.attempts import SLIDING, attempts
from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.separation import rough_weather
from guardspace.engine.wording import counted

_TRIES = 600
_RESTART_TRIES = 60


@dataclass(frozen=True)
class Prediction:
    """A student's guess at the next step: its move, whether it solves, and its j."""

    kind: Kind
    solves: bool = False
    j: int = 0


@dataclass(frozen=True)
class Marking:
    right: bool
    text: str

    @property
    def verdict(self) -> str:
        return f"{'✓ Right.' if self.right else '✗'} {self.text}".strip()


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
        reason = f"j = {step.j} is the first size that works."
        if tried:
            reason = f"j = {guess.j} fails ({tried.counts}: {tried.reason}); it takes j = {step.j}."
        return Marking(False, f"Right move, but {reason} {why}")
    return Marking(True, why)


def _pattern(code: Code, seed: int, progress: Progress) -> Pattern:
    """A short pattern that calls for more than going forward, if the code allows that."""
    stream, margin = Stream(seed, "exercise"), f"{max(code.memory, 1) * code.n}v"
    for attempt in count():
        progress.check()
        core = rough_weather(code, stream)
        if core.any() and 2 <= len(core) / (code.L + 1) <= 4:
            pattern = Pattern.parse(f"{margin} {Pattern(core.ravel()).text} {margin}")
            steps = Scenario(code, pattern).decode(progress=progress).steps
            is_varied = len({step.kind for step in steps if step.recovered}) > 1
            if (5 <= len(steps) <= 9 and is_varied) or attempt > _TRIES:
                break
    return pattern


def exercise(seed: int, code: Code | None = None, progress: Progress | None = None) -> Scenario:
    """A pattern to predict the steps of. All (2,1,2) codes get the same one from a seed."""
    usual = Code.from_parity_check("GF(13)", [["2 + z + z^2", "2 + 12z + z^2"]])
    code = code or usual
    is_usual = (code.n, code.k, code.degree) == (usual.n, usual.k, usual.degree)
    pattern = _pattern(usual if is_usual else code, seed, progress or Progress())
    notes = (
        f"This code has ν = {code.memory} and L = {code.L}, and each block of {code.n} symbols "
        f"gives {counted(code.n - code.k, 'check')}."
    )
    return Scenario(code, pattern, seed=seed, title=f"Exercise {seed}", notes=notes)


def with_restart(seed: int, code: Code, progress: Progress) -> Scenario:
    """The first exercise from this seed on in which a restart solves; few have one."""
    for number in range(seed, seed + _RESTART_TRIES):
        scenario = exercise(number, code, progress)
        steps = scenario.decode(progress=progress).steps
        if any(step.kind is Kind.RESTART and step.recovered for step in steps):
            break
    return scenario
