import pytest

from henon_gui import monge_sequence, solve
from henon_gui.formats.examples import example
from henon_gui.methods.generators import FAMILIES, generate

SIZES = [(1, 1), (1, 7), (6, 2), (9, 12)]


@pytest.mark.parametrize("family", ["random", "degenerate", "monge"])
@pytest.mark.parametrize("size", SIZES)
def test_amounts_are_positive_and_balanced(family, size):
    problem = generate(family, *size, seed=5)
    assert problem.matrix.shape == size
    assert sum(problem.supply) == sum(problem.demand)
    assert min(*problem.supply, *problem.demand, *map(min, problem.costs)) > 0


@pytest.mark.parametrize("name", FAMILIES)
def test_the_seed_decides_the_problem(name):
    assert generate(name, 5, 5, 1) == generate(name, 5, 5, 1)
    same = generate(name, 5, 5, 1).costs == generate(name, 5, 5, 2).costs
    assert same == FAMILIES[name].is_fixed


def test_each_family_has_its_property():
    assert all(monge_sequence(generate("monge", 7, 9, seed)).complete for seed in range(20))
    assert len({cost for row in generate("degenerate", 6, 6, 1).costs for cost in row}) <= 3
    assert {x for row in solve(generate("assignment", 6, 6, 1)).plan for x in row} == {0, 1}
    assert generate("worst-case", 4, 4, 0).costs == example("worst-case").costs
    # The first row of equation 56 for n = 3, worked out from the paper's formula.
    assert generate("worst-case", 3, 3, 0).costs[0] == [9 - 9 * 4, 6 - 9 * 4, 3 - 9 * 8]
