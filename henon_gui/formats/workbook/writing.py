"""Writes a table as an xlsx workbook, in which text is never a formula."""

import io
from collections.abc import Collection, Sequence
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from henon_gui.formats.sheets import Content
from henon_gui.formats.workbook.cells import STYLES, cells_xml
from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback

_NARROWEST, _WIDEST = 9, 40
_LEAST_CELL_BYTES = len('<c r="A1"><v>0</v></c>')
_SHEET, _STRINGS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
# Higher levels are slower, and save little.
_COMPRESSION = 3


def xlsx_bytes(
    name: str,
    lines: Sequence[Sequence[Content]],
    headings: Collection[int],
    report: ProgressCallback,
    must_reopen: bool = False,
) -> bytes:
    """The first column and the lines in `headings` are bold."""
    if must_reopen:
        _check_reopens(sum(map(len, lines)) * _LEAST_CELL_BYTES)
    rows, strings = cells_xml(lines, headings, report)
    parts = _frame(name, lines, headings)
    before, after = parts[_SHEET].split("<sheetData>")[0], parts[_SHEET].split("</sheetData>")[1]
    parts[_SHEET] = f"{before}<sheetData>{rows}</sheetData>{after}"
    declaration = parts[_STRINGS].split("<sst")[0]
    parts[_STRINGS] = f'{declaration}<sst xmlns="{_NAMESPACE}">{"".join(strings)}</sst>'
    report("Packing the workbook", 0)
    output = io.BytesIO()
    with ZipFile(output, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as archive:
        for part, text in parts.items():
            archive.writestr(part, text)
        if must_reopen:
            _check_reopens(sum(part.file_size for part in archive.infolist()))
    return output.getvalue()


def _frame(
    name: str, lines: Sequence[Sequence[Content]], headings: Collection[int]
) -> dict[str, str]:
    """Return the parts of a workbook that has the table's styles and size, but not its cells."""
    from xlsxwriter import Workbook

    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet(name)
        # Only styles that are in use are saved, in the order of their cells.
        for i, style in enumerate(STYLES.values()):
            sheet.write_string(i, 0, "-", book.add_format(style))
        sheet.write_number(len(lines) - 1, max(map(len, lines)) - 1, 0)
        _arrange(sheet, lines, headings)
    with ZipFile(output) as archive:
        return {part: archive.read(part).decode() for part in archive.namelist()}


def _arrange(sheet: Any, lines: Sequence[Sequence[Content]], headings: Collection[int]) -> None:
    widths: dict[int, int] = {}
    # The title runs on over the empty cells beside it, and a sample of the rest is enough.
    for line in (*lines[1:50], *(lines[i] for i in headings), *(x[:1] for x in lines)):
        for j, value in enumerate(line):
            widths[j] = max(widths.get(j, _NARROWEST), len(str(value)) + 2)
    for j, width in widths.items():
        sheet.set_column(j, j, min(width, _WIDEST))
    sheet.freeze_panes(min(headings) + 1 if len(headings) == 1 else 0, 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def _check_reopens(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise InputError(
            f"Unpacked, the workbook would be over the limit of {limits.FILE_BYTES // 10**6} MB, "
            "and could not be opened again. Save as JSON or CSV instead."
        )
