import io
from fractions import Fraction
from zipfile import ZipFile

import pytest

from henon_gui import InputError, solve
from henon_gui.formats.sheets import Block, BrokenModelError
from henon_gui.formats.workbook.reading import read_workbook
from henon_gui.model.errors import Doubt
from henon_gui.model.progress import Cancelled, unreported
from tests.formats.solver.solver_books import LIMITS, MILLS, mills, modelled, solver_names, workbook

COSTS = [[7, 4, 9], [5, 8, 3]]
TOTAL = "SUMPRODUCT(B3:D4,B7:D8)"


def doubts(problem):
    return " ".join(note for note in problem.notes if isinstance(note, Doubt))


def is_mills(problem):
    found = problem.costs, problem.supply, problem.demand, problem.rows, problem.columns
    assert found == (COSTS, (45, 65), (30, 25, 45), ("Alder", "Birch"), ("Quay", "Moor", "Ford"))
    return not problem.notes


def edited(content, *changes):
    output = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as old, ZipFile(output, "w") as new:
        for part in old.namelist():
            text = old.read(part).decode()
            for before, after in changes if part.endswith("sheet1.xml") else ():
                assert before in text
                text = text.replace(before, after)
            new.writestr(part, text)
    return output.getvalue()


def hide_row(book):
    book.worksheets()[0].set_row(7, None, None, {"hidden": True})


def hide_sheet(book):
    book.add_worksheet().activate()
    book.worksheets()[0].hide()


def test_a_plain_model():
    problem = modelled(mills())
    assert is_mills(problem)
    assert problem.origin == "sheet “Model”, its Solver model"
    assert solve(problem).value == 405
    assert solve(modelled(mills(typ=1))).value == 755


@pytest.mark.parametrize(
    "objective",
    [
        "=SUMPRODUCT(B3:D4*B7:D8)",
        "=+sumproduct( B3:D3 , B7:D7 )+SUMPRODUCT(Model!$B$4:$D$4,'Model'!B8:D8)",
        "=B3*B7+C3*C7+D3*D7+B8*B4+C8*C4--D8*D4",
        f"=-(-{TOTAL}*200%)/2^1",
        f"={TOTAL}*-2^2/4",
        "{=SUM(B3:D4*B7:D8)}",
        "{=SUM(MMULT(B3:D3,TRANSPOSE(B7:D7)),MMULT(B4:D4,TRANSPOSE(B8:D8)))}",
        "=SUMPRODUCT({7,4,9;5,8,3},B7:D8)",
        "=SUMPRODUCT(3:3,7:7)+SUMPRODUCT(4:4,8:8)",
        '=SUMPRODUCT((A3:A4="alder")*B3:D4*B7:D8)+SUMPRODUCT(--(B4:D4>0),B4:D4,B8:D8)',
        f"=IF(B3>0,{TOTAL},1/0)*ROUND(1.4,0)*MAX(ABS(-1),0)*SQRT(1)",
        '=SUMPRODUCT(INDEX(B3:D4,MATCH("Alder",A3:A4,0),0),B7:D7)+SUMPRODUCT(B4:C4,B8:C8)'
        '+PRODUCT(D8,VLOOKUP("Bi"&"rch",A3:D4,4,FALSE))*HLOOKUP("Ford",B2:D4,3,0)/3',
        "=SUMPRODUCT(Each,Plan)",
    ],
)
def test_ways_to_write_the_objective(objective):
    names = {"Each": "Model!$A$1", "Model!Each": "Model!$B$3:$D$4", "plan": "Model!$B$7:$D$8"}
    assert is_mills(modelled(mills({"B13": objective}, names=names)))


@pytest.mark.parametrize(
    "total",
    [
        "=SUMPRODUCT(B7:D7)",
        "=SUM(B7,C7:D7)",
        "=SUBTOTAL(9,B7:D7)",
        '=SUMIF(B6:D6,"<>Leek",B7)',
        '=SUMIF(B6:D6,"?o*",B7:D7)+SUMIF(B3:D3,"7",B7:D7)',
        '=SUMIFS(B7:D7,B3:D3,">4",B3:D3,"<="&D3)+C7',
        "=B7:B8+C7:C8+D7:D8",
    ],
)
def test_ways_to_write_a_sum(total):
    assert is_mills(modelled(mills({"E7": total})))


