"""Seeded exercises that can be worked by hand and have one right answer."""

from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field
from itertools import permutations

import numpy as np
from numpy.random import RandomState

from henon_gui.export.formats import Paper
from henon_gui.methods.generators import FAMILIES
from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.textbook.hungarian.run import HungarianRun, squared
from henon_gui.methods.textbook.modi import ModiRun
from henon_gui.methods.textbook.rules import Rules, Start
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.building import build_problem
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.problem import Problem
from henon_gui.model.subjects import AnyProblem
from henon_gui.model.tableau import Tableau

# A kind's place here seeds its exercises, so new kinds go last.
KINDS = {
    "northwest": "North-west corner",
    "least-cost": "Least cost",
    "vogel": "Vogel's approximation",
    "modi": "MODI",
    "machine": "Hénon's machine",
    "monge": "Monge sequence",
    "russell": "Russell's approximation",
    "row-minimum": "Row minimum",
    "column-minimum": "Column minimum",
    "stepping-stone": "Stepping stone",
    "hungarian": "Hungarian method",
}
PIVOTING = "modi", "stepping-stone"
MOST_EXERCISES, SIDES, MOST_SEED = 50, range(2, 7), 2**32 - 1
MOST_PIVOTS, _MOST_OWN_LINES = 3, 10
_MOST_TRIES = 20_000


@dataclass(frozen=True)
class Exercises:
    """The user's own `problem`, if given, is the only exercise. `conventions` are named rules."""

    count: int
    rows: int
    columns: int
    kind: str
    seed: int
    is_unbalanced: bool = False
    is_degenerate: bool = False
    maximize: bool = False
    conventions: Mapping[str, str] = field(default_factory=dict)
    problem: AnyProblem | None = None
    paper: Paper = Paper.A4

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            names = ", ".join(KINDS)
            raise InputError(f"There is no worksheet {quoted(self.kind)}. Choose from: {names}.")
        if self.problem is not None:
            _check_own(self.problem, self.kind)
            return
        if not 1 <= self.count <= MOST_EXERCISES:
            raise InputError(f"A worksheet has 1 to {MOST_EXERCISES} exercises, not {self.count}.")
        if self.rows not in SIDES or self.columns not in SIDES:
            raise InputError(
                f"An exercise has {SIDES[0]} to {SIDES[-1]} rows and columns, "
                f"not {self.rows} × {self.columns}."
            )
        if not 0 <= self.seed <= MOST_SEED:
            raise InputError(f"A seed is a whole number from 0 to {MOST_SEED:,}, not {self.seed}.")
        if self.kind == "hungarian" and self.is_unbalanced and self.rows == self.columns:
            raise InputError("A square assignment is balanced. Choose more rows or more columns.")

    @property
    def choices(self) -> dict[str, str]:
        """From the corner, a large tableau takes too many pivots to work by hand."""
        if self.kind in (rule.value for rule in Start):
            return {**self.conventions, "start": self.kind}
        is_large = self.problem is None and self.rows * self.columns > 12
        return {"start": "least-cost" if is_large else "northwest", **self.conventions}

    @property
    def rules(self) -> Rules:
        return Rules.named(self.choices)


def _check_own(problem: AnyProblem, kind: str) -> None:
    if not isinstance(problem, Problem):
        raise InputError("A worksheet needs a table of costs with its supplies and demands.")
    m, n = problem.matrix.shape
    if max(m, n) > _MOST_OWN_LINES:
        raise InputError(
            f"A worksheet takes up to {_MOST_OWN_LINES} rows and columns, "
            f"and this problem is {m:,} × {n:,}."
        )
    tableau = Tableau.of(problem)
    if kind == "hungarian":
        squared(tableau)
    if kind == "monge" and not MongeRun(tableau.costs).complete:
        raise InputError("This problem has no Monge sequence. Choose another kind of worksheet.")


def exercise(exercises: Exercises, place: int) -> Generator[float, None, Problem]:
    """Draw problems until one suits. Each place has its own stream, so the count changes none."""
    if isinstance(exercises.problem, Problem):
        return exercises.problem
    m, n, kind = exercises.rows, exercises.columns, exercises.kind
    dice = RandomState([exercises.seed, place, list(KINDS).index(kind)])
    for _ in range(_MOST_TRIES):
        yield place / exercises.count
        problem = _draw(dice, exercises)
        if _SUITS.get(kind, _starts_plainly)(exercises, Tableau.of(problem)):
            return problem
    raise InputError(f"No {m} × {n} exercise of this kind was found. Try another seed or size.")


