"""Equations 55 and 56: the family whose cycles double with each row."""

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.wording import (
    CYCLE,
    LEARNED,
    QUESTION,
    size,
)
from henon_gui.methods.experiments.bounds import worst_case_cycles
from henon_gui.methods.experiments.trials import Sample, count_cycles, run_worst_case
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Paragraph, Prose, Tone
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence, count

FORMULA = "3·2ⁿ⁻¹ − 2"
_HARD = Paragraph(
    "has Fibonacci numbers (1, 2, 3, 5, 8…) for amounts, and profits built from powers of 2.",
    "A hard problem",
)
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
            lambda n, told: (
                n,
                run_worst_case(n, told).cycle_count,
                count_cycles(n, sample, told).mean,
            ),
            self._sizes,
            "Size {}",
            report,
        )

    def slide(self, index: int) -> Slide:
        worst = [(n, cycles) for n, cycles, _ in self._results]
        typical = [(n, mean) for n, _, mean in self._results]
        formula = [(n, worst_case_cycles(n)) for n in self._sizes]
        series = [
            *measuring.growing(typical, index, "Random problems", Tone.READY),
            *measuring.growing(worst, index, "Hard problems", measuring.OURS),
            measuring.paper_series(formula, f"Hénon's {FORMULA}"),
            measuring.newest(worst[:index]),
        ]
        plot = measuring.plot(series, "Size n", "Cycles (log scale)", is_logarithmic=(False, True))
        texts = [
            [f"{cycles:,}", f"{worst_case_cycles(n):,}", f"{mean:.1f}"]
            for n, cycles, mean in self._results
        ]
        rows, columns = [*map(size, self._sizes)], ("Hard", "Formula", "Random")
        table = measuring.results_table(rows, columns, texts, index, [1])
        figures: dict[Panel, Figure] = {
            Panel("plot", "Cycles against size"): plot,
            Panel("numbers", "Cycles taken"): table,
            measuring.METHOD: Prose([CYCLE, _HARD]),
        }
        return Slide(self._sentence(index), figures, layouts=[measuring.PLOT_AND_NUMBERS])

    def _sentence(self, index: int) -> Sentence:
        if index == 0:
            text = (
                "Can a small problem keep the machine busy for long? Hénon built hard ones, whose "
                "cycles should more than double with each new row and column. Each step runs one."
            )
            return Sentence(QUESTION, text, 0)
        n, cycles, mean = self._results[index - 1]
        if index == self.last:
            text = (
                f"The machine can take exponentially long: {cycles:,} cycles at {size(n)}, where "
                f"random problems took {mean:.0f} on average. A rare bad case says little about "
                "a usual one."
            )
            return Sentence(LEARNED, text, 3)
        expected = worst_case_cycles(n)
        verdict = "exactly as" if cycles == expected else f"not the {expected:,} that"
        text = (
            f"The hard problem took {count(cycles, 'cycle')}, {verdict} Hénon's {FORMULA} says. "
            f"Random problems of this size took {mean:.1f} on average."
        )
        return Sentence(size(n), text, 3)
