"""Breakpoint-Finder (section 3.3): greedy along a Monge sequence, with the supplies unknown."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from henon_gui.methods.monge import MongeRun
from henon_gui.methods.production.instance import Assignment, ProductionInstance
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback


@dataclass(frozen=True, eq=False)
class Deletion:
    """A node of the tree: `cell` ships all that its row has left, or else all its column needs.

    It `is_forced` when the other deletion would strand a row or a column.
    """

    parent: "Deletion | None"
    cell: Cell
    is_of_row: bool
    is_forced: bool


@dataclass(frozen=True, eq=False)
class BaseCase:
    """At most two `rows` are left. `sinks` are sorted by the first's cost less the second's.

    `shared` gives the places in that order of the sinks that both rows reach.
    """

    parent: Deletion | None
    rows: tuple[int, ...]
    sinks: tuple[int, ...]
    shared: range


@dataclass(frozen=True, eq=False)
class Region:
    """Supplies for which the first row serves the sinks before `place`, the second those after.

    The two share the sink at `place`, if that is among the shared ones.
    """

    base: BaseCase
    place: int


Event = Deletion | BaseCase | Region


def monge_order(market: ProductionInstance, report: ProgressCallback) -> list[Cell] | None:
    """Return a Monge sequence, or None. Two rows go straight to the base case, in any order."""
    if len(market.sources) <= 2:
        return [(i, k) for k, costs in enumerate(market.offers()) for i in costs]
    run = MongeRun(market.costs, report)
    return run.sequence if run.complete else None


def breakpoint_finder(market: ProductionInstance, sequence: Sequence[Cell]) -> Iterator[Event]:
    offers = market.offers()
    pending: list[tuple[Deletion | None, Sequence[Cell]]] = [(None, sequence)]
    while pending:
        node, cells = pending.pop()
        if node:
            yield node
        if len({i for i, _ in cells}) <= 2:
            base = _base_case(node, cells, offers)
            yield base
            yield from (Region(base, place) for place in base.shared or [base.shared.start])
            continue
        i, j = top = cells[0]
        without_row = [cell for cell in cells if cell[0] != i]
        without_column = [cell for cell in cells if cell[1] != j]
        may_delete_row = any(cell[1] == j for cell in without_row)
        may_delete_column = any(cell[0] == i for cell in without_column) or not may_delete_row
        if may_delete_column:
            pending.append((Deletion(node, top, False, not may_delete_row), without_column))
        if may_delete_row:
            pending.append((Deletion(node, top, True, not may_delete_column), without_row))


def _base_case(
    parent: Deletion | None, cells: Sequence[Cell], offers: Sequence[dict[int, int]]
) -> BaseCase:
    rows = sorted({i for i, _ in cells})
    first, second = ({j for i, j in cells if i in rows[k : k + 1]} for k in (0, 1))
    both = sorted(first & second, key=lambda j: (offers[j][rows[0]] - offers[j][rows[1]], j))
    sinks = (*sorted(first - second), *both, *sorted(second - first))
    return BaseCase(parent, tuple(rows), sinks, range(len(first - second), len(first)))


def path_to(node: Deletion | None) -> list[Deletion]:
    path = []
    while node:
        path.append(node)
        node = node.parent
    return path[::-1]


def corners(region: Region, n: int) -> Iterator[Assignment]:
    """Return the points that solve m − 1 equations of Q and satisfy all the rest of Q.

    Q says just that no shipment is negative, and the region's routes hold no cycle. So its
    corners are the ways to give each sink wholly to one of the sources that it has here.
    """
    base, place = region.base, region.place
    sellers: list[tuple[int, ...]] = [()] * n
    for k, sink in enumerate(base.sinks):
        sellers[sink] = base.rows[:1] if k < place else base.rows[1:]
    if base.shared:
        sellers[base.sinks[place]] = base.rows
    for node in path_to(base.parent):
        sellers[node.cell[1]] += (node.cell[0],)
    return product(*sellers)


def found_assignments(market: ProductionInstance, sequence: Sequence[Cell]) -> Iterator[Assignment]:
    for event in breakpoint_finder(market, sequence):
        if isinstance(event, Region):
            yield from corners(event, market.n)
