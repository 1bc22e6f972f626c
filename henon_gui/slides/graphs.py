"""The routes of a problem as a graph: rows on the left, columns on the right."""

from collections.abc import Callable, Mapping

import numpy as np

from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Edge, Graph, Mark, Node, Tone

_ALL_ROUTES_UP_TO = 400


def route_graph(
    tableau: Tableau,
    marked: Mapping[Cell, tuple[Tone, str]],
    rod_tone: Callable[[int], Tone] = lambda rod: Tone.PLAIN,
    rod_note: Callable[[int], str] = lambda rod: "",
    route_tone: Callable[[Cell], Tone] = lambda cell: Tone.PLAIN,
) -> Graph:
    """`marked` gives some routes a tone and a label. A large graph shows only those."""
    m, n, allowed = tableau.m, tableau.n, tableau.costs.allowed
    nodes = []
    for rod, name in enumerate(tableau.names):
        is_row = rod < m
        y = (rod + 0.5) / m if is_row else (rod - m + 0.5) / n
        y = 0.5 + (y - 0.5) * max(m, n) / max(m - 1, n - 1, 1)
        nodes.append(
            Node(
                name,
                float(not is_row),
                y,
                is_row,
                rod_tone(rod),
                rod_note(rod),
                Mark.of_rod(rod, m),
            )
        )
    looks = dict(marked)
    if np.count_nonzero(allowed) <= _ALL_ROUTES_UP_TO:
        routes = ((int(i), int(j)) for i, j in np.argwhere(allowed))
        looks = {cell: (route_tone(cell), "") for cell in routes} | looks
    edges = [
        Edge(i, m + j, label, tone, is_dashed=not allowed[i, j], mark=Mark(i, j))
        for (i, j), (tone, label) in looks.items()
    ]
    return Graph(nodes, edges)


def cell_place(cell: Cell, shape: tuple[int, int]) -> tuple[float, float]:
    """Return the x and y of a node that lies in a cell of a graph's grid."""
    return (cell[1] + 0.5) / shape[1], (cell[0] + 0.5) / shape[0]
