import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import henon_gui
from henon_gui import InputError, solve
from henon_gui.formats.assets import asset
from henon_gui.methods.machine.engine import suited_search
from henon_gui.model.building import build_problem


def test_importing_and_solving_load_no_qt():
    code = (
        "import sys, henon_gui, henon_gui.cli; henon_gui.cli.main(['solve', '--example', 'henon']);"
        "sys.exit(any(name.startswith(('PySide6', 'pyqtgraph')) for name in sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


@pytest.mark.parametrize(
    "costs",
    [
        [[1, None], [2, 5]],
        ((1, float("inf")), ("2", Fraction(5))),
        np.array([[1, np.inf], [2, 5]], dtype=np.float32),
        np.array([[1, None], [2, 5]]),
        np.ma.masked_equal([[1, 0], [2, 5]], 0),
    ],
)
def test_ways_to_forbid_a_route(costs):
    assert solve(costs).plan == [[1, 0], [0, 1]]
    assert solve(costs).value == 6


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int64, np.uint64])
def test_integer_arrays_never_overflow(dtype):
    top = np.iinfo(dtype).max
    costs, amounts = np.array([[top, 0], [0, top]], dtype), np.array([top, top], dtype)
    assert solve(costs, amounts, amounts, maximize=True).value == 2 * top * top


def test_three_float_thirds_balance_one_with_a_note():
    solution = solve([[3], [3], [3]], [1 / 3] * 3, [1])
    assert solution.value == 3
    assert "rounding" in solution.notes[0]


def test_normalised_weights_balance():
    dice = np.random.default_rng(3)
    for dtype in (np.float64, np.float32):
        a, b = (x / x.sum() for x in dice.random((2, 30)).astype(dtype))
        solution = solve(dice.integers(0, 9, (30, 30)), a, b)
        assert solution.notes
        assert float(sum(map(sum, solution.plan))) == pytest.approx(1)


@pytest.mark.parametrize("supply", [[0.999999999], [10.0**16 - 2], ["0.9999999999999999"]])
def test_a_real_difference_is_not_rounding(supply):
    solution = solve([[1]], supply, [1 if float(supply[0]) < 2 else 10**16])
    assert (solution.notes, solution.value) == ((), Fraction(str(supply[0])))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([],), "empty"),
        ((5,), "must be a list"),
        (([1, 2],), "Row 1 of the costs must be a list"),
        (([[1, 2], [3]],), "Row 2 of the costs has length 1"),
        (([[1, float("nan")]],), r"A1 to B2 \(row 1, column 2\)"),
        (([[-np.inf]],), "minus infinity"),
        ((np.zeros((2, 2, 2), dtype=int),), "not a number"),
        (([[1]], [-2]), r"supply of A1 \(row 1\) is negative"),
        (([[1]], [1], [1, 2]), "one amount for each column"),
        (([[1]], [np.inf]), "supply of A1"),
        ((np.zeros((2001, 1), dtype=int),), "2,001 rows, over the limit of 2,000"),
        (([[Fraction(1, 10**300 + k) for k in range(9)]],), "common denominator"),
        (([[1]], None, None, False, "magic"), "no method “magic”"),
    ],
)
def test_bad_input_names_its_cause_and_place(arguments, message):
    with pytest.raises(InputError, match=message):
        solve(*arguments)


def test_a_loaded_problem_keeps_its_sense_unless_told_otherwise():
    problem = henon_gui.load(asset("examples", "henon.json"))
    assert solve(problem).value == 9987
    assert solve(problem, maximize=False).value == 3767
    assert solve(problem.costs, problem.supply, problem.demand, True, "one-by-one").value == 9987
    assert henon_gui.monge_sequence(problem).sequence == []
    assert henon_gui.monge_sequence(problem.costs).complete


def test_the_search_is_chosen_from_the_costs_or_forced():
    dice = np.random.default_rng(0)
    for values, expected in ((5, "a"), (10**6, "b")):
        problem = build_problem(dice.integers(0, values, (70, 70)))
        assert suited_search(problem.matrix) == expected
        assert solve(problem, search="a").value == solve(problem, search="b").value
    with pytest.raises(InputError, match="only the methods machine and one-by-one"):
        solve([[1]], method="vogel", search="a")


def test_an_answer_does_not_follow_later_changes_to_the_callers_array():
    costs = np.array([[4, 6], [5, 3]], dtype=np.int64)
    solution = henon_gui.solve(costs, [3, 5], [4, 4])
    shown = solution._repr_html_()
    costs[0, 0] = 99
    assert solution._repr_html_() == shown
