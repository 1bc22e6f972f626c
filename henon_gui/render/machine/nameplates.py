"""The names of the rods, set clear of the model and joined to it by leaders."""

import math
from functools import lru_cache

from PySide6.QtCore import QMarginsF, QPointF, QRectF

from henon_gui.model.caching import problem_cache
from henon_gui.model.tableau import Tableau
from henon_gui.render.canvas import LEFT, Canvas, centred, grown, snapped, spread
from henon_gui.render.fonts import line_height, text_width, wrap
from henon_gui.render.machine.camera import Camera, Projection
from henon_gui.render.machine.model import Bar, MachineModel
from henon_gui.render.names import Lines, short_names, widest
from henon_gui.render.theme import Theme

Segment = tuple[QPointF, QPointF]

_LEADER = 8
_LONG = 7.75
"""In sizes of type. A longer name may take its short form."""


@problem_cache(maxsize=8)
def _short_forms(whole: Tableau, of_rows: bool) -> dict[str, str]:
    side = whole.names[: whole.m] if of_rows else whole.names[whole.m :]
    return dict(zip(side, short_names(side), strict=True))


@lru_cache(maxsize=4096)
def _fitted(name: str, short: str, width: int, size: int, lines: int) -> Lines:
    """Return a name whole, or else a long one's short form, or else nothing."""
    for text in (name, short) if text_width(name, size, True) > _LONG * size else (name,):
        parts = tuple(wrap(text, width, size, True))
        if len(parts) <= lines and widest(parts, size, True) <= width:
            return parts
    return ()


@problem_cache(maxsize=32)
def _fit(
    whole: Tableau, of_rows: bool, names: Lines, width: int, size: int, lines: int
) -> tuple[list[Lines], float, int]:
    """Return the names' lines, with the width and the height that the largest takes."""
    short = _short_forms(whole, of_rows)
    fitted = [_fitted(name, short[name], width, size, lines) for name in names]
    used = widest(("", *(line for name in fitted for line in name)), size, True)
    return fitted, used, max(map(len, fitted)) * line_height(size)


