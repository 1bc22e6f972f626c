"""Counts the comparisons that a Monge supersequence takes, as a river's towns double."""

from henon_gui.activities.experiments import measuring
from henon_gui.methods.networks.growth import count_work
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Plot, Series, Tone
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence

PLOT = Panel("plot", "Comparisons against nodes")
_SIZES = (8, 16, 32, 64, 128)
_FOURS, _SORTING, _BOUND = "Every four", "Sorting", "N³ log₂ N"


class SupersequenceGrowthWalk(Walk):
    pseudocode = (
        "for N = 8, 16, …: take a river of N towns",
        "    count the tests of every four nodes",
        "    count the comparisons of a merge sort, for each i, k,",
        "        of all nodes j by d(i, j) − d(k, j)",
    )
    last = len(_SIZES) + 1

    def __init__(self, report: ProgressCallback) -> None:
        self._works = measuring.measured(count_work, _SIZES, "{} nodes", report)

    def slide(self, index: int) -> Slide:
        fours = [(x.nodes, x.by_fours) for x in self._works]
        sorting = [(x.nodes, x.by_sorting) for x in self._works]
        series = [
            measuring.room_for(fours, sorting),
            Series(fours[:index], "Testing every four nodes", Tone.MOVING, has_dots=True),
            Series(sorting[:index], "Sorting (Corollary 4.6)", measuring.OURS, has_dots=True),
            measuring.paper_series(
                [(x.nodes, x.bound) for x in self._works], f"The bound, {_BOUND}"
            ),
        ]
        plot = Plot(series, "Nodes N", "Comparisons (log scale)", is_logarithmic=(True, True))
        texts = [[f"{k:,}" for k in (x.by_fours, x.by_sorting, x.bound)] for x in self._works]
        rows = [f"N={size}" for size in _SIZES]
        table = measuring.results_table(rows, (_FOURS, _SORTING, _BOUND), texts, index, [2])
        return Slide(self._sentence(index), {PLOT: plot, measuring.NUMBERS: table})

    def _sentence(self, index: int) -> Sentence:
        if index == 0:
            text = (
                "How much work is a Monge supersequence? One could test every four nodes for a "
                "better trade, or sort differences of costs once. Count both, on rivers of N towns."
            )
            return Sentence("Start", text, 0)
        if index < self.last:
            work = self._works[index - 1]
            text = (
                f"With {work.nodes} towns, testing every four takes {work.by_fours:,} "
                f"comparisons, and sorting takes {work.by_sorting:,}."
            )
            return Sentence("Count", text, 2)
        before, work = self._works[-2:]
        text = (
            f"The last doubling multiplied the tests by {work.by_fours / before.by_fours:.1f}, "
            f"and the sorting by only {work.by_sorting / before.by_sorting:.1f}. After sorting, "
            f"no cost is compared again, so the count stays under {_BOUND}."
        )
        return Sentence("Growth", text, 2)
