"""The moving parts, and the four things that section 6 of the paper does to them.

Nodes are the rods (rows, then columns) followed by the stops Q and P. Every rod hangs from
a parent in one of two trees, and `force[rod]` acts on the link to that parent.
"""

from dataclasses import dataclass

import numpy as np

from henon_gui.model.costs import Cell, Integers, Mask


@dataclass(frozen=True, eq=False)
class Pose:
    """A copy of the rig between two cycles. `sunk` is how far each node is below its start."""

    parent: tuple[int, ...]
    force: tuple[int, ...]
    sunk: Integers
    moving: Mask

    @classmethod
    def at_start(cls, supply: tuple[int, ...], demand: tuple[int, ...], dtype: type) -> "Pose":
        m, n = len(supply), len(demand)
        q, p = m + n, m + n + 1
        sunk: Integers = np.zeros(m + n + 2, dtype=dtype)
        return cls((q,) * m + (p,) * n, supply + demand, sunk, np.zeros(m + n + 2, dtype=bool))


@dataclass(slots=True)
class MainPath:
    """The chain from Q to P. `forces[k]` acts between `nodes[k]` and `nodes[k + 1]`.

    Links 0, 2, 4… are the ones that lose force (the paper counts from 1 and calls them odd).
    `contact` is the place of the new link.
    """

    nodes: list[int]
    forces: list[int]
    contact: int

    def readjust(self) -> int:
        """Shift as much load as the weakest link can give up, and return that load."""
        load = min(self.forces[::2])
        self.forces = [f + load if k % 2 else f - load for k, f in enumerate(self.forces)]
        return load

    def weakest(self, wanted: int | None = None) -> int:
        """Return the place of the emptied link.

        On a tie it is the `wanted` one, or else that nearest Q, so that no row lingers on Q.
        """
        if (
            wanted is not None
            and wanted in range(0, len(self.forces), 2)
            and not self.forces[wanted]
        ):
            return wanted
        return 2 * self.forces[::2].index(0)


class Rig:
    def __init__(self, m: int, pose: Pose) -> None:
        self.m = m
        self.q, self.p = len(pose.parent), len(pose.parent) + 1
        self.parent, self.force = list(pose.parent), list(pose.force)
        self.sunk, self.moving = pose.sunk.copy(), pose.moving.copy()
        self.children: list[set[int]] = [set() for _ in self.sunk]
        for rod, parent in enumerate(self.parent):
            self.children[parent].add(rod)
        self.piece: int | None = None
        self._lowered = {row for row in self.children[self.q] if self.moving[row]}

    def pose(self) -> Pose:
        return Pose(tuple(self.parent), tuple(self.force), self.sunk.copy(), self.moving.copy())

    def take_up(self, piece: int | None) -> None:
        """Set moving the piece of Q under one row, or with None the whole of Q."""
        self.piece, heads = piece, [self.q]
        if piece is not None:
            # An earlier row may be left on its piece, weightless, with columns under it.
            heads = [
                piece,
                *(row for row in self._lowered & self.children[self.q] if self.children[row]),
            ]
        self.moving[:] = False
        for head in heads:
            self.moving[self.branch(head)] = True
        self._lowered = set(heads)

    def rows_on_moving_stop(self) -> set[int]:
        on_q = self.children[self.q]
        return on_q if self.piece is None else on_q & self._lowered

    def has_two_trees(self) -> bool:
        """Tell whether property P3 holds: neither stop is alone."""
        return bool(self.rows_on_moving_stop() and self.children[self.p])

    def branch(self, head: int) -> list[int]:
        nodes = [head]
        for node in nodes:
            nodes.extend(self.children[node])
        return nodes

    def descend(self, distance: int) -> None:
        if distance:
            self.sunk[self.moving] += distance

    def touch(self, contact: Cell) -> MainPath:
        """Join the two trees at a stud. The new link carries no force yet."""
        to_q, to_p = self._ancestry(contact[0]), self._ancestry(self.m + contact[1])
        to_q.reverse()
        forces = [self.force[rod] for rod in to_q] + [0] + [self.force[rod] for rod in to_p]
        return MainPath([self.q, *to_q, *to_p, self.p], forces, len(to_q))

    def _ancestry(self, rod: int) -> list[int]:
        line = []
        while rod < self.q:
            line.append(rod)
            rod = self.parent[rod]
        return line

    def break_link(self, path: MainPath, weakest: int) -> list[int]:
        """Let go of the emptied link, and return the rods that change trees."""
        nodes, forces = path.nodes, path.forces
        for k in range(1, weakest + 1):
            self._hang(nodes[k], nodes[k - 1], forces[k - 1])
        for k in range(weakest + 1, len(forces)):
            self._hang(nodes[k], nodes[k + 1], forces[k])
        moving_captures = weakest > path.contact
        captured = self.branch(nodes[path.contact + 1] if moving_captures else nodes[path.contact])
        self.moving[captured] = moving_captures
        return captured

    def _hang(self, rod: int, parent: int, force: int) -> None:
        if self.parent[rod] != parent:
            self.children[self.parent[rod]].remove(rod)
            self.children[parent].add(rod)
            self.parent[rod] = parent
        self.force[rod] = force
