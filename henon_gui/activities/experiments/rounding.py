"""Section 9's advice to round the costs: what it saves, and what it loses."""

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.timing import milliseconds
from henon_gui.methods.experiments import published
from henon_gui.methods.experiments.families import DEGENERATE_COSTS
from henon_gui.methods.experiments.trials import GENERIC, Sample, round_costs
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Plot, Series, Tone
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence

_SIZE_AND_TRIALS = {"quick": (100, 3), "full": (1000, 3)}
_VALUES = (10_000, 1_000, 200, 50, DEGENERATE_COSTS, 5)
_AXIS = "Different cost values"
_PAPER_EXACT = published.LAWS[GENERIC]["b"].seconds or 0
_PAPER_ROUNDED = published.LAWS["degenerate-transportation"]["a"].seconds or 0


class RoundingWalk(Walk):
    pseudocode = (
        "draw random n × n problems, with costs from 1 to n²",
        "solve them exactly",
        "for fewer and fewer values:",
        "    round the costs to that many values, and solve",
        "    price the plan found at the true costs",
    )

    def __init__(self, effort: str, seed: int, report: ProgressCallback) -> None:
        n, trials = _SIZE_AND_TRIALS[effort]
        self._n, sample = n, Sample(seed, trials)
        self._values = [n * n, *(values for values in _VALUES if values < n * n)]
        self._results = measuring.measured(
            lambda values, told: round_costs(n, values, sample, told),
            self._values,
            "Costs with {:,} values",
            report,
        )
        self._trials, self.last = trials, len(self._values)
        exact, both = self._results[0], list(zip(self._values, self._results, strict=True))
        self._cycles = [(k, 100 * x.cycles / exact.cycles) for k, x in both]
        self._times = [(k, 100 * x.seconds / exact.seconds) for k, x in both]
        self._excess = [(k, float(100 * (x.true_cost / exact.true_cost - 1))) for k, x in both]

    def slide(self, index: int) -> Slide:
        paper = [(DEGENERATE_COSTS, 100 * _PAPER_ROUNDED / _PAPER_EXACT)]
        work = [
            measuring.room_for(self._cycles, self._times, [(DEGENERATE_COSTS, 0)]),
            Series(self._cycles[:index], "Cycles", measuring.OURS, has_dots=True),
            Series(self._times[:index], "Time", Tone.MOVING, has_dots=True),
            measuring.paper_series(paper, f"Hénon's time, n = {published.TIMED_SIZE}"),
        ]
        loss = [
            measuring.room_for(self._excess),
            Series(self._excess[:index], tone=Tone.NOW, has_dots=True),
        ]
        texts = [
            [f"{x.cycles:,.0f}", milliseconds(x.seconds), f"+{excess:,.1f}%"]
            for x, (_, excess) in zip(self._results, self._excess, strict=True)
        ]
        rows, columns = [f"{k:,} values" for k in self._values], ("Cycles", "Time", "True cost")
        axes, notes = (True, False), [(*paper[0], f"{_PAPER_ROUNDED} s of {_PAPER_EXACT} s")]
        return Slide(
            self._sentence(index),
            {
                Panel("saving", "What rounding saves"): Plot(
                    work, _AXIS, "% of unrounded", notes=notes, is_logarithmic=axes
                ),
                measuring.TIMED_NUMBERS: measuring.results_table(rows, columns, texts, index, []),
                Panel("loss", "What it loses"): Plot(
                    loss, _AXIS, "% above the least cost", is_logarithmic=axes
                ),
            },
        )

    def _sentence(self, index: int) -> Sentence:
        if index == 0:
            text = (
                "Where accuracy matters little, Hénon advises rounding the costs: with "
                f"{DEGENERATE_COSTS} values, his largest problems took {_PAPER_ROUNDED} s, not "
                f"{_PAPER_EXACT} s. What does it save here, and what does it lose?"
            )
            return Sentence("The question", text, 0)
        values, found = self._values[index - 1], self._results[index - 1]
        if index == 1:
            text = (
                f"With costs from 1 to {values:,}, {self._trials} problems of {self._n} × "
                f"{self._n} took {found.cycles:,.0f} cycles and {milliseconds(found.seconds)} on "
                "average. Their plans have the least cost."
            )
            return Sentence("Unrounded", text, 1)
        cycles, time, excess = (x[index - 1][1] for x in (self._cycles, self._times, self._excess))
        text = (
            f"Rounded to {values:,} values, the same problems took {cycles:.0f}% of the cycles and "
            f"{time:.0f}% of the time. At the true costs, their plans cost {excess:,.1f}% more "
            "than the best."
        )
        return Sentence(f"{values:,} values", text, 4)
