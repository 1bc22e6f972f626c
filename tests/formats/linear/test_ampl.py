from fractions import Fraction

import pytest

from henon_gui import InputError
from henon_gui.formats.ampl.reading import is_ampl, read_ampl
from henon_gui.model.network import Network
from henon_gui.model.progress import unreported
from tests.formats.linear.random_models import optimum

AMOUNTS = "param: ORIG: supply := A 3 B 5;\nparam: DEST: demand := X 2 Y 2 Z 4;\n"
TABLE = "param cost: X Y Z :=\nA 1 . 3\nB 4 5 6.5;\n"
COSTS = [[1, None, 3], [4, 5, Fraction(13, 2)]]
MODEL = """/* Mills; and docks */
set I; set J;
param a{i in I} >= 0; param b{j in J}; param d{i in I, j in J}; param f;
param c{i in I, j in J} := f * d[i,j] / 1000;
var x{i in I, j in J} >= 0;
minimize total: sum{i in I, j in J} c[i,j] * x[i,j];
s.t. out{i in I}: sum{j in J} x[i,j] <= a[i];
subject to into{j in J}: sum{i in I} x[i,j] >= b[j];
solve;
for {i in I} { printf "%s;\\n", i; }
data;
set I := Port-Ann 'St Ives'; set J := X, Y;
param a := Port-Ann 3 "St Ives" 5; param b := X 4, Y 4;
param d: X Y := Port-Ann 2.5 1 'St Ives' 3 4;
param f := 20;
end;
"""


def ampl(text):
    assert is_ampl(text)
    return read_ampl(text, [], unreported)


@pytest.mark.parametrize(
    "costs",
    [
        TABLE,
        TABLE.replace("\n", "\r\n") + "end;",
        "param cost (tr): A B := X 1 4 Y . 5 Z 3 6.5;",
        "param cost: A B := X 1 4 Y . 5 Z 3 6.5;",
        "param cost: X Y := A 1 . B 4 5 : Z := A 3 B 6.5;",
        "param cost := A X 1 A Z 3 B X 4 B Y 5 B Z 6.5;",
        "param cost := [A,*] X 1, Z 3 [B,*] X 4, Y 5 [*,Z] B 6.5;",
        "param cost := [A,X] 1 [A,Z] 3 [B,X] 4 [B,Y] 5 [B,Z] 6.5;",
        "param cost default Infinity := [*,*]: X Y Z := A 1 . 3 B 4 5 6.5;",
        "param: LINKS: cost limit :=\nA X 1 2\nA Z 3 3\nB X 4 9\nB Y 5 .\nB Z 6.5 4;",
        "param d: 'X' \"Y\" Z := # it's; here\n A 1 . 3 /* ; */ B 4 5 6.5; param f := 90;",
    ],
)
def test_ampl_costs(costs):
    problem = ampl(AMOUNTS + costs)
    assert (problem.costs, problem.supply, problem.demand) == (COSTS, (3, 5), (2, 2, 4))
    assert (problem.rows, problem.columns) == (("A", "B"), ("X", "Y", "Z"))


def test_ampl_numbered_names():
    problem = ampl(
        "param m := 2;\nparam s := 1 3 2 5; param d := 1 4 2 4;\n"
        "param c := 1 1 7 1 2 8 2 1 9 2 2 6;"
    )
    assert (problem.costs, problem.supply, problem.demand) == ([[7, 8], [9, 6]], (3, 5), (4, 4))
    assert "ignored: “m”" in problem.notes[0]


def test_ampl_defaults():
    problem = ampl(
        "set O := A B; set D := X Y; param supply default 2; param demand default 1 := Y 3;"
        "param profit default 9 := A X 1 B X 2;"
    )
    assert (problem.costs, problem.demand, problem.maximize) == ([[1, 9], [2, 9]], (1, 3), True)


def test_a_model_gives_the_costs_and_sense():
    problem = ampl(MODEL)
    assert problem.costs[0] == [Fraction(1, 20), Fraction(1, 50)]
    assert (problem.rows, problem.supply) == (("Port-Ann", "St Ives"), (3, 5))
    assert problem.origin == "its AMPL model"
    assert ampl(MODEL.replace("minimize", "maximize")).maximize
    assert ampl(MODEL.replace("data;", "")) == problem


