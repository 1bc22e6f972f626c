"""Matrices and lists in code become captioned blocks."""

import random

import pytest

from henon_gui.formats.reading import read_file, read_pasted
from henon_gui.formats.text.splitting import sheet_of
from henon_gui.model.errors import Doubt, InputError

ROWS = "7,4,9 / 5,8,3"
PLAIN = f"cost / {ROWS} /  / supply / 45 / 55 /  / demand / 30 / 25 / 45"
TABLE = ",Quay,Moor,Ford / Alder,7,4,9 / Birch,5,8,3"
NAMED = (
    f"cost / {TABLE} /  / supply / Alder,45 / Birch,55 /  / demand / Quay,30 / Moor,25 / Ford,45"
)
AMOUNTS = "\nsupply = [45, 55]\ndemand = [30, 25, 45]\n"
IN_R = "\nsupply <- c(45, 55)\ndemand <- c(30L, 25L, 45L)\n"
DICTS = "\nsupply = {'Alder': 45, 'Birch': 55}\ndemand = dict(Quay=30, Moor=25, Ford=45)\n"
NAMES = "plants = ['Alder', 'Birch']\nshops = ['Quay', 'Moor', 'Ford']\n"
PLAIN_CODE = [
    "n = 3  # it's [1, 2]\ncost = [\n  [7, 4, 9],  # Alder\n  [5, 8, 3],\n]" + AMOUNTS,
    "import numpy as np\ncost = np.array([[7., 4, 9], [5, 8, 3]], dtype=float)" + AMOUNTS,
    "cost = [7 4 9; 5 8 3];\ns = [45 55];\nd = [30 25 45];",
    "cost = [|7,4,9|5,8,3|];\narray[P,Q] of var 0..99: x;" + AMOUNTS,
    "cost = ((7, 4, 9), (5, 8, 3))\nsupply, demand = (45, 55), (30, 25, 45)",
    "cost: list[list[int]] = [[7,4,9],[5,8,3]]\nsupply = 45, 55\ndemand = [30,\n25, 45]",
    "cost = np.array([7, 4, 9, 5, 8, 3]).reshape(2, -1)" + AMOUNTS,
    "cost = np.array([[7, 5], [4, 8], [9, 3]]).T" + AMOUNTS,
    "cost = [[7,4,9],[5,8,3]]\ncost = np.array(cost)\nC = cost\nD = cost.T" + AMOUNTS,
    "a = [7, 4, 9]\nb = [5, 8, 3]\ncost = [a, b]" + AMOUNTS,
    'def main():\n    """Costs: [1, 2]."""\n    data = {}\n    data["cost"] = [[7,4,9],[5,8,3]]\n'
    '    data["supply"] = [45, 55]\n    data["demand"] = [30, 25, 45]\n    return data',
    "solve(cost=[[7,4,9],[5,8,3]], supply=[45,55], demand=[30,25,45], maximize=False)",
    "cost <- matrix(c(7, 4, 9,\n 5, 8, 3), nrow = 2, byrow = TRUE)" + IN_R,
    "cost <- matrix(c(7, 5, 4, 8, 9, 3), 2, 3)" + IN_R,
    "v <- c(7, 5, 4, 8, 9, 3)\nn <- 3\ncost <- matrix(v, ncol = n)" + IN_R,
    "cost <- rbind(c(7, 4, 9), c(5, 8, 3))" + IN_R,
    "cost <- cbind(c(7, 5), c(4, 8), c(9, 3))\nrow.signs <- rep('<=', 2)\n"
    "row.rhs <- c(45, 55)\ncol.rhs <- c(30, 25, 45)\nlp.transport(cost, 'min', row.signs)",
    "% it's MATLAB\ncost = [7 4 9; 5 8 3]; supply = [45; 55]; demand = [30 25 45]';",
    "cost = [7 4 ...\n 9 % 1st\n 5 8 3];\nsupply = [45\n55];\ndemand = [30, 25, 45];",
    "cost = [7 5; 4 8; 9 3]';" + AMOUNTS,
    "cost = reshape([7 5 4 8 9 3], 2, 3);" + AMOUNTS,
    "const cost = [[7,4,9], /* x */ [5,8,3]]; // km\nlet supply = [45,55], demand = [30,25,45];",
    "{cost: [[7,4,9],[5,8,3]], 'supply': [45,55], demand: [30,25,45], n: 3,}",
    "class A { void f() {\nint[][] cost = new int[][] {{7,4,9},{5,8,3}};\n"
    "int supply[2] = {45, 55};\ndouble[] demand = {30.0, 25.0, 45.0};\n} }",
    "m = 2;\ncost = [[7 4 9]\n[5 8 3]];\nsupply = [45 55];\ndemand = [30 25 45];",
    "array[1..2, 1..3] of int: cost = [| 7, 4, 9\n | 5, 8, 3 |];" + AMOUNTS,
    "n = 3;\ncost = array2d(1..2, 1..n, [7, 4, 9, 5, 8, 3]);" + AMOUNTS,
    "Try this:\n```python\ncost = [[7, 4, 9], [5, 8, 3]]" + AMOUNTS + "```\nThanks.",
    ">>> cost = [[7, 4, 9], [5, 8, 3]]\n>>> supply = [45, 55]\n>>> demand = [30, 25, 45]",
    "cost: [[7, 4, 9], [5, 8, 3]]\nsupply: [45, 55]\ndemand: [30, 25, 45]",
]
NAMED_CODE = [
    NAMES + "cost = [[7, 4, 9], [5, 8, 3]]" + AMOUNTS,
    "cost = {'Alder': {'Quay': 7, 'Moor': 4, 'Ford': 9},\n"
    " 'Birch': {'Ford': 3, 'Moor': 8, 'Quay': 5}}" + DICTS,
    "cost = {('Alder','Quay'): 7, ('Alder','Moor'): 4, ('Alder','Ford'): 9,\n"
    " ('Birch','Moor'): 8, ('Birch','Quay'): 5, ('Birch','Ford'): 3}" + DICTS,
    "from pulp import *\n" + NAMES + "cost = [[7, 4, 9], [5, 8, 3]]" + DICTS
    + "cost = makeDict([plants, shops], cost, 0)\nprob = LpProblem('Beer', LpMinimize)\n"
    "routes = [(w, b) for w in plants for b in shops]\n"
    "x = LpVariable.dicts('Route', (plants, shops), 0, None, LpInteger)\n"
    "prob += (lpSum([x[w][b] * cost[w][b] for (w, b) in routes]), 'Sum')\nfor w in plants:\n"
    "    prob += (lpSum([x[w][b] for b in shops]) <= supply[w], 'Out_%s' % w)\n"
    "total_cost = value(prob.objective)\n",
    "cost = pd.DataFrame({'Quay': [7, 5], 'Moor': [4, 8], 'Ford': [9, 3]},"
    " index=['Alder', 'Birch'])" + DICTS,
    "cost <- matrix(c(7, 5, 4, 8, 9, 3), nrow = 2)\nrownames(cost) <- c('Alder', 'Birch')\n"
    "colnames(cost) <- c('Quay', 'Moor', 'Ford')\nsupply <- c(Alder = 45, Birch = 55)\n"
    "demand <- c(30, 25, 45)\nnames(demand) <- c('Quay', 'Moor', 'Ford')",
    "Plants = {Alder Birch};\nShops = {Quay, Moor, Ford};\ncost = [[7 4 9] [5 8 3]];\n"
    "supply = #[Alder: 45 Birch: 55]#;\ndemand = [30 25 45];",
]  # fmt: skip


