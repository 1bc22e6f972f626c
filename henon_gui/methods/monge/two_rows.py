"""Observation 3.1 of Alon, Cosares, Hochbaum and Shamir: two rows need only be sorted."""

from dataclasses import dataclass

from henon_gui.model.costs import Cell, Costs


@dataclass(frozen=True)
class TwoRows:
    """A Monge `sequence` of the first two rows, or if `is_turned` of a table's only two columns.

    `order` sorts the columns by their `keys`: −1 if only the second route is forbidden, +1 if the
    first is, and otherwise 0 followed by the first cost minus the second.
    """

    is_turned: bool
    keys: list[tuple[int, int]]
    order: list[int]
    sequence: list[Cell]

    @classmethod
    def of(cls, costs: Costs) -> "TwoRows":
        is_turned = costs.shape[1] == 2 < costs.shape[0]
        units, allowed = (x.T if is_turned else x for x in (costs.units, costs.allowed))
        keys = [
            (0, int(units[0, j] - units[1, j]))
            if allowed[:2, j].all()
            else (-1 if allowed[0, j] else 1, 0)
            for j in range(units.shape[1])
        ]
        order = sorted(range(len(keys)), key=keys.__getitem__)
        cells = [(i, j) for i in (0, 1) for j in order if allowed[i, j]]
        return cls(is_turned, keys, order, [(j, i) for i, j in cells] if is_turned else cells)
