"""Section 9's advice to round the costs: what it saves, and what it loses."""

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.wording import (
    LEARNED,
    QUESTION,
    milliseconds,
    percent,
    size,
)
from henon_gui.methods.experiments import published
from henon_gui.methods.experiments.families import DEGENERATE_COSTS
from henon_gui.methods.experiments.trials import GENERIC, Sample, round_costs
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Paragraph, Prose, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence

_SIZE_AND_TRIALS = {"quick": (100, 3), "full": (1000, 3)}
_VALUES = (10_000, 1_000, 200, 50, DEGENERATE_COSTS, 5)
_AXIS = "Values that a cost can have"
_SMALL_LOSS = 1
_LAYOUT = across(
    (down(("saving", 74), (measuring.METHOD.id, 26)), 52), (down(("numbers", 1), ("loss", 1)), 48)
)
_METHOD = Prose(
    [
        Paragraph(
            "cuts the range of costs into k equal bands. Costs in one band tie.",
            "Rounding to k values",
        ),
        Paragraph("is what the plan so found costs above the best, at the true costs.", "The loss"),
    ]
)
_PAPER_EXACT = published.LAWS[GENERIC]["b"].seconds or 0
_PAPER_ROUNDED = published.LAWS["degenerate-transportation"]["a"].seconds or 0
_PAPER_NOTE = f"{_PAPER_ROUNDED} s of {_PAPER_EXACT} s, at n = {published.TIMED_SIZE}"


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
            measuring.room_for([(DEGENERATE_COSTS, 0)]),
            *measuring.growing(self._cycles, index, "Cycles", measuring.OURS),
            *measuring.growing(self._times, index, "Time", Tone.MOVING),
            measuring.paper_series(paper, "Hénon's time"),
        ]
        loss = measuring.growing(self._excess, index, "", Tone.NOW)
        texts = [
            [f"{x.cycles:,.0f}", milliseconds(x.seconds), percent(excess)]
            for x, (_, excess) in zip(self._results, self._excess, strict=True)
        ]
        rows, columns = [f"{k:,}\xa0values" for k in self._values], ("Cycles", "Time", "Loss")
        title = f"Means at {size(self._n)}: times vary from run to run"
        axes, notes = (
            (True, False),
            [(*paper[0], _PAPER_NOTE)],
        )
        return Slide(
            self._sentence(index),
            {
                Panel("saving", "What rounding saves"): measuring.plot(
                    work, _AXIS, "% of unrounded", notes=notes, is_logarithmic=axes
                ),
                Panel("numbers", title): measuring.results_table(rows, columns, texts, index),
                Panel("loss", "What it loses"): measuring.plot(
                    loss, _AXIS, "% above the least cost", is_logarithmic=axes
                ),
                measuring.METHOD: _METHOD,
            },
            layouts=[_LAYOUT],
        )

    def _sentence(self, index: int) -> Sentence:
        if index == 0:
            text = (
                "Is it worth rounding the costs to get an answer sooner? Hénon advises it where "
                "accuracy matters little. Each step rounds the same problems more coarsely."
            )
            return Sentence(QUESTION, text, 0)
        values, found = self._values[index - 1], self._results[index - 1]
        if index == 1:
            text = (
                f"With costs from 1 to {values:,}, {self._trials} problems of "
                f"{size(self._n)} took {found.cycles:,.0f} cycles and "
                f"{milliseconds(found.seconds)} on average. Their plans have the least cost."
            )
            return Sentence("Unrounded", text, 1)
        cycles, time, excess = (x[index - 1][1] for x in (self._cycles, self._times, self._excess))
        if index == self.last:
            safe = max(k for k, (_, loss) in enumerate(self._excess) if loss < _SMALL_LOSS)
            mild = f"Any of these roundings loses {_SMALL_LOSS}% or more."
            if safe:
                mild = (
                    f"Rounding to {self._values[safe]:,} values lost under {_SMALL_LOSS}%, and "
                    f"took {self._times[safe][1]:.0f}% of the time."
                )
            text = (
                f"{mild} With {values} values it took {time:.0f}% and lost {percent(excess)}: "
                "cheap routes can no longer be told from the cheapest."
            )
            return Sentence(LEARNED, text, 4)
        text = (
            f"Rounded to {values:,} values, the same problems took {cycles:.0f}% of the cycles and "
            f"{time:.0f}% of the time. At the true costs, their plans lose {percent(excess)}."
        )
        return Sentence(f"{values:,} values", text, 4)
