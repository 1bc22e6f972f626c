"""Paints what stands around a table's cells: names, margins, the key and the total."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import LEFT, RIGHT, Canvas, centred
from henon_gui.render.fonts import line_height, text_width
from henon_gui.render.names import widest
from henon_gui.render.table.grid import Grid
from henon_gui.slides.figures import NOTHING, Margin, Mark, Table, Tone

Edges = Mapping[int, float]
"""Where each row or column in sight begins."""


def paint_names(canvas: Canvas, grid: Grid, table: Table, tops: Edges, lefts: Edges) -> None:
    line, raised = line_height(grid.small), grid.headings.raised
    for i, top in tops.items():
        label = grid.row_labels[i]
        at = QPointF(
            grid.left - 7 - widest(label, grid.small, True) / 2, top + grid.cell_height / 2
        )
        _paint_name(canvas, table, Mark(i, None), label, at, grid.small)
    for place, (j, left) in enumerate(lefts.items()):
        label, foot = grid.headings.labels[j], QPointF(left + grid.cell_width / 2, grid.top - 2)
        lift = line if place % 2 == raised else 0
        if lift:
            canvas.line([foot + QPointF(0, 2), foot - QPointF(0, lift - 1)], canvas.theme.stop, 1.4)
        at = foot - QPointF(0, lift + len(label) * line / 2)
        _paint_name(canvas, table, Mark(None, j), label, at, grid.small)


def _paint_name(
    canvas: Canvas, table: Table, mark: Mark, lines: Sequence[str], at: QPointF, size: int
) -> None:
    theme, tone = canvas.theme, table.name_tone(mark)
    pointed = canvas.pointed if table.is_tableau else NOTHING
    box = centred(at, widest(tuple(lines), size, True) + 7, len(lines) * line_height(size))
    canvas.spots.append((box, mark))
    colour = theme.on_solid(tone) if tone else theme.ink
    if tone:
        # A moving rod's name is also outlined, so that colour is not the only sign of it.
        edge = theme.deep(theme.solid(tone)) if tone is Tone.MOVING else None
        canvas.box(box, theme.solid(tone), edge, 4)
    elif mark in (Mark(pointed.row, None), Mark(None, pointed.column)):
        colour = theme.pointed
    canvas.lines(lines, at, size, colour, True)


def paint_margins(canvas: Canvas, grid: Grid, table: Table, tops: Edges, lefts: Edges) -> None:
    body, size, line, raised = grid.body, grid.small, line_height(grid.small), grid.headings.raised
    # The titles keep off the level of the last column's name, which may overhang them.
    lift = line if raised is not None and (len(lefts) - 1) % 2 != raised else 0
    for k, margin in enumerate(table.right):
        x = body.right() + (k + 0.5) * grid.margin_width + 1
        at = QPointF(x, body.top() - 2 - lift - line / 2)
        canvas.text(margin.title, at, size, _colour(canvas, margin) or canvas.theme.quiet)
        for i, top in tops.items():
            _paint_number(canvas, grid, margin, i, QPointF(x, top + grid.cell_height / 2))
    for k, margin in enumerate(table.below):
        y = body.bottom() + (k + 0.5) * grid.margin_height + 1
        colour = _colour(canvas, margin) or canvas.theme.quiet
        canvas.text(margin.title, QPointF(body.left() - 7, y), size, colour, align=RIGHT)
        for j, left in lefts.items():
            _paint_number(canvas, grid, margin, j, QPointF(left + grid.cell_width / 2, y))
    _paint_key(canvas, grid, table)
    _paint_total(canvas, grid, table)


def _colour(canvas: Canvas, margin: Margin) -> str | None:
    return None if margin.tone is Tone.PLAIN else canvas.theme.line(margin.tone)


def _paint_number(canvas: Canvas, grid: Grid, margin: Margin, place: int, at: QPointF) -> None:
    theme, is_spent = canvas.theme, place in margin.spent
    colour = _colour(canvas, margin) or (theme.quiet if is_spent else theme.ink)
    colour = theme.now if place in margin.lit else colour
    canvas.text(margin.texts[place], at, grid.small, colour, bold=not is_spent)


def _paint_key(canvas: Canvas, grid: Grid, table: Table) -> None:
    """A sample cell in the corner says what the cells' two numbers are."""
    if not any(table.key):
        return
    (note, text), theme, size = table.key, canvas.theme, grid.small
    width = min(widest(table.key, size, True) + size * 0.9, grid.head_width - 5)
    box = QRectF(
        grid.left - grid.head_width + 1,
        grid.top - grid.head_height + 1,
        width,
        grid.head_height - 5,
    )
    canvas.box(box, None, theme.idle, 3)
    while size > theme.smallest and widest(table.key, size, True) > width - 7:
        size -= 1
    upper, lower = (
        box.topRight() + QPointF(-3, size * 0.62),
        box.bottomLeft() + QPointF(3, -size * 0.62),
    )
    canvas.text(note, upper, size, theme.quiet, align=RIGHT)
    canvas.text(text, lower, size, theme.quiet, True, LEFT)


def _paint_total(canvas: Canvas, grid: Grid, table: Table) -> None:
    if table.total is None or len(table.below) < 2:
        return
    (title, value), theme = table.total, canvas.theme
    room = len(table.right) * grid.margin_width
    at = grid.body.bottomRight() + QPointF(room - 2, grid.margin_height / 2 + 1)
    at += QPointF(0, (len(table.below) - 2) * grid.margin_height)
    size = min(grid.size + 3, grid.margin_height)
    while size > grid.small and text_width(value, size, True) > room - 6:
        size -= 1
    canvas.text(title, at, grid.small, theme.ink, align=RIGHT)
    canvas.text(value, at + QPointF(0, grid.margin_height - 1), size, theme.ink, True, RIGHT)
