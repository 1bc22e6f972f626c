"""Small labels over the model, which keep clear of each other and, if they can, of the rods."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

from PySide6.QtCore import QLineF, QPointF, QRectF

from henon_gui.methods.machine.state import Link
from henon_gui.model.costs import Cell
from henon_gui.render.canvas import Canvas, centred, grown, pill_rect, snapped
from henon_gui.render.fonts import text_width
from henon_gui.render.machine.camera import Projection
from henon_gui.render.machine.model import MachineModel
from henon_gui.slides.figures import Mark, Tone
from henon_gui.slides.tables import short

MOST_TAGS = 60
_ALONG_STUD = (0.78, 0.7, 0.62, 0.86, 0.5, 0.38, 0.26, 0.14)
"""Low places come first: higher up, a stud passes behind other rows."""
_LINES_AWAY = (0, 1, -1, 2, -2, 3, -3, 4, -4)
Places = Sequence[tuple[float, float]]


class Tags:
    def __init__(
        self,
        canvas: Canvas,
        model: MachineModel,
        view: Projection,
        stage: QRectF,
        size: int,
        taken: list[QRectF],
    ) -> None:
        self.canvas, self.model, self.view, self.size, self.taken = canvas, model, view, size, taken
        self._stage = stage
        self.is_roomy = len(model.rods) <= MOST_TAGS
        self._waiting: list[Callable[[], object]] = []
        self.is_ample = model.is_small and view.unit >= 2.6 * size and stage.height() > 15 * size

    def shows(self, link: Link) -> bool:
        """Tell whether a stud off the main path is to say how much it ships."""
        pointed, cell = self.canvas.pointed, (link[0], link[1] - self.model.m)
        if pointed.rods(self.model.m):
            return self.model.prominence(pointed, cell) == 1
        return self.is_ample and self.model.is_tiny

    def costs(self, in_step: Cell | None) -> None:
        """Put a plate at the foot of each stud, or else name the cost of those that matter now."""
        model, canvas, tableau = self.model, self.canvas, self.model.tableau
        cells = model.studs_on_show() if self.is_ample else []
        texts = [short(tableau.cost(cell)) for cell in cells]
        widest = max((text_width(text, self.size) for text in texts), default=0)
        if cells and widest < self.view.unit * 0.8:
            # The main path's amounts need the room of the other studs' plates.
            path = [] if model.is_tiny else [x for x in cells if model.marked.get(x) is Tone.NOW]
            for cell, text in zip(cells, texts, strict=True):
                if not path or cell in path or cell == canvas.pointed.cell:
                    self._plate(text, cell)
            return
        word = "profit" if tableau.problem.maximize else "cost"
        for route in dict.fromkeys((canvas.pointed.cell, in_step)):
            if route and tableau.costs.allowed[route]:
                self._plate(f"{word} {short(tableau.cost(route))}", route)

    def _plate(self, text: str, cell: Cell) -> None:
        """The plate is threaded on its stud, as low as there is room for it."""
        canvas, size, theme = self.canvas, self.size, self.canvas.theme
        x, y = self.view.place(cell[1], cell[0], self.model.stud(cell)[0])
        shape = centred(QPointF(), text_width(text, size) + 5, size + 2)
        x = min(max(x, self._stage.left() - shape.left()), self._stage.right() - shape.right())
        places = (snapped(QPointF(x, y - k * 4)) for k in range(size * 2))
        at = next((at for at in places if self._is_free(shape.translated(at))), None)
        if at is None or abs(x - self.view.place(cell[1], cell[0], 0)[0]) > shape.right():
            return
        edge = theme.now if cell in self.model.marked else theme.stop
        edge = theme.pointed if cell == canvas.pointed.cell else edge

        def paint(onto: Canvas, to: QPointF) -> None:
            onto.box(shape.translated(to), theme.paper, edge, 2)
            onto.text(text, to, size, theme.ink)

        def stamp() -> None:
            is_faded = self.model.prominence(canvas.pointed, cell) < 1 and self.is_ample
            with canvas.faded(0.4 if is_faded else 1):
                canvas.stamp(("plate", text, size, edge), at, shape, paint)

        self._waiting.append(stamp)
        self.taken.append(shape.translated(at))
        canvas.spots.append((self.taken[-1], Mark(*cell)))

    def finish(self) -> None:
        """Paint the tags last of all, so that no line crosses a digit."""
        for paint in self._waiting:
            paint()

    @cached_property
    def _bars(self) -> list[tuple[float, ...]]:
        model, view = self.model, self.view
        bars = [*model.rods, *model.p, *model.q_pieces] if self.is_roomy else []
        axes = (sorted((end.x(), end.y()) for end in bar.axis(view)) for bar in bars)
        return [(*left, *right) for left, right in axes]

    def _lies_on_bar(self, rect: QRectF) -> bool:
        box = grown(rect, self.view.thickness * 0.4)
        left, top, right, bottom = box.left(), box.top(), box.right(), box.bottom()
        for x0, y0, x1, y1 in self._bars:
            if x0 <= right and left <= x1:
                slope = (y1 - y0) / ((x1 - x0) or 1)
                a = y0 + slope * (left - x0) if left > x0 else y0
                b = y0 + slope * (right - x0) if right < x1 else y1
                if (a <= bottom or b <= bottom) and (a >= top or b >= top):
                    return True
        return False

    def on_link(self, text: str, link: Link, fill: str) -> None:
        model, paper = self.model, self.canvas.theme.paper
        upper, lower = link
        mark = Mark(
            None if model.is_stop(upper) else upper,
            None if model.is_stop(lower) else lower - model.m,
        )
        top = model.link_point(self.view, upper, lower)
        if mark.cell:
            x, y = top.x(), top.y()
            drop = (model.rods[upper].height - model.rods[lower].height) * self.view.rise
            places = [(x, y + drop * share) for share in _ALONG_STUD]
            if self._place(text, places, paper, fill, mark):
                return
            top = QPointF(*places[0])
        self.beside(text, top, paper, fill, mark)

    def beside(
        self, text: str, at: QPointF, colour: str, fill: str, mark: Mark | None = None
    ) -> None:
        """Put a tag near a point, with a line to it."""
        dx, dy = pill_rect(text, at, self.size).width() / 2 + self.size * 0.9, self.size * 0.85
        x, y = at.x(), at.y()
        places = [(x + side, y + dy * k) for k in _LINES_AWAY for side in (dx, -dx)]
        if self._stage.contains(at):
            self._place(text, places, colour, fill, mark, at)

    def _is_free(self, rect: QRectF) -> bool:
        return self._stage.contains(rect) and not any(map(grown(rect, 1).intersects, self.taken))

    def _choose(self, shape: QRectF, places: Places) -> int:
        """Return the first free place that is clear of the rods, else the first free one, or −1."""
        fallback = -1
        for k, place in enumerate(places):
            rect = shape.translated(*place)
            if self._is_free(rect):
                if not self._lies_on_bar(rect):
                    return k
                fallback = k if fallback < 0 else fallback
        return fallback

    def _place(
        self,
        text: str,
        places: Places,
        colour: str,
        fill: str,
        mark: Mark | None,
        about: QPointF | None = None,
    ) -> bool:
        """Put a tag at one of the places, and tell whether any was free."""
        shape, key = pill_rect(text, QPointF(), self.size), (mark, fill, about is None)
        choices = self.canvas.sprites.choices if self.canvas.sprites else {}
        k = choices.get(key)
        if k is None or (k >= 0 and not self._is_free(shape.translated(*places[k]))):
            k = choices[key] = self._choose(shape, places)
        if k < 0:
            return False
        rect = shape.translated(*places[k])
        if about is not None:
            leader = QLineF(about, rect.center())
            start = leader.pointAt(self.size * 0.6 / leader.length())
            self.canvas.line(
                [start, rect.center()], colour if fill == self.canvas.theme.paper else fill, 1.2
            )
        pill = partial(self.canvas.pill, text, rect.center(), self.size, colour, fill, colour)
        self._waiting.append(pill)
        self.taken.append(rect)
        if mark:
            self.canvas.spots.append((rect, mark))
        return True
