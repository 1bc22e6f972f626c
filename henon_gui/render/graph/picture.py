"""Paints a graph between two steps: edges, nodes, labels and the goods on their way."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainterPath

from henon_gui.render.canvas import DASHED, LEFT, RIGHT, SOLID, Canvas, grown, pill_rect
from henon_gui.render.fonts import line_height
from henon_gui.render.graph.layout import GraphLayout, control_point, graph_layout, on_curve
from henon_gui.render.parcels import paint_parcel
from henon_gui.render.spots import Band
from henon_gui.render.theme import blend, legible_on
from henon_gui.slides.easing import during
from henon_gui.slides.figures import NOTHING, Edge, Graph, Mark, Node, Tone

_ALONG_EDGE = (0.38, 0.62, 0.27, 0.73, 0.5, 0.18, 0.82)
_FEW_EDGES = 60
_QUIET_TONES = (Tone.SPENT, Tone.PLAIN)
Lane = tuple[int, int, int]
"""An edge's start and end, and how many with the same ends come before it."""
Curve = tuple[QPointF, QPointF, QPointF]
"""A start, a control point and an end."""


class GraphPicture:
    """The graph `after`, the share `t` of the way from the graph `before`."""

    def __init__(self, canvas: Canvas, area: QRectF, before: Graph, after: Graph, t: float) -> None:
        self._canvas, self._area, self._graph, self._t = canvas, area, after, t
        self._share = during(t, 0.1, 0.85)
        self._before = before if self._share < 1 else after
        self._pointed = canvas.pointed if after.is_tableau else NOTHING
        self._old, self._layout = (
            graph_layout(x, area, canvas.theme.smallest, canvas.theme.px(20))
            for x in (self._before, after)
        )
        self._is_same = _identities(self._before) == _identities(after)
        self._origins = _counterparts(after.nodes, self._before.nodes, self._is_same)
        self._boxes = [
            _between(self._old.boxes[origins[0]], box, self._share) if len(origins) == 1 else box
            for origins, box in zip(self._origins, self._layout.boxes, strict=True)
        ]
        self._taken = list(self._boxes)

    def locate(self, at: QPointF) -> tuple[Fraction, Fraction]:
        stage, offset = self._layout.stage, at - self._layout.stage.topLeft()
        x, y = offset.x() / max(stage.width(), 1), offset.y() / max(stage.height(), 1)
        return Fraction(x), Fraction(y)

    def paint(self) -> None:
        canvas, graph, share = self._canvas, self._graph, self._share
        canvas.locate = self.locate
        self._paint_grid()
        edges, was = _by_lane(graph.edges), _by_lane(self._before.edges)
        leaving = self._boxes if self._is_same else self._leaving_boxes()
        kept = was if self._is_same else {}
        with canvas.faded(1 - share):
            for lane in [x for x in was if x not in kept or x not in edges] if share < 1 else ():
                curve = self._curve(lane, was, leaving, self._old)
                self._paint_edge(was[lane], was[lane].tone, curve, leaving[lane[1]])
        lanes = sorted(edges, key=lambda lane: edges[lane].tone not in _QUIET_TONES)
        curves = {x: self._curve(x, edges, self._boxes, self._layout) for x in lanes}
        for lane in lanes:
            with canvas.faded(1 if lane in kept else share):
                tone = kept.get(lane, edges[lane]).tone
                self._paint_edge(edges[lane], tone, curves[lane], self._boxes[lane[1]])
        self._paint_nodes(leaving)
        for lane in reversed(lanes) if self._layout.names else ():
            if edges[lane].label:
                self._paint_label(edges[lane], curves[lane])
        for trip in graph.trips:
            legs = [partial(on_curve, *self._leg(a, b, curves)) for a, b in pairwise(trip.stops)]
            paint_parcel(canvas, legs, trip.text, self._layout.size, self._t)

    def _leaving_boxes(self) -> list[QRectF]:
        """Return where the nodes of the step before are, on their way into this step's."""
        goals = _counterparts(self._before.nodes, self._graph.nodes, False)
        return [
            _between(box, self._layout.boxes[goal[0]], self._share) if len(goal) == 1 else box
            for goal, box in zip(goals, self._old.boxes, strict=True)
        ]

    def _paint_nodes(self, leaving: Sequence[QRectF]) -> None:
        """Nodes that merge stay whole while they travel, and the merged one appears over them."""
        canvas, before = self._canvas, self._before.nodes
        going_on = {origins[0] for origins in self._origins if len(origins) == 1}
        arrival = during(self._share, 0.7, 1)
        with canvas.faded(1 - arrival):
            for k, node in enumerate(before):
                if k not in going_on:
                    self._paint_node(node, node.tone, leaving[k], self._old, k)
        for k, (node, origins) in enumerate(zip(self._graph.nodes, self._origins, strict=True)):
            with canvas.faded(1 if len(origins) == 1 else arrival):
                was = before[origins[0]].tone if origins else node.tone
                self._paint_node(node, was, self._boxes[k], self._layout, k)

    def _paint_grid(self) -> None:
        canvas, stage, size = self._canvas, self._layout.stage, self._layout.size
        if self._layout.headings is None:
            return
        (rows, columns), ink, rule = self._layout.headings, canvas.theme.ink, canvas.theme.rule
        width, height = stage.width() / len(columns), stage.height() / len(rows)
        for i, lines in enumerate(rows):
            band = QRectF(stage.left(), stage.top() + i * height, stage.width(), height)
            canvas.box(band, None, rule)
            at = QPointF(band.left() - size / 2, band.center().y())
            canvas.lines(lines, at, size, ink, True, RIGHT)
        for j, lines in enumerate(columns):
            band = QRectF(stage.left() + j * width, stage.top(), width, stage.height())
            canvas.box(band, None, rule)
            at = QPointF(band.center().x(), band.top() - line_height(size) * len(lines) / 2 - 2)
            canvas.lines(lines, at, size, ink, True)

    def _curve(
        self, lane: Lane, edges: Mapping[Lane, Edge], boxes: Sequence[QRectF], layout: GraphLayout
    ) -> Curve:
        """Arrows between the same two nodes keep to their own lanes."""
        (start, end, rank), size = lane, layout.size
        a, b = layout.port(boxes[start]), layout.port(boxes[end])
        if start == end:
            inward = 1 if a.y() < layout.stage.center().y() else -1
            far = QPointF(0, inward * (boxes[start].height() + size * (3 + 2.5 * rank)))
            return a - QPointF(size * 1.2, 0), a + far, a + QPointF(size * 0.6, 0)
        aside = 0.0
        if edges[lane].is_arrow and (end, start, 0) in edges:
            aside = 1.6 + 2.4 * rank
        elif edges[lane].is_arrow and (start, end, 1) in edges:
            aside = (-1) ** rank * (1.6 + 2.4 * (rank // 2))
        return a, control_point(a, b, layout.bend(start, end) + aside * size), b

    def _leg(self, start: int, end: int, curves: Mapping[Lane, Curve]) -> Curve:
        a, b = (self._layout.port(self._boxes[k]) for k in (start, end))
        curve = curves.get((start, end, 0)) or curves.get((end, start, 0))
        return a, curve[1] if curve else (a + b) / 2, b

    def _paint_edge(self, edge: Edge, was: Tone, curve: Curve, target: QRectF) -> None:
        canvas, theme, (start, control, end) = self._canvas, self._canvas.theme, curve
        colour = blend(theme.line(was), theme.line(edge.tone), self._share)
        if edge.tone is Tone.PLAIN:
            # A crowd of edges must not drown the nodes, or the few edges that are marked.
            colour = theme.tint(colour, max(_FEW_EDGES / max(len(self._graph.edges), 1), 0.3))
        width = 1.2 if edge.tone in _QUIET_TONES else max(2.2, self._layout.size / 5.5)
        path, middle = QPainterPath(start), on_curve(*curve, 0.5)
        is_straight = (middle - control).manhattanLength() < 0.5
        if is_straight:
            path.lineTo(end)
        else:
            path.quadTo(control, end)
        if edge.mark != NOTHING:
            points = [start, end] if is_straight else [on_curve(*curve, k / 5) for k in range(6)]
            canvas.spots += [(Band(a, b, 5), edge.mark) for a, b in pairwise(points)]
            if edge.mark == self._pointed:
                canvas.stroke(path, theme.pointed, width + 4, SOLID)
        is_dashed = edge.is_dashed or edge.tone is Tone.NEXT
        canvas.stroke(path, colour, width, DASHED if is_dashed else SOLID)
        if edge.is_arrow:
            self._paint_head(curve, target, colour, min(self._layout.size * 0.25 + width * 0.7, 8))

    def _paint_head(self, curve: Curve, target: QRectF, colour: str, barb: float) -> None:
        outside, inside = 0.5, 1.0
        for _ in range(9):
            t = (outside + inside) / 2
            outside, inside = (outside, t) if target.contains(on_curve(*curve, t)) else (t, inside)
        shaft = QLineF(on_curve(*curve, outside - 0.05), on_curve(*curve, outside))
        if shaft.length():
            along = (shaft.p2() - shaft.p1()) / shaft.length()
            base, across = shaft.p2() - along * (barb * 2.3), QPointF(-along.y(), along.x()) * barb
            self._canvas.ink(colour, None)
            self._canvas.painter.drawConvexPolygon([shaft.p2(), base + across, base - across])

    def _paint_node(self, node: Node, was: Tone, box: QRectF, layout: GraphLayout, k: int) -> None:
        canvas, theme, size, tone = self._canvas, self._canvas.theme, layout.size, node.tone
        radius = 2 if node.is_square else min(box.height() / 2, size * 0.9)
        if canvas.hide_answers:
            was, tone = (Tone.PLAIN if x is Tone.READY else x for x in (was, tone))
        fill = blend(theme.solid(was), theme.solid(tone), self._share)
        if node.mark != NOTHING:
            canvas.spots.append((box, node.mark))
            row, column = self._pointed
            if node.mark in (self._pointed, Mark(row, None), Mark(None, column)):
                canvas.box(grown(box, 3), theme.pointed, None, radius + 3)
        # Darkening would hide the outline of an unfilled node on dark paper.
        outlines = {Tone.SPENT: theme.idle, Tone.PLAIN: theme.quiet}
        canvas.box(box, fill, outlines.get(tone) or theme.deep(fill, 0.6), radius, 1.2)
        if not layout.names:
            return
        # A fill that is half way would swallow either of its two letterings.
        ink, lines, centre = legible_on(fill), layout.names[k], box.center()
        if node.note and not layout.has_notes_below:
            side = QPointF(box.width() / 2 - size * 0.4, 0)
            canvas.lines(lines, centre - side, size, ink, True, LEFT)
            canvas.text(node.note, centre + side, size, ink, align=RIGHT)
            return
        texts = [*lines, node.note] if node.note else lines
        for place, text in enumerate(texts):
            at = centre + QPointF(0, (place - (len(texts) - 1) / 2) * line_height(size) * 0.92)
            canvas.text(text, at, size, ink, place < len(lines))

    def _paint_label(self, edge: Edge, curve: Curve) -> None:
        theme = self._canvas.theme
        size = max(theme.smallest, self._layout.size * 9 // 10)
        rects = (pill_rect(edge.label, on_curve(*curve, share), size) for share in _ALONG_EDGE)
        free = (x for x in rects if not any(map(grown(x, 1).intersects, self._taken)))
        rect = next(filter(self._area.contains, free), None)
        if rect is None:
            return
        if edge.tone in _QUIET_TONES:
            self._canvas.pill(edge.label, rect.center(), size, theme.quiet, theme.paper)
        else:
            self._canvas.pill(edge.label, rect.center(), size, theme.paper, theme.line(edge.tone))
        self._taken.append(rect)
        self._canvas.spots.append((rect, edge.mark))


def _identities(graph: Graph) -> list[tuple[Mark, bool, tuple[int, ...]]]:
    return [(node.mark, node.is_square, node.members) for node in graph.nodes]


def _counterparts(nodes: Sequence[Node], others: Sequence[Node], is_same: bool) -> list[list[int]]:
    """Return for each node those of the other step that have a member or the mark in common."""
    if is_same:
        return [[k] for k in range(len(nodes))]

    def keys(node: Node) -> Sequence[object]:
        return node.members or [(node.mark, node.label)]

    holders = {key: k for k, other in enumerate(others) for key in keys(other)}
    return [sorted({holders[key] for key in keys(node) if key in holders}) for node in nodes]


def _between(start: QRectF, end: QRectF, share: float) -> QRectF:
    corner = start.topLeft() + (end.topLeft() - start.topLeft()) * share
    return QRectF(corner, start.size() * (1 - share) + end.size() * share)


def _by_lane(edges: Sequence[Edge]) -> dict[Lane, Edge]:
    lanes, seen = {}, Counter[tuple[int, int]]()
    for edge in edges:
        lanes[edge.start, edge.end, seen[edge.start, edge.end]] = edge
        seen[edge.start, edge.end] += 1
    return lanes
