"""Gives a graph's nodes their boxes: with whole names, in the largest type that has room."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import centred, grown
from henon_gui.render.fonts import line_height, text_width
from henon_gui.render.names import Lines, fit_names, short_names, widest
from henon_gui.render.table.headings import halved
from henon_gui.slides.figures import Graph, Node

_MEASURED_NODES, _BENT_NODES = 150, 64
_BENDS = (1.3, -1.3, 2.0, -2.0, 2.8, -2.8)
"""How far a curve's control point may stand aside, in node heights."""


@dataclass(eq=False)
class GraphLayout:
    """Without `names` the nodes are dots. `stage` is where the x and y of nodes run from 0 to 1."""

    stage: QRectF
    boxes: list[QRectF]
    size: int
    names: Sequence[Lines] = ()
    has_notes_below: bool = True
    headings: tuple[Sequence[Lines], Sequence[Lines]] | None = None
    is_two_sided: bool = False
    """True if the nodes stand in two columns, and every edge crosses between them."""
    _bends: dict[tuple[int, int], float] = field(default_factory=dict)

    def port(self, box: QRectF) -> QPointF:
        """Return where the edges of a node meet."""
        if not self.is_two_sided:
            return box.center()
        inward = 1 if box.center().x() < self.stage.center().x() else -1
        return box.center() + QPointF(inward * (box.width() / 2 - self.size / 2), 0)

    def bend(self, start: int, end: int) -> float:
        """Return how far an edge must curve aside to pass no other node."""
        if start > end:
            return -self.bend(end, start)
        if (start, end) not in self._bends:
            self._bends[start, end] = self._least_bend(start, end)
        return self._bends[start, end]

    def _least_bend(self, start: int, end: int) -> float:
        a, b = self.boxes[start].center(), self.boxes[end].center()
        if self.is_two_sided or not self.names or len(self.boxes) > _BENT_NODES or a == b:
            return 0
        others = [grown(x, 2) for k, x in enumerate(self.boxes) if k not in (start, end)]
        room = grown(self.stage, self.size / 3)

        def hits(bend: float) -> int:
            control = control_point(a, b, bend)
            points = [on_curve(a, control, b, k / 20) for k in range(1, 20)]
            span = QRectF(a, b).normalized().united(centred(points[9], 1, 1))
            near = [x for x in others if x.intersects(grown(span, 1))]
            is_outside = not room.contains(points[9])
            return sum(any(map(x.contains, points)) for x in near) + 2 * is_outside

        height = self.boxes[start].height()
        return min((0, *(x * height for x in _BENDS)), key=hits) if hits(0) else 0


def control_point(start: QPointF, end: QPointF, bend: float) -> QPointF:
    along = end - start
    aside = QPointF(along.y(), -along.x()) / (math.hypot(along.x(), along.y()) or 1)
    return (start + end) / 2 + aside * bend


def on_curve(start: QPointF, control: QPointF, end: QPointF, t: float) -> QPointF:
    return start * (1 - t) ** 2 + control * (2 * t * (1 - t)) + end * t**2


def graph_layout(graph: Graph, area: QRectF, smallest: int, largest: int) -> GraphLayout:
    return _layout(graph, (area.x(), area.y(), area.width(), area.height()), smallest, largest)


@lru_cache(maxsize=16)
def _layout(
    graph: Graph, rect: tuple[float, float, float, float], smallest: int, largest: int
) -> GraphLayout:
    area, nodes = QRectF(*rect), graph.nodes
    largest = max(smallest, min(largest, int(min(area.width(), area.height()) / 17)))
    for labels in _label_sets(nodes, smallest) if 0 < len(nodes) <= _MEASURED_NODES else ():
        sizes = [*((size, False) for size in range(largest, smallest - 1, -1)), (smallest, True)]
        for (size, is_last), is_below in product(sizes, (True, False)):
            for names in ([(x,) for x in labels], [halved(x, size) for x in labels]):
                layout = _placed(graph, area, size, names, is_below)
                if _has_room(graph, layout, area, is_last):
                    return layout
    stage = grown(area, -8)
    return GraphLayout(stage, [centred(_point(stage, x.x, x.y), 6, 6) for x in nodes], smallest)


