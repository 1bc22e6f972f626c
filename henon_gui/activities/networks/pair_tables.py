"""Tables with a cell for each pair of nodes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from henon_gui.methods.networks.paths import Pair
from henon_gui.model.costs import Cell, Mask
from henon_gui.slides.figures import Entry, Heat, Outline, Shades, Table, Tone


class PairGrid:
    """Leaves out the rows and columns that hold no pair, so a table's network has its own shape."""

    def __init__(self, names: Sequence[str], pairs: Mask) -> None:
        self._names, self._pairs = names, pairs
        self.rows: list[int] = np.flatnonzero(pairs.any(axis=1)).tolist() or [0]
        self.columns: list[int] = np.flatnonzero(pairs.any(axis=0)).tolist() or [0]
        self._places = [{x: k for k, x in enumerate(side)} for side in (self.rows, self.columns)]

    def pair(self, cell: Cell) -> Pair:
        return self.rows[cell[0]], self.columns[cell[1]]

    def cell(self, pair: Pair) -> Cell:
        return self._places[0][pair[0]], self._places[1][pair[1]]

    def table(
        self,
        entry: Callable[[Pair], Entry],
        outlines: Sequence[Outline] = (),
        order: tuple[Iterable[int], Iterable[int]] | None = None,
        dark: tuple[Mask, str] | None = None,
        **details: Any,
    ) -> Table:
        """All arguments speak of nodes. `dark` is what stands out from afar, and its meaning."""
        rows, columns = (
            [places[node] for node in side if node in places]
            for places, side in zip(self._places, order or (self.rows, self.columns), strict=True)
        )
        marked = [replace(x, cell=self.cell(x.cell)) for x in outlines]
        return Table(
            tuple(self._names[k] for k in self.rows),
            tuple(self._names[k] for k in self.columns),
            lambda cell: entry(self.pair(cell)),
            outlines=marked,
            focus=[x.cell for x in marked],
            order=(rows, columns) if order else None,
            is_tableau=False,
            heat=self._heat(*(dark or (self._pairs, "a pair")), rows, columns),
            **details,
        )

    def _heat(self, dark: Mask, meaning: str, rows: list[int], columns: list[int]) -> Heat:
        def shades(down: slice, across: slice) -> Shades:
            block = np.ix_(np.take(self.rows, rows[down]), np.take(self.columns, columns[across]))
            shown = dark[block]
            return Shades(np.where(shown, 0.8, 0.1), np.zeros_like(shown), self._pairs[block])

        return Heat(shades, [f"dark: {meaning}"], Tone.PLAIN)
