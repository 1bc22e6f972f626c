"""How fast rods with equal drag move, given the studs that they touch.

The velocities are the least-squares fit to the rods' own forces in which no row sinks faster
than a column that it touches: an isotonic regression. A group of rods moves at its mean force
if the studs can pass the right loads between them. If not, it parts along a minimum cut.
"""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence

from henon_gui.model.numbers import Number, ratio

Link = tuple[int, int]
"""A stud, as the rod numbers of its row and its column."""


def velocities(
    lifts: Sequence[int], touching: Sequence[Link]
) -> tuple[list[Number], dict[Link, Number]]:
    """Return each rod's upward velocity, and the force on each stud that stays in contact."""
    speeds: list[Number] = [0] * len(lifts)
    forces: dict[Link, Number] = {}
    waiting = list(joined(range(len(lifts)), touching))
    while waiting:
        group = waiting.pop()
        members, size, lift = set(group), len(group), sum(lifts[rod] for rod in group)
        links = [link for link in touching if members.issuperset(link)]
        loads, lower = _pass_loads({rod: lift - size * lifts[rod] for rod in group}, links)
        if lower:
            waiting += [*joined(sorted(lower), links), *joined(sorted(members - lower), links)]
            continue
        forces |= {link: ratio(load, size) for link, load in loads.items()}
        for rod in group:
            speeds[rod] = ratio(lift, size)
    return speeds, {x: forces.get(x, 0) for x in touching if speeds[x[0]] == speeds[x[1]]}


def joined(rods: Sequence[int], links: Sequence[Link]) -> Iterator[list[int]]:
    """Yield the groups into which links among `rods` join them."""
    neighbours = _neighbours(rods, links)
    seen: set[int] = set()
    for first in rods:
        if first not in seen:
            seen.add(first)
            group = [first]
            for rod in group:
                fresh = [other for other in neighbours[rod] if other not in seen]
                seen.update(fresh)
                group += fresh
            yield sorted(group)


def _neighbours(rods: Sequence[int], links: Sequence[Link]) -> dict[int, list[int]]:
    neighbours: dict[int, list[int]] = {rod: [] for rod in rods}
    for row, column in links:
        if row in neighbours and column in neighbours:
            neighbours[row].append(column)
            neighbours[column].append(row)
    return neighbours


def _pass_loads(
    surplus: Mapping[int, int], links: Sequence[Link]
) -> tuple[dict[Link, int], set[int]]:
    """Find a maximum flow. Return it, and the rods that are left with too much to carry."""
    left, loads = dict(surplus), dict.fromkeys(links, 0)
    neighbours = _neighbours(list(left), links)
    while True:
        came_from = {rod: rod for rod, load in left.items() if load > 0}
        queue = deque(came_from)
        while queue and left[queue[0]] >= 0:
            rod = queue.popleft()
            for other in neighbours[rod]:
                # A stud can only push, so load goes back up one only as far as it came down.
                if other not in came_from and (rod < other or loads[other, rod]):
                    came_from[other] = rod
                    queue.append(other)
        if not queue:
            return loads, set(came_from)
        start, end, path = queue[0], queue[0], []
        while came_from[start] != start:
            path.append((came_from[start], start))
            start = came_from[start]
        load = min(left[start], -left[end], *(loads[b, a] for a, b in path if a > b))
        left[start] -= load
        left[end] += load
        for a, b in path:
            loads[min(a, b), max(a, b)] += load if a < b else -load
