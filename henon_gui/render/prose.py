"""Sentences and pseudocode."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import LEFT, Canvas
from henon_gui.render.fonts import line_height, shorten, text_width, wrap
from henon_gui.slides.figures import Prose, Tone


def paint_prose(
    canvas: Canvas, area: QRectF, lead: str, text: str, largest: int, lead_colour: str
) -> None:
    """Write a bold lead and its text in the largest type, up to `largest`, that fits."""
    for size in range(largest, canvas.theme.smallest - 1, -1):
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
    """Take the largest type at which every paragraph fits."""
    theme = canvas.theme
    for size in range(theme.px(largest), canvas.theme.smallest - 1, -1):
        line = line_height(size)
        heights = [line * len(_lines(x.lead, x.text, area.width(), size)) for x in prose.paragraphs]
        if sum(heights) + len(heights) * size * spacing <= area.height():
            break
    top = area.top() + size * spacing / 2
    for paragraph, height in zip(prose.paragraphs, heights, strict=True):
        if top + line <= area.bottom():
            box = QRectF(area.left(), top, area.width(), min(height, area.bottom() - top))
            colour = theme.ink if paragraph.tone is Tone.PLAIN else theme.line(paragraph.tone)
            paint_prose(canvas, box, paragraph.lead, paragraph.text, size, colour)
        top += height + size * spacing


def _indent(lead: str, size: int) -> float:
    return text_width(f"{lead} ", size, True) + size * 0.1 if lead else 0


def _lines(lead: str, text: str, width: float, size: int) -> list[str]:
    lines = wrap(text, width, size, indent=_indent(lead, size))
    if lead and text_width(lines[0], size) > width - _indent(lead, size):
        return ["", *wrap(text, width, size)]
    return lines


def paint_pseudocode(canvas: Canvas, area: QRectF, lines: Sequence[str], current: int) -> None:
    theme = canvas.theme
    pitch = min(area.height() / max(len(lines), 1), theme.px(24))
    size = min(theme.px(15), int(pitch / 1.25))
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
            canvas.text("▶", QPointF(row.left() + size * 0.8, y), size - 3, theme.now)
        x = row.left() + size * (1.7 + depth * 0.35)
        text = shorten(line.lstrip(), row.right() - x, size)
        canvas.text(text, QPointF(x, y), size, theme.now if k == current else theme.ink, align=LEFT)
