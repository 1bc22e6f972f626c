"""What is drawn over the model: the closing gap, the main path, forces, a break, a fall."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPolygonF

from henon_gui.methods.machine.state import Link, Phase
from henon_gui.model.numbers import brief
from henon_gui.paint import motion
from henon_gui.paint.canvas import DASHED, SOLID, Canvas, band, grown, pill_rect
from henon_gui.paint.easing import during
from henon_gui.paint.machine.camera import STOP_AT, Projection
from henon_gui.paint.machine.model import Model
from henon_gui.story.figures import Mark
from henon_gui.story.tables import NUMBER_ROOM

_ALL_FORCES_UP_TO = 60
_ALONG_STUD = (0.5, 0.62, 0.38, 0.74, 0.26, 0.86, 0.14)


class Events:
    def __init__(
        self, canvas: Canvas, model: Model, view: Projection, stage: QRectF, size: int
    ) -> None:
        self._canvas, self._model, self._view = canvas, model, view
        self._theme, self._tableau, self._state = canvas.theme, model.run.tableau, model.state
        self._stage, self._size = stage, size
        self._taken: list[QRectF] = []
        self._is_small = model.m + model.n <= _ALL_FORCES_UP_TO
        bars = [*model.rods, model.p, *model.q_pieces] if self._is_small else []
        self._bars = [band(*bar.axis(view), view.thickness * 0.4) for bar in bars if bar.opacity]

    def paint(self, taken: Sequence[QRectF]) -> None:
        """Tags keep clear of `taken`, and of each other."""
        self._taken = list(taken)
        if self._state.phase is Phase.FALL:
            self._fall()
        if self._model.lit_links:
            self._main_path()
        if self._state.phase is Phase.BREAKING:
            self._break()
        self._gap()
        self._forces()

    def _gap(self) -> None:
        model, view, canvas, theme = self._model, self._view, self._canvas, self._theme
        if model.closing is None:
            return
        i, j = model.closing
        top, head = model.rods[i].point(view, j), view.point(j, i, model.stud((i, j))[1])
        is_closing, tick = self._state.phase is Phase.DESCENT, QPointF(self._size * 0.55, 0)
        canvas.line([top, head], theme.now, 2.5, SOLID if is_closing else DASHED)
        for end in (top, head):
            canvas.line([end - tick, end + tick], theme.now, 2.5)
        self._taken.append(QRectF(top - tick, head + tick).adjusted(0, -2, 0, 2))
        gap = brief(self._tableau.length(model.run.gap(self._state, (i, j))), NUMBER_ROOM)
        text = f"next gap {gap}" if not is_closing else "closed" if gap == "0" else f"gap {gap}"
        self._tag_beside(text, (top + head) / 2, theme.now, theme.paper, Mark(i, j))

    def _route(self) -> list[QPointF]:
        """Return the main path as it runs along the rods and through the studs."""
        model, view = self._model, self._view
        assert self._state.cycle is not None
        points = []
        for before, rod, after in zip(
            *(self._state.cycle.path[k:] for k in range(3)), strict=False
        ):
            for neighbour in (before, after):
                along = STOP_AT if neighbour >= self._state.q else model.rods[neighbour].at
                points.append(model.rods[rod].core(view, along))
        return points

    def _main_path(self) -> None:
        model, canvas, theme, t = self._model, self._canvas, self._theme, self._model.frame.t
        assert model.contact is not None and self._state.cycle is not None
        route, width = self._route(), max(2, self._view.thickness * 0.22)
        is_new = self._state.phase is Phase.CONTACT
        with canvas.faded(during(t, 0.2, 0.9) if is_new else 1):
            canvas.line(route, theme.now, width)
            for end in (route[0], route[-1]):
                canvas.dot(end, width * 1.3, theme.now)
        touch = model.link_point(self._view, model.contact[0], model.m + model.contact[1])
        radius = self._size * (0.4 + 0.6 * (during(t, 0, 0.6) if is_new else 1))
        with canvas.faded(0.25):
            canvas.dot(touch, radius, theme.now)
        canvas.dot(touch, radius * 0.45, theme.paper, theme.now)
        self._taken.append(grown(QRectF(touch, touch), radius * 0.7))
        if not is_new and self._state.cycle.load and t < 1:
            with canvas.faded(min(during(t, 0, 0.15), 1 - during(t, 0.85, 1))):
                for at in _beads(route, self._size * 2.2, 4 * motion.travel(model.frame)):
                    canvas.dot(at, width * 1.35, theme.paper, theme.now)

    def _break(self) -> None:
        assert self._state.cycle is not None
        canvas, theme = self._canvas, self._theme
        at = self._model.link_point(self._view, *self._state.cycle.broken)
        radius = self._size * 0.62 * (0.4 + 0.6 * during(self._model.frame.t, 0, 0.3))
        canvas.dot(at, radius, theme.paper, theme.now)
        canvas.cross(at, radius * 0.42, theme.now, 2)
        self._taken.append(grown(QRectF(at, at), radius))
        self._tag_beside("lets go", at, theme.paper, theme.now, None)

    def _fall(self) -> None:
        """Show where a stud would have had to stand, and that the fall has no end."""
        model, view, canvas, moving = self._model, self._view, self._canvas, self._state.moving
        falling = [bar for bar in model.rods if moving[bar.node]]
        standing = [bar for bar in model.rods[model.m :] if not moving[bar.node]]
        rows = [bar for bar in falling if bar.across]
        for row in rows if model.shows_all_studs else ():
            for column in standing:
                foot = column.point(view, row.at)
                canvas.line([row.point(view, column.at), foot], self._theme.now, 1.5, DASHED)
                canvas.cross(foot, max(3, view.thickness * 0.3), self._theme.now, 2.2)
        if rows and standing:
            ends = rows[-1].point(view, standing[-1].at), standing[-1].point(view, rows[-1].at)
            self._tag_beside(
                "no stud", (ends[0] + ends[1]) / 2, self._theme.now, self._theme.paper, None
            )
        for bar in falling if self._is_small else ():
            tail = bar.core(view, bar.end - 0.15) - QPointF(
                0, view.thickness * 0.8 + self._size * 1.5
            )
            tip, barb = tail + QPointF(0, self._size * 1.3), self._size * 0.35
            canvas.line([tail, tip], self._theme.now, 2.2)
            canvas.line(
                [tip - QPointF(barb, barb), tip, tip + QPointF(barb, -barb)], self._theme.now, 2.2
            )

    def _forces(self) -> None:
        model, state = self._model, self._state
        on_studs = [link for link in state.forces if max(link) < state.q]
        links = [*model.lit_links, *(on_studs if self._is_small else ())]
        for link in list(dict.fromkeys(links))[:_ALL_FORCES_UP_TO]:
            if link in model.lit_links or state.forces[link] or state.phase is not Phase.RELEASE:
                self._force(link)

    def _force(self, link: Link) -> None:
        model, view, theme, state = self._model, self._view, self._theme, self._state
        text = brief(self._tableau.amount(state.forces[link]), NUMBER_ROOM)
        change = model.lit_links.get(link)
        if change and state.phase is Phase.READJUSTMENT and state.cycle and state.cycle.load:
            text += " ▲" if change > 0 else " ▼"
        fill, top = theme.now if change else theme.loaded, model.link_point(view, *link)
        if max(link) >= state.q:
            self._tag_beside(text, top, theme.paper, fill, None)
            return
        foot, mark = model.rods[link[1]].point(view, link[0]), Mark(link[0], link[1] - model.m)
        places = [top + (foot - top) * share for share in _ALONG_STUD]
        if not self._tag(text, places, theme.paper, fill, mark):
            self._tag_beside(text, places[0], theme.paper, fill, mark)

    def _tag_beside(
        self, text: str, at: QPointF, colour: str, fill: str, mark: Mark | None
    ) -> None:
        """Put a tag near a point, with a line to it."""
        dx, dy = pill_rect(text, at, self._size).width() / 2 + self._size * 0.9, self._size * 0.85
        offsets = [QPointF(x, dy * k) for k in (0, 1, -1, 2, -2, 3, -3, 4, -4) for x in (dx, -dx)]
        if self._stage.contains(at):
            self._tag(text, [at + offset for offset in offsets], colour, fill, mark, at)

    def _tag(
        self,
        text: str,
        places: Sequence[QPointF],
        colour: str,
        fill: str,
        mark: Mark | None,
        about: QPointF | None = None,
    ) -> bool:
        """Put a tag at the first free place, off the rods if it can be. Tell whether it fitted."""
        rects = (pill_rect(text, place, self._size) for place in places)
        free = [
            rect
            for rect in rects
            if self._stage.contains(rect) and not any(map(grown(rect, 1).intersects, self._taken))
        ]
        if not free:
            return False
        clear = (r for r in free if not any(bar.intersects(QPolygonF(r)) for bar in self._bars))
        rect, paper = next(clear, free[0]), self._theme.paper
        if about is not None:
            start = about + (rect.center() - about) * (
                self._size * 0.6 / QLineF(about, rect.center()).length()
            )
            self._canvas.line([start, rect.center()], colour if fill == paper else fill, 1.2)
        self._canvas.pill(text, rect.center(), self._size, colour, fill, colour)
        self._taken.append(rect)
        if mark:
            self._canvas.spots.append((rect, mark))
        return True


def _beads(route: Sequence[QPointF], spacing: float, advance: float) -> Iterator[QPointF]:
    """Yield evenly spaced points along a route, moved on by `advance` spacings."""
    distance = advance % 1 * spacing
    for start, end in pairwise(route):
        length = QLineF(start, end).length()
        while distance < length:
            yield start + (end - start) * (distance / length)
            distance += spacing
        distance -= length
