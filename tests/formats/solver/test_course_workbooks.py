"""Solver models laid out as courses teach them, with our own numbers."""

from itertools import permutations

import pytest

from henon_gui import InputError, load, solve
from tests.formats.solver.solver_books import solver_names, workbook

PLANTS, TOWNS = ["Alder", "Birch"], ["Quay", "Moor", "Ford"]
COSTS, SUPPLY, DEMAND = [[7, 4, 9], [5, 8, 3]], [45, 65], [30, 25, 45]
ARCS = [(1, 2, 4), (1, 3, 6), (2, 3, 1), (2, 4, 5), (2, 5, 7), (3, 4, 2), (3, 5, 3)]
NODES = ["Farm", "Hub", "Yard", "Ayr", "Bath"]


@pytest.fixture
def opened(tmp_path):
    def opened(cells, opt, adj, constraints, names=None, title="Model", **settings):
        """A $ that starts a range stands for the sheet."""
        sheet = "'" + title.replace("'", "''") + "'!"

        def full(text):
            return ",".join(sheet + x if x[0] == "$" else x for x in str(text).split(","))

        hidden = solver_names(opt, adj, constraints, **settings)
        every = {sheet + key: x for key, x in hidden.items()} | (names or {})
        path = tmp_path / "course.xlsx"
        path.write_bytes(workbook({title: cells}, {key: full(x) for key, x in every.items()}))
        problem = load(path)
        assert problem.origin.endswith("its Solver model")
        return problem

    return opened


def down(values):
    return [[x] for x in values]


def check_mills(problem, rows=PLANTS, columns=TOWNS):
    assert (problem.costs, problem.supply, problem.demand) == (COSTS, (*SUPPLY,), (*DEMAND,))
    assert (problem.rows, problem.columns) == ((*rows,), (*columns,))
    assert (problem.notes, problem.doubts, solve(problem).value) == ((), (), 405)


@pytest.mark.parametrize("title", ["Model", "Plan d'envoi (2)", "Лист1", "运输 问题", "A1", "x!y"])
def test_from_and_to_captions_with_range_names(opened, title):
    cells = {
        "A1": [["Shipping model"], [], ["Unit shipping costs"], ["", "", "To"], ["", "", *TOWNS]],
        "A6": [["From", "Alder", *COSTS[0]], ["", "Birch", *COSTS[1]]],
        "I1": [["Range names used"], ["Capacity", "'=Model!$H$12:$H$13"]],
        "A9": [
            ["Shipping plan"],
            ["", "", "To"],
            ["", "", *TOWNS, "Total shipped", "", "Capacity"],
        ],
        "A12": [
            ["From", ("=B6", "Alder"), 10, 25, 0, ("=SUM(C12:E12)", 35), "<=", 45],
            ["", ("=B7", "Birch"), 20, 0, 45, ("=SUM(C13:E13)", 65), "<=", 65],
            ["", "Total received", *(f"=SUM({x}12:{x}13)" for x in "CDE")],
            ["", "", ">=", ">=", ">="],
            ["", "Demand", *DEMAND],
        ],
        "A19": [["Total cost", "=SUMPRODUCT(C6:E7,Shipping_plan)"]],
    }
    names = {"Shipping_plan": "$C$12:$E$13", "Capacity": "$H$12:$H$13", "Total_cost": "$B$19"}
    limits = [("$C$14:$E$14", ">=", "$C$16:$E$16"), ("$F$12:$F$13", "<=", "Capacity")]
    check_mills(opened(cells, "Total_cost", "Shipping_plan", limits, names, title))


def test_totals_on_the_left_and_costs_below(opened):
    cells = {
        "A6": [
            ["", "", "Number to ship from plant x to warehouse y"],
            ["Plants:", "Total", *TOWNS],
        ],
        "A8": [[x, f"=SUM(C{k}:E{k})", 1, 1, 1] for k, x in enumerate(PLANTS, 8)],
        "C10": [["---"] * 3, [f"=SUM({x}8:{x}10)" for x in "CDE"]],
        "A13": [["", "Demands by Whse -->", *DEMAND], ["Plants:", "Supply", "Shipping costs"]],
        "A15": [[x, s, *row] for x, s, row in zip(PLANTS, SUPPLY, COSTS, strict=True)],
        "A18": [["Shipping:", "=SUM(C18:E18)", *(f"={x}8*{x}15+{x}9*{x}16" for x in "CDE")]],
    }
    limits = [
        ("$B$8:$B$9", "<=", "$B$15:$B$16"),
        ("$C$11:$E$11", ">=", "$C$13:$E$13"),
        ("$C$8:$E$9", ">=", 0),
    ]
    check_mills(opened(cells, "$B$18", "$C$8:$E$9", limits, neg=2))


