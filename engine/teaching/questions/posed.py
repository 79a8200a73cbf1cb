"""A question put on one scenario: its words, its picture, and the judging of an answer."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from guardspace.engine import limits
from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import BLOCKS, Scenario
from guardspace.engine.teaching.cursor import Cursor, Marks
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.teaching.workings.sums import Scribe

LONGEST = 1500  # symbols, up to which each can still be seen on the strip
LONGEST_TO_CLICK = 120
_WITH_LEGIBLE_CHECKS = 20  # symbols in view
_LONGEST_H = 60  # letters of H(z), up to which it stands above the strip


class Way(Enum):
    """How an answer is entered."""

    SYMBOLS = auto()  # by clicking on the strip
    WINDOW = auto()  # by dragging on the strip
    BOXES = auto()
    OPTIONS = auto()


class Picture(NamedTuple):
    """What the strip shows. The cursor's switches choose the layers, and its marks the answer."""

    scenario: Scenario
    cursor: Cursor


class Verdict(NamedTuple):
    is_right: bool
    reason: str
    picture: Picture  # on which the reason can be seen


class Posed(ABC):
    """A subclass is one kind of question. An instance is that question on one scenario.

    Making an instance does the slow work, and raises a `GuardspaceError` that says why if the
    question cannot be asked about this scenario.
    """

    name: ClassVar[str]  # as `ask` has it in a lesson
    title: ClassVar[str]  # in a menu, and above the strip
    way: ClassVar[Way]
    takes_a_block: ClassVar[bool] = False  # whether its author may choose `Question.block`
    calculates: ClassVar[bool] = False  # whether it takes arithmetic in the field, or only counting
    follows_the_decoder: ClassVar[bool] = False  # whether the strategy or its limit on j matters
    reads_the_strip: ClassVar[bool] = True  # so that each symbol must be large enough to see
    layers: ClassVar[tuple[str, ...]] = ()  # of the strip, that are on while it is open

    # `prepare` sets the first three, and whichever of the others its way needs.
    usual_prompt: str
    usual_hint: str
    right_answer: Answer  # one of them, if there are several
    given: Sequence[Part] = ()  # such as G(z), besides the strip
    boxes: Sequence[str] = ()  # their names
    options: Sequence[str] = ()
    kinds: Sequence[Kind] = ()  # of window that may be laid
    none: str = ""  # the words for the answer that there is no such symbol or window

    def __init__(self, question: Question, start: Picture, progress: Progress) -> None:
        """`start` has the scenario, and a cursor that says which steps have already been made."""
        scenario = start.scenario
        if (length := len(scenario.pattern)) > LONGEST and self.reads_the_strip:
            raise GuardspaceError(
                f"this sequence has {length:,} symbols, and a question can show at most "
                f"{LONGEST:,}. Choose a shorter pattern."
            )
        self.question, self.progress = question, progress
        self.scenario = replace(scenario, show=(), deadline=None, axis=BLOCKS, remarks=())
        self.start = Cursor(done=start.cursor.done, solved=start.cursor.solved)
        self.prepare()

    @abstractmethod
    def prepare(self) -> None:
        """Work out the right answers, and write the question's words."""

    @abstractmethod
    def judge(self, answer: Answer) -> Verdict:
        """Say whether an answer is right, and why.

        Raises:
            GuardspaceError: If the answer is missing or cannot be read. That is not a wrong answer.
        """

    def worked(self) -> Sequence[Part]:
        """The solution written out, beyond the reason that `judge` gives for the right answer."""
        return ()

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        """A fresh question of this kind, with the code and the decoder of `like`."""
        raise GuardspaceError(
            "the lesson's author wrote this question, so the program cannot generate another "
            "like it."
        )

    def marks(self, answer: Answer) -> Marks:
        """The answer as the strip draws it, before it is judged."""
        return Marks(chosen=answer.symbols)

    def following(self, answer: Answer) -> Picture | None:
        """Where the same question can be asked again after this right answer, if anywhere."""
        return None

    def picture(self, answer: Answer) -> Picture:
        """The strip while the question is open: the answer so far, and nothing that judges it."""
        cursor = replace(
            self.start,
            trial=answer.window,
            marks=self.marks(answer),
            switches=dict.fromkeys(self.layers, True),
            is_hiding=True,
        )
        return Picture(self.scenario, cursor)

    def marked(self, answer: Answer, **marks: Any) -> Picture:
        """The open picture, with more marks on it."""
        cursor = self.picture(answer).cursor
        return Picture(self.scenario, replace(cursor, marks=self.marks(answer)._replace(**marks)))

    def decoded(self, scenario: Scenario, done: int, marks: Marks, *layers: str) -> Picture:
        """A scenario after so many steps of its decoder, with the legend and these other layers."""
        switches = dict.fromkeys(("legend", *layers), True)
        return Picture(
            scenario, Cursor(done=done, marks=marks, switches=switches, zoom=self.start.zoom)
        )

    @property
    def prompt(self) -> str:
        return self.question.text or self.usual_prompt

    @property
    def hint(self) -> str:
        return self.question.hint or self.usual_hint

    @property
    def code(self) -> Code:
        return self.scenario.code

    @cached_property
    def trace(self) -> Trace:
        return self.scenario.decode(progress=self.progress)

    @cached_property
    def scribe(self) -> Scribe:
        return setting.scribe_of(self.code.field)

    @property
    def about_code(self) -> str:
        """H(z) and the arithmetic on one line; or the code's size, if H(z) is too long for that."""
        code = self.code
        if self.scenario.method.scheme.is_rival:
            return f"{self.scenario.block_code} MDS block code"
        if code.parity_check.size <= _LONGEST_H:
            rows = SCREEN.matrix(code.field, code.parity_check, self.scribe.style)
            if len(text := "; ".join(", ".join(row) for row in rows)) <= _LONGEST_H:
                return f"H(z) = [{text}]  {self.scribe.setting}"
        return str(code)

    @property
    def conditions(self) -> str:
        """What the answer depends on besides the code, if the author's words may leave it out."""
        scenario = self.scenario
        if not (self.question.text and self.follows_the_decoder) or scenario.method.scheme.is_rival:
            return ""
        is_limited = scenario.largest != self.code.L and not scenario.method.is_optimal
        decoder = [f"Decoder: {scenario.method.title}"] * (self.way is not Way.WINDOW)
        return ", ".join(decoder + [f"j ≤ {scenario.largest}"] * is_limited)

    @property
    def heading(self) -> str:
        """The line that stands above the strip."""
        return "  ·  ".join(filter(None, [self.conditions, self.about_code]))

    @property
    def tables(self) -> Sequence[Part]:
        """What one needs to calculate in the field, if the answer is a value of the field."""
        field = self.code.field
        if not (self.calculates and self.way is Way.BOXES):
            return ()
        rule = f"In this field, ${SCREEN.modulus(field).replace('x', 'α')} = 0$."
        return [*[rule] * (field.degree > 1), *setting.field_tables(field)]

    def use_own_code(self) -> None:
        """If the scenario is decoded as a block code, go back to its convolutional code."""
        if self.scenario.method.scheme.is_rival:
            self.scenario = replace(self.scenario, strategy=strategies.USUAL.name)
            self.start = Cursor()

    def come_close(self, blocks: range) -> None:
        """Show only the symbols near these blocks, if the checks would otherwise be too small."""
        n, length = self.code.n, len(self.scenario.pattern)
        if length > _WITH_LEGIBLE_CHECKS:
            width = max((len(blocks) + 1) * n, _WITH_LEGIBLE_CHECKS)
            start = min(blocks.start * n - n / 2, length + n - width)
            self.start = replace(self.start, zoom=(start, start + width))

    def require_clickable(self) -> None:
        if (length := len(self.scenario.pattern)) > LONGEST_TO_CLICK:
            raise GuardspaceError(
                f"this sequence has {length:,} symbols, but with more than {LONGEST_TO_CLICK} the "
                "symbols are too small to click. Choose a shorter pattern."
            )

    def require_erasures(self) -> None:
        if not self.scenario.pattern.erased.any():
            raise GuardspaceError(
                "nothing is erased here, so there is nothing to ask. Erase some symbols first."
            )

    def require_hand_work(self) -> None:
        if reason := setting.too_hard(self.code, self.title, calculates=True):
            raise GuardspaceError(reason)

    def blocks_asked(self) -> range | None:
        """The blocks that the author chose, which must begin inside the sequence."""
        blocks, count = self.question.blocks, len(self.scenario.pattern) // self.code.n
        if blocks is None:
            return None
        limits.require("the question's block", blocks.start, 0, count - 1)
        return range(blocks.start, min(blocks.stop, count))

    def texts(self, answer: Answer) -> list[tuple[str, str]]:
        """Each box's name with what was typed in it. An empty box raises an error."""
        typed = [each.strip() for each in answer.typed] or [""] * len(self.boxes)
        for name, text in zip(self.boxes, typed, strict=True):
            if not text:
                raise GuardspaceError(f"the box for {name} is still empty. Type a value in it.")
        return list(zip(self.boxes, typed, strict=True))

    def elements(self, answer: Answer) -> list[int]:
        """The typed elements of the field. In a prime field any whole number is reduced."""
        field, values = self.code.field, []
        for name, text in self.texts(answer):
            digits = text.replace("−", "-").removeprefix("-").strip()
            with at(f"the box for {name}"):
                if field.degree == 1 and digits.isascii() and digits.isdigit():
                    sign = 1 if digits == text else -1
                    values.append(sign * limits.whole_number(digits) % field.order)
                    continue
                try:
                    values.append(field.element(text))
                except GuardspaceError:
                    example = "1" if field.degree == 1 else "a^2, which stands for α²"
                    raise GuardspaceError(
                        f"{quoted(text)} is not an element of {field}. Type a value such as 0 or "
                        f"{example}."
                    ) from None
        return values


def written(positions: Sequence[int], answer: Answer) -> tuple[tuple[int, str], ...]:
    """For `Marks.written`: what is typed so far for each of these symbols, or else “?”."""
    typed = answer.typed or [""] * len(positions)
    return tuple((p, text.strip()[:8] or "?") for p, text in zip(positions, typed, strict=True))
