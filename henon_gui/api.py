"""The functions that `henon_gui` offers to programs."""

import os
import sys
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from henon_gui.formats.examples import FIRST, example
from henon_gui.formats.sheets import Reading
from henon_gui.methods.catalogue import DEFAULT_METHOD
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.production.answer import Choice
from henon_gui.methods.production.search import whole_vector
from henon_gui.methods.subjects import reduce, solve_subject, what_was_read
from henon_gui.methods.textbook.rules import RULE_NAMES
from henon_gui.model.errors import InputError
from henon_gui.model.labels import labelled_problem
from henon_gui.model.problem import minimising_costs
from henon_gui.model.production import Production, build_production
from henon_gui.model.progress import unreported
from henon_gui.model.run import Solved
from henon_gui.model.solution import Solution
from henon_gui.model.subjects import AnyProblem, with_sense
from henon_gui.model.tableau import Tableau

_OTHER_BINDINGS = ("PyQt6", "PyQt5", "PySide2")
"""Matplotlib may have loaded one of these, and PySide6 cannot safely share its process."""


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
    *,
    search: str | None = None,
    start: str | None = None,
    ties: str | None = None,
    dummy: str | None = None,
    zero_price: str | None = None,
    reduced: str | None = None,
) -> Solution:
    """Solve a transportation problem exactly, by Hénon's algorithm (1992, section 6).

    `costs` is a list of rows, a numpy array, a DataFrame, a dictionary or what `load` gave.
    Series and dictionaries are matched to it by label. None or infinity forbids a route.
    Amounts that are left out are all 1. If the totals differ, the smaller side is shipped
    in full. The total is minimised unless `maximize` or the `Problem` says otherwise. `method` is
    one of those that the command line takes, and `search` forces the paper's Version "a" or "b".
    The last five are the textbook's conventions, with the values of the flags of those names.
    Bad input raises `InputError`.

    >>> solution = solve([[4, 6], [5, 3]], supply=[3, 5], demand=[4, 4])
    >>> solution.status, solution.value, solution.plan
    ('optimal', 29, [[3, 0], [1, 4]])
    """
    values = zip(RULE_NAMES, (start, ties, dummy, zero_price, reduced), strict=True)
    rules = {name: value for name, value in values if value is not None}
    subject = _subject(costs, supply, demand, maximize)
    return _shown(subject, *solve_subject(subject, method, search=search, rules=rules))


def solve_production(costs: object, demand: object, production: object) -> Solution:
    """Choose the supplies too, for the least cost of production plus transport.

    This is the problem of Hochbaum and Hong (1993). `production` has one entry a source:
    `{"fixed": F, "rate": r, "power": p}` or `{"points": [[0, 0], [20, 160]]}`. Or it is a
    function of the tuple of all supplies, which must be concave: that cannot be checked.

    >>> costs, demand = [[1, 4], [3, 1]], [9, 16]
    >>> solution = solve_production(costs, demand, [{"fixed": 5}, {"rate": 2, "power": 0.5}])
    >>> solution.value, solution.supply, solution.plan
    (38, [9, 16], [[9, 0], [0, 16]])
    >>> solve_production(costs, demand, lambda supply: 3 * min(supply)).supply
    [0, 25]
    """
    if not callable(production):
        return solve(build_production(costs, demand, production))
    choice = Choice(labelled_problem(costs, None, demand), whole_vector(production), unreported)
    if choice.fault:
        raise InputError(choice.fault)
    run, transport = solve_subject(choice.problem)
    read = what_was_read(choice.problem, chooses_supply=True)
    return _shown(choice.problem, run, replace(choice.finish(transport), read=read), True)


