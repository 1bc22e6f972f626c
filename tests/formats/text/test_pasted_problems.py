"""Whole problems in code and web pages, from a file and from the clipboard."""

import random

import pytest

from henon_gui import solve
from henon_gui.formats.reading import read_file, read_pasted, read_problem
from tests.formats.text.test_code_literals import NAMED_CODE, PLAIN_CODE

COSTS, SUPPLY, DEMAND = [[7, 4, 9], [5, 8, 3]], (45, 55), (30, 25, 45)
# Each shop is served by its cheapest source, except that Birch has only 10 left for Quay.
LEAST = 25 * 4 + 45 * 3 + 10 * 5 + 20 * 7
COST_TABLE = (
    "<table><tr><td><th>Quay<th>Moor<th>Ford<tr><th>Alder<td>7<td>4<td>9"
    "<tr><th>Birch<td>5<td>8<td>3</table>"
)
PAGES = [
    f"<h2>Costs</h2>{COST_TABLE}<h2>Supply</h2><table><tr><td>Birch<td>55<tr><td>Alder<td>45"
    "</table><h2>Demand</h2><table><tr><th>Ford<th>Quay<th>Moor<tr><td>45<td>30<td>25</table>",
    "<table><tr><th rowspan=2>From<th colspan=3>To<th rowspan=2>Supply<tr><th>Quay<th>Moor<th>Ford"
    "<tr><td>Alder<td>7<td>4<td>9<td>45<tr><td>Birch<td>5<td>8<td>3<td>55"
    "<tr><td>Demand<td>30<td>25<td>45<td></table>",
]


@pytest.mark.parametrize("text", PLAIN_CODE + NAMED_CODE + PAGES)
def test_the_problem_is_read_without_a_doubt(text, tmp_path):
    (path := tmp_path / "problem.txt").write_text(text)
    for reading in (read_file(path), read_pasted(text)):
        problem = reading.problem
        assert problem, reading.fault
        assert (problem.costs, problem.supply, problem.demand) == (COSTS, SUPPLY, DEMAND)
        assert (solve(problem).value, problem.doubts) == (LEAST, ())
        assert (problem.rows == ("Alder", "Birch")) == (text not in PLAIN_CODE)


def test_code_and_pages_may_be_parts(tmp_path):
    (page := tmp_path / "costs.html").write_text(COST_TABLE)
    (code := tmp_path / "amounts.py").write_text(
        "demand = [30, 25, 45]\nsupply = {'Birch': 55, 'Alder': 45}"
    )
    assert solve(read_problem(page, code)).value == LEAST


def test_a_doubt_about_the_code_reaches_the_answer():
    problem = read_pasted(f"cost = {COSTS}\ncost[0][0] = 1").problem
    assert "Line 2 sets or changes “cost”" in solve(problem).doubts[0]


def test_random_code_in_any_order_and_form():
    rng = random.Random(3)
    for _ in range(150):
        m, n = rng.randint(2, 5), rng.randint(2, 5)
        rows, columns = [f"mill {x}" for x in "abcde"[:m]], [f"shop {x}" for x in "pqrst"[:n]]
        costs = [[rng.randint(1, 20) for _ in columns] for _ in rows]
        supply, demand = (tuple(rng.randint(1, 60) for _ in side) for side in (rows, columns))
        nested = {a: dict(zip(columns, x, strict=True)) for a, x in zip(rows, costs, strict=True)}
        lines = [f"cost = {rng.choice([costs, nested])}"]
        for name, side, amounts in (("supply", rows, supply), ("demand", columns, demand)):
            lines += [f"{name} = {rng.choice([amounts, dict(zip(side, amounts, strict=True))])}"]
        text = "\n".join(rng.sample(lines, 3))
        problem = read_pasted(text).problem
        assert problem, text
        found = (problem.costs, problem.supply, problem.demand, problem.doubts)
        assert found == (costs, supply, demand, ()), text
