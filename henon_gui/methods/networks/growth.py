"""How the work for a Monge supersequence grows, counted on rivers of towns."""

import math
import random
from itertools import pairwise
from typing import NamedTuple

from henon_gui.methods.monge.comparisons import sorting_comparisons
from henon_gui.methods.networks.paths import Paths
from henon_gui.model.network import Network, build_network
from henon_gui.model.progress import ProgressCallback, unreported


class SupersequenceWork(NamedTuple):
    """Comparisons of costs: one for every two pairs of four distinct nodes, or those of sorting."""

    nodes: int
    by_fours: int
    by_sorting: int

    @property
    def bound(self) -> int:
        """Corollary 4.6's e′N log N, where e′ is about N² since a path joins every pair."""
        return round(self.nodes**3 * math.log2(self.nodes))


def river(size: int) -> Network:
    """Return towns along a line, with arcs both ways. Their numbers say nothing of their places."""
    dice, names = random.Random(size), list(map(str, range(size)))
    ends = (x for a, b in pairwise(dice.sample(names, size)) for x in ((a, b), (b, a)))
    return build_network(dict.fromkeys(names, 0), [(*x, dice.randint(1, 99)) for x in ends])


def count_work(size: int, report: ProgressCallback = unreported) -> SupersequenceWork:
    lengths = Paths(river(size), range(size), report).table()
    by_fours = math.comb(size, 2) * math.comb(size - 2, 2)
    return SupersequenceWork(size, by_fours, sorting_comparisons(lengths, report))
