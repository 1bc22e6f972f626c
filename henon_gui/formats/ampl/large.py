"""Reads a large model of the textbook form straight into a table, without a variable a route."""

from typing import Any, NamedTuple

from henon_gui.formats.ampl.arithmetic import OPERATORS, finite, number, product
from henon_gui.formats.ampl.evaluating import MOST_STEPS, Evaluator, Members, texts
from henon_gui.formats.ampl.expanding import forbidden_note, variable_at, within
from henon_gui.formats.ampl.model import Declaration
from henon_gui.formats.ampl.syntax import Indexing, Term
from henon_gui.formats.ampl.text import Parameter, number_of
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.errors import quoted
from henon_gui.model.problem import Problem, minimising_costs

FEWEST_ROUTES = 2_500


class _Totals(NamedTuple):
    """A constraint on the sum of each row, or of each column."""

    relation: str
    places: Members
    amounts: list[Any]


def large_table(evaluator: Evaluator, notes: list[str]) -> Problem | None:
    """Return None unless the model just asks for the smaller side to be shipped in full."""
    model = evaluator.model
    (goal,), constraints = model.all("minimize", "maximize"), model.all("constraint")
    if len(model.all("var")) != 1 or len(constraints) != 2:
        return None
    (variable,) = model.all("var")
    sets = [term for _, term in variable.over.entries]
    is_fixed = all(term.kind == "constant" for _, term in variable.attributes)
    if variable.over.condition or not all(map(_is_bare, sets)) or not is_fixed:
        return None
    supply, demand = (_totals(evaluator, variable, position) for position in (0, 1))
    if not (supply and demand) or len(supply.places) * len(demand.places) < FEWEST_ROUTES:
        return None
    with within(variable):
        links = evaluator.members(sets[0], {}) if len(sets) == 1 else None
    if any(x[:1] not in supply.places or x[1:] not in demand.places for x in links or ()):
        return None
    smaller, larger = sorted((supply, demand), key=lambda x: (sum(x.amounts), x.relation == "<="))
    is_balanced = sum(supply.amounts) == sum(demand.amounts)
    if larger.relation != "<=" and not (is_balanced and "=" in (supply.relation, demand.relation)):
        return None
    if not _is_unbounded(evaluator, variable, supply.amounts, demand.amounts):
        return None
    check_size(len(supply.places), len(demand.places))
    with within(goal):
        costs = _costs(evaluator, goal, variable, supply.places, demand.places, links)
    if costs is None:
        return None
    rows, columns = ([texts(key)[0] for key in side.places] for side in (supply, demand))
    problem = build_problem(
        costs,
        supply.amounts,
        demand.amounts,
        rows=rows,
        columns=columns,
        maximize=goal.kind == "maximize",
        report=evaluator.data.report,
    )
    if not (is_balanced and smaller.relation != "<=") and not _is_tight(problem, smaller.relation):
        return None
    if links is None and not problem.matrix.allowed.all():
        i, j = divmod(int(problem.matrix.allowed.argmin()), len(columns))
        notes.append(forbidden_note(f"{variable.name}[{rows[i]},{columns[j]}]"))
    return problem


def _is_tight(problem: Problem, relation: str) -> bool:
    """Tell whether some optimal plan ships exactly the amounts that have this relation."""
    if relation == "=":
        return True
    cells = (x for row in minimising_costs(problem).numbers() for x in row)
    if relation == ">=":
        return all(x is None or x >= 0 for x in cells)
    return all(x is not None and x <= 0 for x in cells)


def _is_unbounded(evaluator: Evaluator, variable: Declaration, *sides: list[Any]) -> bool:
    """Tell whether the variable's declaration asks no more than that it is not negative."""
    with within(variable):
        bounds = variable_at(evaluator, variable, (), {})
    amounts = (x for side in sides for x in side)
    if bounds.lower != 0 or any(x < 0 or (bounds.is_integer and x % 1) for x in amounts):
        return False
    return bounds.upper is None or bounds.upper >= min(map(max, sides))


def _is_bare(term: Term) -> bool:
    return term.kind == "name" and not term.parts[1]


def _mentions(part: object, *names: str) -> bool:
    return any(_mentions(x, *names) for x in part) if isinstance(part, tuple) else part in names


