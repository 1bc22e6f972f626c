import random

import pytest

from henon_gui.activities.registry import build_walk
from henon_gui.activities.sequences.building import checking_walk, simple_walk
from henon_gui.activities.sequences.constructing import ACTIVITIES
from henon_gui.activities.sequences.orders import ORDER, OWN_ORDER
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.model import limits
from henon_gui.model.progress import unreported
from henon_gui.slides.figures import Graph, Mark
from henon_gui.slides.walks import Load, Notice, Revise, Slide, picks_text
from tests.problems import plain_problem, random_problem
from tests.walks import read, read_slides


def cells(m, n):
    return [(i, j) for i in range(m) for j in range(n)]


def read_in_full(walk, slide):
    read(walk, slide)
    assert slide.sentence.line >= 0
    for figure in slide.figures.values():
        if isinstance(figure, Graph):
            assert all(0 <= node.x <= 1 and 0 <= node.y <= 1 for node in figure.nodes)


def random_choices(seed):
    dice = random.Random(seed)
    picks = picks_text(dice.sample(cells(5, 5), 6)) + " x,1"
    order = dice.choice([*ORDER.options, "?"])
    return {ORDER.name: order, OWN_ORDER: picks, simple_walk.PICKS: picks}


@pytest.mark.parametrize("activity", ACTIVITIES, ids=lambda activity: activity.name)
def test_every_slide_and_click(activity):
    cases = [(random_problem(seed, largest=5), random_choices(seed)) for seed in range(50)]
    cases += [(example(name), choices) for name, choices in activity.examples.items()]
    dice = random.Random(0)
    for problem, choices in [*cases, (plain_problem(11, 10), {})]:
        study = Study(problem)
        walk = build_walk(activity.name, study, choices)
        if isinstance(walk, Notice):
            assert (activity.name, min(study.tableau.costs.shape)) == ("two-rows", 1)
            continue
        panels = list(walk.slide(0).figures)
        for index, slide in read_slides(walk):
            read_in_full(walk, slide)
            i, j = dice.choice(cells(*study.tableau.costs.shape))
            assert walk.click(index, panels[0], Mark(i, None)) is None
            reply = walk.click(index, panels[0], Mark(i, j))
            if isinstance(reply, Slide):
                read_in_full(walk, reply)
            elif isinstance(reply, Revise):
                revised = activity.build(study, {**choices, **reply.changes}, unreported)
                read_in_full(revised, revised.slide(reply.step))


def test_a_pick_goes_next_exactly_when_its_node_has_no_edge():
    study = Study(example("opening"))
    walk = build_walk("simple", study, {})
    graph = walk.slide(0).figures[simple_walk.GRAPH]
    joined = {end for edge in graph.edges for end in (edge.start, edge.end)}
    for k, node in enumerate(graph.nodes):
        reply = walk.click(0, simple_walk.GRAPH, node.mark)
        if k in joined:
            assert reply.figures[simple_walk.TABLE].outlines[-1].cell == node.mark.cell
        else:
            slide = build_walk("simple", study, reply.changes).slide(reply.step)
            assert slide.figures[simple_walk.TABLE].entry(node.mark.cell).note == "1"


def test_loaded_amounts_defeat_greedy_even_if_the_dummy_goes():
    dummy_went = 0
    for seed in range(250):
        study, choices = Study(random_problem(seed, largest=4)), random_choices(seed)
        walk = build_walk("check-order", study, choices)
        for load in (x.reply for x in walk.slide(walk.last).offers if isinstance(x.reply, Load)):
            loaded = Study(load.problem)
            after = build_walk("check-order", loaded, {**choices, **load.revise.changes})
            slide = after.slide(after.last)
            assert slide.sentence.lead in ("Greedy fails", "Greedy sticks")
            assert slide.figures[checking_walk.CELLS].outlines
            dummy_went += loaded.tableau.dummy != study.tableau.dummy
    assert dummy_went


@pytest.mark.parametrize("name", ["simple", "two-rows", "fast", "check-order"])
def test_past_the_limit_a_notice_names_it(name):
    walk = build_walk(name, Study(plain_problem(201, 201)), {})
    assert f"{limits.MONGE_CELLS:,} cells" in walk.slide(0).sentence.text
