"""A feasibility sequence from a reverse doubly lexical order, or the cycle that rules one out."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from henon_gui.model.costs import Cell, Integers, Mask
from henon_gui.model.progress import ProgressCallback, unreported


@dataclass(frozen=True, eq=False)
class Settling:
    """`row` takes the lowest free place, after which the columns stand as in `columns`."""

    row: int
    columns: Integers


@dataclass(frozen=True, eq=False)
class FeasibilityOrder:
    """`gamma` holds a Γ's corner and its forbidden cell. It and `cycle` are empty if `complete`."""

    allowed: Mask
    steps: list[Settling]
    rows: list[int]
    columns: list[int]
    gamma: list[Cell]
    cycle: list[Cell]

    @property
    def complete(self) -> bool:
        return not self.cycle

    @cached_property
    def sequence(self) -> list[Cell]:
        if not self.complete:
            return []
        # As objects, the column numbers are shared by all rows, which saves much memory.
        columns, ordered = np.array(self.columns, dtype=object), self.allowed[:, self.columns]
        return [(i, j) for i in self.rows for j in columns[ordered[i]]]


def feasibility_order(allowed: Mask, report: ProgressCallback = unreported) -> FeasibilityOrder:
    steps = list(_settle_rows(allowed, report))
    rows, columns = [step.row for step in reversed(steps)], steps[-1].columns.tolist()
    ordered = allowed[np.ix_(rows, columns)]
    gamma = find_gamma(ordered)
    cycle = _chordless_cycle(ordered, gamma) if gamma else []
    gamma, cycle = ([(rows[i], columns[j]) for i, j in cells] for cells in (gamma, cycle))
    return FeasibilityOrder(allowed, steps, rows, columns, gamma, cycle)


def is_feasibility_sequence(allowed: Mask, order: Iterable[Cell]) -> bool:
    """Test the Z property: if (i, j) precedes (i, s) and (r, j), then (r, s) is a route."""
    if allowed.all():
        return True
    waiting = allowed.copy()
    for i, j in order:
        if not allowed[waiting[:, j]][:, waiting[i]].all():
            return False
        waiting[i, j] = False
    return True


def _settle_rows(allowed: Mask, report: ProgressCallback) -> Iterator[Settling]:
    """Take the greatest row each time, and split the blocks of tied columns by its routes.

    Columns are held from right to left. A row's key counts its routes in each block, at the
    block's first place, so the greatest row is the one with the greatest key.
    """
    m, n = allowed.shape
    by_column = np.ascontiguousarray(allowed.T)
    columns, starts = np.arange(n, dtype=np.int32)[::-1].copy(), np.zeros(n, dtype=bool)
    keys = np.zeros((m, n + 1), dtype=">u2")
    # Big-endian counts compare as bytes do. Rows are held last first, so that ties stay in order.
    waits, counts, as_bytes = keys[::-1, 0], keys[::-1, 1:], keys.view(f"S{2 * n + 2}")
    starts[0], waits[:], counts[:, 0] = True, 1, allowed.sum(axis=1)
    for done in range(m):
        report("Ordering rows and columns", done / m)
        row = m - 1 - int(as_bytes.argmax())
        waits[row] = 0
        firsts = np.flatnonzero(starts)
        sizes, ones = np.diff(firsts, append=n), counts[row, firsts]
        for k in np.flatnonzero((ones > 0) & (ones < sizes)):
            first, block = firsts[k], columns[firsts[k] : firsts[k] + sizes[k]]
            reached, rest = block[allowed[row, block]], block[~allowed[row, block]]
            block[:] = np.concatenate([reached, rest])
            if len(reached) < len(rest):
                inside = by_column[reached].sum(axis=0)
            else:
                inside = counts[:, first] - by_column[rest].sum(axis=0)
            counts[:, first + len(reached)] = counts[:, first] - inside
            counts[:, first], starts[first + len(reached)] = inside, True
        yield Settling(row, columns[::-1].copy())


def find_gamma(ordered: Mask) -> list[Cell]:
    """If there is a Γ, there is one between a route and the next to its right and below it."""
    below = np.full(ordered.shape[1], -1)
    for i in reversed(range(len(ordered))):
        routes = np.flatnonzero(ordered[i])
        lower = below[routes[:-1]]
        for k in np.flatnonzero((lower >= 0) & ~ordered[lower, routes[1:]])[:1]:
            return [(i, int(routes[k])), (int(lower[k]), int(routes[k + 1]))]
        below[routes] = i
    return []


def _chordless_cycle(ordered: Mask, gamma: list[Cell]) -> list[Cell]:
    """Extend both arms of a Γ, each to where the last two lines last differ, until they meet."""
    rows, columns = [i for i, _ in gamma], [j for _, j in gamma]
    while not ordered[rows[-1], columns[-1]]:
        column = np.flatnonzero(ordered[rows[-2]] != ordered[rows[-1]])[-1]
        rows.append(int(np.flatnonzero(ordered[:, columns[-2]] != ordered[:, columns[-1]])[-1]))
        columns.append(int(column))
    arms: tuple[list[Cell], list[Cell]] = [], []
    for k in range(len(rows) - 1):
        arms[k % 2].append((rows[k], columns[k + 1]))
        arms[1 - k % 2].append((rows[k + 1], columns[k]))
    return [gamma[0], *arms[0], (rows[-1], columns[-1]), *reversed(arms[1])]
