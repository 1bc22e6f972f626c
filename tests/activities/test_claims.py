"""Sentences that claim an optimum, uniqueness or a rate, each checked by a linear programme."""

import re
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog

from henon_gui.activities.machine.panels import HEIGHTS
from henon_gui.activities.registry import build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.sensitivity.curves import Datum
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from tests.activities.test_main_screen_claims import NUMBER, exact, problem_of
from tests.problems import routes, scipy_value
from tests.walks import entries

SEEDS = range(40)


def walk_of(activity, problem, **choices):
    choices = {name.replace("_", "-"): value for name, value in choices.items()}
    return build_walk(activity, Study(problem), choices).completed(lambda *_: None)


def ending(activity, problem):
    walk = walk_of(activity, problem)
    return walk.slide(walk.last).sentence


class Programme:
    """The balanced table of a problem, dummy included, in its minimising whole units."""

    def __init__(self, problem):
        table = self.table = Study(problem).tableau
        self.cells = [tuple(x) for x in np.argwhere(table.costs.allowed).tolist()]
        self.costs = [int(table.costs.units[cell]) for cell in self.cells]
        self.rows = [[i == k for i, _ in self.cells] for k in range(table.m)]
        self.columns = [[j == k for _, j in self.cells] for k in range(table.n)]

    def least(self, objective, equal, amounts):
        limits = [*self.table.supply, *self.table.demand]
        return linprog(objective, self.rows + self.columns, limits, equal, amounts).fun


@pytest.mark.parametrize("lowering", ["machine", "one-by-one"])
@pytest.mark.parametrize("seed", range(15))
def test_each_plan_on_the_way_is_optimal_for_what_the_simplex_words_say(seed, lowering):
    problem = problem_of(seed) if seed else example("opening")
    walk = walk_of("machine", problem, lowering=lowering, wording="simplex")
    run, lp, said = walk.runs.machine, Programme(problem), walk.slide(0).sentence.text
    by_rows = "optimal for what each row has shipped" in said
    assert by_rows or "optimal for that much flow" in said
    for index in range(3, run.last, 4):
        plan = run.shipments(run.state(index))
        flows = [plan.get(cell, 0) for cell in lp.cells]
        equal = lp.rows if by_rows else [[1] * len(flows)]
        best = lp.least(lp.costs, equal, np.dot(equal, flows))
        assert np.dot(lp.costs, flows) == pytest.approx(best)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_price_holds_exactly_as_far_as_it_is_said_to(seed):
    problem = problem_of(seed)
    datum = Datum(0, None) if seed % 2 else Datum(None, 0)
    text = walk_of("what-if", problem, what_if_subject="#1," if seed % 2 else "#,1").slide(0)
    text, start, value = text.sentence.text, datum.value(problem), scipy_value(problem)

    def at(x):
        return scipy_value(datum.changed(problem, x))

    if value is None:
        assert "can reach only" in text
        return
    for word, way in (("more", 1), ("less", -1)):
        step = way * Fraction(1, 4)
        if f"Any {word} leaves no plan" in text:
            assert at(start + step) is None
        elif word == "less" and "cannot be less" in text:
            assert start == 0
        else:
            effect = (
                rf"(?:Each unit {word} (adds|takes off) ({NUMBER})|{word.title()} changes nothing)"
            )
            verb, rate, end = re.search(rf"{effect},?(?: \w+ to ({NUMBER}))?", text).groups()
            rate = exact(rate or "0") * (1 if verb == "adds" else -1)
            last = exact(end) if end else start + 1000
            assert at(last) == pytest.approx(value + rate * abs(last - start))
            assert at(start + step) == pytest.approx(value + rate * abs(step))
            if end and last + step >= 0:
                assert at(last + step) != pytest.approx(value + rate * abs(last + step - start))


def test_a_cheaper_total_for_more_demand_is_explained():
    text = walk_of("what-if", example("opening"), what_if_subject="B1").slide(0).sentence.text
    assert "Each unit more takes off 4, up to 27, but only as other demand goes unmet." in text


