"""Seeded exercises that can be worked by hand and have one right answer."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import RandomState

from henon_gui.methods.generators import FAMILIES
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.textbook.modi import ModiRun
from henon_gui.methods.textbook.rules import Rules, Start
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.problem import Problem
from henon_gui.model.tableau import Tableau

KINDS = {
    "northwest": "North-west corner",
    "least-cost": "Least cost",
    "vogel": "Vogel's approximation",
    "modi": "MODI",
    "machine": "Hénon's machine",
    "monge": "Monge sequence",
}
MOST_EXERCISES, SIDES, MOST_SEED = 50, range(2, 7), 2**32 - 1
MOST_PIVOTS = 3
_MOST_TRIES = 20_000


@dataclass(frozen=True)
class Exercises:
    count: int
    rows: int
    columns: int
    kind: str
    seed: int

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            names = ", ".join(KINDS)
            raise InputError(f"There is no worksheet {quoted(self.kind)}. Choose from: {names}.")
        if not 1 <= self.count <= MOST_EXERCISES:
            raise InputError(f"A worksheet has 1 to {MOST_EXERCISES} exercises, not {self.count}.")
        if self.rows not in SIDES or self.columns not in SIDES:
            raise InputError(
                f"An exercise has {SIDES[0]} to {SIDES[-1]} rows and columns, "
                f"not {self.rows} × {self.columns}."
            )
        if not 0 <= self.seed <= MOST_SEED:
            raise InputError(f"A seed is a whole number from 0 to {MOST_SEED:,}, not {self.seed}.")


def exercise(exercises: Exercises, place: int) -> Generator[float, None, Problem]:
    """Draw problems until one suits. Each place has its own stream, so the count changes none."""
    m, n, kind = exercises.rows, exercises.columns, exercises.kind
    dice = RandomState([exercises.seed, place, list(KINDS).index(kind)])
    for _ in range(_MOST_TRIES):
        yield place / exercises.count
        costs = dice.choice(max(12, m * n + m + n), (m, n), replace=False) + 1
        # Few random matrices of more than two lines have a Monge sequence.
        if kind == "monge" and min(m, n) > 2:
            costs = FAMILIES["monge"].make(dice, m, n).matrix.units
        total = 5 * dice.randint(2 * max(m, n), 3 * max(m, n) + 1)
        problem = build_problem(costs, _split(dice, total, m), _split(dice, total, n))
        if _SUITS[kind](Tableau.of(problem)):
            return problem
    raise InputError(f"No {m} × {n} exercise of this kind was found. Try another seed or size.")


def _split(dice: RandomState, total: int, count: int) -> list[int]:
    """Return amounts of at least 4 each."""
    cuts = np.sort(dice.choice(total - 3 * count - 1, count - 1, replace=False)) + 1
    return [int(part) + 3 for part in np.diff([0, *cuts, total - 3 * count])]


def modi_start(tableau: Tableau) -> Start:
    """From the corner, a large tableau takes too many pivots to work by hand."""
    return Start.NORTH_WEST if tableau.m * tableau.n <= 12 else Start.LEAST_COST


def _starts_plainly(rule: Start, tableau: Tableau) -> bool:
    run = StartRun(tableau, rules=Rules(rule))
    return all(run.plan.values()) and all(
        len(run.candidates(step)) == 1 for step in range(len(run.fills))
    )


def _pivots_plainly(tableau: Tableau) -> bool:
    if not _starts_plainly(modi_start(tableau), tableau):
        return False
    run = ModiRun(StartRun(tableau, rules=Rules(modi_start(tableau))))
    if not 1 <= len(run.pivots) <= MOST_PIVOTS:
        return False
    *bases, final = map(run.basis, range(len(run.pivots) + 1))
    return not final.indifferent() and all(
        len(basis.steepest()) == len(basis.emptied(list(pivot.loop))) == 1
        for basis, pivot in zip(bases, run.pivots, strict=True)
    )


def _descends_plainly(tableau: Tableau) -> bool:
    """The last cycle always empties the links to both Q and P, which is no real tie."""
    run = MachineRun(tableau)
    return run.cycle_count <= 2 * (tableau.m + tableau.n) and all(
        run.closest_count(run.state(4 * cycle.number - 3)) == 1
        and cycle.emptied == 1 + (cycle.number == run.cycle_count)
        for cycle, _ in run.cycles()
    )


def _hides_a_sequence(tableau: Tableau) -> bool:
    """Sorting the cells by cost must not give the answer away."""
    run = MongeRun(tableau.costs)
    costs = [tableau.cost(cell) for cell in run.sequence]
    return run.complete and costs != sorted(costs)


_SUITS: dict[str, Callable[[Tableau], bool]] = {
    **{rule.value: partial(_starts_plainly, rule) for rule in Start},
    "modi": _pivots_plainly,
    "machine": _descends_plainly,
    "monge": _hides_a_sequence,
}
