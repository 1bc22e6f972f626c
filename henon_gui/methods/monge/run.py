"""The longest Monge sequence of a matrix, by either construction, and its state at any step."""

from collections.abc import Sequence
from heapq import heappop, heappush

import numpy as np

from henon_gui.methods.monge.conflicts import (
    ConflictGraph,
    MongeState,
    blockers,
    conflicts_through,
    count_conflicts,
    waiting_after,
)
from henon_gui.methods.monge.precedence import PrecedenceVectors
from henon_gui.model import limits
from henon_gui.model.costs import Cell, Costs, Integers, Mask
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback, unreported

SIMPLE, FAST = ALGORITHMS = ("simple", "fast")
_FAST_FROM_CELLS = 1_000
_REPLAY_STEPS = 48


def default_algorithm(costs: Costs) -> str:
    return FAST if costs.units.size >= _FAST_FROM_CELLS else SIMPLE


def refusal(costs: Costs, algorithm: str = FAST) -> str:
    """Name the limit that a matrix is over, if any."""
    m, n = costs.shape
    if algorithm == SIMPLE and m * n > limits.MONGE_SIMPLE_CELLS:
        limit = f"{limits.MONGE_SIMPLE_CELLS:,} cells"
    elif algorithm == FAST and min(m, n) * m * n > limits.MONGE_FAST_ENTRIES:
        limit = f"{limits.MONGE_FAST_ENTRIES:,} for rows × columns × the shorter side"
    else:
        return ""
    return f"The {algorithm} Monge construction has a limit of {limit}, and {m} × {n} is over it."


def construction(
    costs: Costs, algorithm: str, report: ProgressCallback
) -> ConflictGraph | PrecedenceVectors:
    if algorithm not in ALGORITHMS:
        names = ", ".join(ALGORITHMS)
        raise InputError(f"There is no algorithm {quoted(algorithm)}. Choose from: {names}.")
    if reason := refusal(costs, algorithm):
        raise InputError(reason)
    return (ConflictGraph if algorithm == SIMPLE else PrecedenceVectors)(costs, report)


class MongeRun:
    """Places the cheapest free cell at each step. Any choice would place the same cells.

    The cells `first` go before the others, as far as they may: `picked` counts those that did.
    """

    def __init__(
        self,
        costs: Costs,
        report: ProgressCallback = unreported,
        algorithm: str | None = None,
        first: Sequence[Cell] = (),
    ) -> None:
        self.costs, self.algorithm = costs, algorithm or default_algorithm(costs)
        self.route_count = int(costs.allowed.sum())
        builder = construction(costs, self.algorithm, report)
        self.sequence: list[Cell] = []
        for cell in first:
            report("Placing the chosen cells", len(self.sequence) / len(first))
            if not builder.is_free(cell):
                break
            builder.place(cell)
            self.sequence.append(cell)
        self.picked = len(self.sequence)
        free = sorted((costs.units.item(cell), cell) for cell in builder.free_cells())
        while free:
            report("Building the Monge sequence", len(self.sequence) / self.route_count)
            _, cell = heappop(free)
            self.sequence.append(cell)
            for freed in builder.place(cell):
                heappush(free, (costs.units.item(freed), freed))
        del builder  # Its vectors are large, and what follows adds to the peak.
        self.last = len(self.sequence)
        self.complete = self.last == self.route_count
        self.place = {cell: k + 1 for k, cell in enumerate(self.sequence)}
        self._cells = np.array(self.sequence, dtype=np.intp).reshape(-1, 2)
        self._latest: MongeState | None = None

    def waiting(self, index: int) -> Mask:
        return waiting_after(self.costs, self._cells[:index])

    def state(self, index: int, report: ProgressCallback = unreported) -> MongeState:
        if not 0 <= index <= self.last:
            raise IndexError(f"The run has steps 0 to {self.last}, not {index}.")
        state = self._latest
        if state is None or abs(index - state.index) > _REPLAY_STEPS:
            costs, waiting = self.costs, self.waiting(index)
            conflicts = count_conflicts(costs.units, costs.allowed, waiting, report)
            state = self._state(index, waiting, conflicts)
        while state.index != index:
            state = self._neighbour(state, 1 if state.index < index else -1)
        self._latest = state
        return state

    def blockers(self, state: MongeState, cell: Cell) -> list[Cell]:
        """Return the far corner of each quadruple that blocks a cell, the nearest first."""
        return blockers(self.costs, state.waiting, cell)

    def _neighbour(self, state: MongeState, step: int) -> MongeState:
        i, j = cell = self.sequence[min(state.index, state.index + step)]
        waiting, conflicts = state.waiting.copy(), state.conflicts.copy()
        waiting[cell] = False
        in_row, in_column = conflicts_through(self.costs, cell, waiting)
        conflicts[i] -= step * in_row
        conflicts[:, j] -= step * in_column
        waiting[cell] = step < 0
        return self._state(state.index + step, waiting, conflicts)

    def _state(self, index: int, waiting: Mask, conflicts: Integers) -> MongeState:
        return MongeState(index, self.sequence[index - 1] if index else None, waiting, conflicts)
