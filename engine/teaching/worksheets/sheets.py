"""The kinds of exercise, and a sheet of them from a code and a seed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from guardspace.engine import limits
from guardspace.engine.codes.code import Code
from guardspace.engine.errors import GuardspaceError, quoted, use_one_of
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.teaching.questions import (
    encoding,
    kinds,
    losses,
    minors,
    recovering,
    setting,
    window_exercise,
)
from guardspace.engine.teaching.questions.exercise import Exercise
from guardspace.engine.teaching.questions.parts import QUAD, Part

MOST_EXERCISES = 50
MOST_SHEETS = 200
LONGEST_TITLE = 200
TITLE = "Convolutional codes and erasures"
_REDRAWS = 10
_SOURCE = "Theorems are numbered as by Tomás, Rosenthal and Smarandache (arXiv:1006.3156)."


class Topic(NamedTuple):
    """A kind of question that can be printed. Its name is the one in `kinds.KINDS`."""

    name: str
    title: str
    make: Callable[[Code, Stream], Exercise]


TOPICS = (
    Topic("encode", "Encode this", encoding.exercise),
    Topic("recover", "Recover these values", recovering.exercise),
    Topic("window", "Which window comes next?", window_exercise.exercise),
    Topic("minor", "Is this minor zero?", minors.exercise),
    Topic("lost", "Why can no decoder recover this?", losses.exercise),
)


def obstacle(topic: Topic, code: Code) -> str:
    """Why there is no such exercise on this code; empty if there is."""
    return kinds.obstacle(topic.name, code, topic.title)


def topic_named(name: str) -> Topic:
    for topic in TOPICS:
        if topic.name == name.strip().lower():
            return topic
    remedy = use_one_of(topic.name for topic in TOPICS)
    raise GuardspaceError(f"there is no kind {quoted(name)}. {remedy}")


def numbered(topic: Topic, code: Code, number: int) -> Exercise:
    """The exercise of this number, which is the same for everyone who has this code."""
    if reason := obstacle(topic, code):
        raise GuardspaceError(reason)
    return topic.make(code, kinds.stream_of(topic.name, number))


class Item(NamedTuple):
    """What stays together on a page."""

    heading: str
    parts: Sequence[Part]
    room: int = 0  # in millimetres
    blanks: Sequence[str] = ()


class Paper(NamedTuple):
    """A sheet, or its solutions, ready to be set. Only the title is the user's text."""

    title: str
    label: str
    items: Sequence[Item]
    wants_name: bool


class Worksheet(NamedTuple):
    title: str
    code: Code
    seed: int
    exercises: Sequence[tuple[Topic, int, Exercise]]  # each with its number

    def questions(self) -> Paper:
        code = self.code
        items = [Item("", [setting.conventions(code), *setting.field_tables(code.field)])]
        for place, (topic, _, each) in enumerate(self.exercises, start=1):
            parts = [*setting.about_code(code), each.question, *each.given, *each.symbols]
            blanks = [blank.name for blank in each.blanks if len(blank.right) == 1]
            items.append(Item(f"{place}. {topic.title}", parts, each.room, blanks))
        return Paper(self.title, f"Sheet {self.seed}", items, wants_name=True)

    def solutions(self) -> Paper:
        items = [Item("", [*setting.about_code(self.code), _SOURCE])]
        for place, (topic, number, each) in enumerate(self.exercises, start=1):
            answers = f";{QUAD}".join(f"${blank.name} = {blank.answer}$" for blank in each.blanks)
            parts = [
                f"Answer.{QUAD}{answers}.{QUAD}(In the window, it is question {number}.)",
                *each.solution,
            ]
            items.append(Item(f"{place}. {topic.title}", parts))
        return Paper(self.title, f"Solutions to sheet {self.seed}", items, wants_name=False)


@dataclass(frozen=True)
class Order:
    """What the lecturer asks for. The sheets have the seeds from `seed` on."""

    code: Code
    title: str = TITLE
    seed: int = 1
    count: int = len(TOPICS)
    topics: Sequence[Topic] = ()  # they take turns; none means all that suit the code
    copies: int = 1


def worksheets(order: Order, progress: Progress) -> list[Worksheet]:
    limits.require("the number of sheets", order.copies, 1, MOST_SHEETS)
    limits.require("the seed", order.seed, 0, limits.SEED - order.copies + 1)
    limits.require("the number of exercises", order.count, 1, MOST_EXERCISES)
    limits.require("the length of the title", len(order.title), 0, LONGEST_TITLE)
    sheets = []
    for copy in range(order.copies):
        progress.report(copy, order.copies)
        sheets.append(_worksheet(order, order.seed + copy, progress))
    return sheets


def _worksheet(order: Order, seed: int, progress: Progress) -> Worksheet:
    code = order.code
    topics = order.topics or [each for each in TOPICS if not obstacle(each, code)] or TOPICS
    stream = Stream(seed, "worksheet")
    exercises: list[tuple[Topic, int, Exercise]] = []
    for place in range(order.count):
        topic = topics[place % len(topics)]
        for _ in range(_REDRAWS):  # A tiny code may have fewer exercises than are asked for.
            progress.check()
            number = stream.below(100_000)
            new = numbered(topic, code, number)
            if all((new.question, new.symbols) != (e.question, e.symbols) for *_, e in exercises):
                break
        exercises.append((topic, number, new))
    return Worksheet(order.title, code, seed, exercises)
