"""Surveys an Excel 97 workbook: a stream of records inside a compound file."""

import struct
from collections.abc import Iterator, Sequence

from henon_gui.formats.workbook.prescan.totals import ENCRYPTED, UNCALCULATED, WorkbookPrescan
from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback

_FORMULA, _END, _PASSWORD, _SHEET, _MANY_NUMBERS, _STRINGS = 0x06, 0x0A, 0x2F, 0x85, 0xBD, 0xFC
_DIMENSIONS, _BOOLEAN_OR_ERROR = 0x200, 0x205
_CELLS = {_FORMULA, _BOOLEAN_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_LAST_SECTOR = 0xFFFFFFFA


def survey_xls(content: bytes, report: ProgressCallback) -> WorkbookPrescan:
    """Sheets are known by their numbers, from 1, as old names are in old code pages."""
    stream, starts = _workbook_stream(content), []
    for kind, data in _records(stream, 0):
        if kind == _PASSWORD:
            raise InputError(ENCRYPTED)
        if kind == _SHEET:
            starts.append(struct.unpack_from("<I", data)[0])
        elif kind == _STRINGS and struct.unpack_from("<I", data, 4)[0] > len(stream):
            raise ValueError("there are more strings than bytes")
    if len(set(starts)) < len(starts):
        raise ValueError("sheets overlap")
    survey = WorkbookPrescan()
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
    shift, small_shift = struct.unpack_from("<HH", content, 30)
    counts = struct.unpack_from("<9I", content, 40)
    folders, tables, directory, _, _, small_start, small_tables, more, extras = counts
    size = 1 << shift
    if (shift, small_shift) not in ((9, 6), (12, 6)):
        raise ValueError("the sector size is unknown")
    if max(folders, tables, small_tables, extras) * size > len(content):
        raise ValueError("there are more sectors than the file holds")
    body, places = content[size:], list(_words(content[76:512]))
    while more < _LAST_SECTOR:
        *further, more = _words(body[more * size : (more + 1) * size])
        places += further
        if len(places) > len(content) // size + size:
            raise ValueError("the index loops")
    table = _words(b"".join(body[k * size : (k + 1) * size] for k in places if k < _LAST_SECTOR))
    listing = _chain(body, size, table, directory)
    entries: dict[str, tuple[int, int]] = {}
    for at in range(0, len(listing), 128):
        name = listing[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0]
        start, length, high = struct.unpack_from("<III", listing, at + 116)
        if name and (length > len(content) or (high and shift == 12)):
            raise ValueError("a stream is longer than the file")
        entries.setdefault(name, (start, length))
    if "EncryptedPackage" in entries:
        raise InputError(ENCRYPTED)
    start, length = entries.get("Workbook") or entries["Book"]
    # Short streams lie in small sectors, inside the stream of the first entry.
    small_body = _chain(body, size, table, struct.unpack_from("<I", listing, 116)[0])
    small_table = _words(_chain(body, size, table, small_start))
    if length < 4096:
        return _chain(small_body, 64, small_table, start)[:length]
    return _chain(body, size, table, start)[:length]


def _words(data: bytes) -> tuple[int, ...]:
    return struct.unpack(f"<{len(data) // 4}I", data)


def _chain(body: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    pieces = []
    while sector < _LAST_SECTOR:
        pieces.append(body[sector * size : (sector + 1) * size])
        if not pieces[-1] or len(pieces) > len(body) // size + 1:
            raise ValueError("a chain of sectors is broken")
        sector = table[sector]
    return b"".join(pieces)
