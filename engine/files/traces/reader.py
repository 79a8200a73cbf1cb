"""Importing a measured loss trace, in whichever format it is."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from guardspace.engine import wording
from guardspace.engine.errors import GuardspaceError, at, quoted, use_one_of
from guardspace.engine.files.kinds import FileKind, expecting
from guardspace.engine.files.text import decode_text, read_bytes
from guardspace.engine.files.traces.arrays import columns_in_npy, columns_in_sheets, sheets_in_xlsx
from guardspace.engine.files.traces.column_detection import weigh
from guardspace.engine.files.traces.counters import read_counters
from guardspace.engine.files.traces.foreign import refuse_binary, refuse_foreign
from guardspace.engine.files.traces.losses import LossTrace, Meaning, Survey
from guardspace.engine.files.traces.ping import read_log
from guardspace.engine.files.traces.probes import read_cisco, read_mtr
from guardspace.engine.files.traces.records import columns_in_json
from guardspace.engine.files.traces.tables import NoDataError, columns_in
from guardspace.engine.files.traces.totals import Totals, held_against, totals_in

_RECEIVED = 0x6B21
_ERASED = 0x6B20
_COLOURS = re.compile(r"\x1b\[[0-9;]{0,30}[mK]")  # of a terminal, from which a log was saved


def _read_g192(data: bytes) -> LossTrace | None:
    """ITU-T G.192 frame headers, as 16-bit words in either byte order or as their low bytes."""
    for order in "<>":
        words = np.frombuffer(data[: len(data) // 2 * 2], dtype=f"{order}u2")
        known = np.isin(words, (_RECEIVED, _ERASED))
        if len(words) and known[:4].all():
            if not known.all() or len(data) % 2:
                frame = int(np.r_[known, False].argmin())
                raise GuardspaceError(
                    f"frame {frame} is neither 0x6B21 nor 0x6B20, as G.192 needs. Check that the "
                    "file is a G.192 error pattern."
                )
            return LossTrace(words == _ERASED, "G.192 words")
    if re.fullmatch(rb"[ !]+", marks := data.rstrip(b"\r\n")) and (b"!" in marks or marks == data):
        return LossTrace(np.frombuffer(marks, dtype=np.uint8) == _ERASED & 0xFF, "G.192 bytes")
    return None


def _of_text(text: str, as_table: bool) -> Survey:
    text = re.sub(r"(?m)^[ \t]*(?:```|~~~).*", "", text) if "```" in text or "~~~" in text else text
    text = _COLOURS.sub("", text).replace("\u00a0", " ")
    columns, totals = columns_in_json(text)
    if columns:
        return _held_against(weigh(columns), totals)
    if hops := read_mtr(text):
        return hops
    if logs := read_cisco(text) or read_log(text):
        hosts = tuple(each.column for each in logs)
        question = (
            f"the log has the hosts {wording.listed(map(quoted, hosts), 6)}"
            if len(logs) > 1
            else ""
        )
        return Survey(logs, question, hosts)
    try:
        found = weigh(columns_in(text, as_table))
    except NoDataError:
        if not (counted := read_counters(text.split("\n"))):
            raise
        found = Survey([counted])
    if not found.readings and (counted := read_counters(text.split("\n"))):
        found = Survey([counted])
    return _held_against(found, totals_in(text))


def _held_against(found: Survey, totals: Totals | None) -> Survey:
    return found._replace(readings=[held_against(each, totals) for each in found.readings])


def survey(data: bytes, as_table: bool = False, name: str = "FILE") -> Survey:
    """`name` is for the command that converts a file of another kind."""
    if data.startswith(b"\x93NUMPY"):
        return weigh(columns_in_npy(data))
    if data.startswith(b"PK") and b"xl/workbook.xml" in data:
        sheets = sheets_in_xlsx(data)
        return weigh(columns_in_sheets(sheets, as_table))
    refuse_foreign(data, name)
    if frames := _read_g192(data):
        return Survey([frames])
    if data and not data.strip(b"\0\1"):  # A byte for each packet.
        data = data.translate(bytes.maketrans(b"\0\1", b"01"))
    text = decode_text(data, only_ascii_matters=True)
    refuse_binary(text, name)
    return _of_text(text, as_table)


def _of_column(found: Survey, wanted: str) -> list[LossTrace]:
    """By its name, or else by its number."""
    word = wanted.strip().lower()
    numbered = {str(number): name for number, name in enumerate(found.columns, start=1)}
    name = (numbered | {name.lower(): name for name in found.columns}).get(word)
    if name is None:
        raise GuardspaceError(
            f"the file has no column {quoted(wanted)}. {use_one_of(found.columns, most=8)}"
        )
    if readings := [each for each in found.readings if each.column == name]:
        return readings
    raise GuardspaceError((found.faults or {})[name])


def read_trace(
    data: bytes,
    lost: int | None = None,
    column: str | None = None,
    *,
    listed: str | None = None,
    packets: int | None = None,
    first: int | None = None,
    name: str = "FILE",
) -> LossTrace:
    """Each argument answers a question that an unlikely reading would raise.

    `lost` is the digit that means lost. `listed` says whether a list of numbers is of the "lost"
    packets or the "received" ones, of which there were `packets`, from the number `first` on.
    """
    found = survey(data, column is not None, name)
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
    if listed is not None:
        meaning = Meaning.LISTED if listed == "lost" else Meaning.GAPS
        if not (lists := [each for each in readings if each.meaning is meaning]):
            raise GuardspaceError(
                f"the file is not a list of the numbers of {listed} packets. Leave --listed out."
            )
        chosen = lists[0]
    given = {"lost": lost, "column": column, "listed": listed, "packets": packets}
    if chosen.doubt and all(given[each] is None for each in chosen.doubt.answers):
        raise GuardspaceError(f"{chosen.doubt.reason}. {chosen.doubt.remedy}")
    remarks = chosen.remarks
    if chosen.meaning is Meaning.LISTED and chosen.doubt and packets is None:
        remarks += (
            "The trace ends with the last loss, because --packets does not say how many packets "
            "were sent.",
        )
    return replace(chosen.spanning(first, packets), doubt=None, remarks=remarks)


def load_trace(
    path: Path, lost: int | None = None, column: str | None = None, **answers: Any
) -> LossTrace:
    with at(str(path)), expecting(FileKind.TRACE, path):
        return read_trace(read_bytes(path), lost, column, name=str(path), **answers)


def load_survey(path: Path) -> Survey:
    """With at least one reading."""
    with at(str(path)), expecting(FileKind.TRACE, path):
        found = survey(read_bytes(path), name=str(path))
        if not found.readings:
            raise GuardspaceError(found.question)
        return found
