"""“Why can no decoder recover this?”"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from guardspace.engine import limits
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import strategies
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lost import second_codeword
from guardspace.engine.teaching.cursor import Cursor, Marks
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.posed import Picture, Posed, Verdict, Way
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.theorems.ceilings import most_recoverable
from guardspace.engine.wording import capitalised, counted, span


def _rivals(scenario: Scenario) -> Iterator[Part]:
    code, lost = scenario.code, scenario.decode().lost
    other = second_codeword(scenario, int(lost[0]), Progress())
    if other is not None and setting.is_for_hand(code.field):
        yield (
            "For example, the two rows below are different codewords, and both agree with every "
            "received symbol."
        )
        scribe = setting.scribe_of(code.field)
        for label, word in (("first", scenario.sent), ("second", other)):
            yield from setting.symbol_tables(
                code.n, list(map(scribe.element, word.tolist())), label
            )


def _checks_on(code: Code, blocks: int) -> int:
    """How many parity checks overlap so many consecutive blocks."""
    return sum(blocks + degree for degree in code.band.degrees.tolist())


def _counting(code: Code, blocks: range, erasures: int) -> str:
    """The count of the checks that overlap these blocks, and what follows for their erasures."""
    length, checks = len(blocks), _checks_on(code, len(blocks))
    sums = " + ".join(f"({length} + {degree})" for degree in code.band.degrees.tolist())
    sums = sums.strip("()") if code.n - code.k == 1 else sums
    is_the_theorems = checks == most_recoverable(length, code.n - code.k, code.memory)
    conclusion = (
        f"a system of {counted(checks, 'linear equation')} cannot determine {erasures} unknowns"
        f"{' (as in the proof of Theorem VII.1)' if is_the_theorems else ''}"
        if erasures > checks
        else (
            "there are at least as many checks as erasures, so counting does not show that "
            "recovery is impossible"
        )
    )
    where = span("block", blocks.start, blocks.stop)
    return (
        "Let $d$ be the highest power of $z$ in a row of $H(z)$. This row gives "
        f"{counted(length, 'check')} ending in {where}. It also gives $d$ checks that end later, "
        f"but still overlap {where}. So the number of checks is ${sums} = {checks}$. No other "
        f"check involves these erasures. {capitalised(conclusion)}."
    )


def exercise(code: Code, stream: Stream) -> Exercise:
    blocks = code.degree // code.k + 1 + stream.below(3)
    checks = _checks_on(code, blocks)
    erasures = checks + 1 + stream.below(min(blocks * code.n - checks, 2))
    burst = setting.scattered(blocks * code.n, erasures, stream).reshape(blocks, code.n)
    first = 1 + stream.below(2)
    scenario = setting.sent_through(code, np.pad(burst, ((first, 1), (0, 0))), stream)
    scenario = replace(scenario, strategy=strategies.CEILING.name)
    where = span("block", first, first + blocks)
    return Exercise(
        question=(
            f"Why can no decoder recover all the erasures here? Count them, and count the parity "
            f"checks that overlap {where}. A row of $H(z)$ of degree $d$ gives a check on "
            "$d + 1$ blocks, which slides along one block at a time, also over the zeros at the "
            "ends."
        ),
        given=(),
        symbols=setting.received(scenario),
        blanks=[Blank("Erasures", (erasures,)), Blank("Checks", (checks,))],
        solution=[_counting(code, range(first, first + blocks), erasures), *_rivals(scenario)],
        asked=Question(Lost.name, first, blocks - 1),
        scenario=scenario,
        room=20,
    )


class Lost(Posed):
    """By default it is about the blocks in which the erasures most outnumber the checks."""

    name, title, way = "lost", "Count erasures and checks", Way.BOXES

    def prepare(self) -> None:
        self.require_erasures()
        code, self.start = self.code, Cursor()
        self.scenario = replace(self.scenario, strategy=strategies.CEILING.name)
        counts = self.scenario.pattern.erased.reshape(-1, code.n).sum(axis=1)
        excess, ends = np.r_[0, np.cumsum(counts - (code.n - code.k))], np.flatnonzero(counts)
        stretches = (range(a, b + 1) for a in ends.tolist() for b in ends.tolist() if a <= b)
        worst = max(stretches, key=lambda each: (excess[each.stop] - excess[each.start], len(each)))
        self._blocks = blocks = self.blocks_asked() or worst
        self._where = where = span("block", blocks.start, blocks.stop)
        self._counts = int(counts[blocks].sum()), _checks_on(code, len(blocks))
        self.usual_prompt = (
            f"How many erasures are in {where}? How many parity checks overlap {where}? Also "
            "count the checks that lie only partly in these blocks."
        )
        self.usual_hint = (
            "Let d be the highest power of z in a row of H(z). For each block, this row gives one "
            "check, which covers that block and the d blocks before it. The first check that you "
            f"must count ends at block {blocks.start}. The last check that you must count begins "
            f"at block {blocks.stop - 1}."
        )
        self.boxes = ["erasures", "checks"]
        self.right_answer = Answer(typed=tuple(map(str, self._counts)))

    def marks(self, answer: Answer) -> Marks:
        return Marks(blocks=self._blocks, caption=self._where)

    def judge(self, answer: Answer) -> Verdict:
        own = []
        for name, text in self.texts(answer):
            if not (text.isascii() and text.isdigit()):
                raise GuardspaceError(f"{name}: type a whole number, not {quoted(text)}.")
            own.append(limits.whole_number(text))
        (erasures, checks), blocks = self._counts, self._blocks
        if own == [erasures, checks]:
            caption = f"{counted(erasures, 'erasure')}, {counted(checks, 'check')}"
            marks = Marks(blocks=blocks, caption=caption)
            picture = Picture(self.scenario, Cursor(marks=marks, switches={"checks": True}))
            return Verdict(True, f"There are {caption.replace(',', ' and', 1)}.", picture)
        if own[0] != erasures:
            reason = f"The number of erasures is not {own[0]}. Count each ∗ above the brace."
            return Verdict(False, reason, self.picture(answer))
        reason = (
            f"Your number of erasures is correct, but you have counted too "
            f"{'few' if own[1] < checks else 'many'} checks. The checks are now drawn as rows "
            "under the strip. Count every row that lies at least partly under the marked blocks."
        )
        scenario, cursor = self.picture(answer)
        return Verdict(False, reason, Picture(scenario, replace(cursor, switches={"checks": True})))

    def worked(self) -> Sequence[Part]:
        return [_counting(self.code, self._blocks, self._counts[0])]

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        drawn = exercise(like.code, stream)
        return drawn.asked, drawn.scenario
