"""Writes a table as an xlsx workbook, in which text is never a formula."""

import io
import re
from collections.abc import Collection, Sequence
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZipFile

from henon_gui.formats.sheets import Content, address
from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback

_NARROWEST, _WIDEST = 9, 40
_LEAST_CELL_BYTES = len('<c r="A1"><v>0</v></c>')
_LONGEST_TEXT = 32_767
_UNWRITABLE = re.compile("[\ud800-\udfff\ufffe\uffff]")
_NEEDS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4})|[\x00-\x08\x0b-\x1f]")


def xlsx_bytes(
    name: str,
    lines: Sequence[Sequence[Content]],
    headings: Collection[int],
    report: ProgressCallback,
    must_reopen: bool = False,
) -> bytes:
    """The first column and the lines in `headings` are bold."""
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    if must_reopen:
        _check_reopens(sum(map(len, lines)) * _LEAST_CELL_BYTES)
    output = io.BytesIO()
    try:
        # Rows go to disk as they come, so little is left for closing, which cannot be cancelled.
        with (
            TemporaryDirectory(ignore_cleanup_errors=True) as folder,
            Workbook(output, {"constant_memory": True, "tmpdir": folder}) as book,
        ):
            sheet = book.add_worksheet(name)
            # XlsxWriter's own escaping garbles text such as _x000D_x000D_, and has no option.
            sheet._escape_control_characters = _escaped
            _arrange(sheet, lines, headings)
            _fill(book, sheet, lines, headings, report)
            report("Packing the workbook", 0)
    except (OSError, FileCreateError) as error:
        raise InputError(
            f"The workbook could not be built in the temporary folder: {error}. "
            "Free some space there, or save in another format."
        ) from None
    if must_reopen:
        with ZipFile(output) as archive:
            _check_reopens(sum(part.file_size for part in archive.infolist()))
    return output.getvalue()


def _fill(
    book: Any,
    sheet: Any,
    lines: Sequence[Sequence[Content]],
    headings: Collection[int],
    report: ProgressCallback,
) -> None:
    corner = book.add_format({"bold": True, "bottom": 1})
    heading = book.add_format({"bold": True, "bottom": 1, "align": "right"})
    name, figure = book.add_format({"bold": True}), book.add_format({"align": "right"})
    for i, line in enumerate(lines):
        report("Writing the workbook", i / len(lines))
        first, rest = (corner, heading) if i in headings else (name, figure if i else None)
        for j, value in enumerate(line):
            if not isinstance(value, str) and _is_exact(value):
                sheet.write_number(i, j, value)
            elif text := str(value):
                _check_text(text, i, j)
                sheet.write_string(i, j, text, rest if j else first)


def _is_exact(value: float) -> bool:
    """Excel keeps 15 digits, and XlsxWriter writes 16."""
    return float(f"{value:.15g}") == value == float(f"{value:.16g}")


def _escaped(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda x: f"_x{ord(x[0]):04X}_", text)


def _check_text(text: str, row: int, column: int) -> None:
    if _UNWRITABLE.search(text):
        fault = "has a character that a workbook cannot hold"
    elif len(text.encode("utf-16-le")) > 2 * _LONGEST_TEXT:
        fault = f"is over a workbook's limit of {_LONGEST_TEXT:,} characters"
    else:
        return
    raise InputError(
        f"The text {quoted(text)} for cell {address(row, column)} {fault}. "
        "Change it, or save in another format."
    )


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
