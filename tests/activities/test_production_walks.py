"""The Production workspace, and production problems in files, drafts and the API."""

import math
from fractions import Fraction

import pytest

import henon_gui
from henon_gui.activities.production.activities import ACTIVITIES
from henon_gui.activities.registry import build_walk
from henon_gui.editing.subjects import draft_of
from henon_gui.formats.examples import example
from henon_gui.formats.subjects import json_bytes, read_json
from henon_gui.methods.study import Study
from henon_gui.model.production import Production, build_production
from henon_gui.model.progress import unreported
from henon_gui.slides.figures import Mark
from henon_gui.slides.walks import Drag, Notice
from tests.problems import plain_problem, random_problem
from tests.productions import charge, enumerated, random_production
from tests.walks import read_slides


def subjects():
    yield from map(random_production, range(16))
    yield from map(random_problem, range(8))
    yield build_production([[1], [2], [3]], [0], [{}] * 3)
    yield build_production(
        [[1, 10**300], [2, 0], [3, 1]], [10**350, 1], [{"rate": 1, "power": 0.3}] * 3
    )


@pytest.mark.parametrize("activity", ACTIVITIES, ids=lambda x: x.name)
def test_every_slide_can_be_made_and_clicked(activity):
    for subject in subjects():
        walk = build_walk(activity.name, Study(subject), {})
        for index, slide in read_slides(walk):
            for panel in slide.figures:
                at = Fraction(index % 7, 9), Fraction(1, 7)
                drag = Drag(Mark(None, None), at, at, True)
                replies = (
                    walk.click(index, panel, Mark(index % 5, 0)),
                    walk.drag(index, panel, drag),
                )
                for load in filter(None, replies):
                    assert sum(load.problem.supply) == sum(subject.demand)
                    assert min(load.problem.supply) >= 0


@pytest.mark.parametrize("activity", ACTIVITIES, ids=lambda x: x.name)
def test_examples_have_steps(activity):
    for name in activity.examples:
        assert not isinstance(build_walk(activity.name, Study(example(name)), {}), Notice)


@pytest.mark.parametrize("activity", ["production", "breakpoints"])
def test_a_walk_ends_at_the_supplies_that_solve_gives(activity):
    for seed in range(30):
        study = Study(random_production(seed))
        if not isinstance(walk := build_walk(activity, study, {}), Notice):
            (offer,) = walk.slide(walk.last).offers
            assert list(offer.reply.problem.supply) == study.solution(study.machine()).supply


def test_a_plain_problem_can_be_given_production_costs():
    problem = plain_problem(3, 4)
    added = build_walk("production", Study(problem), {}).slide(0).offers[0].reply.problem
    assert isinstance(added, Production)
    assert (added.costs, added.demand) == (problem.costs, problem.demand)


def test_solve_gives_a_plan_that_costs_the_enumerated_optimum():
    for seed in range(60):
        production = random_production(seed)
        solution, best = henon_gui.solve(production), enumerated(production)
        if best is None:
            assert solution.bottleneck.needed > solution.bottleneck.available == 0
            continue
        plan, costs = solution.plan, production.costs
        assert list(map(sum, plan)) == solution.supply
        assert tuple(map(sum, zip(*plan, strict=True))) == production.demand
        shipping = sum(
            x * costs[i][j] for i, row in enumerate(plan) for j, x in enumerate(row) if x
        )
        total = shipping + sum(map(charge, production.curves, map(float, solution.supply)))
        assert [float(solution.value), total] == pytest.approx([best, best], abs=1e-9)


def test_a_function_of_all_supplies_agrees_with_the_same_entries():
    problem = plain_problem(4, 5)
    costs, demand = problem.costs, problem.demand
    listed = henon_gui.solve_production(costs, demand, [{"rate": 300, "power": 0.5}] * 4)
    called = henon_gui.solve_production(costs, demand, lambda x: 300 * sum(map(math.sqrt, x)))
    assert called.supply == listed.supply
    assert float(called.value) == pytest.approx(float(listed.value), rel=1e-13)
    with pytest.raises(henon_gui.InputError, match="not a number"):
        henon_gui.solve_production(costs, demand, lambda x: math.nan)


def test_files_and_drafts_lose_nothing():
    for production in map(random_production, range(40)):
        assert read_json(json_bytes(production, None).decode(), [], unreported)[0] == production
        assert draft_of(production).subject() == production


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("rate 1, power 2", "concave"),
        ("points 0:0 5:5 6:20", "not concave"),
        ("cheap", "not a number"),
        ("rate 1 rate 2", "write it as"),
        ("", "not a number"),
    ],
)
def test_a_bad_cost_is_marked_in_its_cell(text, reason):
    draft = draft_of(example("three-plants")).typed({(2, 5): text})
    assert reason in draft.fault((2, 5))
    assert draft.first_fault == draft.fault((2, 5))
    mended = draft.typed({(2, 5): "Power=1/2;  fixed 10, rate 2"})
    assert mended.subject().curves[1](9).value == 10 + 2 * 3
