"""The fast construction: precedence vectors, the B matrix of one row, and DEGREE."""

from functools import cache

from henon_gui.activities.sequences.placing import partial_offers, sequence_of, verdict
from henon_gui.methods.monge.conflicts import blockers
from henon_gui.methods.monge.precedence import RowView, is_turned, on_shorter_side
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import (
    FORBIDDEN,
    Cells,
    Entry,
    Figure,
    Margin,
    Mark,
    Outline,
    Paragraph,
    Prose,
    Table,
    Tone,
)
from henon_gui.slides.tables import cost_digits, quadruple_outlines, short, tableau_table
from henon_gui.slides.walks import Choices, Panel, Reply, Slide, Walk
from henon_gui.slides.words import Sentence, Words

DEGREE = Panel("degree", "DEGREE")
VECTORS = Panel("vectors", "Precedence vectors")
B_MATRIX = Panel("b-matrix", "B matrix")
_OPENING_STEPS = 2
_NAME_ROOM = 9


class FastWalk(Walk):
    """Two steps introduce the structures. Each later one shows the row of the cell to place.

    In a tall table, the "rows" of the algorithm are the user's columns.
    """

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        tableau = self._tableau = study.tableau
        self._study, self._run, self._words = study, sequence_of(study, report), Words(tableau)
        self._is_turned, self._costs = is_turned(tableau.costs), on_shorter_side(tableau.costs)
        sides = tableau.names[: tableau.m], tableau.names[tableau.m :]
        self._rows, self._columns = sides[::-1] if self._is_turned else sides
        self._side = side = "column" if self._is_turned else "row"
        self.last = _OPENING_STEPS + self._run.last
        best, full = "greatest" if tableau.problem.maximize else "least", len(self._rows)
        self.pseudocode = (
            f"for {side}s i, r: sort i's cells by i − r, {best} first",
            "B(i) has 1 where a cell leads, or r's cell is not waiting",
            f"DEGREE adds up the 1s of each cell, over all {side}s r",
            f"while some waiting cell has DEGREE {full}:",
            "    place it; strike it from its vectors; update B, DEGREE",
            "if all are placed: a Monge sequence; otherwise none exists",
        )

    def slide(self, index: int) -> Slide:
        run, placed = self._run, self._placed(index)
        if placed < run.last:
            cell = run.sequence[placed]
        else:
            waiting = run.waiting(placed)
            cell = divmod(int(waiting.argmax()), self._tableau.n) if waiting.any() else (0, 0)
        name, full = self._row_name(cell), len(self._rows)
        if index == 0:
            text = (
                f"Subtract each other {self._side} from {name}, and sort the differences. "
                f"Against that {self._side}, only a cell at the head of the list may go first."
            )
            turned = (
                " The columns are fewer, so they are the side to compare."
                if self._is_turned
                else ""
            )
            return self._slide(index, Sentence("Sort", text + turned, 0), cell)
        if index == 1:
            text = (
                f"The B matrix of {name} has a 1 wherever a {self._side} lets a cell go first. "
                f"DEGREE adds them up: a cell needs {full}, one from every {self._side}."
            )
            return self._slide(index, Sentence("Count", text, 2), cell)
        if index == self.last:
            return self._slide(index, verdict(self._study, run, 5), cell)
        text = (
            f"{self._words.cell(cell)} has DEGREE {full}: it leads each vector, except where the "
            f"other {self._side}'s cell is placed or forbidden. It becomes number {placed + 1:,}, "
            f"and leaves the vectors of {name}."
        )
        return self._slide(index, Sentence("Place", text, 4), cell, is_lit=True)

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        cell = mark.cell
        if figure != DEGREE or cell is None:
            return None
        waiting, words = self._run.waiting(self._placed(index)), self._words
        corners = blockers(self._run.costs, waiting, cell)
        text = f"These are the vectors and the B matrix of {self._row_name(cell)}."
        if corners:
            (i, _), (_, s) = self._turned(cell), self._turned(corners[0])
            text += (
                f" {words.cell(cell)} has a 0 from {self._row_name(corners[0])}: "
                f"in that vector, {words.cell(self._turned((i, s)))} is ahead of it."
            )
        elif waiting[cell]:
            text += f" {words.cell(cell)} has all 1s, so it may go next."
        sentence = Sentence("Look", text, 1)
        return self._slide(index, sentence, cell, bool(waiting[cell]), next(iter(corners), None))

    def _placed(self, index: int) -> int:
        return max(index - _OPENING_STEPS, 0)

    def _turned(self, cell: Cell) -> Cell:
        return (cell[1], cell[0]) if self._is_turned else cell

    def _row_name(self, cell: Cell) -> str:
        return self._words.name(self._tableau.m + cell[1] if self._is_turned else cell[0])

    def _slide(
        self,
        index: int,
        sentence: Sentence,
        cell: Cell,
        is_lit: bool = False,
        corner: Cell | None = None,
    ) -> Slide:
        run, tableau, (i, j) = self._run, self._tableau, self._turned(cell)
        waiting, full = run.waiting(self._placed(index)), len(self._rows)
        views = cache(
            lambda r: RowView.of(self._costs, waiting.T if self._is_turned else waiting, r)
        )

        def entry(at: Cell) -> Entry:
            cost, (r, s) = short(tableau.cost(at)), self._turned(at)
            if not waiting[at]:
                return Entry("", cost, Tone.SPENT, aside=f"#{run.place[at]}")
            degree = views(r).degree(s)
            return Entry(str(degree), cost, Tone.READY if degree == full else Tone.PLAIN)

        own = Mark(None, i) if self._is_turned else Mark(i, None)
        outlines = quadruple_outlines(cell, corner) if corner else [Outline(cell)] * is_lit
        degrees = tableau_table(
            tableau,
            entry,
            max(cost_digits(tableau), len(str(run.route_count)) + 1),
            cells=Cells.CORNERED,
            name_tone=lambda mark: Tone.NOW if mark == own else None,
            outlines=outlines,
            focus=[cell],
        )
        lit = j if is_lit else None
        figures = {
            DEGREE: degrees,
            VECTORS: self._vectors(views(i), i, lit),
            B_MATRIX: self._b_matrix(views(i), i, lit),
        }
        hint = f"Click a cell of DEGREE to see the vectors and the B matrix of its {self._side}."
        return Slide(sentence, figures, partial_offers(run) if index == self.last else [], hint)

    def _vectors(self, view: RowView, i: int, lit: int | None) -> Figure:
        others = [r for r in range(len(self._rows)) if r != i]
        if not others:
            return Prose([Paragraph(f"With one {self._side} there is nothing to compare.")])
        vector, tableau = cache(view.vector), self._tableau
        names = [_cell_name(name) for name in self._columns]
        endless = "+∞" if tableau.problem.maximize else "−∞"

        def entry(at: Cell) -> Entry:
            r = others[at[0]]
            if at[1] >= len(view.columns):
                return Entry(tone=Tone.SPENT)
            s, units = vector(r)[at[1]]
            difference = short(tableau.price(units)) if self._costs.allowed[r, s] else endless
            tone = Tone.READY if view.leads[r, s] else Tone.PLAIN
            return Entry(names[s], difference, Tone.NOW if s == lit else tone)

        return Table(
            tuple(f"{self._rows[i]} − {self._rows[r]}" for r in others),
            tuple(str(place + 1) for place in range(len(names))),
            entry,
            max(cost_digits(tableau) + 1, *map(len, names)),
            Cells.CORNERED,
            is_tableau=False,
        )

    def _b_matrix(self, view: RowView, i: int, lit: int | None) -> Table:
        waits = set(view.columns.tolist())

        def entry(at: Cell) -> Entry:
            if at[1] not in waits:
                return Entry(tone=Tone.SPENT) if self._costs.allowed[i, at[1]] else FORBIDDEN
            one = Tone.NOW if at[1] == lit else Tone.READY
            return Entry("1", tone=one) if view.b[at] else Entry("0")

        sums = [str(view.degree(s)) if s in waits else "" for s in range(len(self._columns))]
        return Table(
            self._rows,
            self._columns,
            entry,
            2,
            below=[Margin("sum", sums, [] if lit is None else [lit])],
            name_tone=lambda mark: Tone.NOW if mark == Mark(i, None) else None,
            focus=[] if lit is None else [(i, lit)],
            is_tableau=False,
        )


def _cell_name(name: str) -> str:
    """Names often differ only at the end, so that is kept."""
    return name if len(name) <= _NAME_ROOM else f"{name[: _NAME_ROOM - 4]}…{name[-3:]}"
