import io
from fractions import Fraction

import numpy as np
import pytest

from henon_gui import InputError
from henon_gui.formats.ampl.reading import is_ampl, read_ampl
from henon_gui.formats.arrays import is_array, read_array
from henon_gui.formats.networks.dimacs import is_dimacs, read_dimacs
from henon_gui.model.progress import unreported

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
FLOW = "c mills\np min 4 3\nn 1 3\nn 2 5\nn 3 -4\nn 4 -4\na 1 3 0 3 7\na 2 3 0 9 2\na 2 4 0 4 -1\n"


def ampl(text):
    assert is_ampl(text)
    return read_ampl(text, [], unreported)


def dimacs(text):
    assert is_dimacs(text)
    return read_dimacs(text, [], unreported)


def npy(array):
    output = io.BytesIO()
    np.save(output, array)
    assert is_array(output.getvalue())
    return output.getvalue()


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
    assert "ignored: “m”" in problem.notes[1]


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
    assert "costs from “d” × 0.02, supply from “a”" in problem.notes[0]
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
            "Line 9.*constraint",
        ),
        (MODEL.replace("solve;", "s.t. ban: x['Port-Ann','X'] = 0;"), "Line 9.*condition"),
        (MODEL.replace("sum{j in J}", "sum{j in J: d[i,j] < 3}"), "Line 7.*condition"),
        (MODEL.replace("/ 1000", "+ 1000"), "formula"),
    ],
)
def test_bad_ampl(text, message):
    with pytest.raises(InputError, match=message):
        ampl(text)


@pytest.mark.parametrize("text", ["set,a,b\nparam,1,2", "p min\n1 2", "a b c\n1 2 3", "param x,1"])
def test_tables_are_not_mistaken(text):
    assert not is_ampl(text)
    assert not is_dimacs(text)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_dimacs_flow(ending):
    problem = dimacs(FLOW.replace("\n", ending))
    assert (problem.costs, problem.supply, problem.demand) == ([[7, None], [2, -1]], (3, 5), (4, 4))


def test_dimacs_parallel_arcs():
    problem = dimacs(FLOW.replace("4 3\n", "4 4\n") + "a 1 3 0 3 5\n")
    assert problem.costs[0] == [5, None]
    assert "cheapest" in problem.notes[1]


def test_dimacs_assignment():
    problem = dimacs("p asn 4 3\nn 1\nn 3\na 1 2 5\na 1 4 6\na 3 4 7\n")
    assert (problem.costs, problem.columns) == ([[5, 6], [None, 7]], ("2", "4"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0 3 7", "0 2 7", "Line 7.*capacity of 2.*could bind"),
        ("0 3 7", "1 3 7", "Line 7.*lower bound"),
        ("a 1 3", "a 1 2", "transshipment.*capacity"),
        ("a 1 3", "a 1 9", "no node “9”"),
        ("0 3 7", "0 3", "Line 7.*must read"),
        ("0 3 7", "0 3 x", "Line 7.*not a number"),
        ("min 4 3", "min 4 4", "promises 4 arcs"),
        ("min 4 3", "min 4 2", "Line 9.*only 2 arcs"),
        ("min 4 3", "min 99999999 3", "limit"),
        ("min 4 3", "max 4 3", "“max”"),
        ("n 2 5", "n 1 5", "twice"),
    ],
)
def test_bad_dimacs(old, new, message):
    with pytest.raises(InputError, match=message):
        dimacs(FLOW.replace(old, new))


@pytest.mark.parametrize("kind", ["f2", "f4", ">f8"])
@pytest.mark.parametrize("order", "CF")
def test_float_arrays(kind, order):
    array = np.array([[0.1, 2, np.inf], [np.nan, -np.inf, 6]], dtype=kind, order=order)
    assert read_array(npy(array)).lines == [[0.1, 2, "inf"], ["nan", "-inf", 6]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (npy(np.array([[None]])), "pickled"),
        (npy(np.ones((1, 1), bool)), "bool"),
        (npy(np.ones(3)), "two dimensions"),
        (npy(np.ones((0, 3))), "empty"),
        (npy(np.ones((2, 2)))[:-1], "promises 32 bytes"),
        (npy(np.ones((2, 2))).replace(b"(2, 2), }     ", b"(999999, 2), }"), "limit of 2,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arrays(content, message):
    with pytest.raises(InputError, match=message):
        read_array(content)
