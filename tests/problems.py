"""Seeded problems, and answers found independently of the code under test."""

import os
import random
import shutil
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog

from henon_gui.methods.generators import generate
from henon_gui.model.building import build_problem

AWKWARD_NAMES = ["<b>R&D_1</b> 5%", "</script>", "Zürich"]


def need(tool):
    """Skip a test whose tool is missing, except in CI, which must install it."""
    if not shutil.which(tool):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{tool} is not installed")


def random_problem(seed, largest=6):
    """Mix ties, holes, zero amounts, fractions, negative costs and unequal totals."""
    dice = random.Random(seed)
    m, n = dice.randint(1, largest), dice.randint(1, largest)
    spread, holes = dice.choice([1, 3, 50]), dice.choice([0, 0, 0.2, 0.5])
    cost_unit, amount_unit = (dice.choice([1, 1, Fraction(1, 3), Fraction(1, 10)]) for _ in "ca")

    def cost():
        return None if dice.random() < holes else dice.randint(-spread, spread) * cost_unit

    most = dice.choice([1, 4, 40])
    supply, demand = ([dice.randint(0, most) * amount_unit for _ in range(k)] for k in (m, n))
    if dice.random() < 0.6:
        shorter = min(supply, demand, key=sum)
        shorter[-1] += abs(sum(supply) - sum(demand))
    costs = [[cost() for _ in range(n)] for _ in range(m)]
    return build_problem(costs, supply, demand, maximize=dice.random() < 0.4)


def random_assignment(seed, largest=6):
    """Mix ties, holes, fractions, negative costs and shapes. Products need many adjustments."""
    dice = random.Random(seed)
    m = dice.randint(1, largest)
    n = dice.choice([m, dice.randint(1, largest)])
    spread, holes = dice.choice([1, 3, 50]), dice.choice([0, 0, 0.2, 0.55])
    unit, slope = dice.choice([1, 1, Fraction(1, 3), Fraction(1, 10)]), dice.choice([0, spread])

    def cost(i, j):
        value = dice.randint(-spread, spread) + slope * i * j
        return None if dice.random() < holes else value * unit

    costs = [[cost(i, j) for j in range(n)] for i in range(m)]
    return build_problem(costs, maximize=dice.random() < 0.4)


def plain_problem(m, n, seed=1, **names):
    dice = random.Random(seed)
    supply = [dice.randint(20, 90) for _ in range(m)]
    cuts = [0, *sorted(dice.sample(range(1, sum(supply)), n - 1)), sum(supply)]
    costs = [[dice.randint(1, 60) for _ in range(n)] for _ in range(m)]
    return build_problem(costs, supply, np.diff(cuts), **names)


def worst_case(n):
    return generate("worst-case", n, n, 0)


def routes(costs):
    return [(i, j) for i, row in enumerate(costs) for j, c in enumerate(row) if c is not None]


def scipy_value(problem):
    """Return the optimum as a float, or None if there is no plan."""
    costs, cells = problem.costs, routes(problem.costs)
    shipped = min(sum(problem.supply), sum(problem.demand))
    if not cells:
        return None if shipped else 0
    sign = -1 if problem.maximize else 1
    uses = [[i == row for i, _ in cells] for row in range(len(costs))]
    uses += [[j == column for _, j in cells] for column in range(len(costs[0]))]
    result = linprog(
        [float(sign * costs[i][j]) for i, j in cells],
        A_ub=np.array(uses, dtype=float),
        b_ub=[float(amount) for amount in problem.supply + problem.demand],
        A_eq=np.ones((1, len(cells))),
        b_eq=[float(shipped)],
    )
    return sign * result.fun if result.status == 0 else None


def assert_proved(problem, solution):
    """Check a solution's certificate in exact arithmetic."""
    costs, supply, demand = problem.costs, problem.supply, problem.demand
    if solution.status == "infeasible":
        proof = solution.bottleneck
        if proof.side == "columns":
            costs, supply, demand = list(zip(*costs, strict=True)), demand, supply
        reached = {j for i, j in routes(costs) if i in proof.members}
        assert sum(supply) <= sum(demand)
        assert set(proof.reached) == reached
        assert proof.needed == sum(supply[i] for i in proof.members)
        assert proof.needed > proof.available == sum(demand[j] for j in reached)
        return
    plan, u, v, sign = solution.plan, solution.u, solution.v, -1 if problem.maximize else 1
    assert min(map(min, plan)) >= 0
    assert sum(plan[i][j] for i, j in routes(costs)) == min(sum(supply), sum(demand))
    assert sum(map(sum, plan)) == min(sum(supply), sum(demand))
    assert all(sum(row) <= a for row, a in zip(plan, supply, strict=True))
    assert all(sum(row[j] for row in plan) <= b for j, b in enumerate(demand))
    assert solution.value == sum(costs[i][j] * plan[i][j] for i, j in routes(costs))
    assert all(sign * (costs[i][j] - u[i] - v[j]) >= 0 for i, j in routes(costs))
    assert solution.value == sum(a * p for a, p in zip(supply + demand, u + v, strict=True))
    if sum(supply) != sum(demand):
        assert all(sign * price <= 0 for price in (u if sum(supply) > sum(demand) else v))
