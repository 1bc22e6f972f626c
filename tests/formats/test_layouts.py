import re

import pytest

from henon_gui.formats.gathering.reading import read_sheets
from henon_gui.formats.reading import finished, read_pasted, read_sheet
from henon_gui.formats.sheets import Sheet
from henon_gui.model.progress import unreported

COSTS, SUPPLY, DEMAND = [[4, 6, 9], [5, 3, 8]], (30, 20), (10, 25, 15)
BODY = "A,4,6,9,30\nB,5,3,8,20\n"
TABLE = f",N,S,W,Supply\n{BODY}Demand,10,25,15\n"
COST_BLOCK = ",N,S,W\nA,4,6,9\nB,5,3,8\n"
PLAN = (
    ",N,S,W,Shipped,,Supply\nA,10,5,15,30,<=,30\nB,0,20,0,20,<=,20\n"
    "Received,10,25,15\n,=,=,=\nDemand,10,25,15,,,Total cost\n,,,,,,265\n"
)
WAYS = {
    "title and remarks": f"Exercise 4\nYear,2024\n\n{TABLE}\nCosts are per tonne\nTotal cost,265\n",
    "offset": "\n\n" + "".join(f",,{line}\n" for line in TABLE.splitlines()),
    "double spaced": TABLE.replace("\n", "\n\n"),
    "spacer column": ",N,S,W,,Supply\nA,4,6,9,,30\nB,5,3,8,,20\n\nDemand,10,25,15\n",
    "section heading": TABLE.replace("B,", "Southern plants\nB,"),
    "comment": TABLE.replace("B,", "# checked, 2024\nB,"),
    "remark column": ",N,S,W,Supply,Notes\nA,4,6,9,30,old\nB,5,3,8,20,new\nDemand,10,25,15\n",
    "two header rows": f",To,,,Supply\nFrom,N,S,W,\n{BODY}Demand,10,25,15\n",
    "numbered under a heading": f"From,To,,,Supply\n,1,2,3,\n{BODY}Demand,10,25,15\n",
    "penalties": ",N,S,W,Supply,Gap\nA,4,6,9,30,2\nB,5,3,8,20,2\nDemand,10,25,15\nGap,1,3,1",
    "numbered": ",1,2,3,Supply\n1,4,6,9,30\n2,5,3,8,20\nDemand,10,25,15,50\n",
    "numbered with corner": "i/j,1,2,3,Supply\n1,4,6,9,30\n2,5,3,8,20\nDemand,10,25,15,50/50\n",
    "names like marks": ",X,M,Z,Supply\nM,4,6,9,30\nX,5,3,8,20\nDemand,10,25,15\n",
    "names like labels": ",Demand 1,Demand 2,Demand 3,Supply (t)\nSupply 1,4,6,9,30\n"
    "Acme Supply,5,3,8,20\nTotal demand,10,25,15\n",
    "unknown labels": f",N,S,W,Lager\n{BODY}Wunsch,10,25,15\n",
    "one label": f",N,S,W,Supply\n{BODY},10,25,15\n",
    "total labels": f",N,S,W,Total\n{BODY}Total,10,25,15,50\n",
    "no row names": "N,S,W,Supply\n4,6,9,30\n5,3,8,20\n10,25,15\n",
    "no column names": f"{BODY}Demand,10,25,15\n",
    "no corner": f"N,S,W,Supply\n{BODY}Demand,10,25,15\n",
    "transposed": ",A,B,Demand\nN,4,5,10\nS,6,3,25\nW,9,8,15\nSupply,30,20\n",
    "top left": ",,10,25,15\n,,N,S,W\n30,A,4,6,9\n20,B,5,3,8\n",
    "top left labelled": ",Demand,10,25,15\nSupply,,N,S,W\n30,A,4,6,9\n20,B,5,3,8\n",
    "top left inside": ",Supply,N,S,W\nDemand,,10,25,15\nA,30,4,6,9\nB,20,5,3,8\n",
    "top left inside bare": ",,N,S,W\n,,10,25,15\nA,30,4,6,9\nB,20,5,3,8\n",
    "top left bare": ",10,25,15\n30,4,6,9\n20,5,3,8\n",
    "supply left": ",Supply,N,S,W\nA,30,4,6,9\nB,20,5,3,8\nDemand,,10,25,15\n",
    "bare with 0": "4,6,9,30\n5,3,8,20\n10,25,15,0\n",
    "amount lines": f"{COST_BLOCK}\nSupply,30,20\nDemand,10,25,15\n",
    "amount lists": f"{COST_BLOCK}\nPlant,Supply\nA,30\nB,20\n\nShop,Demand\nN,10\nS,25\nW,15\n",
    "solver": f"Unit cost{COST_BLOCK}\nShipments{PLAN}",
    "solver without captions": f"{PLAN}\n{COST_BLOCK}",
    "plan first": ",N,S,W,Supply\nA,10,5,15,30\nB,0,20,0,20\nDemand,10,25,15\n\n" + TABLE,
    "side by side": ",N,S,W,,,N,S,W,Supply\nA,0,0,0,,A,4,6,9,30\nB,0,0,0,,B,5,3,8,20\n"
    ",,,,,Demand,10,25,15\n",
    "spaced names": "Week 3 costs\nStore 1 Store 2 Store 3 Supply\nPlant 1 4 6 9 30\n"
    "Plant 2 5 3 8 20\nDemand 10 25 15\n",
    "aligned": "          New York  San Jose  Reno  Supply\nOld Mill  4  6  9  30\n"
    "Dock 7    5  3  8  20\nDemand    10  25  15\n",
    "sizes": "2 3\n30 20\n10 25 15\n4 6 9\n5 3 8\n",
    "sizes apart": "2\n3\n4 6 9\n5 3 8\n30 20\n10 25 15\n",
    "sizes wrapped": "2 3\n10 25 15\n30 20\n4 6 9 5\n3 8\n",
    "sizes and remarks": "# two plants\n2 3 # m n\nsupply\n30 20\ndemand\n10 25 15\n4 6 9\n5 3 8",
    "sizes swapped": "3 2\n30 20\n10 25 15\n4 6 9\n5 3 8\n",
    "routes": "From,To,Cost,Supply,Demand\nA,N,4,30,10\nA,S,6,,25\n,W,9,,15\n"
    "B,N,5,20\nB,S,3\nB,W,8",
    "a name like a total": TABLE.replace("B,", "Total Energies,"),
    "grouped rows": ",,N,S,W,Supply\nFrom,A,4,6,9,30\n,B,5,3,8,20\n,Demand,10,25,15",
    "side column": ",N,S,W,Supply,Staff\nA,4,6,9,30,7\nB,5,3,8,20,2\nDemand,10,25,15",
    "numbered and spaced": "  1 2 3 Supply\n1 4 6 9 30\n2 5 3 8 20\nDemand 10 25 15",
    "remark with a year": "4,6,9,30\n5,3,8,20\n10,25,15\nIn euros, 2024 prices",
}


