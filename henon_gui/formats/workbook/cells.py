"""Writes a sheet's cells as XML, which is several times faster than XlsxWriter's call a cell."""

import re
from collections.abc import Collection, Sequence
from html import escape

from henon_gui.formats.sheets import Content, address, column_letters
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback

STYLES = {
    "corner": {"bold": True, "bottom": 1},
    "heading": {"bold": True, "bottom": 1, "align": "right"},
    "name": {"bold": True},
    "figure": {"align": "right"},
}
"""The workbook numbers its styles from 1, in this order."""

_CORNER, _HEADING, _NAME, _FIGURE = range(1, len(STYLES) + 1)
_LONGEST_TEXT = 32_767
_UNWRITABLE = re.compile("[\ud800-\udfff\ufffe\uffff]")
_NEEDS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4})|[\x00-\x08\x0b-\x1f]")


def cells_xml(
    lines: Sequence[Sequence[Content]], headings: Collection[int], report: ProgressCallback
) -> tuple[str, list[str]]:
    """Return the rows, and the shared strings that they refer to."""
    letters = [column_letters(j) for j in range(max(map(len, lines)))]
    places: dict[str, int] = {}
    rows: list[str] = []
    strings: list[str] = []
    for i, line in enumerate(lines):
        report("Writing the workbook", i / len(lines))
        first, rest = (_CORNER, _HEADING) if i in headings else (_NAME, _FIGURE if i else 0)
        row, cells = str(i + 1), []
        for j, value in enumerate(line):
            text = str(value)
            if not isinstance(value, str) and (len(text) < 16 or float(f"{value:.15g}") == value):
                cells.append(f'<c r="{letters[j]}{row}"><v>{text}</v></c>')
            elif text:
                if text not in places:
                    places[text] = len(strings)
                    strings.append(_shared_string(text, i, j))
                style = rest if j else first
                cells.append(
                    f'<c r="{letters[j]}{row}" s="{style}" t="s"><v>{places[text]}</v></c>'
                )
        rows.append(f'<row r="{row}">{"".join(cells)}</row>')
    return "".join(rows), strings


def _shared_string(text: str, row: int, column: int) -> str:
    if _UNWRITABLE.search(text):
        fault = "has a character that a workbook cannot hold"
    elif len(text.encode("utf-16-le")) > 2 * _LONGEST_TEXT:
        fault = f"is over a workbook's limit of {_LONGEST_TEXT:,} characters"
    else:
        escaped = escape(_NEEDS_ESCAPE.sub(lambda x: f"_x{ord(x[0]):04X}_", text), quote=False)
        space = "" if text.split() == [text] else ' xml:space="preserve"'
        return f"<si><t{space}>{escaped}</t></si>"
    raise InputError(
        f"The text {quoted(text)} for cell {address(row, column)} {fault}. "
        "Change it, or save in another format."
    )
