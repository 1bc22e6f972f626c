"""What the activities that use a sequence say and ask, checked from the bare definitions."""

import random
import re
from collections import Counter
from itertools import product

import networkx as nx
import numpy as np
import pytest

from henon_gui.activities.registry import ACTIVITIES, build_walk
from henon_gui.activities.sequences.gamma import Gamma
from henon_gui.activities.sequences.growth import PATTERN
from henon_gui.activities.sequences.scenes import NOTES
from henon_gui.formats.examples import example
from henon_gui.methods.feasibility.growth import PATTERNS
from henon_gui.methods.feasibility.refining import refine
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from henon_gui.slides.figures import Mark, Table
from henon_gui.slides.walks import Panel, picks_text
from tests.problems import random_problem
from tests.walks import all_marks, entries, read_slides


def preset(activity, name):
    return build_walk(activity, Study(example(name)), ACTIVITIES[activity].examples[name])


def all_words(slide):
    notes = [f"{x.lead} {x.text}" for x in slide.figures[NOTES].paragraphs]
    return " ".join([str(slide.sentence), *notes, *(panel.title for panel in slide.figures)])


def shuffled(seed, largest):
    study = Study(random_problem(seed, largest))
    cells = [(i, j) for i, j in np.argwhere(study.tableau.costs.allowed).tolist()]
    random.Random(seed).shuffle(cells)
    return study, cells, {"order": "own", "own order": picks_text(cells)}


def kind_of(costs, order):
    blocks = [
        ((i, j), (r, s))
        for k, (i, j) in enumerate(order)
        for (row, s), (r, column) in product(order[k + 1 :], repeat=2)
        if (row, column) == (i, j)
    ]
    if not all(costs.allowed[corner] for _, corner in blocks):
        return "Not a feasibility sequence"
    c = costs.units
    is_monge = all(c[i, j] + c[r, s] <= c[i, s] + c[r, j] for (i, j), (r, s) in blocks)
    return "Monge sequence" if is_monge else "Not a Monge sequence"


def test_matroids_speak_of_no_order():
    for costs in ([[1, 1], [1, 1], [1, 1]], [[1, 9], [1, 9], [9, 1]], [[9, 1], [9, 1], [1, 9]]):
        rows = [[*line[:i], None, *line[i:]] for i, line in enumerate(costs)]
        study = Study(build_problem(rows, [1] * 3, [1] * 3))
        for typed in ("1 2 2", "2 2 1", "3 1 1"):
            for _, slide in read_slides(build_walk("signature-b", study, {"signature": typed})):
                assert not re.search("order|Monge", all_words(slide))


def test_no_order_is_called_monge_when_there_is_none():
    assert "Monge" not in " ".join(ACTIVITIES["generate-b"].settings[0].options.values())
    for name in ("greedy-star", "generate-b", "signature-b", "all-signatures"):
        text = all_words(build_walk(name, Study(example("no-monge")), {}).slide(0))
        assert "Monge" not in text.replace("No Monge sequence exists", "")


def test_the_gale_preset_refutes_theorem_5_2():
    walk = preset("greedy-star", "gale")
    assert walk.slide(1).sentence.text.startswith("A2–B1")
    text = all_words(walk.slide(walk.last))
    assert "blames A1: 2 against 5" in text and "A1 and A2 must send 7" in text


def test_the_table_shows_the_order_that_is_followed():
    study, cells, choices = shuffled(next(x for x in range(99) if len(shuffled(x, 4)[1]) > 11), 4)
    for name in ("greedy-star", "generate-b"):
        shown = entries(build_walk(name, study, choices).slide(0).figures[Panel("tableau")])
        places = [(shown[cell].aside or shown[cell].note).rstrip("stndrh") for cell in cells]
        assert places == [str(k + 1) for k in range(len(cells))]


@pytest.mark.parametrize("side", ["rows", "columns"])
def test_the_signatures_tell_what_kind_of_order_it_is(side):
    kinds = Counter()
    for seed in range(220):
        study, cells, choices = shuffled(seed, 3 + (seed % 4 == 0))
        walk = build_walk("all-signatures", study, choices | {"signature side": side})
        kinds[kind := kind_of(study.tableau.costs, cells)] += 1
        assert walk.slide(walk.last).sentence.lead == kind
        if seed < 30:
            list(read_slides(walk, longest=199))
    assert len(kinds) == 3 and min(kinds.values()) > 10


