"""The machine's trees, drawn level by level under their signatures."""

from collections import defaultdict
from collections.abc import Mapping

from henon_gui.methods.machine.signatures import Signature, first_change, signatures
from henon_gui.methods.machine.state import MachineState
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import NOTHING, Edge, Graph, Mark, Node, Tone

_SHORT_NAME = 3
_LEAST_LEVELS = 3
_SPACE_BETWEEN = 0.4


def written(signature: Signature) -> str:
    return f"({', '.join(map(str, signature))})"


def branches(state: MachineState, stop: int) -> list[list[int]]:
    """Return the lines from a stop to each of its tree's tips."""
    children: dict[int, list[int]] = defaultdict(list)
    for rod, parent in enumerate(state.parent):
        children[parent].append(rod)

    def lines_from(node: int) -> list[list[int]]:
        return [[node, *line] for x in children[node] for line in lines_from(x)] or [[node]]

    return lines_from(stop)


def tree_graph(
    tableau: Tableau,
    state: MachineState,
    stops: Mapping[int, Tone],
    before: MachineState | None = None,
) -> Graph:
    """Draw the trees of some `stops`, all rows being lowered together.

    The first count that differs from the state `before` is marked.
    """
    names = [*tableau.names, "Q", "P"]
    # A signature is about a tree's shape, which long names would leave no room for.
    is_named = max(map(len, names)) <= _SHORT_NAME
    rods: dict[int, tuple[int, float, Tone]] = {}
    counts: list[tuple[int, int, float, int, bool]] = []
    y = 0.0
    for stop, tone in stops.items():
        signature, was = (signatures(x)[stop - state.q] for x in (state, before or state))
        changed = first_change(was, signature) or 0
        for level, rods_there in enumerate([*signature, *[0] * (changed - len(signature))], 1):
            counts.append((stop, level, y, rods_there, level == changed))
        lines = branches(state, stop)
        for level, rod in {(level, rod) for line in lines for level, rod in enumerate(line)}:
            tips = [k for k, line in enumerate(lines, 1) if rod in line]
            rods[rod] = level, y + (tips[0] + tips[-1]) / 2, tone
        y += len(lines) + 1 + _SPACE_BETWEEN
    height, order = y - 1 - _SPACE_BETWEEN, sorted(rods)
    levels = max([_LEAST_LEVELS, *(level for _, level, *_ in counts)])
    nodes = []
    for rod in order:
        level, y, tone = rods[rod]
        is_stop = rod >= state.q
        nodes.append(
            Node(
                names[rod] if is_named or is_stop else "",
                level / levels,
                y / height,
                is_square=rod < tableau.m or is_stop,
                tone=Tone.SPENT if is_stop else tone,
                mark=NOTHING if is_stop else Mark.of_rod(rod, tableau.m),
                members=(rod,),
            )
        )
    for stop, level, y, rods_there, is_changed in counts:
        tone, member = Tone.NOW if is_changed else Tone.SET, -2 * level - (stop == state.p)
        nodes.append(
            Node(str(rods_there), level / levels, y / height, tone=tone, members=(member,))
        )
    edges = [
        Edge(order.index(state.parent[rod]), k, tone=Tone.SET)
        for k, rod in enumerate(order)
        if rod < state.q
    ]
    return Graph(nodes, edges)
