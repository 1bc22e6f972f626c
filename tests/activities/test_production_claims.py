"""What the Production workspace says and asks, against SciPy and enumeration."""

import math
import re
from fractions import Fraction
from itertools import combinations, pairwise

import pytest

from henon_gui.activities.lessons import built_in_lessons, read_lesson
from henon_gui.activities.production.scenario import for_choosing, for_covering, for_finding
from henon_gui.activities.registry import build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.production.work import measured_work
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from henon_gui.slides.figures import Mark
from henon_gui.slides.walks import Notice
from tests.problems import plain_problem, random_problem, scipy_value
from tests.productions import charge, enumerated, random_production
from tests.walks import entries, read_slides

STEPPED = ("production", "breakpoints", "set-cover")


def walk_of(activity, subject, **choices):
    return build_walk(activity, Study(subject), choices)


def said(pattern, slide):
    text = re.search(pattern + r" ≈?(−?[\d./]*\d)", slide.sentence.text)[1]
    return float(Fraction(text.replace("−", "-")))


def loaded(slide):
    return next((x.reply.problem for x in slide.offers if x.title == "Load into the machine"), None)


def cases(activity):
    """Yield walks, each with the production problem that it is about."""
    for subject in (example("few-sinks"), *map(random_production, range(30))):
        if not isinstance(walk := walk_of(activity, subject), Notice):
            yield walk, subject
    stand_in = for_choosing if activity == "production" else for_finding
    for problem in map(random_problem, range(10)):
        if scenario := stand_in(problem):
            yield walk_of(activity, problem), scenario.production


@pytest.mark.parametrize(
    ("name", "lasts"),
    [
        ("three-plants", [18, 37, 5]),
        ("two-plants", [8, 11, 5]),
        ("four-plants", [23, 141, 5]),
        ("few-sinks", [23, 30, 5]),
        ("set-cover", [21, 39, 8]),
    ],
)
def test_released_step_numbers_stay(name, lasts):
    assert [walk_of(activity, example(name)).last for activity in STEPPED] == lasts


def test_few_sinks_gives_the_transport_that_the_machine_finds():
    slide = walk_of("production", example("few-sinks")).slide(3)
    assert "East makes 20 and West makes 30: transport 160 " in slide.sentence.text


@pytest.mark.parametrize("activity", STEPPED[:2])
def test_each_plan_is_shipped_at_least_cost_and_the_last_is_best(activity):
    for walk, production in cases(activity):
        for index in sorted({*range(1, min(walk.last, 14)), walk.last}):
            slide = walk.slide(index)
            if not (problem := loaded(slide)) or not any(problem.demand):
                continue
            least = scipy_value(problem)
            total = least + sum(map(charge, production.curves, map(float, problem.supply)))
            assert said("transport", slide) == pytest.approx(least, abs=0.01)
            assert said("come to", slide) == pytest.approx(total, abs=0.01)
            if index == walk.last:
                assert total == pytest.approx(enumerated(production))
            for question in walk.questions(index - 1):
                assert question.wants_mark or float(question.solution) == pytest.approx(least)


def test_every_listed_plan_is_in_order_and_costs_what_the_machine_finds():
    for production in (example("few-sinks"), *(random_production(k, rows=4) for k in range(8))):
        if isinstance(walk := walk_of("production", production, plans="all"), Notice):
            continue
        (panel, table), *_ = walk.slide(0).figures.items()
        rows = range(len(table.rows))
        totals, transports = (
            [Fraction(table.entry((k, j)).text.strip("≈").replace("−", "-")) for k in rows]
            for j in (0, 1)
        )
        assert all(a <= b + 0.01 for a, b in pairwise(totals))
        for k in rows[:20]:
            problem = walk.click(0, panel, Mark(k, 0)).problem
            assert float(transports[k]) == pytest.approx(scipy_value(problem), abs=0.01)


def test_the_heat_map_names_only_the_least_total():
    production = example("three-plants")
    triangle, *_ = walk_of("production", production).slide(0).figures.values()
    assert triangle.legend == (f"Least: {enumerated(production):.0f}", "Dearer")


