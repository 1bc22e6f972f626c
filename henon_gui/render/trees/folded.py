"""The two trees folded down to the main path, which winds to and fro to fill the room."""

import math

from PySide6.QtCore import QPointF, QRectF, QSizeF

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import Link, MachineState, Phase
from henon_gui.model.run import Frame
from henon_gui.render.canvas import DASHED, LEFT, SOLID, Canvas, grown
from henon_gui.render.fonts import digits_width, text_width
from henon_gui.render.names import short_rod_names, widest
from henon_gui.render.spots import Band
from henon_gui.render.trees.whole import paint_node
from henon_gui.slides import motion, roles
from henon_gui.slides.branches import branches
from henon_gui.slides.figures import Mark
from henon_gui.slides.tables import amount_digits, short

_LARGEST_TYPE = 26


class FoldedPicture:
    """Under each node stands the count of the rods that hang from it."""

    def __init__(
        self, run: MachineRun, frame: Frame[MachineState], room: QSizeF, smallest: int
    ) -> None:
        self._run, self._frame, self._hanging = run, frame, branches(frame.after)
        count, names = len(self._hanging), short_rod_names(run.tableau)
        largest = min(_LARGEST_TYPE, int(room.width() / 26))
        for size in range(max(largest, smallest), smallest - 1, -1):
            width = max(widest(names, size, True) + size * 0.6, size * 2)
            edge = digits_width(amount_digits(run.tableau), size, True) + size * 0.7
            across = max(2, int((room.width() - size * 1.6 + edge) / (width + edge)))
            lines, pitch = math.ceil(count / across), size * 3.4
            if lines * pitch <= room.height():
                break
        self._size, self._node, self._pitch = size, QSizeF(width, round(size * 1.7)), pitch
        across, left = min(across, count), width / 2 + size * 0.8
        step = max((room.width() - 2 * left) / (across - 1), width + edge)
        top = max(room.height() - lines * pitch, 0) / 2 + size * 1.3
        self._at: dict[int, QPointF] = {}
        self._turns: dict[int, int] = {}
        for k, node in enumerate(self._hanging):
            line, place = divmod(k, across)
            if place == across - 1 and k < count - 1:
                self._turns[node] = -1 if line % 2 else 1
            place = across - 1 - place if line % 2 else place
            self._at[node] = QPointF(left + place * step, top + line * pitch)
        self.extent = QSizeF(2 * left + (across - 1) * step, lines * pitch)

    def place_of(self, rod: int) -> QPointF:
        """Return where a rod is, or the node that it is folded into."""
        holders = (node for node, rods in self._hanging.items() if rod == node or rod in rods)
        return self._at[next(holders)]

    def scroll_to_focus(self, view: QSizeF) -> QPointF:
        state = self._frame.after
        if state.cycle is None:
            return QPointF()
        node = state.cycle.broken[0] if state.phase is Phase.BREAKING else state.cycle.contact[0]
        return self._at[node] - QPointF(view.width(), view.height()) / 2

    def paint(self, canvas: Canvas, view: QRectF, scroll: QPointF) -> None:
        state, sight = motion.shown_state(self._frame), grown(view, self._pitch)
        at = {node: point + view.topLeft() - scroll for node, point in self._at.items()}
        lit, names = roles.lit_links(state), (*short_rod_names(self._run.tableau), "Q", "P")
        with canvas.clipped(view):
            for link in state.cycle.links if state.cycle else ():
                if sight.contains(at[link[0]]):
                    self._paint_edge(canvas, at, link, state.forces.get(link), link in lit)
            for node, point in at.items():
                if sight.contains(point):
                    shape = names[node], point, self._node, self._size
                    paint_node(canvas, self._run, self._frame, node, *shape)
                    self._paint_count(canvas, node, point, view)

    def _paint_edge(
        self, canvas: Canvas, at: dict[int, QPointF], link: Link, force: int | None, is_lit: bool
    ) -> None:
        """A link without a force is about to form, or has just let go."""
        theme, state, size = canvas.theme, self._frame.after, self._size
        (upper, lower), m = link, self._run.tableau.m
        mark = Mark(upper if upper < state.q else None, lower - m if lower < state.q else None)
        start, end = at[upper], at[lower]
        route, middle = [start, end], (start + end) / 2
        label = middle - QPointF(0, size * 0.75)
        if start.y() != end.y():
            # A turn goes round the outside, clear of the count beneath the node.
            outward = 1 if start.x() > at[state.q].x() else -1
            aside = QPointF(outward * (self._node.width() / 2 + size * 0.55), 0)
            route, middle = [start, start + aside, end + aside, end], middle + aside
            label = middle
        if mark.cell and mark == canvas.pointed:
            canvas.line(route, theme.pointed, size * 0.45)
        colour = theme.now if is_lit or force is None else theme.loaded
        if force is None and state.phase is Phase.BREAKING:
            canvas.cross(middle, size * 0.3, colour, 2.2)
        else:
            canvas.line(route, colour, 2 if is_lit else 1, DASHED if force is None else SOLID)
        if force is not None:
            text = short(self._run.tableau.amount(force))
            if len(route) > 2:
                label = middle - QPointF(outward * (text_width(text, size, is_lit) / 2 + 4), 0)
                label += QPointF(0, size * 0.3)
            canvas.text(text, label, size, theme.now if is_lit else theme.ink, is_lit)
        canvas.spots.append((Band(route[len(route) // 2 - 1], route[len(route) // 2], 5), mark))

    def _paint_count(self, canvas: Canvas, node: int, at: QPointF, view: QRectF) -> None:
        rods, theme, tableau = self._hanging[node], canvas.theme, self._run.tableau
        if not rods:
            return
        size = max(theme.smallest, self._size * 5 // 6)
        text, colour = f"+{len(rods):,}", theme.quiet
        pointed = [rod for rod in canvas.pointed.rods(tableau.m) if rod in rods]
        if pointed:
            name = short_rod_names(tableau)[pointed[0]]
            text, colour = name + (f" +{len(rods) - 1:,}" if len(rods) > 1 else ""), theme.pointed
        width, half = text_width(text, size, bool(pointed)), self._node.width() / 2
        # At a turn the count keeps to the inner side, since the outer one has a force.
        left = at.x() - width / 2
        if node in self._turns:
            left -= self._turns[node] * (half * 0.4 + width / 2)
        left = min(left, view.right() - width)
        y = at.y() + self._node.height() / 2 + size * 0.65
        canvas.text(text, QPointF(max(left, view.left()), y), size, colour, bool(pointed), LEFT)