def monge_sequence(costs: object, *, maximize: bool | None = None) -> MongeSequence:
    """Order the cells so that greedy is optimal for all balanced amounts, as far as possible.

    This is the construction of Alon, Cosares, Hochbaum and Shamir (1989).

    >>> monge_sequence([[1, 5], [4, 2]])
    MongeSequence(sequence=[(0, 0), (1, 1), (1, 0), (0, 1)], complete=True)
    >>> monge_sequence([[1, 0, 0], [0, 1, 0], [0, 0, 1]]).complete
    False
    """
    run = MongeRun(minimising_costs(reduce(_subject(costs, None, None, maximize)).problem))
    return MongeSequence(run.sequence, run.complete)


def load(
    path: str | os.PathLike[str],
    *more: str | os.PathLike[str],
    layout: str | None = None,
    sheet: str | int | None = None,
) -> AnyProblem:
    """Read a problem from a file, or from its parts in several.

    A bad file raises `InputError`, naming the cell. Whatever the reader had to choose is in the
    problem's `notes`, and any reason to fear that another problem was meant is in its `doubts`.
    `layout` and `sheet` (a name, or a number from 1) overrule the reader. The result is a
    `Problem`, `Network` or `Production`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "mills.csv")
    ...     _ = path.write_text(",North,East,Supply\\nMill,4,M,3\\nDock,5,3,5\\nDemand,4,4,")
    ...     problem = load(path)
    >>> problem.rows, problem.costs, solve(problem).value
    (('Mill', 'Dock'), [[4, None], [5, 3]], 29)
    """
    from henon_gui.formats.reading import read_problem

    paths = map(Path, (path, *more))
    return read_problem(*paths, layout=layout, sheet=None if sheet is None else str(sheet))


def show(problem: AnyProblem | None = None) -> None:
    """Open the window on a problem, or on the first example, and wait until it is closed."""
    from henon_gui.ui.launch import open_window

    shown = example(FIRST) if problem is None else _subject(problem, None, None, None)
    if any(f"{binding}.QtCore" in sys.modules for binding in _OTHER_BINDINGS):
        from henon_gui.ui.child_process import call_in_child

        call_in_child(partial(open_window, Reading(shown)))
    else:
        open_window(Reading(shown))


def replay(
    costs: object,
    supply: object = None,
    demand: object = None,
    maximize: bool | None = None,
    method: str = DEFAULT_METHOD,
    *,
    steps: range | None = None,
) -> object:
    """Return the run as a web page that plays inside a notebook. No display is needed.

    The problem is given as to `solve`. A page holds 200 steps: the first, unless `steps` says
    otherwise.

    >>> replay([[4, 6], [5, 3]], [3, 5], [4, 4], steps=range(2))
    InlineReplay()
    """
    from henon_gui.ui.child_process import call_in_child
    from henon_gui.ui.replay import record_replay

    if steps is not None and not (
        isinstance(steps, range) and steps and steps.start >= 0 < steps.step
    ):
        raise InputError("`steps` must be a rising range of steps from 0, such as range(4, 13).")
    subject = _subject(costs, supply, demand, maximize)
    # A bad method or problem is refused in the words of `solve`.
    solve_subject(subject, method)
    return call_in_child(partial(record_replay, subject, method, steps))


def _shown(
    subject: AnyProblem, run: Solved, solution: Solution, chooses_supply: bool = False
) -> Solution:
    chooses_supply |= isinstance(subject, Production)
    return solution.shown_by(partial(_html, subject, run.tableau, run.solution, chooses_supply))


def _html(
    subject: AnyProblem,
    tableau: Tableau,
    transport: Solution,
    chooses_supply: bool,
    solution: Solution,
) -> str:
    # Imported on use, so that a script never loads the sentences.
    from henon_gui.activities.notebook import solution_html

    return solution_html(subject, tableau, transport, solution, chooses_supply=chooses_supply)


def _subject(costs: object, supply: object, demand: object, maximize: bool | None) -> AnyProblem:
    if not isinstance(costs, AnyProblem):
        return labelled_problem(costs, supply, demand, bool(maximize))
    if supply is not None or demand is not None:
        raise InputError("A Problem has its own amounts. To use others, pass `problem.costs`.")
    return with_sense(costs, None if maximize is None else bool(maximize))
