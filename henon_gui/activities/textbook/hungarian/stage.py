"""One step of the Hungarian method: its table, and what has been marked on it."""

from dataclasses import dataclass
from enum import IntEnum, auto
from functools import cached_property

import numpy as np

from henon_gui.activities.textbook.notation import Notation, Spelling
from henon_gui.methods.textbook.basis import cells_in
from henon_gui.methods.textbook.hungarian.covering import Cover
from henon_gui.methods.textbook.hungarian.run import HungarianRun
from henon_gui.model.costs import Cell, Integers, Mask
from henon_gui.slides.words import number


class HungarianPhase(IntEnum):
    PROBLEM = auto()
    REGRETS = auto()
    ROWS = auto()
    COLUMNS = auto()
    BOXES = auto()
    TICKS = auto()
    LINES = auto()
    SMALLEST = auto()
    ADJUST = auto()
    INFEASIBLE = auto()
    ASSIGN = auto()
    PROOF = auto()


ROUND = (
    HungarianPhase.BOXES,
    HungarianPhase.TICKS,
    HungarianPhase.LINES,
    HungarianPhase.SMALLEST,
    HungarianPhase.ADJUST,
)


@dataclass(frozen=True, eq=False)
class Stage:
    """`done` counts the rounds before this one. `words` are of the run's square."""

    run: HungarianRun
    words: Notation
    phase: HungarianPhase
    done: int = 0

    @cached_property
    def prices(self) -> Integers:
        run = self.run
        if self.phase <= HungarianPhase.ROWS:
            return (run.start * 0, run.start, run.after_rows)[self.phase - HungarianPhase.PROBLEM]
        return run.rounds[self.done + (self.phase is HungarianPhase.ADJUST)].prices

    @cached_property
    def earlier(self) -> "Stage":
        """The stage whose table a reduction or an adjustment starts from."""
        return Stage(self.run, self.words, HungarianPhase(self.phase - 1), self.done)

    @cached_property
    def table(self) -> Integers:
        return self.run.table(self.prices)

    @property
    def allowed(self) -> Mask:
        return self.run.square.costs.allowed

    @cached_property
    def zeros(self) -> Mask:
        zeros: Mask = (self.table == 0) & self.allowed
        return zeros

    @cached_property
    def cover(self) -> Cover:
        return self.run.cover(self.done)

    @property
    def smallest(self) -> int:
        return self.run.rounds[self.done].smallest or 0

    @cached_property
    def smallest_cells(self) -> list[Cell]:
        table = self.run.table(self.run.rounds[self.done].prices)
        return cells_in(self.cover.uncovered & self.allowed & (table == self.smallest))

    @property
    def has_lines(self) -> bool:
        return HungarianPhase.LINES <= self.phase <= HungarianPhase.INFEASIBLE

    @property
    def reduced_lines(self) -> list[int]:
        """The rows, or the columns, that this step reduces: all that have a route."""
        is_rows = self.phase is HungarianPhase.ROWS
        has_route = np.flatnonzero(self.allowed.any(axis=1 if is_rows else 0)).tolist()
        return [k if is_rows else self.run.size + k for k in has_route]

    def taken(self, line: int) -> int:
        return int(self.prices[line] - self.earlier.prices[line])

    def cells_of(self, line: int) -> list[Cell]:
        size = self.run.size
        return [(line, k) if line < size else (k, line - size) for k in range(size)]

    def entry(self, cell: Cell, spell: Spelling = number) -> str:
        if self.phase in (HungarianPhase.PROBLEM, HungarianPhase.ASSIGN):
            return self.words.cost(cell, spell)
        return spell(self.run.square.length(int(self.table[cell]))) if self.allowed[cell] else "M"

    def price(self, line: int, spell: Spelling = number) -> str:
        return spell(self.run.square.price(int(self.prices[line])))

    def bound(self, spell: Spelling = number) -> str:
        """No assignment is better than the sum of the prices."""
        return spell(self.run.square.price(sum(self.prices.tolist())))