def _label_sets(nodes: Sequence[Node], size: int) -> Iterator[Sequence[str]]:
    """Yield the names whole, then in their usual short forms, and at last cut further."""
    labels = tuple(node.label for node in nodes)
    yield labels
    short: dict[str, str] = {}
    for is_square in (False, True):
        if side := tuple(x.label for x in nodes if x.is_square == is_square):
            short |= zip(side, short_names(side), strict=True)
    yield [short[label] for label in labels]
    yield [lines[0] for lines in fit_names(labels, 4 * size, size, True)]


def _point(stage: QRectF, x: float, y: float) -> QPointF:
    return stage.topLeft() + QPointF(x * stage.width(), y * stage.height())


def _extents(
    nodes: Sequence[Node], size: int, names: Sequence[Lines], is_below: bool
) -> list[tuple[float, float]]:
    """Nodes in one column are alike. Notes get room in steps, so that boxes seldom change."""
    note = max(text_width(node.note, size) for node in nodes)
    note = math.ceil(note / (1.5 * size)) * 1.5 * size
    columns: dict[float, list[Lines]] = defaultdict(list)
    for node, lines in zip(nodes, names, strict=True):
        columns[node.x].append(lines)
    extents = {}
    for x, column in columns.items():
        name = max(widest(lines, size, True) for lines in column)
        width = max(name, note) if is_below else name + (note and note + size / 3)
        count = max(map(len, column)) + (bool(note) and is_below)
        height = (count - 1) * line_height(size) * 0.92 + size * 1.75
        extents[x] = max(width + size * 0.8, size * 1.75), height
    return [extents[node.x] for node in nodes]


def _placed(
    graph: Graph, area: QRectF, size: int, names: Sequence[Lines], is_below: bool
) -> GraphLayout:
    nodes, headings = graph.nodes, None
    extents = _extents(nodes, size, names, is_below)
    if graph.grid:
        rows, columns = graph.grid
        left = min(widest(rows, size, True), area.width() / 4) + size / 2
        pitch = (area.width() - left) / len(columns)
        headings = (
            fit_names(rows, int(left - size / 2) + 1, size, True, 2),
            fit_names(columns, int(pitch - 4), size, True, 2),
        )
        stage = area.adjusted(left, line_height(size) * max(map(len, headings[1])) + 4, -1, -1)
        excess = max(stage.height() - pitch * 1.5 * len(rows), 0) / 2
    else:
        # Only the nodes near a side keep the stage away from it.
        widths = [(node.x, width) for node, (width, _) in zip(nodes, extents, strict=True)]
        sides = [max((w for x, w in widths if abs(x - k) < 0.3), default=0) for k in (0, 1)]
        end = max(height for _, height in extents) / 2 + 4
        stage = area.adjusted(sides[0] / 2 + 4, end, -sides[1] / 2 - 4, -end)
        # A few nodes stretched over a tall panel would make every edge steep.
        excess = max(stage.height() - max(stage.width() * 1.7, len(nodes) * end * 1.5), 0) / 2
    stage.adjust(0, excess, 0, -excess)
    pairs = zip(nodes, extents, strict=True)
    boxes = [centred(_point(stage, node.x, node.y), *extent) for node, extent in pairs]
    is_two_sided = (
        not graph.grid
        and len({node.x for node in nodes}) == 2
        and all(abs(nodes[x.start].x - nodes[x.end].x) > 0.8 for x in graph.edges)
    )
    return GraphLayout(stage, boxes, size, names, is_below, headings, is_two_sided)


def _has_room(graph: Graph, layout: GraphLayout, area: QRectF, is_last: bool) -> bool:
    boxes, size = layout.boxes, layout.size
    if graph.grid and layout.headings:
        shown = [" ".join(lines) for side in layout.headings for lines in side]
        if not is_last and shown != [name for side in graph.grid for name in side]:
            return False
    elif layout.stage.width() < area.width() * (0.6 if is_last else 0.73):
        return False
    # One node dragged across another must not shrink the whole drawing.
    allowed = int(not graph.is_tableau and len(boxes) > 2)
    for k, box in enumerate(boxes):
        near = box.adjusted(-size / 2, -2, size / 2, 2)
        allowed -= sum(map(near.intersects, boxes[:k]))
        if allowed < 0 or not grown(area, 1).contains(box):
            return False
    return True
