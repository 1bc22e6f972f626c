"""Table 4: the cycles that random problems take."""

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.wording import (
    CYCLE,
    LEARNED,
    QUESTION,
    size,
)
from henon_gui.methods.experiments import published
from henon_gui.methods.experiments.trials import Sample, count_cycles
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Paragraph, Plot, Prose, Series
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence

_TRIALS = {"quick": 10, "full": 100}


class CyclesWalk(Walk):
    pseudocode = (
        "for each size n of Table 4:",
        "    draw random n × n problems with few ties",
        "    lower all rows together, and count the cycles",
        "    take the mean, and the spread about it",
    )

    def __init__(self, effort: str, seed: int, report: ProgressCallback) -> None:
        sample = self._sample = Sample(seed, _TRIALS[effort])
        self._sizes = list(published.CYCLES)
        spreads = measuring.measured(
            lambda n, told: count_cycles(n, sample, told), self._sizes, "Size {}", report
        )
        self._results = list(zip(self._sizes, spreads, strict=True))
        self.last = len(spreads)

    def slide(self, index: int) -> Slide:
        texts = [
            [f"{x.mean:.1f} ± {x.dispersion:.1f}", "{} ± {}".format(*published.CYCLES[n])]
            for n, x in self._results
        ]
        table = measuring.results_table(
            [*map(size, self._sizes)], ("Here", "Hénon"), texts, index, [1]
        )
        spread = Paragraph(
            f"is how far the {self._sample.trials} counts of one size typically lie from their "
            "mean. The costs have few ties, and all rows are lowered together.",
            "The spread",
        )
        figures: dict[Panel, Figure] = {
            Panel("plot", "Cycles against size"): self._plot(index),
            Panel("numbers", f"Cycles: mean ± spread, seed {self._sample.seed}"): table,
            measuring.METHOD: Prose([CYCLE, spread]),
        }
        return Slide(self._sentence(index), figures, layouts=[measuring.PLOT_AND_NUMBERS])

    def _plot(self, index: int) -> Plot:
        means = [(n, x.mean) for n, x in self._results]
        bars = [[(n, x.mean + k * x.dispersion) for k in (-1, 1)] for n, x in self._results]
        paper = [(n, mean) for n, (mean, _) in published.CYCLES.items()]
        series = [
            measuring.room_for([(0, 0)], *bars),
            *(Series(bar, tone=measuring.OURS) for bar in bars[:index]),
            *measuring.growing(means, index, "Here, with its spread", measuring.OURS),
            measuring.paper_series(paper, "Hénon's Table 4"),
            measuring.newest(means[:index]),
        ]
        return measuring.plot(series, "Size n", "Cycles")

    def _sentence(self, index: int) -> Sentence:
        trials = self._sample.trials
        if index == 0:
            text = (
                "How many cycles does the machine need for a typical problem of n rows and n "
                f"columns? Each step solves {trials} random ones, beside Hénon's counts of 1992."
            )
            return Sentence(QUESTION, text, 0)
        n, found = self._results[index - 1]
        if index == self.last:
            least, first = self._results[0]
            text = (
                f"Cycles grow gently: from {first.mean / least:.1f} for each row at {size(least)} "
                f"to {found.mean / n:.1f} at {size(n)}, which took {found.mean:.0f}. The mean "
                f"is within Hénon's spread at {self._agreements()} of {self.last} sizes."
            )
            return Sentence(LEARNED, text, 3)
        mean, spread = published.CYCLES[n]
        where = "within" if abs(found.mean - mean) <= spread else "outside"
        text = (
            f"The {trials} problems took from {found.least} to {found.most} cycles. Their mean, "
            f"{found.mean:.1f}, is {found.mean / n:.1f} for each row, and lies {where} "
            f"Hénon's {mean} ± {spread}."
        )
        return Sentence(size(n), text, 3)

    def _agreements(self) -> int:
        pairs = zip(self._results, published.CYCLES.values(), strict=True)
        return sum(abs(found.mean - mean) <= spread for (_, found), (mean, spread) in pairs)
