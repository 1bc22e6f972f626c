import math
import random
from fractions import Fraction

import numpy as np
import pytest

from henon_gui import InputError
from henon_gui.model import limits
from henon_gui.model.building import build_problem
from henon_gui.model.numbers import exact

KINDS = [
    lambda dice: dice.randint(-9, 9),
    lambda dice: dice.choice([0, 2**53 + 1, -(2**63), 2**63, 10**50]),
    lambda dice: round(dice.uniform(-99, 99), dice.randint(0, 15)),
    lambda dice: dice.random() * 10.0 ** dice.randint(-25, 25),
    lambda dice: f"{dice.uniform(-99, 99):.{dice.randint(0, 18)}f}",
    lambda dice: dice.choice([".5", "5.", "-.50", "+1", " 2", "1e3", "7/3", "−4"]),
    lambda dice: Fraction(dice.randint(-9, 9), dice.randint(1, 12)),
    lambda dice: None,
]


def test_quick_paths_agree_with_reading_each_value():
    for seed in range(1500):
        dice = random.Random(seed)
        kinds = dice.sample(KINDS, dice.randint(1, 2))
        table = [[dice.choice(kinds)(dice) for _ in range(3)] for _ in range(2)]
        expected = [[None if value is None else exact(value) for value in row] for row in table]
        problem = build_problem(table)
        assert problem.costs == expected
        assert problem.matrix.scale == math.lcm(*(x.denominator for r in expected for x in r if x))


@pytest.mark.parametrize("kind", ["f2", "f4", "f8"])
def test_a_float_means_its_own_shortest_decimal(kind):
    costs = np.array([[0.1, np.inf], [1 / 3, 2]], dtype=kind)
    assert build_problem(costs).costs == [[Fraction(1, 10), None], [exact(costs[1, 0]), 2]]


@pytest.mark.parametrize("bad", [math.nan, -math.inf, True, "1_0", "1,2", "1.2.3", "-", "", "²"])
def test_quick_paths_let_nothing_through(bad):
    with pytest.raises(InputError, match="row 1, column 2"):
        build_problem([["1" if isinstance(bad, str) else 1.5, bad]])


def test_one_fine_number_among_many_is_refused():
    costs = np.ones((1000, 1000))
    costs[-1, -1] = 1e-300
    with pytest.raises(InputError, match=f"{limits.MATRIX_DIGITS:,} digits"):
        build_problem(costs)
