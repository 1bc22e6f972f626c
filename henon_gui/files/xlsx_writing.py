"""Writes a table as an xlsx workbook, in which text is never a formula."""

import io
import re
import secrets
from collections.abc import Collection, Sequence
from html import escape
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from henon_gui.files.sheets import Content, address
from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import Report

_LONGEST_TEXT = 32_767
_NARROWEST, _WIDEST = 9, 40
_LEAST_CELL_BYTES = len('<c r="A1"><v>0</v></c>')
_UNWRITABLE = re.compile("[\ud800-\udfff\ufffe\uffff]")
_LIKE_MARKUP = re.compile(r"\A<r>|_x[0-9A-Fa-f]{4}")
_NEEDS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4})|[\x00-\x08\x0b-\x1f]")


def xlsx_bytes(
    name: str,
    lines: Sequence[Sequence[Content]],
    headings: Collection[int],
    report: Report,
    must_reopen: bool = False,
) -> bytes:
    """The first column and the lines in `headings` are bold."""
    from xlsxwriter import Workbook

    if must_reopen:
        _check_reopens(sum(map(len, lines)) * _LEAST_CELL_BYTES)
    output = io.BytesIO()
    stand_ins: dict[str, str] = {}
    book = Workbook(output, {"in_memory": True})
    sheet = book.add_worksheet(name)
    bold, right = book.add_format({"bold": True}), book.add_format({"align": "right"})
    heading = book.add_format({"bold": True, "bottom": 1, "align": "right"})
    corner = book.add_format({"bold": True, "bottom": 1})
    for i, line in enumerate(lines):
        report("Writing the workbook", i / len(lines))
        first, rest = (corner, heading) if i in headings else (bold, right if i else None)
        for j, value in enumerate(line):
            if not isinstance(value, str) and float(f"{value:.15g}") == value:
                sheet.write_number(i, j, value)
            elif value != "":
                text = _checked(str(value), i, j)
                if _LIKE_MARKUP.search(text):
                    text = stand_ins.setdefault(text, f"~{secrets.token_hex(16)}")
                sheet.write_string(i, j, text, rest if j else first)
    _arrange(sheet, lines, headings)
    report("Packing the workbook", 0)
    book.close()
    if stand_ins:
        output = _with_true_texts(output, stand_ins)
    if must_reopen:
        with ZipFile(output) as archive:
            _check_reopens(sum(part.file_size for part in archive.infolist()))
    return output.getvalue()


def _checked(text: str, row: int, column: int) -> str:
    if _UNWRITABLE.search(text):
        fault = "has a character that a workbook cannot hold"
    elif len(text.encode("utf-16-le")) > 2 * _LONGEST_TEXT:
        fault = f"is over a workbook's limit of {_LONGEST_TEXT:,} characters"
    else:
        return text
    raise InputError(
        f"The text {quoted(text)} for cell {address(row, column)} {fault}. "
        "Change it, or save in another format."
    )


def _with_true_texts(book: io.BytesIO, stand_ins: dict[str, str]) -> io.BytesIO:
    """XlsxWriter misses escapes that overlap, and older versions take <r>…</r> for markup."""
    elements = {}
    for text, stand_in in stand_ins.items():
        escaped = escape(_NEEDS_ESCAPE.sub(lambda x: f"_x{ord(x[0]):04X}_", text), quote=False)
        elements[f"<t>{stand_in}".encode()] = f'<t xml:space="preserve">{escaped}'.encode()
    output = io.BytesIO()
    with ZipFile(book) as old, ZipFile(output, "w", ZIP_DEFLATED) as new:
        for part in old.namelist():
            content = old.read(part)
            if part == "xl/sharedStrings.xml":
                content = re.sub(rb"<t>~\w{32}", lambda x: elements.get(x[0], x[0]), content)
            new.writestr(part, content)
    return output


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
