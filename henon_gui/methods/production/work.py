"""Breakpoint-Finder's work, counted as it runs, and the bound of Theorem 3.5."""

from itertools import product
from typing import NamedTuple

from henon_gui.methods.production.finder import Region, breakpoint_finder, corners, path_to
from henon_gui.methods.production.instance import Assignment, ProductionInstance
from henon_gui.model.building import build_problem


class FinderWork(NamedTuple):
    """An operation is a cell looked at in a case, or a sink placed in a region or a corner."""

    sinks: int
    operations: int
    breakpoints: int
    bound: int
    """n^(2m−2), without the theorem's unknown constant."""


def measured_work(m: int, n: int) -> FinderWork:
    """Run on the costs (i − j)², for which reading order is a Monge sequence."""
    costs = [[(i - j) ** 2 for j in range(n)] for i in range(m)]
    market = ProductionInstance.of(build_problem(costs, [0] * m))
    operations, found = 0, set[Assignment]()
    for event in breakpoint_finder(market, list(product(range(m), range(n)))):
        if isinstance(event, Region):
            listed = list(corners(event, n))
            found.update(listed)
            operations += n * (1 + len(listed))
        else:
            path = path_to(event.parent)
            emptied = sum(node.is_of_row for node in path)
            operations += (m - emptied) * (n - len(path) + emptied)
    return FinderWork(n, operations, len(found), n ** (2 * m - 2))
