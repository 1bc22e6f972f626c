"""Hénon's section 3, with the same drag on every rod.

Motion is linear between contacts. Each contact lowers the sum of the squared velocities, which
depends only on the set of touching studs. No set can therefore return, and the run ends.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from henon_gui.methods.free.velocities import joined, velocities
from henon_gui.methods.machine.gauge import Gauge
from henon_gui.model.costs import Cell, scaled
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution, bottleneck, optimum
from henon_gui.model.tableau import Tableau

MOST_RODS = 200


@dataclass(frozen=True)
class Event:
    """The release, or a moment of contact, with the motion that follows it. In tableau units.

    `heights` are measured from where each rod started. `forces` has the studs that stay in contact.
    """

    time: Number
    heights: tuple[Number, ...]
    speeds: tuple[Number, ...]
    forces: dict[Cell, Number]
    contacts: tuple[Cell, ...]
    parting: tuple[Cell, ...]


class FreeRun:
    """State 0 is the release. In the last state the rods rest, or no gap is closing."""

    def __init__(self, tableau: Tableau, report: ProgressCallback = unreported) -> None:
        rods = sum(tableau.problem.matrix.shape)
        if rods > MOST_RODS:
            raise InputError(
                f"Free release is limited to {MOST_RODS} rows and columns together, and this "
                f"problem has {rods:,}. The machine with its stops solves larger ones."
            )
        self.tableau, self.gauge = tableau, Gauge.of(tableau.costs)
        self._first_u = self.gauge.offset - self.gauge.top
        self._lifts = [-weight for weight in tableau.supply] + list(tableau.demand)
        self._rows, self._columns = np.nonzero(tableau.costs.allowed)
        self._first_gaps = tableau.costs.units[tableau.costs.allowed].astype(object) - self._first_u
        event = self._settle(0, [0] * len(self._lifts), [], ())
        self.events = [event]
        while meeting := self._next_contacts(event):
            report("Letting the rods settle", len(self.events) / (len(self.events) + rods))
            wait, contacts = meeting
            heights = self.heights_after(event, wait)
            event = self._settle(ratio(event.time + wait), heights, list(event.forces), contacts)
            self.events.append(event)
        self.last, self.falls = len(self.events) - 1, any(event.speeds)

    def state(self, index: int) -> Event:
        return self.events[index]

    def _settle(
        self, time: Number, heights: Sequence[Number], held: list[Cell], contacts: tuple[Cell, ...]
    ) -> Event:
        m, touching = self.tableau.m, sorted([*held, *contacts])
        speeds, loads = velocities(self._lifts, [(i, m + j) for i, j in touching])
        forces = {(i, j - m): load for (i, j), load in loads.items()}
        parting = tuple(cell for cell in touching if cell not in forces)
        return Event(time, tuple(heights), tuple(speeds), forces, contacts, parting)

    def _across_routes(self, values: Sequence[Number]) -> tuple[Any, int]:
        """Return the row's value less the column's for each route, over one denominator."""
        scale = math.lcm(*(value.denominator for value in values))
        units = np.array([scaled(value, scale) for value in values], dtype=object)
        return units[self._rows] - units[self.tableau.m + self._columns], scale

    def _next_contacts(self, event: Event) -> tuple[Number, tuple[Cell, ...]] | None:
        """Return the wait until the next gaps close, and their studs."""
        moved, scale = self._across_routes(event.heights)
        opening, speed_scale = self._across_routes(event.speeds)
        closing = np.flatnonzero(opening < 0)
        gaps = self._first_gaps[closing] * scale + moved[closing]
        least, its_rate, first = 1, 0, []
        for route, gap, rate in zip(closing.tolist(), gaps, -opening[closing], strict=True):
            later = gap * its_rate - least * rate
            if later < 0:
                least, its_rate, first = gap, rate, [route]
            elif later == 0:
                first.append(route)
        if not first:
            return None
        cells = tuple((int(self._rows[k]), int(self._columns[k])) for k in first)
        return ratio(least * speed_scale, its_rate * scale), cells

    def heights_after(self, event: Event, wait: Number) -> list[Number]:
        return [ratio(h + v * wait) for h, v in zip(event.heights, event.speeds, strict=True)]

    def prices(self, heights: Sequence[Number]) -> list[Number]:
        """Return u for each row, then v for each column, in minimising units."""
        m = self.tableau.m
        return [*(self._first_u - height for height in heights[:m]), *heights[m:]]

    def gap(self, event: Event, cell: Cell) -> Number:
        row, column = event.heights[cell[0]], event.heights[self.tableau.m + cell[1]]
        return ratio(int(self.tableau.costs.units[cell]) - self._first_u + row - column)

    def closing_speed(self, event: Event, cell: Cell) -> Number:
        return ratio(event.speeds[self.tableau.m + cell[1]] - event.speeds[cell[0]])

    def aggregates(self, event: Event) -> list[list[int]]:
        """Return the groups of rods that move as one."""
        m = self.tableau.m
        return list(joined(range(len(self._lifts)), [(i, m + j) for i, j in event.forces]))

    def net_weight(self, rods: Sequence[int]) -> int:
        return -sum(self._lifts[rod] for rod in rods)

    def clock(self, time: Number) -> Number:
        """Unscale a time: in one unit, a lone rod of weight 1 sinks by 1."""
        return self.tableau.length(time * self.tableau.amount_scale)

    def energy(self, heights: Sequence[Number], gauge: Gauge) -> Number:
        """Return U = Σ weight·α − Σ buoyancy·β, for rows that started at the gauge's top."""
        released = sum(lift * height for lift, height in zip(self._lifts, heights, strict=True))
        return self.tableau.work(gauge.top * self.tableau.total - released)

    def records(self) -> list[dict[str, Any]]:
        return [
            {
                "time": self.clock(event.time),
                "contacts": list(event.contacts),
                "parting": list(event.parting),
                "energy": self.energy(event.heights, self.gauge),
            }
            for event in self.events[1:]
        ]

    @cached_property
    def solution(self) -> Solution:
        tableau, final, m = self.tableau, self.events[-1], self.tableau.m
        if self.falls:
            sinking = {rod for rod, speed in enumerate(final.speeds) if speed < 0}
            answer = Solution("infeasible", bottleneck=bottleneck(tableau, sinking))
        else:
            prices = self.prices(final.heights)
            zero = tableau.dummy
            shift = max(prices[m:]) if zero is None else prices[zero] * (1 if zero >= m else -1)
            prices = [u + shift for u in prices[:m]] + [v - shift for v in prices[m:]]
            # At rest nothing is divided among the rods, so the forces are whole.
            plan = {cell: int(force) for cell, force in final.forces.items()}
            answer = optimum(tableau, plan, [tableau.price(units) for units in prices])
        return replace(answer, notes=tableau.problem.notes)
