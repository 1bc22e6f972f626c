import pytest

from henon_gui import load
from henon_gui.formats.reading import read_file
from henon_gui.model.network import Network
from tests.formats.linear.random_models import optimum
from tests.formats.linear.writing_models import read, refusal

# East takes its 20 from Dock at 2. North takes Dock's other 5 at 3, and 10 from Mill at 4.
BEST = 95
CPLEX = """\\ flour
Minimize
 cost: 4 x_Mill_North + 6 x_Mill_East + 3 x_Dock_North + 2 x_Dock_East
Subject To
 mill: x_Mill_North + x_Mill_East <= 30
 dock: x_Dock_North + x_Dock_East <= 25
 north: x_Mill_North + x_Dock_North >= 15
 east: x_Mill_East + x_Dock_East >= 20
End
"""
LP_SOLVE = """/* flour */
min: 4a + 6b + 3c + 2d;
Mill: a + b <= 30;
Dock: 25 >= c + d;
North: a + c >= 15;
East: 2 b + 2 d >= 40;
"""
PYOMO = """\\* Source Pyomo model name=flour *\\

min
cost:
+0 ONE_VAR_CONSTANT
+4 x(Mill_North)
+6 x(Mill_East)
+3 x(Dock_North)
+2 x(Dock_East)

s.t.

c_u_out(Mill)_:
+1 x(Mill_North)
+1 x(Mill_East)
<= 30

c_u_out(Dock)_:
+1 x(Dock_North)
+1 x(Dock_East)
<= 25

c_l_in(North)_:
+1 x(Mill_North)
+1 x(Dock_North)
>= 15

c_l_in(East)_:
+1 x(Mill_East)
+1 x(Dock_East)
>= 20

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   0 <= x(Mill_North) <= +inf
end
"""
LINDO = """! flour
MIN 4 A + 6 B + 3 C + 2 D
SUBJECT TO
 Mill) A + B < 30
 Dock) C + D < 25
 North) A + C > 15
 East) B + D > 20
END
"""
DEFINED = CPLEX.replace("cost:", "goal: z\nSubject To\n cost: - z +").replace(
    "\nSubject To\n mill", " = 0\n mill"
)


def ending(text, lines):
    return text.replace("\nEnd", f"\n{lines}\nEnd")


@pytest.mark.parametrize(
    "text",
    [
        CPLEX,
        CPLEX.replace("\n", "\r\n"),
        CPLEX + "Notes: anything may follow.",
        CPLEX.replace("x_", "x[").replace("_North", ",North]").replace("_East", ",East]"),
        ending(CPLEX, "Bounds\n x_Dock_East <= 20\nGeneral\n x_Mill_East"),
        ending(CPLEX, " labour: 2 x_Mill_North + 3 x_Dock_East <= 900"),
        DEFINED,
        ending(DEFINED, "Bounds\n z free"),
        LP_SOLVE,
        LP_SOLVE + "a <= 1e30; int a, b;",
        LP_SOLVE.replace("a + b <= 30", "0 <= a + b <= 30"),
        LP_SOLVE.replace("a + b <= 30", "a + b >= 0") + "Mill: <= 30;",
        PYOMO,
        LINDO,
    ],
)
def test_styles(text):
    problem = read(text)
    assert (problem.rows, problem.columns) == (("Mill", "Dock"), ("North", "East"))
    assert (problem.costs, problem.supply, problem.demand) == ([[4, 6], [3, 2]], (30, 25), (15, 20))
    assert (optimum(problem), problem.doubts) == (BEST, ())


def test_a_file_says_where_it_came_from(tmp_path):
    path = tmp_path / "flour.lp"
    path.write_text(LP_SOLVE.replace("min:", ""))
    problem = load(path)
    assert (optimum(problem), problem.origin) == (BEST, "flour.lp, its LP model")


def test_flow_through_a_place_makes_a_network():
    problem = read(
        "min: x_Mill_Hub + 2 x_Hub_Shop + 5 x_Mill_Shop; x_Mill_Hub + x_Mill_Shop = 4;"
        "x_Mill_Hub = x_Hub_Shop; x_Hub_Shop + x_Mill_Shop = 4;"
    )
    assert isinstance(problem, Network)
    assert optimum(problem) == 12


