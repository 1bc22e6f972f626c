"""An order of all pairs of nodes in which greedy is optimal, whichever nodes have the amounts."""

from collections.abc import Iterable
from dataclasses import dataclass
from heapq import heappop, heappush

import numpy as np

from henon_gui.methods.monge.precedence import PrecedenceVectors
from henon_gui.methods.networks.paths import Pair, Paths
from henon_gui.model.costs import Integers, Mask
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback, unreported


class Supersequence:
    """Corollary 4.6, in O(e′N log N) for e′ pairs. `paths` must start from every node.

    It is the fast Monge construction on the table of cheapest paths, with each (i, i) at cost 0
    and placed beforehand. By the triangle inequality (i, i) may always go first, and blocks nothing
    as a far corner, so what is left is the condition on four distinct nodes.

    The first free pair in reading order goes next. `place` counts from 1, and `free_from` is the
    number of pairs placed when one became free. Both are past the end if that never happens.
    """

    def __init__(self, paths: Paths, report: ProgressCallback = unreported) -> None:
        n = len(paths.network.nodes)
        self.lengths = paths.table()
        self.pairs: Mask = self.lengths.allowed & ~np.eye(n, dtype=bool)
        self.place: Integers = np.full((n, n), n * n)
        self.free_from: Integers = np.full((n, n), n * n)
        self.sequence: list[Pair] = []
        vectors, total = PrecedenceVectors(self.lengths, report), int(self.pairs.sum())
        for node in range(n):
            vectors.place((node, node))
        free = sorted(vectors.free_cells())
        for pair in free:
            self.free_from[pair] = 0
        while free:
            report("Building the supersequence", len(self.sequence) / total)
            self.sequence.append(pair := heappop(free))
            self.place[pair] = len(self.sequence)
            for freed in vectors.place(pair):
                self.free_from[freed] = len(self.sequence)
                heappush(free, freed)
        stuck = np.argwhere(self.pairs & (self.place == n * n))
        self.stuck: list[Pair] = [(i, j) for i, j in stuck.tolist()]

    def blockers(self, pair: Pair, placed: int) -> list[Pair]:
        """Return each (k, l) such that (i, l) and (k, j) still wait, and hold (i, j) back."""
        corners, margins = self._trades(pair, placed)
        found = np.argwhere(corners & (~self.lengths.allowed | (margins < 0)))
        return [(tail, head) for tail, head in found.tolist()]

    def closest_trade(self, pair: Pair, placed: int) -> Pair | None:
        """Return the (k, l) that comes nearest to holding a free pair back, if any competes."""
        corners, margins = self._trades(pair, placed)
        if not corners.any():
            return None
        tail, head = np.argwhere(corners)[margins[corners].argmin()].tolist()
        return tail, head

    def _trades(self, pair: Pair, placed: int) -> tuple[Mask, Integers]:
        """Give each (k, l) that competes, and what i → l with k → j adds to i → j with k → l."""
        (i, j), d, waiting = pair, self.lengths.units, self.pairs & (self.place > placed)
        corners = np.outer(waiting[:, j], waiting[i])
        corners[i, :] = corners[:, j] = False
        np.fill_diagonal(corners, False)
        return corners, d[i] + d[:, j, None] - d[i, j] - d


@dataclass(frozen=True)
class Sending:
    """`place` counts from 1 in the order; `supply` and `demand` are what was left."""

    pair: Pair
    place: int
    supply: Number
    demand: Number

    @property
    def amount(self) -> Number:
        return min(self.supply, self.demand)


def greedy(amounts: Iterable[Number], order: Iterable[Pair]) -> list[Sending]:
    left, sent = list(amounts), []
    for place, (i, j) in enumerate(order, start=1):
        if left[i] > 0 > left[j]:
            sent.append(Sending((i, j), place, left[i], -left[j]))
            left[i], left[j] = ratio(left[i] - sent[-1].amount), ratio(left[j] + sent[-1].amount)
    return sent
