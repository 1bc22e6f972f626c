"""A 2 × 2 block by itself: two units change diagonals, and the total changes with them."""

from dataclasses import dataclass

from henon_gui.methods.monge.conflicts import beaten_diagonal
from henon_gui.model.costs import Cell, Mask
from henon_gui.model.run import Frame
from henon_gui.slides.figures import (
    FORBIDDEN,
    Cells,
    Entry,
    Figure,
    Paragraph,
    Prose,
    Table,
    Tone,
    Trip,
)
from henon_gui.slides.tables import cost_digits, short
from henon_gui.slides.walks import Panel, Slide
from henon_gui.slides.words import Words, number, term

BLOCK = Panel("block", "A swap in one 2 × 2 block")
SWAP_MS = 1300
_ARRIVAL = 0.9


@dataclass(frozen=True)
class Swap:
    """One unit stands on each cell of the `diagonal`, and moves along its row to the other one."""

    words: Words
    diagonal: tuple[Cell, Cell]

    @classmethod
    def onto(cls, words: Words, waiting: Mask, cell: Cell) -> "Swap | None":
        """Return the swap that gains most by moving a unit onto a cell that may go next."""
        diagonal = beaten_diagonal(words.tableau.costs, waiting, cell)
        return cls(words, diagonal) if diagonal else None

    @property
    def other(self) -> tuple[Cell, Cell]:
        (i, j), (r, s) = self.diagonal
        return (i, s), (r, j)

    def before(self) -> Table:
        entries = dict.fromkeys(self.diagonal, ("1", "", Tone.NOW))
        return self._table(entries, f"One unit each: {self._sum(self.diagonal)}.")

    def midway(self) -> Table:
        trips = [Trip(stops, "1") for stops in zip(self.diagonal, self.other, strict=True)]
        return self._table({}, self.before().caption, trips)

    def after(self) -> Table:
        entries = dict.fromkeys(self.diagonal, ("", "was 1", Tone.PLAIN))
        entries |= dict.fromkeys(self.other, ("1", "", Tone.SET))
        caption = f"Before: {self._sum(self.diagonal)}. Swapped: {self._sum(self.other)}."
        return self._table(entries, caption)

    def _sum(self, cells: tuple[Cell, Cell]) -> str:
        tableau = self.words.tableau
        if not all(tableau.costs.allowed[cell] for cell in cells):
            return "one has no route"
        first, second = map(tableau.cost, cells)
        return f"{number(first)} + {term(second)} = {number(first + second)}".replace(" ", "\xa0")

    def _table(
        self,
        entries: dict[Cell, tuple[str, str, Tone]],
        caption: str,
        trips: list[Trip[Cell]] | None = None,
    ) -> Table:
        tableau = self.words.tableau
        rows, columns = (sorted(side) for side in zip(*self.diagonal, strict=True))

        def entry(at: Cell) -> Entry:
            cell = rows[at[0]], columns[at[1]]
            if not tableau.costs.allowed[cell]:
                return FORBIDDEN
            text, aside, tone = entries.get(cell, ("", "", Tone.PLAIN))
            return Entry(text, short(tableau.cost(cell)), tone, aside=aside)

        return Table(
            tuple(tableau.names[i] for i in rows),
            tuple(tableau.names[tableau.m + j] for j in columns),
            entry,
            max(cost_digits(tableau), 4),
            Cells.CORNERED,
            trips=[
                Trip([(rows.index(i), columns.index(j)) for i, j in trip.stops], trip.text)
                for trip in trips or ()
            ],
            is_tableau=False,
            caption=caption,
        )


def no_swap(words: Words, cell: Cell | None = None) -> Prose:
    """Say why there is no block to show, for one cell or for the whole table."""
    whose = f" of {words.cell(cell)}" if cell else ""
    return Prose([Paragraph(f"No block{whose} has four cells waiting, so none is left to test.")])


@dataclass(frozen=True, eq=False)
class SwapSlide(Slide):
    """A slide whose `swap` is acted out in the block's panel while the step plays."""

    swap: Swap | None = None

    def frame_of(self, panel: Panel, before: Slide, t: float, hide_answers: bool) -> Frame[Figure]:
        if panel == BLOCK and self.swap and t < _ARRIVAL:
            midway = self.swap.midway()
            return Frame(self.swap.before(), midway, t)
        frame = super().frame_of(panel, before, t, hide_answers)
        # Blocks of different cells must not fade into each other.
        return Frame(frame.after, frame.after, t) if panel == BLOCK else frame
