"""A grid of cells, the ranges in it that make a problem, and what came of reading a file."""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from henon_gui.formats.bookmarks import Bookmark
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.subjects import AnyProblem

Content = str | int | float
"""Text as it was typed, "" for an empty cell, or a number that a workbook stored as one."""

_CORNER = r"\$?([A-Z]{1,3})\$?([1-9][0-9]{0,6})"
_BLOCK = re.compile(f"{_CORNER}(?::{_CORNER})?(?:/([1-9])(?:/([1-9]))?)?")

LAYOUTS = {
    "tableau": "Supply on the right, demand below",
    "top-left": "Amounts on the top and left",
    "costs": "Costs alone",
    "routes": "One route per row",
    "sizes": "Sizes first",
}

MERGED_PREFIX = "(merged with "


class BrokenModelError(InputError):
    """A sheet's Solver model is incomplete or unreadable, though its tables may still serve."""


@dataclass(frozen=True, eq=False)
class Markings:
    """What a workbook knows of a sheet beyond its cells' values."""

    is_hidden: bool = False
    hidden_rows: Container[int] = frozenset()
    hidden_columns: Container[int] = frozenset()
    products: tuple[tuple["Block", "Block"], ...] = ()
    """Pairs of blocks that a SUMPRODUCT multiplies."""
    inputs: tuple["Block", ...] = ()
    """Those of these blocks that other formulas add up by lines, as they do a plan."""
    read_model: Callable[[ProgressCallback], "Reading"] | None = None
    """Reads the sheet's Solver model, or raises an `InputError`."""


@dataclass(frozen=True, eq=False)
class Sheet:
    """Cells keep the places that they have in the file. Lines may differ in length."""

    name: str
    lines: Sequence[Sequence[Content]]
    markings: Markings = field(default=Markings(), kw_only=True)

    def at(self, row: int, column: int) -> Content:
        try:
            return self.lines[row][column] if row >= 0 <= column else ""
        except IndexError:
            return ""


def column_letters(column: int) -> str:
    higher, letter = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + letter)


def merged_with(origin: str) -> str:
    """Return the text of a cell that a merged number covers, which must not count as empty."""
    return f"{MERGED_PREFIX}{origin})"


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


@dataclass(frozen=True)
class Block:
    """A rectangle of cells, written as a spreadsheet would: B2:E4, or Stock!B2:B4.

    `sheet` names its sheet if that is not the costs'. B2:E5/2 takes every second row, and
    B2:E5/2/2 every second column too.
    """

    rows: range
    columns: range
    sheet: str = ""

    @classmethod
    def parse(cls, text: str) -> "Block":
        sheet, _, cells = text.rpartition("!")
        match = _BLOCK.fullmatch(cells.replace(" ", "").upper())
        if match is None:
            raise InputError(f"{quoted(text)} is not a range such as B2:E4.")
        top, bottom = sorted(int(digits) - 1 for digits in (match[2], match[4] or match[2]))
        left, right = sorted(
            sum((ord(c) - ord("A") + 1) * 26**k for k, c in enumerate(reversed(letters))) - 1
            for letters in (match[1], match[3] or match[1])
        )
        down, across = (int(step or 1) for step in (match[5], match[6]))
        return cls(range(top, bottom + 1, down), range(left, right + 1, across), sheet)

    def __str__(self) -> str:
        first, last = (address(self.rows[k], self.columns[k]) for k in (0, -1))
        steps = f"/{self.rows.step}/{self.columns.step}".removesuffix("/1").removesuffix("/1")
        cells = first if first == last else f"{first}:{last}{steps}"
        return f"{self.sheet}!{cells}" if self.sheet else cells

    def holds(self, row: int, column: int) -> bool:
        return row in self.rows and column in self.columns

    @property
    def size(self) -> int:
        return len(self.rows) * len(self.columns)

    def spots(self) -> Iterator[tuple[int, int]]:
        return product(self.rows, self.columns)

    def spot(self, k: int) -> tuple[int, int]:
        down, across = divmod(k, len(self.columns))
        return self.rows[down], self.columns[across]

    def meets(self, other: "Block") -> bool:
        return _share(self.rows, other.rows) and _share(self.columns, other.columns)

    def covers(self, other: "Block") -> bool:
        return self.holds(*other.spot(0)) and self.holds(other.rows[-1], other.columns[-1])

    def grown(self, by: int) -> "Block":
        rows, columns = (range(x[0] - by, x[-1] + by + 1) for x in (self.rows, self.columns))
        return Block(rows, columns)


def _share(a: range, b: range) -> bool:
    first = max(a.start, b.start)
    return any(k in a and k in b for k in range(first, first + a.step * b.step))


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
    tell where the parts were found. `others` make further readings that fit too, when called.
    """

    problem: AnyProblem | None
    fault: str = ""
    sheets: tuple[Sheet, ...] = ()
    sheet: Sheet | None = None
    layout: str = ""
    ranges: Ranges | None = None
    place: Bookmark | None = None
    others: tuple["OtherReading", ...] = ()

    @property
    def is_doubtful(self) -> bool:
        return bool(self.problem and self.problem.doubts)


class OtherReading(NamedTuple):
    title: str
    read: Callable[[ProgressCallback], Reading]
