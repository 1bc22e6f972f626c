"""The main screen shows a user's own problem and its answer, whole and readable."""

from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication

import henon_gui
from henon_gui.model.building import build_problem
from henon_gui.slides.tables import short
from tests.problems import plain_problem
from tests.ui.test_panels import assert_legible

FOLDER = Path(__file__).parent
TOWNS = [
    "Wolverhampton",
    "Peterborough",
    "Northampton",
    "Middlesbrough",
    "Bournemouth",
    "Southampton",
    "Huddersfield",
    "Scarborough",
    "Loughborough",
    "Wellingborough",
    "Chesterfield",
    "Farnborough",
    "Basingstoke",
    "Cheltenham",
]


def named(m, n, spare):
    costs = [
        [f"{(37 * i + 91 * j * (i + 1)) % 1900 / 10 + 5:.1f}" for j in range(n)] for i in range(m)
    ]
    supply, demand = [n * 30 + spare] * m, [m * 30] * n
    return build_problem(costs, supply, demand, rows=TOWNS[:m], columns=TOWNS[-n:])


PROBLEMS = {
    "ports": lambda: henon_gui.load(FOLDER / "ports-6x8.csv"),
    "cities": lambda: henon_gui.load(FOLDER / "cities-4x5.csv"),
    **{
        f"{m}x{n}{x:+}": lambda m=m, n=n, x=x: named(m, n, x)
        for m, n in ((6, 8), (7, 6))
        for x in (5, -5)
    },
}


def shown(user):
    return [view.panel.id for view in user.figures()]


@pytest.mark.parametrize(("activity", "panel"), [("machine", "plan"), ("modi", "tableau")])
@pytest.mark.parametrize("name", PROBLEMS)
def test_the_leading_tableau_is_whole_at_every_stage(sit_down, name, activity, panel):
    problem = PROBLEMS[name]()
    user, answer = sit_down(problem), henon_gui.solve(problem, method=activity)
    user.open_activity(activity)
    view, last = user.view(panel), user.player.timeline.last
    given = [*problem.supply, *problem.demand, *(cost for row in problem.costs for cost in row)]
    for step in (0, *range(last // 2, last // 2 + 5), last):
        user.player.seek(step)
        texts = user.read(view)
        assert not Counter(map(short, given)) - Counter(texts)
        assert {word for x in (*problem.rows, *problem.columns) for word in x.split()} <= set(
            " ".join(texts).split()
        )
        assert view.down.isHidden() and view.across.isHidden()
        for each in user.figures():
            assert_legible(user, each)
            assert not any(label.text.endswith("…") for label in user.labels(each))
    wanted = [x for row in answer.plan for x in row if x]
    wanted += [*answer.u, *answer.v] if activity == "machine" else []
    assert not Counter(map(short, [*given, *wanted])) - Counter(texts)
    assert activity == "modi" or shown(user) == ["machine", "plan", "dual", "monge", "greedy"]


def test_a_miniature_swaps_with_the_plan_on_a_click(sit_down):
    user = sit_down(PROBLEMS["ports"]())
    user.press("End")
    plan, greedy = user.view("plan"), user.view("greedy")
    assert greedy.is_map and not plan.is_map
    user.click(greedy)
    assert {"130 × 61", "= 7930"} <= set(user.read(greedy)) and plan.is_map
    user.click(plan)
    assert "157.9" in user.read(plan) and greedy.is_map


def test_one_key_goes_through_the_layouts_and_the_trees_are_a_click_away(user):
    seen = []
    for _ in range(4):
        user.press("L")
        user.wait()
        seen.append(set(shown(user)))
    usual = {"machine", "plan", "dual", "monge", "greedy"}
    assert seen == [{"machine", "plan"}, {"monge", "greedy"}, usual | {"contacts"}, usual]
    user.use_card("machine", "layout:trees")
    assert shown(user) == ["machine", "plan", "contacts"]


@pytest.mark.parametrize("form", ["sum", "heights", "energy"])
def test_the_longer_forms_of_the_proof_are_one_click_away(sit_down, form):
    user = sit_down(PROBLEMS["ports"]())
    user.press("End")
    card = user.board.cards["dual"]
    user.click(
        next(
            x
            for x in card.buttons
            if x.defaultAction() is card.commands[f"dual:{form}"] and x.isVisible()
        )
    )
    user.wait()
    text = " ".join(user.read(user.view("dual")))
    assert {"sum": "110 × (−24.1)", "heights": "α = ", "energy": "Energy U"}[form] in text
    assert "…" not in text and not user.view("plan").is_map


def test_the_plan_is_copied_as_a_table_in_which_names_stay_text(sit_down):
    user = sit_down(build_problem([[4, 6], [5, 3]], [3, 5], [4, 4], rows=["=1+1", "Dock"]))
    user.use_card("plan", "copy-plan")
    lines = [line.split("\t")[:3] for line in QApplication.clipboard().text().splitlines()]
    assert lines[:3] == [["Plan", "B1", "B2"], ["'=1+1", "3", "0"], ["Dock", "1", "4"]]


def test_answers_can_be_hidden_while_a_problem_is_typed(user):
    user.press("End", "H", "Ctrl+T")
    user.wait()
    user.type("99\n")
    user.wait()
    user.board.setFocus()
    user.press("End")
    assert shown(user) == ["machine", "plan"] and user.step == 0
    texts = user.read(user.view("plan"))
    assert "99" in texts and "Price" not in texts
    user.press("H")
    user.wait()
    user.press("End")
    assert "best plan costs 653" in user.sentence


def test_a_lesson_shows_only_the_panels_that_it_talks_about(user):
    user.window.commands["lesson:2"].trigger()
    pages = []
    for _ in range(3):
        user.wait()
        pages.append(shown(user))
        user.click(user.window.quiz_bar.forward)
    assert pages == [["machine", "plan"], ["machine", "plan"], ["plan", "dual"]]
    assert shown(user) == ["machine", "plan", "dual"]


def test_a_large_plan_ends_as_a_list_that_a_click_sorts(sit_down):
    user = sit_down(plain_problem(12, 12))
    user.press("End")
    view = user.view("shipments")
    heading = next(label for label in user.labels(view) if label.text == "Amount")
    user.click(view, heading.box.center())
    user.wait()
    amounts = [int(view.figure.entry((k, 0)).text) for k in range(len(view.figure.rows))]
    assert amounts == sorted(amounts, reverse=True) and len(set(amounts)) > 1


def test_a_table_too_large_for_the_main_screen_still_shows_its_costs_and_routes(sit_down):
    problem = henon_gui.load(Path(__file__).with_name("terminals-10x10.csv"))
    user, costs = sit_down(problem), Counter(short(x) for row in problem.costs for x in row)
    assert not costs - Counter(user.read(user.view("plan")))
    user.press("End")
    assert "Antwerpen Deurganck → Strasbourg Rhin" in " ".join(user.read(user.view("shipments")))
    assert user.view("shipments").across.isHidden()
    user.open_activity("modi")
    assert not user.view("tableau").is_map
    assert not costs - Counter(user.read(user.view("tableau")))
