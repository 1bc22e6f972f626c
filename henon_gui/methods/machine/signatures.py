"""The signatures of the two trees, whose steady advance is why the machine stops (appendix A.1)."""

from collections import Counter
from itertools import zip_longest

from henon_gui.methods.machine.state import MachineState

Signature = tuple[int, ...]


def signatures(state: MachineState) -> tuple[Signature, Signature]:
    """Return the number of nodes at each level of the moving tree, and of the fixed tree.

    Level 1 hangs from the stop. Rows that wait for their turn belong to neither tree.
    """
    places = {state.q: (state.q, 0), state.p: (state.p, 0)}
    counts: Counter[tuple[int, int]] = Counter()
    for rod, moves in enumerate(state.moving.tolist()[: state.q]):
        climbed, node = [], rod
        while node not in places:
            climbed.append(node)
            node = state.parent[node]
        stop, level = places[node]
        for depth, below in enumerate(reversed(climbed), start=level + 1):
            places[below] = stop, depth
        if moves or stop == state.p:
            counts[places[rod]] += 1
    moving, fixed = (
        tuple(count for (root, _), count in sorted(counts.items()) if root == stop)
        for stop in (state.q, state.p)
    )
    return moving, fixed


def first_change(before: Signature, after: Signature) -> int | None:
    """Return the first level, counted from 1, at which two signatures differ.

    In a cycle that level loses a node if it is odd, and gains one if it is even.
    """
    pairs = enumerate(zip_longest(before, after, fillvalue=0), start=1)
    return next((level for level, (old, new) in pairs if old != new), None)
