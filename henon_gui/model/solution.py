"""The answer to a problem, with the proof that it is right."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeVar

import numpy as np

from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.problem import Problem
from henon_gui.model.tableau import Tableau


@dataclass(frozen=True)
class Bottleneck:
    """Proof that no plan exists: `members` of one `side` need more than they can reach.

    `needed` is the members' total. `reached` lists every row or column that they have a
    route to, and `available` is the total of those.

    >>> import henon_gui
    >>> henon_gui.solve([[1, None], [1, 1]], supply=[3, 1], demand=[2, 2]).bottleneck
    Bottleneck(side='rows', members=[0], reached=[0], needed=3, available=2)
    """

    side: Literal["rows", "columns"]
    members: list[int]
    reached: list[int]
    needed: Number
    available: Number


_Self = TypeVar("_Self", bound="NotebookDisplay")


class NotebookDisplay:
    """Gives a frozen dataclass a look in a notebook, apart from its fields and its `vars`."""

    __slots__ = ("_html",)

    def shown_by(self: _Self, write: Callable[[_Self], str]) -> _Self:
        object.__setattr__(self, "_html", write)
        return self

    def _repr_html_(self) -> str | None:
        html: Callable[[Any], str] | str | None = getattr(self, "_html", None)
        return html(self) if callable(html) else html

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the finished HTML, rather than the whole problem behind it."""
        return {**vars(self), "_html": self._repr_html_()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)


@dataclass(frozen=True)
class Solution(NotebookDisplay):
    """What `solve` found. Numbers are `int` or `Fraction`, and dummies are left out.

    An "optimal" one has a `value`, a `plan` and the prices `u` and `v` that prove it.
    A "feasible" one, from a starting rule, has only the first two.
    An "infeasible" one has a `bottleneck`, and a "stopped" one has a `reason`.
    A network adds `flows`, one for each arc, and production adds the `supply` of each source.
    It also names the `method` that chose those. An irrational `value` is not `is_exact`.
    `read` says in one line which problem was answered, and `doubts` give any reason to fear
    that its file meant another.

    >>> import henon_gui
    >>> solution = henon_gui.solve([[0.1, 0.5], [0.4, 0.2]])
    >>> solution.value, sum(solution.u) + sum(solution.v)
    (Fraction(3, 10), Fraction(3, 10))
    """

    status: Literal["optimal", "feasible", "infeasible", "stopped"]
    value: Number | None = None
    plan: list[list[Number]] | None = None
    u: list[Number] | None = None
    v: list[Number] | None = None
    bottleneck: Bottleneck | None = None
    reason: str | None = None
    cycles: int = 0
    notes: tuple[str, ...] = ()
    flows: list[Number] | None = None
    supply: list[Number] | None = None
    method: str | None = None
    is_exact: bool = True
    read: str = field(default="", compare=False)
    doubts: tuple[str, ...] = field(default=(), compare=False)


def feasible(tableau: Tableau, shipments: Mapping[Cell, int]) -> Solution:
    """State a plan in the user's terms."""
    m, n = tableau.problem.matrix.shape
    # Making a list may start the garbage collector, so all are made before any is long.
    plan: list[list[Number]] = [[0] for _ in range(m)]
    for line in plan:
        line *= n
    for (i, j), units in shipments.items():
        if i < m and j < n:
            plan[i][j] = tableau.amount(units)
    return Solution("feasible", tableau.value(shipments), plan)


def optimum(tableau: Tableau, shipments: Mapping[Cell, int], prices: Sequence[Number]) -> Solution:
    """State a plan, and one price for each rod, in the user's terms."""
    (m, n), solution = tableau.problem.matrix.shape, feasible(tableau, shipments)
    u, v = list(prices[:m]), list(prices[tableau.m : tableau.m + n])
    if solution.value != dual_value(tableau.problem, u, v):
        raise AssertionError("The plan's total differs from its prices' total.")
    return replace(solution, status="optimal", u=u, v=v)


def dual_value(problem: Problem, u: Sequence[Number], v: Sequence[Number]) -> Number:
    """Return Σ supply·u + Σ demand·v."""
    pairs = zip((*problem.supply, *problem.demand), (*u, *v), strict=True)
    return ratio(sum(amount * price for amount, price in pairs))


def bottleneck(tableau: Tableau, falling: Collection[int]) -> Bottleneck:
    """State why rods that nothing can hold up make the problem infeasible."""
    problem = tableau.problem
    routes, own, other = problem.matrix.allowed, problem.supply, problem.demand
    side: Literal["rows", "columns"] = "rows"
    members = [i for i in range(len(own)) if i in falling]
    if tableau.has_dummy_column:
        # Rows may keep a surplus, so the proof lies with the columns left behind.
        side, routes, own, other = "columns", routes.T, other, own
        members = [j for j in range(len(own)) if tableau.m + j not in falling]
    members = [k for k in members if own[k] > 0]
    reached: list[int] = np.flatnonzero(routes[members].any(axis=0)).tolist()
    needed, available = sum(own[k] for k in members), sum(other[k] for k in reached)
    return Bottleneck(side, members, reached, ratio(needed), ratio(available))
