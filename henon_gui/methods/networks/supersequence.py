"""An order of all pairs of nodes in which greedy is optimal, whichever nodes have the amounts."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from henon_gui.methods.networks.paths import Pair, Paths
from henon_gui.model.costs import Costs, Mask
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback, unreported


class Supersequence:
    """Places any pair that may go next, until none may. `paths` must start from every node.

    `free_from` gives each pair that is ever free to go the number of pairs placed by then.
    """

    def __init__(self, paths: Paths, report: ProgressCallback = unreported) -> None:
        n = len(paths.network.nodes)
        lengths = Costs.of_numbers(
            [[None if i == j else paths.distance(i, j) for j in range(n)] for i in range(n)]
        )
        self.pairs: Mask = lengths.allowed
        self._conflicts = conflicts = _conflicts(lengths, report)
        self.sequence: list[Pair] = []
        self.free_from: dict[Pair, int] = {}
        waiting, counts = self.pairs.copy(), conflicts.sum(axis=(2, 3))
        fresh, self._places = waiting.copy(), np.full((n, n), np.inf)
        while (free := waiting & (counts == 0)).any():
            report("Building the supersequence", len(self.sequence) / n**2)
            for i, j in np.argwhere(free & fresh).tolist():
                self.free_from[i, j], fresh[i, j] = len(self.sequence), False
            i, j = divmod(int(free.argmax()), n)
            self.sequence.append((i, j))
            waiting[i, j], self._places[i, j] = False, len(self.sequence)
            counts[i, :] -= (conflicts[i, :, :, j] & waiting.T).sum(axis=1)
            counts[:, j] -= (conflicts[:, j, i, :] & waiting).sum(axis=1)
        self.stuck: list[Pair] = [(i, j) for i, j in np.argwhere(waiting).tolist()]

    def blockers(self, pair: Pair, placed: int) -> list[Pair]:
        """Return each (k, l) such that (i, l) and (k, j) still wait, and hold (i, j) back."""
        (i, j), waiting = pair, self.pairs & (self._places > placed)
        found = np.argwhere(self._conflicts[pair] & np.outer(waiting[:, j], waiting[i]))
        return [(tail, head) for tail, head in found.tolist()]


def _conflicts(lengths: Costs, report: ProgressCallback) -> Mask:
    """Entry (i, j, k, l) says that i → l with k → j beats i → j with k → l."""
    d, exists, n = lengths.units, lengths.allowed, lengths.shape[0]
    conflicts, is_distinct = np.zeros((n,) * 4, dtype=bool), ~np.eye(n, dtype=bool)
    for i, j in np.argwhere(exists).tolist():
        report("Comparing pairs of paths", i / n)
        is_beaten = ~exists | (d[i, j] + d > d[i] + d[:, j, None])
        conflicts[i, j] = is_beaten & np.outer(exists[:, j], exists[i]) & is_distinct
        conflicts[i, j, i, :] = conflicts[i, j, :, j] = False
    return conflicts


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
