"""Seeded production problems, and their optimum by full enumeration."""

import random
from fractions import Fraction
from itertools import product

import numpy as np

from henon_gui.model.production import build_production


def random_entry(dice):
    if dice.random() < 0.6:
        power = dice.choice([1, 0.5, 0.8])
        return {"fixed": dice.choice([0, 5, 40]), "rate": dice.randint(0, 9), "power": power}
    bend, slope = dice.randint(1, 15), dice.randint(0, 9)
    start = dice.choice([0, 0, 3])
    end = start + bend * slope + 99 * (slope - dice.randint(0, 5))
    return {"points": [[0, start], [bend, start + bend * slope], [bend + 99, end]]}


def random_production(seed, rows=None):
    """Mix ties, forbidden routes, idle sinks, fractions and Monge costs."""
    dice = random.Random(seed)
    m, n = rows or dice.randint(1, 4), dice.randint(1, 6)
    spread, holes = dice.choice([0, 1, 3, 30]), dice.choice([0, 0, 0.15, 0.4])
    is_monge, unit = dice.random() < 0.3, dice.choice([1, 1, Fraction(1, 3)])

    def cost(i, j):
        if dice.random() < holes:
            return None
        return spread * (i - j) ** 2 if is_monge else dice.randint(-spread, spread) * unit

    costs = [[cost(i, j) for j in range(n)] for i in range(m)]
    demand = [dice.randint(0, 9) * unit for _ in range(n)]
    return build_production(costs, demand, [random_entry(dice) for _ in range(m)])


def charge(curve, x):
    if hasattr(curve, "points"):
        return np.interp(x, *np.array(curve.points, dtype=float).T)
    return curve.fixed + curve.rate * x ** float(curve.power) if x else 0


def enumerated(production):
    """Try every vertex of the shipping polytope. Return None if it has none."""
    costs, m = production.costs, len(production.rows)
    sinks = [(j, float(b)) for j, b in enumerate(production.demand) if b]
    totals = []
    for choice in product(*([i for i in range(m) if costs[i][j] is not None] for j, _ in sinks)):
        made, total = [0.0] * m, 0.0
        for i, (j, b) in zip(choice, sinks, strict=True):
            made[i] += b
            total += b * costs[i][j]
        totals.append(total + sum(map(charge, production.curves, made)))
    return min(totals, default=None)
