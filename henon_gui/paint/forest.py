"""Where the nodes of the two trees go.

The moving tree grows rightwards from Q and the fixed tree leftwards from P. The cycle's main
path has a line to itself, so it is always straight, and a capture only moves the place where
that line is cut.
"""

from dataclasses import dataclass
from functools import lru_cache

from henon_gui.methods.machine.state import MachineState

_USUAL_LEVELS = 8


@dataclass(frozen=True)
class Forest:
    """`places[node]` is (level, line), with levels counted from Q's side."""

    places: dict[int, tuple[int, int]]
    levels: int
    lines: int


@lru_cache(maxsize=8)
def arrange(state: MachineState, path: tuple[int, ...]) -> Forest:
    children: list[list[int]] = [[] for _ in range(state.p + 1)]
    on_path = set(path)
    for rod in sorted(range(state.q), key=lambda rod: rod not in on_path):
        children[state.parent[rod]].append(rod)
    moving, fixed = (_tree(root, children, on_path) for root in (state.q, state.p))
    levels = _levels_when_nested(moving, fixed)
    if path and levels > max(_USUAL_LEVELS, len(path) + 2):
        # Wide trees would stretch the contact out of sight, so the fixed one branches upwards.
        levels, fixed = len(path), {node: (depth, -line) for node, (depth, line) in fixed.items()}
    places = moving | {node: (levels - 1 - depth, line) for node, (depth, line) in fixed.items()}
    left, top = (min(place[k] for place in places.values()) for k in (0, 1))
    places = {node: (level - left, line - top) for node, (level, line) in places.items()}
    return Forest(places, *(max(place[k] for place in places.values()) + 1 for k in (0, 1)))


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
