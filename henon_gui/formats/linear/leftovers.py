"""Refuses the bounds and side constraints that a graph leaves over, unless they cannot bind."""

from collections.abc import Callable, Mapping, Sequence

from henon_gui.formats.linear.conditions import LinearCondition, described
from henon_gui.formats.linear.graph import FlowGraph
from henon_gui.formats.linear.model import LinearModel
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, brief

Terms = Mapping[int, Number]
_RISK = "Ignoring it could give a wrong optimum"


def check_side_constraints(graph: FlowGraph, most: Callable[[Terms], Number | None]) -> None:
    """`most` gives a value that a sum cannot exceed, or None if it knows of none."""

    def exceeds(terms: Terms, limit: Number) -> bool:
        reach = most(terms)
        return reach is None or reach > limit

    for condition in graph.others:
        allowed, terms = condition.allowed, condition.terms
        if allowed.high is not None and exceeds(terms, allowed.high):
            raise side_constraint(condition)
        if allowed.low is not None and exceeds({k: -x for k, x in terms.items()}, -allowed.low):
            raise side_constraint(condition)


def side_constraint(condition: LinearCondition) -> InputError:
    return InputError(
        f"The {described(condition.source)} is a side constraint: it is not a supply, a demand "
        f"or a balance at one place. {_RISK}. Remove it, or use a general LP solver."
    )


def check_route_bounds(graph: FlowGraph, most: Callable[[int], Number | None]) -> None:
    """`most` gives an amount that a route need not exceed, or None if it knows of none."""
    for k, bound in graph.bounds.items():
        if bound.low:
            what, value, source = "lower bound", bound.low, bound.low_from
        elif bound.high and ((reach := most(k)) is None or reach > bound.high):
            what, value, source = "capacity", bound.high, bound.high_from
        else:
            continue
        variable = graph.model.variables[k]
        subject = f"The {described(variable)} has"
        if source:
            subject = f"The {described(source)} gives the {described(variable)}"
        elif variable.is_integer and value == bound.high == 1:
            subject = f"The {described(variable)} is binary, so it has"
        raise InputError(
            f"{subject} a {what} of {brief(value, 20)}, which could bind. "
            f"{_RISK}: routes here have no capacities or bounds."
        )


def check_whole(model: LinearModel, names: Sequence[str], amounts: Sequence[Number]) -> None:
    """With whole amounts some optimal plan is whole, so only then is integrality free."""
    integer = next((x for x in model.variables if x.is_integer), None)
    for name, amount in zip(names, amounts, strict=True):
        if integer and amount.denominator > 1:
            raise InputError(
                f"The {described(integer)} must be an integer, but the amount of {quoted(name)} "
                f"is {brief(max(amount, -amount), 20)}. "
                "Give whole amounts, or drop the integer constraint."
            )


def fixed_charge(model: LinearModel) -> InputError | None:
    """Find a 0-or-1 variable that has a cost and lets others be positive."""
    for constraint in model.constraints:
        if constraint.relation == "=":
            continue
        sign = 1 if constraint.relation == "<=" else -1
        switches = [k for k, x in constraint.terms.items() if sign * x < 0]
        if len(switches) == 1 < len(constraint.terms) and constraint.bound == 0:
            switch = model.variables[switches[0]]
            if switch.is_integer and model.objective.get(switches[0]):
                return InputError(
                    f"The {described(switch)} is a fixed charge: the {described(constraint)} "
                    f"allows shipments only if it is paid. {_RISK}: "
                    "only costs for each unit shipped are read."
                )
    return None
