"""Reads xlsx, xls and ods workbooks into sheets."""

import io
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from typing import Any
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from henon_gui.formats.sheets import Content, Markings, Sheet, address, merged_with
from henon_gui.formats.workbook.markings import marked
from henon_gui.formats.workbook.prescan.ods import survey_ods
from henon_gui.formats.workbook.prescan.totals import ENCRYPTED, WorkbookPrescan, check_unpacked
from henon_gui.formats.workbook.prescan.xls import survey_xls
from henon_gui.formats.workbook.prescan.xlsx import survey_xlsx
from henon_gui.formats.workbook.signatures import COMPOUND
from henon_gui.formats.workbook.solver.scratch import without_scratch_cells
from henon_gui.formats.workbook.times import duration_text
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback

_DAMAGED = (
    "The file is damaged, or is not a spreadsheet. "
    "Open it in the program that made it, and save it again as xlsx or CSV."
)
_FAULTS = (ValueError, LookupError, OverflowError, RuntimeError, OSError, EOFError)
_FORMAT_FAULTS = (BadZipFile, ExpatError, struct.error, zlib.error)
_MOST_PARTS = 20_000
_MOST_MERGED = 1_000_000


def read_workbook(content: bytes, report: ProgressCallback) -> list[Sheet]:
    """Return the worksheets, hidden ones last. Only a cell that is empty comes back as ""."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    is_old = content.startswith(COMPOUND)
    sheets: dict[str, Sheet] = {}
    with _faults_explained():
        if is_old:
            survey = survey_xls(content, report)
        else:
            content = _checked_archive(content)
            survey = _survey_archive(content, report)
        report("Opening the workbook", 0)
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as book:
            for number, about in enumerate(book.sheets_metadata, 1):
                if about.typ == SheetTypeEnum.WorkSheet:
                    source = book.get_sheet_by_name(about.name)
                    lines = _lines(source, report)
                    key = str(number) if is_old else about.name
                    _restore(lines, survey.texts[key])
                    _mark_merged(lines, source.merged_cell_ranges or [])
                    markings = Markings(is_hidden=about.visible != SheetVisibleEnum.Visible)
                    sheets[key] = Sheet(about.name, lines, markings=markings)
    if not sheets:
        raise InputError("The workbook has no sheet of cells.")
    return sorted(marked(sheets, survey), key=lambda sheet: sheet.markings.is_hidden)


@contextmanager
def _faults_explained() -> Iterator[None]:
    from python_calamine import CalamineError, PasswordError

    try:
        yield
    except InputError:
        raise
    except PasswordError:
        raise InputError(ENCRYPTED) from None
    except (CalamineError, *_FAULTS, *_FORMAT_FAULTS):
        raise InputError(_DAMAGED) from None
    except BaseException as error:
        # A panic in Rust is no Exception, and its class cannot be imported.
        if type(error).__name__ == "PanicException":
            raise InputError(_DAMAGED) from None
        raise


def _checked_archive(content: bytes) -> bytes:
    if content.count(b"PK\x01\x02") > _MOST_PARTS:
        raise InputError(f"The archive is over the limit of {_MOST_PARTS:,} parts.")
    with ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        check_unpacked(sum(part.file_size for part in parts))
        names = _part_names(archive)
        if "encrypted-package" in names or any(part.flag_bits & 1 for part in parts):
            raise InputError(ENCRYPTED)
        # The checksums expose a part that is longer than it claims to be.
        if len(names) < len(parts) or archive.testzip():
            raise InputError(_DAMAGED)
        return without_scratch_cells(archive) or content


def _part_names(archive: ZipFile) -> set[str]:
    return {name.replace("\\", "/").lower() for name in archive.namelist()}


def _survey_archive(content: bytes, report: ProgressCallback) -> WorkbookPrescan:
    with ZipFile(io.BytesIO(content)) as archive:
        names = _part_names(archive)
        if "xl/workbook.xml" in names:
            return survey_xlsx(archive, report)
        if "content.xml" in names:
            return survey_ods(archive, report)
    if "xl/workbook.bin" in names:
        raise InputError("This is a binary xlsb workbook. Save it as xlsx, and open that.")
    raise InputError(
        "This is a zip archive, but not an xlsx or ods workbook. "
        "Unpack it, or export the table as xlsx or CSV."
    )


def _lines(source: Any, report: ProgressCallback) -> list[list[Content]]:
    lines: list[list[Any]] = source.to_python(skip_empty_area=False)
    for i, line in enumerate(lines):
        if i % 64 == 0:
            report("Reading the workbook", i / len(lines))
        if line.count("") == len(line):
            line.clear()
        while line and line[-1] == "":
            line.pop()
        lines[i] = [value if type(value) is str else _content(value) for value in line]
    return lines


def _content(value: object) -> Content:
    if type(value) is float:
        return int(value) if value.is_integer() and abs(value) < 2**53 else value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min
    if isinstance(value, timedelta):
        return duration_text(value)
    return value if isinstance(value, int) else str(value)


def _restore(lines: list[list[Content]], texts: dict[Cell, str]) -> None:
    for (row, column), text in texts.items():
        lines.extend([] for _ in range(row + 1 - len(lines)))
        lines[row].extend([""] * (column + 1 - len(lines[row])))
        lines[row][column] = text


def _mark_merged(lines: list[list[Content]], merged: list[tuple[Cell, Cell]]) -> None:
    """A number merged over several cells looks as if it filled them, so they are not empty."""
    sheet, room = Sheet("", lines), _MOST_MERGED
    for (top, left), (bottom, right) in merged:
        if isinstance(sheet.at(top, left), str):
            continue
        rows, columns = range(top, bottom + 1), range(left, right + 1)
        room -= len(rows) * len(columns)
        if room < 0:
            raise InputError(f"Merged numbers are over the limit of {_MOST_MERGED:,} cells.")
        cells = [(i, j) for i in rows for j in columns if sheet.at(i, j) == ""]
        _restore(lines, dict.fromkeys(cells, merged_with(address(top, left))))