def shown(text):
    notes = []
    lines = sheet_of(text, "", notes).lines
    return " / ".join(map(",".join, lines)), [x for x in notes if isinstance(x, Doubt)]


@pytest.mark.parametrize("text", PLAIN_CODE)
def test_each_literal_is_a_block(text):
    assert shown(text) == (PLAIN, [])


@pytest.mark.parametrize("text", NAMED_CODE)
def test_names_are_kept(text):
    assert shown(text) == (NAMED, [])


@pytest.mark.parametrize(
    "text",
    [
        "[[7, 4, 9],\n [5, 8, 3]]",
        "[[7 4\n  9]\n [5 8\n  3]]",
        "array([[7., 4., 9.],\n       [5., 8., 3.]])",
        "[7, 4, 9]\n[5, 8, 3]",
        "[7, 4, 9],\n[5, 8, 3],",
        "[7 4 9; 5 8 3]",
        "{{7, 4, 9}, {5, 8, 3}}",
        "rows, cols = linear_sum_assignment([[7, 4, 9], [5, 8, 3]])",
    ],
)
def test_a_bare_matrix(text, tmp_path):
    assert shown(text) == (ROWS, [])
    (path := tmp_path / "costs.json").write_text(text)
    assert (
        read_file(path).problem.costs == read_pasted(text).problem.costs == [[7, 4, 9], [5, 8, 3]]
    )


