"""Whole files: which model is read, and what happens when none can be."""

import pytest

from henon_gui import solve
from henon_gui.formats.reading import read_file
from henon_gui.model.progress import unreported
from tests.formats.solver.solver_books import LIMITS, MILLS, mills, solver_names, workbook

LABELLED = {"G6": "Supply", "A11": "Demand"}


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "book.xlsx").write_bytes(content)
        return read_file(tmp_path / "book.xlsx", **options)

    return read


def two_sheets(**first):
    """The first sheet minimises, and the second maximises."""
    names = {}
    for sheet, settings in ("Least", first), ("Most", {"typ": 1}):
        settings = {"opt": "Model!$B$13", "adj": "Model!$B$7:$D$8"} | settings
        for key, text in solver_names(constraints=LIMITS, **settings).items():
            names[f"{sheet}!{key}"] = str(text).replace("Model", sheet)
    return workbook({"Least": MILLS, "Most": MILLS}, names)


def test_a_rate_scales_the_costs(read):
    problem = read(mills({"H1": 3, "B13": "=H1*SUMPRODUCT(B3:D4,B7:D8)"})).problem
    assert (solve(problem).value, problem.doubts) == (1215, ())


@pytest.mark.parametrize(
    ("settings", "words"),
    [({"adj": "Model!#REF!"}, "deleted cells"), ({"num": 0}, "no constraints")],
)
def test_a_broken_model_gives_way_to_the_tables(read, settings, words):
    problem = read(mills(LABELLED, **settings)).problem
    assert solve(problem).value == 405
    (doubt,) = problem.doubts
    assert doubt.startswith("The Solver model on “Model” was not used.") and words in doubt
    assert "Solver" not in problem.origin


def test_a_broken_model_is_named_when_there_are_no_tables(read):
    fault = read(workbook({"Model": {"A1": "x"}}, {"Model!solver_adj": "Model!#REF!"})).fault
    assert "no numbers" in fault and "deleted cells" in fault


def test_a_side_constraint_never_gives_way_unless_a_layout_is_named(read):
    content = mills(LABELLED | {"B14": "=C7+D8"}, [("Model!$B$14", "<=", "10")])
    assert "The constraint at cell B14 is a side constraint" in read(content).fault
    assert solve(read(content, layout="tableau").problem).value == 405


def test_several_models_are_doubted_and_offered(read):
    reading = read(two_sheets())
    assert solve(reading.problem).value == 405
    assert "Several sheets have a Solver model: “Least”, “Most”" in reading.problem.doubts[0]
    assert [solve(x.read(unreported).problem).value for x in reading.others] == [755]
    chosen = read(two_sheets(), sheet="most").problem
    assert (solve(chosen).value, chosen.doubts) == (755, ())


def test_a_broken_model_gives_way_to_the_next(read):
    reading = read(two_sheets(opt="Model!#REF!"))
    assert (solve(reading.problem).value, reading.others) == (755, ())
    (doubt,) = reading.problem.doubts
    assert "on “Least” was not used" in doubt
