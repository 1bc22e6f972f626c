"""Where the cells of a table go. Type never gets too small: a table that does not fit scrolls."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from PySide6.QtCore import QRectF

from henon_gui.model.costs import Cell
from henon_gui.render.fonts import digits_width, line_height, text_width
from henon_gui.render.names import Lines, fit_names, short_names, widest
from henon_gui.render.table.headings import Headings, headings_for
from henon_gui.render.theme import SMALLEST_TYPE

SCROLL_BAR = 9
_LARGEST_TYPE = 2.3
"""In multiples of the smallest."""
_NEVER_WHOLE = 60
"""No screen has the room for more rows or columns."""


@dataclass(frozen=True)
class TableShape:
    """What a table must hold. `digits` and `margin_digits` measure its longest numbers.

    The `badge_digits` stand beside a cell's number, or beneath it if room is short.
    """

    rows: tuple[str, ...]
    columns: tuple[str, ...]
    digits: float
    two_storeys: bool = False
    right: tuple[str, ...] = ()
    below: tuple[str, ...] = ()
    margin_digits: int = 0
    smallest: int = SMALLEST_TYPE
    badge_digits: float = 0
    key: tuple[str, ...] = ()
    has_problem_names: bool = True


@dataclass(frozen=True)
class Grid:
    """Scrolling goes by whole cells, so that no number is ever cut in half."""

    size: int
    small: int
    left: float
    top: float
    cell_width: int
    cell_height: int
    head_width: int
    head_height: int
    margin_width: int
    margin_height: int
    row_labels: tuple[Lines, ...]
    headings: Headings
    shown: tuple[int, int]
    two_storeys: bool
    first: Cell = (0, 0)

    @property
    def rows(self) -> range:
        return range(self.first[0], self.first[0] + self.shown[0])

    @property
    def columns(self) -> range:
        return range(self.first[1], self.first[1] + self.shown[1])

    @property
    def hidden(self) -> tuple[int, int]:
        return len(self.row_labels) - self.shown[0], len(self.headings.labels) - self.shown[1]

    @property
    def body(self) -> QRectF:
        width, height = self.cell_width * self.shown[1], self.cell_height * self.shown[0]
        return QRectF(self.left, self.top, width, height)

    def rect(self, cell: Cell) -> QRectF:
        x = self.left + (cell[1] - self.first[1]) * self.cell_width
        y = self.top + (cell[0] - self.first[0]) * self.cell_height
        return QRectF(x, y, self.cell_width, self.cell_height)

    def scrolled(self, first: Cell) -> "Grid":
        row, column = (max(0, min(first[k], self.hidden[k])) for k in (0, 1))
        return replace(self, first=(row, column))

    def revealing(self, cells: Sequence[Cell]) -> "Grid":
        """Scroll just enough to show the cells. If they cannot all be shown, the last one is."""
        first = list(self.first)
        for cell in cells:
            for k in (0, 1):
                first[k] = max(min(first[k], cell[k]), cell[k] - self.shown[k] + 1)
        return self.scrolled((first[0], first[1]))


class _Needs:
    """The least room that each part of a table takes, in one size of type and with these names."""

    def __init__(self, shape: TableShape, size: int, rows: tuple[Lines, ...], heads: Headings):
        self.shape, self.size, self.rows, self.headings = shape, size, rows, heads
        small = self.small = _small(shape, size)
        line = line_height(small)
        digits = shape.digits + shape.badge_digits
        if shape.two_storeys:
            digits = max(shape.digits, shape.badge_digits)
        self.numbers_width = int(digits_width(1, size, True) * max(digits, 2) + size * 0.7) + 1
        margin = int(digits_width(shape.margin_digits, small, True)) + 3
        self.cell_width = max(self.numbers_width, heads.pitch, margin if shape.below else 0)
        self.cell_height = round(size * 1.6)
        if shape.two_storeys:
            self.cell_height = size + small + (9 if shape.badge_digits else 5)
        self.cell_height = max(self.cell_height, max(map(len, rows)) * line)
        lines = tuple(text for label in rows for text in label)
        self.head_width = int(widest(lines + shape.below + shape.key, small, True)) + 13
        self.head_height = max(heads.lines, len(shape.key)) * line + 4
        titles = (text_width(title, small) + 7 for title in shape.right)
        self.margin_width, self.margin_height = int(max([margin + 2, *titles])), line + 3
        # A staggered name reaches beyond its column, and the last one beyond the table.
        overhang = (text_width(heads.labels[-1][0], small, True) - self.cell_width) / 2 + 2
        self.around = (
            self.head_width + max(len(shape.right) * self.margin_width, int(overhang), 0),
            self.head_height + len(shape.below) * self.margin_height,
        )
        self.width = self.around[0] + len(shape.columns) * self.cell_width
        self.height = self.around[1] + len(shape.rows) * self.cell_height


def _small(shape: TableShape, size: int) -> int:
    """Names and side numbers are smaller than the cells' own."""
    return max(shape.smallest, round(size * 0.76))