def parts(reading):
    assert reading.fault == ""
    return reading.problem.costs, reading.problem.supply, reading.problem.demand


def sheet(name, text):
    lines = [line.split(",") for line in text.splitlines()]
    return Sheet(name, [[float(c) if c.isdigit() else c for c in line] for line in lines])


@pytest.mark.parametrize("way", WAYS)
def test_one_problem_in_many_layouts(way):
    assert parts(read_pasted(WAYS[way])) == (COSTS, SUPPLY, DEMAND)


@pytest.mark.parametrize(
    "text",
    [
        COST_BLOCK,
        "A,4,6,9\nB,5,3,8",
        "N,S,W\n4,6,9\n5,3,8",
        ",0,1,2\n0,4,6,9\n1,5,3,8",
        ",2021,2022,2023\nA,4,6,9\nB,5,3,8",
        "2 3\n4 6 9 5 3 8",
    ],
)
def test_costs_alone(text):
    reading = read_pasted(text)
    assert parts(reading) == (COSTS, (1, 1), (1, 1, 1))
    assert reading.problem.notes


def test_an_empty_first_cell_may_be_a_forbidden_route():
    reading = read_pasted(",6,9\n5,3,8\n7,9,4")
    assert (reading.layout, reading.is_doubtful) == ("costs", True)


