"""The machine after one step, and the cycle which that step belongs to."""

from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction
from itertools import pairwise

from henon_gui.methods.machine.engine import Move
from henon_gui.model.costs import Cell, Integers, Mask

Link = tuple[int, int]
"""Two nodes in contact, the upper one first: row and column, row and Q, or P and column."""


class Phase(Enum):
    START = "start"
    DESCENT = "descent"
    CONTACT = "contact"
    READJUSTMENT = "readjustment"
    BREAKING = "breaking"
    RELEASE = "release"
    FALL = "fall"
    STOP = "stop"


CYCLE_PHASES = (Phase.DESCENT, Phase.CONTACT, Phase.READJUSTMENT, Phase.BREAKING)


@dataclass(frozen=True)
class Cycle:
    """What happened in one cycle, counted from 1. Quantities are in the tableau's units."""

    number: int
    piece: int | None
    descent: int
    contact: Cell
    path: tuple[int, ...]
    load: int
    weakest: int
    emptied: int
    captured: tuple[int, ...]
    moving_captures: bool

    @property
    def links(self) -> list[Link]:
        """The main path's links from Q to P. Those at even places lose force."""
        return [(a, b) if k % 2 else (b, a) for k, (a, b) in enumerate(pairwise(self.path))]

    @property
    def broken(self) -> Link:
        return self.path[self.weakest + 1], self.path[self.weakest]


@dataclass(frozen=True, eq=False)
class MachineState:
    """`upcoming` is set between cycles, and tells which gap will close next."""

    index: int
    phase: Phase
    parent: tuple[int, ...]
    forces: dict[Link, int]
    sunk: Integers
    moving: Mask
    cycle: Cycle | None = None
    upcoming: Move | None = None

    @property
    def q(self) -> int:
        return len(self.parent)

    @property
    def p(self) -> int:
        return len(self.parent) + 1

    @property
    def carried(self) -> int:
        """The load on the studs: the parameter of the parametric simplex method."""
        return sum(force for link, force in self.forces.items() if max(link) < self.q)

    def is_waiting(self, rod: int) -> bool:
        """Tell whether a row lies on a piece of Q that is not being lowered."""
        return rod < self.q and self.parent[rod] == self.q and not self.moving[rod]


def partway(before: MachineState, after: MachineState, share: float) -> MachineState:
    """Return a true state of the machine within a descent or a readjustment, in whole units."""
    cycle = after.cycle
    if share >= 1 or cycle is None:
        return after
    if after.phase is Phase.DESCENT:
        sunk = before.sunk.copy()
        sunk[after.moving] += round(cycle.descent * Fraction(share))
        return replace(after, sunk=sunk)
    if after.phase is Phase.READJUSTMENT:
        load, forces = round(cycle.load * Fraction(share)), dict(before.forces)
        for k, link in enumerate(cycle.links):
            forces[link] += load if k % 2 else -load
        return replace(after, forces=forces)
    return after
