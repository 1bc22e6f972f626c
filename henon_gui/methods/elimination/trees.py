"""Forests of routes, and the prices that they fix."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from henon_gui.model.costs import Cell, Integers
from henon_gui.model.numbers import Number
from henon_gui.model.tableau import Tableau


class Forest:
    """Routes without a cycle, hung from roots. `rods` lists parents before their children."""

    def __init__(self, shape: tuple[int, int], cells: Iterable[Cell], first: int = 0) -> None:
        self.m, size = shape[0], sum(shape)
        neighbours: list[list[int]] = [[] for _ in range(size)]
        for i, j in cells:
            neighbours[i].append(self.m + j)
            neighbours[self.m + j].append(i)
        self.root, self.parent, self.depth = [-1] * size, [-1] * size, [0] * size
        self.rods: list[int] = []
        for root in (first, *range(size)):
            if self.root[root] < 0:
                self.root[root], tree = root, [root]
                for rod in tree:
                    for child in neighbours[rod]:
                        if self.root[child] < 0:
                            self.root[child], self.parent[child] = root, rod
                            self.depth[child] = self.depth[rod] + 1
                            tree.append(child)
                self.rods += tree

    def stem(self, rod: int) -> Cell:
        """Return the route from a rod to its parent."""
        parent = self.parent[rod]
        return min(rod, parent), max(rod, parent) - self.m

    def path(self, first: int, second: int) -> Iterator[Cell]:
        while first != second:
            if self.depth[first] < self.depth[second]:
                first, second = second, first
            yield self.stem(first)
            first = self.parent[first]

    def ordered_path(self, first: int, second: int) -> list[Cell]:
        routes, rising = set(self.path(first, second)), []
        for rod in (first, second):
            rising.append(side := list[Cell]())
            while self.parent[rod] >= 0 and self.stem(rod) in routes:
                side.append(self.stem(rod))
                rod = self.parent[rod]
        return rising[0] + rising[1][::-1]


def joining_routes(shape: tuple[int, int], cells: list[Cell], order: Iterable[Cell]) -> list[Cell]:
    """Return the earliest routes that make a forest span every component."""
    piece, joins = Forest(shape, cells).root, []
    for i, j in order:
        if (old := piece[i]) != (new := piece[shape[0] + j]):
            joins.append((i, j))
            piece = [new if x == old else x for x in piece]
    return joins


def degrees_in(cells: Iterable[Cell], m: int) -> Counter[int]:
    return Counter(rod for i, j in cells for rod in (i, m + j))


@dataclass(frozen=True, eq=False)
class Pricing:
    """u + v equals the cost on a tree. `violated` lists the routes that beat it, worst first."""

    prices: list[Number]
    roots: list[int]
    violated: list[Cell]
    value: Number

    @classmethod
    def of(cls, tableau: Tableau, tree: list[Cell], anchors: Sequence[Number] = ()) -> "Pricing":
        """Each component's root takes its price from `anchors`, or 0. A dummy is a root."""
        costs, m = tableau.costs, tableau.m
        forest = Forest(costs.shape, tree, tableau.dummy or 0)
        units: Integers = np.zeros(m + tableau.n, dtype=object)
        for rod in forest.rods:
            if forest.parent[rod] >= 0:
                units[rod] = int(costs.units[forest.stem(rod)]) - units[forest.parent[rod]]
            elif anchors:
                units[rod] = int(anchors[rod] * costs.scale * tableau.sign)
        slack = costs.units.astype(object) - units[:m, None] - units[m:]
        violated = [(i, j) for i, j in np.argwhere(costs.allowed & (slack < 0)).tolist()]
        total = sum(tableau.weight(rod) * price for rod, price in enumerate(units))
        return cls(
            [tableau.price(price) for price in units],
            list(dict.fromkeys(forest.root[rod] for rod in forest.rods)),
            sorted(violated, key=lambda cell: slack[cell]),
            tableau.work(tableau.sign * total),
        )
