"""Every dual feasible tree, filed by its signature (Adler and Shamir, section 6)."""

from collections.abc import Iterator, Sequence

import numpy as np

from henon_gui.methods.elimination.trees import Forest, degrees_in
from henon_gui.model.costs import Cell, Costs
from henon_gui.model.progress import ProgressCallback, unreported

Tree = frozenset[Cell]


def dual_feasible_trees(
    costs: Costs, most: int, report: ProgressCallback = unreported
) -> list[Tree] | None:
    """Follow every dual pivot from one such tree. Return None if there are more than `most`."""
    units = {(i, j): int(costs.units[i, j]) for i, j in np.argwhere(costs.allowed).tolist()}
    trees = [_first_tree(costs.shape, units)]
    seen = set(trees)
    for tree in trees:
        report("Listing the dual feasible trees", len(trees) / most)
        trees += (found := [x for x in _pivots(costs.shape, units, tree) if x not in seen])
        seen.update(found)
        if len(trees) > most:
            return None
    return trees


def by_signature(
    trees: Sequence[Tree], m: int, rods: Sequence[int]
) -> dict[tuple[int, ...], list[Tree]]:
    filed: dict[tuple[int, ...], list[Tree]] = {}
    for tree in sorted(trees, key=sorted):
        degrees = degrees_in(tree, m)
        filed.setdefault(tuple(degrees[rod] for rod in rods), []).append(tree)
    return dict(sorted(filed.items()))


def _first_tree(shape: tuple[int, int], units: dict[Cell, int]) -> Tree:
    """Give each rod in turn the highest price that those already priced allow."""
    m, spanning = shape[0], Forest(shape, units)
    tree: set[Cell] = set()
    prices: dict[int, int] = {}
    for rod in spanning.rods:
        ends = (((i, j), m + j if i == rod else i) for i, j in units if rod in (i, m + j))
        offers = [(units[cell] - prices[end], cell) for cell, end in ends if end in prices]
        prices[rod] = min(offers)[0] if offers else 0
        tree.update(cell for _, cell in sorted(offers)[:1])
    return frozenset(tree)


def _pivots(shape: tuple[int, int], units: dict[Cell, int], tree: Tree) -> Iterator[Tree]:
    m, forest = shape[0], Forest(shape, tree)
    prices = [0] * sum(shape)
    for rod in forest.rods:
        if forest.parent[rod] >= 0:
            prices[rod] = units[forest.stem(rod)] - prices[forest.parent[rod]]
    beneath = [1 << rod for rod in range(sum(shape))]
    for rod in reversed(forest.rods):
        if forest.parent[rod] >= 0:
            beneath[forest.parent[rod]] |= beneath[rod]
    gaps = [((i, j), x - prices[i] - prices[m + j]) for (i, j), x in units.items()]
    for rod in (rod for rod in forest.rods if forest.parent[rod] >= 0):
        side, leaving = beneath[rod], forest.stem(rod)
        across = [(x, gap) for x, gap in gaps if (side >> x[0] ^ side >> m + x[1]) & 1]
        # As the leaving route's gap opens, those that cross the cut the other way close.
        closing = {x: gap for x, gap in across if (side >> x[0] ^ side >> leaving[0]) & 1}
        least = min(closing.values(), default=0)
        for cell, gap in across:
            if cell != leaving and gap == (least if cell in closing else 0):
                yield tree - {leaving} | {cell}