def test_a_constant_in_the_objective_is_a_doubt():
    (doubt,) = read(LP_SOLVE.replace("2d;", "2d + 70;")).doubts
    assert "constant 70" in doubt


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            ending(CPLEX, " labour: 2 x_Mill_North + 3 x_Dock_East <= 50"),
            "“labour” (line 9) is a side constraint",
        ),
        (
            ending(CPLEX, "Bounds\n x_Dock_East <= 12"),
            "“x_Dock_East” (line 10) has a capacity of 12",
        ),
        (LP_SOLVE + "b >= 3;", "“b” (line 7) has a lower bound of 3"),
        (LP_SOLVE + "bin d;", "“d” (line 2) is binary"),
        (LP_SOLVE + "free d;", "“d” (line 2) is free to be negative"),
        (
            LP_SOLVE.replace("15", "15.5") + "int a;",
            "“a” (line 2) must be an integer, but the amount of “North” is 15.5",
        ),
        (
            LP_SOLVE.replace("2d;", "2d + 50 open;").replace("<= 30", "<= 30 open") + "bin open;",
            "“open” (line 2) is a fixed charge: the constraint “Mill” (line 3)",
        ),
        (DEFINED.replace("+ 6", "- 6"), "“cost” (line 5) is a side constraint"),
        (LP_SOLVE.replace("15", "150"), "infeasible as written"),
        (LP_SOLVE + "sec a;", "Line 7 of the LP model: “sec” starts a section"),
        (ending(CPLEX, "SOS"), "Line 9 of the LP model: “SOS” starts a section"),
        (CPLEX.replace("+ 6 x_Mill_East", "+ [ x ^ 2 ]"), "Line 3 of the LP model: “[” makes"),
        (CPLEX.replace("<= 25", "25"), "Line 6 of the LP model: <=, = or >= is missing"),
        (CPLEX.replace("End", ""), "cut short"),
        (LP_SOLVE.replace("30;", "30"), "Line 4 of the LP model: +, - or “;” is missing"),
        (LP_SOLVE + "Mill: >= 1; Mill: >= 2;", "a variable is missing before “>=”"),
        (LP_SOLVE[:-3], "“;” is missing at the end"),
        (LINDO + "GIN A", "“GIN” comes after “End”"),
    ],
)
def test_refusals_give_the_cause_and_place(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    ("name", "suffix", "text"),
    [
        ("GAMS", ".gms", "Set i /a, b/;\nlim(i).. sum(j, x(i,j)) =L= cap(i);\n"),
        ("LINGO", ".lng", "MODEL:\nSETS:\n MILL / A B /: CAP;\nENDSETS\nDATA:\n CAP = 3 4;\n"),
        ("MPS", ".mps", "NAME flour\nROWS\n N cost\n L mill\nCOLUMNS\n a cost 4 mill 1\nENDATA\n"),
    ],
)
def test_other_languages_are_refused_by_name(name, suffix, text, tmp_path):
    fault = refusal(text)
    assert f"in the {name} format" in fault
    assert "LP file" in fault
    path = tmp_path / f"flour{suffix}"
    path.write_text("1 2\n3 4\n")
    assert name in read_file(path).fault


@pytest.mark.parametrize(
    "text",
    [
        "Minimise,North,East,Supply\nMill,4,6,30\nSt,3,2,25\nDemand,15,20\n",
        "Minimize\nMill 4 6\nDock 3 2\n",
        "Minimize cost\nSt Ives\t4\t6\nSt Malo\t3\t2\n",
        "Max profit\tNorth\tEast\nSt Ives\t4\t6\nSt Malo\t3\t2\n",
        "min:;North;East\nMill;4;6\nDock;3;2\n",
    ],
)
def test_tables_are_not_taken_for_models(text):
    assert read(text).costs == [[4, 6], [3, 2]]