@pytest.mark.parametrize(
    ("text", "sheet"),
    [
        ("unitCost_km = [[None, np.inf], [float('inf'), 1/3]]", "unit Cost km / M,M / M,1/3"),
        ("c = [Inf -2; NaN 2.500]", "c / M,-2 / M,2.5"),
        ("BIG = 10**6\nc = [[BIG, M], [1_000, 1e3]]", "c / 1e6,M / 1000,1e3"),
        ("c = {1: {1: 5, 2: 6}, 2: {2: 7}}", "c / ,No. 1,No. 2 / No. 1,5,6 / No. 2,M,7"),
        ("arcs = [('a', 'x', 3), ('a', 'y', 4)]", "arcs / a,x,3 / a,y,4"),
        ("Arcs = {<a x 3>, <a y 4>};", "Arcs / a,x,3 / a,y,4"),
        ("c = [[1, 2], [3, 4]]\nsupply = [5] * 2", "c / 1,2 / 3,4 /  / supply / 5 / 5"),
        ("p = ['a', 'b']\nq = ['x', 'y']\nc = [[1, 2], [3, 4]]", "c / 1,2 / 3,4"),
        (
            "jobs = ['x', 'y']\nworkers = ['a', 'b']\nc = [[1, 2], [3, 4]]",
            "c / ,x,y / a,1,2 / b,3,4",
        ),
        (
            "{string} P = {a, b};\n{string} Q = {x, y};\nint c[Q][P] = [[1, 2], [3, 4]];",
            "c / ,a,b / x,1,2 / y,3,4",
        ),
    ],
)
def test_values_and_names(text, sheet):
    assert shown(text) == (sheet, [])


