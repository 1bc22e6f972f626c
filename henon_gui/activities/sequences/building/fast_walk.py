"""The fast construction: precedence vectors, the B matrix of one row, and DEGREE."""

from dataclasses import replace
from functools import cache

from henon_gui.activities.sequences.building.placing import (
    is_large,
    partial_offers,
    sequence_of,
    verdict,
)
from henon_gui.activities.sequences.building.rankings import RowTables
from henon_gui.methods.monge.comparisons import block_comparisons, sorting_comparisons
from henon_gui.methods.monge.conflicts import blockers
from henon_gui.methods.monge.precedence import RowView, is_turned, on_shorter_side
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import (
    Cells,
    Entry,
    Mark,
    Meter,
    Outline,
    Paragraph,
    Prose,
    Tone,
)
from henon_gui.slides.layouts import Split, across, down
from henon_gui.slides.questions import Question, number_question
from henon_gui.slides.tables import cost_digits, quadruple_outlines, short, tableau_table
from henon_gui.slides.walks import Choices, Panel, Reply, Slide, Walk
from henon_gui.slides.words import Sentence, Words, count

DEGREE = Panel("degree", "Votes for each cell (DEGREE)")
VECTORS = Panel("vectors")
B_MATRIX = Panel("b-matrix")
WORK = Panel("work", "Comparisons of costs so far")
_OPENING_STEPS = 2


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
        self._by_blocks = block_comparisons(self._run)
        self._by_sorting = sorting_comparisons(tableau.costs, report)
        best, full = "greatest" if tableau.problem.maximize else "least", len(self._rows)
        self.pseudocode = (
            f"for {side}s i, r: sort i's cells by i − r, {best} first",
            "r votes for i's leaders, and where its own cell is gone",
            "B(i) holds those votes, and DEGREE adds them up",
            f"while some waiting cell has DEGREE {full}:",
            "    place it; strike it from its vectors; update B, DEGREE",
            "if all are placed: a Monge sequence; otherwise none exists",
        )

    def slide(self, index: int) -> Slide:
        cell, side, words = self._subject(index), self._side, self._words
        name, full = self._row_name(cell), len(self._rows)
        if index == 0:
            text = (
                "Can we find greedy's safe order without testing every 2 × 2 block? Subtract each "
                f"other {side} from {name}, and rank the differences once: a cell that ranks first "
                f"wins all its blocks with that {side}."
            )
            return self._slide(index, Sentence("Sort", text, 0), cell)
        if index == 1:
            text = (
                f"Each {side} votes for the cells of {name} that rank first against it, and for "
                f"any whose rival in it is gone. A {side} votes for its own cells too. A cell with "
                f"{count(full, 'vote')} may go next."
            )
            return self._slide(index, Sentence("Vote", text, 2), cell)
        if index == self.last:
            return self._slide(index, verdict(self._study, self._run, 5), cell)
        text = (
            f"{words.cell(cell)} has every vote, so it becomes number {self._placed(index) + 1:,}. "
            "It leaves the rankings, and the cells behind it move up with no new comparison."
        )
        return self._slide(index, Sentence("Place", text, 4), cell, is_lit=True)

    def questions(self, index: int) -> list[Question]:
        """Ask for votes that the next step counts, or changes."""
        if index == 1 or index >= self.last:
            return []
        (i, j), words = self._turned(self._subject(index)), self._words
        now, after = (self._view(step, i) for step in (index, index + 1))
        changed = [
            s for s in after.columns.tolist() if not index or now.degree(s) != after.degree(s)
        ]
        if not changed:
            return []
        s = max(changed, key=lambda s: (s != j, after.degree(s)))
        cell, side = words.cell(self._turned((i, s))), self._side
        text = f"How many votes will {cell} get, with that of its own {side}?"
        if index:
            text = f"Once {words.cell(self._turned((i, j)))} is placed, how many votes has {cell}?"
        hint = (
            f"A {side} votes for it if it ranks first there, or its rival in that {side} is gone."
        )
        start = self._tableau.m * self._is_turned
        voters = words.names(start + r for r in after.b[:, s].nonzero()[0].tolist())
        because = f"{cell} has {count(after.degree(s), 'vote')}: from {voters}."
        return [number_question(text, hint, after.degree(s), because, lambda _: hint)]

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        cell = mark.cell
        if figure != DEGREE or cell is None or self._is_done(index):
            return None
        waiting, words = self._run.waiting(self._placed(index)), self._words
        corners = blockers(self._run.costs, waiting, cell)
        text = f"These are the rankings and the votes of {self._row_name(cell)}."
        if corners:
            (i, _), (_, s) = self._turned(cell), self._turned(corners[0])
            text += (
                f" {words.cell(cell)} has no vote from {self._row_name(corners[0])}: "
                f"{words.cell(self._turned((i, s)))} ranks ahead of it there."
            )
        elif waiting[cell]:
            text += f" {words.cell(cell)} has every vote, so it may go next."
        sentence = Sentence("Look", text, 1)
        return self._slide(index, sentence, cell, bool(waiting[cell]), next(iter(corners), None))

    def _subject(self, index: int) -> Cell:
        """Return the cell to place next, or failing that the first that waits."""
        run, placed = self._run, self._placed(index)
        if placed < run.last:
            return run.sequence[placed]
        return divmod(int(run.waiting(placed).argmax()), self._tableau.n)

    def _view(self, index: int, row: int) -> RowView:
        waiting = self._run.waiting(self._placed(index))
        return RowView.of(self._costs, waiting.T if self._is_turned else waiting, row)

    def _is_done(self, index: int) -> bool:
        """Tell whether no cell is left to rank."""
        return index == self.last and self._run.complete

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
        views = cache(lambda r: self._view(index, r))

        def entry(at: Cell) -> Entry:
            cost, (r, s) = short(tableau.cost(at)), self._turned(at)
            if not waiting[at]:
                return Entry("", cost, Tone.SPENT, aside=f"#{run.place[at]}")
            if index == 0:
                return Entry("", cost)
            degree = views(r).degree(s)
            return Entry(str(degree), cost, Tone.READY if degree == full else Tone.PLAIN)

        is_done = self._is_done(index)
        own = Mark(None, i) if self._is_turned else Mark(i, None)
        outlines = quadruple_outlines(cell, corner) if corner else [Outline(cell)] * is_lit
        degrees = tableau_table(
            tableau,
            entry,
            max(cost_digits(tableau), len(str(run.route_count)) + 1),
            cells=Cells.CORNERED,
            name_tone=lambda mark: Tone.NOW if mark == own and not is_done else None,
            outlines=outlines,
            focus=[cell],
            key=(self._words.per_unit, "votes"),
        )
        lit, name = j if is_lit else None, self._row_name(cell)
        tables = RowTables(tableau, views(i), i, lit)
        figures = {
            DEGREE: degrees,
            replace(
                VECTORS, title=f"{name} minus each {self._side}, ranked (precedence vectors)"
            ): tables.vectors(),
            replace(B_MATRIX, title=f"Who votes for {name}'s cells (B matrix)"): tables.votes(
                index > 0
            ),
            WORK: self._work(index),
        }
        hint = f"Click a cell's votes to see the rankings of its {self._side}."
        offers = partial_offers(run) if index == self.last else []
        return Slide(sentence, figures, offers, "" if is_done else hint, [self._layout(index)])

    def _layout(self, index: int) -> Split:
        """Of large tables only two fit whole, so the B matrix is shown while it is explained."""
        if self._is_done(index):
            return down((DEGREE.id, 72), (WORK.id, 28))
        if is_large(self._tableau):
            lower = B_MATRIX if index == 1 else VECTORS
            return down((across((DEGREE.id, 72), (WORK.id, 28)), 54), (lower.id, 46))
        rows = down((VECTORS.id, 1), (B_MATRIX.id, 1))
        return across((down((DEGREE.id, 72), (WORK.id, 28)), 50), (rows, 50))

    def _work(self, index: int) -> Prose:
        blocks, sorting = self._by_blocks[self._placed(index)], self._by_sorting
        meters = [
            Meter(title, f"{made:,}", made / max(self._by_blocks[-1], 1), tone)
            for title, made, tone in (
                ("Block by block", blocks, Tone.SET),
                ("Sorted once", sorting, Tone.READY),
            )
        ]
        text = "Testing blocks goes on as cells are placed. After the sort, only votes are counted."
        return Prose([Paragraph("", f"{blocks - sorting:,} saved"), Paragraph(text)], meters)
