"""Surveys an Excel 97 workbook: a stream of records inside a compound file."""

import io
import struct
from collections.abc import Iterator, Sequence

from henon_gui.formats.workbook.prescan.totals import ENCRYPTED, UNCALCULATED, WorkbookPrescan
from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback

_FORMULA, _END, _PASSWORD, _SHEET, _MANY_NUMBERS, _STRINGS = 0x06, 0x0A, 0x2F, 0x85, 0xBD, 0xFC
_DIMENSIONS, _BOOLEAN_OR_ERROR = 0x200, 0x205
_NAME, _COLUMNS, _ROW = 0x18, 0x7D, 0x208
_SOLVER_NAMES = (b"solver_adj", "solver_adj".encode("utf-16-le"))
_CELLS = {_FORMULA, _BOOLEAN_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_LAST_SECTOR = 0xFFFFFFFA


def survey_xls(content: bytes, report: ProgressCallback) -> WorkbookPrescan:
    """Sheets are known by their numbers, from 1, as old names are in old code pages."""
    stream, starts, survey = _workbook_stream(content), [], WorkbookPrescan()
    for kind, data in _records(stream, 0):
        if kind == _PASSWORD:
            raise InputError(ENCRYPTED)
        if kind == _SHEET:
            starts.append(struct.unpack_from("<I", data)[0])
        elif kind == _NAME and data[15:].lower().startswith(_SOLVER_NAMES):
            survey.unread_models.add(str(struct.unpack_from("<H", data, 8)[0] or 1))
        elif kind == _STRINGS and struct.unpack_from("<I", data, 4)[0] > len(stream):
            raise ValueError("there are more strings than bytes")
    if len(set(starts)) < len(starts):
        raise ValueError("sheets overlap")
    for number, start in enumerate(starts, 1):
        survey.begin(str(number))
        for count, (kind, data) in enumerate(_records(stream, start)):
            if count % 2**15 == 0:
                report("Checking the workbook", (number - 1) / len(starts))
            _note(survey, kind, data)
    return survey


def _note(survey: WorkbookPrescan, kind: int, data: bytes) -> None:
    if kind in _CELLS:
        row, column = struct.unpack_from("<HH", data)
        survey.reach(row, column)
        if kind == _BOOLEAN_OR_ERROR and data[7]:
            survey.keep(row, column, _ERRORS.get(data[6], "#N/A"))
        elif kind == _FORMULA and data[12:14] == b"\xff\xff" and data[6] == 2:
            survey.keep(row, column, _ERRORS.get(data[8], "#N/A"))
        elif kind == _FORMULA and data[12:14] == b"\xff\xff" and data[6] == 3:
            # Libraries that cannot calculate store empty text, so it cannot be trusted.
            survey.keep(row, column, UNCALCULATED)
    elif kind == _MANY_NUMBERS:
        row, column = struct.unpack_from("<HH", data)
        survey.reach(row, column + len(data) // 6 - 2)
    elif kind == _ROW and len(data) > 12 and data[12] & 0x20:
        (row,) = struct.unpack_from("<H", data)
        survey.hide_rows(range(row, row + 1))
    elif kind == _COLUMNS and len(data) > 8 and data[8] & 1:
        left, right = struct.unpack_from("<HH", data)
        survey.hide_columns(range(left, right + 1))
    elif kind == _DIMENSIONS:
        top, bottom, left, right = struct.unpack_from("<IIHH" if len(data) > 10 else "<4H", data)
        # Calamine reserves room for all that a sheet declares.
        if bottom and right:
            if top >= bottom or left >= right:
                raise ValueError("a sheet ends before it starts")
            if (bottom - top) * (right - left) > limits.WORKBOOK_CELLS:
                survey.reach(bottom - 1, right - 1)


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while True:
        kind, length = struct.unpack_from("<HH", stream, at)
        if kind == _END:
            return
        if kind == length == 0:
            raise ValueError("the records stop short")
        yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _workbook_stream(content: bytes) -> bytes:
    from olefile import OleFileIO

    _check_header(content)
    with OleFileIO(io.BytesIO(content)) as file:
        if file.exists("EncryptedPackage"):
            raise InputError(ENCRYPTED)
        entry = file.root.kids_dict.get("workbook") or file.root.kids_dict["book"]
        # Calamine ignores folders, and reads the first entry of that name.
        if file.directory_fp.getvalue().find(entry.name_utf16 + bytes(2)) != 128 * entry.sid:
            raise ValueError("there are two workbooks")
        if max(entry.size, file.root.size) > len(content):
            raise ValueError("a stream is longer than the file")
        for start in file.first_dir_sector, file.first_mini_fat_sector, file.root.isectStart:
            _check_chain(file.fat, start)
        stream: bytes = file.openstream(entry.name).read()
        _check_chain(file.minifat if entry.is_minifat else file.fat, entry.isectStart)
    return stream


def _check_header(content: bytes) -> None:
    """Olefile and calamine both trust these counts, and loop or allocate by them."""
    shift, small_shift, *counts, more, extras = struct.unpack_from("<HH6xII16x3I", content, 30)
    if (shift, small_shift) not in ((9, 6), (12, 6)):
        raise ValueError("the sector size is unknown")
    sectors = len(content) >> shift
    # A sector of the index lists at least 128 others, and the header has room for 109 of them.
    if max(*counts, extras) > sectors or counts[1] > 109 + sectors // 64:
        raise ValueError("there are more sectors than the file holds")
    if not extras and more < _LAST_SECTOR:
        raise ValueError("the index is longer than it claims")


def _check_chain(table: Sequence[int], sector: int) -> None:
    """Olefile does not notice a loop, and calamine would follow it until memory ran out."""
    for _ in range(len(table) + 1):
        if sector >= _LAST_SECTOR:
            return
        sector = table[sector]
    raise ValueError("a chain of sectors loops")
