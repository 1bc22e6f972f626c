"""A finished run of the machine: its state at any step, and what can be read from a state."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np

from henon_gui.methods.machine import compiled
from henon_gui.methods.machine.engine import Ending, Engine, Move, Options, suited_search
from henon_gui.methods.machine.gaps import Clearances
from henon_gui.methods.machine.rig import MainPath, Pose, Rig
from henon_gui.methods.machine.state import CYCLE_PHASES, Cycle, Link, MachineState, Phase
from henon_gui.model import limits
from henon_gui.model.costs import Cell, Integers, Mask
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution, bottleneck, optimum
from henon_gui.model.tableau import Tableau

_LAST_PHASE = {
    Ending.AT_REST: Phase.RELEASE,
    Ending.FALLS: Phase.FALL,
    Ending.CYCLE_LIMIT: Phase.STOP,
    Ending.UNFINISHED: Phase.STOP,
}
_CACHED_STATES, _ROWS_AT_ONCE = 40, 64


class MachineRun:
    """State 0 is the start, each cycle adds four states, and a last one gives the verdict."""

    def __init__(
        self,
        tableau: Tableau,
        one_by_one: bool = False,
        report: ProgressCallback = unreported,
        **options: Any,
    ) -> None:
        """`options` are the other fields of `Options`."""
        self.options = Options(one_by_one, **options)
        self.tableau, self.one_by_one, self.picks = tableau, one_by_one, self.options.picks
        self.search = self.options.search or suited_search(tableau.costs)
        clearances = self._clearances = Clearances(tableau.costs, tableau.m if self.picks else 1)
        if compiled.can_run(tableau, self.options, clearances):
            self._log = compiled.run(tableau, self.options, clearances, self.search, report)
        else:
            self._log = Engine(tableau, replace(self.options, search=self.search), report).run()
        self.is_unfinished = self._log.ending is Ending.UNFINISHED
        self.cycle_count = len(self._log.moves)
        self.last = 4 * self.cycle_count + 1
        self.final = _state(tableau.m, self._log.final, self.last, _LAST_PHASE[self._log.ending])
        self._states: dict[int, MachineState] = {}
        # An endless fall is shown this far, and the studs leave room for it.
        self.fall = clearances.gauge.top * 3 // 4 + 1 if self.final.phase is Phase.FALL else 0
        depths = self.final.sunk.tolist()
        rows = (depths[i] + self.fall * bool(self.final.moving[i]) for i in range(tableau.m))
        self.gauge = clearances.gauge.clearing(max(rows))

    def state(self, index: int) -> MachineState:
        if not 0 <= index <= self.last:
            raise IndexError(f"The run has steps 0 to {self.last}, not {index}.")
        if index == self.last:
            return self.final
        # The window and a background job may both be asking, so the cache is replaced whole.
        states = self._states
        if index not in states:
            kept = states if len(states) <= _CACHED_STATES else {}
            states = self._states = kept | {x.index: x for x in self._replay_around(index)}
        return states[index]

    def cycles(self) -> Iterator[tuple[Cycle, MachineState]]:
        """Yield each cycle with the state that it leaves."""
        rig = self._rig_after(0)
        for number in range(1, self.cycle_count + 1):
            cycle = self._play(rig, number)
            yield cycle, _state(rig.m, rig.pose(), 4 * number, Phase.BREAKING, cycle)

    def records(self) -> list[dict[str, Any]]:
        tableau, names = self.tableau, (*self.tableau.names, "Q", "P")
        return [
            {
                "descent": tableau.length(cycle.descent),
                "contact": cycle.contact,
                "path": [names[node] for node in cycle.path],
                "load": tableau.amount(cycle.load),
                "breaks": [names[node] for node in cycle.path[cycle.weakest : cycle.weakest + 2]],
                "energy": self.energy(state),
            }
            for cycle, state in self.cycles()
        ]

    def _rig_after(self, cycles: int) -> Rig:
        tableau, log = self.tableau, self._log
        done = cycles - cycles % log.spacing
        if done:
            rig = Rig(tableau.m, log.checkpoints[done // log.spacing - 1])
        else:
            rig = Rig(
                tableau.m, Pose.at_start(tableau.supply, tableau.demand, self._clearances.dtype)
            )
        if done and self._log.moves[done - 1].piece == self._piece_after(done):
            rig.piece = self._piece_after(done)
        else:
            rig.take_up(self._piece_after(done))
        for number in range(done + 1, cycles + 1):
            self._turn(rig, number)
        return rig

    def _move_after(self, cycles: int) -> Move | None:
        return self._log.moves[cycles] if cycles < self.cycle_count else None

    def _piece_after(self, cycles: int) -> int | None:
        move = self._move_after(cycles)
        return self._log.last_piece if move is None else move.piece

    def _play(self, rig: Rig, number: int) -> Cycle:
        path, load, captured = self._turn(rig, number)
        return _cycle(number, self._log.moves[number - 1], path, load, rig.as_mask(captured))

    def _turn(self, rig: Rig, number: int) -> tuple[MainPath, int, int]:
        piece, descent, contact, weakest = self._log.moves[number - 1]
        rig.descend(descent)
        path = rig.touch(contact)
        load = path.readjust()
        captured = rig.break_link(path, weakest)
        following = self._piece_after(number)
        if following != piece:
            rig.take_up(following)
        return path, load, captured

    def _replay_around(self, index: int) -> Iterator[MachineState]:
        """Yield the start, or the four states of the cycle that holds step `index`."""
        number = (index + 3) // 4
        rig = self._rig_after(max(number - 1, 0))
        start = _state(rig.m, rig.pose(), 0, Phase.START)
        if number == 0:
            yield replace(start, upcoming=self._move_after(0))
            return
        cycle = self._play(rig, number)
        end = _state(rig.m, rig.pose(), 4 * number, Phase.BREAKING, cycle)
        contact = cycle.contact[0], self.tableau.m + cycle.contact[1]
        forces = (start.forces, start.forces | {contact: 0}, end.forces | {cycle.broken: 0})
        for k, phase in enumerate(CYCLE_PHASES[:3]):
            at = 4 * number - 3 + k
            yield MachineState(at, phase, start.parent, forces[k], end.sunk, start.moving, cycle)
        yield replace(end, upcoming=self._move_after(number))

    @cached_property
    def _descended(self) -> list[int]:
        return [0, *accumulate(move.descent for move in self._log.moves)]

    def descended(self, index: int) -> int:
        """Return how far Q, or its pieces one after another, have gone down by a step."""
        return self._descended[min((index + 3) // 4, self.cycle_count)]

    def step_at(self, depth: Fraction) -> tuple[int, float]:
        """Return the descent during which Q passes a depth, and the share of it that is done."""
        number = bisect_left(self._descended, depth)
        if not 0 < number <= self.cycle_count:
            return self.last * (number > 0), 1.0
        start, end = self._descended[number - 1 : number + 1]
        return 4 * number - 3, float((depth - start) / (end - start))

    def stud(self, cell: Cell) -> int:
        return self.gauge.offset - int(self.tableau.costs.units[cell])

    def heights(self, state: MachineState) -> list[int]:
        """Return α for each row, then β for each column."""
        m, top = self.tableau.m, self.gauge.top
        depths = state.sunk.tolist()
        return [top - depth for depth in depths[:m]] + [-depth for depth in depths[m : state.q]]

    def gap(self, state: MachineState, cell: Cell) -> int:
        """Return γ = α − β − stud height, for a route that exists."""
        row, column = state.sunk.item(cell[0]), state.sunk.item(self.tableau.m + cell[1])
        return int(self.tableau.costs.units.item(cell) + self._clearances.shift - row + column)

    def closest_count(self, state: MachineState) -> int:
        """Count the competing gaps that are closed: more than one after a descent is a tie."""
        m, costs, dtype = self.tableau.m, self.tableau.costs, self._clearances.dtype
        depths, is_fixed, closed = state.sunk[m : state.q], ~state.moving[m : state.q], 0
        dtype = object if costs.units.dtype == object else dtype
        for rows in np.array_split(state.moving[:m].nonzero()[0], m // _ROWS_AT_ONCE + 1):
            reach: Integers = costs.units[rows].astype(dtype) + self._clearances.shift + depths
            closed += ((reach == state.sunk[rows, None]) & costs.allowed[rows] & is_fixed).sum()
        return int(closed)

    def shipments(self, state: MachineState) -> dict[Cell, int]:
        """Return the force on each stud in contact."""
        m, q = self.tableau.m, state.q
        return {(i, j - m): force for (i, j), force in state.forces.items() if i < q > j}

    def energy(self, state: MachineState) -> Number:
        """Return U = Σ weight·α − Σ buoyancy·β."""
        tableau = self.tableau
        weights = (*tableau.supply, *(-amount for amount in tableau.demand))
        return tableau.work(sum(w * h for w, h in zip(weights, self.heights(state), strict=True)))

    def stud_work(self, state: MachineState) -> Number:
        """Return Σ force·stud height: the plan's value as the machine measures it."""
        loads = self.shipments(state).items()
        return self.tableau.work(sum(force * self.stud(cell) for cell, force in loads))

    def price_shift(self, state: MachineState) -> int:
        """Return what is added to every v and taken from every u, to price a dummy at 0 at rest."""
        dummy = self.tableau.dummy
        if dummy is None or state.phase is not Phase.RELEASE:
            return 0
        height = self.heights(self.final)[dummy]
        return -height if self.tableau.has_dummy_column else self.gauge.offset - height

    def prices(self, state: MachineState) -> list[Number]:
        """Return the textbook's u for each row, then v for each column."""
        m, shift, heights = self.tableau.m, self.price_shift(state), self.heights(state)
        u = [self.gauge.offset - alpha - shift for alpha in heights[:m]]
        sign, scale = self.tableau.sign, self.tableau.costs.scale
        return [ratio(sign * units, scale) for units in u + [beta + shift for beta in heights[m:]]]

    def dual_bound(self, state: MachineState) -> Number:
        """Return Σ supply·u + Σ demand·v, which no plan can beat."""
        tableau = self.tableau
        return tableau.sign * (tableau.work(self.gauge.offset * tableau.total) - self.energy(state))

    def plan_value(self, state: MachineState) -> Number:
        return self.tableau.value(self.shipments(state))

    @cached_property
    def solution(self) -> Solution:
        final = self.final
        if final.phase is not Phase.RELEASE:
            return self.outcome
        answer = optimum(self.tableau, self.shipments(final), self.prices(final))
        return replace(answer, cycles=self.cycle_count, notes=self.tableau.problem.notes)

    @cached_property
    def outcome(self) -> Solution:
        """The solution without its prices and its plan, which is as large as the costs."""
        final = self.final
        if final.phase is Phase.RELEASE:
            answer = Solution("optimal", self.plan_value(final))
        elif final.phase is Phase.FALL:
            falling = set(final.moving.nonzero()[0].tolist())
            answer = Solution("infeasible", bottleneck=bottleneck(self.tableau, falling))
        else:
            reason = f"The run reached the limit of {limits.CYCLES:,} cycles."
            answer = Solution("stopped", reason=reason)
        return replace(answer, cycles=self.cycle_count, notes=self.tableau.problem.notes)


def _cycle(number: int, move: Move, path: MainPath, load: int, captured: Mask) -> Cycle:
    piece, descent, contact, weakest = move
    return Cycle(
        number,
        piece,
        descent,
        contact,
        path=tuple(path.nodes),
        load=load,
        weakest=weakest,
        emptied=path.forces[::2].count(0),
        captured=tuple(captured.nonzero()[0].tolist()),
        moving_captures=weakest > path.contact,
    )


def _state(
    m: int, pose: Pose, index: int, phase: Phase, cycle: Cycle | None = None
) -> MachineState:
    forces: dict[Link, int] = {
        (rod, parent) if rod < m else (parent, rod): pose.force[rod]
        for rod, parent in enumerate(pose.parent)
    }
    return MachineState(index, phase, pose.parent, forces, pose.sunk, pose.moving, cycle)
