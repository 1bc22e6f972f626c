"""Paints one cell of a table."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import LEFT, RIGHT, Canvas, centred, pill_rect
from henon_gui.render.inks import brush
from henon_gui.render.table.grid import Grid
from henon_gui.render.theme import blend
from henon_gui.slides.figures import Badge, Cells, Entry, Tone


def paint_cell(
    canvas: Canvas, grid: Grid, rect: QRectF, style: Cells, entry: Entry, was: Tone, share: float
) -> None:
    """The fill has gone the `share` of the way from the tone that it `was`."""
    theme = canvas.theme
    if entry.is_forbidden:
        _fill(canvas, rect, theme.tint(theme.desk, 0.6))
        canvas.line([rect.bottomLeft(), rect.topRight()], theme.idle)
        return
    if canvas.hide_answers and entry.badge in (Badge.TICK, Badge.LOCK):
        entry, was = Entry(entry.text), Tone.PLAIN
    _fill(canvas, rect, blend(theme.wash(was), theme.wash(entry.tone), share))
    colour = theme.lettering(entry.tone if share > 0.5 else was)
    if style is Cells.CENTRED:
        is_bold = entry.tone not in (Tone.PLAIN, Tone.SPENT)
        canvas.text(entry.text, rect.center(), grid.size, colour, is_bold)
    elif style is Cells.CORNERED:
        _paint_cornered(canvas, grid, rect, entry, colour)
    else:
        _paint_badged(canvas, grid, rect, entry, colour)


def _fill(canvas: Canvas, rect: QRectF, colour: str) -> None:
    """Two plain fills take a tenth of the time of a box with an outline."""
    if canvas.sprites:
        x, y, width, height = int(rect.x()), int(rect.y()), int(rect.width()), int(rect.height())
        canvas.painter.fillRect(x, y, width + 1, height + 1, brush(canvas.theme.rule))
        canvas.painter.fillRect(x + 1, y + 1, width - 1, height - 1, brush(colour))
    else:
        canvas.box(rect, colour, canvas.theme.rule)


def _paint_cornered(canvas: Canvas, grid: Grid, rect: QRectF, entry: Entry, colour: str) -> None:
    inset = grid.size * 0.3
    upper, lower = rect.top() + grid.small / 2 + 2.5, rect.bottom() - grid.size / 2 - 2.5
    canvas.text(entry.note, QPointF(rect.right() - inset, upper), grid.small, colour, align=RIGHT)
    at = QPointF(rect.left() + inset * 1.3, lower)
    if entry.text:
        canvas.text(entry.text, at, grid.size, colour, True, LEFT)
    elif entry.aside:
        faint = canvas.theme.quiet if entry.tone is Tone.PLAIN else colour
        canvas.text(entry.aside, at, grid.small, faint, align=LEFT)
    if entry.sign:
        is_flat = lower - upper < grid.small
        at = rect.center() if is_flat else QPointF(rect.left() + grid.small * 0.62, upper)
        canvas.dot(at, grid.small * 0.46, canvas.theme.paper, canvas.theme.now)
        for arm in (QPointF(1, 0), QPointF(0, 1))[: 1 + (entry.sign == "+")]:
            reach = arm * (grid.small * 0.26)
            canvas.line([at - reach, at + reach], canvas.theme.now, max(1.5, grid.small / 9))


def _paint_badged(canvas: Canvas, grid: Grid, rect: QRectF, entry: Entry, colour: str) -> None:
    theme, inset = canvas.theme, max(4, min(grid.size * 0.5, rect.width() * 0.09))
    is_dark = entry.tone in (Tone.SET, Tone.NOW)
    lift = grid.size * 0.55 * grid.two_storeys
    left = QPointF(rect.left() + inset, rect.center().y() - lift * 1.1)
    canvas.text(entry.text, left, grid.size, colour if is_dark else theme.ink, align=LEFT)
    right = QPointF(rect.right() - inset * 0.7, rect.center().y() + lift)
    _paint_badge(canvas, entry, right, grid.small)


def _paint_badge(canvas: Canvas, entry: Entry, right: QPointF, size: int) -> None:
    theme, is_dark = canvas.theme, entry.tone in (Tone.SET, Tone.NOW)
    quiet = theme.paper if is_dark else theme.quiet
    if entry.badge is Badge.PLACE:
        fill = theme.paper if is_dark else theme.now if entry.tone is Tone.NEXT else theme.loaded
        at = right - QPointF(pill_rect(entry.note, right, size).width() / 2, 0)
        canvas.pill(entry.note, at, size, theme.ink if is_dark else theme.paper, fill)
    elif entry.badge is Badge.TICK:
        canvas.text("✓", right, round(size * 1.15), theme.ready, True, RIGHT)
    elif entry.note:
        box = canvas.text(entry.note, right, size, quiet, align=RIGHT)
        if entry.badge is Badge.LOCK:
            canvas.stamp(
                ("padlock", size, quiet),
                QPointF(box.left(), right.y()),
                QRectF(-size, -size / 2, size, size),
                lambda onto, at: _paint_padlock(onto, at, size, quiet),
            )


def _paint_padlock(canvas: Canvas, right: QPointF, size: int, colour: str) -> None:
    """A padlock, because a cross beside a number would read as "times"."""
    body = QRectF(right.x() - size * 0.72, right.y() - size * 0.08, size * 0.58, size * 0.46)
    shackle = centred(QPointF(body.center().x(), body.top()), size * 0.34, size * 0.6)
    canvas.box(shackle, None, colour, size * 0.17, size * 0.1)
    canvas.box(body, colour, None, 1)
