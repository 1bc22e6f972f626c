"""What a notebook shows of a solution and of a replay."""

import copy
import dataclasses
import html
import json
import pickle
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest

from henon_gui import InputError, replay, solve, solve_production
from henon_gui.formats.examples import LESSON_OF, example

SMALL = [[4, 6], [5, 3]], [3, 5], [4, 4]
NAMES = ["<b>Mill</b> & co", "$1 to $2", '"東京"', "</table><i>"]
NAMED = {row: dict(zip(NAMES[2:], (1, k), strict=True)) for k, row in enumerate(NAMES[:2])}


def shown(solution):
    return ElementTree.fromstring(solution._repr_html_().replace("&nbsp;", ""))


def cells(solution):
    return [["|".join(x.itertext()) for x in row] for row in shown(solution).iter("tr")]


def words(solution):
    return " ".join(x.text for x in shown(solution).iter("p"))


def test_a_solution_shows_as_its_tableau():
    solution = solve(*SMALL)
    u, v = ([str(x).replace("-", "−") for x in prices] for prices in (solution.u, solution.v))
    assert cells(solution) == [
        ["", "B1", "B2", "Supply", "u"],
        ["A1", "4|3", "6", "3", u[0]],
        ["A2", "5|1", "3|4", "5", u[1]],
        ["Demand", "4", "4"],
        ["v", *v],
    ]
    assert words(solution).startswith("Optimal: least cost 29")


def test_names_stay_text():
    solution = solve(NAMED)
    table = cells(solution)
    assert [table[1][0], table[2][0], *table[0][1:3]] == NAMES
    assert "mathjax_ignore" in shown(solution).get("class")


def test_an_infeasible_answer_marks_its_bottleneck():
    solution = solve([[1, None], [1, 1]], [3, 1], [2, 2])
    assert words(solution).startswith("Infeasible. A1")
    assert cells(solution)[1] == ["A1", "1", "no route", "3"]
    assert [x.text for x in shown(solution).iter("th") if "background" in x.get("style")] == ["A1"]


@pytest.mark.parametrize("production", [[{"fixed": 5}, {"fixed": 8}], lambda supply: 13])
def test_production_shows_what_is_made(production):
    solution = solve_production([[1, 4], [3, 1]], [9, 16], production)
    assert [line[-1] for line in cells(solution)[:3]] == ["Makes", "9", "16"]
    assert re.search("least cost 38.*Transport costs 25,", words(solution))
    unreached = solve_production([[1, None], [3, None]], [9, 16], production)
    assert "B2 has a demand, but no route" in words(unreached)
    assert cells(unreached)[0] == ["", "B1", "B2"]


def test_a_large_answer_lists_its_first_shipments():
    costs = np.random.default_rng(1).integers(1, 99, (200, 200))
    solution = solve(costs)
    listed = [(int(a[1:]) - 1, int(b[1:]) - 1, int(c)) for a, b, c, _ in cells(solution)[1:]]
    assert len(listed) == 25
    assert all(solution.plan[i][j] == 1 and costs[i, j] == cost for i, j, cost in listed)
    assert "The first 25 of 200 shipments" in words(solution)


@pytest.mark.parametrize("name", [name for name in LESSON_OF if name != "negative-cycle"])
def test_every_example_shows_its_status_and_a_network_its_flows(name):
    subject = example(name)
    assert pickle.loads(pickle.dumps(subject)).title == subject.title
    solution = solve(subject)
    assert words(solution).lower().startswith(solution.status)
    if solution.flows:
        flows = [line[3] for line in cells(solution)[1:]]
        assert flows == [str(x) for x in solution.flows if x][:25]


def test_the_look_is_no_part_of_the_value():
    solution = solve(*SMALL)
    plain = dataclasses.replace(solution)
    assert plain._repr_html_() is None
    assert (solution, repr(solution)) == (plain, repr(plain))
    assert json.dumps(vars(solution)) == json.dumps(dataclasses.asdict(plain))
    for twin in (pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution)):
        assert (twin, twin._repr_html_()) == (solution, solution._repr_html_())


def test_a_notebook_loads_no_qt():
    script = (
        "import sys, henon_gui as h; h.solve([[1]])._repr_html_(); h.replay([[1]], steps=range(1));"
        "print('PySide6' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


def test_a_replay_is_the_web_page_in_a_frame():
    framed = replay(NAMED, method="vogel")._repr_html_()
    page = html.unescape(re.search('srcdoc="([^"]*)"', framed)[1])
    assert page.startswith("<!DOCTYPE html>")
    assert "penalty" in page
    assert NAMES[0] not in page
    assert html.escape(NAMES[0]) in page


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"steps": range(900, 901)}, "no step 900"),
        ({"steps": "4-12"}, "rising range"),
        ({"steps": range(-1, 3)}, "rising range"),
        ({"method": "vogl"}, "vogl"),
    ],
)
def test_a_replay_refuses_in_words(options, message):
    with pytest.raises(InputError, match=message):
        replay(*SMALL, **options)
