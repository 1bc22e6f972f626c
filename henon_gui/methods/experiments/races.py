"""Two ways of solving the same problems, side by side: sections 7.1 and 8."""

import statistics
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from henon_gui.methods.experiments.searches import scans
from henon_gui.methods.experiments.trials import Sample, timed
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.textbook.modi import ModiRun
from henon_gui.methods.textbook.rules import Rules, Start
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution
from henon_gui.model.tableau import Tableau


def _machine(tableau: Tableau, report: ProgressCallback) -> Solution:
    """This must pivot in Python, as MODI does, or the race would be one of languages."""
    return MachineRun(tableau, True, report, in_python=True).solution


def _modi(start: Start, tableau: Tableau, report: ProgressCallback) -> Solution:
    return ModiRun(StartRun(tableau, report, Rules(start)), report).solution


RUNNERS: dict[str, Callable[[Tableau, ProgressCallback], Solution]] = {
    "machine": _machine,
    "north-west": partial(_modi, Start.NORTH_WEST),
    "least-cost": partial(_modi, Start.LEAST_COST),
}


@dataclass(frozen=True)
class Race:
    """Means by runner. `agrees` tells that all found the same least cost on every problem."""

    pivots: dict[str, float]
    seconds: dict[str, float]
    agrees: bool


def race(n: int, sample: Sample, report: ProgressCallback = unreported) -> Race:
    """Time each runner from the tableau to its answer. MODI's time includes its first plan."""
    pivots, seconds, agrees = dict.fromkeys(RUNNERS, 0.0), dict.fromkeys(RUNNERS, 0.0), True
    for tableau in sample.tableaus(n, report):
        values = set()
        for name, solve in RUNNERS.items():
            solution, spent = timed(partial(solve, tableau), report)
            pivots[name] += (solution.cycles or 0) / sample.trials
            seconds[name] += spent / sample.trials
            values.add(solution.value)
        agrees &= len(values) == 1
    return Race(pivots, seconds, agrees)


@dataclass(frozen=True)
class Lowering:
    """Version A's means over a sample, and how many rows move in each cycle of its first run."""

    cycles: float
    looks: float
    seconds: float
    moving_rows: list[int]


def lower(
    n: int, sample: Sample, one_by_one: bool, report: ProgressCallback = unreported
) -> Lowering:
    runs = [
        timed(partial(MachineRun, tableau, one_by_one, search="a"), report)
        for tableau in sample.tableaus(n, report)
    ]
    searched = [scans(run, report) for run, _ in runs]
    return Lowering(
        statistics.fmean(map(len, searched)),
        statistics.fmean(sum(scan.looks for scan in each) for each in searched),
        statistics.fmean(seconds for _, seconds in runs),
        [scan.moving_rows for scan in searched[0]],
    )
