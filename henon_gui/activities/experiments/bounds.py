"""Equation 52 and Table 3: how long a run can be, beside how long the worst case is."""

from dataclasses import replace

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.trees import branches, tree_graph, written
from henon_gui.activities.experiments.wording import (
    LEARNED,
    QUESTION,
    size,
)
from henon_gui.methods.experiments import published
from henon_gui.methods.experiments.bounds import paired_bound, signature_count
from henon_gui.methods.experiments.trials import run_worst_case
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.signatures import signatures
from henon_gui.methods.machine.state import MachineState
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import (
    NOTHING,
    Entry,
    Figure,
    Graph,
    Plot,
    Series,
    Table,
    Tone,
)
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence, count

_LARGEST = {"quick": 8, "full": 10}
_OPENING_TREE = 5
_LAYOUT = across((down(("plot", 56), ("tree", 44)), 52), (down(("numbers", 1), ("table-3", 1)), 48))


def _moving_tree(run: MachineRun) -> tuple[Panel, Graph]:
    """Draw the largest of a run's moving trees that are neither very deep nor very wide."""

    def merit(state: MachineState) -> tuple[bool, int, int]:
        signature, tips = signatures(state)[0], len(branches(state, state.q))
        return len(signature) <= 7 and tips <= 5, sum(signature), tips

    state = max([run.state(0), *(x for _, x in run.cycles())][:-1], key=merit)
    signature = signatures(state)[0]
    graph = tree_graph(run.tableau, state, {state.q: Tone.MOVING})
    title = f"A tree of the hard {size(run.tableau.m)} problem: signature {written(signature)}"
    nodes = [replace(node, mark=NOTHING) for node in graph.nodes]
    return Panel("tree", title), Graph(nodes, graph.edges, is_tableau=False)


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
        runs = measuring.measured(run_worst_case, self._sizes, "Hard problem {}", report)
        self._worst = [run.cycle_count for run in runs]
        self._trees = [_moving_tree(run) for run in runs]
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
        panel, tree = self._trees[(index or _OPENING_TREE) - 1]
        figures: dict[Panel, Figure] = {
            Panel("plot", "Bounds on the cycles"): self._plot(index),
            Panel("numbers", "Cycles allowed, and cycles taken"): self._squares(index),
            Panel("table-3", "Cycles allowed by pairs, for m rows and n columns"): self._rectangles(
                index
            ),
            panel: tree,
        }
        return Slide(self._sentence(index), figures, layouts=[_LAYOUT])

    def _plot(self, index: int) -> Plot:
        singles = [(n, signature_count(n, n)) for n in self._sizes]
        paired = [(n, self._bound(n, n)) for n in self._sizes]
        worst = list(enumerate(self._worst, 1))
        series = [
            *measuring.growing(singles, index, "One tree", Tone.READY),
            *measuring.growing(paired, index, "Pairs", measuring.OURS),
            Series(worst[:index], "Hard problem", Tone.MOVING, is_dashed=True),
            measuring.newest(paired[:index]),
        ]
        return measuring.plot(series, "Size n", "Cycles (log)", is_logarithmic=(False, True))

    def _squares(self, index: int) -> Table:
        numbers = [
            (signature_count(n, n), self._bound(n, n), published.BOUNDS[n - 1][n - 1], worst)
            for n, worst in enumerate(self._worst, 1)
        ]
        texts = [[f"{x:,}" for x in line] for line in numbers]
        rows, columns = [*map(size, self._sizes)], ("One tree", "Pairs", "Hénon", "Hard")
        return measuring.results_table(rows, columns, texts, index, [2])

    def _rectangles(self, index: int) -> Table:
        def entry(cell: Cell) -> Entry:
            m, n = cell[0] + 1, cell[1] + 1
            if max(m, n) > index:
                return Entry(str(self._bound(m, n)), tone=Tone.SPENT)
            tone = Tone.NOW if max(m, n) == index else Tone.PLAIN
            return Entry(str(self._bound(m, n)), tone=tone)

        rows, columns = tuple(f"m\xa0=\xa0{m}" for m in self._sizes), tuple(map(str, self._sizes))
        digits, newest = len(str(self._bound(self.last, self.last))), max(index - 1, 0)
        return Table(rows, columns, entry, digits, focus=[(newest, newest)], is_tableau=False)

    def _sentence(self, n: int) -> Sentence:
        if n == 0:
            text = (
                "How long can a run be? Rods that touch form two trees. A tree's signature counts "
                "its rods level by level, and no signature comes back, so count the signatures."
            )
            return Sentence(QUESTION, text, 1)
        bound, worst, sides = self._bound(n, n), self._worst[n - 1], range(1, n + 1)
        if n == self.last:
            agrees = all(
                self._bound(i, j) == published.BOUNDS[i - 1][j - 1] for i in sides for j in sides
            )
            text = (
                f"With its rows lowered together, no {size(n)} machine needs more than {bound:,} "
                f"cycles. Hénon's hard problem takes {worst:,}"
                f"{': the bound is exact' if worst == bound else ''}. The table of pairs "
                f"{'matches' if agrees else 'differs from'} his Table 3."
            )
            return Sentence(LEARNED, text, 4)
        text = (
            f"One tree can have {count(signature_count(n, n), 'signature')}. In pairs that share "
            f"out all the rods, the two trees' signatures allow {count(bound, 'cycle')}, and "
            f"Hénon's hard problem takes {worst:,}."
        )
        return Sentence(size(n), text, 4)
