"""The simple construction: a conflict graph loses edges as cells are placed."""

from henon_gui.activities.machine.predictions import monge_question
from henon_gui.activities.sequences.building.placing import (
    partial_offers,
    quadruple_text,
    sequence_of,
    verdict,
)
from henon_gui.activities.sequences.building.swaps import BLOCK, SWAP_MS, Swap, SwapSlide, no_swap
from henon_gui.methods.monge import MongeRun, MongeState
from henon_gui.methods.monge.conflicts import conflict_edges
from henon_gui.methods.study import Study
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.conflicts import unblocked_text
from henon_gui.slides.figures import Edge, Figure, Graph, Mark, Node, Paragraph, Prose, Tone
from henon_gui.slides.graphs import cell_place
from henon_gui.slides.layouts import Split, across, at_least, down
from henon_gui.slides.questions import Question
from henon_gui.slides.tables import cost_digits, monge_table, short
from henon_gui.slides.walks import (
    STEP_MS,
    Choices,
    Offer,
    Panel,
    Reply,
    Revise,
    Slide,
    Walk,
    picks_in,
    picks_text,
)
from henon_gui.slides.words import Sentence, Words, count

PICKS = "placed cells"
GRAPH = Panel("graph", "Conflict graph: each edge joins the worse diagonal of a block")
TABLE = Panel("table", "Costs. A lock counts edges; a disc is a turn")
_NAMED_ROW = 30
"""The most characters across a row of nodes that leave the edges room to pass between them."""
_LETTER_WIDTH = 9


