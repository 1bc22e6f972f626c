"""The rods of one cycle, as a small machine of their own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise
from typing import Any

import numpy as np

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import Cycle, Link, MachineState, Phase
from henon_gui.model.costs import Cell, Costs

_SAMPLE = 5
_WHOLE_UP_TO = 18


@dataclass(frozen=True)
class Abridged(Cycle):
    """A cycle of whose main path only some `stretches` are kept."""

    stretches: tuple[tuple[int, ...], ...]

    @property
    def links(self) -> list[Link]:
        pairs = chain.from_iterable(map(pairwise, self.stretches))
        return [(a, b) if k % 2 else (b, a) for k, (a, b) in enumerate(pairs)]


def _stretches(cycle: Cycle) -> list[tuple[int, ...]]:
    """Cut a long path down to its two ends, the new contact and the link that breaks.

    Links are kept in pairs, so that losing and gaining ones still alternate.
    """
    path = cycle.path
    if len(path) <= _WHOLE_UP_TO:
        return [path]
    contact, last = path.index(cycle.contact[0]) // 2, len(path) // 2 - 1
    wanted = {0, contact, contact + 1, cycle.weakest // 2, last - 1, last}
    stretches: list[tuple[int, ...]] = []
    for pair in sorted(wanted):
        nodes = path[2 * pair : 2 * pair + 3]
        stretches.append(stretches.pop() + nodes[1:] if pair - 1 in wanted else nodes)
    return stretches


def _rods_of(cycle: Cycle) -> list[int]:
    return list(chain(*_stretches(cycle)))[1:-1]


def rods_in_cycle(before: MachineState, after: MachineState, m: int) -> list[int]:
    """Return the main path's rods from Q to P. Outside a cycle, a few of each side stand in."""
    if after.cycle:
        return _rods_of(after.cycle)
    rods = _rods_of(before.cycle) if before.cycle and after.phase is not Phase.FALL else []
    if after.upcoming:
        rods += [after.upcoming.contact[0], m + after.upcoming.contact[1]]
    if not rods or after.upcoming:
        rods += sorted(range(m), key=lambda rod: not after.moving[rod])[:_SAMPLE]
        rods += sorted(range(m, after.q), key=lambda rod: bool(after.moving[rod]))[:_SAMPLE]
    return sorted(set(rods)) if after.upcoming else rods


class Excerpt:
    """Offers what a picture reads from a run, with the chosen rods numbered afresh, rows first."""

    def __init__(self, run: MachineRun, rods: Sequence[int]) -> None:
        whole, chosen = run.tableau, dict.fromkeys(rods)
        self._run, self.gauge, self.fall, self.one_by_one = run, run.gauge, run.fall, run.one_by_one
        self.rows = [rod for rod in chosen if rod < whole.m]
        self.columns = [rod - whole.m for rod in chosen if rod >= whole.m]
        self.rods = [*self.rows, *(whole.m + j for j in self.columns)]
        self._nodes = [*self.rods, run.final.q, run.final.p]
        self._number = {node: k for k, node in enumerate(self._nodes)}
        block, costs = np.ix_(self.rows, self.columns), whole.costs
        self.tableau = replace(
            whole,
            costs=Costs(costs.units[block], costs.allowed[block], costs.scale),
            supply=tuple(whole.supply[i] for i in self.rows),
            demand=tuple(whole.demand[j] for j in self.columns),
            names=tuple(whole.names[rod] for rod in self.rods),
            dummy=None if whole.dummy is None else self._number.get(whole.dummy),
        )
        self._states: dict[MachineState, MachineState] = {}
        self.final = self.part_of(run.final)

    def part_of(self, state: MachineState) -> MachineState:
        """A rod that hangs from one that was left out is given P for a parent, but no link."""
        if state not in self._states:
            number, upcoming = self._number, state.upcoming
            closing = self._inside(upcoming.contact) if upcoming else None
            links = state.forces.items()
            self._states[state] = MachineState(
                state.index,
                state.phase,
                tuple(number.get(state.parent[rod], number[state.p]) for rod in self.rods),
                {(number[a], number[b]): f for (a, b), f in links if a in number and b in number},
                state.sunk[self._nodes],
                state.moving[self._nodes],
                self._cycle(state.cycle) if state.cycle else None,
                upcoming._replace(contact=closing) if upcoming and closing else None,
            )
        return self._states[state]

    def _inside(self, cell: Cell) -> Cell | None:
        row, column = map(self._number.get, (cell[0], self._run.tableau.m + cell[1]))
        return None if row is None or column is None else (row, column - len(self.rows))

    def _cycle(self, cycle: Cycle) -> Cycle | None:
        contact, number = self._inside(cycle.contact), self._number
        if contact is None or not all(rod in number for rod in _rods_of(cycle)):
            return None
        stretches = tuple(tuple(number[node] for node in part) for part in _stretches(cycle))
        path = tuple(chain(*stretches))
        changes: dict[str, Any] = {
            "contact": contact,
            "path": path,
            "weakest": path.index(number[cycle.path[cycle.weakest]]),
            "captured": tuple(number[rod] for rod in cycle.captured if rod in number),
        }
        return Abridged(**vars(cycle) | changes, stretches=stretches)

    def stud(self, cell: Cell) -> int:
        return self._run.stud((self.rows[cell[0]], self.columns[cell[1]]))

    def gap(self, state: MachineState, cell: Cell) -> int:
        row, column = int(state.sunk[cell[0]]), int(state.sunk[self.tableau.m + cell[1]])
        return self.gauge.top - row + column - self.stud(cell)
