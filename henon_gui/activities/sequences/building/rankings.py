"""The precedence vectors and the B matrix of one row, as tables."""

from functools import cache

from henon_gui.activities.sequences.scenes import ordinal
from henon_gui.methods.monge.precedence import RowView, is_turned, on_shorter_side
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import (
    FORBIDDEN,
    Badge,
    Cells,
    Entry,
    Figure,
    Margin,
    Mark,
    Paragraph,
    Prose,
    Table,
    Tone,
)
from henon_gui.slides.tables import cost_digits, short


class RowTables:
    """Row `i` of the shorter side, whose cell in the column `lit` is being placed."""

    def __init__(self, tableau: Tableau, view: RowView, i: int, lit: int | None) -> None:
        self._tableau, self._view, self._i, self._lit = tableau, view, i, lit
        self._allowed = on_shorter_side(tableau.costs).allowed
        sides = tableau.names[: tableau.m], tableau.names[tableau.m :]
        self._rows, self._columns = sides[::-1] if is_turned(tableau.costs) else sides
        self._waiting = set(view.columns.tolist())

    def vectors(self) -> Figure:
        """Each difference stands under its column's name, with its rank as a badge."""
        others = [r for r in range(len(self._rows)) if r != self._i]
        if not others:
            return Prose([Paragraph("There is no other to compare it with.")])
        tableau, ranking = self._tableau, cache(self._view.ranking)
        endless = "+∞" if tableau.problem.maximize else "−∞"

        def entry(at: Cell) -> Entry:
            r, s = others[at[0]], at[1]
            if s not in self._waiting:
                return self._gone(s)
            rank, units = ranking(r)[s]
            difference = short(tableau.price(units)) if self._allowed[r, s] else endless
            tone = Tone.NEXT if s == self._lit else Tone.READY if rank == 1 else Tone.PLAIN
            return Entry(difference, ordinal(rank), tone, Badge.TEXT)

        return Table(
            tuple(f"− {self._rows[r]}" for r in others),
            self._columns,
            entry,
            cost_digits(tableau) + 1,
            Cells.BADGED,
            badge_digits=len(str(len(self._columns))) + 2,
            is_tableau=False,
        )

    def votes(self, has_sums: bool) -> Table:
        view, lit = self._view, self._lit

        def entry(at: Cell) -> Entry:
            if at[1] not in self._waiting:
                return self._gone(at[1])
            one = Tone.NEXT if at[1] == lit else Tone.READY
            return Entry("1", tone=one) if view.b[at] else Entry("0")

        sums = [
            str(view.degree(s)) if has_sums and s in self._waiting else ""
            for s in range(len(self._columns))
        ]
        return Table(
            self._rows,
            self._columns,
            entry,
            2,
            below=[Margin("votes", sums, [] if lit is None else [lit])],
            name_tone=lambda mark: Tone.NOW if mark == Mark(self._i, None) else None,
            focus=[] if lit is None else [(self._i, lit)],
            is_tableau=False,
        )

    def _gone(self, s: int) -> Entry:
        return Entry(tone=Tone.SPENT) if self._allowed[self._i, s] else FORBIDDEN
