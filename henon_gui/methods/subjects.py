"""How each kind of subject is posed as a transportation problem, and answered from it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from henon_gui.methods.catalogue import DEFAULT_METHOD, run_method
from henon_gui.methods.networks.reduction import Reduction
from henon_gui.methods.production.answer import Choice
from henon_gui.methods.production.search import separable
from henon_gui.model.errors import InputError
from henon_gui.model.network import Network
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.progress import Report, unreported
from henon_gui.model.run import Solved
from henon_gui.model.solution import Solution
from henon_gui.model.subjects import Subject
from henon_gui.model.tableau import Tableau


@dataclass(frozen=True, eq=False)
class Posed:
    """`problem` stands for a subject, and `finish` turns its solution into the subject's.

    A subject with a `fault` has no answer, but can still be shown and mended.
    `work` is whatever was found on the way, kept for the subject's own activities.
    """

    problem: Problem
    finish: Callable[[Solution], Solution] = lambda solution: solution
    fault: str = ""
    work: object = None


def _pose_network(network: Network, report: Report) -> Posed:
    reduction = Reduction(network, report)
    return Posed(reduction.problem, reduction.with_flows, reduction.fault, reduction)


def _pose_production(production: Production, report: Report) -> Posed:
    routes = production.making(production.routes.supply)
    choice = Choice(routes, separable(production.curves), report)
    return Posed(choice.problem, choice.finish, choice.fault, choice)


_POSERS: dict[type, Callable[[Any, Report], Posed]] = {
    Problem: lambda problem, report: Posed(problem),
    Network: _pose_network,
    Production: _pose_production,
}


def pose(subject: Subject, report: Report = unreported) -> Posed:
    return _POSERS[type(subject)](subject, report)


def solve_subject(
    subject: Subject,
    method: str = DEFAULT_METHOD,
    report: Report = unreported,
    search: str | None = None,
) -> tuple[Solved, Solution]:
    """Return the method's run on the problem that stands in, and the subject's own solution."""
    posed = pose(subject, report)
    if posed.fault:
        raise InputError(posed.fault)
    run = run_method(method, Tableau.of(posed.problem), report, search)
    return run, posed.finish(run.solution)
