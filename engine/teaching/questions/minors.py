"""“Is this minor zero?”"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Bools, Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.sliding import sliding_parity_check
from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trials import Trial, counted_only, trial_of
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import Matrices, Part
from guardspace.engine.teaching.questions.posed import Picture, Posed, Verdict, Way
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.teaching.workings.determinants import products_of
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.theorems.windows import crowding
from guardspace.engine.wording import counted, listed, subscript

_MOST_ROWS = 4
_MOST_COLUMNS = 20


def _window(code: Code) -> int:
    """The j whose sliding matrix has three rows, or as near to that as fits a page."""
    return max(min(3 // (code.n - code.k), _MOST_COLUMNS // code.n) - 1, int(code.n - code.k == 2))


def suits(code: Code) -> bool:
    rows = (_window(code) + 1) * (code.n - code.k)
    fits = (_window(code) + 1) * code.n <= _MOST_COLUMNS
    return 2 <= rows <= _MOST_ROWS and fits


def _late_blocks(code: Code, chosen: Bools) -> int | None:
    """The least s for which the last s blocks give more columns than they meet rows."""
    return crowding(chosen.reshape(-1, code.n).sum(axis=1)[::-1].tolist(), code.n - code.k)


def _chosen(code: Code, entries: Elements, stream: Stream) -> Bools:
    """A minor that is zero half the time: by its numbers if one is, and else by its shape."""
    rows, columns = entries.shape
    wants_zero = stream.below(2) == 0
    drawn = [setting.scattered(columns, rows, stream) for _ in range(40)]

    def merit(chosen: Bools) -> tuple[bool, bool]:
        is_zero = linear.determinant(code.field, entries[:, chosen]) == 0
        return is_zero == wants_zero, _late_blocks(code, chosen) is None

    return max(drawn, key=merit)


def _expansion(scribe: Scribe, square: Elements) -> str:
    """Leibniz's formula, without the products that hold a zero."""
    terms = [each.spelled(scribe) for each in products_of(square)]
    value = scribe.element(linear.determinant(scribe.field, square))
    if not terms:
        return f"Every product in the determinant contains a 0, so $det A = {value}$."
    products = " ".join(terms).removeprefix("+ ")
    return (
        f"$det A = {products} {scribe.equals} {value}$. This sum omits the products that have a "
        "factor 0."
    )


def _worked(scribe: Scribe, square: Elements) -> list[Part]:
    return [Matrices([setting.numbers("A =", scribe, square)]), _expansion(scribe, square)]


def _band(code: Code, j: int) -> Elements:
    """A sliding matrix that has 1 wherever some code with this n, k and ν has a nonzero entry."""
    times = np.arange(j + 1)
    lags = np.subtract.outer(times.repeat(code.n - code.k), times.repeat(code.n))
    return ((lags >= 0) & (lags <= code.memory)).astype(np.int64)


def _meaning(code: Code, j: int, chosen: Bools, value: int) -> str:
    if value:
        return (
            "The minor is nonzero. So if the window follows a guard space, it recovers all the "
            "erasures at these positions."
        )
    later = "Later checks may still recover these erasures."
    trivial = f"Such a trivially zero minor says nothing about the code. {later}"
    if late := _late_blocks(code, chosen):
        columns = int(chosen[-late * code.n :].sum())
        rows = counted(late * (code.n - code.k), "row")
        return (
            f"This minor is zero for every code of this size, because its last {columns} columns "
            f"have nonzero entries in at most {rows}. {trivial}"
        )
    if not products_of(_band(code, j)[:, chosen]):  # Beyond L, a column can end too early.
        return (
            "This minor is zero for every code with the same $n$, $k$ and $ν$, because some of its "
            f"columns have nonzero entries in too few rows. {trivial}"
        )
    verdict = " So the code is not MDP (Theorem II.3)." if j <= code.L else ""
    return f"The minor is zero, but it is not trivially zero.{verdict} {later}"


def exercise(code: Code, stream: Stream) -> Exercise:
    scribe, j = setting.scribe_of(code.field), _window(code)
    entries = sliding_parity_check(code, j).entries
    chosen = _chosen(code, entries, stream)
    square = entries[:, chosen]
    value = linear.determinant(code.field, square)
    matrix = setting.numbers(f"ℋ{subscript(j)} =", scribe, entries, code.n)
    return Exercise(
        question=(
            f"Let $A$ be columns {listed(np.flatnonzero(chosen) + 1)} of this sliding parity-check "
            "matrix. Is the minor $det A$ zero? Give its value. It decides whether this window "
            "alone solves all erasures in those places."
        ),
        given=[Matrices([matrix._replace(is_numbered=True)])],
        symbols=(),
        blanks=[Blank("det A", (value,), scribe)],
        solution=[*_worked(scribe, square), _meaning(code, j, chosen, value)],
        asked=Question(Minor.name, 0, j),
        scenario=setting.sent_through(code, chosen, stream),
    )


