"""Cells and columns that look like something else."""

from zipfile import ZipFile

import pytest

from henon_gui import solve
from henon_gui.formats.reading import read_file, read_pasted

ARCS = "from,to,cost\na,b,5\nb,c,1\na,c,9\nb,d,2\nc,d,4\n"


@pytest.mark.parametrize("zero", [" $-   ", "-   €", "£ -"])
def test_an_accountants_dash_is_zero(zero):
    problem = read_pasted(f";N;S;Supply\nA;{zero};-;3\nB;5;2;4\nDemand;3;4").problem
    assert problem.costs == [[0, None], [5, 2]]
    assert "read as 0" in problem.notes[0]


@pytest.mark.parametrize(
    "cells", ["$6_{10}$ & 2", r"\fbox{6}10 & 2", r"6\textbf{10} & 2", r"\multicolumn{2}{c}{6}"]
)
def test_latex_makes_up_no_cost(cells):
    rows = rf"& N & S & Supply \\ A & 1 & 4 & 3 \\ B & {cells} & 4 \\ Demand & 3 & 4 &"
    assert "cost from B" in read_pasted(rf"\begin{{tabular}}{{lccc}}{rows}\end{{tabular}}").fault


def test_a_number_merged_in_ods_forbids_no_route(tmp_path):
    cell = '<table:table-cell office:value-type="float" office:value="{}" {}/>'.format
    merged = cell(6, 'table:number-columns-spanned="2"') + "<table:covered-table-cell/>"
    rows = [cell(1, "") * 3, merged + cell(2, ""), cell(4, "") * 3]
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with ZipFile(tmp_path / "a.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr("content.xml", f'<table:table table:name="A">{body}</table:table>')
    assert "merged with A2" in read_file(tmp_path / "a.ods").fault


@pytest.mark.parametrize("other", ["Distance", "Reduced cost", "Fixed cost"])
def test_routes_take_the_unit_cost(other):
    problem = read_pasted(f"From,To,{other},Unit cost\nA,N,90,4\nA,S,70,6").problem
    assert problem.costs == [[4, 6]]
    assert "Unit cost" in problem.doubts[0]


@pytest.mark.parametrize(
    "nodes",
    [
        "node,supply,demand\na,7,0\nc,0,3\nd,0,4",
        "node,supply,demand\na,7,\nc,,3\nd,,-4\nTotal,7,7",
        "type,node,supply\nplant,a,7\nshop,c,-3\nshop,d,-4",
        "node,demand\na,-7\nc,3\nd,4",
        "node,supply\na,7\nnode,demand\nc,3\nd,4",
        "node,net supply\na,7\nc,-3\nd,-4",
    ],
)
def test_nodes_are_read_by_their_heading(nodes):
    assert solve(read_pasted(f"{ARCS}\n{nodes}").problem).value == 46


def test_a_nodes_number_under_an_unknown_heading_is_refused():
    assert "C8 cannot be used" in read_pasted(f"{ARCS}node,supply,wants\na,7,0\nd,0,7").fault


def test_an_arc_that_lacks_an_end_is_noted():
    network = read_pasted(ARCS.replace("b,d,2", "b,,2") + "a,7\nd,-7").problem
    assert any("Line 5" in note for note in network.notes)


def test_routes_through_a_place_are_doubted():
    reading = read_pasted(ARCS)
    assert reading.is_doubtful
    assert any("For a network" in note for note in reading.problem.doubts)


def test_numbers_beside_costs_without_amounts_are_doubted():
    assert read_pasted(
        "Mills: 3, 5, 4\nShops: 4, 2, 6\nCosts:\n8, 6, 1\n9, 2, 3\n4, 9, 7"
    ).is_doubtful


@pytest.mark.parametrize("amounts_first", [True, False])
@pytest.mark.parametrize(("mark", "gap"), [(": ", ", "), (" = ", "; "), (":", "\t"), (": ", " ")])
def test_amounts_may_follow_their_heading_in_a_sentence(amounts_first, mark, gap):
    amounts = f"Supply{mark}35_50_40\nDemand{mark}45_20_30_30\n"
    costs = "Costs:\n8_6_10_9\n9_12_13_7\n14_9_16_5\n"
    problem = read_pasted((amounts + costs if amounts_first else costs + amounts).replace("_", gap))
    assert problem.problem, problem.fault
    assert (problem.problem.supply, problem.problem.demand) == ((35, 50, 40), (45, 20, 30, 30))
    assert problem.problem.costs[2] == [14, 9, 16, 5]


@pytest.mark.parametrize(
    ("corner", "maximize"), [("Maximize profit", True), ("Max profit", True), ("Max", False)]
)
def test_the_corner_may_say_what_to_maximise(corner, maximize):
    problem = read_pasted(f"{corner},X,Y,Supply\nA,4,6,3\nB,5,3,5\nDemand,4,4").problem
    assert problem.maximize == maximize


def test_a_blank_dummy_costs_nothing():
    across = read_pasted(",X,Y,Dummy,Supply\nA,4,6,,3\nB,5,,,7\nDemand,4,4,2").problem
    down = read_pasted(",X,Y,Supply\nA,4,6,3\nDummy plant,,,5\nDemand,4,4").problem
    assert (across.costs, down.costs) == ([[4, 6, 0], [5, None, 0]], [[4, 6], [0, 0]])
    assert "“Dummy” were read as 0" in across.notes[0]
