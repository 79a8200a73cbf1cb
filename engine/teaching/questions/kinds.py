"""The one list of the kinds of question, and the two ways to come by a question."""

from collections.abc import Callable

from guardspace.engine.codes.code import Code
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.questions import encoding, minors, setting, window_exercise
from guardspace.engine.teaching.questions.checks import Check
from guardspace.engine.teaching.questions.choices import Choice, Rival
from guardspace.engine.teaching.questions.fatal import Fatal
from guardspace.engine.teaching.questions.losses import Lost
from guardspace.engine.teaching.questions.posed import LONGEST, Picture, Posed
from guardspace.engine.teaching.questions.question import Question
from guardspace.engine.teaching.questions.rate import Rate
from guardspace.engine.teaching.questions.recovering import Recover
from guardspace.engine.teaching.questions.unrecovered import Breaking, Unrecovered
from guardspace.engine.teaching.questions.windows import AnyWindow, Backward, Forward, Restart
from guardspace.engine.wording import capitalised

_ALL: tuple[type[Posed], ...] = (
    *(AnyWindow, Forward, Backward, Restart, Recover, Unrecovered, Breaking, Fatal),
    *(minors.Minor, Lost, Rival, encoding.Encode, Check, Rate, Choice),
)
KINDS = {kind.name: kind for kind in _ALL}

# The kinds that suit only codes of some sizes.
_SUITS: dict[type[Posed], Callable[[Code], bool]] = {
    encoding.Encode: encoding.suits,
    minors.Minor: minors.suits,
    **dict.fromkeys((AnyWindow, Forward, Backward, Restart), window_exercise.suits),
}


def pose(
    question: Question, scenario: Scenario, cursor: Cursor, progress: Progress | None = None
) -> Posed:
    """Ask a question about a scenario, as it stands after the cursor's steps.

    After the last step nothing would be left to ask, so the question is then about the symbols as
    they were received.

    Raises:
        GuardspaceError: If the question cannot be asked there. The message says why.

    >>> from guardspace.engine import load
    >>> posed = pose(Question("recover"), load("welcome"), Cursor())
    >>> posed.boxes, posed.judge(posed.right_answer).is_right
    (['x₃', 'x₄', 'x₅', 'x₆'], True)
    """
    progress = progress or Progress()
    is_short = len(scenario.pattern) <= LONGEST
    is_late = is_short and 0 < cursor.done >= len(scenario.decode(progress=progress).steps)
    return KINDS[question.ask](
        question, Picture(scenario, Cursor() if is_late else cursor), progress
    )


def refusal(reason: str) -> str:
    """What stands in the place of a question, if posing it raised an error with this message."""
    return f"This question cannot be asked here. {capitalised(reason)}"


def obstacle(name: str, code: Code, title: str = "") -> str:
    """Why no fresh question of this kind can be made up for this code; empty if one can."""
    kind = KINDS[name]
    title = title or kind.title
    if kind is not Rate and (reason := setting.too_hard(code, title, kind.calculates)):
        return reason
    if kind in _SUITS and not _SUITS[kind](code):
        return (
            f"the program cannot generate the question “{title}” for a code of size "
            f"({code.n},{code.k},{code.degree})."
        )
    return ""


def stream_of(name: str, number: int) -> Stream:
    """What the question of this kind and number is drawn from, on screen and on a worksheet."""
    return Stream(number, f"exercise: {name}")


def numbered(
    name: str, like: Scenario, number: int, progress: Progress | None = None, is_brief: bool = False
) -> Posed:
    """The fresh question of this kind and number, on the code and the decoder of `like`.

    On a worksheet, Encode this asks for the whole codeword. A brief one asks for one block of it.
    """
    if reason := obstacle(name, like.code):
        raise GuardspaceError(reason)
    question, scenario = KINDS[name].draw(like, stream_of(name, number))
    is_cut = is_brief and name == encoding.Encode.name
    return pose(Question(name) if is_cut else question, scenario, Cursor(), progress)
