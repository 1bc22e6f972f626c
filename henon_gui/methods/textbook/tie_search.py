"""Looks for a way of breaking a starting rule's ties that reaches a given total.

A way chooses among tied cells, among the lines to strike when both run out, and when the dummy is
filled. Ways are tried in order of how often they depart from the usual choice.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple

import numpy as np

from henon_gui.methods.textbook.rules import Dummy, Rules
from henon_gui.methods.textbook.starting import Fill, Ranking, StartRun, StartState
from henon_gui.model.costs import Mask
from henon_gui.model.numbers import Number
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.tableau import Tableau

MOST_FILLS = 60_000
_CELLS_PER_FILL = 400
"""On a larger tableau a fill takes longer, so fewer are tried."""


class DummyTurn(Enum):
    ORDINARY = "like any line"
    LAST = "last"
    FIRST = "first"


class RuleMove(NamedTuple):
    """`fill.is_picked` if another tied cell is the usual one. `struck` holds one rod or both."""

    fill: Fill
    struck: tuple[int, ...]
    rivals: int

    @property
    def strikes_otherwise(self) -> bool:
        return self.struck != (self.fill.struck,)


class _Board(StartState):
    def __init__(self, tableau: Tableau, ranking: Ranking, turn: DummyTurn) -> None:
        super().__init__(tableau, ranking, Dummy.LAST if turn is DummyTurn.LAST else Dummy.ORDINARY)
        self._first = tableau.dummy if turn is DummyTurn.FIRST else None

    def in_play(self) -> Mask:
        if self._first is None or not self.is_open[self._first]:
            return super().in_play()
        lines = self.is_open.copy()
        lines[slice(self._m) if self._first < self._m else slice(self._m, None)] = False
        lines[self._first] = True
        return lines

    def make(self, move: RuleMove) -> None:
        self.take(replace(move.fill, struck=move.struck[0]))
        self.is_open[list(move.struck)] = False


class RuleWay(StartRun):
    """A starting rule's run with its choices made. It ends once everything is shipped."""

    def __init__(
        self, tableau: Tableau, rules: Rules, turn: DummyTurn, moves: Sequence[RuleMove]
    ) -> None:
        self.tableau, self.rules, self.rule = tableau, rules, rules.start
        self.turn, self.moves, self._ranking = turn, moves, Ranking(tableau)
        self.fills = [move.fill for move in moves]
        self.plan = {fill.cell: fill.amount for fill in self.fills}
        self.stranded = sum(x for cell, x in self.plan.items() if not tableau.costs.allowed[cell])

    def board(self, fills: int) -> StartState:
        board = _Board(self.tableau, self._ranking, self.turn)
        for move in self.moves[:fills]:
            board.make(move)
        return board


_Position = tuple[tuple[int, ...], bytes]
"""What each rod has left, and whether it is open."""


@dataclass(frozen=True, slots=True)
class _Trail:
    """The moves so far. `position` and `cost` are as they were before the last of them."""

    turn: DummyTurn
    position: _Position
    cost: int = 0
    move: RuleMove | None = None
    before: "_Trail | None" = None

    def moves(self) -> list[RuleMove]:
        moves, trail = [], self
        while trail.move and trail.before:
            moves.append(trail.move)
            trail = trail.before
        return moves[::-1]


class TieSearch:
    """`found` reaches the total, if any way tried did. `totals` are those of the ways tried.

    Unless the search `gave_up`, no `found` means that there is none, and `totals` is complete.
    `usual` follows the rules as they are set. Only that one may ship on forbidden routes.
    """

    def __init__(
        self,
        tableau: Tableau,
        rules: Rules,
        total: Number,
        report: ProgressCallback = unreported,
        most_fills: int = MOST_FILLS,
    ) -> None:
        self._tableau, self._rules, self._ranking = tableau, rules, Ranking(tableau)
        self._budget = most_fills // (1 + tableau.m * tableau.n // _CELLS_PER_FILL)
        self.totals, self.gave_up, self.tried = set[Number](), False, 0
        turn = DummyTurn[rules.dummy.name]
        self.usual = self._usual(turn, report)
        if not self.usual.stranded:
            self.totals.add(tableau.value(self.usual.plan))
        self.found = self.usual if total in self.totals else self._search(total, report)

    def _usual(self, turn: DummyTurn, report: ProgressCallback) -> RuleWay:
        board, moves = _Board(self._tableau, self._ranking, turn), list[RuleMove]()
        while any(board.left):
            report("Filling the tableau", len(moves) / len(board.left))
            moves.append(next(self._moves(board)))
            board.make(moves[-1])
        return RuleWay(self._tableau, self._rules, turn, moves)

    def _moves(self, board: StartState) -> Iterator[RuleMove]:
        """The usual move comes first."""
        rows, columns = board.candidates(self._rules.start)
        usual = board.break_tie(rows, columns, self._rules.ties)
        others = (x for x in zip(rows.tolist(), columns.tolist(), strict=True) if x != usual)
        for cells in ([usual], others):
            for cell in cells:
                fill, lines = board.fill(cell, cell != usual), (cell[0], self._tableau.m + cell[1])
                yield RuleMove(fill, (fill.struck,), len(rows) - 1)
                if fill.supply == fill.demand and 2 * fill.amount < sum(board.left):
                    yield RuleMove(fill, (sum(lines) - fill.struck,), len(rows) - 1)
                    yield RuleMove(fill, lines, len(rows) - 1)

    def _search(self, total: Number, report: ProgressCallback) -> RuleWay | None:
        tableau, usual = self._tableau, self.usual.turn
        turns = [usual, *(x for x in DummyTurn if x is not usual and tableau.dummy is not None)]
        boards = {turn: _Board(tableau, self._ranking, turn) for turn in turns}
        waiting = deque(_Trail(turn, _position_of(board)) for turn, board in boards.items())
        seen: set[tuple[DummyTurn, _Position, int]] = set()
        while waiting and self.tried < self._budget:
            report("Trying the ties", self.tried / self._budget)
            trail = waiting.popleft()
            board, (left, is_open), cost = boards[trail.turn], trail.position, trail.cost
            board.left, board.is_open = list(left), np.frombuffer(is_open, dtype=bool).copy()
            if move := trail.move:
                board.make(move)
                cost += move.fill.amount * int(tableau.costs.units[move.fill.cell])
                self.tried += 1
            position = _position_of(board)
            if not any(board.left):
                self.totals.add(tableau.work(tableau.sign * cost))
                if total in self.totals:
                    return RuleWay(tableau, self._rules, trail.turn, trail.moves())
            elif (trail.turn, position, cost) not in seen:
                seen.add((trail.turn, position, cost))
                self._branch(board, replace(trail, position=position, cost=cost), waiting)
        self.gave_up = self.gave_up or bool(waiting)
        return None

    def _branch(self, board: StartState, trail: _Trail, waiting: deque[_Trail]) -> None:
        """The usual move is followed at once, and each departure waits for those before it."""
        for k, move in enumerate(self._moves(board)):
            if k and len(waiting) > self._budget:
                self.gave_up = True
                return
            if self._tableau.costs.allowed[move.fill.cell] or not move.fill.amount:
                longer = replace(trail, move=move, before=trail)
                (waiting.append if k else waiting.appendleft)(longer)


def _position_of(board: StartState) -> _Position:
    return tuple(board.left), board.is_open.tobytes()
