"""Spells out an objective that is written as one variable, with an equation to define it."""

from dataclasses import replace

from henon_gui.formats.linear.model import LinearModel
from henon_gui.model.numbers import ratio


def spelt_out(model: LinearModel) -> LinearModel:
    """Turn `min z` with `z = 3 x + 4 y` into `min 3 x + 4 y`. Leave any other model as it is."""
    priced = [k for k, cost in model.objective.items() if cost]
    if len(priced) != 1:
        return model
    (goal,) = priced
    variable, using = model.variables[goal], [x for x in model.constraints if x.terms.get(goal)]
    if len(using) != 1 or using[0].relation != "=" or variable.upper is not None:
        return model
    (equation,) = using
    scale = equation.terms[goal]
    terms = {k: ratio(-x, scale) for k, x in equation.terms.items() if k != goal}
    constant = ratio(equation.bound, scale)
    # With unit terms the equation may be a place's balance. Otherwise `z >= 0` must be implied.
    is_free = variable.lower is None or (
        variable.lower == constant == 0
        and not set(terms.values()) <= {0, 1, -1}
        and min(terms.values()) >= 0
    )
    if variable.is_integer or not is_free:
        return model
    weight = model.objective[goal]
    return LinearModel(
        [x for k, x in enumerate(model.variables) if k != goal],
        {k - (k > goal): weight * x for k, x in terms.items()},
        [
            replace(x, terms={k - (k > goal): v for k, v in x.terms.items() if k != goal})
            for x in model.constraints
            if x is not equation
        ],
        model.maximize,
        model.constant + weight * constant,
    )
