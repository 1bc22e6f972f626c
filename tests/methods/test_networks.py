import random
from dataclasses import replace
from itertools import combinations, permutations

import networkx as nx
import pytest

from henon_gui import InputError, solve
from henon_gui.methods.networks.feasibility import FeasibilitySupersequence
from henon_gui.methods.networks.growth import count_work, river
from henon_gui.methods.networks.layout import layout
from henon_gui.methods.networks.paths import Paths
from henon_gui.methods.networks.supersequence import Supersequence, greedy
from henon_gui.model.network import build_network
from tests.networks import graph_of, layered_network, networkx_value, random_network


def test_flows_agree_with_networkx():
    for network in map(random_network, range(300)):
        solution = solve(network)
        assert solution.value == networkx_value(network)
        if solution.value is None:
            assert solution.bottleneck.needed > solution.bottleneck.available
            continue
        sent, carried = [0] * len(network.nodes), [*zip(network.arcs, solution.flows, strict=True)]
        for (tail, head, _), flow in carried:
            assert flow >= 0
            sent[tail] += flow
            sent[head] -= flow
        assert all(min(a, 0) <= x <= max(a, 0) for a, x in zip(network.amounts, sent, strict=True))
        assert sum(arc.cost * flow for arc, flow in carried) == solution.value


def test_negative_cycles_are_found_and_refused():
    for seed in range(200):
        network = random_network(seed, may_cycle=True)
        ring = [network.arcs[k] for k in Paths(network, []).cycle]
        assert bool(ring) == nx.negative_edge_cycle(graph_of(network))
        if ring:
            assert sum(arc.cost for arc in ring) < 0
            assert all(ring[k - 1].head == arc.tail for k, arc in enumerate(ring))
            with pytest.raises(InputError, match=f"negative cycle {network.nodes[ring[0].tail]}"):
                solve(network)


def distances(network):
    lengths = nx.all_pairs_bellman_ford_path_length(graph_of(network))
    return {(i, j): x for i, line in lengths for j, x in line.items() if i != j}


def may_go(d, pair, waiting):
    i, j = pair
    corners = ((k, s) for k, b in waiting if b == j for a, s in waiting if a == i)
    return all(
        (k, s) in d and d[i, j] + d[k, s] <= d[i, s] + d[k, j]
        for k, s in corners
        if len({i, j, k, s}) == 4
    )


def left_waiting(d, order):
    waiting = set(d)
    for pair in order:
        assert may_go(d, pair, waiting)
        waiting.remove(pair)
    return waiting


def balanced_variants(network):
    dice = random.Random(0)
    for _ in range(4):
        amounts = [dice.randint(-3, 3) for _ in network.nodes[1:]]
        yield replace(network, amounts=(-sum(amounts), *amounts))


def dense_network(seed):
    dice = random.Random(seed)
    ends = (pair for pair in permutations("abcdef", 2) if dice.random() < 0.7)
    return build_network({}, [(a, b, dice.randint(2, 6)) for a, b in ends])


def test_a_supersequence_meets_its_definition_and_makes_greedy_optimal():
    outcomes = set()
    for network in [*map(random_network, range(100)), *map(dense_network, range(40))]:
        paths, d = Paths(network, range(len(network.nodes))), distances(network)
        run = Supersequence(paths)
        waiting = left_waiting(d, run.sequence)
        assert waiting == set(run.stuck)
        assert not any(may_go(d, pair, waiting) for pair in waiting)
        outcomes.add(bool(waiting))
        for variant in () if waiting else balanced_variants(network):
            sent = greedy(variant.amounts, run.sequence)
            is_done = 2 * sum(x.amount for x in sent) == sum(map(abs, variant.amounts))
            cost = sum(x.amount * paths.distance(*x.pair) for x in sent)
            assert (cost if is_done else None) == networkx_value(variant)
    assert outcomes == {True, False}


def test_a_feasibility_supersequence_decides_every_flow_or_a_crown_prevents_it():
    outcomes = set()
    for network in [*map(layered_network, range(80)), *map(random_network, range(60))]:
        run, d = FeasibilitySupersequence(network), dict.fromkeys(distances(network), 0)
        outcomes.add(bool(run.crown))
        if run.crown:
            ring = nx.Graph((run.components[a][0], run.components[b][0]) for a, b in run.crown)
            assert len(nx.find_cycle(ring)) == len(ring) >= 6
            assert sum(i in ring and j in ring for i, j in d) == len(ring)
            continue
        assert not left_waiting(d, run.sequence)
        for variant in balanced_variants(network):
            shipped = sum(x.amount for x in greedy(variant.amounts, run.sequence))
            is_done = 2 * shipped == sum(map(abs, variant.amounts))
            assert is_done == (networkx_value(variant) is not None)
    assert outcomes == {True, False}


def test_the_first_free_pair_in_reading_order_goes_next():
    for network in [*map(random_network, range(40)), *map(dense_network, range(8))]:
        run, d = Supersequence(Paths(network, range(len(network.nodes)))), distances(network)
        waiting = set(d)
        for placed, pair in enumerate(run.sequence):
            free = {x for x in waiting if may_go(d, x, waiting)}
            assert pair == min(free)
            assert free == {x for x in waiting if run.free_from[x] <= placed}
            assert free == {x for x in waiting if not run.blockers(x, placed)}
            waiting.remove(pair)


def test_a_river_of_a_hundred_towns_has_a_supersequence():
    network = river(100)
    paths = Paths(network, range(100))
    run = Supersequence(paths)
    assert len(run.sequence) == 100 * 99
    for variant in balanced_variants(network):
        sent = greedy(variant.amounts, run.sequence)
        assert sum(x.amount * paths.distance(*x.pair) for x in sent) == networkx_value(variant)


def test_sorting_grows_within_the_bound_and_slower_than_testing_every_four():
    small, large = count_work(32), count_work(64)
    # Each test of four nodes serves both orders of its two rows and of its two columns.
    assert 4 * count_work(8).by_fours == len(list(permutations(range(8), 4)))
    assert small.by_sorting < small.bound
    assert large.by_sorting < large.bound
    assert 8 < large.by_sorting / small.by_sorting < 11 < 16 < large.by_fours / small.by_fours


def test_the_widest_antichain_is_widest_and_one_of_two_rules_out_a_crown():
    widths = set()
    for network in [*map(layered_network, range(30)), *map(random_network, range(100))]:
        run, d = FeasibilitySupersequence(network), distances(network)
        found = [run.components[k][0] for k in run.widest_antichain()]
        assert not any(pair in d for pair in permutations(found, 2))
        for wider in combinations(range(len(network.nodes)), len(found) + 1):
            assert any(pair in d for pair in permutations(wider, 2))
        assert len(found) > 2 or not run.crown
        widths.add(len(found))
    assert widths > {1, 2, 3}


def test_the_layout_keeps_nodes_apart_and_in_sight():
    for seed in range(20):
        spots = layout(random_network(seed, 40))
        assert len(set(spots)) == len(spots)
        assert all(0 <= z <= 1 for spot in spots for z in spot)
