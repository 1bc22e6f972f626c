from itertools import combinations

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from henon_gui.render.canvas import Canvas
from henon_gui.render.graph.picture import GraphPicture
from henon_gui.render.theme import THEMES
from henon_gui.slides.figures import Edge, Graph, Node, Tone, Trip

PORTS = ["Rotterdam", "Antwerpen", "Hamburg", "Le Havre", "Felixstowe", "Bremerhaven"]
TOWNS = ["Düsseldorf", "Strasbourg", "Luxembourg", "Frankfurt am Main", "Stuttgart", "Zürich"]


def painted(before, after, t, theme="light"):
    image = QImage(400, 520, QImage.Format.Format_RGB32)
    image.fill(QColor(THEMES[theme].paper))
    with QPainter(image) as painter:
        canvas = Canvas(painter, THEMES[theme])
        GraphPicture(canvas, QRectF(image.rect()), before, after, t).paint()
    return image, canvas.labels


def place_of(text, labels):
    return next(label.box.center() for label in labels if label.text == text)


def test_long_names_and_their_notes_are_whole_and_apart(qapp):
    nodes = [
        Node(name, x, k / 5, not x, note="1234.5")
        for x, names in enumerate((PORTS, TOWNS))
        for k, name in enumerate(names)
    ]
    graph = Graph(nodes, [Edge(i, 6 + j) for i in range(6) for j in range(6)])
    image, labels = painted(graph, graph, 1)
    assert " ".join(x.text for x in labels) == " ".join(f"{x} 1234.5" for x in PORTS + TOWNS)
    assert not any(a.box.intersects(b.box) for a, b in combinations(labels, 2))
    assert all(QRectF(image.rect()).contains(label.box) for label in labels)


@pytest.mark.parametrize("theme", THEMES)
@pytest.mark.parametrize("tone", [Tone.SET, Tone.NOW, Tone.SPENT])
def test_a_name_can_be_read_throughout_a_fade(qapp, theme, tone):
    before, after = (Graph([Node("Mill", 0.5, 0.5, tone=x)], []) for x in (Tone.PLAIN, tone))
    for k in range(11):
        image, labels = painted(before, after, k / 10, theme)
        part = image.copy(labels[0].box.toRect())
        spots = ((x, y) for x in range(part.width()) for y in range(part.height()))
        greys = [QColor(part.pixel(*at)).lightness() for at in spots]
        assert max(greys) - min(greys) > 80


def test_goods_travel_along_their_path_and_then_are_gone(qapp):
    nodes = [Node("A", 0, 0), Node("B", 1, 0), Node("C", 1, 1)]
    graph = Graph(nodes, [Edge(0, 1), Edge(1, 2)], trips=[Trip([0, 1, 2], "25")])
    early, late, end = (painted(graph, graph, t)[1] for t in (0.3, 0.7, 1))
    a, b, c = (place_of(name, end) for name in "ABC")
    assert a.x() < place_of("25", early).x() < b.x()
    assert b.y() < place_of("25", late).y() < c.y()
    assert [label.text for label in end] == ["A", "B", "C"]


def test_the_nodes_of_a_component_draw_together(qapp):
    apart = Graph([Node("A", 0, 0, members=(0,)), Node("B", 1, 1, members=(1,))], [Edge(0, 1)])
    merged = Graph([Node("A+B", 0.5, 0.5, members=(0, 1))], [])
    frames = [painted(apart, merged, t)[1] for t in (0, 0.4, 0.6)]
    gaps = [(place_of("A", x) - place_of("B", x)).manhattanLength() for x in frames]
    assert gaps[0] > gaps[1] > gaps[2]
    assert [label.text for label in painted(apart, merged, 1)[1]] == ["A+B"]


def test_an_edge_curves_round_a_node_in_its_way(qapp):
    nodes = [Node("A", 0, 0.5), Node("B", 0.5, 0.5), Node("C", 1, 0.5)]
    graph = Graph(nodes, [Edge(0, 2, "7")])
    labels = painted(graph, graph, 1)[1]
    assert abs(place_of("7", labels).y() - place_of("B", labels).y()) > 18
