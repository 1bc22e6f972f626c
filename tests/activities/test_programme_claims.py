"""The programmes are read off the slides, as a student would, and then solved or added up."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest
from scipy.optimize import linprog

import henon_gui
from henon_gui.activities.registry import build_walk
from henon_gui.editing.draft import Draft
from henon_gui.editing.subjects import draft_of
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.slides.figures import Tone
from tests.problems import plain_problem, random_problem, routes, scipy_value
from tests.walks import entries, read

PROBLEMS = [x for x in (random_problem(seed, 5) for seed in range(150)) if routes(x.costs)]


def slides_of(problem):
    walk = build_walk("programme", Study(problem), {})
    slides = [walk.slide(k) for k in range(walk.last + 1)]
    for slide in slides:
        read(walk, slide, 175)
    return slides


def parts(slide):
    return [x.paragraphs for x in list(slide.figures.values())[:2]]


def plain(text):
    """Drop the size that follows an awkward fraction."""
    text = re.sub(r"(?<=\d)\xa0\([≈−\d.]+\)", "", text)
    return text.replace("\xa0", " ").replace(" − ", " + -").replace("−", "-").replace(",", "")


def value(text):
    total = 0
    for term in plain(text).split(" + "):
        first, _, second = term.partition(" × ")
        total += Fraction(first.strip("()")) * Fraction(second.strip("()") or 1)
    return total


def coefficients(text):
    terms = (term.rpartition(" ") for term in plain(text).split(" + ") if term != "0")
    return {name: float(Fraction(factor or 1)) for factor, _, name in terms}


def solved(slide):
    (objective, signs), constraints = parts(slide)
    costs, sense = coefficients(objective.text), -1 if objective.lead == "Maximise" else 1
    rows, limits = [], []
    for line in constraints:
        left, relation, right = re.split(" ([≤=≥]) ", line.text)
        for side in {"≤": [1], "≥": [-1], "=": [1, -1]}[relation]:
            rows.append([side * coefficients(left).get(name, 0) for name in costs])
            limits.append(side * float(value(right)))
    bounds = {"≥ 0": (0, None), "≤ 0": (None, 0), "free": (None, None)}
    said = dict(re.findall("([xuv]) (≥ 0|≤ 0|free)", signs.text.replace("u and", "u free")))
    ranges = [bounds[said[name[0]]] for name in costs]
    result = linprog([sense * x for x in costs.values()], rows, limits, bounds=ranges)
    return (
        sense * result.fun
        if result.status == 0
        else {2: "infeasible", 3: "unbounded"}[result.status]
    )


def test_the_programmes_as_written_have_the_optimum():
    for problem in PROBLEMS:
        slides, best = slides_of(problem), scipy_value(problem)
        found = solved(slides[0]), solved(slides[1])
        if best is None:
            assert found == ("infeasible", "unbounded")
            assert slides[-1].sentence.lead == "Infeasible"
            assert any(x.tone is Tone.NEXT for x in parts(slides[-1])[1])
        else:
            assert found == pytest.approx((best, best), abs=1e-6)


def test_every_line_at_the_optimum_adds_up_and_is_marked_rightly():
    for problem in (x for x in PROBLEMS if scipy_value(x) is not None):
        slides = slides_of(problem)
        for slide in slides[2:4]:
            (total, *_), constraints = parts(slide)
            assert (
                value(total.text) == value(total.lead[:-2]) == pytest.approx(scipy_value(problem))
            )
            for line in constraints:
                claim, _, remark = line.text.partition(", ")
                left, relation, right = re.split(" ([<=>]) ", claim)
                gap = value(right) - value(left)
                assert relation == ("<" if gap > 0 else ">" if gap else "=")
                assert (remark == "tight") == (line.tone is Tone.READY) == (gap == 0)
                assert not remark.startswith("slack") or value(remark[6:]) == gap
        loose = sum(x.tone is Tone.PLAIN for x in parts(slides[2])[1])
        assert (f"Here {loose} of" if loose else "all are tight") in slides[2].sentence.text


def test_each_pair_of_the_last_table_holds_a_zero():
    for problem in (x for x in PROBLEMS if scipy_value(x) is not None):
        table = next(iter(slides_of(problem)[4].figures.values()))
        (spare, u), (unmet, v) = (
            [[*map(value, x.texts)] for x in y] for y in (table.right, table.below)
        )
        assert not any(a * b for a, b in zip(spare + unmet, u + v, strict=True))
        assert sum(spare) - sum(unmet) == sum(problem.supply) - sum(problem.demand)
        for (i, j), entry in entries(table).items():
            assert entry.is_forbidden == (problem.costs[i][j] is None)
            if not entry.is_forbidden:
                shipped, slack = value(entry.text), value(entry.note)
                assert slack == (problem.costs[i][j] - u[i] - v[j]) * (-1) ** problem.maximize >= 0
                assert shipped * slack == 0
                assert (entry.tone is Tone.READY) == (shipped == slack == 0)


@pytest.mark.parametrize("size", [(6, 8), (7, 7), (3, 40), (30, 30)])
def test_what_is_left_out_is_counted(size):
    (m, n), slides = size, slides_of(plain_problem(*size))
    for slide, terms, lines in zip(
        slides, (m * n, m + n, None, m + n), (m + n, m * n) * 2, strict=False
    ):
        (objective, *_), constraints = parts(slide)
        dots = re.search(r"stand for ([\d,]+)", objective.text)
        written = plain(objective.text).count(" + ") + 1
        assert terms in (None, written - 1 + value(dots[1]) if dots else written)
        more = (re.match(r"… and ([\d,]+) more", x.text) for x in constraints)
        assert sum(value(x[1]) if x else 1 for x in more) == lines


def test_a_real_dummy_changes_nothing_until_it_is_given_costs():
    for problem in PROBLEMS:
        draft, before = Draft.of(problem).with_real_dummy(), Study(problem).tableau
        after = Study(draft.problem()).tableau
        assert after.dummy is None and draft.dummy_axis is None
        assert (after.names, after.costs) == (before.names, before.costs)
        assert (after.supply, after.demand) == (before.supply, before.demand)
    assert all(draft_of(example(name)).dummy_axis is None for name in ("rebate", "two-plants"))
    taken = Draft.of(replace(example("unequal"), rows=("Not shipped", "B", "C")))
    assert taken.with_real_dummy().problem().columns[-1] == "Not shipped′"


def test_each_example_teaches_what_it_says():
    def plan(draft, free=()):
        return henon_gui.solve(draft.typed(dict.fromkeys(free, "0")).problem()).plan

    shortage, storage = (Draft.of(example(name)) for name in ("shortage", "storage"))
    assert plan(shortage)[2] == [0, 0, 15]
    assert plan(shortage, [(3, j) for j in (1, 2, 3)])[2] == [15, 0, 0]
    assert [row[2] for row in plan(storage)] == [0, 0, 20]
    assert [row[2] for row in plan(storage, [(i, 3) for i in (1, 2, 3)])] == [20, 0, 0]
    assert [row[2] for row in plan(Draft.of(example("inventory")))] == [15, 15, 50, 0]
