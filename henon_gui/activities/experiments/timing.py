"""Figures 7 to 10: time against size for Versions A and B."""

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.wording import (
    LEARNED,
    QUESTION,
    faster,
    milliseconds,
    size,
)
from henon_gui.methods.experiments import published
from henon_gui.methods.experiments.trials import (
    FITTED_SIZES,
    Sample,
    fitted_exponent,
    time_versions,
)
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import (
    Entry,
    Paragraph,
    Plot,
    Prose,
    Series,
    Table,
    Tone,
)
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence

_SIZES_AND_TRIALS = {
    "quick": ((10, 20, 50, 100, 200, 300), 1),
    "full": ((10, 20, 50, 100, 200, 300, 500, 700, 1000), 5),
}
_TONES = {"a": Tone.MOVING, "b": measuring.OURS}
_LAW_DRAWN_FROM = 200
_UNSTATED = "not stated"
_LAYOUT = across(
    (down(("plot", 72), (measuring.METHOD.id, 28)), 58),
    (down(("numbers", 62), ("exponents", 38)), 42),
)
_METHOD = Prose(
    [
        Paragraph(
            "find the next gap to close in two ways: A reads the gaps in turn, and B keeps notes.",
            "Versions A and B",
        ),
        Paragraph(
            "says that doubling n multiplies the time by 2ᵖ. Whatever a cycle costs at any size "
            "makes p look lower on small problems.",
            "The exponent p",
        ),
    ]
)


class TimingWalk(Walk):
    pseudocode = (
        "for each size n, draw random n × n problems:",
        "    time Version A: scan the gaps, and stop at a zero",
        "    time Version B: keep the least gaps of each branch",
        f"fit time = c·nᵖ to the last {FITTED_SIZES} sizes",
    )

    def __init__(self, effort: str, seed: int, family: str, report: ProgressCallback) -> None:
        self._sizes, trials = _SIZES_AND_TRIALS[effort]
        sample = self._sample = Sample(seed, trials, family)
        self._seconds = measuring.measured(
            lambda n, told: time_versions(n, sample, told), self._sizes, "Timing size {}", report
        )
        self._laws, self.last = published.LAWS[family], len(self._sizes) + 1

    def _points(self, version: str) -> list[tuple[int, float]]:
        return [(n, x[version]) for n, x in zip(self._sizes, self._seconds, strict=True)]

    def slide(self, index: int) -> Slide:
        texts = [[milliseconds(x[version]) for version in _TONES] for x in self._seconds]
        rows, columns = [*map(size, self._sizes)], ("Version A", "Version B")
        figure = published.FIGURES[self._sample.family]
        exponents = self._exponents(index == self.last)
        return Slide(
            self._sentence(index),
            {
                Panel("plot", "Time against size"): self._plot(index),
                Panel("numbers", "Times: they vary from run to run"): measuring.results_table(
                    rows, columns, texts, index
                ),
                Panel("exponents", f"Time grows as nᵖ (Hénon's Figure {figure})"): exponents,
                measuring.METHOD: _METHOD,
            },
            layouts=[_LAYOUT],
        )

    def _plot(self, index: int) -> Plot:
        series = []
        for version, tone in _TONES.items():
            label = f"Version {version.upper()}"
            series += measuring.growing(self._points(version), index, label, tone)
        notes = []
        for version, law in self._laws.items():
            ends = (_LAW_DRAWN_FROM, published.TIMED_SIZE)
            if line := [(n, seconds) for n in ends if (seconds := law.seconds_at(n))]:
                label = f"Hénon's {version.upper()}: slope {law.exponent}"
                series.append(Series(line, label, measuring.PAPER, is_dashed=True))
                series.append(measuring.paper_series(line[-1:], ""))
                notes.append((*line[-1], f"{law.seconds:g} s in 1992"))
        return measuring.plot(
            series, "Size n (log scales)", "Seconds", notes=notes, is_logarithmic=(True, True)
        )

    def _exponents(self, is_fitted: bool) -> Table:
        def column(version: str) -> list[Entry]:
            law, fit = self._laws.get(version), fitted_exponent(self._points(version))
            return [
                Entry(f"{fit:.2f}", tone=Tone.NOW if is_fitted else Tone.SPENT),
                Entry(f"{law.exponent}" if law else _UNSTATED),
                Entry(f"{law.seconds:g} s" if law and law.seconds else _UNSTATED),
            ]

        entries = [column(version) for version in _TONES]
        return Table(
            ("p\xa0here", "Hénon's\xa0p", f"His\xa0n\xa0=\xa0{published.TIMED_SIZE}"),
            ("Version A", "Version B"),
            lambda cell: entries[cell[1]][cell[0]],
            len(_UNSTATED),
            is_tableau=False,
        )

    def _sentence(self, index: int) -> Sentence:
        if index == 0:
            text = (
                "How much longer does a larger problem take? Each step times the machine's two "
                "versions on one size. The dashed line is Hénon's time, on a 1992 workstation."
            )
            return Sentence(QUESTION, text, 0)
        if index == self.last:
            a, b = (fitted_exponent(self._points(version)) for version in _TONES)
            stated = (f"{law.exponent} for {name.upper()}" for name, law in self._laws.items())
            verdict = faster(*((name.upper(), x) for name, x in self._seconds[-1].items()))
            text = (
                f"From n = {self._sizes[-FITTED_SIZES]} on, the exponent is {a:.2f} for A and "
                f"{b:.2f} for B, where Hénon found {' and '.join(stated)}. At "
                f"{size(self._sizes[-1])}, {verdict}."
            )
            return Sentence(LEARNED, text, 3)
        n, seconds, trials = self._sizes[index - 1], self._seconds[index - 1], self._sample.trials
        problems = "one problem" if trials == 1 else f"average over {trials} problems"
        text = (
            f"On {problems}, Version A took {milliseconds(seconds['a'])} of processor time, "
            f"and Version B took {milliseconds(seconds['b'])}."
        )
        return Sentence(size(n), text, 2)
