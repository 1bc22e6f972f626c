"""Whether a signature is valid on any graph, by matroid intersection (Adler and Shamir, section 6).

One matroid holds the sets of routes without a cycle, the other those within the signature.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from henon_gui.methods.elimination.trees import Forest
from henon_gui.model.costs import Cell, Mask
from henon_gui.model.progress import ProgressCallback, unreported

Signature = Mapping[int, int]
"""For every rod of one side, its number of routes in the tree."""


@dataclass(frozen=True)
class Exchange:
    """`rod` gains a route. Every other rod that loses one gains one too."""

    rod: int
    added: list[Cell]
    dropped: list[Cell]


@dataclass(frozen=True)
class Overdraft:
    """`rods` ask for `asked` routes, and no more than `most` of theirs are free of cycles."""

    rods: list[int]
    asked: int
    most: int


@dataclass(frozen=True)
class Miscount:
    """The `rods` of one component ask for `asked` routes, but its spanning trees have `needed`."""

    rods: list[int]
    asked: int
    needed: int


def miscount(spanning: Forest, signature: Signature) -> Miscount | None:
    components: dict[int, list[int]] = {}
    for rod, root in enumerate(spanning.root):
        components.setdefault(root, []).append(rod)
    for component in components.values():
        rods = [rod for rod in component if rod in signature]
        if (asked := sum(signature[rod] for rod in rods)) != len(component) - 1:
            return Miscount(rods, asked, len(component) - 1)
    return None


def intersect(
    allowed: Mask, signature: Signature, report: ProgressCallback = unreported
) -> tuple[list[Exchange], Overdraft | None]:
    """Grow a forest by one route a step, until it has the signature or provably cannot."""
    m, n = allowed.shape
    routes: dict[int, list[Cell]] = {rod: [] for rod in signature}
    for i, j in np.argwhere(allowed).tolist():
        routes[i if i in signature else m + j].append((i, j))
    tree: set[Cell] = set()
    steps: list[Exchange] = []
    for rod, quota in signature.items():
        for _ in range(quota):
            report("Intersecting matroids", len(steps) / (m + n))
            found = _shortest_exchange(Forest((m, n), sorted(tree)), tree, routes, rod)
            if not isinstance(found, Exchange):
                most = sum(cell in tree for member in found for cell in routes[member])
                return steps, Overdraft(found, sum(signature[x] for x in found), most)
            tree = tree.difference(found.dropped).union(found.added)
            steps.append(found)
    return steps, None


def _shortest_exchange(
    forest: Forest, tree: set[Cell], routes: Mapping[int, list[Cell]], start: int
) -> Exchange | list[int]:
    """Search breadth first. With no exchange, return the rods reached: the tree spans theirs."""
    m, queue = forest.m, [start]
    chains = {start: Exchange(start, [], [])}
    for rod in queue:
        chain, spare = chains[rod], [cell for cell in routes[rod] if cell not in tree]
        for i, j in spare:
            if forest.root[i] != forest.root[m + j]:
                return Exchange(start, [*chain.added, (i, j)], chain.dropped)
        for i, j in spare:
            for r, s in forest.path(i, m + j):
                if (owner := r if r in routes else m + s) not in chains:
                    chains[owner] = Exchange(
                        start, [*chain.added, (i, j)], [*chain.dropped, (r, s)]
                    )
                    queue.append(owner)
    return sorted(queue)
