"""Spells an AMPL model out as a linear model, with one variable for each route."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from typing import Any, cast

from henon_gui.formats.ampl.arithmetic import CONSTANT, finite, number, product, total
from henon_gui.formats.ampl.evaluating import Dummies, Evaluator, Key, member, subscripted, texts
from henon_gui.formats.ampl.model import Declaration
from henon_gui.formats.linear.model import (
    MOST_VARIABLES,
    Constraint,
    LinearModel,
    Relation,
    Variable,
    check_variable_count,
)
from henon_gui.model.errors import InputError, quoted


@contextmanager
def within(declared: Declaration) -> Iterator[None]:
    """Put the statement's place before any fault in it."""
    place = f"Line {declared.line}, in {quoted(declared.name)}"
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}{'' if str(error).endswith('?') else '.'}") from None
    except RecursionError:
        raise InputError(f"{place}: a definition is circular, or nested too deeply.") from None


def expand(evaluator: Evaluator, notes: list[str]) -> LinearModel:
    model, variables, constraints = evaluator.model, list[Variable](), list[Constraint]()
    for declared in model.all("var"):
        if declared.attribute("=") and not declared.flags and len(declared.attributes) == 1:
            continue
        with within(declared):
            indices = {}
            for key, dummies in evaluator.each(declared.over, {}):
                indices[key] = len(variables)
                variables.append(variable_at(evaluator, declared, key, dummies))
                check_variable_count(len(variables))
            evaluator.variables[declared.name] = indices
    (goal,) = model.all("minimize", "maximize")
    with within(goal):
        objective = _linear(evaluator.value(goal.attributes[0][1], {}))
        constant = finite(objective.pop(CONSTANT, 0))
    if closed := [k for k, cost in objective.items() if type(cost) is float]:
        notes.append(forbidden_note(variables[closed[0]].name))
    for k in closed:
        variables[k], objective[k] = replace(variables[k], upper=0), 0
    for declared in model.all("constraint"):
        with within(declared):
            for key, dummies in evaluator.each(declared.over, {}):
                constraints += _constraints(evaluator, declared, key, dummies)
                if len(constraints) > 2 * MOST_VARIABLES:
                    raise InputError(f"there are over {2 * MOST_VARIABLES:,} constraints")
    return LinearModel(variables, objective, constraints, goal.kind == "maximize", constant)


def forbidden_note(route: str) -> str:
    return f"Routes with no cost, or an infinite one, are forbidden, such as {quoted(route)}."


def variable_at(
    evaluator: Evaluator, declared: Declaration, key: Key, dummies: Dummies
) -> Variable:
    lower, upper = (0, 1) if "binary" in declared.flags else (-math.inf, math.inf)
    for word, term in declared.attributes:
        if word in (">=", "="):
            lower = max(lower, number(evaluator.value(term, dummies)))
        if word in ("<=", "="):
            upper = min(upper, number(evaluator.value(term, dummies)))
    return Variable(
        subscripted(declared.name, key),
        f"line {declared.line}",
        None if lower == -math.inf else finite(lower),
        None if upper == math.inf else finite(upper),
        bool(declared.flags & {"integer", "binary"}),
        cast("tuple[str, str]", tuple(texts(key))) if len(key) == 2 else None,
    )


def _linear(value: Any) -> dict[int, Any]:
    return dict(value) if type(value) is dict else {CONSTANT: number(value)}


def _constraints(
    evaluator: Evaluator, declared: Declaration, key: Key, dummies: Dummies
) -> Iterator[Constraint]:
    sides = [(word, evaluator.value(term, dummies)) for word, term in declared.attributes]
    for (_, left), (relation, right) in pairwise(sides):
        terms = _linear(total((left, product(-1, right))))
        bound = -terms.pop(CONSTANT, 0)
        evaluator.spend(len(terms) + 5)
        if bound != {"<=": math.inf, ">=": -math.inf}.get(relation):
            yield Constraint(
                {k: finite(x) for k, x in terms.items()},
                cast("Relation", relation),
                finite(bound),
                subscripted(declared.name, key),
                f"line {declared.line}",
            )


def check_subscripts(evaluator: Evaluator) -> None:
    """Refuse data under a name that is not in its set, since a misspelt one would be left out."""
    for declared in evaluator.model.all("param"):
        given, entries = evaluator.data.parameters[declared.name], declared.over.entries
        is_simple = all(x.kind == "name" and not x.parts[1] for _, x in entries)
        if not (declared.name in evaluator.used and given.values and entries and is_simple):
            continue
        with within(declared):
            sets = [evaluator.members(x, {}) for _, x in entries]
            sides: list[Any] = [((x,) for x in side) for side in (given.values, given.columns)]
            if len(sets) < (given.indices or 0):
                rows = given.values.items()
                sides = [((i, j) for i, row in rows for j, x in row.items() if x != ".")]
            for (_, term), members, side in zip(entries, sets, sides, strict=False):
                for key in side:
                    if tuple(map(member, key)) not in members:
                        raise InputError(
                            f"the data give a value for {quoted(', '.join(key))}, "
                            f"which is not in the set {quoted(term.parts[0])}"
                        )