def test_ties_give_a_signature_several_trees():
    assert "One to one. 10 signatures and 10" in all_words(
        preset("all-signatures", "opening").slide(11)
    )
    study = Study(build_problem([[1, 1], [1, 1]], [1, 1], [1, 1]))
    walk = build_walk("all-signatures", study, {})
    assert "Not one to one. 2 signatures and 4" in all_words(walk.slide(walk.last))
    turned = build_walk("all-signatures", study, walk.slide(1).offers[0].reply.changes)
    first, second = (set(x.slide(1).figures[Panel("tree")].edges) for x in (walk, turned))
    assert first != second
    flat = Study(build_problem([[1] * 5] * 5, [1] * 5, [1] * 5))
    assert "too many to list" in build_walk("all-signatures", flat, {}).slide(0).sentence.text


def test_a_clicked_path_has_its_earliest_route_at_an_end():
    longest = 0
    for seed in range(40):
        study, cells, choices = shuffled(seed, 5)
        walk, m = build_walk("generate-b", study, choices), study.tableau.m
        tree = nx.Graph()
        for i, j in walk.tree:
            tree.add_edge(i, m + j, place=cells.index((i, j)) + 1)
        for i, j in cells:
            if slide := walk.click(walk.last, Panel("tableau"), Mark(i, j)):
                path = nx.utils.pairwise(nx.shortest_path(tree, i, m + j))
                places = [tree.edges[edge]["place"] for edge in path]
                assert f"numbered {', '.join(map(str, places))}." in slide.sentence.text
                assert min(places) in (places[0], places[-1])
                longest = max(longest, len(places))
    assert longest >= 5


def test_every_gamma_that_is_pointed_at_is_one():
    seen = Counter()
    for seed, name in product(range(150), ("feasibility", "matching")):
        allowed = np.random.default_rng(seed).random((4, 4)) < 0.6
        problem = build_problem(np.where(allowed, 1, None).tolist(), [1] * 4, [1] * 4)
        for _, slide in read_slides(build_walk(name, Study(problem), {})):
            table = next(x for x in slide.figures.values() if isinstance(x, Table))
            assert bool(table.outlines) == ("The harm" in all_words(slide))
            if table.outlines:
                gamma, (rows, columns) = Gamma(*(x.cell for x in table.outlines[2:])), table.order
                (i, j), (r, s) = gamma.corner, gamma.hole
                assert allowed[np.ix_([i, r], [j, s])].tolist() == [[True, True], [True, False]]
                assert rows.index(i) < rows.index(r) and columns.index(j) < columns.index(s)
                seen[name] += 1
    assert min(seen["feasibility"], seen["matching"]) > 20


def test_predict_expects_what_plain_greedy_does():
    for seed in range(60):
        study, cells, choices = shuffled(seed, 5)
        walk, tableau = build_walk("greedy-star", study, choices), study.tableau
        left, expected, asked = [*tableau.supply, *tableau.demand], [], []
        for i, j in cells:
            if amount := min(left[i], left[tableau.m + j]):
                expected.append(((i, j), tableau.amount(amount)))
                left[i] -= amount
                left[tableau.m + j] -= amount
        for route, amount in map(walk.questions, range(len(walk.steps))):
            asked += [(route.solution.cell, amount.solution)] if amount.solution else []
        assert asked == expected


@pytest.mark.parametrize(
    "name", ["greedy-star", "generate-b", "signature-b", "feasibility", "matching"]
)
def test_only_what_the_next_step_shows_is_right(name):
    asked = 0
    for seed in range(40):
        study, _, choices = shuffled(seed, 4)
        walk = build_walk(name, study, choices)
        for index in range(walk.last):
            after, names = walk.slide(index + 1), study.tableau.names
            for question in walk.questions(index):
                asked, solution = asked + 1, question.solution
                if question.wants_mark:
                    marks = all_marks(study.tableau)
                    assert [x for x in marks if question.judge(x).is_right] == [solution]
                    named = "–".join(names[rod] for rod in solution.rods(study.tableau.m))
                    assert named in after.sentence.text
                    continue
                assert question.judge(solution).is_right
                assert not question.judge(solution + 1).is_right
                if priced := re.search(r"price of (.+)\?", question.text):
                    assert solution == walk.pricing.prices[names.index(priced[1])]
    assert asked > 30


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_growing_tables_have_the_rows_that_make_greedy_linear(pattern):
    walk = build_walk("feasibility-work", Study(example("opening")), {PATTERN.name: pattern})
    assert "linear work" in list(read_slides(walk))[-1][1].sentence.text
    for size in (8, 64, 128):
        names = random.Random(size).sample(range(size), size)
        routes = [[names[j] for j in PATTERNS[pattern](i, size)] for i in names]
        found = refine(routes, size)
        assert found.is_gamma_free
        for line in routes:
            places = [found.columns.index(j) for j in line]
            assert len(line) <= 3 or max(places) - min(places) == len(line) - 1
