"""Equations 55 and 56: the family whose cycles double with each row."""

from henon_gui.activities.experiments import measuring
from henon_gui.methods.experiments.bounds import worst_case_cycles
from henon_gui.methods.experiments.trials import Sample, count_cycles, count_worst_case
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Plot, Series, Tone
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence, count

FORMULA = "3·2ⁿ⁻¹ − 2"
_LARGEST_AND_TRIALS = {"quick": (11, 10), "full": (17, 100)}


class ExponentialWalk(Walk):
    pseudocode = (
        "for n = 1, 2, 3, …:",
        "    make the n × n problem of equation 56",
        "    lower all rows together, and count the cycles",
        f"    compare with {FORMULA}, and with random problems",
    )

    def __init__(self, effort: str, seed: int, report: ProgressCallback) -> None:
        self.last, trials = _LARGEST_AND_TRIALS[effort]
        sample = Sample(seed, trials)
        self._sizes = range(1, self.last + 1)
        self._results = measuring.measured(
            lambda n, told: (n, count_worst_case(n, told), count_cycles(n, sample, told).mean),
            self._sizes,
            "Size {}",
            report,
        )

    def slide(self, index: int) -> Slide:
        worst = [(n, cycles) for n, cycles, _ in self._results]
        typical = [(n, mean) for n, _, mean in self._results]
        formula = [(n, worst_case_cycles(n)) for n in self._sizes]
        series = [
            measuring.room_for(worst, typical),
            Series(typical[:index], "Random problems", Tone.READY, has_dots=True),
            Series(worst[:index], "Worst case, run here", measuring.OURS),
            measuring.paper_series(formula, f"Hénon's {FORMULA}"),
            measuring.newest(worst[:index]),
        ]
        plot = Plot(series, "Size n", "Cycles (log scale)", is_logarithmic=(False, True))
        texts = [
            [f"{cycles:,}", f"{worst_case_cycles(n):,}", f"{mean:.1f}"]
            for n, cycles, mean in self._results
        ]
        rows, columns = [f"n = {n}" for n in self._sizes], ("Here", "Hénon", "Random")
        table = measuring.results_table(rows, columns, texts, index, [1])
        return Slide(
            self._sentence(index),
            {Panel("plot", "Cycles against size"): plot, measuring.NUMBERS: table},
        )

    def _sentence(self, index: int) -> Sentence:
        if index == 0:
            text = (
                "Hénon built problems, with Fibonacci numbers for amounts, that should take "
                f"{FORMULA} cycles: twice as many with each new row. Each step runs one of them."
            )
            return Sentence("The question", text, 0)
        n, cycles, mean = self._results[index - 1]
        expected = worst_case_cycles(n)
        verdict = "exactly as" if cycles == expected else f"not the {expected:,} that"
        text = (
            f"The machine took {count(cycles, 'cycle')}, {verdict} Hénon's {FORMULA} says. "
            f"Random problems of this size took {mean:.1f} on average."
        )
        return Sentence(f"{n} × {n}", text, 3)
