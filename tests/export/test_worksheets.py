import re

import pytest

from henon_gui.export.exercises import exercise, modi_start
from henon_gui.export.worksheets import KINDS, Exercises, write_exercises, write_key
from henon_gui.methods.textbook.modi import ModiRun
from henon_gui.methods.textbook.rules import Rules, Start, Ties
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.errors import InputError
from henon_gui.model.tableau import Tableau
from tests.export.handouts import finished, pdf_text
from tests.problems import scipy_value

pytestmark = pytest.mark.usefixtures("qapp")


def problems(exercises):
    return [finished(exercise(exercises, place)) for place in range(exercises.count)]


@pytest.mark.parametrize("size", [(2, 2), (3, 4), (6, 6)])
@pytest.mark.parametrize("kind", KINDS)
def test_the_key_agrees_with_scipy(kind, size):
    exercises = Exercises(2, *size, kind, 7)
    key = pdf_text(finished(write_key(exercises)), "-layout")
    answers = re.findall(r"Cost:([\d×+\s]+)=\s+(\d+)\.", key)
    for problem, (terms, total) in zip(problems(exercises), answers, strict=True):
        shipments = [(int(x), int(cost)) for x, cost in re.findall(r"(\d+)×(\d+)", terms)]
        assert sum(x for x, _ in shipments) == sum(problem.supply)
        assert sum(x * cost for x, cost in shipments) == int(total)
        excess = int(total) - round(scipy_value(problem))
        assert excess == 0 if kind in ("modi", "machine", "monge") else excess >= 0
    assert "…" not in key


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
        rule = modi_start(tableau) if kind == "modi" else Start(kind)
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
    ],
)
def test_limits_are_named(fields, cause):
    with pytest.raises(InputError, match=cause):
        Exercises(*fields)
