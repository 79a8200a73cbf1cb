"""“Which symbols does this check involve?”"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.system import check_name
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor, Marks
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.posed import Picture, Posed, Verdict, Way
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.teaching.workings.encoding import check_on
from guardspace.engine.teaching.workings.sums import plain
from guardspace.engine.wording import counted, span, subscript, superscript


class Check(Posed):
    """It is about the first row of H(z). Symbols with the coefficient 0 are not involved."""

    name, title, way = "check", "Which symbols are in a check?", Way.SYMBOLS
    calculates = True
    takes_a_block = True

    def prepare(self) -> None:
        self.use_own_code()
        self.require_hand_work()
        self.require_clickable()
        code, length = self.code, len(self.scenario.pattern)
        self.scenario = self.scenario.with_pattern(Pattern(np.zeros(length, dtype=np.bool_)))
        self.start = Cursor()
        self._time = time = (self.blocks_asked() or [length // code.n // 2])[0]
        self._name = check_name(time * (code.n - code.k), code.n - code.k)
        positions = np.flatnonzero(code.band.taps[0]) + (time - code.memory) * code.n
        self.right_answer = Answer(frozenset(positions[positions >= 0].tolist()))
        row = "" if code.n - code.k == 1 else " from the first row of H(z)"
        self.usual_prompt = (
            f"Check {self._name} is the parity check{row} that ends at block {time}. Click every "
            "symbol that has a nonzero coefficient in this check."
        )
        self.usual_hint = (
            f"In this check, the constant terms of H(z) multiply the symbols of block {time}. The "
            "coefficients of z multiply the symbols of the previous block. The coefficients of z² "
            f"multiply the symbols that are two blocks before block {time}, and so on."
        )

    def marks(self, answer: Answer) -> Marks:
        return Marks(answer.symbols, most_chosen=len(self.scenario.pattern))

    def judge(self, answer: Answer) -> Verdict:
        if not answer.symbols:
            raise GuardspaceError("no symbol is chosen yet. Click the symbols on the strip.")
        right, code = self.right_answer.symbols, self.code
        if answer.symbols == right:
            terms = check_on(code, self.scenario.sent, self._time, 0)
            total = plain(self.scribe.evaluated(terms))
            reason = f"With the values on the strip, check {self._name} gives {total}."
            scenario, cursor = self.picture(answer)
            return Verdict(
                True, reason, Picture(scenario, replace(cursor, switches={"checks": True}))
            )
        position = max(answer.symbols - right or right - answer.symbols)
        block, place = divmod(position, code.n)
        power = self._time - block
        term = (
            "constant term" if power == 0 else f"coefficient of z{superscript(power) * (power > 1)}"
        )
        if power < 0:
            why = f"The check ends at block {self._time}, and this symbol comes later."
        elif power > code.memory:
            why = (
                f"This symbol is {counted(power, 'block')} before block {self._time}, but a check "
                f"goes back only {counted(code.memory, 'block')}."
            )
        else:
            value = self.scribe.element(code.parity_check[power, 0, place])
            why = (
                f"The check multiplies this symbol by {value}, because {value} is the {term} in "
                f"entry {place + 1} of H(z)."
            )
        verdict = "is missing from your answer" if position in right else "is not in the check"
        picture = self.marked(answer, wrong=frozenset([position]))
        return Verdict(False, f"Symbol {position} {verdict}. {why}", picture)

    def worked(self) -> Sequence[Part]:
        blocks = span("block", max(self._time - self.code.memory, 0), self._time + 1)
        return [
            "The matrix $Hᵢ$ contains the coefficients of $zⁱ$ in $H(z)$. The check multiplies "
            f"block {self._time} by $H₀$, the previous block by $H₁$, and so on. $H(z)$ has "
            f"degree {self.code.memory}, so the check stops at "
            f"$H{subscript(self.code.memory)}$ and involves {blocks}."
        ]

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        code = like.code
        scenario = setting.sent_through(code, np.zeros((code.memory + 6) * code.n, bool), stream)
        return Question(cls.name, code.memory + stream.below(6)), scenario