@pytest.mark.parametrize("name", ["three-plants", "few-sinks"])
def test_goods_travel_from_the_old_plan_to_the_new(name):
    walk = walk_of("production", example(name))
    tables = [list(walk.slide(k).figures.values())[2] for k in range(3, walk.last + 1)]
    for before, after in pairwise(tables):
        plan = {cell: int(x.text or 0) for cell, x in entries(before).items()}
        for trip in after.trips:
            plan[trip.stops[0]] -= int(trip.text)
            plan[trip.stops[1]] += int(trip.text)
        assert plan == {cell: int(x.text or 0) for cell, x in entries(after).items()}


def test_a_limit_that_is_asked_for_is_where_its_case_ends():
    walk, case, slacks = walk_of("breakpoints", example("four-plants")), None, []
    for index in range(walk.last - 1):
        for question in (x for x in walk.questions(index) if "what number" in x.text):
            case = (*re.search(r"needs (\S+) (.) what", question.text).groups(), question.solution)
        if plan := loaded(walk.slide(index + 1)):
            left, relation, limit = case
            made = sum(plan.supply["₁₂₃₄".index(k)] for k in re.findall("x(.)", left))
            slacks.append(limit - made if relation == "≤" else made - limit)
    assert min(slacks) == 0


def test_the_first_saving_and_the_leading_source_are_right():
    for seed in range(40):
        production = random_production(seed, rows=2)
        if isinstance(walk := walk_of("breakpoints", production), Notice):
            continue
        columns = zip(*production.costs, production.demand, strict=True)
        savings = [b - a for a, b, needed in columns if needed and None not in (a, b)]
        assert [x.solution for x in walk.questions(0)] == [max(savings, default=0)][
            : len(savings) > 1
        ]
        for question in walk.questions(walk.last - 1):
            supply = loaded(walk.slide(walk.last)).supply
            assert supply[question.solution.row] == max(supply)
            assert question.judge(question.solution).is_right
            assert not question.judge(Mark(None, 0)).is_right


def test_covers_are_greedy_and_smallest_as_said():
    for problem in (*map(random_problem, range(40)), Study(example("set-cover")).tableau.problem):
        if isinstance(walk := walk_of("set-cover", problem), Notice):
            continue
        routes = for_covering(problem)[0]
        needed = {j for j, amount in enumerate(routes.demand) if amount}
        sets = [{j for j in needed if row[j] is not None} for row in routes.costs]
        covers = (x for k in range(len(sets)) for x in combinations(sets, k + 1))
        fewest = next(len(x) for x in covers if set().union(*x) == needed)
        assert walk.questions(1)[0].solution == max(map(len, sets))
        assert walk.questions(walk.last - 3)[0].solution == fewest
        assert said("cost of", walk.slide(walk.last - 2)) == fewest
        for _, slide in read_slides(walk):
            assert not re.search(r"\b1 (source|sink|set)s", slide.sentence.text)


@pytest.mark.parametrize("activity", STEPPED)
def test_an_ordinary_table_of_any_size_has_steps_and_says_what_is_not_its_own(activity):
    profits = build_problem([[5, 1, 3], [2, 6, 4]], [4, 4], [3, 3, 3], maximize=True)
    for problem in (example("opening"), profits, plain_problem(6, 8), plain_problem(70, 150)):
        walk = walk_of(activity, problem)
        assert walk.last >= 5
        assert all("Your problem is unchanged" in x.hint for _, x in read_slides(walk))
    assert for_choosing(profits).production.costs == [[1, 5, 3], [4, 0, 2]]


@pytest.mark.parametrize("m", [2, 3, 4])
def test_the_work_grows_no_faster_than_the_bound(m):
    runs = [measured_work(m, n) for n in (2, 4, 8, 16, 32)]
    assert [x.breakpoints for x in runs] == [math.comb(m + x.sinks - 1, m - 1) for x in runs]
    (question,) = walk_of("production-work", example("opening")).questions(m - 2)
    for before, after in pairwise(runs):
        assert after.operations / before.operations <= after.bound / before.bound
        assert after.bound / before.bound == question.solution


def test_the_lessons_answers_are_true():
    path = next(x for x in built_in_lessons() if "production" in x.name)
    bulk, bends, corners = (x for x in read_lesson(path).pages if x.own_question)
    assert bulk.own_question.solution == charge(bulk.problem.curves[0], 25)
    columns = zip(*bends.problem.costs, bends.problem.demand, strict=True)
    assert bends.own_question.solution == max((b - a, needed) for a, b, needed in columns)[1]
    assert corners.own_question.solution == math.comb(3 + 4 - 1, 2)
