"""Paints a graph whose nodes come with their places."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from PySide6.QtCore import QLineF, QPointF, QRectF

from henon_gui.render.canvas import DASHED, SOLID, Canvas, centred, grown, pill_rect
from henon_gui.render.fonts import text_width
from henon_gui.render.names import fit_names, widest
from henon_gui.render.spots import Band
from henon_gui.render.theme import blend
from henon_gui.slides.easing import during
from henon_gui.slides.figures import NOTHING, Edge, Graph, Mark, Node, Tone

_ALONG_EDGE = (0.38, 0.62, 0.27, 0.73, 0.5, 0.18, 0.82)
_MEASURED_NODES, _FULL_COLUMN, _FEW_EDGES = 150, 4, 100
_QUIET_TONES = (Tone.SPENT, Tone.PLAIN)
Lane = tuple[int, int, int]
"""An edge's start and end, and how many with the same ends come before it."""


class GraphPicture:
    """The graph `after`, the share `t` of the way from the graph `before`."""

    def __init__(self, canvas: Canvas, area: QRectF, before: Graph, after: Graph, t: float) -> None:
        is_same = [(x.mark, x.is_square) for x in before.nodes] == [
            (x.mark, x.is_square) for x in after.nodes
        ]
        self._canvas, self._graph, self._area = canvas, after, area
        self._before, self._share = before if is_same else after, during(t, 0.1, 0.85)
        self._pointed = canvas.pointed if after.is_tableau else NOTHING
        self._at_side = _noted_at_side(after.nodes)
        self._measure()
        old, new = self._points(self._before.nodes), self._points(after.nodes)
        self._at = [a + (b - a) * self._share for a, b in zip(old, new, strict=True)]
        self._taken: list[QRectF] = []

    def _measure(self) -> None:
        """Take the largest type at which no nodes touch. If there is none, they become dots."""
        nodes, area = self._graph.nodes, self._area
        labels = tuple(node.label for node in nodes)
        largest = min(self._canvas.theme.px(20), int(min(area.width(), area.height()) / 17))
        self._size, self._names, self._stage = self._canvas.theme.smallest, None, area
        for size in range(
            max(largest, self._canvas.theme.smallest), self._canvas.theme.smallest - 1, -1
        ):
            name = min(widest(labels, size, True), max(area.width() / 7, 3 * size))
            self._size, self._box = size, (max(name + size * 0.7, size * 1.9), size * 1.9)
            self._fit_stage()
            is_wide = (
                self._stage.width() > area.width() * 0.48 or size == self._canvas.theme.smallest
            )
            if is_wide and len(nodes) <= _MEASURED_NODES and not self._nodes_touch():
                self._names = [lines[0] for lines in fit_names(labels, int(name) + 1, size, True)]
                return
        self._box = (6.0, 6.0)
        self._stage = grown(area, -8)

    def _fit_stage(self) -> None:
        nodes, size = self._graph.nodes, self._size
        # Room for a note is kept in steps, so that the graph seldom shifts as its notes change.
        note = max((text_width(node.note, size) for node in self._at_side), default=0)
        side = math.ceil((note + size / 2) / (3 * size)) * 3 * size * bool(note) + self._box[0] / 2
        has_inner_notes = any(node.note and node not in self._at_side for node in nodes)
        end = self._box[1] / 2 + size * 1.3 * has_inner_notes
        self._stage = self._area.adjusted(side + 4, end + 4, -side - 4, -end - 4)
        # A few nodes stretched over a tall panel would make every edge steep.
        tallest = max(self._stage.width() * 1.25, len(nodes) * self._box[1] * 0.8)
        excess = max(self._stage.height() - tallest, 0) / 2
        self._stage.adjust(0, excess, 0, -excess)

    def _nodes_touch(self) -> bool:
        points, (width, height) = self._points(self._graph.nodes), self._box
        touches = (
            abs(a.x() - b.x()) < width + 2 and abs(a.y() - b.y()) < height + 2
            for k, a in enumerate(points)
            for b in points[:k]
        )
        # One node dragged across another must not shrink the whole drawing.
        is_network = not self._graph.is_tableau and len(points) > 2
        return sum(touches) > is_network

    def _points(self, nodes: Sequence[Node]) -> list[QPointF]:
        stage = self._stage
        return [stage.topLeft() + QPointF(x.x * stage.width(), x.y * stage.height()) for x in nodes]

    def locate(self, at: QPointF) -> tuple[Fraction, Fraction]:
        stage, offset = self._stage, at - self._stage.topLeft()
        x, y = offset.x() / max(stage.width(), 1), offset.y() / max(stage.height(), 1)
        return Fraction(x), Fraction(y)

    def paint(self) -> None:
        self._canvas.locate = self.locate
        was, edges = _by_lane(self._before.edges), _by_lane(self._graph.edges)
        with self._canvas.faded(1 - self._share):
            for lane, edge in was.items() if self._share < 1 else ():
                if lane not in edges:
                    self._paint_edge(edge, edge.tone, self._line(lane, was))
        lanes = sorted(edges, key=lambda lane: edges[lane].tone not in _QUIET_TONES)
        lines = {lane: self._line(lane, edges) for lane in lanes}
        for lane in lanes:
            with self._canvas.faded(1 if lane in was else self._share):
                self._paint_edge(edges[lane], was.get(lane, edges[lane]).tone, lines[lane])
        for k, node in enumerate(self._graph.nodes):
            self._paint_node(k, node)
        for at, node in zip(self._at, self._graph.nodes, strict=True):
            if node.note and self._names:
                self._paint_note(node, at)
        for lane in reversed(lanes):
            if edges[lane].label and self._names:
                self._paint_label(edges[lane], lines[lane])

    def _line(self, lane: Lane, edges: Mapping[Lane, Edge]) -> QLineF:
        """Arrows between the same two nodes keep to their own lanes. A loop gives its far side."""
        start, end, rank = lane
        line, height = QLineF(self._at[start], self._at[end]), self._box[1]
        if start == end:
            inward = 1 if self._graph.nodes[start].y < 0.5 else -1
            far = line.p1() + QPointF(0, inward * height * (1.3 + 0.8 * rank))
            return QLineF(far - QPointF(height * 0.4, 0), far + QPointF(height * 0.4, 0))
        is_two_way = (end, start, 0) in edges
        if edges[lane].is_arrow and (is_two_way or (start, end, 1) in edges) and line.length():
            normal = line.normalVector().unitVector()
            aside = 0.22 + 0.2 * rank if is_two_way else 0.22 * (-1) ** rank * (1 + rank // 2)
            line.translate(QPointF(normal.dx(), normal.dy()) * (height * aside))
        return line

    def _paint_edge(self, edge: Edge, was: Tone, line: QLineF) -> None:
        canvas, theme = self._canvas, self._canvas.theme
        colour = blend(theme.line(was), theme.line(edge.tone), self._share)
        if edge.tone is Tone.PLAIN:
            # A crowd of edges must not drown the nodes, or the few edges that are marked.
            colour = theme.tint(colour, max(_FEW_EDGES / max(len(self._graph.edges), 1), 0.3))
        width = 1.2 if edge.tone in _QUIET_TONES else max(2.2, self._size / 5.5)
        if edge.mark != NOTHING:
            canvas.spots.append((Band(line.p1(), line.p2(), 5), edge.mark))
            if edge.mark == self._pointed:
                canvas.line([line.p1(), line.p2()], theme.pointed, width + 4)
        is_dashed = edge.is_dashed or edge.tone is Tone.NEXT
        points = [line.p1(), line.p2()]
        if edge.start == edge.end:
            points = [self._at[edge.start], *points, self._at[edge.end]]
            line = QLineF(*points[-2:])
        canvas.line(points, colour, width, DASHED if is_dashed else SOLID)
        if edge.is_arrow and line.length():
            along = QPointF(line.dx(), line.dy()) / line.length()
            to_rim = min(
                side / 2 / max(abs(d), 1e-9)
                for side, d in zip(self._box, along.toTuple(), strict=True)
            )
            tip, across = line.p2() - along * to_rim, QPointF(-along.y(), along.x())
            barb = min(self._box[1] * 0.2 + width * 0.6, 9)
            base = tip - along * (barb * 2.1)
            canvas.ink(colour, None)
            canvas.painter.drawConvexPolygon([tip, base + across * barb, base - across * barb])

    def _paint_node(self, k: int, node: Node) -> None:
        canvas, theme, at = self._canvas, self._canvas.theme, self._at[k]
        rect, radius = centred(at, *self._box), 2 if node.is_square else self._box[1] / 2
        was = self._before.nodes[k].tone
        if canvas.hide_answers:
            was, tone = (Tone.PLAIN if x is Tone.READY else x for x in (was, node.tone))
            node = replace(node, tone=tone)
        fill = blend(theme.solid(was), theme.solid(node.tone), self._share)
        if node.mark != NOTHING:
            canvas.spots.append((rect, node.mark))
            if node.mark in (Mark(self._pointed.row, None), Mark(None, self._pointed.column)):
                canvas.box(grown(rect, 3), theme.pointed, None, radius + 3)
        # Darkening would hide the outline of an unfilled node on dark paper.
        outlines = {Tone.SPENT: theme.idle, Tone.PLAIN: theme.quiet}
        canvas.box(rect, fill, outlines.get(node.tone) or theme.deep(fill, 0.6), radius, 1.2)
        self._taken.append(rect)
        if self._names is None:
            return
        canvas.text(self._names[k], at, self._size, theme.on_solid(node.tone), bold=True)

    def _paint_note(self, node: Node, at: QPointF) -> None:
        """A note stands on the outer side, or wherever else no node covers it."""
        theme, size, width = self._canvas.theme, self._size, text_width(node.note, self._size)
        aside = QPointF((self._box[0] + width + size * 0.8) / (-2 if node.x < 0.5 else 2), 0)
        beyond = QPointF(0, (self._box[1] + size * 1.4) / (-2 if node.y < 0.5 else 2))
        offsets = (aside, beyond) if node in self._at_side else (beyond, -beyond, aside, -aside)
        boxes = [centred(at + offset, width, size) for offset in offsets]
        free = (
            x for x in boxes if self._area.contains(x) and not any(map(x.intersects, self._taken))
        )
        box = next(free, boxes[0])
        colour = theme.now if node.tone in (Tone.NOW, Tone.NEXT) else theme.quiet
        self._taken.append(self._canvas.text(node.note, box.center(), size, colour))

    def _paint_label(self, edge: Edge, line: QLineF) -> None:
        theme, size = self._canvas.theme, max(self._canvas.theme.smallest, self._size * 9 // 10)
        rects = (pill_rect(edge.label, line.pointAt(share), size) for share in _ALONG_EDGE)
        rect = next((x for x in rects if not any(map(grown(x, 1).intersects, self._taken))), None)
        if rect is None:
            return
        if edge.tone in _QUIET_TONES:
            self._canvas.pill(edge.label, rect.center(), size, theme.quiet, theme.paper)
        else:
            self._canvas.pill(edge.label, rect.center(), size, theme.paper, theme.line(edge.tone))
        self._taken.append(rect)
        self._canvas.spots.append((rect, edge.mark))


def _by_lane(edges: Sequence[Edge]) -> dict[Lane, Edge]:
    lanes, seen = {}, Counter[tuple[int, int]]()
    for edge in edges:
        lanes[edge.start, edge.end, seen[edge.start, edge.end]] = edge
        seen[edge.start, edge.end] += 1
    return lanes


def _noted_at_side(nodes: Sequence[Node]) -> set[Node]:
    """Return the nodes on the left and right edges, and those in a full column near one."""
    column = Counter(round(node.x, 2) for node in nodes)
    return {
        node
        for node in nodes
        if abs(node.x - 0.5) > (0.4 if column[round(node.x, 2)] >= _FULL_COLUMN else 0.49)
    }
