"""Questions about what a decoder loses: now, and after one more erasure."""

from collections.abc import Sequence

import numpy as np

from guardspace.engine.decoding import narration
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor, Marks
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.posed import Posed, Verdict, Way
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.wording import counted, listed

_MOST_STEPS = 12  # that a solution lists


def _decoder(scenario: Scenario) -> str:
    if scenario.method.scheme.is_rival:
        return f"the {scenario.block_code} MDS block code"
    return f"the decoder “{scenario.method.title}”"


def _rules(scenario: Scenario) -> str:
    """The numbers that one needs to follow the decoder by hand."""
    code = scenario.code
    if scenario.method.scheme.is_rival:
        return "The brown lines separate the blocks of this code."
    limit = f" The window size j must be at most {scenario.largest}."
    return (
        f"Each block gives {counted(code.n - code.k, 'check')}. A guard space is ν = "
        f"{counted(code.memory, 'known block')}.{'' if scenario.method.is_optimal else limit}"
    )


def _method(scenario: Scenario) -> str:
    """How to find by hand what the decoder loses."""
    if scenario.method.scheme.is_rival:
        most = scenario.block_code.N - scenario.block_code.K
        return (
            f"Count the erasures in each block. If a block has at most {most} erasures, they are "
            f"all recovered. If a block has more than {most} erasures, they are all lost."
        )
    return scenario.method.rule


def _missing_guard(trace: Trace, position: int) -> str:
    """A sentence for a lost symbol that has no guard space before its block; otherwise nothing."""
    if trace.method.is_optimal or trace.method.scheme.is_rival or position not in trace.lost:
        return ""
    block, lost = position // trace.code.n, trace.lost // trace.code.n
    near = lost[(lost < block) & (lost >= block - trace.code.memory)]
    if not len(near):
        return ""
    return (
        f"This symbol is in block {block}. There is no guard space before this block, because "
        f"block {near[-1]} contains a lost erasure. "
    )


class Unrecovered(Posed):
    name, title, way = "unrecovered", "Which erasures stay lost?", Way.SYMBOLS
    follows_the_decoder = True

    def prepare(self) -> None:
        self.require_erasures()
        self.require_clickable()
        self.start, lost = Cursor(), frozenset(self.trace.lost.tolist())
        self.right_answer = Answer(lost, is_none=not lost)
        self.none = "All are recovered"
        self.usual_prompt = (
            f"Click every erasure that {_decoder(self.scenario)} cannot recover. "
            f"{_rules(self.scenario)}"
        )
        self.usual_hint = _method(self.scenario)

    def marks(self, answer: Answer) -> Marks:
        is_block_code = self.scenario.method.scheme.is_rival
        return Marks(answer.symbols, len(self.scenario.pattern), has_boundaries=is_block_code)

    def judge(self, answer: Answer) -> Verdict:
        trace, chosen = self.trace, frozenset() if answer.is_none else answer.symbols
        if not (chosen or answer.is_none):
            raise GuardspaceError(
                f"no symbol is chosen yet. Click the lost erasures, or press “{self.none}”."
            )
        if received := frozenset(each for each in chosen if not trace.was_erased[each]):
            reason = f"Symbol {min(received)} was received, so it cannot be lost."
            return Verdict(False, reason, self.marked(answer, wrong=received))
        marks = self.marks(answer._replace(symbols=chosen))
        if not (mistakes := chosen ^ self.right_answer.symbols):
            erasures = counted(len(trace.erased), "erasure")
            reason = f"The decoder loses {len(trace.lost) or 'none'} of the {erasures}."
            return Verdict(True, reason, self.decoded(self.scenario, len(trace.steps), marks))
        position = min(mistakes, key=lambda each: (trace.settled[each], each))
        step = trace.steps[int(trace.settled[position])]
        fate = "is recovered" if position in chosen else "is lost, but you did not choose it"
        marks = marks._replace(wrong=frozenset([position]))
        picture = self.decoded(self.scenario, step.index + 1, marks, "window")
        why = f"{_missing_guard(trace, position)}{narration.sentence(trace, step)}"
        return Verdict(False, f"Symbol {position} {fate}. {why}", picture)

    def worked(self) -> Sequence[Part]:
        trace = self.trace
        steps = trace.steps[:_MOST_STEPS]
        parts = [f"Step {each.index + 1}. {narration.sentence(trace, each)}" for each in steps]
        return [
            *parts,
            *["The decoder's later steps are not listed here."] * (len(trace.steps) > len(steps)),
        ]

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        """If one is found, a pattern on which the decoder both recovers and loses symbols."""

        def is_wanted(scenario: Scenario) -> bool:
            trace = scenario.decode()
            return len(trace.lost) > 0 and len(trace.recovered) > 0

        return Question(cls.name), setting.with_bursts(like, stream, is_wanted)


