"""How each kind of subject is told."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from henon_gui.activities.networks.report import network_report
from henon_gui.activities.report import solution_report
from henon_gui.model.network import Network
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.run import Solved
from henon_gui.model.solution import Solution
from henon_gui.slides.words import count


@dataclass(frozen=True)
class ProblemSummary:
    """`report` is what `solve` prints, and `facts` stand beside the title in the window.

    The subject opens at its `activity`, unless its file says where.
    """

    report: Callable[[Any, Solved, Solution, bool], str]
    facts: Callable[[Any], str]
    activity: str = ""


def _production_report(subject: Production, run: Solved, solution: Solution, steps: bool) -> str:
    # This brings in every kind of figure, which would slow each `solve`.
    from henon_gui.activities.production.report import production_report

    return production_report(subject, run, solution, steps)


SUMMARIES: dict[type, ProblemSummary] = {
    Problem: ProblemSummary(
        lambda _, run, solution, with_steps: solution_report(run, with_steps),
        lambda x: "{} × {} · {}".format(*x.matrix.shape, "maximise" if x.maximize else "minimise"),
    ),
    Network: ProblemSummary(
        network_report,
        lambda x: f"{count(len(x.nodes), 'node')} · {count(len(x.arcs), 'arc')}",
        "network",
    ),
    Production: ProblemSummary(
        _production_report,
        lambda x: f"{count(len(x.rows), 'source')} · {count(len(x.columns), 'sink')}",
        "production",
    ),
}
