"""What the Networks workspace says and asks, checked against networkx and brute force."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise
from math import lcm

import networkx as nx
import pytest

from henon_gui.activities.lessons import read_lesson
from henon_gui.activities.networks.drawing import NETWORK, network_of
from henon_gui.activities.registry import ACTIVITIES, build_walk, workspace_of
from henon_gui.formats.assets import asset
from henon_gui.formats.examples import example
from henon_gui.methods.networks.paths import priced_at
from henon_gui.methods.study import Study
from henon_gui.model.network import build_network
from henon_gui.slides.figures import Table, Tone
from henon_gui.slides.words import number
from tests.networks import SCALE, graph_of, layered_network, networkx_value, random_network
from tests.problems import random_problem
from tests.walks import entries

TABLE_VIEWS = [x for x in ACTIVITIES if workspace_of(x) not in ("networks", "experiments")]
NUMBER = r"−?\d+(?:[./]\d+)?"


def value(text):
    return Fraction(text.replace("−", "-"))


def walks(activity, networks=60, tables=30):
    for subject in [*map(random_network, range(networks)), *map(random_problem, range(tables))]:
        study = Study(subject)
        yield network_of(study), build_walk(activity, study, {})


def least_cost(network):
    """Any denominators will do here, since the network is first made whole."""
    costs = lcm(*(arc.cost.denominator for arc in network.arcs))
    amounts = lcm(*(x.denominator for x in network.amounts))
    arcs = tuple(arc._replace(cost=arc.cost * costs) for arc in network.arcs)
    whole = replace(network, arcs=arcs, amounts=tuple(x * amounts for x in network.amounts))
    best = networkx_value(whole)
    return None if best is None else best / costs / amounts


def distance(network, start, end):
    ends = map(network.nodes.index, (start, end))
    return Fraction(nx.bellman_ford_path_length(graph_of(network), *ends), SCALE)


def test_every_view_tells_an_unbounded_network_from_one_without_a_flow():
    seen = set()
    for network in [example("negative-cycle"), *(random_network(k, 6, True) for k in range(80))]:
        if not nx.negative_edge_cycle(graph_of(network)):
            continue
        has_flow, study = networkx_value(priced_at(network, 1)) is not None, Study(network)
        seen.add(has_flow)
        for name in [*TABLE_VIEWS, "network", "reduction", "supersequence"]:
            walk = build_walk(name, study, {})
            sentence = walk.slide(walk.last).sentence
            assert sentence.lead == ("Unbounded" if has_flow else "Infeasible")
            assert ("flows exist" in sentence.text) == has_flow
    assert seen == {True, False}


def test_a_network_without_a_source_has_no_row_to_price():
    study = Study(build_network({"a": 0, "b": -2}, [("a", "b", 1)]))
    assert {build_walk(x, study, {}).slide(0).sentence.lead for x in TABLE_VIEWS} == {
        "Nothing to ship"
    }


@pytest.mark.parametrize("activity", ["reduction", "supersequence", "feasibility-supersequence"])
def test_the_last_sentence_is_true(activity):
    leads = set()
    for network, walk in walks(activity):
        sentence, best = walk.slide(walk.last).sentence, least_cost(network)
        leads.add(sentence.lead)
        if sentence.lead in ("Optimal", "Feasible", "Infeasible"):
            assert (best is None) == (sentence.lead == "Infeasible")
        if sentence.lead == "Optimal" or "the least is" in sentence.text:
            assert number(best) in sentence.text
        assert sentence.lead != "Unequal totals" or sum(network.amounts)
    assert "Infeasible" in leads
    assert leads & {"Optimal", "Feasible"}


@pytest.mark.parametrize("activity", ["reduction", "supersequence", "feasibility-supersequence"])
def test_goods_travel_along_arcs_on_every_step_that_ships(activity):
    for network, walk in walks(activity, 25, 5):
        arcs = {arc[:2] for arc in network.arcs}
        for slide in map(walk.slide, range(walk.last + 1)):
            if slide.sentence.lead in ("Ship", "Greedy", "Place"):
                (trip,) = slide.figures[NETWORK].trips
                assert set(pairwise(trip.stops)) <= arcs


def test_answers_to_predictions_are_true():
    kinds = set()
    for activity in ("reduction", "supersequence", "feasibility-supersequence"):
        for network, walk in walks(activity, 50, 0):
            for index in range(walk.last):
                for question in walk.questions(index):
                    kind, answer = true_answer(network, walk, index, question.text)
                    kinds.add(kind)
                    assert question.judge(answer).is_right
                    assert not question.judge(answer + 1).is_right
    assert len(kinds) == 6


def true_answer(network, walk, index, text):
    names, condensed = re.findall(r"n\d", text), nx.condensation(nx.DiGraph(graph_of(network)))
    if "cheapest path" in text:
        return "path", distance(network, *names)
    if "trade ends" in text:
        i, j, k, s = names
        return "trade", distance(network, i, s) + distance(network, k, j)
    if "merge" in text:
        return "contract", len(condensed)
    if "are new" in text:
        return "close", nx.transitive_closure(condensed).size() - condensed.size()
    after, ends = walk.slide(index + 1).figures[NETWORK], [*map(network.nodes.index, names[-2:])]
    if "carry" in text:
        (edge,) = (x for x in after.edges if [x.start, x.end] == ends and x.tone is Tone.NOW)
        return "flow", value(re.match(NUMBER, edge.label)[0])
    notes = [walk.slide(index).figures[NETWORK].nodes[k].note for k in ends]
    left = [value(x) for x in notes] if all(notes) else [network.amounts[k] for k in ends]
    return "greedy", min(left[0], -left[1])


def test_a_marked_gamma_is_one_and_strands_a_unit():
    shown = set()
    for network in [example("ferries"), *map(layered_network, range(40))]:
        walk = build_walk("feasibility-supersequence", Study(network), {})
        has_crown = walk.slide(4).sentence.lead == "Crown"
        for index in (2, 3):
            table = next(x for x in walk.slide(index).figures.values() if isinstance(x, Table))
            cells = entries(table)
            rows, columns = table.order or (range(len(table.rows)), range(len(table.columns)))
            gammas = [
                {(i, j), (i, s), (r, j)}
                for i, r in combinations(rows, 2)
                for j, s in combinations(columns, 2)
                if [cells[x].text for x in ((i, j), (i, s), (r, j), (r, s))] == [*"111", ""]
            ]
            marked = {cell for cell, entry in cells.items() if entry.tone is Tone.LOSS}
            assert (marked in gammas) == bool(gammas)
            assert index == 2 or bool(gammas) == has_crown
        graph = walk.slide(3).figures[NETWORK]
        if graph.trips:
            shown.add(has_crown)
            amounts = [0] * len(network.nodes)
            for node in graph.nodes:
                amounts[node.members[0]] = int(value(node.note or "0"))
            assert networkx_value(replace(network, amounts=tuple(amounts))) is not None
            for stop in graph.trips[0].stops:
                amounts[graph.nodes[stop].members[0]] = 0
            assert networkx_value(replace(network, amounts=tuple(amounts))) is None
    assert shown == {True, False}


def test_components_contract_and_expand():
    walk = build_walk("feasibility-supersequence", Study(example("districts")), {})
    members = [{x.members for x in walk.slide(k).figures[NETWORK].nodes} for k in (0, 1, 5)]
    assert members[0] == members[2] == {(k,) for k in range(7)}
    assert members[1] == {(0, 1), (2,), (3,), (4, 5), (6,)}


def test_the_lessons_own_answers_are_true():
    pages = read_lesson(asset("lessons", "8-networks.lesson")).pages
    cycle, ring, ferries = (page for page in pages if page.own_question)

    def pays(cost):
        arcs = tuple(x._replace(cost=cost) if x.cost < 0 else x for x in cycle.problem.arcs)
        return nx.negative_edge_cycle(graph_of(replace(cycle.problem, arcs=arcs)))

    least = cycle.own_question.solution
    assert pays(least - Fraction(1, SCALE))
    assert not pays(least)
    walk = build_walk("supersequence", Study(ring.problem), {})
    pairs = re.findall(r"(\w)→(\w)", walk.slide(walk.last).sentence.text)
    costs = [distance(ring.problem, *pair) for pair in pairs]
    assert (sum(costs[:2]), sum(costs[2:]), ring.own_question.solution) == (4, 2, 2)
    network = ferries.problem
    reached = nx.descendants(graph_of(network), network.nodes.index("Farm"))
    assert reached == {network.nodes.index("Ayr")}
