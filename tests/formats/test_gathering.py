"""Problems whose parts are scattered over sheets and files, among plans and other numbers."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from henon_gui import solve
from henon_gui.formats.gathering.reading import read_sheets
from henon_gui.formats.reading import finished, read_files, read_pasted, read_ranges
from henon_gui.formats.sheets import Block, Markings, Ranges, Sheet
from henon_gui.model.building import build_problem
from henon_gui.model.progress import unreported

MILLS = ["Alder", "Birch", "Cedar", "Elm", "Fir", "Hazel"]
TOWNS = ["Quay", "Moor", "Ford", "Heath", "Glen", "Dale"]
HEADINGS = [("Supply", "Demand"), ("Capacity", "Required"), ("Kapasitas", "Permintaan")]
COSTS = ",Quay,Moor,Ford\nAlder,7,4,9\nBirch,5,8,3\n"
TABLE = ",Quay,Moor,Ford,Supply\nAlder,7,4,9,45\nBirch,5,8,3,55\nDemand,30,25,45\n"
ROUTES = "Alder,Quay,7\nAlder,Moor,4\nAlder,Ford,9\nBirch,Quay,5\nBirch,Moor,8\nBirch,Ford,3\n"
LISTS = "Mill,Supply\nBirch,55\nAlder,45\n\nShop,Demand\nFord,45\nQuay,30\nMoor,25\n"


class Author:
    """Writes one random problem in blocks, as people lay them out."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        m, n = rng.randint(2, 6), rng.randint(2, 6)
        self.costs = [[rng.randint(2, 60) for _ in range(n)] for _ in range(m)]
        self.supply, self.demand = ([rng.randint(10, 99) for _ in range(k)] for k in (m, n))
        excess = sum(self.supply) - sum(self.demand)
        if excess < 0 or rng.random() < 0.5:
            (self.demand if excess > 0 else self.supply)[0] += abs(excess)
        is_numbered = rng.random() < 0.15
        self.rows = list(range(1, m + 1)) if is_numbered else MILLS[:m]
        self.columns = list(range(1, n + 1)) if is_numbered else TOWNS[:n]
        self.headings = rng.choice(HEADINGS[: 2 if is_numbered else 3])
        self.answer = solve(self.costs, self.supply, self.demand)
        self.plan = self.answer.plan if rng.random() < 0.7 else [[0] * n for _ in range(m)]

    def block(self, numbers, *captions):
        lines = [["", *self.columns], *([r, *x] for r, x in zip(self.rows, numbers, strict=True))]
        return [[caption] for caption in [self.rng.choice(["", *captions])] if caption] + lines

    def with_margins(self, lines, is_added_up=False):
        top = len(lines) - len(self.rows) - 1
        lines[top] += ["Total", "", self.headings[0]] if is_added_up else [self.headings[0]]
        for line, amount in zip(lines[top + 1 :], self.supply, strict=True):
            line += [sum(line[1:]), "<=", amount] if is_added_up else [amount]
        if is_added_up:
            lines.append(["Total", *map(sum, zip(*self.plan, strict=True))])
            lines.append(["", *["="] * len(self.columns)])
        return [*lines, [self.headings[1], *self.demand]]

    def lists(self):
        sides = (self.rows, self.supply), (self.columns, self.demand)
        for heading, (names, amounts) in zip(self.headings, sides, strict=True):
            entries = [list(x) for x in zip(names, amounts, strict=True)]
            if isinstance(names[0], str):
                self.rng.shuffle(entries)
            lines = [["Place", heading], *entries]
            yield lines if self.rng.random() < 0.7 else [list(x) for x in zip(*lines, strict=True)]

    def blocks(self):
        costs, plan = self.block(self.costs, "Unit cost", "Table 1"), self.block(self.plan, "Plan")
        way = self.rng.choice(["tableau", "lists", "solver", "routes", "stacked"])
        if way == "tableau":
            pairs = zip(self.costs, self.plan, strict=True)
            products = [[c * x for c, x in zip(*pair, strict=True)] for pair in pairs]
            extras = [self.with_margins(plan, True), self.block(products, "Cost")]
            return way, [self.with_margins(costs), *extras[: self.rng.randint(0, 2)]]
        if way == "lists":
            return way, [costs, *self.lists(), *[plan] * self.rng.randint(0, 1)]
        if way == "solver":
            return way, [costs, self.with_margins(plan, self.rng.random() < 0.7)]
        if way == "routes":
            lines = [
                [r, c, self.costs[i][j], self.plan[i][j]]
                for i, r in enumerate(self.rows)
                for j, c in enumerate(self.columns)
            ]
            return way, [[["From", "To", "Cost", "Flow"], *lines], *self.lists()]
        lines = [["", *self.columns, self.headings[0]]]
        for k, name in enumerate(self.rows):
            first, second = (self.costs[k], self.plan[k])[:: 1 if self.supply[0] % 2 else -1]
            lines += [[name, *first, self.supply[k]], ["", *second]]
        return way, [[*lines, [self.headings[1], *self.demand]]]

    def sheets(self):
        way, blocks = self.blocks()
        self.rng.shuffle(blocks)
        placing = self.rng.choice(["down", "across", "sheets"])
        if placing == "sheets":
            return way, [Sheet(f"Sheet{k}", lines) for k, lines in enumerate(blocks, 1)]
        cells, (top, left) = {}, (self.rng.randint(0, 2), self.rng.randint(0, 2))
        for lines in blocks:
            drop = self.rng.randint(0, 2) if placing == "across" else 0
            for i, line in enumerate(lines):
                cells |= {(top + drop + i, left + j): cell for j, cell in enumerate(line)}
            if placing == "across":
                left += max(map(len, lines)) + self.rng.randint(1, 2)
            else:
                top += len(lines) + self.rng.randint(1, 2)
        height, width = (max(at[k] for at in cells) + 1 for k in (0, 1))
        lines = [[cells.get((i, j), "") for j in range(width)] for i in range(height)]
        return way, [Sheet("Sheet1", lines)]