def test_origins_and_destinations_numbered_alike(opened):
    routes = [(i + 1, j + 1) for i in range(2) for j in range(3)]
    cells = {
        "L4": COSTS,
        "A4": [["Origin", "Destination", "Unit cost", "Flow"]],
        "A5": [[*x, f"=INDEX($L$4:$N$5,A{k},B{k})", 0] for k, x in enumerate(routes, 5)],
        "F5": [["Plant", "Outflow", "", "Capacity"]],
        "F6": [[k + 1, f"=SUMIF(Origin,F{k + 6},Flow)", "<=", SUPPLY[k]] for k in range(2)],
        "F10": [["Region", "Inflow", "", "Demand"]],
        "F11": [[k + 1, f"=SUMIF(Destination,F{k + 11},Flow)", ">=", DEMAND[k]] for k in range(3)],
        "B13": "=SUMPRODUCT(C5:C10,Flow)",
    }
    names = {"Origin": "$A$5:$A$10", "Destination": "$B$5:$B$10", "Flow": "$D$5:$D$10"}
    limits = [("$G$11:$G$13", ">=", "$I$11:$I$13"), ("$G$6:$G$7", "<=", "$I$6:$I$7")]
    check_mills(opened(cells, "$B$13", "Flow", limits, names), "12", "123")


def numbered_network(amounts):
    """Nodes have numbers and names, and a supply is negative."""

    def name(cell, node):
        return f"=VLOOKUP({cell},$I$6:$J$10,2)", NODES[node - 1]

    net = "=SUMIF($E$6:$E$12,I{0},$B$6:$B$12)-SUMIF($C$6:$C$12,I{0},$B$6:$B$12)"
    return {
        "B5": [["Ship", "From", "", "To", "", "Unit Cost", "", "Nodes", "", "Net Flow", "Supply"]],
        "B6": [
            [0, a, name(f"C{k}", a), b, name(f"E{k}", b), c] for k, (a, b, c) in enumerate(ARCS, 6)
        ],
        "I6": [[k + 1, NODES[k], net.format(k + 6), amounts[k]] for k in range(5)],
        "G14": "=SUMPRODUCT(B6:B12,G6:G12)",
    }


@pytest.mark.parametrize(("relation", "supply"), [("=", 70), (">=", 70), (">=", 95)])
def test_inflow_less_outflow(opened, relation, supply):
    cells = numbered_network([-supply, 0, 0, 30, 40])
    network = opened(cells, "$G$14", "$B$6:$B$12", [("$K$6:$K$10", relation, "$L$6:$L$10")])
    assert (network.nodes, network.amounts) == ((*NODES,), (supply, 0, 0, -30, -40))
    assert (solve(network).value, network.doubts) == (530, ())


def test_a_shortest_path_with_binary_arcs(opened):
    limits = [("$K$6:$K$10", "=", "$L$6:$L$10"), ("$B$6:$B$12", "bin", "binary")]
    network = opened(numbered_network([-1, 0, 0, 0, 1]), "$G$14", "$B$6:$B$12", limits)
    assert solve(network).value == 8


def test_one_capacity_for_all_arcs(opened):
    def capped(capacity):
        cells = numbered_network([-70, 0, 0, 30, 40]) | {"B2": capacity}
        limits = [("$K$6:$K$10", "=", "$L$6:$L$10"), ("$B$6:$B$12", "<=", "$B$2")]
        return opened(cells, "$G$14", "$B$6:$B$12", limits)

    assert solve(capped(200)).value == 530
    with pytest.raises(InputError, match=r"“Farm to Hub” \(cell B6\) a capacity of 50"):
        capped(50)


@pytest.mark.parametrize("word", ["binary", "binär", '"binaire"', "二进制"])
def test_assignment_with_wages_and_a_dash(opened, word):
    people, wages = ["Ann", "Bo", "Cy", "Di"], [14, 12, 13, 15]
    hours = [[35, 41, 27], [47, 45, 32], [39, "-", 36], [32, 51, 25]]
    cells = {
        "B2": [["Hours", "", *TOWNS, "Wage"]],
        "C3": [[x, *row, w] for x, row, w in zip(people, hours, wages, strict=True)],
        "D9": [
            [(f"={x}{k}*$G{k}", h * w) if h != "-" else h for x, h in zip("DEF", row, strict=True)]
            for k, row, w in zip(range(3, 7), hours, wages, strict=True)
        ],
        "B15": [["Assignment", "", *TOWNS]],
        "B17": "Assignee",
        "C16": [[x, 0, 0, 0, f"=SUM(D{k}:F{k})"] for k, x in enumerate(people, 16)],
        "D20": [[f"=SUM({x}16:{x}19)" for x in "DEF"]],
        "I22": "=SUMPRODUCT(D9:F12,D16:F19)",
    }
    limits = [
        ("$D$16:$F$19", "bin", word),
        ("$D$20:$F$20", "=", 1),
        ("$E$18", "=", 0),
        ("$G$16:$G$19", "<=", 1),
    ]
    problem = opened(cells, "$I$22", "$D$16:$F$19", limits)
    best = min(
        sum(hours[i][j] * wages[i] for j, i in enumerate(chosen))
        for chosen in permutations(range(4), 3)
        if chosen[1] != 2
    )
    assert (solve(problem).value, problem.rows, problem.doubts) == (best, (*people,), ())


