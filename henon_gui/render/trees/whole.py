"""The contact graph: rows and P as squares, columns and Q as circles, forces on the edges."""

import math
from itertools import product

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainterPath

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import Link, MachineState, Phase
from henon_gui.model.caching import problem_cache
from henon_gui.model.numbers import brief
from henon_gui.model.run import Frame
from henon_gui.render.canvas import DASHED, SOLID, Canvas, centred, grown, snapped
from henon_gui.render.fonts import digits_width
from henon_gui.render.names import short_rod_names, widest
from henon_gui.render.rod_colours import rod_colour
from henon_gui.render.spots import Band
from henon_gui.render.theme import blend
from henon_gui.render.trees.layout import ForestLayout, arrange
from henon_gui.slides import motion, roles
from henon_gui.slides.easing import during, mix
from henon_gui.slides.figures import Mark, Tone
from henon_gui.slides.tables import NUMBER_ROOM, amount_digits

_LARGEST_TYPE = 34
_MEASURED_STEPS = 160


class ContactsPicture:
    """The graph at one instant. `extent` is the room it takes, which may exceed `room`."""

    def __init__(
        self, run: MachineRun, frame: Frame[MachineState], room: QSizeF, smallest: int
    ) -> None:
        self._run, self._frame = run, frame
        tableau = run.tableau
        self._size, self._node_height, self._node_width, self._edge = _measure(
            run, room.width(), room.height(), smallest
        )
        width = int(self._node_width - self._size * 0.55)
        is_whole = widest(tableau.names, self._size, True) <= width
        self._names = [*(tableau.names if is_whole else short_rod_names(tableau)), "Q", "P"]
        forests = [arrange(state) for state in (frame.before, frame.after)]
        self._parent = forests[1].parent
        share = motion.capture_progress(frame)
        if frame.after.phase is Phase.DESCENT:
            share = during(frame.t, 0, 0.45)
        (start, start_extent), (end, end_extent) = (self._place(f, room) for f in forests)
        self._at = {node: at + (end.get(node, at) - at) * share for node, at in start.items()}
        self.extent = start_extent + (end_extent - start_extent) * share

    def _place(self, forest: ForestLayout, room: QSizeF) -> tuple[dict[int, QPointF], QSizeF]:
        width, height, size = self._node_width, self._node_height, self._size
        left, top = width / 2 + 3, max(height / 2 + 3, size * 1.45)
        bottom = height / 2 + 3
        across = max((room.width() - 2 * left) / max(forest.levels - 1, 1), width + self._edge)
        down = (room.height() - top - bottom) / max(forest.lines - 1, 1)
        down = min(max(down, height + 3), height * 1.7)
        top += max(room.height() - top - bottom - (forest.lines - 1) * down, 0) / 2
        places = {
            node: QPointF(left + level * across, top + line * down)
            for node, (level, line) in forest.places.items()
        }
        extent = QSizeF(
            2 * left + (forest.levels - 1) * across, top + bottom + (forest.lines - 1) * down
        )
        return places, extent

    def place_of(self, rod: int) -> QPointF:
        return self._at[rod]

    def scroll_to_focus(self, view: QSizeF) -> QPointF:
        """Return how far to scroll so that the place where this step happens is in the middle."""
        state, m = self._frame.after, self._run.tableau.m
        if state.cycle is None:
            return QPointF()
        link = state.cycle.contact[0], m + state.cycle.contact[1]
        a, b = state.cycle.broken if state.phase is Phase.BREAKING else link
        wanted, hidden = (
            (self._at[a] + self._at[b] - QPointF(*view.toTuple())) / 2,
            self.extent - view,
        )
        return QPointF(
            max(min(wanted.x(), hidden.width()), 0), max(min(wanted.y(), hidden.height()), 0)
        )

    def paint(self, canvas: Canvas, view: QRectF, scroll: QPointF) -> None:
        frame, state = self._frame, motion.shown_state(self._frame)
        at = {node: point + view.topLeft() - scroll for node, point in self._at.items()}
        lit, shape = roles.lit_links(state), QSizeF(self._node_width, self._node_height)
        stops = 1 - during(frame.t, 0, 0.3) if state.phase is Phase.RELEASE else 1.0
        with canvas.clipped(view):
            self._paint_change(canvas, at)
            for link, force in state.forces.items():
                opacity = stops if max(link) >= state.q else 1
                span = grown(QRectF(at[link[0]], at[link[1]]).normalized(), self._node_height)
                if opacity and span.intersects(view):
                    with canvas.faded(opacity):
                        self._paint_edge(canvas, at, link, force, link in lit)
            for node, point in at.items():
                opacity = stops if node >= state.q else 1
                if opacity and grown(view, self._node_width).contains(point):
                    with canvas.faded(opacity):
                        paint_node(
                            canvas,
                            self._run,
                            frame,
                            node,
                            self._names[node],
                            point,
                            shape,
                            self._size,
                        )

    def _paint_change(self, canvas: Canvas, at: dict[int, QPointF]) -> None:
        """Dash the edge that is about to form, or the one that has just let go."""
        state, theme = self._frame.after, canvas.theme
        if state.cycle is None:
            return
        if state.phase is Phase.DESCENT:
            i, j = state.cycle.contact
            with canvas.faded(during(self._frame.t, 0.35, 0.6)):
                canvas.line([at[i], at[self._run.tableau.m + j]], theme.now, 2, DASHED)
        elif state.phase is Phase.BREAKING:
            a, b = (at[node] for node in state.cycle.broken)
            with canvas.faded(1 - during(self._frame.t, 0, 0.5)):
                canvas.line([a, b], theme.now, 3)
            with canvas.faded(during(self._frame.t, 0, 0.3)):
                canvas.cross((a + b) / 2, self._size * 0.38, theme.now, 2.2)

    def _paint_edge(
        self, canvas: Canvas, at: dict[int, QPointF], link: Link, force: int, is_lit: bool
    ) -> None:
        theme, state, m = canvas.theme, self._frame.after, self._run.tableau.m
        upper, lower = link
        hangs = upper < state.q and self._parent[upper] == lower
        start, end = (at[lower], at[upper]) if hangs else (at[upper], at[lower])
        corner = QPointF(start.x(), end.y())
        mark = Mark(upper if upper < state.q else None, lower - m if lower < state.q else None)
        path = _elbow(start, end, self._size * 0.6)
        if mark.cell and mark == canvas.pointed:
            canvas.stroke(path, theme.pointed, self._size * 0.45, SOLID)
        line = theme.now if is_lit else theme.loaded if mark.cell else theme.stop
        canvas.stroke(path, line, 3 if is_lit else 1.4, SOLID)
        # The label of a bent edge stays beside the child, clear of the nodes above it.
        beside = end.x() - math.copysign(self._node_width + self._edge, end.x() - start.x()) / 2
        bent = min(abs(end.y() - start.y()) / self._node_height, 1)
        x = mix((start.x() + end.x()) / 2, beside, bent)
        text = brief(self._run.tableau.amount(force), NUMBER_ROOM)
        colour = theme.now if is_lit else theme.ink
        box = canvas.text(text, QPointF(x, end.y() - self._size * 0.78), self._size, colour, is_lit)
        canvas.spots += [(Band(corner, end, 5), mark), (grown(box, 2), mark)]


