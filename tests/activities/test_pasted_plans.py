"""The shapes in which a plan may be pasted."""

import random
from collections import Counter
from fractions import Fraction

import pytest

from henon_gui.activities.textbook.checking.pasted_plan import PlanReader
from henon_gui.formats.answers.as_table import plan_text
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.given_plan import GivenPlan
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import spell
from tests.activities.test_check_my_work import balanced, corner
from tests.problems import random_problem

ROWS, COLUMNS = ["Seattle", "San Diego"], ["New York", "Denver", "Zürich"]
PROBLEM = build_problem(
    [[1, 2, 3], [4, 5, 7]], [1230, 40], [1200, 25.5, 30], rows=ROWS, columns=COLUMNS
)
PLAN = {(0, 0): 1200, (0, 1): Fraction(51, 2), (1, 2): 30}


def read(text, problem=PROBLEM):
    return PlanReader(Study(problem).tableau).read(text)


@pytest.mark.parametrize(
    "text",
    [
        "1200\t25.5\t\n\t\t30\n",
        "1,200\t25.5\t-\r\n–\t0\t30\r\n",
        "1200;25,5;\n;;30",
        "1200 25,5 0\n0 0 30",
        "1200,25.5,\n,,30",
        "1200 25.5 -\n- - 30\n1200 25.5 30",
        "1200 25.5 . 4.5 1230\n. . 30 10 40\n1200 25.5 30 14.5",
        "[[1200, 25.5, 0], [0, 0, 30]]",
        "  New York Denver Zürich Supply\nSeattle 1200 25.5 - 1230\nSan Diego - - 30 40\n"
        "Demand 1200 25.5 30",
        "My plan\n\n\tzurich\tDENVER\tNew York\tDummy\nSan Diego\t30\t\t\t10\n"
        "Seattle\t\t25.5\t1200\t4.5",
        "\tSeattle\tSan Diego\nNew York\t1200\t\nDenver\t25.5\t\nZürich\t\t30",
        "\tD1\tD2\tD3\tSupply\nS1\t1200\t25.5\t\t1230\nS2\t\t\t30\t40\nDemand\t1200\t25.5\t30\t",
        "D1 D2 D3\nS1 1200 25.5 0\nS2 0 0 30",
        "\t1\t2\t3\n1\t1200\t25.5\t\n2\t\t\t30",
        "| | New York | Denver | Zürich |\n|---|---|---|---|\n"
        "| Seattle | 1200 | 25.5 | |\n| San Diego | | | 30 |",
        "Seattle, New York, 1200\nSeattle, Denver, 25.5\nSan Diego, Zürich, 30",
        "From\tTo\tAmount\nSeattle\tNew York\t1,200\nSeattle\tDenver\t25.5\nSan Diego\tZürich\t30",
        "Seattle -> New York: 1200\nseattle to denver 25.5\nSan Diego–Zürich = 30\n"
        "Total cost: 1461",
        "x11 = 1200\nx_{1,2} = 25.5\nX23=30",
        "x11 = 1200, x12 = 25.5, x23 = 30",
    ],
)
def test_one_plan_in_many_forms(text):
    assert {(i, j): x for (i, j), x in read(text).items() if x and j < 3} == PLAN


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no amounts"),
        ("1 2\n3 4", "2 rows and 2 columns of amounts, but the problem has 2 and 3"),
        ("1\t2\t3\n4\tlots\t6", "San Diego–Denver: “lots” is not a number"),
        ("1\t2\t3\n4\t-5\t6", "San Diego–Denver: “-5” is negative"),
        ("1 2 3\n4 5", "Row 2 has 2 cells"),
        ("1\t2\t3\n4\t5\t7", "the problem's costs"),
        ("Seattle, Denver, 25\nSeatle, Zürich, 5", "Line 2, “Seatle, Zürich, 5”"),
        ("Seatle, Denver, 25", "Line 1, “Seatle, Denver, 25”"),
        ("Seattle, Denver, 25\nSeattle, Denver, 5", "Line 2 gives Seattle–Denver a second time"),
        ("\tNew York\tDenver\tParis\nSeattle\t1\t2\t3", "no column called “Paris”"),
    ],
)
def test_a_bad_paste_is_told_its_fault(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_zeros_mark_basic_cells_only_where_blanks_mark_the_others():
    assert read("1200\t25.5\t0\n\t\t30")[0, 2] == 0
    assert read("1200 25.5 0 4.5\n0 ε 30 10").keys() == {*PLAN, (0, 3), (1, 3), (1, 1)}


def test_any_plan_comes_back_in_any_dress():
    for seed in range(600):
        dice, problem = random.Random(seed), random_problem(seed, 5)
        tableau, (costs, supply, demand) = Study(problem).tableau, balanced(problem)
        plan, (m, n) = corner(dice, costs, supply, demand), problem.matrix.shape
        if any(costs[x] is None for x in plan) or min(m, n) < 2 or not plan:
            continue
        own = plan_text(problem, [[plan[i, j] for j in range(n)] for i in range(m)])
        m, n = dice.choice([(m, n), (tableau.m, tableau.n)])
        gap, zero = dice.choice([("\t", ""), ("\t", "0"), (" ", "-"), (",", "0"), (";", "–")])
        rows = [[spell(plan[i, j]) if plan[i, j] else zero for j in range(n)] for i in range(m)]
        names = tableau.names[:m], tableau.names[tableau.m :][:n]
        if dice.random() < 0.5:
            rows = [[*row, spell(x)] for row, x in zip(rows, supply, strict=False)]
            rows.append([*map(spell, demand[:n]), ""])
            names = (*names[0], "Demand"), (*names[1], "Supply")
        if dice.random() < 0.5:
            rows = [["", *names[1]], *([x, *row] for x, row in zip(names[0], rows, strict=True))]
        listed = "\n".join(
            gap.join([tableau.names[i], tableau.names[tableau.m + j], spell(x)])
            for (i, j), x in plan.items()
        )
        block = "\n".join(map(gap.join, rows))
        for text in (own, listed, *([block] if any(map(str.isdigit, block)) else [])):
            given = GivenPlan(tableau, read(text, problem))
            assert (
                Counter({x: given.tableau.amount(k) for x, k in given.shipments.items()}) == plan
            ), text


def test_any_text_gives_a_plan_or_a_message():
    pieces = [*ROWS, *COLUMNS, "Supply", "Dummy", *'12-.|;,[]"x&', "\\\\", "25", *"\t\n " * 4]
    outcomes = Counter()
    for seed in range(4000):
        dice = random.Random(seed)
        try:
            amounts = read("".join(dice.choices(pieces, k=dice.randint(1, 25))))
        except InputError:
            outcomes["refused"] += 1
        else:
            outcomes["read"] += 1
            assert all(i < 2 and j < 4 and x >= 0 for (i, j), x in amounts.items())
    assert len(outcomes) == 2