@pytest.mark.parametrize(
    ("more", "doubt"),
    [
        ("prob = LpProblem('p', LpMaximize)", "Line 2 suggests maximising"),
        ("lp.transport(cost, 'max')", "Line 2 suggests maximising"),
        ("linear_sum_assignment(cost, maximize=True)", "Line 2 suggests maximising"),
        ("linear_sum_assignment(-cost)", "Line 2 suggests maximising"),
        ("solve maximize total;", "Line 2 suggests maximising"),
        ("cost[0][1] = 99", "Line 2 sets or changes “cost”"),
        ("cost(1, 2) = Inf;", "Line 2 sets or changes “cost”"),
        ("cost *= 2", "Line 2 sets or changes “cost”"),
        ("cost = cost * 90 / 1000", "Line 2 sets or changes “cost”"),
        ("cost.append([1, 2, 3])", "Line 2 sets or changes “cost”"),
        ("for (i = 0; i < 2; i++) { cost[i][0] += 1; }", "Line 2 sets or changes “cost”"),
        ("supply = [f(i) for i in range(2)]", "Line 2 sets or changes “supply”"),
        ("d = np.log([[1, 2], [3, 4]])", "Line 2 sets or changes “d”"),
        ("d = 2 * [[1, 2], [3, 4]]", "Line 2 sets or changes “d”"),
        ("cost = [[1, 2], [3, 4]]", "Line 2 sets “cost” a second time"),
        ("Supply: 45 55", "Line 2 has numbers outside brackets"),
        ("b = [30, 25, x + 1]", "Line 2: “b” is not a plain list"),
    ],
)
def test_what_is_not_followed_is_doubted(more, doubt):
    (found,) = shown(f"cost = [[7, 4, 9], [5, 8, 3]]\n{more}")[1]
    assert found.startswith(doubt)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("c = [[7, 4],\n [5, 2*k]]", r"Line 2: “2 \* k” in “c” is not a number"),
        ("c = [[7, 4],\n [5 8, 3]]", "Line 2: “5 8”"),
        ("c = [[7, 4],\n [5, 7//2]]", "Line 2: “7 / / 2”"),
        ("c = [[7, 4],\n [5, 1O]]", "Line 2: “1O”"),
        ("c = [[7, 4],\n [5]]", "Line 2: this row has length 1"),
        ("c = [7 4 9\n 5 8\n 1 2 3]", "Line 2: this row has length 2"),
        ("c = [[7, 4],\n [5, 8]", r"Line 1: the bracket “\[” is not closed"),
        ("[[7 4 ... 9]\n [5 8 ... 3]]", "Line 1"),
        ("c <- matrix(c(1, 2, 3), nrow = 999999999)", "3 values do not make"),
        ("supply = {'a': 1,\n 'a': 2}", "Line 2: the key “a” appears twice"),
        ("c = {('a', i + 1): 1, ('b', i + 1): 2}", "Line 1: a key is computed"),
        ("c = [1, 2]\nA_eq = [[1, 0], [0, 1]]\nb_eq = [3, 4]", "constraints of a linear program"),
        ("c = " + "[" * 5000 + "1", "over the limit"),
    ],
)
def test_refusals_name_the_line(text, cause):
    with pytest.raises(InputError, match=cause):
        sheet_of(text, "", [])


@pytest.mark.parametrize(
    "text",
    [
        "Cost: [€/t],Quay [1],Moor (2)\nAlder,7,4\nBirch,5,8",
        "(costs),Quay,Moor\n(1),7,4\n(2),5,8",
        "[from],[1],[2]\n[1],7,4\n[2],5,8",
        "Sizes = (2, 2)\n,Quay,Moor\nAlder (north,7,4\nBirch,5,8",
        "Let a = (45, 55).\n\n| c(i,j) | Quay | Moor |\n|-|-|-|\n| [A](a) | 7 | 4 |\n| B | 5 | 8 |",
        "$a = (45, 55)$ \\begin{tabular}{lrr} & Q & R \\\\ A & 7 & 4 \\\\ B & 5 & 8 \\end{tabular}",
        "     [,1] [,2]\n[1,]    7    4\n[2,]    5    8",
    ],
)
def test_tables_with_brackets_are_not_code(text):
    assert [line[-2:] for line in sheet_of(text, "", []).lines if line][-2:] == [
        ["7", "4"],
        ["5", "8"],
    ]


def test_random_matrices_in_every_dialect():
    rng = random.Random(1)
    for _ in range(40):
        m, n = rng.randint(2, 6), rng.randint(2, 6)
        rows = [[str(rng.randint(-99, 99)) for _ in range(n)] for _ in range(m)]
        by_column = ", ".join(x for column in zip(*rows, strict=True) for x in column)
        for text in (
            "[" + ",\n".join(f"[{', '.join(row)}]" for row in rows) + "]",
            "[" + rng.choice([";", "\n", ";\r\n"]).join(map(" ".join, rows)) + "]",
            "[|" + "|".join(map(",".join, rows)) + "|]",
            f"matrix(c({by_column}), {rng.choice([f'nrow={m}', f'ncol={n}', m])})",
        ):
            assert sheet_of(f"c = {text}", "", []).lines == [["c"], *rows]
