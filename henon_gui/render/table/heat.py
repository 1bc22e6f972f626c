"""Paints a table, or a part of it, as a heat map."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage

from henon_gui.model.caching import problem_cache
from henon_gui.model.costs import Cell
from henon_gui.render.canvas import DASHED, LEFT, RIGHT, SOLID, Canvas, centred, grown
from henon_gui.render.fonts import line_height, shorten, text_width
from henon_gui.render.names import short_names, widest
from henon_gui.render.table.cells import paint_fill
from henon_gui.render.table.grid import SCROLL_BAR
from henon_gui.render.table.picture import places_of
from henon_gui.render.theme import Theme, blend
from henon_gui.slides.figures import NOTHING, Cells, Heat, Mark, Table, Tone

_SHADES = 32
_MOST_TONES, _DRAWN_CELLS = 100, 600


@dataclass(frozen=True)
class HeatGrid:
    """Of a table of the given `shape`, `shown` rows and columns from `first` on fill the `body`."""

    body: QRectF
    size: int
    shape: tuple[int, int]
    shown: tuple[int, int]
    first: Cell = (0, 0)
    has_names: bool = True

    @classmethod
    def of(cls, table: Table, area: QRectF, size: int, zoom: float) -> "HeatGrid":
        m, n, line = len(table.rows), len(table.columns), line_height(size)
        bar, head = SCROLL_BAR * (zoom > 1), widest(short_names(table.rows), size, True) + 7
        has_names = area.width() > head + 14 * size and area.height() > 8 * line
        foot = line + 2 if m * n > _DRAWN_CELLS and table.heat else 0
        inside = (
            area.adjusted(head, line + 2, -bar - 2, -foot - bar) if has_names else grown(area, -2)
        )
        body = QRectF(inside.toRect())
        body.setSize(body.size().expandedTo(QRectF(0, 0, 1, 1).size()))
        return cls(
            body, size, (m, n), (math.ceil(m / zoom), math.ceil(n / zoom)), has_names=has_names
        )

    @property
    def hidden(self) -> tuple[int, int]:
        return self.shape[0] - self.shown[0], self.shape[1] - self.shown[1]

    def shows(self, cell: Cell) -> bool:
        return all(0 <= cell[k] - self.first[k] < self.shown[k] for k in (0, 1))

    def scrolled(self, first: Cell) -> "HeatGrid":
        row, column = (max(0, min(first[k], self.hidden[k])) for k in (0, 1))
        return replace(self, first=(row, column))

    def revealing(self, cells: Iterable[Cell]) -> "HeatGrid":
        grid = self
        for i, j in cells:
            if not grid.shows((i, j)):
                grid = grid.scrolled((i - self.shown[0] // 2, j - self.shown[1] // 2))
        return grid

    def rect(self, cell: Cell) -> QRectF:
        height, width = self.body.height() / self.shown[0], self.body.width() / self.shown[1]
        x, y = (cell[1] - self.first[1]) * width, (cell[0] - self.first[0]) * height
        return QRectF(self.body.left() + x, self.body.top() + y, width, height)

    def mark_at(self, at: QPointF) -> Mark:
        if not self.body.contains(at):
            return NOTHING
        inside = at - self.body.topLeft()
        shares = inside.y() / self.body.height(), inside.x() / self.body.width()
        places = (min(int(shares[k] * self.shown[k]), self.shown[k] - 1) for k in (0, 1))
        return Mark(*(first + place for first, place in zip(self.first, places, strict=True)))


def paint_heat(canvas: Canvas, grid: HeatGrid, table: Table) -> None:
    """A small table, or one with no heat of its own, shows the colours of its cells."""
    theme, body, heat = canvas.theme, grid.body, table.heat
    if grid.shown[0] * grid.shown[1] <= _DRAWN_CELLS and grid.shape == grid.shown:
        heat = None
        _paint_miniature(canvas, grid, table)
    elif heat:
        # An export may be magnified, and should then be as sharp as its pixels allow.
        density = max(canvas.painter.deviceTransform().m11(), 1)
        pixels = int(body.height() * density), int(body.width() * density)
        canvas.painter.drawImage(body, _image(heat, theme, grid.first, grid.shown, pixels, density))
    else:
        canvas.painter.drawImage(body, _tones(table, theme, grid.first, grid.shown))
    canvas.find_mark = grid.mark_at
    canvas.box(grown(body, 0.5), None, theme.rule)
    marked = [cell for cell in table.focus if grid.shows(cell) and not canvas.hide_answers][-1:]
    with canvas.clipped(grown(body, 2)):
        for outline in table.outlines:
            if grid.shows(outline.cell) and not (heat and outline.cell in marked):
                style, box = DASHED if outline.is_dashed else SOLID, _ring(grid, outline.cell)
                canvas.box(box, None, theme.line(outline.tone), 2, 2, style)
        for cell in marked if heat else ():
            _paint_crosshair(canvas, grid, Mark(*cell), theme.now)
        _paint_crosshair(canvas, grid, canvas.pointed, theme.pointed)
    if not grid.has_names:
        return
    for axis in (0, 1):
        wanted = [(canvas.pointed[axis], theme.pointed), *((x[axis], theme.now) for x in marked)]
        _paint_names(canvas, grid, short_names((table.rows, table.columns)[axis]), axis, wanted)
    parts = heat.key if heat else ()
    key = "; ".join(parts if text_width("; ".join(parts), grid.size) <= body.width() else parts[:1])
    at = QPointF(body.left(), body.bottom() + 2 + line_height(grid.size) / 2)
    canvas.text(shorten(key, body.width(), grid.size), at, grid.size, theme.quiet, align=LEFT)


def _paint_miniature(canvas: Canvas, grid: HeatGrid, table: Table) -> None:
    """Where the names have room and the cells do too, the amounts are written in.

    Before there are any, the costs are.
    """
    theme, size = canvas.theme, grid.size
    cells = list(product(range(grid.shape[0]), range(grid.shape[1])))
    entries, room = [table.entry(cell) for cell in cells], grid.rect((0, 0))
    has_plan = any(entry.text or entry.aside for entry in entries)
    texts = [entry.text if has_plan else entry.note for entry in entries]
    widest_text = max(text_width(text, size, has_plan) for text in texts)
    has_amounts = grid.has_names and table.cells is Cells.CORNERED
    has_amounts &= widest_text + 3 <= room.width() and size + 2 <= room.height()
    for entry, text, place in zip(entries, texts, places_of(table, cells), strict=True):
        rect = QRectF(grid.rect(place).toRect()).translated(0.5, 0.5)
        paint_fill(canvas, rect, entry, None, 1)
        if has_amounts:
            canvas.text(text, rect.center(), size, theme.lettering(entry.tone), has_plan)


@problem_cache(maxsize=6)
def _image(
    heat: Heat, theme: Theme, first: Cell, shown: Cell, pixels: tuple[int, int], density: float
) -> QImage:
    """Where cells outnumber pixels, evenly spaced ones stand for the rest. No dot is left out."""
    strides = [math.ceil(shown[k] * density / pixels[k]) for k in (0, 1)]
    shades = heat.shades(*(slice(first[k], first[k] + shown[k], strides[k]) for k in (0, 1)))
    levels = (shades.depth * (_SHADES - 1)).astype(np.intp) + _SHADES * shades.is_tinted
    colours = _palette(theme, heat.tint)[np.where(shades.is_allowed, levels, -1)]
    down, across = (np.arange(pixels[k]) * shown[k] // pixels[k] // strides[k] for k in (0, 1))
    picture = np.ascontiguousarray(colours.take(across, axis=1).take(down, axis=0))
    dots = np.array(heat.dots(), dtype=np.intp).reshape(-1, 2) - first
    dots = dots[((dots >= 0) & (dots < shown)).all(axis=1)]
    spans, is_crowded = [], len(dots) * 40 * density**2 > picture.size
    for k in (0, 1):
        side = max(pixels[k] // shown[k], round((2 - is_crowded) * density))
        starts = -(-dots[:, k] * pixels[k] // shown[k])
        spans.append(np.minimum(starts[:, None] + np.arange(side), pixels[k] - 1))
    picture[spans[0][:, :, None], spans[1][:, None, :]] = QColor(theme.ink).rgb()
    return QImage(picture.data, pixels[1], pixels[0], QImage.Format.Format_RGB32).copy()


@problem_cache(maxsize=6)
def _tones(table: Table, theme: Theme, first: Cell, shown: Cell) -> QImage:
    rows, columns = (
        (table.order[k] if table.order else range(first[k] + shown[k]))[first[k] :][
            : shown[k] : math.ceil(shown[k] / _MOST_TONES)
        ]
        for k in (0, 1)
    )
    image = QImage(len(columns), len(rows), QImage.Format.Format_RGB32)
    for (y, i), (x, j) in product(enumerate(rows), enumerate(columns)):
        entry = table.entry((i, j))
        image.setPixelColor(x, y, theme.idle if entry.is_forbidden else theme.wash(entry.tone))
    return image


@lru_cache(maxsize=8)
def _palette(theme: Theme, tint: Tone) -> NDArray[np.uint32]:
    """Return the plain shades, the tinted ones, and last the colour of a forbidden route."""
    ramps = (theme.paper, theme.stop), (theme.tint(theme.line(tint), 0.1), theme.line(tint))
    shades = [blend(*ends, k / (_SHADES - 1)) for ends in ramps for k in range(_SHADES)]
    return np.array([QColor(x).rgb() for x in (*shades, theme.paper)], dtype=np.uint32)


def _ring(grid: HeatGrid, cell: Cell) -> QRectF:
    rect, least = grid.rect(cell), grid.size * 0.6
    return centred(rect.center(), max(rect.width(), least), max(rect.height(), least))


def _paint_crosshair(canvas: Canvas, grid: HeatGrid, mark: Mark, colour: str) -> None:
    cell, body = (mark.row or 0, mark.column or 0), grid.body
    ring, width = _ring(grid, cell), 1 if mark.cell else 2.5
    hole, at = ring if mark.cell else QRectF(body.topLeft(), body.topLeft()), ring.center()
    if mark.row is not None:
        for start, end in ((body.left(), hole.left()), (hole.right(), body.right())):
            canvas.line([QPointF(start, at.y()), QPointF(end, at.y())], colour, width)
    if mark.column is not None:
        for start, end in ((body.top(), hole.top()), (hole.bottom(), body.bottom())):
            canvas.line([QPointF(at.x(), start), QPointF(at.x(), end)], colour, width)
    if mark.cell:
        canvas.box(ring, None, colour, 2, 2.2)


def _paint_names(
    canvas: Canvas,
    grid: HeatGrid,
    names: tuple[str, ...],
    axis: int,
    wanted: list[tuple[int | None, str]],
) -> None:
    """Name the `wanted` rows (or columns) in their colours, then others where there is room."""
    body, size, line = grid.body, grid.size, line_height(grid.size)
    places = range(grid.first[axis], grid.first[axis] + grid.shown[axis])
    room = widest(names, size, True) + 1
    count = max(int(body.width() / (room + size * 0.6) if axis else body.height() / line), 1)
    regular = (places[0], places[-1], *places[:: math.ceil(len(places) / count)])
    taken: list[QRectF] = []
    for place, colour in (*wanted, *((place, canvas.theme.quiet) for place in regular)):
        if place is None or place not in places:
            continue
        text, at = names[place], grid.rect((place, place)).center()
        width = text_width(text, size, True)
        if axis:
            right = min(max(at.x() + width / 2, body.left() + width), body.right())
            at = QPointF(right, body.top() - line / 2 - 2)
        else:
            y = min(max(at.y(), body.top() + size / 2), body.bottom() - size / 2)
            at = QPointF(body.left() - 5, y)
        box = QRectF(at.x() - width, at.y() - line / 2, width, line)
        if not any(map(box.adjusted(-size / 2, 0, size / 2, 0).intersects, taken)):
            canvas.text(text, at, size, colour, True, RIGHT)
            canvas.spots.append((box, Mark(None, place) if axis else Mark(place, None)))
            taken.append(box)