def outcome(seed):
    author = Author(seed)
    way, sheets = author.sheets()
    problem = finished(read_sheets(sheets, None, None, unreported)).problem
    if problem is None or problem.doubts:
        return way, "doubted" if problem else "refused"
    wanted = build_problem(author.costs, author.supply, author.demand)
    is_right = all(getattr(problem, x) == getattr(wanted, x) for x in ("costs", "supply", "demand"))
    return way, "right" if is_right else "wrong"


def test_random_layouts_are_never_misread_in_silence_and_seldom_doubted():
    outcomes = {seed: outcome(seed)[1] for seed in range(200)}
    assert [seed for seed, result in outcomes.items() if result == "wrong"] == []
    assert Counter(outcomes.values())["right"] >= 194


def sheet(text, name="Sheet1", **markings):
    return Sheet(name, [x.split(",") for x in text.splitlines()], markings=Markings(**markings))


def read(*sheets):
    return finished(read_sheets(sheets, None, None, unreported))


PLAIN = {
    "lists in another order": f"{COSTS}\n{LISTS}",
    "lists beside a turned table": "Shop,Demand,,Dairy,Alder,Birch\nQuay,30,,Crates,45,55\n"
    "Moor,25\nFord,45\n\n,Alder,Birch\nQuay,7,5\nMoor,4,8\nFord,9,3\n",
    "routes and lists": f"Dairy,Shop,Cost\n{ROUTES}\n{LISTS}",
    "routes under unknown headings": f"Asal,Tujuan,Biaya\n{ROUTES}\n{LISTS}",
    "one list for both sides": f"{COSTS}\nPlace,Net\nAlder,45\nBirch,55\nQuay,-30\nMoor,-25\n"
    "Ford,-45\n",
    "one list with the side of each place": f"{COSTS}\nNode,Type,Amount\nAlder,supply,45\n"
    "Birch,supply,55\nQuay,demand,30\nMoor,demand,25\nFord,demand,45\n",
    "lists with coordinates": "Mill,Lat,Lon,Supply\nAlder,51.2,4.5,45\nBirch,50.1,3.2,55\n\n"
    f"Shop,Lat,Lon,Demand\nQuay,52.1,5.5,30\nMoor,49.7,6.1,25\nFord,48.8,2.3,45\n\n{COSTS}",
    "totals under the demand": f"{TABLE}Total,42,37,57,100\n",
    "numbered names": ",1,2,3,Supply\n1,7,4,9,45\n2,5,8,3,55\nDemand,30,25,45\n",
    "bare lines": "45 55\n\n30 25 45\n\n7 4 9\n5 8 3\n",
    "bare lines close above": "45 55\n30 25 45\n7 4 9\n5 8 3\n",
    "bare lines close below": "7 4 9\n5 8 3\n45 55\n30 25 45\n",
    "a No. column": "No.,Dairy,Quay,Moor,Ford,Supply\n1,Alder,7,4,9,45\n2,Birch,5,8,3,55\n"
    ",Demand,30,25,45\n",
    "unknown headings": TABLE.replace("Supply", "供給").replace("Demand", "需要"),
    "unknown headings, unbalanced": TABLE.replace("Supply", "Stok")
    .replace("Demand", "Minta")
    .replace("55", "55.0"),
    "two by two cells": ",Quay,,Moor,,Ford,,Supply\nAlder,,7,,4,,9,45\n,20,,25,,,\n"
    "Birch,,5,,8,,3,55\n,10,,,,45,\nDemand,30,,25,,45\n",
    "cost times plan": f"{TABLE}\n,Quay,Moor,Ford\nAlder,20,25,0\nBirch,10,0,45\n\n"
    "Cost,Quay,Moor,Ford\nAlder,140,100,0\nBirch,50,0,135\n",
    "distances too": f"Distance\n{COSTS.replace('7,4,9', '70,40,90').replace('5,8,3', '50,80,30')}"
    f"\nCost\n{TABLE}",
}


