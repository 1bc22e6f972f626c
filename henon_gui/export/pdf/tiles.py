"""Text and figures as rectangles of a known size. Nothing is ever scaled down to fit."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from henon_gui.export.parts import Exhibit
from henon_gui.export.pdf.pages import HEIGHT, WIDTH
from henon_gui.model.run import Frame
from henon_gui.render.canvas import LEFT, Canvas
from henon_gui.render.figure import paint_figure
from henon_gui.render.fonts import digits_width, line_height, shorten, text_width, wrap
from henon_gui.render.table.framed import caption_height
from henon_gui.render.table.grid import Grid
from henon_gui.render.table.picture import TablePicture, table_grid, whole_sizes
from henon_gui.render.theme import SMALLEST_TYPE
from henon_gui.slides.figures import Cells, Figure, Graph, Paragraph, Table, Tone, TreesFigure

TYPE, GAP = 15, 20
HALF = (WIDTH - GAP) // 2
_LEADING = 20
_TALLEST = HEIGHT - 200
_MOST_CELLS_WHOLE = 900


class Tile(NamedTuple):
    """`paint` is given the top left corner."""

    width: float
    height: float
    paint: Callable[[Canvas, QPointF], object]


def joined(tiles: Sequence[Tile], gap: float, is_across: bool) -> Tile:
    def paint(canvas: Canvas, at: QPointF) -> None:
        for tile in tiles:
            tile.paint(canvas, at)
            at = at + (QPointF(tile.width + gap, 0) if is_across else QPointF(0, tile.height + gap))

    widths, heights = [x.width for x in tiles], [x.height for x in tiles]
    gaps = gap * (len(tiles) - 1)
    if is_across:
        return Tile(sum(widths) + gaps, max(heights), paint)
    return Tile(max(widths), sum(heights) + gaps, paint)


def line_tile(
    lead: str, text: str, width: float, size: int = TYPE, tone: Tone = Tone.PLAIN
) -> Tile:
    lead = shorten(lead, width, size, True)
    indent, height = _indent(lead, size), max(_LEADING, line_height(size))
    text = text and shorten(text, width - indent, size)

    def paint(canvas: Canvas, at: QPointF) -> None:
        at, theme = at + QPointF(0, height / 2), canvas.theme
        colour = theme.ink if tone is Tone.PLAIN else theme.line(tone)
        canvas.text(lead, at, size, colour, True, LEFT)
        canvas.text(text, at + QPointF(indent, 0), size, theme.ink, align=LEFT)

    return Tile(width, height, paint)


def _indent(lead: str, size: int) -> float:
    return text_width(lead, size, True) + size / 2 if lead else 0


def text_lines(paragraph: Paragraph, width: float) -> list[Tile]:
    """The lead runs into the text, unless they have no room on one line."""
    # A short formula stays on one line.
    text = re.sub(r"(?<=\S) (−|=|\+(?= v\b)) ", "\xa0\\1\xa0", paragraph.text)
    if any(text_width(word, TYPE) > width for word in text.split(" ")):
        text = text.replace("\xa0", " ")
    *heads, lead = wrap(paragraph.lead, width, TYPE, True)
    lines = wrap(text, width, TYPE, indent=_indent(lead, TYPE))
    if lead and text_width(lines[0], TYPE) > width - _indent(lead, TYPE):
        lines = ["", *wrap(text, width, TYPE)]
    pairs = [*((x, "") for x in heads), (lead, lines[0]), *(("", x) for x in lines[1:])]
    return [line_tile(*pair, width, tone=paragraph.tone) for pair in pairs]


def list_lines(items: Sequence[Paragraph]) -> list[Tile]:
    """Set short lines in as many columns as fit."""
    widest = max((_indent(x.lead, TYPE) + text_width(x.text, TYPE) for x in items), default=0) + 1
    if widest > WIDTH:
        return [line for item in items for line in text_lines(item, WIDTH)]
    rows = -(-len(items) // int((WIDTH + GAP) // (widest + GAP)))
    tiles = [line_tile(x.lead, x.text, widest, tone=x.tone) for x in items]
    return [joined(tiles[row::rows], GAP, True) for row in range(rows)]


def figure_tiles(exhibit: Exhibit, is_alone: bool, width: float = WIDTH) -> list[Tile]:
    """Return one tile, or several for a table that is cut into blocks."""
    figure = exhibit.figure
    if isinstance(figure, Table):
        tiles = list(_table_tiles(exhibit, figure, width))
    elif is_alone or isinstance(figure, Graph | TreesFigure):
        tiles = [_framed(exhibit, figure, WIDTH, 400 if is_alone else 300)]
    else:
        tiles = [_framed(exhibit, figure, HALF, 300)]
    if exhibit.title:
        room = min(max(tiles[0].width, text_width(exhibit.title, SMALLEST_TYPE, True)), WIDTH)
        tiles[0] = joined([line_tile(exhibit.title, "", room, SMALLEST_TYPE), tiles[0]], 2, False)
    return tiles


def _framed(exhibit: Exhibit, figure: Figure, width: float, height: float) -> Tile:
    def paint(canvas: Canvas, at: QPointF) -> None:
        area = QRectF(at.x(), at.y(), width, height)
        paint_figure(canvas, area, Frame(figure, figure, 1.0), exhibit.view)

    return Tile(width, height, paint)


def _table_tiles(exhibit: Exhibit, table: Table, width: float) -> Iterator[Tile]:
    """A table is whole if it can be, and else in blocks. A huge one is as in the window."""
    is_small = len(table.rows) * len(table.columns) <= _MOST_CELLS_WHOLE
    # Only the names of a tableau have short forms.
    named = replace(table, is_tableau=False)
    whole = partial(_whole_grid, _padding(exhibit, table))
    grid = whole(named, width, is_plain=True) or whole(named, WIDTH)
    if grid is None and is_small:
        grid = whole(_snug(named), WIDTH)
    if grid is None and not exhibit.must_be_whole:
        grid = whole(table, WIDTH)
    if exhibit.view.is_summary or not (grid or is_small):
        caption = caption_height(table, WIDTH, SMALLEST_TYPE)
        yield _framed(exhibit, table, WIDTH, 400 + caption)
        return
    tiles = [_grid_tile(table, each) for each in ([grid] if grid else _blocks(named))]
    if table.caption:
        caption_text = Paragraph(f"{table.caption} {table.legend}".strip())
        lines = text_lines(caption_text, max(tiles[-1].width, HALF))
        tiles[-1] = joined([tiles[-1], *lines], 0, False)
    if exhibit.is_for_writing_in:
        tiles = [tile._replace(width=max(tile.width, HALF)) for tile in tiles]
    yield from tiles


def _padding(exhibit: Exhibit, table: Table) -> tuple[int, int]:
    """Return what a cell gains in width and height. Three tableaux of five rows fit a page."""
    is_cornered = table.cells is Cells.CORNERED
    if exhibit.is_for_writing_in:
        return 36, 16 if is_cornered else 8
    return 12, 3 if is_cornered and len(table.rows) > 4 else 8


def _snug(table: Table) -> Table:
    """Keep room only for this step's numbers, and not for those of the whole run."""
    if table.cells is not Cells.CORNERED:
        return table
    size, digit = SMALLEST_TYPE, digits_width(1, SMALLEST_TYPE, True)
    cells = product(range(len(table.rows)), range(len(table.columns)))
    widest = max(
        max(
            text_width(x.sign, size, True) + text_width(x.note, size) + 2,
            text_width(x.text, size, True),
            text_width(f"({x.aside})" if table.aside_word else x.aside, size),
        )
        for x in map(table.entry, cells)
    )
    sides = [text_width(x, size, True) for side in (*table.right, *table.below) for x in side.texts]
    return replace(table, digits=widest / digit, margin_digits=ceil(max(sides, default=0) / digit))