class SimpleWalk(Walk):
    pseudocode = (
        "join two cells if they are the worse diagonal of their",
        "    2 × 2 block, or that diagonal has a forbidden route",
        "while some waiting cell has no edge:",
        "    place it next",
        "    drop every edge between its row and its column",
        "if all are placed: a Monge sequence; otherwise none exists",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self._study, self._tableau, self._words = study, study.tableau, Words(study.tableau)
        run, (m, n) = sequence_of(study, report), study.tableau.costs.shape
        picks = [(i, j) for i, j in picks_in(choices, PICKS) if i < m and j < n]
        self._run = MongeRun(run.costs, report, first=picks) if picks else run
        self._run.state(0, report)
        self.last = self._run.last + 1
        self._layouts = self._arrangements()

    def slide(self, index: int) -> Slide:
        run, state = self._run, self._state(index)
        if index == 0 and state.conflicts.any():
            worst = divmod(int(state.conflicts.argmax()), self._tableau.n)
            return self._slide(0, self._sentence(state), (worst, run.blockers(state, worst)[0]))
        if index < self.last:
            return self._slide(index, self._sentence(state))
        cell = None if run.complete else state.least_blocked()
        quadruple = (cell, run.blockers(state, cell)[0]) if cell else None
        return self._slide(index, verdict(self._study, run, 5), quadruple)

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        run, state, cell = self._run, self._state(index), mark.cell
        if cell is None or figure == BLOCK:
            return None
        if state.free[cell]:
            picks = picks_text([*run.sequence[: state.index], cell])
            return Revise({PICKS: picks}, state.index + 1)
        if not state.waiting[cell]:
            text = unblocked_text(self._words, run, state, cell)
            return self._slide(index, Sentence("Not waiting", text, 2))
        corner = run.blockers(state, cell)[0]
        text = quadruple_text(self._words, cell, corner)
        return self._slide(index, Sentence("Blocked", text, 2), (cell, corner))

    def questions(self, index: int) -> list[Question]:
        return (
            [monge_question(self._words, self._run, index, PICKS)] if index < self._run.last else []
        )

    def _state(self, index: int) -> MongeState:
        return self._run.state(min(index, self._run.last))

    def _sentence(self, state: MongeState) -> Sentence:
        free = int(state.free.sum())
        ready = count(free, "cell") if free else "no cell"
        if state.placed is None:
            text = (
                "Greedy fills the cells in turn, each with all it can take. Which order makes it "
                f"optimal? A cell with no edge is safe, as no swap beats it. Here {ready} may go "
                "first."
            )
            return Sentence("Conflicts", text, 0)
        i, j = state.placed
        before, name = self._run.state(state.index - 1), self._words.name
        text = (
            f"{self._words.cell(state.placed)} has no edge, and goes in as number {state.index:,}."
        )
        if (before.conflicts != state.conflicts).any():
            text += f" The edges between row {name(i)} and column {name(self._tableau.m + j)} drop."
        return Sentence(
            "Place", text + (f" Now {ready} may go next." if state.waiting.any() else ""), 3
        )

    def _slide(
        self, index: int, sentence: Sentence, quadruple: tuple[Cell, Cell] | None = None
    ) -> Slide:
        run, state = self._run, self._state(index)
        table = monge_table(self._tableau, run, state, quadruple)
        swap, block = self._block(index, quadruple)
        figures: dict[Panel, Figure]
        layouts: list[Split] = []
        if run.costs.units.size <= limits.MONGE_GRAPH_CELLS:
            figures = {GRAPH: self._graph(index, state, quadruple), TABLE: table}
            layouts = self._layouts
        else:
            text = (
                f"The graph is drawn for up to {limits.MONGE_GRAPH_CELLS} cells. "
                "The number on each lock counts that cell's edges."
            )
            figures = {TABLE: table, GRAPH: Prose([Paragraph(text)])}
        offers = [Offer("Forget my picks", Revise({PICKS: ""}, 0))] if run.picked else []
        offers += partial_offers(run) if index == self.last else []
        hint = (
            "Click a cell to place it next, or to see what blocks it."
            if state.waiting.any()
            else ""
        )
        figures[BLOCK] = block
        return SwapSlide(
            sentence, figures, offers, hint, layouts, SWAP_MS if swap else STEP_MS, swap
        )

    def _block(self, index: int, quadruple: tuple[Cell, Cell] | None) -> tuple[Swap | None, Figure]:
        """Show why a cell is blocked, or else why the latest was safe."""
        run, state, words = self._run, self._state(index), self._words
        if quadruple:
            swap: Swap | None = Swap(words, quadruple)
        elif state.placed and index < self.last:
            swap = Swap.onto(words, run.waiting(index - 1), state.placed)
        else:
            text = "No swap beats a cell when its turn comes, so greedy has nothing to regret."
            return None, Prose([Paragraph(text)])
        return swap, swap.after() if swap else no_swap(words, state.placed)

    def _arrangements(self) -> list[Split]:
        """The graph gets the width that its names need, beside the tables or else above them."""
        names, m = self._tableau.names, self._tableau.m
        words = [word for name in names[m:] for word in name.split()]
        pitch = max([*map(len, words), cost_digits(self._tableau) + 3])
        width = min(_LETTER_WIDTH * (max(map(len, names[:m])) + pitch * self._tableau.n), 1000)
        graph = at_least(width, 70 + 32 * m, GRAPH.id)
        return [
            across((graph, 62), (down((TABLE.id, 58), (BLOCK.id, 42)), 38)),
            down((graph, 60), (across((TABLE.id, 68), (BLOCK.id, 32)), 40)),
        ]

    def _graph(self, index: int, state: MongeState, quadruple: tuple[Cell, Cell] | None) -> Graph:
        costs, (m, n) = self._run.costs, self._run.costs.shape
        latest = state.placed if index < self.last and not quadruple else None
        standing = conflict_edges(costs, state.waiting)
        earlier = conflict_edges(costs, self._run.waiting(index - 1)) if latest else standing
        edges = []
        for pair in sorted(earlier):
            is_lit = pair not in standing or set(pair) == set(quadruple or ())
            start, end = (i * n + j for i, j in pair)
            tone = Tone.NOW if is_lit else Tone.PLAIN
            edges.append(Edge(start, end, tone=tone, is_dashed=pair not in standing))

        cells, names = [(i, j) for i in range(m) for j in range(n)], self._tableau.names
        room = _NAMED_ROW // n if m <= 5 else 0
        widest = max(map(len, names[:m])) + 1, max(map(len, names[m:]))

        def node(cell: Cell) -> Node:
            tone = Tone.SPENT
            if cell == latest or cell in (quadruple or ()):
                tone = Tone.NOW
            elif state.waiting[cell]:
                tone = Tone.PLAIN if state.conflicts[cell] else Tone.READY
            cost = short(self._tableau.cost(cell)) if costs.allowed[cell] else "×"
            label, note = cost, ""
            if sum(widest) <= room:
                label, note = self._words.cell(cell), cost
            elif max(widest) <= room:
                label, note = f"{names[cell[0]]}–", names[m + cell[1]]
            if note and costs.allowed[cell] and not state.waiting[cell]:
                label, note = label if note == cost else cost, f"no. {self._run.place[cell]}"
            place = cell_place(cell, (m, n))
            return Node(label, *place, not costs.allowed[cell], tone, note, Mark(*cell))

        return Graph([node(cell) for cell in cells], edges, grid=(names[:m], names[m:]))