def _whole_ways(shape: TableShape, largest: int) -> Iterator[_Needs]:
    """Yield the ways to show every cell, the best first. Whole names count for more than size."""
    if max(len(shape.rows), len(shape.columns)) > _NEVER_WHOLE:
        return
    shapes = [shape, replace(shape, two_storeys=True)] if shape.badge_digits else [shape]
    sides = [(shape.rows, shape.columns)]
    if shape.has_problem_names:
        sides.append((short_names(shape.rows), short_names(shape.columns)))
    for rows, columns in dict.fromkeys(sides):
        plain = tuple((name,) for name in rows)
        for ways in (slice(2), slice(2, 3)):
            for size in range(largest, shape.smallest - 1, -1):
                small = _small(shape, size)
                for labels in dict.fromkeys([plain, headings_for(rows, small)[1].labels]):
                    for heads in headings_for(columns, small)[ways]:
                        yield from (_Needs(each, size, labels, heads) for each in shapes)


@lru_cache(maxsize=32)
def sizes_needed(shape: TableShape) -> list[tuple[int, int]]:
    """Return the widths and heights in which every cell can be shown, the most readable first."""
    return list(dict.fromkeys((x.width, x.height) for x in _whole_ways(shape, shape.smallest)))


def fit_grid(shape: TableShape, area: QRectF) -> Grid:
    grid = _fit(shape, int(area.width()), int(area.height()))
    return replace(grid, left=grid.left + int(area.left()), top=grid.top + int(area.top()))


@lru_cache(maxsize=64)
def _fit(shape: TableShape, width: int, height: int) -> Grid:
    if any(across <= width and down <= height for across, down in sizes_needed(shape)):
        ways = _whole_ways(shape, int(shape.smallest * _LARGEST_TYPE))
        need = next(x for x in ways if x.width <= width and x.height <= height)
        return _arrange(need, width, height)
    size, rows, columns = shape.smallest, shape.rows, shape.columns
    if shape.has_problem_names:
        rows, columns = short_names(rows), short_names(columns)
    labels = fit_names(rows, max(int(width * 0.55), 4 * size), size, True)
    wrapped = fit_names(rows, max(int(width * 0.5), 4 * size), size, True, 2)
    if tuple(map(" ".join, wrapped)) == rows != tuple(map(" ".join, labels)):
        labels = wrapped
    heads = min(headings_for(columns, size)[:2], key=lambda each: each.pitch)
    return _arrange(_Needs(shape, size, labels, heads), width - SCROLL_BAR, height - SCROLL_BAR)


def _arrange(need: _Needs, width: int, height: int) -> Grid:
    across, down = width - need.around[0], height - need.around[1]
    rows = max(1, min(len(need.shape.rows), down // need.cell_height))
    columns = max(1, min(len(need.shape.columns), across // need.cell_width))
    roomiest = max(need.numbers_width + 4 * need.size, need.cell_width)
    cell_width = max(need.cell_width, min(across // columns, roomiest))
    cell_height = max(need.cell_height, min(down // rows, need.cell_height + need.size * 3 // 4))
    return Grid(
        size=need.size,
        small=need.small,
        left=need.head_width + max(across - columns * cell_width, 0) // 2 + 0.5,
        top=need.head_height + max(down - rows * cell_height, 0) // 2 + 0.5,
        cell_width=cell_width,
        cell_height=cell_height,
        head_width=need.head_width,
        head_height=need.head_height,
        margin_width=need.margin_width,
        margin_height=need.margin_height,
        row_labels=need.rows,
        headings=need.headings,
        shown=(rows, columns),
        two_storeys=need.shape.two_storeys,
    )
