"""How each kind of subject is reduced to a transportation problem, and answered from it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from henon_gui.methods.catalogue import DEFAULT_METHOD, run_method
from henon_gui.methods.networks.reduction import Reduction
from henon_gui.methods.production.answer import Choice
from henon_gui.methods.production.search import separable
from henon_gui.model.errors import InputError
from henon_gui.model.network import Network
from henon_gui.model.numbers import Number, brief
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.run import Solved
from henon_gui.model.solution import Solution
from henon_gui.model.subjects import AnyProblem
from henon_gui.model.tableau import DUMMY, Tableau


@dataclass(frozen=True, eq=False)
class Reduced:
    """`problem` stands for a subject, and `finish` turns its solution into the subject's.

    A subject with a `fault` has no answer, but can still be shown and mended.
    `work` is whatever was found on the way, kept for the subject's own activities.
    """

    problem: Problem
    finish: Callable[[Solution], Solution] = lambda solution: solution
    fault: str = ""
    work: object = None


def _reduce_network(network: Network, report: ProgressCallback) -> Reduced:
    reduction = Reduction(network, report)
    return Reduced(reduction.problem, reduction.with_flows, reduction.fault, reduction)


def _reduce_production(production: Production, report: ProgressCallback) -> Reduced:
    routes = production.making(production.routes.supply)
    choice = Choice(routes, separable(production.curves), report)
    return Reduced(choice.problem, choice.finish, choice.fault, choice)


_REDUCERS: dict[type, Callable[[Any, ProgressCallback], Reduced]] = {
    Problem: lambda problem, report: Reduced(problem),
    Network: _reduce_network,
    Production: _reduce_production,
}


def reduce(subject: AnyProblem, report: ProgressCallback = unreported) -> Reduced:
    reduced = _REDUCERS[type(subject)](subject, report)

    def finish(solution: Solution) -> Solution:
        return replace(reduced.finish(solution), read=what_was_read(subject), doubts=subject.doubts)

    return replace(reduced, finish=finish)


def what_was_read(subject: AnyProblem, *, chooses_supply: bool = False) -> str:
    """Say in one line which problem this is: its size, totals and sense, and where it is from."""
    if isinstance(subject, Network):
        counts = ((len(subject.nodes), "node"), (len(subject.arcs), "arc"))
        size = " and ".join(f"{k:,} {noun}{'' if k == 1 else 's'}" for k, noun in counts)
        supply, demand = (_total([amount]) for amount in subject.totals)
        maximize = False
    else:
        table = subject.routes if isinstance(subject, Production) else subject
        maximize = table.maximize
        size = "{} × {} {}".format(*table.matrix.shape, "profits" if maximize else "costs")
        supply = "to be chosen" if chooses_supply or table is not subject else _total(table.supply)
        demand = _total(table.demand)
    sense, origin = "maximised" if maximize else "minimised", subject.origin or "the values given"
    return f"{size}, supply {supply}, demand {demand}, {sense}, from {origin}"


def _total(amounts: Iterable[Number]) -> str:
    return brief(sum(amounts), 18)


def solve_subject(
    subject: AnyProblem,
    method: str = DEFAULT_METHOD,
    report: ProgressCallback = unreported,
    search: str | None = None,
    rules: Mapping[str, str] | None = None,
) -> tuple[Solved, Solution]:
    """Return the method's run on the problem that stands in, and the subject's own solution."""
    reduced = reduce(subject, report)
    if reduced.fault:
        raise InputError(reduced.fault)
    run = run_method(method, Tableau.of(reduced.problem, DUMMY), report, search, rules)
    return run, reduced.finish(run.solution)
