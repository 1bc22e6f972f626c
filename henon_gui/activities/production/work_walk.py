"""Breakpoint-Finder's counted work beside the bound of Theorem 3.5."""

from collections.abc import Sequence

from henon_gui.methods.production.work import FinderWork, measured_work
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Figure, Paragraph, Plot, Prose, Series, Table, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.questions import Question, number_question
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence

_SOURCES, _SINKS = (2, 3, 4), (2, 4, 8, 16, 32)
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_POWERS = {2: "n²", 3: "n⁴", 4: "n⁶"}
_LAYOUT = across(("growth", 50), (down(("counts", 55), ("theorem", 45)), 50))
_THEOREM = Prose(
    [
        Paragraph(
            "With m sources and n sinks, the work is at most a constant times n²ᵐ⁻². The "
            "constant is not given, so compare the slopes and not the heights.",
            "Theorem 3.5.",
        ),
        Paragraph(
            "A cell looked at, or a sink given to a source. These are runs on the costs "
            "(i − j)², and not on your table.",
            "One operation.",
        ),
    ]
)


class WorkWalk(Walk):
    pseudocode = (
        "for 2, 3 and 4 sources:",
        "  double the sinks, and count the operations again",
        "compare the growth with that of n²ᵐ⁻²",
    )
    last = len(_SOURCES) + 1

    def __init__(self, report: ProgressCallback) -> None:
        self._runs: dict[int, list[FinderWork]] = {}
        for done, m in enumerate(_SOURCES):
            report("Counting operations", done / len(_SOURCES))
            self._runs[m] = [measured_work(m, n) for n in _SINKS]

    def slide(self, index: int) -> Slide:
        m = _SOURCES[index - 1] if 0 < index < self.last else None
        title = f"With {m} sources" if m else "Operations counted"
        figures: dict[Panel, Figure] = {
            Panel("growth", "Work as the sinks grow"): self._plot(m, index == self.last),
            Panel("counts", title): self._counts(m) if m else self._summary(),
            Panel("theorem", "The bound"): _THEOREM,
        }
        return Slide(self._sentence(index, m), figures, layouts=[_LAYOUT])

    def questions(self, index: int) -> Sequence[Question]:
        if index >= len(_SOURCES):
            return ()
        m = _SOURCES[index]
        return [
            number_question(
                f"With {m} sources the bound is {_POWERS[m]}. If the n sinks double, by what "
                "factor does it grow?",
                "Put 2n in the place of n.",
                4 ** (m - 1),
                f"2 to the power {2 * m - 2} is {4 ** (m - 1)}.",
                lambda answer: f"Each of its {2 * m - 2} factors of n doubles.",
            )
        ]

    def _sentence(self, index: int, m: int | None) -> Sentence:
        if m:
            before, after = self._runs[m][-2:]
            ways = f"{m}{str(after.sinks).translate(_RAISED)}"
            text = (
                f"From {before.sinks} sinks to {after.sinks}, the counted work grows "
                f"{after.operations / before.operations:.1f} times, and the bound {_POWERS[m]} "
                f"grows {after.bound // before.bound} times. Only {after.breakpoints:,} plans are "
                f"compared, of the {ways} ways to give each sink a source."
            )
            return Sentence(f"{m} sources", text, 1)
        if index == 0:
            text = (
                "How fast does Breakpoint-Finder's work grow? Trying every source for every sink "
                "would at least double it with each new sink. We count its operations."
            )
            return Sentence("The question", text, 0)
        text = (
            "With the sources fixed, the work grows only as a power of the sinks, and here no "
            "faster than the theorem allows. But each new source raises that power."
        )
        return Sentence("Many sinks, few sources", text, 2)

    def _plot(self, current: int | None, has_all_bounds: bool) -> Plot:
        series: list[Series] = []
        for m in [current] if current else _SOURCES:
            runs, tone = self._runs[m], Tone.NOW if current else Tone.SET
            counted = [(x.sinks, x.operations) for x in runs]
            series.append(Series(counted, "", tone, has_dots=True, end_label=f"{m} sources"))
            if has_all_bounds or current:
                bounds = [(x.sinks, x.bound) for x in runs]
                name = "" if any(x.label for x in series) else "Bound"
                series.append(
                    Series(
                        bounds, name, Tone.FIXED, is_dashed=True, end_label=f"{_POWERS[m]}, for {m}"
                    )
                )
        return Plot(series, "Sinks, n", "Operations", is_logarithmic=(True, True))

    def _counts(self, m: int) -> Table:
        columns = {
            "Counted": [x.operations for x in self._runs[m]],
            f"Bound {_POWERS[m]}": [x.bound for x in self._runs[m]],
            "Breakpoints": [x.breakpoints for x in self._runs[m]],
        }
        return _table(columns)

    def _summary(self) -> Table:
        return _table({f"{m} sources": [x.operations for x in self._runs[m]] for m in _SOURCES})


def _table(columns: dict[str, list[int]]) -> Table:
    numbers = list(columns.values())

    def entry(cell: Cell) -> Entry:
        return Entry(f"{numbers[cell[1]][cell[0]]:,}")

    return Table(
        tuple(f"n = {n}".replace(" ", "\xa0") for n in _SINKS),
        tuple(columns),
        entry,
        10,
        is_tableau=False,
    )
