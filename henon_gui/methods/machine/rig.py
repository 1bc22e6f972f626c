"""The moving parts, and the four things that section 6 of the paper does to them.

Nodes are the rods (rows, then columns) followed by the stops Q and P. Every rod hangs from
a parent in one of two trees, and `force[rod]` acts on the link to that parent.
"""

from dataclasses import dataclass

import numpy as np

from henon_gui.model.costs import Cell, Integers, Mask

_FLIPPED_SINGLY = 8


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
        losing = self.forces[::2]
        load = min(losing)
        if load:
            self.forces[::2] = [force - load for force in losing]
            self.forces[1::2] = [force + load for force in self.forces[1::2]]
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
    """Each rod's branch is kept as a set of bits, so a capture never has to walk through it."""

    def __init__(self, m: int, pose: Pose) -> None:
        self.m = m
        self.q, self.p = len(pose.parent), len(pose.parent) + 1
        self.parent, self.force = list(pose.parent), list(pose.force)
        self.sunk, self.moving = pose.sunk.copy(), pose.moving.copy()
        self.children: list[set[int]] = [set() for _ in range(self.p + 1)]
        for rod, parent in enumerate(self.parent):
            self.children[parent].add(rod)
        self._branches = [1 << node for node in range(self.p + 1)]
        top_down = [self.q, self.p]
        for node in top_down:
            top_down.extend(self.children[node])
        for rod in reversed(top_down[2:]):
            if self.parent[rod] < self.q:
                self._branches[self.parent[rod]] |= self._branches[rod]
        self.piece: int | None = None
        self._lowered = {row for row in self.children[self.q] if self.moving[row]}

    def pose(self) -> Pose:
        return Pose(tuple(self.parent), tuple(self.force), self.sunk.copy(), self.moving.copy())

    def take_up(self, piece: int | None) -> None:
        """Set moving the piece of Q under one row, or with None the whole of Q."""
        self.piece, on_q = piece, self.children[self.q]
        # An earlier row may be left on its piece, weightless, with columns under it.
        leftovers = (row for row in self._lowered & on_q if self.children[row])
        self._lowered = set(on_q) if piece is None else {piece, *leftovers}
        stop = self._branches[self.q] * (piece is None)
        self.moving.fill(False)
        self._change_trees(sum((self._branches[row] for row in self._lowered), stop))

    def _change_trees(self, bits: int) -> None:
        if bits.bit_count() > _FLIPPED_SINGLY:
            self.moving ^= self.as_mask(bits)
            return
        while bits:
            node = bits.bit_length() - 1
            self.moving[node] = not self.moving[node]
            bits ^= 1 << node

    def as_mask(self, bits: int) -> Mask:
        packed = np.frombuffer(bits.to_bytes(self.p // 8 + 1, "little"), np.uint8)
        return np.unpackbits(packed, count=self.p + 1, bitorder="little").view(np.bool_)

    def rows_on_moving_stop(self) -> set[int]:
        on_q = self.children[self.q]
        return on_q if self.piece is None else on_q & self._lowered

    def has_two_trees(self) -> bool:
        """Tell whether property P3 holds: neither stop is alone."""
        return bool(self.rows_on_moving_stop() and self.children[self.p])

    def descend(self, distance: int) -> None:
        if distance:
            self.sunk += self.moving.astype(self.sunk.dtype) * distance

    def touch(self, contact: Cell) -> MainPath:
        """Join the two trees at a stud. The new link carries no force yet."""
        to_q, to_p, force = (
            self._ancestry(contact[0]),
            self._ancestry(self.m + contact[1]),
            self.force,
        )
        to_q.reverse()
        forces = [force[rod] for rod in to_q] + [0] + [force[rod] for rod in to_p]
        return MainPath([self.q, *to_q, *to_p, self.p], forces, len(to_q))

    def _ancestry(self, rod: int) -> list[int]:
        line, parent, q = [], self.parent, self.q
        while rod < q:
            line.append(rod)
            rod = parent[rod]
        return line

    def break_link(self, path: MainPath, weakest: int) -> int:
        """Let go of an emptied link, and return the bits of the rods that change trees."""
        nodes, contact, branches, force = path.nodes, path.contact, self._branches, self.force
        for rod, on_link in zip(
            nodes[1:-1], path.forces[:weakest] + path.forces[weakest + 1 :], strict=True
        ):
            force[rod] = on_link
        if weakest > contact:
            parent, turned = nodes[contact], nodes[contact + 1 : weakest + 1]
            bystanders = nodes[1 : contact + 1] + nodes[weakest + 1 : -1]
        else:
            parent, turned = nodes[contact + 1], nodes[contact:weakest:-1]
            bystanders = nodes[1 : weakest + 1] + nodes[contact + 1 : -1]
        captured = branches[turned[-1]]
        # One tree's part of the path gains the captured rods, and the other's loses them.
        for rod in bystanders:
            branches[rod] ^= captured
        self._hang_upside_down(turned, parent, captured)
        self._change_trees(captured)
        return captured

    def _hang_upside_down(self, turned: list[int], parent: int, captured: int) -> None:
        """Hang each rod of a line from the one before it, which used to be its child."""
        branches, children, parents, above = self._branches, self.children, self.parent, 0
        for rod in turned:
            children[parents[rod]].remove(rod)
            children[parent].add(rod)
            parents[rod], parent = parent, rod
            branches[rod], above = captured ^ above, branches[rod]
