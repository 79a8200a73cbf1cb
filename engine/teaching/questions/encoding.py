"""“Encode this.”"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Elements
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.encoder import Encoder
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor, Marks
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import QUAD, Part
from guardspace.engine.teaching.questions.posed import Picture, Posed, Verdict, Way, written
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.teaching.workings.encoding import tick
from guardspace.engine.teaching.workings.sums import Scribe, plain
from guardspace.engine.wording import counted, span, subscript

_LONGEST = 40  # symbols
_MOST_LISTED = 8  # blocks of the message that a question lists from the start
_RULE = (
    "The matrix $Gᵢ$ contains the coefficients of $zⁱ$ in $G(z)$. From the inputs $u₀, u₁, …$, the "
    "encoder computes block $t$ as the vector $vₜ = G₀uₜ + G₁uₜ₋₁ + …$. Each entry of this vector "
    "is one symbol of the block."
)


def _message_blocks(code: Code) -> int:
    """The message's blocks: more in a tiny field, so that a class has enough messages."""
    return max((6 if code.field.order < 5 else 3) // code.k, 2)


def suits(code: Code) -> bool:
    """Whether the code's shortest exercise is short enough for hand work."""
    length = code.n * (_message_blocks(code) + len(code.generator) - 1)
    return length <= _LONGEST


def _message(scribe: Scribe, inputs: Elements, times: range, fence: str = "") -> str:
    """Such as “u₀ = 3, u₁ = 1”, with each equation between two `fence`s."""
    rows = ((time, ", ".join(map(scribe.element, inputs[time].tolist()))) for time in times)
    return ", ".join(
        f"{fence}u{subscript(time)} = {row if inputs.shape[1] == 1 else f'({row})'}{fence}"
        for time, row in rows
    )


def _sums(encoder: Encoder, inputs: Elements, time: int, scribe: Scribe) -> str:
    """One block of the codeword, with the sum for each of its symbols."""
    sums = (
        scribe.evaluated([term for term in terms if term.value])
        for terms in tick(encoder, inputs, time).outputs
    )
    spelled = (plain(each).removeprefix("0 = ") for each in sums)
    recent = inputs[max(time + 1 - len(encoder.numerators), 0) : time + 1]
    used = [time - lag for lag, row in enumerate(recent[::-1]) if row.any()]
    formula = " + ".join(f"G{subscript(time - t)}u{subscript(t)}" for t in used) or "0"
    return f"$v{subscript(time)} = {formula}$:{QUAD}" + f";{QUAD}".join(f"${s}$" for s in spelled)


def exercise(code: Code, stream: Stream) -> Exercise:
    """With the minimal polynomial G(z), which the question gives."""
    code = replace(code, own_encoder=None, punctured=None)
    field, scribe, blocks = code.field, setting.scribe_of(code.field), _message_blocks(code)
    inputs = field.zeros((blocks + len(code.generator) - 1, code.k))
    while not (inputs[0].any() and inputs[blocks - 1].any()):
        inputs[:blocks] = field.random(stream, blocks * code.k).reshape(blocks, code.k)
    codeword = code.minimal_encoder.codeword_of(inputs)
    message = _message(scribe, inputs, range(blocks), "$")
    solution: list[Part] = [_RULE]
    solution += (_sums(code.minimal_encoder, inputs, t, scribe) for t in range(len(inputs)))
    solution += setting.symbol_tables(code.n, list(map(scribe.element, codeword.tolist())), "sent")
    return Exercise(
        question=(
            f"Encode the message {message}, after which come zeros. Block $vₜ$ is "
            f"$G₀uₜ + G₁uₜ₋₁ + …$, where $Gᵢ$ is the coefficient of $zⁱ$ in $G(z)$. Give all "
            f"{counted(len(codeword), 'symbol')}."
        ),
        given=setting.polynomials("G", scribe, code.generator),
        symbols=setting.symbol_tables(code.n, [""] * len(codeword), "sent"),
        blanks=[Blank("Codeword", tuple(codeword.tolist()), scribe)],
        solution=solution,
        asked=Question(Encode.name, 0, len(inputs) - 1),
        scenario=Scenario(code, Pattern(np.zeros(len(codeword), np.bool_)), codeword=codeword),
        room=35,
    )


class Encode(Posed):
    name, title, way, takes_a_block = "encode", "Encode this", Way.BOXES, True
    calculates = True

    def prepare(self) -> None:
        self.use_own_code()
        self.require_hand_work()
        code, scenario = self.code, self.scenario
        if code.encoder.is_recursive:
            raise GuardspaceError(
                "this encoder has feedback, but the question needs an encoder without feedback."
            )
        inputs, memory = scenario.inputs, len(code.encoder.numerators) - 1
        usual = min(memory, len(inputs) - 1)
        self._blocks = blocks = self.blocks_asked() or range(usual, usual + 1)
        self._positions = range(blocks.start * code.n, blocks.stop * code.n)
        limits.require("the number of symbols asked for", len(self._positions), 1, _LONGEST)
        asked = np.isin(np.arange(len(scenario.pattern)), self._positions)
        self._sent = scenario.with_pattern(Pattern(np.zeros_like(asked)))
        self.scenario, self.start = scenario.with_pattern(Pattern(asked)), Cursor()
        self._values = scenario.sent[self._positions].tolist()
        first = 0 if blocks.stop <= _MOST_LISTED else max(blocks.start - memory, 0)
        self._inputs = inputs
        self.usual_prompt = (
            f"The encoder reads {_message(self.scribe, inputs, range(first, blocks.stop))}. "
            f"Which symbols does it send in {span('block', blocks.start, blocks.stop)}?"
        )
        self.usual_hint = (
            "Each row of G(z) gives one symbol of block number t. To compute this symbol, multiply "
            "the row's constant term by the input uₜ. Multiply the row's coefficient of z by uₜ₋₁, "
            "its coefficient of z² by uₜ₋₂, and so on. Then add the products, "
            f"{self.scribe.setting}. Inputs before u₀ are 0."
        )
        self.given = setting.polynomials("G", self.scribe, code.encoder.numerators)
        self.boxes = [f"symbol {position}" for position in self._positions]
        self.right_answer = Answer(typed=tuple(map(self.scribe.element, self._values)))

    @property
    def about_code(self) -> str:
        return f"All arithmetic is {self.scribe.setting}"

    def marks(self, answer: Answer) -> Marks:
        return Marks(written=written(self._positions, answer))

    def judge(self, answer: Answer) -> Verdict:
        pairs = zip(self._positions, self.elements(answer), self._values, strict=True)
        wrong = [position for position, own, right in pairs if own != right]
        if not wrong:
            marks = Marks(chosen=frozenset(self._positions))
            values = ", ".join(self.right_answer.typed)
            reason = f"The encoder sends {values}."
            return Verdict(True, reason, Picture(self._sent, Cursor(marks=marks)))
        time, row = divmod(wrong[0], self.code.n)
        terms = tick(self.code.encoder, self._inputs, time).outputs[row]
        reason = (
            f"Symbol {wrong[0]} is wrong. This symbol is computed with row {row + 1} of G(z), so "
            "you need the sum "
            f"{plain(self.scribe.sum(terms))} {self.scribe.setting}."
        )
        return Verdict(False, reason, self.marked(answer, wrong=frozenset(wrong)))

    def worked(self) -> Sequence[Part]:
        encoder = self.code.encoder
        return [_RULE, *(_sums(encoder, self._inputs, time, self.scribe) for time in self._blocks)]

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        drawn = exercise(like.code, stream)
        return drawn.asked, drawn.scenario
