"""Someone's own plan: whether it is feasible and basic, and how MODI can go on from it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from henon_gui.methods.textbook.basis import Basis, BasisCosts
from henon_gui.methods.textbook.modi import Entering, ModiRun
from henon_gui.methods.textbook.rules import Rules
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.costs import Cell, common_denominator, scaled
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.tableau import Tableau


class GivenStart(StartRun):
    """A first basis that no rule filled. `origin` is the plan from which it was made."""

    def __init__(
        self, tableau: Tableau, rules: Rules, plan: dict[Cell, int], origin: "GivenPlan"
    ) -> None:
        self.tableau, self.rules, self.rule, self.plan = tableau, rules, rules.start, plan
        self.fills, self.stranded, self.origin = [], 0, origin


class _RodGroups:
    """Which rods the cells taken so far have joined."""

    def __init__(self, tableau: Tableau) -> None:
        self._m, self._leader = tableau.m, list(range(tableau.m + tableau.n))
        self.count = len(self._leader)

    def _find(self, rod: int) -> int:
        while (above := self._leader[rod]) != rod:
            self._leader[rod] = self._leader[above]
            rod = above
        return rod

    def join(self, cells: Iterable[Cell]) -> list[Cell]:
        """Take the cells that close no loop, and return them."""
        taken = []
        for i, j in cells:
            if self.count == 1:
                break
            row, column = self._find(i), self._find(self._m + j)
            if row != column:
                self._leader[row], self.count = column, self.count - 1
                taken.append((i, j))
        return taken


class GivenPlan:
    """`amounts` are in the user's units, and none is negative. A 0 marks a cell as basic.

    The amounts may be finer than the problem's own, so `tableau` is scaled to make them whole.
    A dummy's cell that was left out takes what its line has over.
    """

    def __init__(self, tableau: Tableau, amounts: Mapping[Cell, Number]) -> None:
        scale = common_denominator([ratio(1, tableau.amount_scale), *amounts.values()], "amounts")
        self._coarse, self._factor = tableau, scale // tableau.amount_scale
        supply, demand = (
            tuple(x * self._factor for x in side) for side in (tableau.supply, tableau.demand)
        )
        self.tableau = replace(tableau, supply=supply, demand=demand, amount_scale=scale)
        self.cells = {cell: scaled(x, scale) for cell, x in sorted(amounts.items())}
        left = self.tableau.amounts_left(self.cells)
        spare = {k: x for k, x in self._open_dummy_cells().items() if left[k] > 0}
        excused = {*spare, tableau.dummy}
        self.excess = {k: -x for k, x in enumerate(left) if x and k not in excused}
        """By rod, how far its sum is over. The dummy is off only if one of these is."""
        self.forbidden = [x for x in self.cells if self.cells[x] and not tableau.costs.allowed[x]]
        self.is_feasible = not (self.excess or self.forbidden)
        self.implied = {cell: left[rod] for rod, cell in spare.items() if self.is_feasible}
        self.cells |= self.implied
        self.shipments = {cell: x for cell, x in sorted(self.cells.items()) if x}
        self.size = tableau.m + tableau.n - 1
        groups = _RodGroups(tableau)
        forest = groups.join(self.shipments)
        self.surplus = sorted(self.shipments.keys() - forest)
        """Each of these cells closes a loop with the other shipments."""
        marked = [x for x in self.cells if not self.cells[x] and tableau.costs.allowed[x]]
        # Zeros in more cells than a basis holds only say that nothing is shipped.
        marked = marked if len(self.shipments) + len(marked) <= self.size else []
        self.own_zeros = groups.join(marked)
        self.misplaced_zeros = [cell for cell in marked if cell not in self.own_zeros]
        self.added_zeros = groups.join(self._cheapest_first() if groups.count > 1 else ())
        tree = (*forest, *self.own_zeros, *self.added_zeros)
        self.tree = {cell: self.shipments.get(cell, 0) for cell in tree}

    def _open_dummy_cells(self) -> dict[int, Cell]:
        m, n = self.tableau.m, self.tableau.n
        if self.tableau.dummy is None:
            return {}
        if self.tableau.has_dummy_column:
            return {i: (i, n - 1) for i in range(m) if (i, n - 1) not in self.cells}
        return {m + j: (m - 1, j) for j in range(n) if (m - 1, j) not in self.cells}

    def _cheapest_first(self) -> Iterable[Cell]:
        costs = self.tableau.costs
        order = np.argsort(costs.units.ravel(), kind="stable")
        order = order[np.argsort(~costs.allowed.ravel()[order], kind="stable")]
        return (divmod(k, self.tableau.n) for k in order.tolist())

    @cached_property
    def _pricing(self) -> BasisCosts:
        return BasisCosts(self.tableau)

    def loop(self, cell: Cell) -> list[Cell]:
        """Return the loop that a surplus cell, or a misplaced 0, closes."""
        return Basis(self._pricing, self.tree).loop(cell)

    def slip(self) -> tuple[Cell, int] | None:
        """Return one cell, with its right amount, that would mend the only two lines at fault."""
        m, rods = self.tableau.m, list(self.excess)
        if self.forbidden or len(rods) != 2 or not rods[0] < m <= rods[1]:
            return None
        cell, (over, other) = (rods[0], rods[1] - m), self.excess.values()
        amount = self.cells.get(cell, 0) - over
        is_mended = over == other and amount >= 0 and self.tableau.costs.allowed[cell]
        return (cell, amount) if is_mended else None

    def improving_loop(
        self, rules: Rules, entering: Entering, report: ProgressCallback = unreported
    ) -> tuple[Sequence[Cell], int]:
        """For a feasible plan that is not optimal, return a loop (+, −, +, −…) and its θ > 0.

        If the plan is basic, this is the first pivot of MODI that moves anything.
        """
        basis = Basis(self._pricing, self.tree)
        if cell := next((x for x in self.surplus if basis.reduced(x).units), None):
            loop = basis.loop(cell)
            loop = loop if basis.reduced(cell).units < 0 else [*loop[1:], cell]
            return loop, min(self.shipments[x] for x in loop[1::2])
        # The plan's own loops change nothing, so their surplus cells may stay as they are.
        start = GivenStart(self.tableau, rules, self.tree, self)
        pivot = ModiRun(start, report, entering, until_move=True).upcoming
        assert pivot, "The plan is optimal."
        return pivot.loop, pivot.theta

    def start(self, rules: Rules, report: ProgressCallback = unreported) -> GivenStart:
        """Make a basis of a feasible plan, shifting round each loop the way that loses nothing."""
        plan = self.tree
        for k, cell in enumerate(self.surplus):
            report("Opening the plan's loops", k / len(self.surplus))
            basis, held = Basis(self._pricing, plan), {**plan, cell: self.shipments[cell]}
            loop = basis.loop(cell)
            sign = 1 if self.change(loop) < 0 else -1
            leaving = min(loop[1::2] if sign > 0 else loop[::2], key=held.__getitem__)
            theta = sign * held[leaving]
            for place, corner in enumerate(loop):
                held[corner] += -theta if place % 2 else theta
            del held[leaving]
            plan = held
        # A basis's amounts are sums and differences of the problem's own.
        whole = {cell: x // self._factor for cell, x in plan.items()}
        return GivenStart(self._coarse, rules, whole, self)

    def change(self, loop: Sequence[Cell]) -> int:
        """Return what one unit round a loop of routes adds to the cost."""
        return sum((-1) ** k * int(self.tableau.costs.units[cell]) for k, cell in enumerate(loop))
