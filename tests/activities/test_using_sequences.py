"""Every slide of the activities that use a sequence, and the verdicts that they reach."""

import random

import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from henon_gui.activities.registry import build_walk
from henon_gui.activities.sequences.feasibility import feasibility_report
from henon_gui.activities.sequences.using import ACTIVITIES
from henon_gui.formats.examples import example
from henon_gui.methods.feasibility import feasibility_order
from henon_gui.methods.study import Study
from henon_gui.slides.figures import Mark
from henon_gui.slides.walks import Revise
from tests.problems import plain_problem, random_problem, scipy_value
from tests.walks import read_slides

ANY_SIZE = ("greedy-star", "generate-b", "signature-b", "feasibility", "matching")


def verdict(walk):
    return walk.slide(walk.last).sentence


def go_through(study, name, choices):
    walk = build_walk(name, study, choices)
    for index, _ in read_slides(walk, longest=199):
        for mark in (Mark(0, None), Mark(None, 0), Mark(0, 0), Mark(None, None)):
            walk.click(index, "Routes", mark)
    return verdict(walk).lead


@pytest.mark.parametrize("seed", range(80))
def test_every_slide_is_made_and_the_verdicts_are_true(seed):
    problem, dice = random_problem(seed), random.Random(seed)
    study, best = Study(problem), scipy_value(problem)
    choices = {
        "order": dice.choice(["monge", "north-west", "least-cost", "own", "?"]),
        "own order": "1,1 0,2 99,0",
        "eliminated ends": "0,0,0 1,1,77 x",
        "signature side": dice.choice(["rows", "columns"]),
    }
    leads = {x.name: go_through(study, x.name, choices) for x in ACTIVITIES if x.name in ANY_SIZE}
    assert (leads["greedy-star"] == "Gale certificate") == (best is None)
    assert leads["feasibility"] != ("Feasible" if best is None else "Gale certificate")
    assert leads["signature-b"] in ("Dual feasible", "Not dual feasible")
    if choices["order"] == "monge" and study.sequence().complete:
        assert leads["generate-b"] == leads["signature-b"] == "Dual feasible"
        assert (leads["greedy-star"] == "Optimal") == (best is not None)
    allowed = problem.matrix.allowed
    pairs = (maximum_bipartite_matching(csr_array(allowed)) >= 0).sum()
    assert (leads["matching"] == "Matched") == (pairs == min(allowed.shape))
    numbers = list(build_walk("signature-b", study, choices).signature.values())
    dice.shuffle(numbers)
    go_through(study, "signature-b", choices | {"signature": str(numbers)})
    found = feasibility_order(allowed)
    assert feasibility_report(study.tableau, found).count("\n") == len(found.sequence + found.cycle)


@pytest.mark.parametrize(
    ("name", "leads"),
    [
        ("greedy-star", {"Optimal", "Not optimal", "Gale certificate", "The order is at fault"}),
        ("generate-b", {"Dual feasible"}),
        ("signature-b", {"Dual feasible", "Why it is invalid"}),
        ("feasibility", {"Feasible", "Gale certificate", "No feasibility sequence"}),
        ("matching", {"Matched"}),
        (
            "all-signatures",
            {"Monge sequence", "Not a Monge sequence", "Not a feasibility sequence"},
        ),
    ],
)
def test_the_examples_show_each_outcome(name, leads):
    examples = next(x for x in ACTIVITIES if x.name == name).examples
    assert leads <= {go_through(Study(example(x)), name, examples[x]) for x in examples}


def test_a_click_chooses_the_end_unless_it_is_forced():
    study, choices, refusals = Study(example("opening")), {}, 0
    for index in range(study.tableau.m + study.tableau.n - 1):
        walk = build_walk("generate-b", study, choices)
        rod = walk.steps[index].kept
        reply = walk.click(index, "Routes", Mark.of_rod(rod, study.tableau.m))
        if isinstance(reply, Revise):
            choices = reply.changes
            steps = build_walk("generate-b", study, choices).steps
            assert steps[index].gone == rod and steps[:index] == walk.steps[:index]
        else:
            refusals += reply.sentence.lead == "No choice"
    assert choices and refusals


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("2 two 2", "two"),
        ("2 -1 2", "-1"),
        ("9" * 5000, "not a possible count"),
        ("3 3", "2 numbers for 3 rows"),
        ("0 3 3", "cannot be 0"),
        ("1 1 1", "exactly 6"),
    ],
    ids=range(6),
)
def test_a_bad_signature_is_explained(typed, reason):
    walk = build_walk("signature-b", Study(example("opening")), {"signature": typed})
    assert reason in verdict(walk).text


def test_the_limit_is_named():
    study = Study(plain_problem(201, 200))
    for name in ("greedy-star", "generate-b", "signature-b", "all-signatures", "matching"):
        assert "over that limit" in verdict(build_walk(name, study, {})).text
