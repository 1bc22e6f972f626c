"""Paints one cell of a table."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import LEFT, RIGHT, Canvas, centred, pill_rect
from henon_gui.render.fonts import digits_width, text_width
from henon_gui.render.inks import brush
from henon_gui.render.table.grid import Grid
from henon_gui.render.theme import blend, legible_on
from henon_gui.slides.figures import Badge, Cells, Entry, Table, Tone


def _disclosed(canvas: Canvas, entry: Entry, was: Tone | None) -> tuple[Entry, Tone]:
    if canvas.hide_answers and entry.badge in (Badge.TICK, Badge.LOCK):
        return Entry(entry.text), Tone.PLAIN
    return entry, was or entry.tone


def paint_fill(canvas: Canvas, rect: QRectF, entry: Entry, was: Tone | None, share: float) -> None:
    """The fill has gone the `share` of the way from the tone that it `was`."""
    _fill(canvas, rect, fill_colour(canvas, entry, was, share))
    if entry.is_forbidden:
        canvas.line([rect.bottomLeft(), rect.topRight()], canvas.theme.idle)


def fill_colour(canvas: Canvas, entry: Entry, was: Tone | None, share: float) -> str:
    theme, (entry, was) = canvas.theme, _disclosed(canvas, entry, was)
    if entry.is_forbidden:
        return theme.tint(theme.desk, 0.6)
    return blend(theme.wash(was), theme.wash(entry.tone), share)


def paint_contents(
    canvas: Canvas,
    grid: Grid,
    rect: QRectF,
    table: Table,
    entry: Entry,
    was: Tone | None,
    share: float,
) -> None:
    entry, was = _disclosed(canvas, entry, was)
    theme = canvas.theme
    colour = theme.lettering(entry.tone if share > 0.5 else was)
    if was is not entry.tone and 0.1 < share < 0.9:
        colour = legible_on(blend(theme.wash(was), theme.wash(entry.tone), share))
    if table.cells is Cells.CENTRED:
        is_bold = entry.tone not in (Tone.PLAIN, Tone.SPENT)
        canvas.text(entry.text, rect.center(), grid.size, colour, is_bold)
    elif table.cells is Cells.CORNERED:
        _paint_cornered(canvas, grid, rect, table, entry, colour)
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


def _paint_cornered(
    canvas: Canvas, grid: Grid, rect: QRectF, table: Table, entry: Entry, colour: str
) -> None:
    inset, small = grid.size * 0.27, grid.small
    large = grid.size
    if table.text_digits:
        widest = (rect.width() - 2 * inset) / table.text_digits / 0.66
        large = max(large, int(min(large * 1.35, rect.height() - small - 6, widest)))
    upper, lower = rect.top() + small / 2 + 2.5, rect.bottom() - large / 2 - 2.5
    at = QPointF(rect.left() + inset * 1.2, lower)
    if entry.text or entry.aside or not table.aside_word or table.total:
        canvas.text(entry.note, QPointF(rect.right() - inset, upper), small, colour, align=RIGHT)
    else:
        # Until there is a plan, the costs are all that a cell has to show.
        canvas.text(entry.note, rect.center(), grid.size, colour)
    if entry.text:
        used, was = canvas.text(entry.text, at, large, colour, True, LEFT), f"was {entry.was}"
        has_room = rect.height() >= 2 * small + 6
        if (
            entry.was
            and has_room
            and used.right() + text_width(was, small) + small * 0.7 < rect.right()
        ):
            at = QPointF(rect.right() - inset, rect.bottom() - small / 2 - 3.5)
            canvas.text(was, at, small, colour, align=RIGHT)
    elif entry.aside:
        faint = canvas.theme.quiet if entry.tone in (Tone.PLAIN, Tone.MOVING) else colour
        aside, word = entry.aside, table.aside_word
        if word:
            room = text_width(f"{word} ", small) + digits_width(1, small) * table.digits + 2 * inset
            aside = f"{word} {aside}" if room <= rect.width() else f"({aside})"
        at.setY(rect.bottom() - small / 2 - max(3, small * 0.5 - 5))
        canvas.text(aside, at, small, faint, align=LEFT)
    width = text_width(entry.sign, small, True) + 4
    if entry.sign[1:] and width + text_width(entry.note, small) + inset + 3 <= rect.width():
        box = QRectF(rect.left() + 2, upper - small / 2 - 0.5, width, small + 1)
        canvas.box(box, canvas.theme.paper, canvas.theme.now, 3)
        with canvas.backed(None):
            canvas.text(entry.sign, box.center(), small, canvas.theme.now, True)
    elif entry.sign:
        at = QPointF(rect.left() + grid.small * 0.6, upper)
        canvas.dot(at, grid.small * 0.46, canvas.theme.paper, canvas.theme.now)
        for arm in (QPointF(1, 0), QPointF(0, 1))[: 1 + (entry.sign[0] == "+")]:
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
