"""Random problems in random Solver layouts, and damaged ones."""

import random

import numpy as np
import pytest
from scipy.optimize import linprog
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from henon_gui import InputError, solve
from henon_gui.formats.workbook.solver.formulas import FormulaError, parse_formula
from henon_gui.model.network import Network
from tests.formats.solver.solver_books import LIMITS, MILLS, mills, modelled, solver_names, workbook

TOWNS = ["Ayr", "Bath", "Köln", "Deal 2", "Ely", "Fès", "St. Ives", "Hull", "京都", "Looe", "X"]


class Layout:
    """Puts things on sheets at an offset, perhaps transposed, and refers to them."""

    def __init__(self, rng):
        self.rng, self.sheets, self.names = rng, {"My model": {}, "Data": {}}, {}
        self.top, self.left = rng.randrange(4), rng.randrange(4)
        self.is_turned, self.has_names = rng.random() < 0.4, rng.random() < 0.4

    def at(self, i, j):
        return (self.top + j, self.left + i) if self.is_turned else (self.top + i, self.left + j)

    def put(self, i, j, rows, sheet="My model"):
        for a, row in enumerate(rows):
            for b, cell in enumerate(row):
                self.sheets[sheet][xl_rowcol_to_cell(*self.at(i + a, j + b))] = cell
        return self.ref(i, j, len(rows), len(rows[0]), sheet)

    def ref(self, i, j, height=1, width=1, sheet="My model"):
        cells = xl_range_abs(*self.at(i, j), *self.at(i + height - 1, j + width - 1))
        if not self.has_names:
            return f"'{sheet}'!{cells}"
        name = f"Part_{len(self.names)}"
        self.names[name] = f"'{sheet}'!{cells}"
        return name

    def problem(self, objective, variables, constraints, maximize):
        self.rng.shuffle(constraints)
        cell = self.put(70, 1, [[objective]])
        hidden = solver_names(cell, variables, constraints, typ=1 if maximize else 2)
        local = {f"'My model'!{name}": text for name, text in hidden.items()}
        return modelled(workbook(self.sheets, self.names | local))


def column(values):
    return [[x] for x in values]


def as_tableau(page, rows, columns, costs, supply, demand, relation, maximize):
    m, n, data = len(rows), len(columns), page.rng.choice(["My model", "Data"])
    for top, sheet in (0, data), (m + 3, "My model"):
        page.put(top, 1, [columns], sheet)
        page.put(top + 1, 0, column(rows), sheet)
    each, plan = (
        page.put(1, 1, costs, data),
        page.put(m + 4, 1, [[page.rng.choice([0, ""])] * n] * m),
    )
    lines = [page.ref(m + 4 + i, 1, 1, n) for i in range(m)]
    sent = page.put(m + 4, n + 1, column(f"=SUM({x})" for x in lines))
    taken = page.put(2 * m + 4, 1, [[f"=SUM({page.ref(m + 4, 1 + j, m)})" for j in range(n)]])
    page.put(0, n + 2, [["Capacity"]], data)
    constraints = [
        (sent, "<=", page.put(1, n + 2, column(supply), data)),
        (taken, relation, page.put(m + 1, 1, [demand], data)),
    ]
    objective = f"=SUMPRODUCT({each}{page.rng.choice(',*')}{plan})"
    return page.problem(objective, page.rng.choice([plan, ",".join(lines)]), constraints, maximize)


def route_list(page, routes):
    """Return the objective, the variables, and what writes the sum at one end of the routes."""
    page.rng.shuffle(routes)
    order = page.rng.sample(range(4), 4)
    headings, parts = ["From", "To", "Each", "Ship"], []
    for k, j in enumerate(order):
        page.put(0, j, [[headings[k]]])
        parts.append(page.put(1, j, column((*x, 0)[k] for x in routes)))
    forms = ["SUMIF({0},{1},{2})", "SUMIFS({2},{0},{1})", "SUMPRODUCT(({0}={1})*{2})"]
    form = page.rng.choice(forms)
    return (
        f"=SUMPRODUCT({parts[2]},{parts[3]})",
        parts[3],
        lambda end, i: form.format(parts[end], page.ref(i, 6), parts[3]),
    )


def as_routes(page, rows, columns, costs, supply, demand, relation, maximize):
    routes = [(a, b, costs[i][j]) for i, a in enumerate(rows) for j, b in enumerate(columns)]
    objective, plan, total = route_list(page, routes)
    constraints = []
    for end, top, names, amounts, sign in (
        (0, 1, rows, supply, "<="),
        (1, 9, columns, demand, relation),
    ):
        page.put(top, 6, column(names))
        sums = page.put(top, 7, column(f"={total(end, top + k)}" for k in range(len(names))))
        constraints.append((sums, sign, page.put(top, 9, column(amounts))))
    return page.problem(objective, plan, constraints, maximize)


def check_table(seed):
    rng = random.Random(seed)
    m, n, maximize = rng.randint(2, 5), rng.randint(2, 5), rng.random() < 0.3
    towns = rng.sample(TOWNS, m + n)
    costs = [[rng.randint(1, 400) / rng.choice([1, 10]) for _ in range(n)] for _ in range(m)]
    demand = [rng.randint(1, 30) for _ in range(n)]
    supply = [rng.randint(1, 30) for _ in range(m)]
    supply[0] += max(sum(demand) - sum(supply), 0)
    relation = "=" if maximize else rng.choice(["=", ">="])
    write = rng.choice([as_tableau, as_routes])
    problem = write(Layout(rng), towns[:m], towns[m:], costs, supply, demand, relation, maximize)
    sign = -1 if maximize else 1
    sent, taken = np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))
    best = linprog(sign * np.ravel(costs), sent, supply, taken, demand)
    assert float(solve(problem).value) == pytest.approx(sign * best.fun)
    places = dict(zip(problem.rows + problem.columns, problem.supply + problem.demand, strict=True))
    assert places == dict(zip(towns, supply + demand, strict=True))
    assert not problem.notes
    assert set(problem.rows) == set(towns[:m])