def _whole_grid(
    padding: tuple[int, int], table: Table, width: float, is_plain: bool = False
) -> Grid | None:
    """A plain grid has no staggered names."""
    for size in whole_sizes(table, SMALLEST_TYPE):
        if size.width() <= width and size.height() <= _TALLEST:
            grid = table_grid(table, QRectF(QPointF(), size))
            if is_plain and grid.headings.raised is not None:
                return None
            spare = max(width - size.width() - 1, 0) // len(table.columns)
            headroom = (_TALLEST - size.height()) // len(table.rows)
            return replace(
                grid,
                cell_width=grid.cell_width + int(min(spare, padding[0])),
                cell_height=grid.cell_height + int(min(headroom, padding[1])),
            )
    return None


def _blocks(table: Table) -> list[Grid]:
    grid = table_grid(table, QRectF(0, 0, WIDTH, _TALLEST))
    (m, n), (down, across) = (len(table.rows), len(table.columns)), grid.shown
    return [
        replace(grid, first=(i, j), shown=(min(down, m - i), min(across, n - j)))
        for i, j in product(range(0, m, down), range(0, n, across))
    ]


def _grid_tile(table: Table, grid: Grid) -> Tile:
    last = grid.headings.labels[grid.columns[-1]]
    overhang = (max(text_width(x, grid.small, True) for x in last) - grid.cell_width) / 2
    right = max(len(table.right) * grid.margin_width, overhang, 1)
    width = grid.head_width + grid.body.width() + right
    height = grid.head_height + grid.body.height() + len(table.below) * grid.margin_height + 2
    return Tile(width, height, partial(_paint_grid, table, grid))


def _paint_grid(table: Table, grid: Grid, canvas: Canvas, at: QPointF) -> None:
    placed = replace(grid, left=at.x() + grid.head_width, top=at.y() + grid.head_height)
    TablePicture(canvas, placed, table, table, 1.0).paint()
