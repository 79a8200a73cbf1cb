"""A question as the keys of the table `[stop.question]`."""

from typing import Any

from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.scenario_writer import given
from guardspace.engine.files.toml_keys import Table
from guardspace.engine.teaching.questions.question import CHOICE, Question

KEYS = ("ask", "block", "j", "text", "hint", "explanation", "options", "right", "reasons")
# The names of `kinds.KINDS`. They stand here too, so that a launch need not import the kinds.
NAMES = (
    *("window", "forward", "backward", "restart", "recover", "unrecovered", "breaking", "fatal"),
    *("minor", "lost", "rival", "encode", "check", "rate", CHOICE),
)
MOST_OPTIONS = 6


def _texts(table: Table, key: str) -> tuple[str, ...]:
    items = table.get(key, (list,), 'a list, such as ["yes", "no"]', [])
    with table.at(key):
        if not all(type(each) in (str, int, float) for each in items):
            raise GuardspaceError("each entry must be a text in quotes.")
        limits.require("their number", len(items), 0, MOST_OPTIONS)
    return tuple(map(str, items))


def read_question(table: Table) -> Question:
    ask = CHOICE if "options" in table and "ask" not in table else table.name_among("ask", NAMES)
    options, reasons = _texts(table, "options"), _texts(table, "reasons")
    for key in (each for each in ("options", "right", "reasons") if each in table):
        with table.at(key):
            if ask != CHOICE:
                raise GuardspaceError(
                    f'the program works out the answer to ask = "{ask}" itself. Remove this key, '
                    f'or write ask = "{CHOICE}".'
                )
    with table.at("reasons"):
        if reasons and len(reasons) != len(options):
            raise GuardspaceError(
                f"there are {len(reasons)} reasons for {len(options)} options. Give one for each."
            )
    return Question(
        ask,
        block=table.integer("block", 0, limits.SYMBOLS) if "block" in table else None,
        j=table.integer("j", 0, limits.WINDOW) if "j" in table else None,
        text=table.text("text", ""),
        hint=table.text("hint", ""),
        explanation=table.text("explanation", ""),
        options=options,
        right=table.integer("right", 1, len(options)) - 1 if options else 0,
        reasons=reasons,
    )


def question_table(question: Question) -> dict[str, Any]:
    is_free = question.ask == CHOICE and bool(question.options)
    return given(
        {
            "ask": question.ask,
            "block": question.block,
            "j": question.j,
            "text": question.text or None,
            "hint": question.hint or None,
            "explanation": question.explanation or None,
            "options": list(question.options) if is_free else None,
            "right": question.right + 1 if is_free else None,
            "reasons": list(question.reasons) if is_free and any(question.reasons) else None,
        }
    )
