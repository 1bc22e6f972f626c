"""Sentences and pseudocode."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import LEFT, RIGHT, Canvas
from henon_gui.render.fonts import line_height, shorten, text_width, wrap
from henon_gui.slides.figures import Meter, Paragraph, Prose, Tone


def paint_prose(
    canvas: Canvas, area: QRectF, lead: str, text: str, largest: int, lead_colour: str
) -> None:
    """Write a bold lead and its text in the largest type, up to `largest`, that fits."""
    for size in range(max(largest, canvas.theme.smallest), canvas.theme.smallest - 1, -1):
        indent, lines = _indent(lead, size), _lines(lead, text, area.width(), size)
        room = max(1, int(area.height() // line_height(size)))
        if len(lines) <= room and all(text_width(x, size) <= area.width() for x in lines):
            break
    lines = [*lines[: room - 1], " ".join(lines[room - 1 :])]
    at = area.topLeft() + QPointF(0, line_height(size) / 2)
    if lead:
        canvas.text(lead, at, size, lead_colour, True, LEFT)
    for k, line in enumerate(lines):
        offset = QPointF(0 if k else indent, k * line_height(size))
        if line:
            shown = shorten(line, area.width() - offset.x(), size)
            canvas.text(shown, at + offset, size, canvas.theme.ink, align=LEFT)


def paint_paragraphs(
    canvas: Canvas, area: QRectF, prose: Prose, largest: int = 18, spacing: float = 0.5
) -> None:
    """Take the largest type at which every paragraph fits. In a wide room, meters stand aside."""
    theme, paragraphs = canvas.theme, list(prose.paragraphs)
    if prose.listed is not None:
        _paint_list(canvas, area, paragraphs, prose.listed)
        return
    if prose.meters and area.width() > 5 * area.height():
        side = max(area.width() * 0.4, text_width(paragraphs[0].lead, theme.smallest, True))
        paint_paragraphs(canvas, area.adjusted(side + 14, 0, 0, 0), Prose(paragraphs[1:]), 16, 0)
        area, paragraphs, largest = area.adjusted(0, 0, side - area.width(), 0), paragraphs[:1], 18
    spacing = 0.15 if prose.meters else spacing
    for size in range(theme.px(largest), canvas.theme.smallest - 1, -1):
        line = line_height(size)
        heights = [line * len(_lines(x.lead, x.text, area.width(), size)) for x in paragraphs]
        is_narrow = all(text_width(x.lead, size, True) <= area.width() for x in paragraphs)
        needed = sum(heights) + len(heights) * size * spacing + len(prose.meters) * line
        if is_narrow and needed <= area.height():
            break
    top = area.top() + (size * spacing / 2 if needed <= area.height() else 0)
    for k, (paragraph, height) in enumerate(zip(paragraphs, heights, strict=True)):
        if top + line <= area.bottom() + 2:
            box = QRectF(area.left(), top, area.width(), min(height, area.bottom() + 2 - top))
            colour = theme.ink if paragraph.tone is Tone.PLAIN else theme.line(paragraph.tone)
            paint_prose(canvas, box, paragraph.lead, paragraph.text, size, colour)
        top += height + (size * spacing if needed <= area.height() else 0)
        if k == 0 and prose.meters:
            _paint_meters(canvas, QRectF(area.left(), top, area.width(), line), prose.meters, size)
            top += len(prose.meters) * line


def _paint_list(canvas: Canvas, area: QRectF, items: Sequence[Paragraph], shown: int) -> None:
    """Lines that find no room are left out, and the last line says so."""
    theme, pitch, rows, columns = canvas.theme, 0.0, 1, 1
    for size in range(theme.px(20), theme.smallest - 1, -1) if items else ():
        pitch = max(_indent(x.lead, size) + text_width(x.text, size) for x in items) + 1.5 * size
        rows = max(1, int(area.height() // line_height(size)))
        columns = max(1, int((area.width() + 1.5 * size) // pitch))
        if rows * columns >= len(items) and pitch - 1.5 * size < area.width():
            rows = -(-len(items) // -(-len(items) // rows))
            break
    if len(items) > rows * columns:
        items = [*items[: rows * columns - 1], Paragraph("and more")]
    for k, item in enumerate(items[:shown]):
        corner = area.topLeft() + QPointF(k // rows * pitch, k % rows * line_height(size))
        at = corner + QPointF(0, line_height(size) / 2)
        colour = theme.ink if item.tone is Tone.PLAIN else theme.line(item.tone)
        canvas.text(shorten(item.lead, area.width(), size, True), at, size, colour, True, LEFT)
        at += QPointF(_indent(item.lead, size), 0)
        if area.right() - at.x() > 2 * size:
            canvas.text(
                shorten(item.text, area.right() - at.x(), size), at, size, colour, align=LEFT
            )


def _paint_meters(canvas: Canvas, row: QRectF, meters: Sequence[Meter], size: int) -> None:
    left = max(text_width(meter.title, size) for meter in meters) + size * 0.6
    right = max(text_width(meter.text, size, True) for meter in meters)
    right = max(right, size * 3) + size * 0.6
    for meter in meters:
        colour, y, half = canvas.theme.line(meter.tone), row.center().y(), size * 0.3
        canvas.text(meter.title, QPointF(row.left(), y), size, colour, align=LEFT)
        canvas.text(meter.text, QPointF(row.right(), y), size, colour, True, RIGHT)
        bar = QRectF(row.left() + left, y - half, max(row.width() - left - right, 0), 2 * half)
        canvas.box(bar, canvas.theme.desk, None, half)
        canvas.box(bar.adjusted(0, 0, bar.width() * (meter.share - 1), 0), colour, None, half)
        row = row.translated(0, row.height())


def prose_height(lead: str, text: str, width: float, size: int) -> int:
    return len(_lines(lead, text, width, size)) * line_height(size)


def _indent(lead: str, size: int) -> float:
    return text_width(f"{lead} ", size, True) + size * 0.1 if lead else 0


def _lines(lead: str, text: str, width: float, size: int) -> list[str]:
    lines = wrap(text, width, size, indent=_indent(lead, size))
    if lead and text and text_width(lines[0], size) > width - _indent(lead, size):
        return ["", *wrap(text, width, size)]
    return lines


def paint_pseudocode(canvas: Canvas, area: QRectF, lines: Sequence[str], current: int) -> None:
    """Where the lines would overlap they take two columns, or else only those near the current."""
    size = canvas.theme.smallest
    rows, half = max(int(area.height() / (size * 1.15)), 1), (len(lines) + 1) // 2
    longest = max((text_width(x, size) for x in lines), default=0) + 2 * size
    if half <= rows < len(lines) and 2 * longest <= area.width():
        left = area.adjusted(0, 0, -area.width() / 2, 0)
        padded = [*lines, ""][half : 2 * half]
        _paint_code(canvas, left, lines[:half], current, size)
        _paint_code(canvas, left.translated(left.width(), 0), padded, current - half, size)
    else:
        first = max(min(current - rows // 2, len(lines) - rows), 0)
        shown = lines[first : first + rows]
        _paint_code(canvas, area, shown, current - first, canvas.theme.px(16))


def _paint_code(
    canvas: Canvas, area: QRectF, lines: Sequence[str], current: int, largest: int
) -> None:
    theme = canvas.theme
    pitch = min(area.height() / max(len(lines), 1), theme.px(24))
    size = max(min(largest, int(pitch / 1.25)), theme.smallest)
    while (
        size > canvas.theme.smallest
        and max((text_width(x, size) for x in lines), default=0) > area.width() - 3 * size
    ):
        size -= 1
    for k, line in enumerate(lines):
        row = QRectF(area.left(), area.top() + k * pitch, area.width(), pitch)
        y, depth = row.center().y(), len(line) - len(line.lstrip())
        if k == current:
            canvas.box(row, theme.tint(theme.now, 0.13), None, 4)
            canvas.text("▶", QPointF(row.left() + size * 0.8, y), size, theme.now)
        x = row.left() + size * (1.7 + depth * 0.35)
        text = shorten(line.lstrip(), row.right() - x, size)
        canvas.text(text, QPointF(x, y), size, theme.now if k == current else theme.ink, align=LEFT)