@pytest.mark.parametrize(
    "settings",
    [
        {"more": [("Model!$B$7", "=", "9"), ("Model!#REF!", "=", "1")], "num": 2},
        {"num": None},
        {"adj": "Model!$B$8:$D$8,Model!$B$7,Model!$B$7:$D$7"},
        {"more": [("Model!$B$7:$D$8", "int", "integer")]},
        {"more": [("Model!$B$7:$D$8", "int", '"integer"')]},
        {"more": [("Model!$B$7:$D$8", ">=", "0")], "neg": 2},
        {"lhs1": "Model!$G$7:$G$8", "rel1": 3, "rhs1": "Model!$E$7:$E$8"},
        {"rhs1": "Model!$H$1:$I$1/2", "cells": {"H1": [[90, 130]]}},
        {"rhs1": "0", "cells": {"E7": [["=SUM(B7:D7)-G7"], ["=SUM(B8:D8)-G8"]]}},
        {"cells": {"B7": [[5, "x", "=1/0"]], "H20": "=H20", "H21": "=B7*C7"}},
        {"cells": {"B3": ("=WEIBULL(C3,[1]Other!A1)", 7), "G7": "=40+D7*0+B4"}},
    ],
)
def test_ways_to_set_up_solver(settings):
    assert is_mills(modelled(mills(**settings)))


def test_global_names_and_a_quoted_sheet():
    sheet = "'Bo''s plan, 2'!"
    limits = [tuple(x.replace("Model!", sheet) for x in limit) for limit in LIMITS]
    names = solver_names(f"{sheet}$B$13", f"{sheet}$B$7:$D$8", limits)
    content = workbook({"Notes": {}, "Bo's plan, 2": MILLS}, names)
    assert [bool(x.markings.read_model) for x in read_workbook(content, unreported)] == [
        False,
        True,
    ]
    assert is_mills(modelled(content))


def test_shared_and_array_formulas():
    def finish(book):
        book.worksheets()[0].write_array_formula("E7:E8", "{=MMULT(B7:D8,{1;1;1})}")

    content = edited(
        mills(finish=finish),
        ("<f>SUM(B7:B8)", '<f t="shared" ref="B9:D9" si="0">SUM(B$7:B8)'),
        ("<f>SUM(C7:C8)</f>", '<f t="shared" si="0"/>'),
        ("<f>SUM(D7:D8)</f>", '<f t="shared" si="0"/>'),
    )
    assert is_mills(modelled(content))


def test_the_web_add_in_leaves_cells_in_the_far_corner():
    left = {"XFD1048550": [[("=solver_pre", 0.001)], [("{=Areas(solver_adj1)}", "#NAME?")]]}
    assert is_mills(modelled(mills(left)))
    with pytest.raises(InputError, match="reaches to XFD1048570"):
        modelled(mills(left | {"XFD1048570": "=1+1"}))


def test_references_to_a_table():
    def finish(book):
        columns = [{"header": x} for x in MILLS["A2"][0]]
        book.worksheets()[0].add_table("A2:D4", {"name": "Rates", "columns": columns})

    objective = "=SUMPRODUCT(Rates[[Quay]:[Moor]],B7:C8)+SUMPRODUCT(Rates[Ford],D7:D8)"
    assert is_mills(modelled(mills({"B13": objective}, finish=finish)))


@pytest.mark.parametrize("total", ["=SUMIF(A:A,A7,B:B)", "=SUMPRODUCT(--(A:A=A7),B:B)"])
def test_whole_columns_may_pass_through_totals(total):
    cells = {"A3": [["a"], ["b"]], "A15": "=B7+1", "E7": f"{total}+C7+D7"}
    assert is_mills(modelled(mills(cells)))


