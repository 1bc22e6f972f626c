"""Where the cells of a table go. Type never gets too small: the table scrolls instead."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

from PySide6.QtCore import QRectF

from henon_gui.model.costs import Cell
from henon_gui.render.fonts import digits_width, line_height
from henon_gui.render.names import Lines, fit_names, widest
from henon_gui.render.theme import SMALLEST_TYPE

SCROLL_BAR = 9
_LARGEST_TYPE = 44
_SHORT_NAME = 6


@dataclass(frozen=True)
class TableShape:
    """What a table must hold. `digits` and `margin_digits` measure its longest numbers."""

    rows: tuple[str, ...]
    columns: tuple[str, ...]
    digits: float
    two_storeys: bool = False
    margins: tuple[int, int] = (0, 0)
    margin_digits: int = 0
    margin_titles: tuple[str, ...] = ()
    smallest: int = SMALLEST_TYPE
    has_badges: bool = False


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
    column_labels: tuple[Lines, ...]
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
        return len(self.row_labels) - self.shown[0], len(self.column_labels) - self.shown[1]

    @property
    def body(self) -> QRectF:
        width, height = self.cell_width * self.shown[1], self.cell_height * self.shown[0]
        return QRectF(self.left, self.top, width, height)

    def shows(self, cell: Cell) -> bool:
        return cell[0] in self.rows and cell[1] in self.columns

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


def fit_grid(shape: TableShape, area: QRectF) -> Grid:
    room = int(area.width()), int(area.height())
    grid = _fit(shape, *room)
    if grid.hidden[shape.has_badges] and (shape.two_storeys or shape.has_badges):
        other = _fit(_restacked(shape), *room)
        grid = max(grid, other, key=lambda each: each.shown[0] * each.shown[1])
    return replace(grid, left=grid.left + int(area.left()), top=grid.top + int(area.top()))


def size_needed(shape: TableShape) -> tuple[int, int]:
    shape = _restacked(shape) if shape.has_badges else shape
    need = _Needs(shape, shape.smallest, 30 * shape.smallest, whole_names=False)
    width = need.around[0] + len(shape.columns) * need.named_width + 2 * SCROLL_BAR
    return width, need.around[1] + len(shape.rows) * need.cell_height


def _restacked(shape: TableShape) -> TableShape:
    """Put a cell's two parts side by side if they stand one above the other, and the reverse."""
    if shape.two_storeys:
        return replace(shape, two_storeys=False, digits=2 * shape.digits + 0.7)
    badge = len(str(len(shape.rows) * len(shape.columns))) + 1.7
    return replace(shape, two_storeys=True, digits=max(shape.digits - badge, badge))


@lru_cache(maxsize=64)
def _fit(shape: TableShape, width: int, height: int) -> Grid:
    """Take the largest type at which all cells fit: with whole names if any does, else with cut."""
    m, n = len(shape.rows), len(shape.columns)
    largest = max(min(_LARGEST_TYPE, height // 6, max(width // 19, 20)), shape.smallest)
    for whole_names, size in product((True, False), range(largest, shape.smallest - 1, -1)):
        need = _Needs(shape, size, width, whole_names)
        across = need.around[0] + n * need.named_width + SCROLL_BAR * (size == shape.smallest)
        down = need.around[1] + m * need.cell_height
        if across <= width and (down <= height or size == shape.smallest):
            return _arrange(shape, need, width, height)
    return _arrange(shape, need, width, height)


class _Needs:
    """The least room that each part of a table takes in one size of type."""

    def __init__(self, shape: TableShape, size: int, width: int, whole_names: bool) -> None:
        # Names and side numbers are smaller than the cells' own.
        self.size = size
        self.small = small = max(shape.smallest, round(size * 0.82))
        self.cell_width = int(digits_width(1, size, True) * max(shape.digits, 2) + size * 0.8) + 1
        self.cell_height = (
            size + small + 5 + 5 * shape.has_badges if shape.two_storeys else round(size * 1.6)
        )
        self.name_width = int(widest(shape.columns, small, True)) + 7
        self.named_width = max(
            self.cell_width, min(self.name_width, width if whole_names else 4 * small)
        )
        self.head_width = int(
            min(
                widest(shape.rows + shape.margin_titles, small, True) + 13,
                max(width * (0.6 if whole_names else 0.22), 4 * small),
            )
        )
        self.head_height = line_height(small) + 5
        self.margin_width = int(digits_width(max(shape.margin_digits, 3), small, True)) + 10
        self.margin_height = line_height(small) + 3
        if shape.margins[1]:
            below = int(digits_width(shape.margin_digits, small, True)) + 6
            self.cell_width, self.named_width = (
                max(self.cell_width, below),
                max(self.named_width, below),
            )
        margins = shape.margins[0] * self.margin_width
        spare = width - margins - len(shape.columns) * self.named_width - SCROLL_BAR
        if size == shape.smallest and not whole_names:
            # Shorter names are better than hidden columns.
            self.head_width = min(self.head_width, max(spare, _SHORT_NAME * small))
        self.around = (
            self.head_width + margins,
            self.head_height + shape.margins[1] * self.margin_height,
        )


def _arrange(shape: TableShape, need: _Needs, width: int, height: int) -> Grid:
    m, n, small = len(shape.rows), len(shape.columns), need.small
    across, down = width - need.around[0], height - need.around[1]
    least_width = max(need.cell_width, min(need.name_width, 3 * small))
    if n * least_width > across - SCROLL_BAR * (m * need.cell_height > down):
        down, least_width = down - SCROLL_BAR, need.named_width
    scrolls_down = m * need.cell_height > down
    across -= SCROLL_BAR * scrolls_down
    rows = max(1, min(m, down // need.cell_height))
    columns = max(1, min(n, across // least_width))
    widest_cell = max(need.cell_width + 3 * need.size, need.name_width)
    cell_width = max(need.cell_width, min(across // columns, widest_cell))
    spare = down - rows * need.cell_height
    second_line = line_height(small) * (
        need.name_width > cell_width and spare >= line_height(small)
    )
    cell_height = min(
        need.cell_height + max(spare - second_line, 0) // rows,
        need.cell_height + need.size * 3 // 4,
    )
    head_height = need.head_height + second_line
    left = need.head_width + max(across - columns * cell_width, 0) // 2
    top = head_height + max(down - second_line - rows * cell_height, 0) // 2
    row_lines = 2 if cell_height >= 2 * line_height(small) + 2 else 1
    return Grid(
        size=need.size,
        small=small,
        left=left + 0.5,
        top=top + 0.5,
        cell_width=cell_width,
        cell_height=cell_height,
        head_width=need.head_width,
        head_height=head_height,
        margin_width=need.margin_width,
        margin_height=need.margin_height,
        row_labels=fit_names(shape.rows, need.head_width - 12, small, True, row_lines),
        column_labels=fit_names(shape.columns, cell_width - 6, small, True, 1 + bool(second_line)),
        shown=(rows, columns),
        two_storeys=shape.two_storeys,
    )
