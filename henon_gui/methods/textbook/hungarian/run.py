"""The Hungarian method: reduce the rows and columns, then cover the zeros and adjust."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from henon_gui.methods.textbook.hungarian.covering import Cover
from henon_gui.model.costs import Cell, Integers, integer_type, magnitude
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import brief
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution, bottleneck, optimum
from henon_gui.model.tableau import Tableau

MOST_LINES = 200


class NotAssignmentError(InputError):
    """Some supply or demand is not 1. `fact` says which."""

    def __init__(self, fact: str) -> None:
        super().__init__(f"{fact} Use the method modi or machine instead.")
        self.fact = fact


def squared(tableau: Tableau) -> Tableau:
    """Split the dummy into lines of amount 1, which are numbered if there are several."""
    problem = tableau.problem
    sides = ("supply", problem.rows, problem.supply), ("demand", problem.columns, problem.demand)
    for what, names, amounts in sides:
        for name, amount in (x for x in zip(names, amounts, strict=True) if x[1] != 1):
            raise NotAssignmentError(
                "The Hungarian method needs every supply and demand to be 1, "
                f"but the {what} of {quoted(name)} is {brief(amount, 20)}."
            )
    size = tableau.total
    if size > MOST_LINES:
        raise InputError(
            f"The Hungarian method is limited to {MOST_LINES} rows and {MOST_LINES} columns, and "
            f"this problem is {len(problem.rows):,} × {len(problem.columns):,}. "
            "Use the machine instead."
        )
    if tableau.dummy is None or tableau.weight(tableau.dummy) == 1:
        return tableau
    every = list(tableau.names)
    dummies = [f"{every[tableau.dummy]} {k + 1}" for k in range(tableau.weight(tableau.dummy))]
    while set(dummies) & set(every):
        dummies = [f"{name}′" for name in dummies]
    every[tableau.dummy : tableau.dummy + 1] = dummies
    costs, ones = tableau.costs.padded(size - tableau.m, size - tableau.n), (1,) * size
    last = size - 1 + size * tableau.has_dummy_column
    return replace(tableau, costs=costs, supply=ones, demand=ones, names=tuple(every), dummy=last)


@dataclass(frozen=True, eq=False)
class CoverRound:
    """One covering, of the table at these `prices`, which starts from the boxes `kept`.

    `smallest` is the least uncovered entry, and None in the last round.
    """

    prices: Integers
    kept: list[Cell]
    smallest: int | None


class HungarianRun:
    """Every table is cost − u − v on the `square`, so the prices are all that is kept of it.

    `start` holds the prices before the reductions: 0, or those that turn profits into regrets.
    """

    def __init__(self, tableau: Tableau, report: ProgressCallback = unreported) -> None:
        self.tableau, self.square = tableau, squared(tableau)
        size, costs = self.square.m, self.square.costs
        # A price is a sum of costs along at most two chains of zeros.
        self._beyond = 16 * (size + 2) * (magnitude(costs.units) + 1)
        self._units: Integers = costs.units.astype(integer_type(self._beyond))
        self.size, self.start = size, np.zeros(2 * size, dtype=self._units.dtype)
        if tableau.problem.maximize:
            self.start[:size] = costs.extremes()[0]
        self.after_rows = self._reduced(self.start, 1)
        self.rounds: list[CoverRound] = []
        prices, kept = self._reduced(self.after_rows, 0), list[Cell]()
        while True:
            report("Covering zeros", len(kept) / size)
            table = self.table(prices)
            cover = Cover((table == 0) & costs.allowed, kept)
            uncovered = table[cover.uncovered & costs.allowed]
            smallest = int(uncovered.min()) if uncovered.size else None
            self.rounds.append(CoverRound(prices, kept, smallest))
            if smallest is None:
                break
            change = cover.is_ticked.astype(np.int64).astype(prices.dtype) * smallest
            prices = prices + np.concatenate([change[:size], -change[size:]])
            # A box has just one line over it, so it is still a zero.
            kept = kept if cover.boxes == kept else cover.boxes
        self.solution = replace(self._conclusion(cover, prices.tolist()), cycles=len(self.rounds))

    def table(self, prices: Integers) -> Integers:
        """The entries of forbidden cells mean nothing."""
        entries: Integers = self._units - prices[: self.size, None] - prices[self.size :]
        return entries

    def cover(self, done: int) -> Cover:
        now = self.rounds[done]
        return Cover((self.table(now.prices) == 0) & self.square.costs.allowed, now.kept)

    def _reduced(self, prices: Integers, axis: int) -> Integers:
        """Take each row's (axis 1) or column's least entry from it, unless it has no route."""
        allowed = self.square.costs.allowed
        least = self.table(prices).min(axis=axis, where=allowed, initial=self._beyond)
        least[~allowed.any(axis=axis)] = 0
        none = np.zeros_like(least)
        reduced: Integers = prices + np.concatenate([least, none] if axis else [none, least])
        return reduced

    def _route(self, cell: Cell) -> Cell:
        """All the dummy lines are one in the tableau."""
        return min(cell[0], self.tableau.m - 1), min(cell[1], self.tableau.n - 1)

    def _conclusion(self, cover: Cover, prices: list[int]) -> Solution:
        tableau, size = self.tableau, self.size
        if not cover.is_complete:
            # The ticked rows have routes only to the ticked columns, which are fewer.
            ticked = {k if k < size else k - size + tableau.m for k in cover.ticks}
            return Solution("infeasible", bottleneck=bottleneck(tableau, ticked))
        u, v = prices[: tableau.m], prices[size : size + tableau.n]
        # Dummy lines end with equal prices, which an answer states as 0.
        shift = 0 if tableau.dummy is None else v[-1] if tableau.has_dummy_column else -u[-1]
        shifted = [*(x + shift for x in u), *(x - shift for x in v)]
        plan = dict.fromkeys(map(self._route, cover.boxes), 1)
        return optimum(tableau, plan, [tableau.price(x) for x in shifted])

    def records(self) -> list[dict[str, Any]]:
        square, size, records = self.square, self.size, list[dict[str, Any]]()
        if square.problem.maximize:
            records.append({"step": "regrets", "largest": square.price(int(self.start[0]))})
        taken = [square.length(x) for x in (self.rounds[0].prices - self.start).tolist()]
        records.append({"step": "rows", "subtracted": taken[:size]})
        records.append({"step": "columns", "subtracted": taken[size:]})
        for done, now in enumerate(self.rounds):
            cover = self.cover(done)
            record: dict[str, Any] = {"step": "assign" if cover.is_complete else "cover"}
            record["zeros"] = list(map(self._route, cover.boxes))
            if not cover.is_complete:
                record["rows"] = [square.names[i] for i in cover.rows]
                record["columns"] = [square.names[size + j] for j in cover.columns]
                record["smallest"] = now.smallest and square.length(now.smallest)
            records.append(record)
        return records
