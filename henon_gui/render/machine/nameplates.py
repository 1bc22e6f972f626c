"""The names and weights of the rods, set clear of the model and joined to it by leaders."""

from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QMarginsF, QPointF, QRectF

from henon_gui.model.numbers import Number, brief
from henon_gui.render.canvas import CENTRE, LEFT, RIGHT, Canvas, grown, snapped, spread
from henon_gui.render.fonts import digits_width, line_height, text_width
from henon_gui.render.machine.camera import Camera, Projection
from henon_gui.render.machine.model import Bar, MachineModel
from henon_gui.render.names import fit_names, widest
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import Mark
from henon_gui.slides.tables import NUMBER_ROOM, amount_digits

Segment = tuple[QPointF, QPointF]

_LEADER = 12


class Nameplates:
    """The rods that run more across the picture are named at its side.

    The others are named in a strip: columns beneath the model, or rows above it.
    """

    def __init__(self, model: MachineModel, camera: Camera, area: QRectF, theme: Theme) -> None:
        self._model, self._area, tableau = model, area, model.tableau
        quarter = int((camera.azimuth + 45) % 360 // 90)
        self._rows_at_side, self._side_is_right = quarter % 2 == 0, quarter in (0, 3)
        rows, columns = range(model.m), range(model.m, model.m + model.n)
        self._side, self._strip = (rows, columns) if self._rows_at_side else (columns, rows)
        side_names, strip_names = (
            tableau.names[rods.start : rods.stop] for rods in (self._side, self._strip)
        )
        self.size = size = self._type_size(theme, side_names + strip_names)
        weight_width = digits_width(1, size) * (amount_digits(tableau) + 1.5)
        side = self._fit_side(side_names, weight_width)
        strip = self._fit_strip(strip_names, weight_width)
        opposite = text_width("Q ▼", size, True) + _LEADER
        left, right = (opposite, side) if self._side_is_right else (side, opposite)
        top, bottom = (2.0, strip) if self._rows_at_side else (strip, 2.0)
        self.stage = area.marginsRemoved(QMarginsF(left, top, right, bottom))

    def _type_size(self, theme: Theme, names: tuple[str, ...]) -> int:
        width, height = self._area.width(), self._area.height()
        size = min(max(min(width, height) / 31, theme.px(14)), theme.px(22))
        size = min(size, height / (len(self._side) + 1) / 1.7, width / len(self._strip) / 3.6)
        if widest(names, int(size), True) > 7 * size:
            size = min(size, width / 46)
        return max(theme.smallest, int(size))

    def _fit_side(self, names: tuple[str, ...], weight_width: float) -> float:
        """Fit the names at the side, over their weights if need be. Return the width taken."""
        size, room = self.size, self._area.width() * 0.2
        name_width = widest(names, size, True) + 1
        storeys = int(self._area.height() * 0.75 / (len(names) + 1) / (line_height(size) + 2))
        self._stacked = storeys > 1 and name_width + weight_width > room
        room = room if self._stacked else max(room - weight_width, 4 * size)
        lines = 2 if storeys > 2 else 1
        self._side_names = fit_names(names, int(min(name_width, room)), size, True, lines)
        self._side_height = line_height(size) * (max(map(len, self._side_names)) + self._stacked)
        name_width = widest(tuple(line for name in self._side_names for line in name), size, True)
        width = max(name_width, weight_width) if self._stacked else name_width + weight_width + 5
        return max(width, text_width("P fixed", size, True)) + _LEADER + 2

    def _fit_strip(self, names: tuple[str, ...], weight_width: float) -> float:
        """Fit the names in the strip, and return the height taken."""
        size, fair = self.size, self._area.width() / len(names)
        self._slot = max(min(widest(names, size, True) + 9, fair), weight_width + 4, 2.6 * size)
        if self._slot > fair:
            self._slot = max(self._slot, min(widest(names, size, True) + 9, 6 * size))
        self._strip_names = fit_names(names, int(self._slot - 7), size, True, 2)
        self._is_crowded = self._slot * (len(names) + 1) > self._area.width() * 0.68
        lines = max(map(len, self._strip_names)) + 1 + self._is_crowded
        return lines * line_height(size) + 6

    def paint_leaders(self, canvas: Canvas, view: Projection) -> None:
        """Find each name's place, and draw the lines that the model will partly hide."""
        self._places: list[tuple[Bar, QPointF, bool]] = []
        model = self._model
        stops = [*model.lowered_piece, *model.p]
        parallel = [bar for bar in stops if bar.across == self._rows_at_side]
        crossing = [bar for bar in stops if bar.across != self._rows_at_side]
        self._place_at_side(canvas, view, self._side, parallel, self._side_is_right)
        self._place_at_side(canvas, view, range(0), crossing, not self._side_is_right)
        self._place_in_strip(canvas, view)

    def _chosen(self, rods: range, room: int, pointed: Mark) -> list[Bar]:
        """Name every rod if there is room, and otherwise those that matter in this cycle."""
        model = self._model
        if len(rods) <= room:
            return [model.rods[rod] for rod in rods]
        wanted = [*pointed.rods(model.m), *model.noteworthy, rods[0], rods[-1]]
        chosen = list(dict.fromkeys(rod for rod in wanted if rod in rods))
        return [model.rods[rod] for rod in chosen[: max(room, 0)]]

    def _place_at_side(
        self, canvas: Canvas, view: Projection, rods: range, stops: list[Bar], right: bool
    ) -> None:
        stage = self.stage
        pitch = self._side_height + 3 + 2 * self._stacked
        bars = self._chosen(rods, int(stage.height() // pitch) - 1, canvas.pointed) + stops
        outermost = max if right else min
        ends = [(bar, outermost(part, key=QPointF.x)) for bar, part in self._on_stage(bars, view)]
        low, high = stage.top() + pitch / 2, stage.bottom() - pitch / 2
        edge, outward = (stage.right(), 1) if right else (stage.left(), -1)
        ys = spread([end.y() for _, end in ends], pitch, low, high)
        for (bar, end), y in zip(ends, ys, strict=True):
            bend, tip = QPointF(edge, end.y()), QPointF(edge + outward * (_LEADER - 3), y)
            with canvas.faded(bar.opacity):
                canvas.line([end, bend, tip], canvas.theme.idle)
            self._places.append((bar, QPointF(edge + outward * _LEADER, y), True))

    def _place_in_strip(self, canvas: Canvas, view: Projection) -> None:
        area, stage, below, half = self._area, self.stage, self._rows_at_side, self._slot / 2
        bars = self._chosen(self._strip, int(area.width() / self._slot + 1e-6), canvas.pointed)
        # Columns are named at their near end and rows at their far end.
        which = int(view.cos >= 0 if below else view.sin < 0)
        ends = [(bar, part[which]) for bar, part in self._on_stage(bars, view)]
        stops = [*self._model.p, *self._model.q_pieces]
        axes = [bar.axis(view) for bar in (*map(self._model.rods.__getitem__, self._strip), *stops)]
        outward, limit = (1, stage.bottom()) if below else (-1, stage.top())
        xs = spread(
            [end.x() for _, end in ends], self._slot, area.left() + half, area.right() - half
        )
        limit += outward * line_height(self.size) * self._is_crowded
        knee = max((end.y() * outward for _, end in ends), default=0) + view.thickness
        for (bar, end), x in zip(ends, xs, strict=True):
            # A name follows its rod if it can. Crowded names line up, and their leaders fan out.
            is_clear = stage.left() - _LEADER < x - half and x + half < stage.right() + _LEADER
            if is_clear and not self._is_crowded:
                rods = _furthest(
                    axes, x - half - view.thickness, x + half + view.thickness, outward
                )
                reach = max(rods, end.y() * outward) + view.thickness * 0.7
                y, bends = min(reach, limit * outward) * outward, []
            else:
                y, bends = limit, [QPointF(end.x(), min(knee, limit * outward) * outward)]
            canvas.line([end, *bends, QPointF(x, y + outward * 3)], canvas.theme.idle)
            self._places.append((bar, QPointF(x, y + outward * 5), False))

    def _on_stage(self, bars: list[Bar], view: Projection) -> list[tuple[Bar, Segment]]:
        """Pair each bar with the part of its axis that zooming has left in the picture."""
        seen = grown(self.stage, 2)
        parts = ((bar, _clip(bar.axis(view), seen)) for bar in bars)
        return [(bar, part) for bar, part in parts if part]

    def paint_names(self, canvas: Canvas) -> list[QRectF]:
        """Write the names, and return the room that they take."""
        taken = []
        for bar, at, at_side in self._places:
            if self._model.is_stop(bar.node):
                taken.append(self._paint_stop(canvas, bar, at))
                continue
            box = self._paint_plate(canvas, bar, at, at_side)
            canvas.spots.append((box, Mark.of_rod(bar.node, self._model.m)))
            taken.append(box)
        return taken

    def _paint_stop(self, canvas: Canvas, bar: Bar, at: QPointF) -> QRectF:
        is_q = not bar.across
        text = "Q ▼" if is_q else "P fixed" if self._rows_at_side else "P"
        align = float(at.x() < self.stage.center().x())
        with canvas.faded(bar.opacity):
            return canvas.text(text, at, self.size, canvas.theme.quiet, True, align)

    def _paint_plate(self, canvas: Canvas, bar: Bar, at: QPointF, at_side: bool) -> QRectF:
        size, line, tableau = self.size, line_height(self.size), self._model.tableau
        weight = _weight(tableau.amount(tableau.weight(bar.node)), bar.across)
        if at_side:
            name, align = (
                self._side_names[bar.node - self._side.start],
                float(not self._side_is_right),
            )
        else:
            name, align = self._strip_names[bar.node - self._strip.start], CENTRE
        is_stacked, height = self._stacked or not at_side, (len(name) + 1) * line
        if not is_stacked:
            name = (" ".join(name),)
            width, height = widest(name, size, True) + 4 + text_width(weight, size), size
        else:
            width = max(widest(name, size, True), text_width(weight, size))
        top = -height / 2 if at_side else 0 if self._rows_at_side else -height
        box, colour = QRectF(-align * width, top, width, height), self._colour(canvas, bar)

        def paint(onto: Canvas, to: QPointF) -> None:
            if is_stacked:
                name_at = to + QPointF(0, top + len(name) * line / 2)
                onto.lines(name, name_at, size, colour, True, align)
                weight_at = to + QPointF(0, top + height - line / 2)
                onto.text(weight, weight_at, size, onto.theme.quiet, align=align)
            else:
                onto.text(name[0], to + QPointF(box.left(), 0), size, colour, True, LEFT)
                onto.text(weight, to + QPointF(box.right(), 0), size, onto.theme.quiet, align=RIGHT)

        at = snapped(at)
        key = name, weight, colour, size, is_stacked, align, top
        canvas.stamp(key, at, grown(box, size / 3), paint)
        return box.translated(at)

    def _colour(self, canvas: Canvas, bar: Bar) -> str:
        if bar.node in canvas.pointed.rods(self._model.m):
            return canvas.theme.pointed
        return canvas.theme.now if bar.node in self._model.alarmed else canvas.theme.ink


@lru_cache(maxsize=128)
def _weight(amount: Number, is_row: bool) -> str:
    return f"{'↓' if is_row else '↑'}{brief(amount, NUMBER_ROOM)}"


def _furthest(axes: Sequence[Segment], left: float, right: float, outward: int) -> float:
    """Return the greatest y·outward that any of the segments has between two x."""
    furthest = float("-inf")
    for a, b in axes:
        low, high = max(left, min(a.x(), b.x())), min(right, max(a.x(), b.x()))
        if low <= high:
            run = b.x() - a.x()
            ys = (
                [a.y() + (b.y() - a.y()) * (x - a.x()) / run for x in (low, high)]
                if run
                else [a.y(), b.y()]
            )
            furthest = max(furthest, *(y * outward for y in ys))
    return furthest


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