@pytest.mark.parametrize("way", PLAIN)
def test_parts_are_gathered_without_a_doubt(way):
    reading = read_pasted(PLAIN[way])
    assert reading.problem, reading.fault
    assert (solve(reading.problem).value, reading.problem.doubts) == (425, ())


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f"{TABLE}\n{TABLE.replace('7,4', '1,6')}", "more than one table"),
        (f"{TABLE}\n,North,South\nMill 1,3,4\nMill 2,5,1\n", "another stage"),
        (f"The mills make 45 and 55 t and the shops want 30 t and 25 t and 45 t\n{COSTS}", "text"),
        (f"{COSTS}\nLast week\n45,55\n", "Every amount was taken as 1"),
        (COSTS + "\n" + LISTS.replace("Birch,55", "Birch,55\nCedar,9"), "Cedar” has a supply"),
        (f"{COSTS}\n{LISTS.replace('Moor', 'Mooor')}", "was taken for “Moor”"),
        (f"From,To,Cost\n{ROUTES.replace('Birch,Ford', 'Brich,Ford')}", "misspelt"),
        (f"From,To,Cost,Limit\n{ROUTES.replace(chr(10), ',20' + chr(10))}\n{LISTS}", "D2:D7"),
        (f"{COSTS}\n{LISTS.replace('Birch', 'Mill B').replace('Alder', 'Mill A')}", "in order"),
        ("7,4,9,Alder\n5,8,3,Birch\n\n" + LISTS, "in order"),
        (",Quay (30),Moor (70)\nAlder (45),7,4\nBirch (55),5,8\n", "numbers in the names"),
        (f"Profit a crate\n{TABLE}", "maximise"),
        (f"Cost per km,3\n\nDistance\n{TABLE}", "without the rate in B1"),
        ("4,6,9,30\n5,3,8,20\n10,25,9,50", "corner"),
        (
            ",Quay,Moor,Supply,Fixed cost\nAlder,7,4,45,500\nBirch,5,8,55,650\nDemand,30,25\n",
            "“Fixed cost” in E2:E3",
        ),
    ],
)
def test_a_real_doubt_is_told(text, doubt):
    reading = read_pasted(text)
    assert reading.problem, reading.fault
    assert doubt in " ".join(reading.problem.doubts)


def test_the_other_reading_is_offered():
    reading = read_pasted(f"{TABLE}\n{TABLE.replace('7,4', '1,6')}")
    assert reading.others[0].title == "Costs B7:D8, supply E7:E8, demand B9:D9"
    assert reading.others[0].read(unreported).problem.costs[0] == [1, 6, 9]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Dairy,Supply\nAlder,45\nBirch,55\n", "only supply"),
        ("Demand,30,25,45\n", "only demand"),
        ("Place,Supply,Demand\nAlder,45,0\nQuay,0,30\nMoor,0,15\n", "only supply and demand"),
        (LISTS, "no costs"),
        ("Mill,Lat,Lon,Supply\nAlder,51.2,4.5,45\nBirch,50.1,3.2,55\n", "coordinates"),
        ("Dairy,Crates\nAlder,45\nBirch,55\nCedar,20\n", "no costs"),
    ],
)
def test_amounts_alone_are_never_solved_as_costs(text, said):
    assert said in read_pasted(text).fault


