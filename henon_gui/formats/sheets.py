"""A grid of cells, the ranges in it that make a problem, and what came of reading a file."""

import re
from dataclasses import dataclass

from henon_gui.formats.bookmarks import Bookmark
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.subjects import AnyProblem

Content = str | int | float
"""Text as it was typed, "" for an empty cell, or a number that a workbook stored as one."""

_CORNER = r"\$?([A-Z]{1,3})\$?([1-9][0-9]{0,6})"
_BLOCK = re.compile(f"{_CORNER}(?::{_CORNER})?")


@dataclass(frozen=True, eq=False)
class Sheet:
    """Cells keep the places that they have in the file. Lines may differ in length."""

    name: str
    lines: list[list[Content]]

    def at(self, row: int, column: int) -> Content:
        inside = 0 <= row < len(self.lines) and 0 <= column < len(self.lines[row])
        return self.lines[row][column] if inside else ""


def column_letters(column: int) -> str:
    higher, letter = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + letter)


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


@dataclass(frozen=True)
class Block:
    """A rectangle of cells, written as a spreadsheet would: B2:E4."""

    rows: range
    columns: range

    @classmethod
    def parse(cls, text: str) -> "Block":
        match = _BLOCK.fullmatch(text.replace(" ", "").upper())
        if match is None:
            raise InputError(f"{quoted(text)} is not a range such as B2:E4.")
        top, bottom = sorted(int(digits) - 1 for digits in (match[2], match[4] or match[2]))
        left, right = sorted(
            sum((ord(c) - ord("A") + 1) * 26**k for k, c in enumerate(reversed(letters))) - 1
            for letters in (match[1], match[3] or match[1])
        )
        return cls(range(top, bottom + 1), range(left, right + 1))

    def __str__(self) -> str:
        first, last = (address(self.rows[k], self.columns[k]) for k in (0, -1))
        return first if first == last else f"{first}:{last}"

    def holds(self, row: int, column: int) -> bool:
        return row in self.rows and column in self.columns


@dataclass(frozen=True)
class Ranges:
    """Where each part of a problem stands. Amounts and names are one row or one column each."""

    costs: Block
    supply: Block | None = None
    demand: Block | None = None
    rows: Block | None = None
    columns: Block | None = None


@dataclass(frozen=True, eq=False)
class Reading:
    """What came of a file or the clipboard: a `problem`, or else the `fault` that prevents one.

    For a grid, `sheet` is the one of `sheets` that was read, in the named `layout`, and `ranges`
    tell where the parts were found. `is_doubtful` says that another reading was plausible too.
    """

    problem: AnyProblem | None
    fault: str = ""
    sheets: tuple[Sheet, ...] = ()
    sheet: Sheet | None = None
    layout: str = ""
    ranges: Ranges | None = None
    is_doubtful: bool = False
    place: Bookmark | None = None