class Breaking(Posed):
    """Each received symbol is right whose erasure loses another symbol, which is now recovered."""

    name, title, way = "breaking", "Which one more erasure does harm?", Way.SYMBOLS
    follows_the_decoder = True

    def prepare(self) -> None:
        self.require_erasures()
        self.require_clickable()
        self.start = Cursor()
        received = np.flatnonzero(~self.scenario.pattern.erased).tolist()
        self._harmful = [each for each in received if self._harm(each)[2]]
        self.right_answer = Answer(frozenset(self._harmful[:1]), is_none=not self._harmful)
        self.none = "There is no such symbol"
        self.usual_prompt = (
            "Click one received symbol to erase it. Your goal is to make "
            f"{_decoder(self.scenario)} lose an erasure that it can recover now. "
            f"{_rules(self.scenario)}"
        )
        self.usual_hint = (
            "Look for a block that already has as many erasures as the code can recover."
            if self.scenario.method.scheme.is_rival
            else (
                "Look for a guard space with no other known block next to it. One erasure destroys "
                "such a guard space. Or look for a window of the largest allowed size with as many "
                "erasures as checks. This window has no spare check for one more erasure."
            )
        )

    def _harm(self, position: int) -> tuple[Scenario, Trace, list[int]]:
        """With this symbol erased too: the scenario, its decoding, and what that newly loses."""
        pattern = self.scenario.pattern.painted(position, position + 1, erase=True)
        trace = (scenario := self.scenario.with_pattern(pattern)).decode(progress=self.progress)
        return scenario, trace, np.intersect1d(trace.lost, self.trace.recovered).tolist()

    def marks(self, answer: Answer) -> Marks:
        is_block_code = self.scenario.method.scheme.is_rival
        return Marks(answer.symbols, 1, erases=True, has_boundaries=is_block_code)

    def judge(self, answer: Answer) -> Verdict:
        if answer.is_none:
            reason = (
                "There is such a symbol. Try the symbols close to the erasures."
                if self._harmful
                else (
                    "If any one symbol is erased, the decoder still recovers every erasure that "
                    "it recovered before."
                )
            )
            return Verdict(not self._harmful, reason, self.picture(Answer()))
        if not answer.symbols or self.trace.was_erased[position := min(answer.symbols)]:
            raise GuardspaceError("click one symbol that was received, to erase it.")
        scenario, trace, lost = self._harm(position)
        marks = self.marks(answer)._replace(erases=False)
        if not lost:
            reason = (
                f"If symbol {position} is erased, the decoder still recovers every erasure that "
                "it recovered before."
            )
            marks = marks._replace(wrong=answer.symbols)
            return Verdict(False, reason, self.decoded(scenario, len(trace.steps), marks))
        step = trace.steps[int(trace.settled[lost[0]])]
        reason = (
            f"If symbol {position} is erased, the decoder loses "
            f"{counted(len(lost), 'other symbol')} that it could recover before. "
            f"{narration.sentence(trace, step)}"
        )
        return Verdict(True, reason, self.decoded(scenario, len(trace.steps), marks))

    def worked(self) -> Sequence[Part]:
        found = f"Each of these symbols is a correct answer: {listed(self._harmful)}."
        return [found] * (len(self._harmful) > 1)

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        """If one is found, a pattern that the decoder recovers whole."""

        def is_wanted(scenario: Scenario) -> bool:
            trace = scenario.decode()
            return len(trace.lost) == 0 and len(trace.recovered) > like.code.L

        return Question(cls.name), setting.with_bursts(like, stream, is_wanted)