def test_spellings_of_one_place():
    problem = read_pasted(
        WAYS["routes"].replace("B,", "Dock,").replace("Dock,W", "dock.,W")
    ).problem
    assert problem.rows == ("A", "Dock")
    assert "dock." in problem.doubts[0]


def test_or_library_files():
    assert read_pasted("3\n 1 2 3 4\n 5 6 7 8\n 9\n").problem.costs[1] == [4, 5, 6]
    assert read_pasted("2\n1 1 7\n2 2 9\n").problem.costs == [[7, None], [None, 9]]


@pytest.mark.parametrize(
    ("corner", "last", "layout"),
    [("", 9, "tableau"), (50, 9, "tableau"), (0, 15, "tableau"), (0, 9, "costs"), (7, 15, "costs")],
)
def test_the_corner_of_an_unlabelled_block(corner, last, layout):
    reading = read_pasted(f"4,6,9,30\n5,3,8,20\n10,25,{last},{corner}")
    assert reading.layout == layout
    assert "--layout" in (reading.problem.doubts or reading.problem.notes)[0]
    assert len(read_sheet(reading.sheets, reading.sheet, "costs").problem.rows) == 3
    assert len(read_sheet(reading.sheets, reading.sheet, "tableau").problem.rows) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1O,6,9\n5,3,8\n7,2,4", "A1"),
        ("4,six,9\n5,3,8\n7,2,4", "B1"),
        ("4,6,9\nfive,3,8\n7,2,4", "A2"),
        (TABLE.replace("5,3,", "5,3,5,"), "Row 3 has more numbers"),
        ("l0,6\n5,3", "A1"),
        ("4 6 9\n5 3\n7 2 4", "C2"),
        ("4 6 9\nS 3 8\n7 2 4", "A2"),
        ("2 3\n30 20\n10 25 15\n4 6 9\n5 3", "10 follow"),
        ("2 3\n30 20\n10 25 15\n4 6 9 5\n3 B", "B5"),
        (WAYS["top left"].replace("25", "2S"), "D1"),
        (WAYS["routes"].replace("6,,", "6,31,"), "supply of A.*D2.*D3"),
        (WAYS["routes"] + "\nB,W,7", "B to W comes again"),
        (WAYS["amount lists"].replace("B,20", "B,20\nA,31"), "“A” is given twice"),
        (WAYS["amount lists"].replace("S,25\n", ""), "no amount for “S”"),
        (WAYS["amount lines"].replace("30,20", "30"), "do not fit"),
    ],
)
def test_a_slip_is_refused_rather_than_misread(text, message):
    assert re.search(message, read_pasted(text).fault)


def test_numbers_outside_the_problem_are_noted():
    problem = read_pasted(WAYS["title and remarks"]).problem
    assert problem.title == "Exercise 4"
    assert any("Other numbers" in note for note in problem.notes)


def test_sheets():
    other = sheet("Old", TABLE.replace("4,6", "7,7"))
    sheets = [sheet("Notes", "Week,3"), sheet("Model", WAYS["solver"]), other]
    reading = finished(read_sheets(sheets, None, None, unreported))
    assert (parts(reading), reading.is_doubtful) == ((COSTS, SUPPLY, DEMAND), True)
    assert all(read_sheets(sheets, None, name, unreported).sheet is other for name in ("old", "3"))
    assert "Model" in read_sheets(sheets, None, "New", unreported).fault


def test_amounts_on_sheets_of_their_own():
    texts = {"Costs": COST_BLOCK, "Supply": "A,30\nB,20", "Demand": "N,10\nS,25\nW,15"}
    sheets = [sheet(*entry) for entry in texts.items()]
    assert parts(read_sheets(sheets, None, None, unreported)) == (COSTS, SUPPLY, DEMAND)