class Nameplates:
    """The rods that run more across the picture are named at its side.

    The others are named in a strip: columns beneath the model, or rows above it. `whole` is the
    tableau of which the model may be an excerpt.
    """

    def __init__(
        self, model: MachineModel, whole: Tableau, camera: Camera, area: QRectF, theme: Theme
    ) -> None:
        self._model, self._whole, self._area = model, whole, area
        quarter = int((camera.azimuth + 45) % 360 // 90)
        self._rows_at_side, self._side_is_right = quarter % 2 == 0, quarter in (0, 3)
        rows, columns = range(model.m), range(model.m, model.m + model.n)
        self._side, self._strip = (rows, columns) if self._rows_at_side else (columns, rows)
        roomy = min(area.width() / 34, area.height() / 33, theme.px(18))
        is_brief = len(model.rods) <= 12 and widest(model.tableau.names, 14, True) < 60
        self.size = max(theme.smallest, int(roomy) if is_brief else 0)
        lines = 2 if area.height() / len(self._side) > 6 * self.size else 1
        self._side_names, side, self._side_height = self._names(
            self._side, min(area.width() * 0.33, max(area.width() * 0.2, 8 * self.size)), lines
        )
        side += _LEADER + 1
        strip = self._fit_strip(area.width() - side) + 4
        left, right = (0.0, side) if self._side_is_right else (side, 0.0)
        top, bottom = (0.0, strip) if self._rows_at_side else (strip, 0.0)
        self.stage = area.marginsRemoved(QMarginsF(left, top, right, bottom))

    def _names(self, rods: range, width: float, lines: int) -> tuple[list[Lines], float, int]:
        names = self._model.tableau.names[rods.start : rods.stop]
        return _fit(self._whole, rods.start == 0, names, int(width), self.size, lines)

    def _fit_strip(self, width: float) -> float:
        """Set the names level, or on two tiers, or slanted, or only some. Return the height."""
        size, count, tall = self.size, len(self._strip), self._area.height()
        self._slant, self._tiers, pitch = 0.0, 1, width / (count + 2.4 * max(count / 5, 1))
        wanted = self._model.tableau.names[self._strip.start : self._strip.stop]
        for tiers, room, lines in ((1, pitch * 1.2 - 6, 2), (2, pitch * 2.2 - 10, 1)):
            self._strip_names, used, height = self._names(self._strip, room, lines)
            if tuple(map(" ".join, self._strip_names)) == wanted:
                self._tiers, self._slot, self._reach = tiers, (used + 4 * tiers) / tiers, used / 2
                return height * tiers
        self._strip_names, used, height = self._names(self._strip, 9.2 * size, 1)
        sine = min(max(size * 1.15 / pitch, 0.5), 1)
        if pitch >= size and used * sine + size < tall * 0.27:
            self._slant = math.asin(sine)
            self._slot, self._reach = size * 1.1 / sine, used * math.cos(self._slant)
            return used * sine + size
        self._slot, self._reach = used + 6, used / 2
        return height

    def paint_leaders(self, canvas: Canvas, view: Projection) -> None:
        """Find each name's place, and draw the lines that the model will partly hide."""
        self._places: list[tuple[Bar, QPointF]] = []
        area, stage, right, below = self._area, self.stage, self._side_is_right, self._rows_at_side
        pitch = self._side_height + 1
        parts = self._chosen(canvas, view, self._side, self._side_names, stage.height() / pitch)
        ends = [(max if right else min)(part, key=QPointF.x) for _, part in parts]
        edge, outward = (stage.right(), 1) if right else (stage.left(), -1)
        low, high = stage.top() + pitch / 2, stage.bottom() - pitch / 2
        ys = spread([end.y() for end in ends], pitch, low, high)
        for (bar, _), end, y in zip(parts, ends, ys, strict=True):
            bend, tip = QPointF(edge - outward * 6, end.y()), QPointF(edge + outward * 5, y)
            canvas.line([end, bend, tip], canvas.theme.idle)
            self._places.append((bar, QPointF(edge + outward * _LEADER, y)))

        low = area.left() + (self.size / 2 if self._slant else self._reach + 1)
        high = area.right() - self._reach - self.size / 2 * bool(self._slant) - 1
        room = (high - low) / self._slot + 1
        parts = self._chosen(canvas, view, self._strip, self._strip_names, room)
        ends = [part[1] for _, part in parts]
        edge, outward = (stage.bottom(), 1) if below else (stage.top(), -1)
        xs = spread([end.x() for end in ends], self._slot, low, high)
        for (bar, _), end, x in zip(parts, ends, xs, strict=True):
            tier = sorted(xs).index(x) % self._tiers
            bend, knee = QPointF(end.x(), edge - outward * 7), QPointF(x, edge + outward * 2)
            tip = knee + QPointF(0, outward * tier * line_height(self.size))
            canvas.line([end, bend, knee, tip], canvas.theme.stop)
            self._places.append((bar, tip + QPointF(0, outward)))

    def _chosen(
        self, canvas: Canvas, view: Projection, rods: range, names: list[Lines], room: float
    ) -> list[tuple[Bar, Segment]]:
        """Choose every rod if there is room, and otherwise those that matter in this cycle.

        Each comes with the part of its axis that zooming has left in the picture.
        """
        model, seen = self._model, grown(self.stage, 2)
        wanted = [*canvas.pointed.rods(model.m), *model.noteworthy, rods[0], rods[-1]]
        chosen = dict.fromkeys(rods if len(rods) <= room else wanted)
        bars = [model.rods[rod] for rod in chosen if rod in rods and names[rod - rods.start]]
        parts = ((bar, _clip(bar.axis(view), seen)) for bar in bars[: max(int(room), 0)])
        return [(bar, part) for bar, part in parts if part]

    def paint_names(self, canvas: Canvas) -> None:
        theme, model = canvas.theme, self._model
        for bar, at in self._places:
            colour = theme.now if bar.node in model.alarmed else theme.ink
            colour = theme.pointed if bar.node in canvas.pointed.rods(model.m) else colour
            with canvas.faded(max(model.prominence(canvas.pointed, bar), 0.55)):
                box = self._paint_name(canvas, bar, snapped(at), colour)
            canvas.spots.append((box, model.mark_of(bar)))

    def _paint_name(self, canvas: Canvas, bar: Bar, at: QPointF, colour: str) -> QRectF:
        size, outward = self.size, 1 if self._rows_at_side else -1
        if bar.node in self._side:
            name = self._side_names[bar.node - self._side.start]
            return canvas.lines(name, at, size, colour, True, float(not self._side_is_right))
        name = self._strip_names[bar.node - self._strip.start]
        if not self._slant:
            middle = at + QPointF(0, outward * len(name) * line_height(size) / 2)
            return canvas.lines(name, middle, size, colour, True)

        def paint(onto: Canvas, to: QPointF) -> None:
            onto.painter.save()
            onto.painter.translate(to)
            onto.painter.rotate(math.degrees(self._slant) * outward)
            onto.text(name[0], QPointF(), size, colour, True, LEFT)
            onto.painter.restore()
            # An upright box cannot hold slanted text, so the record is of its first letter.
            onto.labels[-1] = onto.labels[-1]._replace(box=centred(to, size, size))

        at += QPointF(0, outward * size // 2)
        length = text_width(name[0], size, True)
        tip = QPointF(math.cos(self._slant), math.sin(self._slant) * outward) * length
        box = grown(QRectF(QPointF(), tip).normalized(), size)
        canvas.stamp((name, colour, size, self._slant, outward), at, box, paint)
        return centred(at, size, size)


def _clip(segment: Segment, rect: QRectF) -> Segment | None:
    if rect.contains(segment[0]) and rect.contains(segment[1]):
        return segment
    start, along = segment[0], segment[1] - segment[0]
    first, last = 0.0, 1.0
    for at, step, low, high in (
        (start.x(), along.x(), rect.left(), rect.right()),
        (start.y(), along.y(), rect.top(), rect.bottom()),
    ):
        if step:
            enters, leaves = sorted(((low - at) / step, (high - at) / step))
            first, last = max(first, enters), min(last, leaves)
        elif not low <= at <= high:
            return None
    return (start + along * first, start + along * last) if first <= last else None