def paint_node(
    canvas: Canvas,
    run: MachineRun,
    frame: Frame[MachineState],
    node: int,
    name: str,
    at: QPointF,
    shape: QSizeF,
    size: int,
) -> None:
    theme, state, tableau = canvas.theme, frame.after, run.tableau
    is_stop, height = node >= state.q, shape.height()
    rect = centred(at, height if is_stop else shape.width(), height)
    radius = 2.0 if node < tableau.m or node == state.p else height / 2
    if is_stop:
        fill, colour = theme.loaded, theme.paper
    else:
        fill, colour = rod_colour(theme, frame, node), theme.on_solid(Tone.FIXED)
        canvas.spots.append((rect, Mark.of_rod(node, tableau.m)))
    if node in canvas.pointed.rods(tableau.m):
        canvas.box(grown(rect, 3), theme.pointed, None, radius + 3)
    edge, style, box = theme.deep(fill), SOLID, rect.translated(-at)
    if node == tableau.dummy:
        fill, style = blend(fill, "#ffffff", 0.6), DASHED

    def paint(onto: Canvas, to: QPointF) -> None:
        onto.box(box.translated(to), fill, edge, radius, 1.2, style)
        onto.text(name, to, size, colour, bold=True)

    key = "node", name, size, colour, round(box.width()), height, radius, fill, style
    canvas.stamp(key, snapped(at), box, paint)


@problem_cache(maxsize=1)
def _measure(
    run: MachineRun, width: float, height: float, smallest: int
) -> tuple[int, int, float, float]:
    """Choose one size of type for the whole run. Return it with a node's and an edge's room."""
    (levels, lines), digits = _usual_shape(run), amount_digits(run.tableau)
    largest = max(smallest, min(_LARGEST_TYPE, int(height / 8)))
    for whole_names, size in product((True, False), range(largest, smallest - 1, -1)):
        node_height = round(size * 1.95)
        edge = max(digits_width(digits, size, True) + size * 0.45, size * 1.4)
        names = run.tableau.names if whole_names else short_rod_names(run.tableau)
        node_width = max(node_height, widest(names, size, True) + size * 0.55 + 2)
        across = levels * (node_width + edge) - edge
        if across <= width and (lines * size * 2.25 <= height or size == smallest):
            break
    return size, node_height, node_width, edge


@problem_cache(maxsize=1)
def _usual_shape(run: MachineRun) -> tuple[int, int]:
    """Return the most levels and lines of a short run, or a shape worth fitting in a long one."""
    if run.last > _MEASURED_STEPS:
        return 12, 12
    forests = [arrange(run.state(step)) for step in (*range(0, run.last, 2), run.last)]
    return max(forest.levels for forest in forests), max(forest.lines for forest in forests)


def _elbow(start: QPointF, end: QPointF, radius: float) -> QPainterPath:
    """Run down from the parent, then turn towards the child."""
    dx, dy = end.x() - start.x(), end.y() - start.y()
    radius = min(radius, abs(dx), abs(dy))
    corner = QPointF(start.x(), end.y())
    path = QPainterPath(start)
    path.lineTo(corner - QPointF(0, radius if dy > 0 else -radius))
    path.quadTo(corner, corner + QPointF(radius if dx > 0 else -radius, 0))
    path.lineTo(end)
    return path
