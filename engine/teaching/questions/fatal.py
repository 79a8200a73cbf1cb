"""“Erase the fewest symbols that defeat this code.”"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes import fatal
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import strategies
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor, Marks
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.posed import Posed, Verdict, Way
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.wording import counted, listed

_MOST_ERASURES = 16
_MOST_EFFORT = 20_000_000  # for each number of erasures


class Fatal(Posed):
    """Every fatal pattern is right that has as few erasures as any that fits on the strip."""

    name, title, way = "fatal", "Defeat the code", Way.SYMBOLS
    calculates = True

    def _smallest(self) -> tuple[int, ...]:
        """A fatal pattern of the fewest erasures, in the middle of the strip."""
        code, length = self.code, len(self.scenario.pattern)
        with suppress(fatal.OutOfEffort):
            for weight in range(1, min(_MOST_ERASURES, length) + 1):
                found = fatal.search(code, range(weight, weight + 1), self.progress, _MOST_EFFORT)
                if fits := sorted((p for p in found if p[-1] < length), key=fatal.smallest_first):
                    shift = (length - fits[0][-1] - 1) // code.n // 2 * code.n
                    return tuple(position + shift for position in fits[0])
        raise GuardspaceError(
            f"the program found no fatal pattern of at most {_MOST_ERASURES} erasures on this "
            "strip. Choose a smaller code or a longer sequence."
        )

    def prepare(self) -> None:
        self.require_clickable()
        self.require_hand_work()
        clean = Pattern(np.zeros(len(self.scenario.pattern), dtype=np.bool_))
        self.scenario = replace(self.scenario.with_pattern(clean), strategy=strategies.CEILING.name)
        self.start, self.right_answer = Cursor(), Answer(frozenset(self._smallest()))
        self.usual_prompt = (
            "Click symbols to erase them. Choose the symbols so that no decoder of this code can "
            "recover them all. Use as few erasures as possible."
        )
        self.usual_hint = (
            "Find a nonzero codeword, and erase every position where this codeword is nonzero. No "
            "decoder can recover all these erasures. To find a codeword, first encode the message "
            "1, 0, 0, …. Its codeword consists of the coefficients in the first column of G(z). "
            "Then encode other short messages, and keep the codeword with the fewest nonzero "
            "symbols."
        )
        self.given = setting.polynomials("G", self.scribe, self.code.generator)

    def marks(self, answer: Answer) -> Marks:
        return Marks(answer.symbols, len(self.scenario.pattern), erases=True)

    def judge(self, answer: Answer) -> Verdict:
        if not answer.symbols:
            raise GuardspaceError(
                "nothing is erased yet. Click symbols on the strip to erase them."
            )
        erased = np.isin(np.arange(len(self.scenario.pattern)), list(answer.symbols))
        trace = (scenario := self.scenario.with_pattern(Pattern(erased))).decode()
        picture = self.decoded(
            scenario, len(trace.steps), self.marks(answer)._replace(erases=False)
        )
        erasures = counted(len(answer.symbols), "erasure")
        if not len(trace.lost):
            reason = (
                f"The optimal decoder, which uses all checks at once, recovers your {erasures}."
            )
            return Verdict(False, reason, picture)
        if len(answer.symbols) > len(self.right_answer.symbols):
            return Verdict(
                False,
                f"Your {erasures} defeat the code, but fewer erasures can also defeat it.",
                picture,
            )
        reason = (
            f"No decoder can recover this pattern of {erasures} completely. On this strip, every "
            "pattern with fewer erasures can be recovered."
        )
        return Verdict(True, reason, picture)

    def worked(self) -> Sequence[Part]:
        positions = sorted(self.right_answer.symbols)
        values = fatal.hidden_codeword(self.code, positions)
        assert values is not None, "the pattern is fatal"
        return [
            f"One answer is to erase symbols {listed(positions)}. There is a codeword with the "
            f"values {listed(map(self.scribe.element, values.tolist()))} at those positions and 0 "
            "everywhere else. Add this codeword to the codeword that was sent. The sum is "
            "another codeword, which differs from the sent codeword only at the erased positions. "
            "So no decoder can know which of the two was sent."
        ]

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        """The answer depends on the code alone, so this is another code of the same size."""
        code = like.code
        code = Code.random(code.field, code.n, code.k, code.degree, stream.below(10**6))
        clean = np.zeros(code.n * (2 * code.memory + 4), dtype=np.bool_)
        return Question(cls.name), setting.sent_through(code, clean, stream)
