"""What a handout says of a run, checked against SciPy and by working its sums again."""

import re
from fractions import Fraction

import pytest
from numpy.random import RandomState

from henon_gui.activities.registry import ACTIVITIES, build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from tests.problems import scipy_value

M = 10**6
EXACT = ("machine", "modi", "stepping-stone")


def awkward_problem(seed):
    dice = RandomState(seed)
    m, n = dice.randint(2, 5, 2)
    costs = [
        [None if dice.rand() < 0.15 else Fraction(int(x), 2) for x in row]
        for row in dice.randint(-2, 9, (m, n))
    ]
    supply, demand = dice.randint(1, 5, m).tolist(), dice.randint(1, 5, n).tolist()
    return build_problem(costs, supply, demand, maximize=bool(seed % 2))


def value_of(text):
    """Read a number, or one such as (2M − 3)."""
    parts = re.findall(r"([+−]?)([\d.]*)(M?)", text.replace("\xa0", "").strip("()"))
    return sum(
        (-1 if sign == "−" else 1) * Fraction(digits or 1) * (M if m else 1)
        for sign, digits, m in parts
        if digits or m
    )


def products(text):
    terms, total = re.search(r"(\S+×.*) =\xa0(\S+)\.( |$)", text).group(1, 2)
    pairs = [[value_of(x) for x in each.split("×")] for each in terms.split(" + ")]
    assert sum(a * b for a, b in pairs) == value_of(total)
    return pairs, value_of(total)


@pytest.mark.parametrize("activity", [*EXACT, "vogel", "russell"])
def test_the_proof_adds_up_and_its_prices_are_those_printed(activity):
    proved = 0
    for seed in range(40):
        study = Study(awkward_problem(seed))
        walk, tableau = build_walk(activity, study, {}), study.tableau
        digest, best = walk.digest(), scipy_value(study.subject)
        if activity in EXACT:
            assert len(digest.answer) == (0 if best is None else 2)
        if len(digest.answer) < 2:
            continue
        (_, total), (pairs, bound) = (products(x.text) for x in digest.answer)
        assert total == bound == pytest.approx(best)
        (table,) = (x for p, x in walk.recap(walk.last).figures.items() if p.id in digest.panels)
        prices = [value_of(x) for x in (*table.right[1].texts, *table.below[1].texts)]
        assert pairs == [[tableau.weight(rod), price] for rod, price in enumerate(prices)]
        for i, j in zip(*tableau.costs.allowed.nonzero(), strict=True):
            assert tableau.sign * (tableau.cost((i, j)) - prices[i] - prices[tableau.m + j]) >= 0
        proved += 1
    assert proved > 10


def test_a_cycle_is_told_with_the_moves_of_its_own_steps():
    for seed in range(40):
        walk = build_walk("machine", Study(awkward_problem(seed)), {})
        steps = walk.digest().steps[:-1]
        assert len(steps) == walk.runs.machine.cycle_count
        for index in steps:
            moves, shift = walk.recap(index).sentence.text.split(". ", 1)
            assert moves[1:] in walk.slide(index - 2).sentence.text
            told = walk.slide(index).sentence
            assert shift in told.text or shift.startswith(told.lead)


@pytest.mark.parametrize("activity", ACTIVITIES)
def test_key_steps_rise_to_the_last(activity):
    walk = build_walk(activity, Study(example("opening")), {})
    steps = list(walk.digest().steps)
    assert steps == sorted(set(steps))
    assert steps[-1] == walk.last
    assert all(walk.recap(index).sentence.text for index in steps)
