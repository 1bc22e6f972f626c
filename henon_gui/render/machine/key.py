"""The key beneath the machine, which says what each part and each kind of number is."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import LEFT, Canvas, centred
from henon_gui.render.fonts import line_height, text_width
from henon_gui.render.machine.loads import paint_float, paint_weight
from henon_gui.render.machine.studs import paint_stud

Entry = tuple[str, str]
"""The name of a symbol, and what it means."""

_SYMBOL, _SPACE = 1.65, 0.9
_SHARE_OF_HEIGHT = 0.18


def entries(maximize: bool, has_stops: bool, one_by_one: bool, is_tiny: bool) -> tuple[Entry, ...]:
    route = "and its profit. Tall pays more" if maximize else "and its cost. Tall is cheap"
    return (
        ("stud", f"Stud: a route, set as in the table, {route}"),
        ("weight", "supply"),
        ("float", "demand"),
        ("loaded", "shipped" if is_tiny else "in use"),
        ("moving", "moving down" if has_stops else "moving"),
        ("fixed", "still"),
        *([("waiting", "waiting")] if one_by_one else []),
    )


@lru_cache(maxsize=32)
def _lines(
    wanted: tuple[Entry, ...], width: float, height: float, size: int
) -> list[list[tuple[float, Entry]]]:
    """Flow the entries into lines, and return where each starts."""
    count = max(int(height * _SHARE_OF_HEIGHT / (line_height(size) + 3)), 1)
    if count == 1:
        wanted = tuple(entry for entry in wanted if entry[0] not in ("stud", "loaded"))
    lines: list[list[tuple[float, Entry]]] = [[] for _ in range(count)]
    used, k = [0.0] * count, 0
    for symbol, words in wanted:
        is_too_long = size * _SYMBOL + text_width(words, size) > width
        entry = symbol, "route" if symbol == "stud" and is_too_long else words
        length = size * _SYMBOL + text_width(entry[1], size)
        if used[k] + length > width and k + 1 < count:
            k += 1
        if used[k] + length <= width:
            lines[k].append((used[k], entry))
            used[k] += length + size * _SPACE
        elif entry[0] == "moving":
            break
    return [line for line in lines if line]


def key_height(wanted: tuple[Entry, ...], area: QRectF, size: int) -> float:
    return len(_lines(wanted, area.width(), area.height(), size)) * (line_height(size) + 3) + 2


def paint_key(canvas: Canvas, wanted: tuple[Entry, ...], area: QRectF) -> None:
    size = canvas.theme.smallest
    lines, pitch = _lines(wanted, area.width(), area.height(), size), line_height(size) + 3

    def paint(onto: Canvas, corner: QPointF) -> None:
        for k, line in enumerate(lines):
            for x, (symbol, words) in line:
                at = corner + QPointF(x, (k + 0.5) * pitch)
                _paint_symbol(onto, symbol, at + QPointF(size * 0.65, 0), size)
                onto.text(
                    words, at + QPointF(size * _SYMBOL, 0), size, onto.theme.quiet, False, LEFT
                )

    box = QRectF(0, 0, area.width(), len(lines) * pitch)
    corner = QPointF(round(area.left()), int(area.bottom() - box.height()))
    canvas.stamp(("key", wanted, area.width(), area.height()), corner, box, paint)


def _paint_symbol(canvas: Canvas, symbol: str, at: QPointF, size: int) -> None:
    theme = canvas.theme
    if symbol == "weight":
        paint_weight(canvas, centred(at + QPointF(0, size * 0.15), size * 1.15, size * 0.7))
    elif symbol == "float":
        paint_float(canvas, centred(at, size * 1.1, size * 1.1), theme.fixed)
    elif symbol == "stud":
        paint_stud(canvas, centred(at, size * 0.36, size * 1.1), theme.idle, 0.4, False, True)
        plate = centred(at + QPointF(0, size * 0.38), size * 0.9, size * 0.5)
        canvas.box(plate, theme.paper, theme.stop, 2)
    elif symbol == "loaded":
        paint_stud(canvas, centred(at, size * 0.36, size * 1.15), theme.loaded, 0.4, True, True)
        canvas.box(centred(at, size * 1.05, size * 0.6), theme.loaded, None, size * 0.3)
    else:
        colour = getattr(theme, symbol)
        canvas.box(centred(at, size * 1.3, size * 0.65), colour, theme.deep(colour))
        for x in (-0.3, 0.3) if symbol == "moving" else ():
            middle, slant = at + QPointF(size * x, 0), QPointF(size * 0.15, size * 0.3)
            canvas.line([middle - slant, middle + slant], theme.deep(colour))
