"""“Recover these values.”"""

from collections.abc import Iterator, Sequence

import numpy as np

from guardspace.engine.codes.code import Code
from guardspace.engine.decoding.steps import State, Step
from guardspace.engine.decoding.system import check_name, system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor, Marks
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import QUAD, Formula, Matrices, Part
from guardspace.engine.teaching.questions.posed import Posed, Verdict, Way, written
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.teaching.workings.elimination import MOST_UNKNOWNS, Working, can_be_worked
from guardspace.engine.teaching.workings.encoding import check_on
from guardspace.engine.teaching.workings.sums import Scribe, plain, unknown_name
from guardspace.engine.wording import listed

_UNKNOWNS = 3
_REACH = 12  # blocks, within which the steps of one question lie
_MOST_ASKED = 4  # on the strip, unless a single step recovers more


def _merit(trace: Trace) -> int:
    """How good an exercise is: best if it needs two equations at once, 0 if a symbol is lost."""
    if len(trace.lost):
        return 0
    return 1 + any(step.recovered > 1 for step in trace.steps)


def _scenario(code: Code, stream: Stream) -> Scenario:
    blocks = max(len(code.generator) + 3, 6 if code.n < 4 else 3)
    best = 0, setting.sent_through(code, np.zeros(0, dtype=np.bool_), stream)
    for attempt in range(setting.TRIES):
        count = max(_UNKNOWNS - 3 * attempt // setting.TRIES, 1)  # A weak code gets fewer.
        erased = np.zeros((blocks, code.n), dtype=np.bool_)
        first = stream.below(blocks - 2)
        erased[first : first + 3] = setting.scattered(3 * code.n, count, stream).reshape(3, -1)
        scenario = setting.sent_through(code, erased, stream)
        best = max(best, (_merit(scenario.decode()), scenario), key=lambda each: each[0])
        if best[0] == 2 or (best[0] and attempt > 20):
            break
    return best[1]


def _worked(trace: Trace, step: Step, scribe: Scribe) -> Iterator[Part]:
    system = system_of(trace, step)
    working = Working(system, scribe)
    rows = [row for row in working.rows if system.a[row].any()]
    checks = f"{'checks' if len(rows) > 1 else 'check'} {listed(map(system.check_name, rows))}"
    yield f"Write out {checks}, and move the known terms to the right-hand side:"
    for row in rows:
        yield f"${plain(working.check(row))}${QUAD}gives{QUAD}${plain(working.moved(row))}$"
    if len(rows) > 1 and working.operations:
        yield "Write these equations as a matrix, and solve them by row operations:"
        stages = [
            ("", working.augmented),
            *((f"{each.formula}:", each.matrix) for each in working.operations),
        ]
        yield Matrices(
            [setting.numbers(name, scribe, each, len(working.names)) for name, each in stages]
        )
    elif (inverse := scribe.field.inverse(system.a[rows[0]].max())) != 1:
        yield (
            f"To remove the coefficient ${scribe.element(scribe.field.inverse(inverse))}$, "
            f"multiply both sides by its inverse, which is ${scribe.element(inverse)}$."
        )
    found = zip(system.unknowns[system.determined], system.x[system.determined], strict=True)
    yield Formula(
        f",{QUAD}".join(f"{unknown_name(p)} = {scribe.element(value)}" for p, value in found)
    )


def exercise(code: Code, stream: Stream) -> Exercise:
    scenario, scribe = _scenario(code, stream), setting.scribe_of(code.field)
    trace = scenario.decode()
    blanks = [Blank(unknown_name(p), (int(trace.symbols[p]),), scribe) for p in trace.erased]
    names = ", ".join(blank.name for blank in blanks)
    return Exercise(
        question=f"Use the parity checks to recover ${names}$.",
        given=(),
        symbols=setting.received(scenario, with_names=True),
        blanks=blanks,
        solution=[
            part for step in trace.steps if step.recovered for part in _worked(trace, step, scribe)
        ],
        asked=Question(Recover.name),
        scenario=scenario,
        room=55,
    )


class Recover(Posed):
    """It asks for what the decoder's next few steps recover."""

    name, title, way, layers = "recover", "Recover these values", Way.BOXES, ("checks",)
    calculates = True

    def prepare(self) -> None:
        self.use_own_code()
        self.require_hand_work()
        self.require_erasures()
        trace, self.start = self.trace, Cursor(done=self.start.done)
        self._steps: list[Step] = []
        for step in (each for each in trace.steps[self.start.done :] if each.recovered):
            total = step.recovered + sum(each.recovered for each in self._steps)
            is_far = self._steps and abs(step.blocks.start - self._steps[0].blocks.start) > _REACH
            if not can_be_worked(step) or is_far or (self._steps and total > _MOST_ASKED):
                break
            self._steps.append(step)
        if not self._steps:
            raise GuardspaceError(
                "this question needs a step that recovers symbols by solving for at most "
                f"{MOST_UNKNOWNS} unknowns, but no such step comes next. Go back to an earlier "
                "step, or change the erasures."
            )
        self._positions = sorted(int(p) for s in self._steps for p in trace.recovered_by(s))
        first = min(each.blocks.start for each in self._steps)
        self.come_close(range(first, max(each.blocks.stop for each in self._steps)))
        self.boxes = list(map(unknown_name, self._positions))
        values = trace.symbols[self._positions].tolist()
        self.right_answer = Answer(typed=tuple(map(self.scribe.element, values)))
        self.usual_prompt = (
            f"Use the parity checks under the strip to find {listed(self.boxes)}. "
            "The number after x is the symbol's position, counted from 0."
        )
        system = system_of(trace, self._steps[0])
        working = Working(system, self.scribe)
        row = next(row for row in working.rows if system.a[row].any())
        self.usual_hint = (
            "Each check is shown as a row of coefficients. Multiply each coefficient by the symbol "
            "above it. The products must add up to 0. "
            f"Check {system.check_name(row)} gives {plain(working.check(row))}."
        )

    def marks(self, answer: Answer) -> Marks:
        return Marks(written=written(self._positions, answer))

    def _failed_check(self, values: Sequence[int]) -> tuple[range, str, str] | None:
        """The first check that these values break: its blocks, its name and its sum."""
        code, word = self.code, self.scenario.sent.copy()
        word[self._positions] = values
        is_open = self.trace.states(self.start.done) >= State.LOST
        is_open[self._positions] = False
        per_block = code.n - code.k
        for number in range((self.trace.block_count + code.memory) * per_block):
            time, row = divmod(number, per_block)
            others = check_on(code, is_open.astype(word.dtype), time, row)
            terms = check_on(code, word, time, row)
            if self.scribe.total(terms) and not any(t.factor and t.value for t in others):
                blocks = range(time - code.memory, time + 1)
                return blocks, check_name(number, per_block), plain(self.scribe.evaluated(terms))
        return None

    def judge(self, answer: Answer) -> Verdict:
        values = self.elements(answer)
        pairs = zip(self._positions, values, strict=True)
        wrong = frozenset(p for p, value in pairs if value != self.trace.symbols[p])
        if not wrong:
            named = zip(self.boxes, self.right_answer.typed, strict=True)
            found = ", ".join(f"{name} = {value}" for name, value in named)
            done = self._steps[-1].index + 1
            picture = self.decoded(self.scenario, done, Marks(), "checks")
            return Verdict(True, f"The checks give {found}.", picture)
        if failed := self._failed_check(values):
            blocks, name, total = failed
            reason = f"With your values, check {name} gives {total}, but every check must give 0."
            caption = f"check {name} does not give 0"
            picture = self.marked(answer, wrong=wrong, blocks=blocks, caption=caption)
        else:
            reason = f"With your value of {unknown_name(min(wrong))}, the checks have no solution."
            picture = self.marked(answer, wrong=wrong)
        return Verdict(False, reason, picture)

    def worked(self) -> Sequence[Part]:
        return [part for step in self._steps for part in _worked(self.trace, step, self.scribe)]

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        drawn = exercise(like.code, stream)
        return drawn.asked, drawn.scenario
