"""Saved LP files are read back by our own reader, by HiGHS, and by GLPK where it is installed."""

import re
import subprocess
from dataclasses import replace
from fractions import Fraction

import pytest
from scipy.optimize._highspy._core import _Highs

import henon_gui
from henon_gui.cli import main
from henon_gui.formats.examples import example
from henon_gui.formats.linear import lp_writing
from henon_gui.formats.linear.lp_files import read_lp
from henon_gui.formats.linear.lp_writing import safe_names, save_lp
from henon_gui.model.building import build_problem
from henon_gui.model.progress import unreported
from tests.problems import need, random_problem, routes, scipy_value

NAMES = [
    "São Paulo", "Sao_Paulo", "sao paulo", "東京", "A4", "End", "e1", "1", "x <= 3;", "a\nb: \\* c",
    "<table><tr><td>", "param n := 3; var x; minimize z: x;", "=E= 4;", "ß" * 300, "z", "inf",
]  # fmt: skip


def saved(problem, folder, is_dual=False):
    path = folder / f"{is_dual}.lp"
    return path, save_lp(problem, problem, path, is_dual)


def by_highs(path):
    solver = _Highs()
    solver.setOptionValue("output_flag", False)
    assert solver.readModel(str(path)).name != "kError"
    solver.run()
    return solver.getObjectiveValue() if solver.getModelStatus().name == "kOptimal" else None


def by_glpk(path):
    answer = path.with_suffix(".txt")
    subprocess.run(["glpsol", "--lp", path, "-o", answer], check=True, capture_output=True)
    text = answer.read_text()
    return float(re.search(r"total = (\S+)", text)[1]) if "OPTIMAL" in text else None


def problems(how_many):
    for seed in range(how_many):
        problem = random_problem(seed)
        names = (NAMES * 2)[seed % len(NAMES) :]
        if seed % 2:
            rows, columns = names[: len(problem.rows)], names[2:][: len(problem.columns)]
            problem = replace(problem, rows=tuple(rows), columns=tuple(columns), title=names[0])
        if routes(problem.costs):
            yield problem


@pytest.mark.parametrize("solver", [by_highs, by_glpk])
def test_another_solver_finds_the_optimum_of_both_files(tmp_path, solver):
    if solver is by_glpk:
        need("glpsol")
    for problem in problems(150):
        best = scipy_value(problem)
        for is_dual in (False, True):
            path, notes = saved(problem, tmp_path, is_dual)
            assert solver(path) == (best if best is None else pytest.approx(best, abs=1e-6))
            assert not notes


def test_the_primal_opens_again_with_exactly_the_same_optimum(tmp_path):
    for problem in problems(300):
        best = henon_gui.solve(problem).value
        # The reader refuses a model in which nothing at all can be shipped.
        if best is not None and any(problem.supply) and any(problem.demand):
            assert henon_gui.solve(henon_gui.load(saved(problem, tmp_path)[0])).value == best


def test_our_prices_solve_the_dual_as_our_reader_reads_it(tmp_path):
    for problem in problems(150):
        solution = henon_gui.solve(problem)
        if solution.value is None:
            continue
        model = read_lp(saved(problem, tmp_path, True)[0].read_text("utf-8"), unreported)
        names = [f"u_{x}" for x in safe_names(problem.rows, "A")]
        names += [f"v_{x}" for x in safe_names(problem.columns, "B")]
        known = dict(zip(names, solution.u + solution.v, strict=True), z=solution.value)
        at = [known[x.name] for x in model.variables]
        assert model.maximize != problem.maximize
        assert sum(at[k] * x for k, x in model.objective.items()) == solution.value
        for variable, value in zip(model.variables, at, strict=True):
            assert variable.lower is None or variable.lower <= value
            assert variable.upper is None or value <= variable.upper
        for each in model.constraints:
            gap = sum(at[k] * x for k, x in each.terms.items()) - each.bound
            assert {"<=": gap <= 0, "=": gap == 0, ">=": gap >= 0}[each.relation]


def test_names_are_safe_and_distinct_and_plain_ones_come_back(tmp_path):
    names = safe_names(NAMES, "A")
    assert names[:5] == ["SaoPaulo", "SaoPaulo.2", "saoPaulo.3", "A4", "A4.5"]
    assert all(re.fullmatch(r"[A-Za-z0-9.]{1,40}", name) for name in names)
    problem = example("unequal")
    again = henon_gui.load(saved(problem, tmp_path)[0])
    assert replace(again, title=problem.title) == problem


def test_rounding_and_long_numbers_are_owned_up_to(tmp_path):
    primes = [[101, 103], [107, 109]]
    problem = build_problem([[Fraction(1000, p) for p in row] for row in primes], [3, 4], [5, 2])
    path, notes = saved(problem, tmp_path)
    assert notes == ["The objective's fractions are rounded to 15 digits."]
    assert notes[0] in path.read_text() and by_highs(path) == pytest.approx(scipy_value(problem))
    assert saved(problem, tmp_path, is_dual=True)[1] == []
    path, notes = saved(build_problem([[10**17 + 1]], [1], [1]), tmp_path)
    assert "over 15 digits" in notes[0] and str(10**17 + 1) in path.read_text()


def test_what_cannot_be_saved_leaves_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr(lp_writing, "MOST_VARIABLES", 8)
    with pytest.raises(henon_gui.InputError, match="has 9 routes"):
        saved(example("unequal"), tmp_path)
    with pytest.raises(henon_gui.InputError, match="no variables"):
        saved(build_problem([[None]], [1], [1]), tmp_path)
    assert not list(tmp_path.iterdir())


def test_the_command_line(tmp_path, capsys):
    path = tmp_path / "out.LP"

    def export(name, *flags):
        return main(["export", "--example", name, "-o", str(path), *flags]), capsys.readouterr().err

    for flags, sense in (((), "Maximize"), (("--dual",), "Minimize")):
        assert export("henon", *flags) == (0, "")
        assert sense in path.read_text() and by_highs(path) == 9987
    assert "cheapest path" in export("rebate")[1]
    assert by_highs(path) == pytest.approx(henon_gui.solve(example("rebate")).value)
    assert "production is left out" in export("two-plants")[1]
    assert export("negative-cycle")[0] == 2
    status, message = export("henon", "--dual", "-o", str(tmp_path / "out.png"))
    assert status == 2 and "must end in .lp" in message