class Minor(Posed):
    """It asks for the determinant of the decoder's next small square system.

    If the author gives `block` and `j`, it asks about that forward window instead.
    """

    name, title, way, layers = "minor", "Is this minor zero?", Way.BOXES, ("window", "checks")
    calculates = True

    def _windows(self) -> Iterator[tuple[int, Trial]]:
        """Windows to ask about, each with the number of steps that come before it."""
        if blocks := self.blocks_asked():
            yield self.start.done, Trial(Kind.FORWARD, blocks.start, self.question.j or 0)
            return
        steps = [each for each in self.trace.steps[self.start.done :] if each.kind in SLIDING]
        for step in sorted(steps, key=lambda each: each.erasures == 1):  # 1 × 1 is a last resort.
            yield step.index, trial_of(step, step.j)

    def prepare(self) -> None:
        self.use_own_code()
        self.require_hand_work()
        self.require_erasures()
        for done, trial in self._windows():
            step = counted_only(self.trace, min(done, len(self.trace.steps)), trial)
            if step.erasures == self.trace.checks_in(step) <= _MOST_ROWS:
                break
        else:
            raise GuardspaceError(
                "this question needs a window with equally many erasures and checks, and at most "
                f"{_MOST_ROWS} of each. No step from here on has such a window. Go back to an "
                "earlier step, or change the erasures."
            )
        self.start, self._trial = Cursor(done=done), trial
        self.come_close(step.blocks)
        self._square = system_of(self.trace, step).a
        self._value = linear.determinant(self.code.field, self._square)
        size = len(self._square)
        self.usual_prompt = (
            "In the window's checks, each erased symbol is multiplied by a coefficient. These "
            f"coefficients form a {size} × {size} matrix A. What is the determinant of A, "
            f"{self.scribe.setting}?"
        )
        rows = (", ".join(map(self.scribe.element, row)) for row in self._square.tolist())
        self.usual_hint = (
            "A has one row for each check, and one column for each erasure. If a check does not "
            "involve an erasure, the check's row has a 0 in that erasure's column. "
            f"The rows of A are ({'), ('.join(rows)})."
        )
        self.boxes = ["det A"]
        self.right_answer = Answer(typed=(self.scribe.element(self._value),))

    def picture(self, answer: Answer) -> Picture:
        return super().picture(answer._replace(window=self._trial))

    def judge(self, answer: Answer) -> Verdict:
        (own,), field = self.elements(answer), self.code.field
        spelled = self.scribe.element(own)
        if own == self._value:
            meaning = (
                "nonzero, so the window's checks determine all the erased symbols."
                if own
                else "zero, so the window's checks cannot determine all the erased symbols."
            )
            scenario, cursor = self.picture(answer)
            shown = Picture(scenario, replace(cursor, is_hiding=False))
            return Verdict(True, f"The minor det A equals {spelled}. It is {meaning}", shown)
        products = products_of(self._square)
        if own == field.negate(self._value):
            negative = f" {spelled} ≡ −{self._value}" if field.degree == 1 else ""
            why = (
                f"Your answer{negative} has the wrong sign. Swapping two rows or two columns "
                "changes the sign, so keep them in the same order as on screen."
            )
        elif products:
            example = products[0].spelled(self.scribe).removeprefix("+ ")
            why = (
                "Take one entry from each row and each column of A, and multiply these entries. "
                f"In this way you can make {counted(len(products), 'nonzero product')}, such as "
                f"{example}. Give each product its sign, and add the products "
                f"{self.scribe.setting}."
            )
        else:
            why = (
                "Each product in the determinant uses one entry from each row and each column of "
                "A. Can you find a product that contains no 0?"
            )
        blocks = self._trial.window(self.code.memory)
        picture = self.marked(answer, blocks=blocks, caption=f"det A ≠ {spelled}")
        return Verdict(False, f"The determinant is not {spelled}. {why}", picture)

    def worked(self) -> Sequence[Part]:
        return _worked(self.scribe, self._square)

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        drawn = exercise(like.code, stream)
        return drawn.asked, drawn.scenario
