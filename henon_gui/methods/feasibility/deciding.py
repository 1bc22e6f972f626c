"""Deciding feasibility greedily: a plan, or a Gale certificate that there is none."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from henon_gui.methods.feasibility.sweeping import Sweep, Sweeper
from henon_gui.model.costs import Cell
from henon_gui.model.problem import minimising_costs
from henon_gui.model.solution import Bottleneck
from henon_gui.model.tableau import Tableau


def sweep(tableau: Tableau, rows: Sequence[int], columns: Sequence[int]) -> Sweep:
    """Fill in reading order, with the rows and columns standing as given."""
    return Sweeper(tableau.costs.allowed, rows, columns).sweep(tableau.supply, tableau.demand)


def gale_certificate(tableau: Tableau, plan: Mapping[Cell, int]) -> Bottleneck | None:
    """From a rod left unserved, go out along every route and back along every shipment.

    After a whole greedy pass in a feasibility sequence, that proves infeasibility. After any other
    it may not, and then the answer is None. The side is one that must be served in full.
    """
    m, left = tableau.m, tableau.amounts_left(plan)
    side: Literal["rows", "columns"] = "rows"
    routes, own, other = tableau.costs.allowed, tableau.supply, tableau.demand
    shipments, unserved = [cell for cell, amount in plan.items() if amount], left[:m]
    if tableau.has_dummy_column or sum(own) > sum(other):
        side, routes, own, other = "columns", routes.T, other, own
        shipments, unserved = [(j, i) for i, j in shipments], left[m:]
    partners: list[list[int]] = [[] for _ in other]
    for member, partner in shipments:
        partners[partner].append(member)
    queue = [k for k, amount in enumerate(unserved) if amount][:1]
    members, reached = set(queue), np.zeros(len(other), dtype=bool)
    for member in queue:
        for k in np.flatnonzero(routes[member] & ~reached):
            queue += set(partners[k]) - members
            members.update(partners[k])
        reached |= routes[member]
    neighbours: list[int] = np.flatnonzero(reached).tolist()
    needed, available = sum(own[k] for k in members), sum(other[k] for k in neighbours)
    if needed <= available:
        return None
    amount = tableau.amount
    return Bottleneck(side, sorted(members), neighbours, amount(needed), amount(available))


def matching_tableau(tableau: Tableau) -> Tableau:
    """Return the same routes with every amount 1. There is no dummy, so the totals may differ."""
    m, n = tableau.problem.matrix.shape
    problem = replace(tableau.problem, supply=(1,) * m, demand=(1,) * n)
    names = tableau.names[:m] + tableau.names[tableau.m : tableau.m + n]
    return Tableau(problem, minimising_costs(problem), (1,) * m, (1,) * n, 1, names, None)