@pytest.mark.parametrize("seed", SEEDS)
def test_a_plan_is_optimal_for_the_costs_that_are_said(seed):
    problem = problem_of(seed)
    cell = next(iter(routes(problem.costs)), None)
    if cell is None or scipy_value(problem) is None:
        return
    subject = f"#{cell[0] + 1},{cell[1] + 1}"
    text = walk_of("what-if", problem, what_if_subject=subject).slide(0).sentence.text
    datum, ships = Datum(*cell), re.search(rf"ships ({NUMBER}|nothing)", text)[1]
    start, amount = datum.value(problem), exact(ships.replace("nothing", "0"))
    ends = [re.search(rf"optimal.*{word} ({NUMBER})", text) for word in ("from", "to")]
    ends = [start if "only at" in text else x and exact(x[1]) for x in ends]

    def loss(cost):
        own = scipy_value(problem) + amount * (cost - start)
        return abs(own - scipy_value(datum.changed(problem, cost)))

    for end, way in zip(ends, (-1, 1), strict=True):
        assert loss(way * 500 if end is None else end) < 1e-6
        assert end is None or loss(end + Fraction(way, 2)) > 1e-6


TWO_OPTIMA = build_problem([[1, 0, 0], [1, 1, 1], [1, 0, 0]])


def tied(seed):
    costs = np.random.default_rng(seed).integers(0, 3, (3 + seed % 2,) * 2)
    return build_problem(costs, maximize=seed % 3 == 0)


@pytest.mark.parametrize("problem", [TWO_OPTIMA, *map(problem_of, SEEDS), *map(tied, SEEDS)])
def test_modi_tells_truly_whether_another_plan_is_as_good(problem):
    sentence, lp = ending("modi", problem), Programme(problem)
    assert (sentence.lead == "Optimal") == (scipy_value(problem) is not None)
    if sentence.lead != "Optimal" or not lp.cells:
        return
    table, spread = lp.table, np.random.default_rng(0).random(len(lp.cells))
    equal, amounts = lp.rows + lp.columns, [*table.supply, *table.demand]
    equal, amounts = [*equal, lp.costs], [*amounts, lp.least(lp.costs, equal, amounts)]
    is_unique = lp.least(spread, equal, amounts) == pytest.approx(
        -lp.least(-spread, equal, amounts), abs=1e-6
    )
    assert ("no other plan is as good" in sentence.text) == is_unique
    assert ("nother plan is just as good" in sentence.text) != is_unique


@pytest.mark.parametrize("problem", [example("opening"), *map(problem_of, SEEDS), tied(1), tied(4)])
def test_a_starting_rule_has_one_verdict_and_it_is_true(problem):
    (table,) = walk_of("compare", problem).slide(0).figures.values()
    lines, best = entries(table), scipy_value(problem)
    for rule, title in (("northwest", "North-west corner"), ("vogel", "Vogel")):
        verdict, total = (lines[table.rows.index(title), k].text for k in (0, 1))
        assert ending(rule, problem).lead.lower() == verdict
        assert (verdict == "optimal") == (bool(total) and exact(total) == pytest.approx(best))


@pytest.mark.parametrize("dual", ["floor", "sum", "heights", "prices", "energy"])
def test_a_problem_without_a_plan_is_given_no_cost(dual):
    walk = walk_of("machine", example("infeasible"), dual=dual)
    notes = [x.note for k in range(walk.last + 1) for x in walk.slide(k).figures if x == HEIGHTS]
    assert len(notes) > walk.last
    assert not [note for note in notes if "cost =" in note]


@pytest.mark.parametrize(
    "activity", ["machine", "northwest", "least-cost", "vogel", "modi", "free"]
)
def test_no_sentence_has_a_silly_form(activity):
    silly = r"(?<![\d.,/])\b1 (cell|cycle|rod|supplier|customer|link|pivot)s"
    silly += r"|\b(M . \d+) = \2\b|  | [.,]"
    for problem in (example("forbidden"), example("infeasible"), *map(problem_of, range(25))):
        walk = walk_of(activity, problem)
        texts = (walk.slide(k).sentence.text.replace("\xa0", " ") for k in range(walk.last + 1))
        assert [text for text in texts if re.search(silly, text)] == []