def test_parts_in_several_files(tmp_path):
    supply, demand = LISTS.split("\n\n")
    texts = {"a.csv": demand, "b.csv": COSTS, "stock.txt": supply.split("\n", 1)[1]}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    problem = read_files([tmp_path / name for name in texts]).problem
    assert (problem.supply, problem.demand, problem.doubts) == ((45, 55), (30, 25, 45), ())
    assert "supply stock.txt!B1:B2" in problem.origin


def test_arcs_and_nodes_in_two_files_are_a_network(tmp_path):
    (tmp_path / "arcs.csv").write_text("from,to,cost\na,b,5\nb,c,1\na,c,9\n")
    (tmp_path / "nodes.csv").write_text("node,amount\na,7\nc,-7\n")
    assert solve(read_files([tmp_path / "arcs.csv", tmp_path / "nodes.csv"]).problem).value == 42


def test_only_hidden_lines_of_the_problem_are_doubted():
    assert "Row 3 is hidden" in read(sheet(TABLE, hidden_rows={2})).problem.doubts[0]
    assert "Column C is hidden" in read(sheet(TABLE, hidden_columns={2})).problem.doubts[0]
    assert not read(sheet(TABLE, hidden_rows={7}, hidden_columns={9})).problem.doubts


def test_a_sumproduct_tells_costs_from_a_dense_plan():
    text = "1,2,3\n4,5,6\n\n7,4,9\n5,8,3\n\nSupply,45,55\nDemand,30,25,45\n"
    plan, costs = Block.parse("A1:C2"), Block.parse("A4:C5")
    problem = read(sheet(text, products=((plan, costs),), inputs=(plan,))).problem
    assert (solve(problem).value, problem.doubts) == (425, ())


def test_chosen_ranges_on_other_sheets_are_matched_by_name():
    sheets = [sheet(COSTS), sheet(LISTS, "Lists")]
    ranges = Ranges(*map(Block.parse, ("B2:D3", "Lists!B2:B3", "Lists!B6:B8", "A2:A3", "B1:D1")))
    problem = read_ranges(sheets, sheets[0], ranges).problem
    assert (problem.supply, problem.demand) == ((45, 55), (30, 25, 45))
    elsewhere = replace(ranges, supply=Block.parse("Stock!B2:B3"))
    assert "no sheet “Stock”" in read_ranges(sheets, sheets[0], elsewhere).fault


def test_each_of_two_problems_has_its_own_title():
    reading = read_pasted(f"Summer\n{TABLE}\nWinter\n{TABLE.replace('7,4', '1,6')}")
    other = reading.others[0].read(unreported)
    assert (reading.problem.title, other.problem.title) == ("Summer", "Winter")


@pytest.mark.parametrize(("ending", "opening"), [("", ""), ("end;\n", "# Mills\ndata;\n")])
def test_an_ampl_model_and_its_data_in_two_files(tmp_path, ending, opening):
    model, data = tmp_path / "mills.mod", tmp_path / "mills.dat"
    model.write_text(
        "set I; set J; param a{I}; param b{J}; param c{I,J}; var x{I,J} >= 0;\n"
        "maximize gain: sum{i in I, j in J} c[i,j] * x[i,j];\n"
        "s.t. out{i in I}: sum{j in J} x[i,j] = a[i];\n"
        f"s.t. into{{j in J}}: sum{{i in I}} x[i,j] = b[j];\n{ending}"
    )
    text = (
        f"{opening}param: I: a := Alder 45 Birch 55;\nparam: J: b := Quay 30 Moor 25 Ford 45;\n"
        "param c: Quay Moor Ford := Alder 7 4 9 Birch 5 8 3;\n"
    )
    data.write_text(text)
    assert solve(read_files([data, model]).problem).value == 45 * 9 + 30 * 5 + 25 * 8
    data.write_text(text.replace("Birch 5 8 3", "Birch 5 8"))
    assert "Line 5 is the first of mills.dat" in read_files([model, data]).fault
