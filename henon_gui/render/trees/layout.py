"""Where the nodes of the two trees go.

The moving tree grows rightwards from Q and the fixed tree leftwards from P. The cycle's main
path has a line to itself, so it is always straight, and a capture only moves the place where
that line is cut.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from henon_gui.methods.machine.state import MachineState, Phase

_USUAL_LEVELS = 8


@dataclass(frozen=True)
class ForestLayout:
    """`places[node]` is (level, line), with levels counted from Q's side."""

    places: dict[int, tuple[int, int]]
    parent: tuple[int, ...]

    @cached_property
    def levels(self) -> int:
        return max(level for level, _ in self.places.values()) + 1

    @cached_property
    def lines(self) -> int:
        return max(line for _, line in self.places.values()) + 1


@lru_cache(maxsize=8)
def arrange(state: MachineState) -> ForestLayout:
    if state.phase is Phase.RELEASE:
        return _without_stops(state)
    path = state.cycle.path if state.cycle else ()
    on_path = set(path)
    children = _children(state.parent, on_path)
    moving, fixed = (_tree(root, children, on_path) for root in (state.q, state.p))
    levels = _levels_when_nested(moving, fixed)
    if path and levels > max(_USUAL_LEVELS, len(path) + 2):
        # Wide trees would stretch the contact out of sight, so the fixed one branches upwards.
        levels, fixed = len(path), {node: (depth, -line) for node, (depth, line) in fixed.items()}
    places = moving | {node: (levels - 1 - depth, line) for node, (depth, line) in fixed.items()}
    left, top = (min(place[k] for place in places.values()) for k in (0, 1))
    places = {node: (level - left, line - top) for node, (level, line) in places.items()}
    return ForestLayout(places, state.parent)


def _without_stops(state: MachineState) -> ForestLayout:
    """Hang each tree of the answer from its centre, which halves the room that it needs."""
    neighbours: list[set[int]] = [set() for _ in state.parent]
    for rod, above in enumerate(state.parent):
        if above < state.q:
            neighbours[rod].add(above)
            neighbours[above].add(rod)
    parent = [state.q] * state.q
    # Leaves are plucked in turn, so the rod left over in each tree is its centre.
    leaves = [rod for rod, others in enumerate(neighbours) if len(others) == 1]
    for leaf in leaves:
        if neighbours[leaf]:
            above = parent[leaf] = neighbours[leaf].pop()
            neighbours[above].remove(leaf)
            if len(neighbours[above]) == 1:
                leaves.append(above)
    tree = _tree(state.q, _children(parent, set()), set())
    places = {node: (depth - 1, line) for node, (depth, line) in tree.items() if depth}
    return ForestLayout(places, tuple(parent))


def _children(parent: Sequence[int], first: set[int]) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in range(len(parent) + 2)]
    for rod in sorted(range(len(parent)), key=lambda rod: rod not in first):
        children[parent[rod]].append(rod)
    return children


def _tree(root: int, children: list[list[int]], on_path: set[int]) -> dict[int, tuple[int, int]]:
    """Give each node a depth and a line. A first child continues its parent's line."""
    places: dict[int, tuple[int, int]] = {}
    last_line = 0
    pending = [(root, 0, True)]
    while pending:
        node, depth, continues = pending.pop()
        keeps_off_path = last_line == 0 and depth > 0 and bool(on_path) and node not in on_path
        last_line += not continues or keeps_off_path
        places[node] = depth, last_line
        pending += [(child, depth + 1, k == 0) for k, child in enumerate(children[node])][::-1]
    return places


def _levels_when_nested(*trees: dict[int, tuple[int, int]]) -> int:
    """The two trees can share levels, as long as they do not meet on any line."""
    reach: list[dict[int, int]] = [{} for _ in trees]
    for tree, deepest in zip(trees, reach, strict=True):
        for depth, line in tree.values():
            deepest[line] = max(deepest.get(line, 0), depth + 1)
    return max(sum(deepest.get(line, 0) for deepest in reach) for side in reach for line in side)
