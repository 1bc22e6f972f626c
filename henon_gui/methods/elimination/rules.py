"""GENERATE-B, GREEDY* and SIGNATURE-B: one loop, and three rules for the end that goes."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from henon_gui.methods.elimination.trees import Forest
from henon_gui.model.costs import Cell, Integers, Mask
from henon_gui.model.tableau import Tableau


class Why(Enum):
    END_VERTEX = auto()
    FREE = auto()
    CHOSEN = auto()
    EMPTIED = auto()
    QUOTA_MET = auto()
    QUOTA_OPEN = auto()


@dataclass(frozen=True)
class Elimination:
    """`cell` joins the tree and ships `amount`. One of its rods is `gone`, the other `kept`."""

    cell: Cell
    gone: int
    kept: int
    why: Why
    amount: int = 0


Rule = Callable[[Cell, Integers], Elimination]
"""Decides a step from an active route and each rod's number of active routes."""


def eliminate(allowed: Mask, order: Iterable[Cell], rule: Rule) -> list[Elimination]:
    m, n = allowed.shape
    degrees = np.concatenate([allowed.sum(axis=1), allowed.sum(axis=0)])
    active, steps = [True] * (m + n), []
    for i, j in order:
        if active[i] and active[m + j]:
            step = rule((i, j), degrees)
            steps.append(step)
            active[step.gone] = False
            if step.gone == i:
                degrees[m:] -= allowed[i]
            else:
                degrees[:m] -= allowed[:, j]
    return steps


def generate_b(
    allowed: Mask, order: Iterable[Cell], chosen: Mapping[Cell, int]
) -> list[Elimination]:
    """Where either end may go, the `chosen` rod does, or else the one with fewer routes."""

    def rule(cell: Cell, degrees: Integers) -> Elimination:
        ends = cell[0], len(allowed) + cell[1]
        fewer, more = sorted(ends, key=lambda rod: int(degrees[rod]))
        if degrees[fewer] == 1 < degrees[more]:
            return Elimination(cell, fewer, more, Why.END_VERTEX)
        if chosen.get(cell) in ends:
            return Elimination(cell, chosen[cell], sum(ends) - chosen[cell], Why.CHOSEN)
        return Elimination(cell, fewer, more, Why.FREE)

    return eliminate(allowed, order, rule)


def greedy_star(tableau: Tableau, order: Iterable[Cell]) -> list[Elimination]:
    """Unlike the paper's, the pass goes on past a stranded rod: the certificate needs it all."""
    left = [*tableau.supply, *tableau.demand]

    def rule(cell: Cell, degrees: Integers) -> Elimination:
        row, column = cell[0], tableau.m + cell[1]
        amount = min(left[row], left[column])
        left[row] -= amount
        left[column] -= amount
        if left[row] != left[column]:
            gone, why = column if left[row] else row, Why.EMPTIED
        elif degrees[row] == 1:
            gone, why = row, Why.END_VERTEX
        else:
            gone, why = column, Why.END_VERTEX if degrees[column] == 1 else Why.FREE
        return Elimination(cell, gone, row + column - gone, why, amount)

    return eliminate(tableau.costs.allowed, order, rule)


def signature_b(
    allowed: Mask, order: Iterable[Cell], signature: Mapping[int, int]
) -> list[Elimination]:
    """`signature` maps every rod of one side to the number of tree routes that it should get."""
    lacking = dict(signature)

    def rule(cell: Cell, degrees: Integers) -> Elimination:
        own, other = cell[0], len(allowed) + cell[1]
        if own not in signature:
            own, other = other, own
        lacking[own] -= 1
        if degrees[other] == 1:
            return Elimination(cell, other, own, Why.END_VERTEX)
        if degrees[own] == 1 or not lacking[own]:
            return Elimination(cell, own, other, Why.END_VERTEX if lacking[own] else Why.QUOTA_MET)
        return Elimination(cell, other, own, Why.QUOTA_OPEN)

    return eliminate(allowed, order, rule)


def printed_certificate(tableau: Tableau, steps: Sequence[Elimination]) -> list[int]:
    """Return Theorem 5.2's set: the first rod stranded, then those of its side in its tree."""
    allowed, m = tableau.costs.allowed, tableau.m
    left, active = [*tableau.supply, *tableau.demand], np.ones(m + tableau.n, dtype=bool)
    for done, step in enumerate(steps, start=1):
        rod, active[step.gone] = step.kept, False
        left[rod] -= step.amount
        partners = allowed[rod] & active[m:] if rod < m else allowed[:, rod - m] & active[:m]
        if left[rod] and not partners.any():
            tree = Forest(allowed.shape, plan_of(steps[:done]), rod)
            return [x for x in tree.rods if tree.root[x] == rod and (x < m) == (rod < m)]
    return []


def plan_of(steps: Sequence[Elimination]) -> dict[Cell, int]:
    return {step.cell: step.amount for step in steps}
