"""numpy's arrays and Excel's workbooks, as columns of cells."""

import contextlib
import io
import math
import warnings
import zipfile
from collections.abc import Iterable

import numpy as np

from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.traces.tables import MOST_COLUMNS, Column, columns_in

_MOST_CELLS = 2 * limits.SYMBOLS
_MOST_SHEETS = 20


def columns_in_npy(data: bytes) -> list[Column]:
    """Its size is checked by its header. Objects would need pickle, and are refused."""
    file = io.BytesIO(data)
    try:
        is_first_version = np.lib.format.read_magic(file) == (1, 0)
        read = (
            np.lib.format.read_array_header_1_0
            if is_first_version
            else np.lib.format.read_array_header_2_0
        )
        shape, is_by_columns, kind = read(file)
    except Exception as error:  # The header is Python, and fails in as many ways.
        raise GuardspaceError(
            f"this .npy file is damaged: {str(error)[:80]}. Save the array again."
        ) from None
    if kind.hasobject:
        raise GuardspaceError(
            "this .npy file holds pickled objects, which Guardspace never loads because they can "
            "run code. Save it again as numbers: numpy.save(name, array.astype(int))."
        )
    limits.require("the number of cells", math.prod(shape) * len(kind.names or [0]), 1, _MOST_CELLS)
    if (
        min(shape, default=1) < 1
        or not 0 < math.prod(shape) * kind.itemsize <= len(data) - file.tell()
    ):
        raise GuardspaceError(
            "this .npy file is cut short: it ends before the array does. Save the array again."
        )
    flat = np.frombuffer(data, kind, math.prod(shape), file.tell())
    array = np.atleast_1d(flat.reshape(shape, order="F" if is_by_columns else "C").squeeze())
    if array.ndim > (1 if kind.names else 2) or array.shape[1:] > (MOST_COLUMNS,):
        raise GuardspaceError(
            f"the array has the shape {shape}. Save a single row, or a table with one row for "
            "each packet."
        )
    if kind.names:
        return [Column(name, list(map(str, array[name].tolist()))) for name in kind.names]
    columns = enumerate(array.reshape(len(array), -1).T.tolist(), start=1)
    return [Column(str(number), list(map(str, each)), has_name=False) for number, each in columns]


def _as_text(rows: Iterable[tuple[object, ...]]) -> str:
    """With tabs, and a line for each row, so that a line's number is its row's."""
    lines, count = [], 0
    for row in rows:
        count = limits.require("the number of cells", count + len(row) + 1, 0, _MOST_CELLS)
        cells = (
            "" if each is None else " ".join(str(each).replace('"', "'").split()) for each in row
        )
        lines.append("\t".join(cells))
    width = max((line.count("\t") for line in lines), default=0)
    limits.require("the number of cells", width * len(lines), 0, _MOST_CELLS)
    return "\n".join(line + "\t" * (width - line.count("\t")) for line in lines)


def sheets_in_xlsx(data: bytes) -> list[str]:
    """Each sheet that holds anything, as a table of text."""
    import openpyxl  # Only now, since it takes a quarter of a second.

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(each.file_size for each in archive.infolist())
        if unpacked > limits.FILE_BYTES:
            raise GuardspaceError(
                f"when it is unpacked, the workbook has {unpacked >> 20:,} MB, which is above the "
                f"limit of {limits.FILE_BYTES >> 20} MB. Save the sheet as CSV."
            )
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            limits.require("the number of sheets", len(book.worksheets), 1, _MOST_SHEETS)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # They are often stated wrongly.
            texts = [_as_text(sheet.iter_rows(values_only=True)) for sheet in book.worksheets]
    except GuardspaceError:
        raise
    except Exception as error:  # openpyxl has no one kind for a damaged file.
        raise GuardspaceError(
            f"this workbook is damaged: {str(error)[:80]}. Save the sheet as CSV."
        ) from None
    return [each for each in texts if each.strip()] or [""]


def columns_in_sheets(sheets: list[str], as_table: bool) -> list[Column]:
    """Of several sheets, each column is named with its sheet. One with no data is passed over."""
    columns = []
    for number, sheet in enumerate(sheets if len(sheets) > 1 else [], start=1):
        with contextlib.suppress(GuardspaceError):
            columns += [
                each._replace(name=f"{each.name}@{number}") for each in columns_in(sheet, as_table)
            ]
    return columns or columns_in(sheets[0], as_table)
