"""MODI, the transportation simplex method: price, enter, follow the loop, shift θ, leave."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any

import numpy as np

from henon_gui.methods.textbook.basis import Basis, BasisCosts, total_of
from henon_gui.methods.textbook.proofs import conclusion
from henon_gui.methods.textbook.rules import USUAL_RULES, ReducedCost, Rules, Ties
from henon_gui.methods.textbook.starting import StartRun, check_size
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution
from henon_gui.model.tableau import Tableau

MODI_CELLS = 90_000
_CHECKPOINT_PIVOTS = 64


class Entering(Enum):
    STEEPEST = "steepest"
    FIRST = "first"


@dataclass(frozen=True)
class Picks:
    """The student's cells, by the number of pivots before them. Illegal ones are ignored.

    At an optimum, a cell whose reduced cost is 0 may enter.
    """

    entering: Mapping[int, Cell] = field(default_factory=dict)
    leaving: Mapping[int, Cell] = field(default_factory=dict)


@dataclass(frozen=True)
class Pivot:
    """`loop` starts at the entering cell. `is_guarded` tells that Bland's rule was in force."""

    loop: tuple[Cell, ...]
    theta: int
    leaving: Cell
    is_guarded: bool

    def applied(self, plan: Mapping[Cell, int]) -> dict[Cell, int]:
        after = {**plan, self.loop[0]: 0}
        for k, cell in enumerate(self.loop):
            after[cell] += -self.theta if k % 2 else self.theta
        del after[self.leaving]
        return after


class Stall:
    """The bases met since the plan last changed. Only among these could MODI cycle."""

    def __init__(self) -> None:
        self._seen: set[int] = set()

    def would_repeat(self, plan: Mapping[Cell, int], pivot: Pivot) -> bool:
        if pivot.theta:
            self._seen.clear()
            return False
        # Two bases with one hash would only bring in Bland's rule early.
        self._seen.add(hash(frozenset(plan)))
        return hash(frozenset(pivot.applied(plan))) in self._seen


class ModiRun:
    """Rather than return to a basis, it follows Bland's rule until the plan changes.

    `lows` and `highs` bound each rod's price, leaving M aside, over the whole run. With
    `until_move` it stops short of the first pivot that changes the plan, the `upcoming` one.
    """

    def __init__(
        self,
        start: StartRun,
        report: ProgressCallback = unreported,
        rule: Entering = Entering.STEEPEST,
        picks: Picks | None = None,
        until_move: bool = False,
    ) -> None:
        check_size(start.tableau, MODI_CELLS, "MODI")
        self.start, self.tableau, self.rule = start, start.tableau, rule
        self.picks, self.pivots = picks or Picks(), list[Pivot]()
        self._pricing = BasisCosts(self.tableau, start.rules.zero_price)
        self._checkpoints: list[Mapping[Cell, int]] = []
        basis, stall, is_guarded = Basis(self._pricing, start.plan), Stall(), False
        self.lows = self.highs = np.array(basis.price_units, dtype=self._pricing.units.dtype)
        while True:
            self._note(basis, report)
            pivot = self._pivot(basis, is_guarded)
            if pivot and stall.would_repeat(basis.plan, pivot):
                pivot = self._pivot(basis, is_guarded=True)
            if pivot is None or len(self.pivots) == limits.CYCLES or (until_move and pivot.theta):
                break
            self.pivots.append(pivot)
            is_guarded = pivot.is_guarded and not pivot.theta
            basis = Basis(self._pricing, pivot.applied(basis.plan))
        self.upcoming = pivot
        stopped = Solution("stopped", reason=f"MODI reached the limit of {limits.CYCLES:,} pivots.")
        ending = stopped if pivot else conclusion(self.tableau, basis)
        self.solution = replace(ending, cycles=len(self.pivots))

    @classmethod
    def of(
        cls, tableau: Tableau, report: ProgressCallback = unreported, rules: Rules = USUAL_RULES
    ) -> "ModiRun":
        check_size(tableau, MODI_CELLS, "MODI")
        return cls(StartRun(tableau, report, rules), report)

    def _note(self, basis: Basis, report: ProgressCallback) -> None:
        done = len(self.pivots)
        report("Pivoting", done / (done + 3 * len(basis.plan)))
        if done % _CHECKPOINT_PIVOTS == 0:
            self._checkpoints.append(basis.plan)
        prices = np.array(basis.price_units, dtype=self.lows.dtype)
        self.lows, self.highs = np.minimum(self.lows, prices), np.maximum(self.highs, prices)

    def candidates(self, basis: Basis, is_guarded: bool) -> list[Cell]:
        """Return the cells that tie to enter, in reading order."""
        if self.rule is Entering.STEEPEST and not is_guarded:
            return basis.steepest()
        first = divmod(int(basis.improving.argmax()), self.tableau.n)
        return [first] if basis.improving[first] else []

    def may_enter(self, basis: Basis, cell: Cell) -> bool:
        if cell[0] >= self.tableau.m or cell[1] >= self.tableau.n:
            return False
        return bool(basis.improving[cell]) if basis.improving.any() else cell in basis.indifferent()

    def _pivot(self, basis: Basis, is_guarded: bool) -> Pivot | None:
        done = len(self.pivots)
        end = -1 if self.start.rules.ties is Ties.LAST and not is_guarded else 0
        entering = self.picks.entering.get(done)
        if entering is None or not self.may_enter(basis, entering):
            if not (tied := self.candidates(basis, is_guarded)):
                return None
            entering = tied[end]
        loop = basis.loop(entering)
        emptied, pick = basis.emptied(loop), self.picks.leaving.get(done)
        leaving = pick if pick in emptied else emptied[end]
        return Pivot(tuple(loop), basis.plan[leaving], leaving, is_guarded)

    def basis(self, pivots: int) -> Basis:
        checkpoint = pivots // _CHECKPOINT_PIVOTS
        plan = self._checkpoints[checkpoint]
        for pivot in self.pivots[checkpoint * _CHECKPOINT_PIVOTS : pivots]:
            plan = pivot.applied(plan)
        return Basis(self._pricing, plan)

    def records(self) -> list[dict[str, Any]]:
        tableau, records = self.tableau, []
        sign = 1 if self.start.rules.reduced is ReducedCost.COST_FIRST else -1
        for x in self.pivots:
            record = {"enters": x.loop[0], "theta": tableau.amount(x.theta), "leaves": x.leaving}
            # A reduced cost that holds M is no number.
            ms, units = total_of(tableau, {cell: (-1) ** k for k, cell in enumerate(x.loop)})
            records.append(record | {"reduced": None if ms else tableau.price(sign * units)})
        return records
