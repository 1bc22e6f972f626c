"""The experiments that run the machine. Each function measures one size."""

import math
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import TypeVar

from henon_gui.methods.experiments.families import FAMILIES
from henon_gui.methods.generators import generate
from henon_gui.methods.machine.run import MachineRun
from henon_gui.model.building import build_problem
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.tableau import Tableau

GENERIC = "generic-transportation"
GREATEST_SEED = 999_999
FITTED_SIZES = 3
_SEEDS_EACH = 1_000
_LEAST_SECONDS, _REPORT_SECONDS = 0.01, 0.05
Result = TypeVar("Result")


@dataclass(frozen=True)
class Sample:
    """Which random problems stand for each size. Different seeds share no problem."""

    seed: int
    trials: int
    family: str = GENERIC

    def tableaus(self, n: int, report: ProgressCallback) -> Iterator[Tableau]:
        for trial in range(self.trials):
            report(f"Problem {trial + 1} of {self.trials}", trial / self.trials)
            yield Tableau.of(FAMILIES[self.family](n, self.seed * _SEEDS_EACH + trial))


@dataclass(frozen=True)
class Spread:
    """`dispersion` is the r.m.s. distance from the mean."""

    mean: float
    dispersion: float
    least: int
    most: int


def count_cycles(n: int, sample: Sample, report: ProgressCallback = unreported) -> Spread:
    """Table 4: Version B, with all rows lowered together."""
    runs = (MachineRun(x, False, report, search="b") for x in sample.tableaus(n, report))
    counts = [run.cycle_count for run in runs]
    return Spread(statistics.fmean(counts), statistics.pstdev(counts), min(counts), max(counts))


def run_worst_case(n: int, report: ProgressCallback = unreported) -> MachineRun:
    """Run equation 56."""
    return MachineRun(Tableau.of(generate("worst-case", n, n, 0)), False, report)


def timed(
    solve: Callable[[ProgressCallback], Result], report: ProgressCallback
) -> tuple[Result, float]:
    """Return what `solve` gives, and the processor time that it takes on this thread."""
    start, repeats, reported = time.thread_time(), 0, time.monotonic()

    def seldom(doing: str, share: float) -> None:
        """A method that tells its progress more often must not be the slower for it."""
        nonlocal reported
        if time.monotonic() - reported > _REPORT_SECONDS:
            report(doing, share)
            reported = time.monotonic()

    # Some systems' clocks tick more slowly than a small problem is solved.
    while True:
        result, repeats = solve(seldom), repeats + 1
        if (spent := time.thread_time() - start) >= _LEAST_SECONDS:
            return result, spent / repeats


def time_versions(
    n: int, sample: Sample, report: ProgressCallback = unreported
) -> dict[str, float]:
    """Return the mean seconds of Versions "a" and "b" on the same problems, rows one by one."""
    seconds = {"a": 0.0, "b": 0.0}
    for tableau in sample.tableaus(n, report):
        for search in seconds:
            solve = partial(MachineRun, tableau, True, search=search)
            seconds[search] += timed(solve, report)[1] / sample.trials
    return seconds


def fitted_exponent(points: Sequence[tuple[int, float]]) -> float:
    """Return the final slope on logarithmic axes: least squares through the last few points."""
    sizes, seconds = zip(*points[-FITTED_SIZES:], strict=True)
    return statistics.linear_regression([*map(math.log, sizes)], [*map(math.log, seconds)]).slope


@dataclass(frozen=True)
class Rounded:
    """Means over a sample. `true_cost` is that of the plan found, in the unrounded costs."""

    cycles: float
    seconds: float
    true_cost: Fraction


def rounded(tableau: Tableau, values: int) -> Problem:
    """Cut a generic problem's costs, 1 to mn, into equal bands numbered 1 to `values`."""
    bands = (tableau.costs.units - 1) * values // (tableau.m * tableau.n) + 1
    return build_problem(bands, tableau.supply, tableau.demand)


def round_costs(
    n: int, values: int, sample: Sample, report: ProgressCallback = unreported
) -> Rounded:
    """Section 9, comment 4. The version is chosen from the costs, as in any other run."""
    cycles, seconds, cost = 0, 0.0, Fraction()
    for tableau in sample.tableaus(n, report):
        run, spent = timed(partial(MachineRun, Tableau.of(rounded(tableau, values)), True), report)
        cycles, seconds = cycles + run.cycle_count, seconds + spent
        cost += tableau.value(run.shipments(run.final))
    trials = sample.trials
    return Rounded(cycles / trials, seconds / trials, cost / trials)