def test_saved_values_lose_their_noise():
    noisy = [0.1 * 3, 100 / 3, 100.1 - 100], [1234567.891, 2**0.5, 3]
    problem = modelled(mills({"B3": [[("=RAND()", x) for x in row] for row in noisy]}))
    assert problem.costs == [
        [Fraction("0.3"), Fraction(100, 3), Fraction("0.1")],
        [Fraction("1234567.891"), Fraction("1.4142135623731"), 3],
    ]


def test_times_are_in_seconds():
    def finish(book):
        for i, row in enumerate(COSTS):
            days = [(60 + x) / 86_400 for x in row]
            book.worksheets()[0].write_row(2 + i, 1, days, book.add_format({"num_format": "mm:ss"}))

    assert modelled(mills(finish=finish)).costs == [[67, 64, 69], [65, 68, 63]]


@pytest.mark.parametrize("objective", [f"={TOTAL}", "=SUMPRODUCT(B3:D4*B7:D8)"])
def test_a_cost_of_m_forbids_the_route(objective):
    problem = modelled(mills({"C4": "M", "B13": objective}))
    assert problem.costs == [[7, 4, 9], [5, None, 3]]
    assert "cell C8 is “M”" in doubts(problem)
    closed = modelled(mills({"C4": "M", "B13": objective}, [("Model!$C$8", "=", "0")]))
    assert (closed.costs, doubts(closed)) == (problem.costs, "")


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"cells": {"B4": [[5, None, 3]], "A2": [[]], "B3": [[7, 4, 9]]}}, "cell C8 is empty"),
        ({"cells": {"C4": "8"}}, "cell C8 is the text “8”, and counts as 0"),
        ({"cells": {"B11": [[30, None, 45]]}}, "empty limit counts as 0, as in Excel: see cell C9"),
        ({"finish": hide_row}, "hidden rows or columns count, as in Excel: see cell B8 and 2 more"),
        ({"finish": hide_sheet}, "on a hidden sheet, “Model”"),
        ({"neg": 2}, "lets cell B7 and 5 more be negative"),
    ],
)
def test_doubts(settings, words):
    assert words in doubts(modelled(mills(**settings)))


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"cells": {"E7": "=B7*C7"}}, "E7 multiplies variable cells"),
        ({"cells": {"E7": "=1/B7"}}, "E7 uses division"),
        ({"cells": {"E7": "=B7^2"}}, "E7 uses a power"),
        ({"cells": {"E7": "=IF(B7>0,5,0)"}}, "E7 uses “>”"),
        ({"cells": {"E7": "=MAX(B7:D7)"}}, "E7 uses MAX"),
        ({"cells": {"H1": "=LN(B7)", "E7": "=H1+1"}}, "H1 uses the function “LN”"),
        ({"cells": {"E7": "=H1", "H1": "=SUM(B7:E7)"}}, "E7 is circular"),
        ({"cells": {"E7": "=" + "(" * 3000 + "B7" + ")" * 3000}}, "E7 is nested over"),
        ({"cells": {"E7": "=Again"}, "names": {"Again": "Again+1"}}, "E7 is nested over"),
        ({"cells": {"E7": "=Again"}, "names": {"Again": "Again"}}, "refers to itself"),
        ({"cells": {"E7": "=B7*9^9^9^9^9"}}, "400 digits"),
        ({"cells": {"E7": "=SUM(A20:XFD1048576)", "CZZ1300": 1}}, "3,000,000 steps"),
        ({"cells": {"E7": "=H1", "H1": [[f"=H{k}"] for k in range(2, 10_002)]}}, "E7 .* chain"),
        (
            {
                "cells": {
                    "E7": "=B7*SUMPRODUCT(H1:H300&I1:ZZ1)",
                    "H1": [["x" * 900]] * 300,
                    "ZZ2": 1,
                }
            },
            "steps",
        ),
        ({"adj": "Model!$A:$XFD"}, "100,000 cells"),
        ({"typ": 3}, "Value Of"),
        ({"more": [("Model!$B$7:$D$7", "dif", "AllDifferent")]}, "constraint 3 asks for diff"),
        ({"more": [("Model!$B$7", ">=", "-4")]}, "cell B7.* negative"),
    ],
)
def test_refusals(settings, words):
    with pytest.raises(InputError, match=words) as caught:
        modelled(mills(**settings))
    assert not isinstance(caught.value, BrokenModelError)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"adj": "Model!#REF!"}, r"solver_adj\) refers to deleted cells"),
        ({"opt": None}, r"solver_opt\) is missing"),
        ({"opt": "Model!$B$3"}, "cell B3, which does not depend"),
        ({"num": 0}, "no constraints"),
        ({"num": 3}, "solver_rel3 is missing"),
        ({"rhs1": "Model!$B$11:$D$11"}, "different sizes"),
        ({"cells": {"B9": 4}}, "cell B9 does not hold"),
        ({"cells": {"G7": "lots"}}, "“lots” for a number, at cell E7"),
        ({"cells": {"E7": "=SUM(#REF!)"}}, "E7 holds #REF!"),
        ({"cells": {"E7": "=SUM(Gone)"}, "names": {"Gone": "Model!#REF!"}}, "E7 .* “Gone”"),
        ({"cells": {"E7": '=SUM(INDIRECT("B7:D7"))'}}, "E7 uses INDIRECT"),
        ({"cells": {"B9": "=SUBTOTAL(109,B7:B8)"}, "finish": hide_row}, "B9 uses a SUBTOTAL over"),
        ({"cells": {"E7": "=SUBTOTAL(9,H1,C7:D7)", "H1": "=SUBTOTAL(9,B7)"}}, "E7 uses a SUBT"),
        ({"cells": {"E7": "=SUM(B7:INDEX(B7:D7,3))"}}, "E7 has a range whose corners"),
        ({"cells": {"E7": "=IFERROR(WEIBULL(1)*B7,0)"}}, "E7 uses the function “WEIBULL”"),
        ({"cells": {"B3": "=WEIBULL(1)"}}, "B3 uses the function “WEIBULL”"),
    ],
)
def test_broken_models(settings, words):
    with pytest.raises(BrokenModelError, match=words):
        modelled(mills(**settings))


