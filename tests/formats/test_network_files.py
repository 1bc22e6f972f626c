from dataclasses import replace

import pytest

from henon_gui import InputError, Network, Problem, load, solve
from henon_gui.editing.network_edits import pinned
from henon_gui.editing.recovery import recovered_draft, recovery_bytes
from henon_gui.editing.subjects import draft_of
from henon_gui.formats.writing import save_problem
from tests.networks import random_network

LIST = "from,to,cost\na,b,5\nb,c,-4\na,c,2\n\nnode,amount\na,2\nc,-2\n"
DIMACS = "p min 3 3\nn 1 2\nn 3 -2\na 1 2 0 2 5\na 2 3 0 9 -4\na 1 3 0 2 2\n"


@pytest.fixture
def read(tmp_path):
    def run(text, name="network.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return load(tmp_path / name)

    return run


@pytest.mark.parametrize(
    "text",
    [
        LIST,
        LIST.replace(",", ";"),
        LIST.replace(",", "\t"),
        "a b 5\nb c -4\na c 2\na 2\nc -2\n",
        "Cost,From,To,Amount\n5,a,b,\n-4,b,c,\n2,a,c,\n,a,,2\n,c,,-2\n",
        "cost,to,from\n5,b,a\n-4,c,b\n2,c,a\n\n,amount,node\n,2,a\n,-2,c\n",
        f"```csv\n{LIST}```\n",
        DIMACS,
        '{"nodes": {"a": 2, "c": -2}, "arcs": [["a", "b", 5], ["b", "c", -4], ["a", "c", 2]]}',
    ],
)
def test_every_format_gives_the_same_flows(read, text):
    assert solve(read(text)).flows == [2, 2, 0]


def test_a_total_and_a_differently_encoded_name_make_no_nodes(read):
    network = read(LIST.replace("b,c", "e\u0301,c").replace("a,b", "a,é") + "Total,,3\n")
    assert network.nodes == ("a", "c", "é")


def test_a_list_without_amounts_is_a_network_only_by_its_ending(read):
    text = "from,to,cost\na,b,5\nb,c,-4\n"
    assert isinstance(read(text), Problem)
    assert isinstance(read(text, "network.edges"), Network)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LIST.replace("a,c,2", "a,c,x"), "C4.*not a number"),
        (LIST + "a,3\n", "second amount"),
        (LIST.replace("cost", "cost,capacity"), "capacity"),
        (DIMACS.replace("0 9", "0 1"), "from 2 to 3.*capacity of 1"),
        ('{"arcs": [["a", "b", 1, 4]]}', "Arc 1.*capacities"),
        ('{"arcs": [["a", "b", null]]}', "cost of arc 1"),
        ('{"node": {"a": 1}, "arcs": []}', 'mean "nodes"'),
        ('{"nodes": {"a": 1}, "arcs": [], "places": {"a": [2, 0]}}', "place of “a”"),
        ('{"arcs": []}', "empty"),
    ],
)
def test_a_bad_network_is_refused_with_its_place(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("capacities", "message"),
    [
        ((9, 9, 9), "arc from 1 to 2 has a capacity of 9, and lies on a cycle"),
        ((-1, 7, 7), "arc from 2 to 1 has a capacity of 7, and lies on a cycle"),
        ((-1, 7, "inf"), "flows exist but none is cheapest"),
    ],
)
def test_a_dimacs_cycle_is_unbounded_only_without_capacities(read, capacities, message):
    text = "p min 2 3\nn 1 2\nn 2 -2\na 1 2 0 {} 1\na 2 1 0 {} -5\na 2 1 0 {} -2\n"
    with pytest.raises(InputError, match=message):
        solve(read(text.format(*capacities)))


def test_saving_editing_and_recovery_lose_nothing(tmp_path):
    for seed in range(15):
        network, path = replace(pinned(random_network(seed)), title="T"), tmp_path / "n.json"
        save_problem(network, path)
        assert load(path) == network
        assert recovered_draft(recovery_bytes(draft_of(network))).subject() == network
    with pytest.raises(InputError, match="json"):
        save_problem(network, tmp_path / "n.csv")