def _draw(dice: RandomState, exercises: Exercises) -> Problem:
    m, n, kind = exercises.rows, exercises.columns, exercises.kind
    costs = dice.choice(max(12, m * n + m + n), (m, n), replace=False) + 1
    if kind == "hungarian":
        return build_problem(costs, [1] * m, [1] * n, maximize=exercises.maximize)
    # Few random matrices of more than two lines have a Monge sequence.
    if kind == "monge" and min(m, n) + exercises.is_unbalanced > 2:
        costs = FAMILIES["monge"].make(dice, m, n).matrix.units
        costs = costs.max() + 1 - costs if exercises.maximize else costs
    totals = [5 * dice.randint(2 * max(m, n), 3 * max(m, n) + 1)] * 2
    if exercises.is_unbalanced:
        totals[dice.randint(2)] += 5 * dice.randint(1, 4)
    # Round amounts often run out together.
    split = _split_in_fives if exercises.is_degenerate else _split
    supply, demand = split(dice, totals[0], m), split(dice, totals[1], n)
    return build_problem(costs, supply, demand, maximize=exercises.maximize)


def _split(dice: RandomState, total: int, count: int) -> list[int]:
    """Return amounts of at least 4 each."""
    cuts = np.sort(dice.choice(total - 3 * count - 1, count - 1, replace=False)) + 1
    return [int(part) + 3 for part in np.diff([0, *cuts, total - 3 * count])]


def _split_in_fives(dice: RandomState, total: int, count: int) -> list[int]:
    return [5 * (part - 3) for part in _split(dice, total // 5 + 3 * count, count)]


def _has_zeros_as_asked(exercises: Exercises, tableau: Tableau, plan: Mapping[Cell, int]) -> bool:
    return (sum(map(bool, plan.values())) < tableau.m + tableau.n - 1) == exercises.is_degenerate


def _starts_plainly(exercises: Exercises, tableau: Tableau) -> bool:
    return _is_plain(exercises, StartRun(tableau, rules=exercises.rules))


def _is_plain(exercises: Exercises, run: StartRun) -> bool:
    """A dummy's cells always tie, and so do those of Russell's last line."""
    tableau = run.tableau

    def is_forced(step: int) -> bool:
        cells = run.candidates(step)
        if len(cells) == 1 or all(tableau.dummy in (i, tableau.m + j) for i, j in cells):
            return True
        if run.rule is not Start.RUSSELL:
            return False
        return any(x.sum() == 1 for x in np.split(run.board(step).in_play(), [tableau.m]))

    return _has_zeros_as_asked(exercises, tableau, run.plan) and all(
        map(is_forced, range(len(run.fills)))
    )


def _pivots_plainly(exercises: Exercises, tableau: Tableau) -> bool:
    start = StartRun(tableau, rules=exercises.rules)
    if not _is_plain(exercises, start):
        return False
    run, cells = ModiRun(start), tableau.m * tableau.n
    is_far = start.rule is Start.NORTH_WEST and cells > 12
    if not 1 <= len(run.pivots) <= (cells // 3 if is_far else MOST_PIVOTS):
        return False
    *bases, final = map(run.basis, range(len(run.pivots) + 1))
    return not final.indifferent() and all(
        len(basis.steepest()) == len(basis.emptied(list(pivot.loop))) == 1
        for basis, pivot in zip(bases, run.pivots, strict=True)
    )


def _descends_plainly(exercises: Exercises, tableau: Tableau) -> bool:
    """The last cycle always empties the links to both Q and P, which is no real tie."""
    run = MachineRun(tableau)
    if run.cycle_count > 2 * (tableau.m + tableau.n):
        return False
    if exercises.is_degenerate:
        return _has_zeros_as_asked(exercises, tableau, run.shipments(run.final))
    return all(
        (tableau.dummy is not None or run.closest_count(run.state(4 * cycle.number - 3)) == 1)
        and cycle.emptied == 1 + (cycle.number == run.cycle_count)
        for cycle, _ in run.cycles()
    )


def _hides_a_sequence(exercises: Exercises, tableau: Tableau) -> bool:
    """Sorting the cells by cost must not give the answer away."""
    run = MongeRun(tableau.costs)
    costs = [int(tableau.costs.units[cell]) for cell in run.sequence]
    if not run.complete or costs == sorted(costs):
        return False
    fill = GreedyRun(tableau, Order.MONGE, run.sequence)
    plan = fill.state(fill.last).plan
    return not exercises.is_degenerate or _has_zeros_as_asked(exercises, tableau, plan)


def _needs_adjusting(exercises: Exercises, tableau: Tableau) -> bool:
    """The best assignment is unique. A table of two lines never needs an adjustment."""
    least = int(min(exercises.rows, exercises.columns) > 2)
    if not least <= len(HungarianRun(tableau).rounds) - 1 <= MOST_PIVOTS:
        return False
    units = tableau.costs.units[: exercises.rows, : exercises.columns]
    lines = (units if exercises.rows <= exercises.columns else units.T).tolist()
    orders = permutations(range(len(lines[0])), len(lines))
    totals = [sum(line[k] for line, k in zip(lines, order, strict=True)) for order in orders]
    return totals.count(min(totals)) == 1


_SUITS: dict[str, Callable[[Exercises, Tableau], bool]] = {
    **dict.fromkeys(PIVOTING, _pivots_plainly),
    "machine": _descends_plainly,
    "monge": _hides_a_sequence,
    "hungarian": _needs_adjusting,
}
