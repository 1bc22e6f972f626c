"""The starting rules: fill a cell, strike out one line, and repeat.

Striking out just one line a step makes the cells a basis. A forbidden cell is filled only when no
other is open, and then costs M.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from henon_gui.methods.textbook.basis import WithM
from henon_gui.methods.textbook.rules import USUAL_RULES, Dummy, Rules, Start, Ties
from henon_gui.model.costs import Cell, Integers, Mask, integer_type, magnitude
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution, feasible
from henon_gui.model.tableau import Tableau

START_CELLS = 250_000


@dataclass(frozen=True)
class Fill:
    """`supply` and `demand` are what was left, and `struck` is the rod that is then struck out."""

    cell: Cell
    supply: int
    demand: int
    struck: int
    is_picked: bool

    @property
    def amount(self) -> int:
        return min(self.supply, self.demand)


def check_size(tableau: Tableau, limit: int, method: str) -> None:
    m, n = tableau.problem.matrix.shape
    if m * n > limit:
        raise InputError(
            f"{method} is limited to {limit:,} cells, and this problem has {m * n:,}. "
            "Use the machine instead."
        )


class Ranking:
    """Each cell's place among the distinct `costs`, of which M is the last."""

    def __init__(self, tableau: Tableau) -> None:
        units, allowed = tableau.costs.units, tableau.costs.allowed
        distinct, places = np.unique(units.ravel(), return_inverse=True)
        self.costs = [*(WithM(0, x) for x in distinct.tolist()), WithM(1, 0)]
        self.units: Integers = np.append(distinct, 0).astype(integer_type(3 * magnitude(units)))
        self.forbidden = len(distinct)
        self.places = np.where(allowed, places.reshape(units.shape), len(distinct)).astype(np.int32)


class StartState:
    """The tableau after some fills. `left` and `is_open` are by rod, rows first."""

    def __init__(
        self, tableau: Tableau, ranking: Ranking, dummy: Dummy, fills: Sequence[Fill] = ()
    ) -> None:
        self._m, self._ranking = tableau.m, ranking
        self._deferred = tableau.dummy if dummy is Dummy.LAST else None
        self.left = [*tableau.supply, *tableau.demand]
        self.is_open = np.ones(len(self.left), dtype=bool)
        self.plan: dict[Cell, int] = {}
        for fill in fills:
            self.take(fill)

    def fill(self, cell: Cell, is_picked: bool) -> Fill:
        """If both run out the column is struck, but the last column must outlast the rows."""
        row, column = cell[0], self._m + cell[1]
        supply, demand = self.left[row], self.left[column]
        strikes_row = supply < demand or self.is_open[self._m :].sum() == 1
        return Fill(cell, supply, demand, row if strikes_row else column, is_picked)

    def take(self, fill: Fill) -> None:
        self.plan[fill.cell] = fill.amount
        self.left[fill.cell[0]] -= fill.amount
        self.left[self._m + fill.cell[1]] -= fill.amount
        self.is_open[fill.struck] = False

    def in_play(self) -> Mask:
        """The open lines, less a dummy that waits while any real route is open."""
        if self._deferred is None:
            return self.is_open
        real = self.is_open.copy()
        real[self._deferred] = False
        return real if (self._part(real)[2] != self._ranking.forbidden).any() else self.is_open

    def _part(self, lines: Mask) -> tuple[Integers, Integers, Integers]:
        rows, columns = map(np.flatnonzero, np.split(lines, [self._m]))
        return rows, columns, self._ranking.places[rows][:, columns]

    def _open_part(self) -> tuple[Integers, Integers, Integers]:
        return self._part(self.in_play())

    def dearest(self) -> dict[int, WithM]:
        """Return Russell's ū and v̄: by rod, the worst open cell of each line."""
        rows, columns, places = self._open_part()
        worst = [*places.max(axis=1).tolist(), *places.max(axis=0).tolist()]
        rods = [*rows.tolist(), *(columns + self._m).tolist()]
        return {rod: self._ranking.costs[k] for rod, k in zip(rods, worst, strict=True)}

    def _least_differences(self, places: Integers) -> Mask:
        """Return where cost − ū − v̄ is least among the routes."""
        units, forbidden = self._ranking.units, self._ranking.forbidden
        down, across = places.max(axis=1, keepdims=True), places.max(axis=0)
        tied: Mask = places != forbidden
        ms = -(down == forbidden).astype(int) - (across == forbidden)
        for part in (ms, units[places] - units[down] - units[across]):
            tied &= part == part[tied].min()
        return tied

    def two_cheapest(self) -> dict[int, tuple[WithM, WithM]]:
        """By rod, for the lines that have two open cells and a route among them."""
        rows, columns, places = self._open_part()
        costs, pairs = self._ranking.costs, {}
        for rods, lines in ((rows, places), (columns + self._m, places.T)):
            if lines.shape[1] > 1:
                least = np.partition(lines, 1, axis=1)[:, :2].tolist()
                for rod, (first, second) in zip(rods.tolist(), least, strict=True):
                    if first != self._ranking.forbidden:
                        pairs[rod] = costs[first], costs[second]
        return pairs

    def penalties(self) -> dict[int, WithM]:
        return {rod: second.minus(first) for rod, (first, second) in self.two_cheapest().items()}

    def candidates(self, rule: Start) -> tuple[Integers, Integers]:
        """Return the rows and the columns of the cells that tie to be next, in reading order."""
        rows, columns, places = self._open_part()
        is_route = places != self._ranking.forbidden
        if rule is Start.NORTH_WEST:
            i, j = divmod(int(is_route.argmax()), len(columns))
            return rows[[i]], columns[[j]]
        if rule is Start.ROW_MINIMUM:
            first = [is_route.any(axis=1).argmax()]
            rows, places = rows[first], places[first]
        elif rule is Start.COLUMN_MINIMUM:
            first = [is_route.any(axis=0).argmax()]
            columns, places = columns[first], places[:, first]
        if rule is Start.RUSSELL and is_route.any():
            tied = self._least_differences(places)
        elif rule is Start.VOGEL and (penalties := self.penalties()):
            greatest, is_urgent = max(penalties.values()), np.zeros_like(self.is_open)
            is_urgent[[rod for rod, x in penalties.items() if x == greatest]] = True
            tied = is_urgent[rows, None] & (places == places.min(axis=1, keepdims=True))
            tied |= is_urgent[self._m + columns] & (places == places.min(axis=0))
        else:
            tied = places == places.min()
        down, across = np.divmod(np.flatnonzero(tied), len(columns))
        return rows[down], columns[across]

    def break_tie(self, rows: Integers, columns: Integers, ties: Ties) -> Cell:
        k = -1 if ties is Ties.LAST else 0
        if ties is Ties.LARGEST:
            left = np.unique(np.array(self.left, dtype=object), return_inverse=True)[1]
            k = int(np.minimum(left[rows], left[self._m + columns]).argmax())
        elif ties is Ties.CHEAPEST:
            k = int(self._ranking.places[rows, columns].argmin())
        return int(rows[k]), int(columns[k])