def test_a_side_constraint_is_named():
    content = mills({"A14": [["Bridge", "=C7+D8"]]}, [("Model!$B$14", "<=", "10")])
    try:
        told = doubts(modelled(content))
    except InputError as error:
        told = str(error)
    assert "“Bridge” (cell B14)" in told


def test_long_chains_and_long_sums():
    chain = [["=B7"], *([f"=H{k}/2+H{k}/2"] for k in range(1, 3000))]
    total = "=H3000+C7+D7" + "+B7-B7" * 1000
    assert is_mills(modelled(mills({"H1": chain, "E7": total})))


def test_reading_a_model_can_be_cancelled():
    def cancel(activity, share):
        raise Cancelled

    with pytest.raises(Cancelled):
        read_workbook(mills(), unreported)[0].markings.read_model(cancel)


@pytest.mark.parametrize("objective", [f"={TOTAL}", "=2*SUMPRODUCT(Each*B7:D8)"])
def test_products_without_a_model(objective):
    names = {"Each": "Model!$B$3:$D$4", "Model!solver_opt": "Model!$B$13"}
    markings = read_workbook(workbook({"Model": MILLS | {"B13": objective}}, names), unreported)[
        0
    ].markings
    costs, plan = Block.parse("B3:D4"), Block.parse("B7:D8")
    assert (markings.products, markings.inputs) == (((costs, plan),), (plan,))
    assert markings.read_model is None


def test_products_across_sheets():
    plan = {"A1": "=SUMPRODUCT(C2:C5,Rates!A2:A5)", "E1": '=SUMIF(B2:B5,"x",C2:C5)', "C5": 0}
    rates, plans = read_workbook(workbook({"Rates": {"A5": 1}, "Plan": plan}, {}), unreported)
    assert rates.markings.products == ((Block.parse("Plan!C2:C5"), Block.parse("A2:A5")),)
    assert plans.markings.inputs == (Block.parse("C2:C5"),)
