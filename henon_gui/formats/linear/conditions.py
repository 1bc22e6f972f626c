"""Sorts a model's constraints into bounds on one variable and limits on a sum of several."""

from collections.abc import Mapping
from dataclasses import dataclass

from henon_gui.formats.linear.model import Constraint, LinearModel, Variable
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, ratio


@dataclass(slots=True)
class Interval:
    """The values that something may take, and the constraints that say so. None is no limit."""

    low: Number | None = None
    high: Number | None = None
    low_from: Constraint | None = None
    high_from: Constraint | None = None

    def narrow(self, constraint: Constraint, scale: Number) -> None:
        """Add a constraint on `scale` times the value."""
        value = ratio(constraint.bound, scale)
        is_exact, is_cap = constraint.relation == "=", (constraint.relation == "<=") == (scale > 0)
        if (is_exact or is_cap) and (self.high is None or value <= self.high):
            self.high, self.high_from = value, constraint
        if (is_exact or not is_cap) and (self.low is None or value >= self.low):
            self.low, self.low_from = value, constraint

    def negated(self) -> "Interval":
        low, high = (None if x is None else -x for x in (self.high, self.low))
        return Interval(low, high, self.high_from, self.low_from)

    @property
    def is_empty(self) -> bool:
        return self.low is not None and self.high is not None and self.low > self.high


@dataclass
class LinearCondition:
    """All that the constraints say of one sum. Its first coefficient is 1."""

    terms: Mapping[int, Number]
    allowed: Interval
    source: Constraint


def described(item: Constraint | Variable) -> str:
    """Such as `constraint “labour” (line 7)`."""
    kind = "variable" if isinstance(item, Variable) else "constraint"
    if not item.name or item.name == item.place:
        return f"{kind} at {item.place}" if item.place else kind
    return f"{kind} {quoted(item.name)}" + (f" ({item.place})" if item.place else "")


def infeasible(reason: str) -> InputError:
    return InputError(f"The model is infeasible as written: {reason}.")


def sort_constraints(model: LinearModel) -> tuple[list[LinearCondition], dict[int, Interval]]:
    """Return the conditions on sums, and the bounds of the variables that are not just ≥ 0."""
    bounds = {
        k: Interval(x.lower, x.upper)
        for k, x in enumerate(model.variables)
        if x.lower != 0 or x.upper is not None
    }
    sums: dict[tuple[tuple[int, ...], tuple[Number, ...]], LinearCondition] = {}
    for constraint in model.constraints:
        keys = tuple(sorted(k for k, value in constraint.terms.items() if value))
        if not keys:
            _check_constant(constraint)
            continue
        scale = constraint.terms[keys[0]]
        if len(keys) == 1:
            bounds.setdefault(keys[0], Interval(0)).narrow(constraint, scale)
            continue
        values = tuple(ratio(constraint.terms[k], scale) for k in keys)
        if (keys, values) not in sums:
            terms = dict(zip(keys, values, strict=True))
            sums[keys, values] = LinearCondition(terms, Interval(), constraint)
        sums[keys, values].allowed.narrow(constraint, scale)
    for condition in sums.values():
        if condition.allowed.is_empty:
            raise _contradiction(condition.allowed, condition.source)
    for k, bound in bounds.items():
        if bound.is_empty:
            raise _contradiction(bound, model.variables[k])
        if bound.low is None or bound.low < 0:
            raise InputError(
                f"The {described(model.variables[k])} is free to be negative, "
                "but a shipment cannot be. Give it a lower bound of 0."
            )
    return list(sums.values()), bounds


def _check_constant(constraint: Constraint) -> None:
    allowed = Interval(0, 0)
    allowed.narrow(constraint, 1)
    if allowed.is_empty:
        raise infeasible(f"the {described(constraint)} has no variable, and does not hold")


def _contradiction(allowed: Interval, subject: Constraint | Variable) -> InputError:
    low, high = (
        f"the {described(x)}" if x else f"a bound on the {described(subject)}"
        for x in (allowed.low_from, allowed.high_from)
    )
    return infeasible(f"{low} contradicts {high}")
