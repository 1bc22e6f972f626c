"""Equation 52 and Table 3: how long a run can be, beside how long the worst case is."""

from henon_gui.activities.experiments import measuring
from henon_gui.methods.experiments import published
from henon_gui.methods.experiments.bounds import paired_bound, signature_count
from henon_gui.methods.experiments.trials import count_worst_case
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Plot, Series, Table, Tone
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence, count

_LARGEST = {"quick": 8, "full": 10}


class BoundsWalk(Walk):
    pseudocode = (
        "a signature counts a tree's rods, level by level",
        "sort each tree's signatures: every cycle moves both on",
        "so the cycles are at most the signatures (equation 52)",
        "pair signatures that share out all rows and columns",
        "the longest chain of pairs is a closer bound (Table 3)",
    )

    def __init__(self, effort: str, report: ProgressCallback) -> None:
        self.last = _LARGEST[effort]
        self._sizes = range(1, self.last + 1)
        self._worst = measuring.measured(count_worst_case, self._sizes, "Worst case {}", report)
        # Turning a problem on its side swaps the two lists, so half of the table is enough.
        self._bounds = measuring.measured(
            lambda m, told: [paired_bound(m, n, told) for n in range(1, m + 1)],
            self._sizes,
            "Bounds for {} rows",
            report,
        )

    def _bound(self, m: int, n: int) -> int:
        return self._bounds[max(m, n) - 1][min(m, n) - 1]

    def slide(self, index: int) -> Slide:
        return Slide(
            self._sentence(index),
            {
                Panel("plot", "Bounds on the cycles"): self._plot(index),
                measuring.NUMBERS: self._squares(index),
                Panel("table-3", "Table 3, computed here"): self._rectangles(index),
            },
        )

    def _plot(self, index: int) -> Plot:
        signatures = [(n, signature_count(n, n)) for n in self._sizes]
        paper = [(n, published.BOUNDS[n - 1][n - 1]) for n in self._sizes]
        paired = [(n, self._bound(n, n)) for n in self._sizes]
        worst = list(enumerate(self._worst, 1))
        series = [
            measuring.room_for(signatures),
            Series(signatures[:index], "Equation 52", Tone.READY, has_dots=True),
            Series(paired[:index], "Pairs, computed here", measuring.OURS),
            Series(worst[:index], "Worst case, run here", Tone.MOVING, is_dashed=True),
            measuring.paper_series(paper, "Hénon's Table 3"),
            measuring.newest(paired[:index]),
        ]
        return Plot(series, "Size n", "Cycles (log scale)", is_logarithmic=(False, True))

    def _squares(self, index: int) -> Table:
        numbers = [
            (signature_count(n, n), self._bound(n, n), published.BOUNDS[n - 1][n - 1], worst)
            for n, worst in enumerate(self._worst, 1)
        ]
        texts = [[f"{x:,}" for x in line] for line in numbers]
        rows, columns = [f"n = {n}" for n in self._sizes], ("Eq. 52", "Pairs", "Hénon", "Worst")
        return measuring.results_table(rows, columns, texts, index, [2])

    def _rectangles(self, index: int) -> Table:
        def entry(cell: Cell) -> Entry:
            m, n = cell[0] + 1, cell[1] + 1
            if max(m, n) > index:
                return Entry()
            tone = Tone.NOW if max(m, n) == index else Tone.PLAIN
            return Entry(str(self._bound(m, n)), tone=tone)

        rows, columns = tuple(f"m = {m}" for m in self._sizes), tuple(map(str, self._sizes))
        digits, newest = len(str(self._bound(self.last, self.last))), max(index - 1, 0)
        return Table(rows, columns, entry, digits, focus=[(newest, newest)], is_tableau=False)

    def _sentence(self, n: int) -> Sentence:
        if n == 0:
            text = (
                "How long can a run be? A tree's signature counts its rods level by level. No "
                "signature ever comes back, so counting them bounds the cycles."
            )
            return Sentence("The question", text, 1)
        bound, worst, sides = self._bound(n, n), self._worst[n - 1], range(1, n + 1)
        agrees = all(
            self._bound(i, j) == published.BOUNDS[i - 1][j - 1] for i in sides for j in sides
        )
        text = (
            f"Equation 52 allows {count(signature_count(n, n), 'cycle')}. Pairing the two trees' "
            f"signatures allows {bound:,}, and the worst case takes {worst:,}"
            f"{': the bound is exact' if worst == bound else ''}. "
            f"The table so far {'matches' if agrees else 'differs from'} Hénon's Table 3."
        )
        return Sentence(f"{n} × {n}", text, 4)
