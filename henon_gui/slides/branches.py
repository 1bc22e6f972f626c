"""The trees folded down to the main path: each of its nodes, and the rods that hang from it."""

from functools import lru_cache

from henon_gui.methods.machine.state import MachineState


@lru_cache(maxsize=4)
def branches(state: MachineState) -> dict[int, list[int]]:
    """Return the path's nodes from Q to P, each with all that hangs from it off the path."""
    path = state.cycle.path if state.cycle else (state.q, state.p)
    holder = {node: node for node in path}
    hanging: dict[int, list[int]] = {node: [] for node in path}
    for rod in range(state.q):
        climbed, node = [], rod
        while node not in holder:
            climbed.append(node)
            node = state.parent[node]
        holder.update(dict.fromkeys(climbed, holder[node]))
        hanging[holder[node]] += climbed
    return hanging
