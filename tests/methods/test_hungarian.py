"""The Hungarian method against SciPy, enumeration and its own proofs."""

import json
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import henon_gui
from henon_gui.methods.textbook.hungarian.covering import Cover
from henon_gui.methods.textbook.hungarian.run import MOST_LINES, HungarianRun
from henon_gui.model.building import build_problem
from henon_gui.model.tableau import Tableau
from tests.problems import assert_proved, random_assignment, scipy_value


def test_answers_agree_with_scipy_and_are_proved():
    statuses = []
    for seed in range(400):
        problem = random_assignment(seed, 8)
        solution, expected = HungarianRun(Tableau.of(problem)).solution, scipy_value(problem)
        assert_proved(problem, solution)
        assert solution.value == (None if expected is None else pytest.approx(expected))
        statuses.append(solution.status)
    assert 20 < statuses.count("infeasible") < 200


@pytest.mark.parametrize("shape", [(60, 60), (25, 70), (70, 25)])
def test_larger_tables_agree_with_scipy(shape):
    costs = np.random.default_rng(1).integers(0, 40, shape) + np.outer(*map(np.arange, shape)) // 9
    best = costs[linear_sum_assignment(costs)].sum()
    assert henon_gui.solve(costs, method="hungarian").value == best


@pytest.mark.parametrize("factor", [2**55, 2**58, 10**40])
def test_long_costs_stay_exact(factor):
    for seed in range(40):
        small = random_assignment(seed)
        costs = [[None if c is None else c * factor for c in row] for row in small.costs]
        problem = build_problem(costs, maximize=small.maximize)
        assert_proved(problem, HungarianRun(Tableau.of(problem)).solution)


def test_the_lines_cover_every_zero_and_no_fewer_can():
    dice, swaps = np.random.default_rng(2), 0
    for _ in range(300):
        size = int(dice.integers(1, 7))
        zeros = dice.random((size, size)) < dice.choice([0.15, 0.3, 0.5])
        cells = [tuple(x) for x in np.argwhere(zeros).tolist()]
        cover = Cover(zeros, cells[:1])
        assert set(cover.boxes) <= set(cells)
        assert all(len(set(side)) == len(side) for side in zip(*cover.boxes, strict=True))
        assert all(i in cover.rows or j in cover.columns for i, j in cells)
        fewest = min(
            k + len({j for i, j in cells if i not in rows})
            for k in range(size + 1)
            for rows in combinations(range(size), k)
        )
        assert len(cover.rows) + len(cover.columns) == len(cover.boxes) == fewest
        assert set(cover.ticks) == set(Cover(zeros, cells[-1:]).ticks)
        swaps += len(cover.chains)
    assert swaps > 20


def test_the_steps_of_a_small_problem(command, tmp_path):
    (tmp_path / "p.json").write_text(json.dumps({"costs": [[1, 2, 3], [2, 4, 6], [3, 6, 9]]}))
    options = "solve", tmp_path / "p.json", "--method", "hungarian", "--steps"
    answer = json.loads(command(*options, "--json")[1])
    rows, columns, cover, assign = answer["steps"]
    assert (rows["subtracted"], columns["subtracted"]) == ([1, 2, 3], [0, 1, 2])
    assert (cover["rows"], cover["columns"], cover["smallest"]) == (["A1"], ["B1"], 1)
    assert assign == {"step": "assign", "zeros": [[0, 2], [1, 1], [2, 0]]}
    assert (answer["value"], answer["cycles"]) == (10, 2)
    assert "A1–B3 A2–B2 A3–B1" in command(*options)[1]


def test_steps_give_every_dummy_the_index_past_the_last(command, tmp_path):
    (tmp_path / "p.json").write_text(json.dumps({"costs": [[5], [2], [7]]}))
    options = "solve", tmp_path / "p.json", "--method", "hungarian", "--steps"
    steps = json.loads(command(*options, "--json")[1])["steps"]
    assert steps[-1]["zeros"] == [[0, 1], [1, 0], [2, 1]]
    assert "A1–Dummy A2–B1 A3–Dummy" in command(*options)[1]


def test_other_amounts_are_sent_to_another_method(command, qapp, tmp_path):
    for start in (["solve"], ["export", "-o", tmp_path / "run.pdf"]):
        status, _, err = command(*start, "--example", "opening", "--method", "hungarian")
        assert status == 2
        assert "the supply of “A1” is 34. Use the method modi" in err
    with pytest.raises(henon_gui.InputError, match="demand of “B2” is 0"):
        henon_gui.solve([[1, 2]], [1], [1, 0], method="hungarian")


def test_the_limit_counts_the_dummy_lines():
    assert henon_gui.solve([range(MOST_LINES)], method="hungarian").value == 0
    with pytest.raises(henon_gui.InputError, match=r"limited to 200 rows .* is 1 × 201"):
        henon_gui.solve([range(MOST_LINES + 1)], method="hungarian")
