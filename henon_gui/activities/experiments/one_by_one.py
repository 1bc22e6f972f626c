"""Section 7.1: what is saved by lowering the rows one by one."""

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.wording import LEARNED, QUESTION, faster, milliseconds, size
from henon_gui.methods.experiments import published
from henon_gui.methods.experiments.races import Lowering, lower
from henon_gui.methods.experiments.trials import Sample
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Paragraph, Plot, Prose, Series, Table, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence

_SIZES_AND_TRIALS = {
    "quick": ((10, 20, 50, 100, 200), 2),
    "full": ((10, 20, 50, 100, 200, 300, 500), 5),
}
_WAYS = (("All together", Tone.MOVING), ("One by one", measuring.OURS))
_LAYOUT = across(
    (down(("moving", 70), (measuring.METHOD.id, 30)), 52),
    (down(("saving", 56), ("numbers", 44)), 48),
)
_METHOD = Prose(
    [
        Paragraph(
            "must find the least gap between a moving row and a fixed column. Here it reads them "
            "in turn, and stops early only at a 0 (Version A).",
            "Each cycle",
        ),
        Paragraph("is one gap read. Time also includes the rest of each cycle.", "A look"),
    ]
)


class OneByOneWalk(Walk):
    pseudocode = (
        "for each size n, draw random n × n problems:",
        "    solve them with all rows lowered together",
        "    solve them with the rows lowered one by one",
        "    compare the gaps looked at, and the times",
    )

    def __init__(self, effort: str, seed: int, family: str, report: ProgressCallback) -> None:
        self._sizes, trials = _SIZES_AND_TRIALS[effort]
        sample = Sample(seed, trials, family)

        def both(n: int, told: ProgressCallback) -> tuple[Lowering, Lowering]:
            return lower(n, sample, False, told), lower(n, sample, True, told)

        self._results = measuring.measured(both, self._sizes, "Size {}", report)
        self._quoted = self._sizes.index(published.ONE_BY_ONE_SIZE)
        self.last = len(self._sizes) + 1

    def slide(self, index: int) -> Slide:
        place = index - 1 if 0 < index < self.last else self._quoted
        series = [
            Series(list(enumerate(way.moving_rows, 1)), label, tone)
            for way, (label, tone) in zip(self._results[place], _WAYS, strict=True)
        ]
        title = f"Rows that move in each cycle of one {size(self._sizes[place])} problem"
        figures: dict[Panel, Figure] = {
            Panel("moving", title): Plot(series, "Cycle", "Moving rows"),
            Panel("saving", "The saving: together ÷ one by one"): self._saving(index),
            Panel("numbers", "Gaps looked at, and time (which varies)"): self._table(index),
            measuring.METHOD: _METHOD,
        }
        return Slide(self._sentence(index), figures, layouts=[_LAYOUT])

    def _saving(self, index: int) -> Plot:
        pairs = list(zip(self._sizes, self._results, strict=True))
        looks = [(n, together.looks / singly.looks) for n, (together, singly) in pairs]
        times = [(n, together.seconds / singly.seconds) for n, (together, singly) in pairs]
        paper = [(published.ONE_BY_ONE_SIZE, published.ONE_BY_ONE_SAVING)]
        series = [
            Series([(n, 1) for n in self._sizes], tone=Tone.PLAIN, is_dashed=True),
            *measuring.growing(looks, index, "In looks", Tone.READY),
            *measuring.growing(times, index, "In time", measuring.OURS),
            measuring.paper_series(paper, ""),
        ]
        notes = [(*paper[0], "Hénon, in time")]
        return measuring.plot(series, "Size n", "Factor", notes=notes)

    def _table(self, index: int) -> Table:
        texts = [
            [*(f"{x.looks:,.0f}" for x in ways), *(milliseconds(x.seconds) for x in ways)]
            for ways in self._results
        ]
        columns = ("Looks, together", "Looks, one by one", "Time, together", "Time, one by one")
        return measuring.results_table([*map(size, self._sizes)], columns, texts, index)

    def _sentence(self, index: int) -> Sentence:
        quoted = size(published.ONE_BY_ONE_SIZE)
        if index == 0:
            text = (
                "Does it pay to lower the rows one by one, and not all together? Hénon found it "
                f"{published.ONE_BY_ONE_SAVING} times as fast at {quoted}. Fewer moving rows "
                "leave fewer gaps to search."
            )
            return Sentence(QUESTION, text, 0)
        together, singly = self._results[self._quoted if index == self.last else index - 1]
        share = f"{100 * singly.looks / together.looks:,.0f}%"
        if index == self.last:
            verdict = faster(("one by one", singly.seconds), ("all together", together.seconds))
            text = (
                f"At {quoted}, one by one needed {share} of the looks, in "
                f"{100 * singly.cycles / together.cycles:.0f}% of the cycles. On the clock, "
                f"{verdict}; Hénon's factor was {published.ONE_BY_ONE_SAVING}."
            )
            return Sentence(LEARNED, text, 3)
        text = (
            f"One by one took {singly.cycles:,.0f} cycles against {together.cycles:,.0f}, and "
            f"looked at {share} as many gaps. It ran for {milliseconds(singly.seconds)} against "
            f"{milliseconds(together.seconds)}."
        )
        return Sentence(size(self._sizes[index - 1]), text, 3)
