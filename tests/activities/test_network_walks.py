import pytest

from henon_gui.activities.networks.activities import ACTIVITIES
from henon_gui.activities.registry import build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.slides.figures import Graph, Mark, Table
from henon_gui.slides.walks import Load
from tests.networks import random_network
from tests.problems import random_problem
from tests.walks import entries, read_slides


def marks_of(figure):
    if isinstance(figure, Graph):
        return [part.mark for part in (*figure.nodes, *figure.edges)]
    return [Mark(*cell) for cell in entries(figure)] if isinstance(figure, Table) else []


@pytest.mark.parametrize("activity", [x.name for x in ACTIVITIES])
def test_every_slide_can_be_made_and_clicked(activity):
    subjects = [random_network(seed, 6, seed % 4 == 0) for seed in range(30)]
    subjects += [random_problem(seed) for seed in range(8)]
    subjects += [example(name) for x in ACTIVITIES for name in x.examples]
    for k, subject in enumerate(subjects):
        choices = {"picked-node": "x01"[k % 3], "picked-arc": "2", "network-number": "7?"[k % 2]}
        walk = build_walk(activity, Study(subject), choices)
        for index, slide in read_slides(walk):
            replies = [offer.reply for offer in slide.offers]
            for panel, figure in slide.figures.items():
                marks = marks_of(figure) * (index in (0, walk.last))
                replies += [walk.click(index, panel, mark) for mark in marks]
            for reply in replies:
                if isinstance(reply, Load):
                    assert Study(reply.problem).subject != subject


@pytest.mark.parametrize(
    ("activity", "name", "lead"),
    [
        ("network", "negative-cycle", "Unbounded"),
        ("reduction", "rebate", "Optimal"),
        ("reduction", "one-way", "Infeasible"),
        ("supersequence", "river", "Optimal"),
        ("supersequence", "ring-road", "No supersequence"),
        ("feasibility-supersequence", "districts", "Feasible"),
        ("feasibility-supersequence", "ferries", "Feasible"),
        ("feasibility-supersequence", "crown", "Crown"),
    ],
)
def test_each_example_makes_its_point(activity, name, lead):
    walk = build_walk(activity, Study(example(name)), {})
    assert walk.slide(walk.last).sentence.lead == lead