def test_one_row_of_variables_over_a_matrix_of_coefficients(opened):
    names = [f"x{i}{j}" for i in "12" for j in "123"]
    rows = [[int(k // 3 == i) or "" for k in range(6)] for i in range(2)]
    rows += [[int(k % 3 == j) or "" for k in range(6)] for j in range(3)]
    lines = zip(["Cost", *PLANTS, *TOWNS], [COSTS[0] + COSTS[1], *rows], strict=True)
    cells = {
        "A1": [["", *names], ["Value", *[0] * 6]],
        "A3": [
            [x, *row, f"=SUMPRODUCT($B$2:$G$2,B{k}:G{k})"] for k, (x, row) in enumerate(lines, 3)
        ],
        "J4": down(SUPPLY + DEMAND),
    }
    limits = [("$H$4:$H$5", "<=", "$J$4:$J$5"), ("$H$6:$H$8", "=", "$J$6:$J$8")]
    check_mills(opened(cells, "$H$3", "$B$2:$G$2", limits))


def test_one_column_of_variables_and_a_constraint_for_each_cell(opened):
    cells = {
        "A1": [["Route", "Cost", "Units"]],
        "A2": [
            [f"{a} to {b}", COSTS[i][j], 0]
            for i, a in enumerate(PLANTS)
            for j, b in enumerate(TOWNS)
        ],
        "A10": [["Alder", "=SUM(C2:C4)"], ["Birch", "=SUM(C5:C7)"]],
        "A12": [[x, f"=C{k}+C{k + 3}"] for k, x in enumerate(TOWNS, 2)],
        "B9": "=SUMPRODUCT(B2:B7,C2:C7)",
    }
    limits = [(f"$B${k}", "<=" if k < 12 else "=", x) for k, x in enumerate(SUPPLY + DEMAND, 10)]
    check_mills(opened(cells, "$B$9", "$C$2:$C$7", limits))


def test_costs_and_shipments_in_alternate_rows(opened):
    cells = {
        "A1": [["", *TOWNS, "Sent", "Supply"], ["Alder", *COSTS[0]]],
        "A3": [["", 0, 0, 0, "=SUM(B3:D3)", 45], ["Birch", *COSTS[1]]],
        "A5": [["", 0, 0, 0, "=SUM(B5:D5)", 65], ["Got", *(f"={x}3+{x}5" for x in "BCD")]],
        "A7": [["Demand", *DEMAND], ["Cost", "=SUMPRODUCT(B2:D2,B3:D3)+SUMPRODUCT(B4:D4,B5:D5)"]],
    }
    limits = [("$E$2:$E$5", "<=", "$F$2:$F$5"), ("$B$6:$D$6", "=", "$B$7:$D$7")]
    check_mills(opened(cells, "$B$8", "$B$3:$D$3,$B$5:$D$5", limits))


def two_stages():
    return {
        "A1": [["", "Hub", "Yard"], ["Alder", 4, 6], ["Birch", 3, 1]],
        "F1": [["", *TOWNS], ["Hub", 5, 7, 1], ["Yard", 2, 3, 9]],
        "A6": [["", "Hub", "Yard"], ["Alder", 0, 0, "=B7+C7", 45], ["Birch", 0, 0, "=B8+C8", 65]],
        "B9": [["=B7+B8", "=C7+C8"]],
        "F6": [["", *TOWNS], ["Hub", 0, 0, 0, "=SUM(G7:I7)"], ["Yard", 0, 0, 0, "=SUM(G8:I8)"]],
        "G9": [["=G7+G8", "=H7+H8", "=I7+I8"], DEMAND],
        "B12": "=SUMPRODUCT(B2:C3,B7:C8)+SUMPRODUCT(G2:I3,G7:I8)",
    }


STAGES = [
    ("$D$7:$D$8", "<=", "$E$7:$E$8"),
    ("$B$9:$C$9", "=", "$J$7:$J$8"),
    ("$G$9:$I$9", ">=", "$G$10:$I$10"),
]


@pytest.mark.parametrize(
    ("variables", "doubts"),
    [
        ({"adj": "$B$7:$C$8,$G$7:$I$8"}, 0),
        ({"adj": "$B$7:$C$8,$G$7:$I$8", "adj1": "$G$7:$I$8", "adj2": "#REF!"}, 0),
        ({"adj": "$B$7:$C$8", "adj1": "$G$7:$I$8"}, 1),
    ],
)
def test_two_stages(opened, variables, doubts):
    network = opened(two_stages(), "$B$12", constraints=STAGES, **variables)
    assert set(network.nodes) == {*PLANTS, "Hub", "Yard", *TOWNS}
    assert solve(network).value == 30 * 3 + 25 * 4 + 10 * 4 + 35 * 5
    assert len(network.doubts) == doubts


def plan(**more):
    return {
        "A1": [["", *TOWNS], ["Alder", *COSTS[0]], ["Birch", *COSTS[1]]],
        "A5": [["", *TOWNS], *([x, 0, 0, 0, f"=SUM(B{k}:D{k})"] for k, x in enumerate(PLANTS, 6))],
        "F6": down(SUPPLY),
        "B8": [[f"=SUM({x}6:{x}7)" for x in "BCD"], DEMAND],
        "B11": "=SUMPRODUCT(B2:D3,B6:D7)",
    } | more


PLAN = [("$E$6:$E$7", "<=", "$F$6:$F$7"), ("$B$8:$D$8", "=", "$B$9:$D$9")]


def test_profit_after_production_costs_and_tax(opened):
    profit = "=(1-30%)*(SUMPRODUCT(B12:D12,B8:D8)-SUMPRODUCT(G6:G7,E6:E7)-B11)"
    cells = plan(G6=[[2], [2]], B12=[[20, 20, 20]], B13=profit)
    limits = [PLAN[0], ("$B$8:$D$8", "<=", "$B$9:$D$9")]
    problem = opened(cells, "$B$13", "$B$6:$D$7", limits, typ=1)
    assert solve(problem).value * 10 == 7 * (1800 - 405)


def test_plants_that_cost_to_open_are_refused(opened):
    cells = plan(G6=[[1, 100, "=F6*G6"], [1, 80, "=F7*G7"]], B12="=B11+SUMPRODUCT(G6:G7,H6:H7)")
    limits = [("$E$6:$E$7", "<=", "$I$6:$I$7"), PLAN[1], ("$G$6:$G$7", "bin", "binary")]
    with pytest.raises(InputError, match=r"cell G6.* is a fixed charge"):
        opened(cells, "$B$12", "$B$6:$D$7,$G$6:$G$7", limits)


@pytest.mark.parametrize(
    "objective",
    [
        "=IFERROR(SUMPRODUCT(B2:D3,B6:D7),0)",
        "=SUMPRODUCT(B2:D2:D3,B6:D7)",
        "=SUMPRODUCT(Model!B2:Model!D3,B6:D7)",
        "=SUMPRODUCT((B2:D3),(B6:D7))",
        "=_xlfn.SINGLE(B11)",
    ],
)
def test_habits_in_formulas(opened, objective):
    check_mills(opened(plan(B12=objective), "$B$12", "$B$6:$D$7", PLAN))


def test_a_rounded_total_is_refused_at_its_cell(opened):
    with pytest.raises(InputError, match="B12 uses ROUND"):
        opened(plan(B12="=ROUND(B11,2)"), "$B$12", "$B$6:$D$7", PLAN)


def test_ranges_that_take_in_the_headings(opened):
    cells = plan(E6=[["=SUM(A6:D6)"], ["=SUM(A7:D7)"]], B11="=SUMPRODUCT(A1:D3,A5:D7)")
    limits = [("$E$5:$E$7", "<=", "$F$5:$F$7"), PLAN[1]]
    check_mills(opened(cells | {"E5": [["Sent", "Supply"]]}, "$B$11", "$B$6:$D$7", limits))


def test_a_square_of_nodes_with_a_net_flow_for_each(opened):
    costs = {(a, b): c for a, b, c in ARCS}
    cells = {
        "B1": [NODES],
        "A2": [
            [x, *(costs.get((i, j), "" if i == j else 999) for j in range(1, 6))]
            for i, x in enumerate(NODES, 1)
        ],
        "B8": [NODES],
        "A9": [
            [x, *[0] * 5, f"=SUM(B{k}:F{k})-SUM({y}9:{y}13)", amount]
            for k, x, y, amount in zip(
                range(9, 14), NODES, "BCDEF", [70, 0, 0, -30, -40], strict=True
            )
        ],
        "B15": "=SUMPRODUCT(B2:F6,B9:F13)",
    }
    network = opened(cells, "$B$15", "$B$9:$F$13", [("$G$9:$G$13", "=", "$H$9:$H$13")])
    assert (network.nodes, solve(network).value, network.doubts) == ((*NODES,), 530, ())
