"""Section 8: the machine against the stepping-stone method, in pivots and in time."""

from collections.abc import Mapping, Sequence

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.wording import LEARNED, QUESTION, faster, milliseconds, size
from henon_gui.methods.experiments import published
from henon_gui.methods.experiments.races import race
from henon_gui.methods.experiments.trials import Sample
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Paragraph, Plot, Prose, Table, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence

_SIZES_AND_TRIALS = {
    "quick": ((10, 20, 30, 50, 70, 100), 2),
    "full": ((10, 20, 50, 100, 150, 200, 300), 3),
}
_RUNNERS = {
    "machine": ("Machine", measuring.OURS),
    "north-west": ("MODI, corner", Tone.READY),
    "least-cost": ("MODI, cheapest", Tone.MOVING),
}
_LAYOUT = across(
    (down(("time", 56), ("times", 44)), 38),
    (down(("pivots", 56), ("counts", 44)), 38),
    (measuring.METHOD.id, 24),
)
_RULES = (
    Paragraph(
        "is the textbook's stepping-stone method. It starts from the north-west corner's plan, or "
        "by filling the cheapest routes first.",
        "MODI",
    ),
    Paragraph("swaps one route of a plan for another. So does a cycle of the machine.", "A pivot"),
    Paragraph(
        "Both are Python programs that search with numpy, on the same problems. MODI's time "
        "includes its start, and it finds all prices afresh at each pivot.",
        "A fair race.",
    ),
)


class RaceWalk(Walk):
    pseudocode = (
        "for each size n, draw random n × n problems:",
        "    time the machine, with the rows lowered one by one",
        "    time MODI from each of two starting plans",
        "    check that all three find the same least cost",
        "compare the pivots and the times",
    )

    def __init__(self, effort: str, seed: int, family: str, report: ProgressCallback) -> None:
        self._sizes, trials = _SIZES_AND_TRIALS[effort]
        sample = Sample(seed, trials, family)
        self._races = measuring.measured(
            lambda n, told: race(n, sample, told), self._sizes, "Racing at size {}", report
        )
        self.last, self._rules = len(self._sizes) + 1, list(_RULES)
        if theirs := published.STEPPING_STONE_SECONDS.get(family):
            his = min(law.seconds for law in published.LAWS[family].values() if law.seconds)
            text = (
                f"Hénon's machine took {his:g} s at {size(published.TIMED_SIZE)}, and a library's "
                f"stepping stone {theirs:,} s."
            )
            self._rules.append(Paragraph(text, "In 1992"))

    def slide(self, index: int) -> Slide:
        pivots = [x.pivots for x in self._races]
        times = [{name: 1000 * s for name, s in x.seconds.items()} for x in self._races]
        figures: dict[Panel, Figure] = {
            Panel("time", "Time against size"): self._plot(times, "Time, ms", index),
            Panel("pivots", "Pivots against size"): self._plot(pivots, "Pivots", index),
            Panel("times", "Milliseconds: they vary from run to run"): self._table(times, 1, index),
            Panel("counts", "Pivots, on average"): self._table(pivots, 0, index),
            measuring.METHOD: Prose(self._rules),
        }
        return Slide(self._sentence(index), figures, layouts=[_LAYOUT])

    def _plot(self, results: Sequence[Mapping[str, float]], title: str, index: int) -> Plot:
        series = []
        for name, (label, tone) in _RUNNERS.items():
            points = [(n, x[name]) for n, x in zip(self._sizes, results, strict=True)]
            series += measuring.growing(points, index, label, tone)
        return measuring.plot(series, "Size n (log scales)", title, is_logarithmic=(True, True))

    def _table(self, results: Sequence[Mapping[str, float]], decimals: int, index: int) -> Table:
        texts = [[f"{x[name]:,.{decimals}f}" for name in _RUNNERS] for x in results]
        columns = [label for label, _ in _RUNNERS.values()]
        return measuring.results_table([*map(size, self._sizes)], columns, texts, index)

    def _sentence(self, index: int) -> Sentence:
        if index == 0:
            text = (
                "Is the machine quicker than the textbook's method, MODI? Both solve the same "
                "random problems, and each step makes them larger."
            )
            return Sentence(QUESTION, text, 0)
        if index == self.last:
            return Sentence(LEARNED, self._lesson(), 4)
        found = self._races[index - 1]
        machine, corner, cheapest = (
            f"{found.pivots[name]:,.0f} pivots in {milliseconds(found.seconds[name])}"
            for name in _RUNNERS
        )
        text = (
            f"The machine made {machine}. MODI made {corner} from the corner, and {cheapest} from "
            f"the cheapest routes. Their costs {'agree' if found.agrees else 'differ'}."
        )
        return Sentence(size(self._sizes[index - 1]), text, 3)

    def _lesson(self) -> str:
        pivots, seconds = self._races[-1].pivots, self._races[-1].seconds
        rival = min(("north-west", "least-cost"), key=seconds.__getitem__)
        verdict = faster(("the machine", seconds["machine"]), ("MODI", seconds[rival]))
        machine, modi = (milliseconds(seconds[x] / pivots[x]) for x in ("machine", rival))
        return (
            f"At {size(self._sizes[-1])}, with MODI's quicker start, {verdict}. The machine made "
            f"{pivots['machine']:,.0f} pivots of {machine} each, and MODI {pivots[rival]:,.0f} of "
            f"{modi}, counting its start."
        )