class StartRun:
    """`picks` overrule ties, by the number of fills before them. Illegal ones are ignored."""

    def __init__(
        self,
        tableau: Tableau,
        report: ProgressCallback = unreported,
        rules: Rules = USUAL_RULES,
        picks: Mapping[int, Cell] | None = None,
    ) -> None:
        check_size(tableau, START_CELLS, "A starting rule")
        self.tableau, self.rules, self.rule = tableau, rules, rules.start
        self._ranking, self.fills = Ranking(tableau), list[Fill]()
        board, steps = self.board(0), tableau.m + tableau.n - 1
        for step in range(steps):
            report("Filling the tableau", step / steps)
            rows, columns = board.candidates(rules.start)
            cell = usual = board.break_tie(rows, columns, rules.ties)
            pick = (picks or {}).get(step)
            if pick and ((rows == pick[0]) & (columns == pick[1])).any():
                cell = pick
            self.fills.append(board.fill(cell, cell != usual))
            board.take(self.fills[-1])
        self.plan = board.plan
        self.stranded = sum(x for cell, x in self.plan.items() if not tableau.costs.allowed[cell])

    def board(self, fills: int) -> StartState:
        return StartState(self.tableau, self._ranking, self.rules.dummy, self.fills[:fills])

    def candidates(self, fills: int) -> list[Cell]:
        rows, columns = self.board(fills).candidates(self.rule)
        return list(zip(rows.tolist(), columns.tolist(), strict=True))

    @property
    def solution(self) -> Solution:
        if not self.stranded:
            return feasible(self.tableau, self.plan)
        reason = (
            "The rule is left with only forbidden routes. A plan may still exist: "
            "MODI or the machine will tell."
        )
        return Solution("stopped", reason=reason)

    def records(self) -> list[dict[str, Any]]:
        """Leave out the fills on forbidden routes, which are no shipments."""
        tableau = self.tableau
        return [
            {"cell": x.cell, "amount": tableau.amount(x.amount), "strikes": tableau.names[x.struck]}
            for x in self.fills
            if tableau.costs.allowed[x.cell]
        ]
