"""The table that is saved as CSV or xlsx. Places alone give its meaning, so any name is safe.

Title     Mills
Minimise  North  East  Supply
Mill      4      M     3
Demand    1      2
"""

import re
from collections.abc import Iterable, Sequence

from henon_gui.formats.cost_rows import cost_rows
from henon_gui.formats.sheets import Block, Content, Ranges, Sheet
from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, spell
from henon_gui.model.problem import Problem

SENSES = ("Minimise", "Maximise")
_FLOAT_DIGITS = 15
_LONGEST_CELL = 32_767
_OPENING = re.compile(r'"?Title"?([,;\t])(?:"[^"]*")*[^\r\n]*[\r\n]+"?M(?:in|ax)imise"?\1')
_NEEDS_GUARD = re.compile(r"[\t\r]|\s*[=+\-@']")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^\s|\s$')
_NEGATIVE = re.compile(r"-[0-9]+(?:[./][0-9]+)?")
_UNWRITABLE = re.compile("[\0\ud800-\udfff]")


def table_of(problem: Problem) -> list[list[Content]]:
    body = zip(problem.rows, cost_rows(problem.matrix, cell_of), problem.supply, strict=True)
    return [
        ["Title", problem.title],
        [SENSES[problem.maximize], *problem.columns, "Supply"],
        *([name, *costs, cell_of(supply)] for name, costs, supply in body),
        ["Demand", *map(cell_of, problem.demand)],
    ]


def cell_of(value: Number | None) -> Content:
    """Give a number where a spreadsheet would keep all its digits, and text otherwise."""
    if value is None:
        return "M"
    text = spell(value)
    digits = len(text.lstrip("-").replace(".", ""))
    if digits > limits.DIGITS and "." in text:
        return f"{value.numerator}/{value.denominator}"
    if "/" in text or digits > _FLOAT_DIGITS:
        return text
    return float(text) if "." in text else int(text)


def csv_bytes(lines: Iterable[Sequence[Content]]) -> bytes:
    """Write CSV with the byte-order mark that Excel needs to recognise UTF-8."""
    return delimited(lines, ",").encode("utf-8-sig")


def delimited(lines: Iterable[Sequence[Content]], separator: str) -> str:
    rows = (
        separator.join(
            _field(cell, i < 2 or j == 0) if isinstance(cell, str) else str(cell)
            for j, cell in enumerate(line)
        )
        for i, line in enumerate(lines)
    )
    return "".join(f"{row}\r\n" for row in rows)


def _field(text: str, is_heading: bool) -> str:
    if _UNWRITABLE.search(text):
        raise InputError(f"CSV cannot hold a character in {quoted(text)}. Save as JSON instead.")
    if len(text) > _LONGEST_CELL:
        raise InputError(
            f"{quoted(text)} is over a spreadsheet's limit of {_LONGEST_CELL:,} characters a "
            "cell. Save as JSON instead."
        )
    # An apostrophe keeps a spreadsheet from running the text as a formula.
    if _NEEDS_GUARD.match(text) and (is_heading or not _NEGATIVE.fullmatch(text)):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _NEEDS_GUARD.match(text, 1) else text


def own_separator(text: str) -> str | None:
    """Return the separator if `text` opens as a saved table does."""
    match = _OPENING.match(text[:200_000])
    return match[1] if match else None


def own_ranges(sheet: Sheet) -> Ranges | None:
    """Return the ranges of a saved table, or None if the sheet is not one, or was added to."""
    if sheet.at(0, 0) != "Title" or sheet.at(1, 0) not in SENSES:
        return None
    bottom = next(
        i for i in reversed(range(len(sheet.lines))) if any(cell != "" for cell in sheet.lines[i])
    )
    right = max(j for j, cell in enumerate(sheet.lines[1]) if cell != "")
    if (sheet.at(1, right), sheet.at(bottom, 0)) != ("Supply", "Demand"):
        return None
    beyond = (cell for line in sheet.lines for cell in line[right + 1 :])
    if bottom < 3 or right < 2 or any(cell != "" for cell in beyond):
        return None
    rows, columns = range(2, bottom), range(1, right)
    return Ranges(
        Block(rows, columns),
        supply=Block(rows, range(right, right + 1)),
        demand=Block(range(bottom, bottom + 1), columns),
        rows=Block(rows, range(1)),
        columns=Block(range(1, 2), columns),
    )
