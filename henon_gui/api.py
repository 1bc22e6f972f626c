"""The functions that `henon_gui` offers to programs."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from henon_gui.files.examples import OPENING, example
from henon_gui.files.reading import read_problem
from henon_gui.files.sheets import Reading
from henon_gui.methods.catalogue import DEFAULT_METHOD, run_method
from henon_gui.methods.monge import MongeRun
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError
from henon_gui.model.problem import Problem, minimising_costs
from henon_gui.model.solution import Solution
from henon_gui.model.tableau import Tableau


@dataclass(frozen=True)
class MongeSequence:
    """The cells `(i, j)` that could be placed, in order, and whether that was all of them."""

    sequence: list[tuple[int, int]]
    complete: bool


def solve(
    costs: object,
    supply: object = None,
    demand: object = None,
    maximize: bool | None = None,
    method: str = DEFAULT_METHOD,
) -> Solution:
    """Solve a transportation problem exactly, by Hénon's algorithm (1992, section 6).

    `costs` is a list of rows, a numpy array or a `Problem`. None or infinity forbids a route.
    Amounts that are left out are all 1. If the totals differ, the smaller side is shipped in
    full. The total is minimised unless `maximize` or the `Problem` says otherwise. `method`
    is one of those that the command line takes. Bad input raises `InputError`.

    >>> solution = solve([[4, 6], [5, 3]], supply=[3, 5], demand=[4, 4])
    >>> solution.status, solution.value, solution.plan
    ('optimal', 29, [[3, 0], [1, 4]])
    """
    problem = _problem(costs, supply, demand, maximize)
    return run_method(method, Tableau.of(problem)).solution


def monge_sequence(costs: object, *, maximize: bool | None = None) -> MongeSequence:
    """Order the cells so that greedy is optimal for all amounts, as far as that is possible.

    This is the construction of Alon, Cosares, Hochbaum and Shamir (1989).

    >>> monge_sequence([[1, 5], [4, 2]])
    MongeSequence(sequence=[(0, 0), (1, 1), (1, 0), (0, 1)], complete=True)
    >>> monge_sequence([[1, 0, 0], [0, 1, 0], [0, 0, 1]]).complete
    False
    """
    run = MongeRun(minimising_costs(_problem(costs, None, None, maximize)))
    return MongeSequence(run.sequence, run.complete)


def load(
    path: str | os.PathLike[str], *, layout: str | None = None, sheet: str | int | None = None
) -> Problem:
    """Read a problem from a file. A bad file raises `InputError`, naming the cell.

    Whatever the reader had to choose is in the problem's `notes`. `layout` and `sheet`
    (a name, or a number from 1) overrule it.
    """
    return read_problem(Path(path), layout=layout, sheet=None if sheet is None else str(sheet))


def show(problem: Problem | None = None) -> None:
    """Open the window on a problem, or on the opening example, and wait until it is closed."""
    from henon_gui.ui.launch import open_window

    shown = example(OPENING) if problem is None else _problem(problem, None, None, None)
    open_window(Reading(shown))


def _problem(costs: object, supply: object, demand: object, maximize: bool | None) -> Problem:
    if not isinstance(costs, Problem):
        return build_problem(costs, supply, demand, maximize=bool(maximize))
    if supply is not None or demand is not None:
        raise InputError("A Problem has its own amounts. To use others, pass `problem.costs`.")
    return costs if maximize is None else replace(costs, maximize=bool(maximize))
