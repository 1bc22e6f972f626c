"""Refuses bounds on single routes in AMPL data without a model, unless they can never bind."""

from henon_gui.formats.ampl.data import Data
from henon_gui.formats.ampl.roles import means
from henon_gui.formats.ampl.text import Parameter, number_of
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import brief
from henon_gui.model.problem import Problem

_NO_BOUNDS = "Ignoring it could give a wrong optimum: routes here have no capacities or bounds."


def check_bounds(problem: Problem, cost: Parameter, is_turned: bool, data: Data) -> list[str]:
    """Refuse bounds on single routes that could bind, and return the names of the harmless."""
    names = [x.name for x in (*data.having(2), *data.having(0)) if x is not cost]
    lower = [name for name in names if means(name, "lower")]
    upper = [name for name in names if means(name, "upper") and name not in lower]
    for name in (*upper, *lower):
        bound = data.everywhere(name)
        if bound.values or bound.default != "0" or name in upper:
            _check_bound(problem, bound, is_turned, name in upper, name in lower)
    return [*upper, *lower]


def _check_bound(
    problem: Problem, bound: Parameter, is_turned: bool, is_upper: bool, is_lower: bool
) -> None:
    if bound.values and bound.indices != 2:
        raise InputError(f"The bound {quoted(bound.name)} on each route could bind. {_NO_BOUNDS}")
    if bound.values.keys() - set(problem.columns if is_turned else problem.rows):
        is_turned = not is_turned
    for i, j in zip(*problem.matrix.allowed.nonzero(), strict=True):
        route = problem.rows[i], problem.columns[j]
        text = bound.at(*route[:: -1 if is_turned else 1])
        if text is None or text.lower() == "infinity":
            continue
        value, most = number_of(text, quoted(bound.name)), min(problem.supply[i], problem.demand[j])
        if (is_upper and value < most) or (is_lower and value > 0):
            raise InputError(
                f"{quoted(bound.name)} gives the route from {quoted(route[0])} to "
                f"{quoted(route[1])} a {'lower bound' if is_lower else 'capacity'} of "
                f"{brief(value, 20)}, which could bind. {_NO_BOUNDS}"
            )
