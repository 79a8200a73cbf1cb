"""A cursor as the keys of a table: those of a lesson's stop, which the autosave uses too."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from guardspace.engine import limits
from guardspace.engine.codes.classes import SELECTABLE, Property
from guardspace.engine.codes.findings import Minor
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.scenario_reader import trial_in
from guardspace.engine.files.scenario_writer import given, trial_table
from guardspace.engine.files.toml_keys import Table
from guardspace.engine.studies.witnesses import StepMinor
from guardspace.engine.teaching.cursor import Choices, Cursor, Extent
from guardspace.engine.teaching.timeline import Timeline

CURSOR_KEYS = ("panel", "step", "line", "view", "minor", "window", "solved", "choices", "layers")
_WITH_A_MINOR = ("minors", "determinant")
_COUNT_STEPS = (Timeline.STEPS, Timeline.LINES)  # On the other timelines, `step` is the time.

Panels = Mapping[str, Cursor]  # for each name that `panel` may give, the first place in that view


def _indices(table: Table, key: str) -> tuple[int, ...]:
    indices = table.get(key, (list,), "a list, such as [1, 2, 4]")
    with table.at(key):
        if not all(type(each) is int and each > 0 for each in indices):
            raise GuardspaceError("they are whole numbers from 1.")
    return tuple(sorted(set(indices)))


def _minor(table: Table) -> StepMinor:
    columns = _indices(table, "columns")
    j = table.integer("j", 0, limits.WINDOW)
    kind = Property(table.name_among("of", SELECTABLE)) if "of" in table else Property.MDP
    rows = _indices(table, "rows") if "rows" in table else ()
    with table.at("rows"):
        if rows and kind is not Property.BLOCK_SUPERREGULAR:
            raise GuardspaceError(
                'this minor takes every row. Only one with of = "block_superregular" names rows.'
            )
    return StepMinor(kind, j, Minor(columns, rows))


def _choices(table: Table) -> Choices:
    choices: Choices = table.get("choices", (dict,), "a table, such as { j = 2 }")
    with table.at("choices"):
        if not all(isinstance(each, str | int) for each in choices.values()):
            raise GuardspaceError("each is a word, a whole number, true or false.")
    return choices


def _switches(table: Table) -> dict[str, bool]:
    switches: dict[str, bool] = table.get("layers", (dict,), "a table, such as { lanes = true }")
    with table.at("layers"):
        if not all(isinstance(each, bool) for each in switches.values()):
            raise GuardspaceError("each is true or false.")
    return switches


def _zoom(table: Table) -> Extent:
    ends = table.get("view", (list,), "two positions, such as [10, 50]")
    with table.at("view"):
        are_numbers = all(type(e) in (int, float) and abs(e) < 2 * limits.SYMBOLS for e in ends)
        if len(ends) != 2 or not are_numbers or ends[1] - ends[0] < 1:
            raise GuardspaceError("it is two positions, the lower first, such as [10, 50].")
    return float(ends[0]), float(ends[1])


def read_cursor(table: Table, panels: Panels) -> Cursor:
    name = table.name_among("panel", panels) if "panel" in table else Cursor.view
    start = panels["minors" if "minor" in table and name not in _WITH_A_MINOR else name]
    step = table.integer("step", 0, limits.SYMBOLS, 0)
    line = table.integer("line", 1, limits.SYMBOLS) - 1 if "line" in table else None
    if start.timeline is Timeline.LINES:
        start = replace(start, done=step, time=line or 0)
    else:
        start = replace(start.at(step), line=line)
    if "window" in table:
        window = table.table("window", ["kind", "block", "j", "after_step"])
        start = start.trying(trial_in(window), replaces_step=not window.flag("after_step"))
    return replace(
        start,
        zoom=_zoom(table) if "view" in table else None,
        selection=_minor(table.table("minor", ["j", "columns", "rows", "of"]))
        if "minor" in table
        else None,
        choices={start.view: _choices(table)} if "choices" in table else {},
        solved=tuple(map(trial_in, table.tables("solved", ["kind", "block", "j"]))),
        switches=_switches(table) if "layers" in table else {},
    )


def cursor_table(cursor: Cursor) -> dict[str, Any]:
    """All that decides what the view in front shows. What only other views show is left out."""
    line = cursor.time if cursor.timeline is Timeline.LINES else cursor.line
    step = cursor.done if cursor.timeline in _COUNT_STEPS else cursor.time
    table: dict[str, Any] = {
        "panel": cursor.view,
        "step": min(step, limits.SYMBOLS),
        "line": None if line is None else min(line + 1, limits.SYMBOLS),
        "view": cursor.zoom and [round(end, 2) for end in cursor.zoom],
        "choices": dict(cursor.choices.get(cursor.view, {})) or None,
        "layers": dict(cursor.switches) or None,
    }
    lit = cursor.selection
    if isinstance(lit, StepMinor) and lit.kind in SELECTABLE and cursor.view in _WITH_A_MINOR:
        columns, rows = map(list, lit.minor)
        minor = {"of": lit.kind.value, "j": lit.j, "rows": rows or None, "columns": columns}
        table["minor"] = given(minor) if columns else None
    if cursor.trial and cursor.timeline is Timeline.STEPS:
        after = {} if cursor.replaces_step else {"after_step": True}
        table["window"] = trial_table(cursor.trial) | after
    if cursor.timeline is Timeline.STEPS:
        table["solved"] = list(map(trial_table, cursor.solved)) or None
    return given(table)