def check_network(seed):
    rng = random.Random(seed)
    count = rng.randint(4, 8)
    nodes = rng.choice([rng.sample(TOWNS, count), list(range(1, count + 1))])
    pairs = {(k, k + 1) for k in range(count - 1)}
    pairs |= {tuple(rng.sample(range(count), 2)) for _ in range(count)}
    arcs = [(a, b, rng.randint(1, 20)) for a, b in sorted(pairs)]
    amounts = [0, 0, *(-rng.randint(0, 9) for _ in range(count - 3)), -5]
    amounts[0] = -sum(amounts)
    page, sign = Layout(rng), rng.choice([1, -1])
    objective, plan, total = route_list(page, [(nodes[a], nodes[b], c) for a, b, c in arcs])
    page.put(1, 6, column(nodes))
    nets = (f"={sign}*({total(0, 1 + k)}-{total(1, 1 + k)})" for k in range(count))
    limit = page.put(1, 7, column(nets)), "=", page.put(1, 9, column(sign * x for x in amounts))
    network = page.problem(objective, plan, [limit], False)
    balance = [[(a == k) - (b == k) for a, b, _ in arcs] for k in range(count)]
    best = linprog([c for *_, c in arcs], A_eq=balance, b_eq=amounts)
    assert isinstance(network, Network)
    assert float(solve(network).value) == pytest.approx(best.fun)
    expected = dict(zip(map(str, nodes), amounts, strict=True))
    assert dict(zip(network.nodes, network.amounts, strict=True)) == expected


@pytest.mark.parametrize("seed", range(40))
def test_tables_read_back(seed):
    check_table(seed)


@pytest.mark.parametrize("seed", range(15))
def test_networks_read_back(seed):
    check_network(seed)


LEAVES = [
    "B7",
    "B7:D8",
    "B3:D4",
    "$C$8",
    "A3:A4",
    "B7:D7",
    "B:B",
    "7:7",
    "E8",
    "G7",
    "H1",
    "0",
    "1",
    "-2",
    ".5",
    "1e300",
    '""',
    '"M"',
    '">1"',
    '"*o?"',
    "TRUE",
    "#REF!",
    "#N/A",
    "Model!B9",
    "Gone!A1",
    "Plan",
    "{1,2;3,4}",
    "{1;2,3}",
    "T[x]",
    "[1]S!A1",
    "(B7,C8)",
    "A1:XFD1048576",
]
CALLS = [
    "SUM",
    "SUMPRODUCT",
    "SUMIF",
    "SUMIFS",
    "SUBTOTAL",
    "PRODUCT",
    "AVERAGE",
    "MMULT",
    "TRANSPOSE",
    "INDEX",
    "MATCH",
    "VLOOKUP",
    "HLOOKUP",
    "IF",
    "ROUND",
    "MIN",
    "ABS",
    "SQRT",
    "LN",
    "ROW",
]
SIGNS = ["+", "-", "*", "/", "^", "&", "=", "<", "%+", "*-"]


def formula(rng, depth=3):
    kind = rng.random() if depth else 0
    if kind < 0.35:
        return rng.choice(LEAVES)
    if kind < 0.6:
        return f"({formula(rng, depth - 1)}{rng.choice(SIGNS)}{formula(rng, depth - 1)})"
    arguments = (formula(rng, depth - 1) for _ in range(rng.randint(1, 4)))
    return f"{rng.choice(CALLS)}({','.join(arguments)})"


def garbled(rng, text):
    for _ in range(rng.randrange(3)):
        at = rng.randrange(len(text) + 1)
        text = (
            text[:at] + rng.choice(["", *"()[]{}'\"!:,;$#%.\\ é²9"]) + text[at + rng.randrange(3) :]
        )
    return text


def is_parsed(seed):
    rng = random.Random(seed)
    try:
        parse_formula(garbled(rng, formula(rng)))
    except FormulaError:
        return False
    return True


def is_read(seed):
    rng = random.Random(seed)
    text = garbled(rng, formula(rng)) if rng.random() < 0.3 else formula(rng, rng.randint(0, 3))
    cells, settings = {}, {}
    if rng.random() < 0.3:
        key = rng.choice(["adj", "opt", "num", "typ", "neg", "lhs1", "rel2", "rhs1", "rhs2"])
        settings[key] = rng.choice([text, garbled(rng, rng.choice(LIMITS)[0])])
    else:
        text = rng.choice([f"={text}", f"{{={text}}}", f"{MILLS['B13']}+{text}"])
        cells[rng.choice(["B13", "E7", "C9", "B3", "G8"])] = text
    try:
        modelled(mills(cells, names={"Plan": "Model!$B$7:$D$8"}, **settings))
    except InputError as error:
        assert str(error)[0].isupper() and str(error).endswith("."), error
        return False
    return True


def test_garbled_formulas_are_parsed_or_refused():
    assert {is_parsed(seed) for seed in range(2000)} == {True, False}


def test_damaged_models_are_read_or_refused():
    assert {is_read(seed) for seed in range(120)} == {True, False}
