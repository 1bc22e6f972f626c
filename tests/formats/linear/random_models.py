"""Random linear models, and their optima according to SciPy."""

import random
from fractions import Fraction

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from henon_gui.formats.linear.model import Constraint, LinearModel, Variable
from henon_gui.methods.subjects import solve_subject
from henon_gui.model.errors import InputError

RELATIONS = ("<=", "=", ">=")


def disguised(rng, terms, relation, bound, name):
    scale = rng.choice([1, 1, 1, -1, 2, -4, Fraction(1, 2)])
    relation = relation if scale > 0 else RELATIONS[2 - RELATIONS.index(relation)]
    return Constraint({k: x * scale for k, x in terms.items()}, relation, bound * scale, name)


def random_model(seed, is_network=False, has_extras=False):
    rng = random.Random(seed)
    if is_network:
        amounts = {f"N{k}": rng.choice([0, rng.randint(-9, 9)]) for k in range(rng.randint(3, 6))}
        if rng.random() < 0.5:
            amounts["N0"] -= sum(amounts.values())
        is_acyclic = rng.random() < 0.4
        order = sorted(amounts, key=amounts.get, reverse=True)
        pairs = [(a, b) for i, a in enumerate(order) for b in order[i * is_acyclic :] if a != b]
    else:
        amounts = {f"S{k}": rng.randint(0, 12) for k in range(rng.randint(1, 4))}
        sinks = {f"D{k}": -rng.randint(0, 9) for k in range(rng.randint(1, 4))}
        pairs = [(a, b) for a in amounts for b in sinks]
        amounts |= sinks
    density = rng.choice([1, 1, 0.7])
    pairs = [x for x in pairs if rng.random() < density] or pairs
    is_integer = rng.random() < 0.2
    uppers = [None] * 12 + [0, 1000] + [1, 4] * has_extras
    variables = [
        Variable(f"x_{a}_{b}", upper=rng.choice(uppers), is_integer=is_integer) for a, b in pairs
    ]
    if is_network:
        variables = [x if x.upper != 1000 else Variable(x.name) for x in variables]
    usual = {True: rng.choice(["<=", "<=", "=", ">="]), False: rng.choice(RELATIONS)}
    constraints = []
    for name, amount in amounts.items():
        is_source = amount >= 0 if is_network else name[0] == "S"
        sign = 1 if is_source else -1
        terms = {
            k: sign * (1 if a == name else -1) for k, (a, b) in enumerate(pairs) if name in (a, b)
        }
        relation = usual[is_source] if rng.random() < 0.85 else rng.choice(RELATIONS)
        if is_network and amount == 0 and rng.random() < 0.8:
            relation = "="
        if terms and rng.random() < 0.97:
            constraints.append(disguised(rng, terms, relation, abs(amount), name))
        if terms and rng.random() < 0.15:
            bound = abs(amount) + rng.randint(0, 4) * (1 if relation == ">=" else -1)
            constraints.append(
                disguised(rng, terms, "<=" if relation == ">=" else ">=", bound, name)
            )
    for _ in range(rng.randint(0, 2) * has_extras):
        chosen = rng.sample(range(len(pairs)), rng.choice([len(pairs), rng.randint(1, len(pairs))]))
        values = rng.choice([[1], [1], [1, -1], [1, 2, 3]])
        terms = {k: rng.choice(values) for k in chosen}
        bound = rng.choice([0, 3, 8, 12, 500, Fraction(5, 2)])
        constraints.append(disguised(rng, terms, rng.choice(("<=", *RELATIONS)), bound, "side"))
    rng.shuffle(constraints)
    low, high = rng.choice([(0, 9), (1, 9), (-4, 9), (-9, 0)])
    maximize = rng.random() < 0.3
    sign = -1 if maximize and is_network and rng.random() < 0.5 else 1
    objective = {k: sign * rng.randint(low, high) for k in range(len(pairs))}
    constraints = constraints or [Constraint({0: 1}, "<=", 3)]
    return LinearModel(variables, objective, constraints, maximize)


def scipy_optimum(model):
    """None if the model is infeasible or unbounded."""
    count, sign = len(model.variables), -1 if model.maximize else 1
    rows = [[float(x.terms.get(k, 0)) for k in range(count)] for x in model.constraints]
    result = milp(
        [sign * float(model.objective.get(k, 0)) for k in range(count)],
        constraints=LinearConstraint(
            rows,
            [-np.inf if x.relation == "<=" else float(x.bound) for x in model.constraints],
            [np.inf if x.relation == ">=" else float(x.bound) for x in model.constraints],
        ),
        integrality=[x.is_integer for x in model.variables],
        bounds=Bounds(0, [np.inf if x.upper is None else x.upper for x in model.variables]),
    )
    return round(sign * result.fun, 4) if result.status == 0 else None


def optimum(problem):
    """None if there is no plan, or a network has a cycle of negative cost."""
    try:
        _, solution = solve_subject(problem)
    except InputError:
        return None
    return solution.value if solution.status == "optimal" else None