def _covers(variable: Declaration, route: Term, *indexings: Indexing) -> bool:
    """Tell whether `route` is each of the variables once, as the indexings run."""
    if route.kind != "name" or route.parts[0] != variable.name:
        return False
    ends, sets = route.parts[1], [term for _, term in variable.over.entries]
    if len(ends) != 2 or ends[0] == ends[1] or not all(map(_is_bare, ends)) or len(sets) > 2:
        return False
    patterns = [ends] if len(sets) == 1 else [ends[:1], ends[1:]]
    entries = [entry for over in indexings for entry in over.entries]
    is_whole = len(entries) == len(sets) and not any(over.condition for over in indexings)
    return bool(sets) and is_whole and set(entries) == set(zip(patterns, sets, strict=True))


def _totals(evaluator: Evaluator, variable: Declaration, position: int) -> _Totals | None:
    is_paired = len(variable.over.entries) == 1
    for declared in evaluator.model.all("constraint"):
        match declared.over, declared.attributes:
            case Indexing([(dummy, members)], None) as outer, [
                (_, Term("iterated", ("sum", inner, body))),
                (relation, limit),
            ] if (
                _covers(variable, body, *((inner,) if is_paired else (outer, inner)))
                and dummy == (body.parts[1][position],)
                and not _mentions(limit, variable.name)
            ):
                with within(declared):
                    each = evaluator.each(outer, {})
                    amounts = [number(evaluator.value(limit, x)) for _, x in each]
                    places = evaluator.members(members, {})
                is_finite = float not in map(type, amounts)
                return _Totals(relation, places, amounts) if is_finite else None
    return None


def _costs(
    evaluator: Evaluator,
    goal: Declaration,
    variable: Declaration,
    rows: Members,
    columns: Members,
    links: Members | None,
) -> list[list[Any]] | None:
    body, indexings = goal.attributes[0][1], []
    while body.kind == "iterated" and body.parts[0] == "sum":
        _, over, body = body.parts
        indexings.append(over)
    if body.kind != "*":
        return None
    route, cost = body.parts if _mentions(body.parts[0], variable.name) else body.parts[::-1]
    if not _covers(variable, route, *indexings) or _mentions(cost, variable.name):
        return None
    first, second = (x.parts[0] for x in route.parts[1])
    given, factor = _scaled_table(evaluator, cost, route.parts[1]) or (None, 1)
    names = {key[0]: texts(key)[0] for key in rows | columns}
    cells = min(len(rows) * len(columns), len(evaluator.data.text))
    evaluator.most_steps = MOST_STEPS + 12 * cells

    def cost_at(i: Any, j: Any) -> Any:
        if links is not None and (i, j) not in links:
            return None
        if given is None:
            value = number(evaluator.value(cost, {first: i, second: j}))
            return None if type(value) is float else value
        text = given.at(names[i], names[j])
        if text is None or factor == 1 or text.lower() == "infinity":
            return text
        return number_of(text, quoted(f"{given.name}[{names[i]},{names[j]}]")) * factor

    table = []
    for (i,) in rows:
        table.append([cost_at(i, j) for (j,) in columns])
        evaluator.spend(len(columns))
    return table


def _scaled_table(
    evaluator: Evaluator, term: Term, ends: tuple[Term, ...]
) -> tuple[Parameter, Any] | None:
    """Find the table in the data of which a cost is a fixed multiple."""
    if term.kind in ("*", "/"):
        for inner, scale in (term.parts, term.parts[::-1])[: 1 + (term.kind == "*")]:
            is_fixed = not _mentions(scale, *(x.parts[0] for x in ends))
            if is_fixed and (found := _scaled_table(evaluator, inner, ends)):
                factor = OPERATORS[term.kind](1, finite(evaluator.value(scale, {})))
                return found[0], product(found[1], factor)
        return None
    declared = evaluator.model.declared.get(term.parts[0]) if term.kind == "name" else None
    if not declared or declared.kind != "param" or term.parts[1] != ends:
        return None
    given = evaluator.data.parameters[declared.name]
    formula = declared.attribute(":=", "=", "default")
    if given.indices == 2 and (given.default or (given.values and not formula)):
        evaluator.used.add(given.name)
        return given, 1
    dummies = tuple(x for pattern, _ in declared.over.entries for x in pattern)
    if given.values or not formula or len(dummies) != 2 or not all(map(_is_bare, dummies)):
        return None
    return _scaled_table(evaluator, formula, dummies)
