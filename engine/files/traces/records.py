"""JSON, whole or a value to a line, as columns of cells."""

import json
from collections.abc import Iterator
from typing import Any

from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.traces import cells
from guardspace.engine.files.traces.tables import MOST_COLUMNS, Column
from guardspace.engine.files.traces.totals import Totals, totals_among


def _leaves(value: Any, path: str) -> Iterator[tuple[str, Any]]:
    """The values in nested objects, under dotted names."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _leaves(inner, f"{path}.{key[:100]}"[-200:].lstrip("."))
    else:
        yield path, value


def _cell(value: Any) -> str:
    if isinstance(value, list):  # tshark puts each value in a list.
        value = value[0] if len(value) == 1 else None
    return "" if value is None or isinstance(value, list | dict) else str(value).strip()


def _columns(name: str, items: list[Any]) -> Iterator[Column]:
    if not any(isinstance(item, dict) for item in items):
        yield Column(name or "1", list(map(_cell, items)), has_name=bool(name))
        return
    records = [dict(_leaves(item, "")) for item in items]
    keys = list(dict.fromkeys(key for record in records for key in record))[:MOST_COLUMNS]
    limits.require("the number of cells", len(keys) * len(records), 0, 10 * limits.SYMBOLS)
    for key in keys:
        short = key.removeprefix("_source.layers.")
        yield Column(short, [_cell(record.get(key)) for record in records])
    if len(records) == 1:  # It may be a wrapper.
        for key, inner in records[0].items():
            yield from _columns(key, inner) if isinstance(inner, list) and len(inner) > 1 else ()


def columns_in_json(text: str) -> tuple[list[Column], Totals | None]:
    """With the totals that it states. No columns if the text has no JSON object."""
    if not text.lstrip("[ \t\n").startswith("{"):
        return [], None
    try:
        try:
            document = json.loads(text)
        except json.JSONDecodeError as error:
            if not error.msg.startswith("Extra data"):
                raise
            document = [json.loads(line) for line in text.split("\n") if line.strip()]
        lists = (
            (name, each) for name, each in _leaves(document, "") if isinstance(each, list) and each
        )
        columns = [column for name, items in lists for column in _columns(name, items)]
        values = (
            (name, each) for name, each in _leaves(document, "") if not isinstance(each, list)
        )
        numbers = ((name.rpartition(".")[2], cells.integer(_cell(each))) for name, each in values)
        totals = totals_among((name, each) for name, each in numbers if each is not None)
    except RecursionError:
        raise GuardspaceError(
            "the brackets in this file are nested too deeply to be read."
        ) from None
    except GuardspaceError:
        raise
    except ValueError as error:
        raise GuardspaceError(f"this is not valid JSON: {str(error)[:120]}.") from None
    if not columns:
        raise GuardspaceError(
            "this JSON has no list of flags or of packets. A trace needs a list with an entry "
            "for each packet."
        )
    longest = max(len(each.cells) for each in columns)
    return [each for each in columns if len(each.cells) > 1 or longest == 1][:MOST_COLUMNS], totals