def test_an_assignment_model():
    problem = ampl(
        "param n; set I := 1..n; param c{I, I}; var x{I, I} binary;"
        "minimize z: sum{i in I, j in I} x[i,j] * c[i,j];"
        "one{i in I}: sum{j in I} x[i,j] = 1; two{j in I}: sum{i in I} x[i,j] = 1;"
        "data; param n := 2; param c: 1 2 := 1 5 6 2 7 8;"
    )
    assert (problem.costs, problem.supply) == ([[5, 6], [7, 8]], (1, 1))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (AMOUNTS + TABLE + "param limit := 2;", "A.*Z.*capacity of 2"),
        (AMOUNTS + TABLE + "param cap default 9 := B Y 1;", "capacity of 1"),
        (AMOUNTS + TABLE + "param minload := 1;", "lower bound"),
        (AMOUNTS + TABLE + "param fcost := A X 1;", "fixed charge"),
        (AMOUNTS + TABLE.replace("3\n", "\n"), "Line 5.*“B”.*not a number"),
        (AMOUNTS + TABLE.replace("6.5", "6.S"), "B to Z.*6.S"),
        (AMOUNTS + TABLE.replace("B", "C"), "no value for “C”"),
        (AMOUNTS + TABLE.replace(";", ""), "cut short"),
        (AMOUNTS + "param cost := [A,X] 1 [A,X] 2;", "twice"),
        (AMOUNTS + "param cost := [*,*,coils]: X := A 1;", "two indices"),
        (AMOUNTS + "param p := A X 1; param q := A X 2;", "unclear"),
        (AMOUNTS + "param cost := A Hub 1 Hub X 1;", "transshipment"),
        (AMOUNTS, "No parameter gives a cost"),
        (MODEL.replace("J} >= 0;", "J} >= 0, <= 2;"), "capacity of 2"),
        (
            MODEL.replace("solve;", "s.t. more: sum{i in I, j in J} x[i,j] <= 6;"),
            r"“more” \(line 9\) is a side constraint",
        ),
        (MODEL.replace("J} >= 0;", "J};"), r"\(line 5\) is free to be negative"),
        (MODEL.replace("* x[i,j]", "* x[i,j] * x[i,j]"), "Line 6.*not linear"),
        (MODEL.replace("f * d", "sqrt(f) * d"), "“sqrt” is not read"),
        (MODEL.replace("f * d", "c[i,j] * d"), "circular"),
        (MODEL.replace("f * d", "(" * 99 + "f" + ")" * 99 + " * d"), "Line 4.*50 levels"),
        (MODEL.replace("f * d", "card(1..1e12) * d"), "limit of 250,000"),
        (MODEL.replace("f * d", "9^9^9 * d"), "power"),
        (MODEL.replace("solve;", "fix x['Port-Ann','X'] := 1;"), "Line 9: “fix”"),
        (MODEL.replace("solve;", "maximize more: x['Port-Ann','X'];"), "second objective"),
        (MODEL.replace("X 4, Y 4", "X 4, Y 4, Z 1"), "“Z”, which is not in the set “J”"),
        (MODEL.replace("X 4, Y 4", "X 4"), r"“b\[Y\]” has no value"),
        (MODEL.split("data;")[0], "data section missing"),
        (
            MODEL.replace("J} >= 0;", "J} >= 0 integer;").replace("X 4,", "X 3.5,"),
            r"\(line 5\) must be an integer.*“X” is 3.5",
        ),
        (
            MODEL.replace(
                "minimize total:", "var y{I} binary; minimize total: sum{i in I} y[i] +"
            ).replace("<= a[i]", "<= a[i] * y[i]"),
            r"\(line 6\) is a fixed charge",
        ),
    ],
)
def test_bad_ampl(text, message):
    with pytest.raises(InputError, match=message):
        ampl(text)


@pytest.mark.parametrize(
    ("old", "new", "cost"),
    [
        ("solve;", "s.t. ban: x['Port-Ann','X'] = 0;", None),
        ("Port-Ann 2.5", "Port-Ann .", None),
        ("/ 1000", "+ 1000", 1050),
        ("f * d[i,j] / 1000", "if j = 'X' then min(f, 7) else 1", 7),
    ],
)
def test_formulas_and_closed_routes(old, new, cost):
    assert ampl(MODEL.replace(old, new)).costs[0][0] == cost


def test_at_most_on_both_sides_leaves_a_loss_unshipped():
    problem = ampl(
        "set I; set J; param a{I}; param b{J}; param p{I,J}; var x{I,J} >= 0;"
        "maximize z: sum{i in I, j in J} p[i,j] * x[i,j];"
        "s.t. out{i in I}: sum{j in J} x[i,j] <= a[i]; s.t. to{j in J}: sum{i in I} x[i,j] <= b[j];"
        "data; param: I: a := A 6 B 4; param: J: b := X 5 Y 5; param p: X Y := A 3 -2 B 7 -1;"
    )
    assert optimum(problem) == 4 * 7 + 1 * 3


@pytest.mark.parametrize("text", [MODEL, AMOUNTS + TABLE + "end;"])
def test_text_after_the_end_is_left_out(text):
    assert ampl(text + "\nIt's solved; param f := 9; the total is 3.\n") == ampl(text)


def test_a_model_of_a_network():
    problem = ampl(
        "set N; set A within N cross N; param net{N} default 0; param c{A}; var x{A} >= 0;"
        "minimize z: sum{(i,j) in A} c[i,j] * x[i,j];"
        "s.t. keep{k in N}: sum{(k,j) in A} x[k,j] - sum{(i,k) in A} x[i,k] = net[k];"
        "data; set N := Mill Hub Shop; param net := Mill 4 Shop -4;"
        "param: A: c := Mill Hub 1, Hub Shop 2, Mill Shop 5;"
    )
    assert isinstance(problem, Network)
    assert optimum(problem) == 12
