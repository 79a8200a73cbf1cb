"""Importing a measured loss trace, in whichever format it is."""

import re
from pathlib import Path

import numpy as np

from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.files.kinds import FileKind, expecting
from guardspace.engine.files.text import decode_text, read_bytes
from guardspace.engine.files.traces.column_detection import weigh
from guardspace.engine.files.traces.losses import LossTrace, Survey
from guardspace.engine.files.traces.ping import read_log
from guardspace.engine.files.traces.records import columns_in_json
from guardspace.engine.files.traces.tables import columns_in
from guardspace.engine.wording import listed

_RECEIVED = 0x6B21
_ERASED = 0x6B20


def _read_g192(data: bytes) -> LossTrace | None:
    """ITU-T G.192 frame headers, as 16-bit words in either byte order or as their low bytes."""
    for order in "<>":
        words = np.frombuffer(data[: len(data) // 2 * 2], dtype=f"{order}u2")
        known = np.isin(words, (_RECEIVED, _ERASED))
        if len(words) and known[:4].all():
            if not known.all() or len(data) % 2:
                frame = int(np.r_[known, False].argmin())
                raise GuardspaceError(
                    f"frame {frame} is neither 0x6B21 nor 0x6B20, as G.192 needs."
                )
            return LossTrace(words == _ERASED, "G.192 words")
    if re.fullmatch(rb"[ !]+", marks := data.rstrip(b"\r\n")) and (b"!" in marks or marks == data):
        return LossTrace(np.frombuffer(marks, dtype=np.uint8) == _ERASED & 0xFF, "G.192 bytes")
    return None


def survey(data: bytes, as_table: bool = False) -> Survey:
    if frames := _read_g192(data):
        return Survey([frames])
    text = decode_text(data, only_ascii_matters=True)
    if columns := columns_in_json(text):
        return weigh(columns)
    if logs := read_log(text):
        hosts = tuple(each.column for each in logs)
        return Survey(
            logs,
            f"it has the hosts {listed(map(quoted, hosts), 6)}" if len(logs) > 1 else "",
            hosts,
        )
    return weigh(columns_in(text, as_table))


def _of_column(found: Survey, wanted: str) -> list[LossTrace]:
    """By its name, or else by its number."""
    word = wanted.strip().lower()
    numbered = {str(number): name for number, name in enumerate(found.columns, start=1)}
    name = (numbered | {name.lower(): name for name in found.columns}).get(word)
    if name is None:
        raise GuardspaceError(
            f"it has no column {quoted(wanted)}, only {quoted(', '.join(found.columns))}."
        )
    if readings := [each for each in found.readings if each.column == name]:
        return readings
    raise GuardspaceError((found.faults or {})[name])


def read_trace(data: bytes, lost: int | None = None, column: str | None = None) -> LossTrace:
    """Giving the digit that means lost, or the column, answers the question about it."""
    found = survey(data, as_table=column is not None)
    if column is not None and any(found.columns):
        readings = _of_column(found, column)
    elif found.question:
        is_slip = found.question.endswith(".")
        raise GuardspaceError(
            found.question if is_slip else f"{found.question}. Choose one with --column."
        )
    else:
        readings = [each for each in found.readings if each.column == found.readings[0].column]
    chosen = next(
        (each for each in readings if lost is not None and each.lost == lost), readings[0]
    )
    if chosen.doubt and lost is None and column is None:
        remedy = (
            "Say which digit means lost, with --lost."
            if chosen.lost is not None
            else (f"If they do count packets, give --column {chosen.column[:40] or 1}.")
        )
        raise GuardspaceError(f"{chosen.doubt}. {remedy}")
    return chosen


def load_trace(path: Path, lost: int | None = None, column: str | None = None) -> LossTrace:
    with at(str(path)), expecting(FileKind.TRACE, path):
        return read_trace(read_bytes(path), lost, column)


def load_survey(path: Path) -> Survey:
    """With at least one reading."""
    with at(str(path)), expecting(FileKind.TRACE, path):
        found = survey(read_bytes(path))
        if not found.readings:
            raise GuardspaceError(found.question)
        return found
