import re

import pytest

from henon_gui import solve
from henon_gui.export.worksheets import KINDS, Exercises, write_exercises, write_key
from henon_gui.export.worksheets.exercises import exercise
from henon_gui.formats.examples import example
from henon_gui.methods.textbook.modi import ModiRun
from henon_gui.methods.textbook.rules import Rules, Start, Ties
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.errors import InputError
from henon_gui.model.tableau import Tableau
from tests.export.handouts import finished, pdf_text
from tests.problems import scipy_value

pytestmark = pytest.mark.usefixtures("qapp")
EXACT = ("modi", "stepping-stone", "machine", "monge", "hungarian")


def problems(exercises):
    return [finished(exercise(exercises, place)) for place in range(exercises.count)]


def check_key(exercises):
    """A first plan is that of `solve` under the same conventions, and any other is the best."""
    key = pdf_text(finished(write_key(exercises)), "-layout")
    answers = re.findall(r"(?:Cost|Profit):([\d×+\s]+)=\s+(\d+)\.", key)
    for problem, (terms, total) in zip(problems(exercises), answers, strict=True):
        terms = [[1, *map(int, x.split("×"))][-2:] for x in terms.split("+")]
        assert sum(x for x, _ in terms) == max(sum(problem.supply), sum(problem.demand))
        assert sum(x * cost for x, cost in terms) == int(total)
        excess = (int(total) - round(scipy_value(problem))) * (-1 if problem.maximize else 1)
        assert excess == 0 if exercises.kind in EXACT else excess >= 0
        if exercises.kind not in EXACT:
            named = {name.replace("-", "_"): x for name, x in exercises.conventions.items()}
            assert solve(problem, method=exercises.kind, **named).value == int(total)
        if exercises.is_degenerate and exercises.kind not in ("modi", "stepping-stone"):
            assert len(terms) < len(Tableau.of(problem).names) - 1
        assert problem.maximize == exercises.maximize or exercises.problem
        assert sum(problem.supply) != sum(problem.demand) or not exercises.is_unbalanced
    assert "…" not in key
    return key


@pytest.mark.parametrize("size", [(2, 2), (3, 4), (6, 6)])
@pytest.mark.parametrize("kind", KINDS)
def test_the_key_agrees_with_scipy(kind, size):
    check_key(Exercises(2, *size, kind, 7))


@pytest.mark.parametrize("twists", ["u", "d", "m", "udm"])
@pytest.mark.parametrize("kind", KINDS)
def test_unbalanced_degenerate_and_maximising_keys_agree_with_scipy(kind, twists):
    conventions = {"dummy": "last", "ties": "last"} if len(twists) > 1 else {}
    check_key(Exercises(2, 3, 4, kind, 2, *(x in twists for x in "udm"), conventions))


@pytest.mark.parametrize("kind", KINDS)
def test_a_problem_of_ones_own_is_worked(kind):
    name = {"hungarian": "assignment", "monge": "opening"}.get(kind, "unequal")
    check_key(Exercises(1, 0, 0, kind, 0, problem=example(name)))


@pytest.mark.parametrize("kind", ["machine", "modi", "stepping-stone", "vogel"])
def test_the_key_of_an_infeasible_problem_gives_no_cost(kind):
    key = pdf_text(finished(write_key(Exercises(1, 0, 0, kind, 0, problem=example("infeasible")))))
    assert "Cost:" not in key
    assert re.search("No plan exists|Infeasible|Stopped", key)


def test_task_and_key_follow_the_conventions():
    conventions = {"start": "vogel", "reduced": "u+v-c", "zero-price": "last-column"}
    key = " ".join(check_key(Exercises(2, 3, 4, "modi", 1, conventions=conventions)).split())
    assert all(x in key for x in ("Vogel", "v = 0 in the last column", "as the most positive"))
    assert "most negative" not in key


def test_a_degenerate_modi_exercise_starts_with_a_zero():
    for problem in problems(Exercises(5, 3, 4, "modi", 1, is_degenerate=True)):
        plan = solve(problem, method="northwest").plan
        assert sum(x > 0 for row in plan for x in row) < 6


@pytest.mark.parametrize("kind", KINDS)
def test_the_sheet_has_every_task_and_no_answer(kind):
    text = pdf_text(finished(write_exercises(Exercises(3, 6, 6, kind, 1))))
    assert re.findall(r"Exercise (\d)", text) == ["1", "2", "3"]
    assert text.count("A1") == text.count("A6") == text.count("B6") >= 3
    assert not re.search(r"\d×\d|…", text)


def test_a_seed_fixes_the_exercises_whatever_their_count():
    def numbers(count, seed):
        return [(x.costs, x.supply) for x in problems(Exercises(count, 3, 4, "vogel", seed))]

    assert numbers(2, 5) == numbers(4, 5)[:2] != numbers(2, 6)


@pytest.mark.parametrize("kind", ["least-cost", "vogel", "modi"])
def test_no_tie_rule_matters_and_modi_has_work_to_do(kind):
    for tableau in map(Tableau.of, problems(Exercises(10, 3, 4, kind, 3))):
        rule = Start.NORTH_WEST if kind == "modi" else Start(kind)
        first, last = (
            StartRun(tableau, rules=Rules(rule, ties)) for ties in (Ties.FIRST, Ties.LAST)
        )
        assert first.fills == last.fills
        if kind == "modi":
            assert ModiRun(first).pivots == ModiRun(last).pivots != []


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ((51, 3, 4, "modi", 1), "1 to 50"),
        ((1, 1, 4, "modi", 1), "2 to 6"),
        ((1, 3, 7, "modi", 1), "2 to 6"),
        ((1, 3, 4, "simplex", 1), "Choose from"),
        ((1, 3, 4, "modi", -1), "seed"),
        ((1, 4, 4, "hungarian", 1, True), "square assignment"),
    ],
)
def test_limits_are_named(fields, cause):
    with pytest.raises(InputError, match=cause):
        Exercises(*fields)
