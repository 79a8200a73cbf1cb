"""Questions that are answered by choosing one of several options."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from guardspace.engine.decoding import narration, strategies
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor, Marks
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.posed import Posed, Verdict, Way
from guardspace.engine.teaching.questions.question import CHOICE, Answer, Question
from guardspace.engine.wording import counted


def _chosen(answer: Answer) -> int:
    if answer.option is None:
        raise GuardspaceError("no option is chosen yet. Click an option first.")
    return answer.option


class Choice(Posed):
    """A free multiple choice, whose author says which option is right."""

    name, title, way = CHOICE, "Multiple choice", Way.OPTIONS
    reads_the_strip = False

    def prepare(self) -> None:
        question = self.question
        if len(question.options) < 2 or not 0 <= question.right < len(question.options):
            raise GuardspaceError(
                "a multiple-choice question needs at least two options. Type the options in the "
                "stop's editor."
            )
        self.options, self.right_answer = question.options, Answer(option=question.right)
        self.usual_prompt, self.usual_hint = "Which of these options is correct?", ""

    def judge(self, answer: Answer) -> Verdict:
        option, reasons = _chosen(answer), self.question.reasons
        is_right = option == self.question.right
        usual = f"“{self.options[option]}” is {'' if is_right else 'not '}the answer."
        reason = reasons[option] if option < len(reasons) else ""
        return Verdict(is_right, reason or usual, self.picture(answer))


class Rival(Posed):
    """Which recovers more of the erasures: the convolutional code, or the MDS block code."""

    name, title, way = "rival", "Which code recovers more?", Way.OPTIONS
    follows_the_decoder = True

    def prepare(self) -> None:
        self.use_own_code()
        self.require_erasures()
        scenario, block, code = self.scenario, self.scenario.block_code, self.code
        self.start = Cursor()
        self._blocks = replace(scenario, strategy=strategies.RIVAL.name)
        self._theirs = self._blocks.decode(progress=self.progress)
        lead = len(self.trace.recovered) - len(self._theirs.recovered)
        self.options = "The convolutional code", "The MDS block code", "They recover equally many"
        self.right_answer = Answer(option=0 if lead > 0 else 1 if lead < 0 else 2)
        self.usual_prompt = (
            f"The convolutional code uses the decoder “{scenario.method.title}”. The brown lines "
            f"separate the blocks of the {block} MDS block code. Which code recovers more of these "
            "erasures?"
        )
        self.usual_hint = (
            f"If an MDS block has at most {block.N - block.K} erasures, the block code recovers "
            "them all. Otherwise it recovers no erasure in that block. The convolutional code has "
            f"its own blocks, of {code.n} symbols each. A guard space is ν = "
            f"{counted(code.memory, 'known block')}, and the window size j must be at most "
            f"{scenario.largest}. "
            f"{scenario.method.rule}"
        )

    def marks(self, answer: Answer) -> Marks:
        return Marks(has_boundaries=True)

    def judge(self, answer: Answer) -> Verdict:
        own, theirs = len(self.trace.recovered), len(self._theirs.recovered)
        total = len(self.trace.erased)
        if _chosen(answer) == self.right_answer.option:
            reason = (
                f"Of the {total} erasures, the convolutional code recovers {own}, and the MDS "
                f"block code recovers {theirs}."
            )
            picture = self.decoded(self.scenario, len(self.trace.steps), Marks(), "beside")
            return Verdict(True, reason, picture)
        reason = (
            f"The strip now shows the MDS block code, which recovers {theirs} of the {total} "
            "erasures. Count again how many erasures the convolutional code recovers."
        )
        picture = self.decoded(self._blocks, len(self._theirs.steps), self.marks(answer))
        return Verdict(False, reason, picture)

    def worked(self) -> Sequence[Part]:
        return [
            f"{name} is decoded as follows. "
            f"{' '.join(narration.sentence(trace, step) for step in trace.steps[:4])}"
            f"{' The other steps are similar.' * (len(trace.steps) > 4)}"
            for name, trace in zip(self.options, (self.trace, self._theirs), strict=False)
        ]

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        """The three answers are about equally likely, where the codes allow each."""
        wanted = stream.below(3) - 1

        def is_wanted(scenario: Scenario) -> bool:
            own, theirs = (len(scenario.decode(each.name).recovered) for each in like.contenders)
            return bool(np.sign(own - theirs) == wanted)

        return Question(cls.name), setting.with_bursts(like, stream, is_wanted)
