"""Breakpoint-Finder's shipments and inequalities at one node, as functions of the supplies."""

from dataclasses import dataclass
from typing import NamedTuple

from henon_gui.methods.production.finder import BaseCase, Deletion, Event, Region, path_to
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.model.costs import Cell


@dataclass(frozen=True)
class Form:
    """A constant, in the tableau's units, plus a multiple of each source's supply."""

    constant: int
    factors: tuple[int, ...]

    def __sub__(self, other: "Form") -> "Form":
        factors = (a - b for a, b in zip(self.factors, other.factors, strict=True))
        return Form(self.constant - other.constant, tuple(factors))


class Condition(NamedTuple):
    """One member of Q: `slack` is at least 0, or exactly 0."""

    slack: Form
    is_equation: bool = False


class ParametricFlows:
    """`u` and `v` are what each row and sink has left. `conditions` is Q, less its start."""

    def __init__(self, market: ProductionInstance, event: Event | None) -> None:
        rows = range(market.m)
        self.u = {i: Form(0, tuple(int(i == k) for k in rows)) for i in rows}
        self.v = {k: Form(amount, (0,) * market.m) for k, amount in enumerate(market.demand)}
        self.shipments: dict[Cell, Form] = {}
        self.conditions: list[Condition] = []
        node = event.base if isinstance(event, Region) else event
        for deletion in path_to(node.parent if isinstance(node, BaseCase) else node):
            self._delete(deletion)
        self.inherited = len(self.conditions) - isinstance(event, Deletion)
        if isinstance(event, Region):
            self._share(event)

    def _delete(self, deletion: Deletion) -> None:
        ship = self._empty_row if deletion.is_of_row else self._fill_column
        self.conditions.append(Condition(ship(*deletion.cell)))

    def _empty_row(self, i: int, j: int) -> Form:
        self.shipments[i, j] = self.u.pop(i)
        self.v[j] -= self.shipments[i, j]
        return self.v[j]

    def _fill_column(self, i: int, j: int) -> Form:
        self.shipments[i, j] = self.v.pop(j)
        self.u[i] -= self.shipments[i, j]
        return self.u[i]

    def _share(self, region: Region) -> None:
        """This is Theorem 3.2 (ii)."""
        base, place = region.base, region.place
        for sink in base.sinks[:place]:
            self._fill_column(base.rows[0], sink)
        if base.shared:
            self.conditions.append(Condition(self.u[base.rows[0]]))
            self.conditions.append(Condition(self._empty_row(base.rows[0], base.sinks[place])))
        for sink in base.sinks[place:]:
            self._fill_column(base.rows[1], sink)
        # Rows that forbidden routes have cut off must balance. The total implies one of these.
        leftovers = list(self.u.values())[:-1]
        self.conditions += [Condition(form, is_equation=True) for form in leftovers]
