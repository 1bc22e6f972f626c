import csv
import errno
import os
import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from zipfile import ZipFile

import pytest

from henon_gui import InputError
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.reading import read_file, read_problem
from henon_gui.formats.workbook.reading import read_workbook
from henon_gui.formats.writing import ANSWER_ENDINGS, PROBLEM_ENDINGS, save_answer, save_problem
from henon_gui.methods.catalogue import run_method
from henon_gui.model import limits
from henon_gui.model.building import build_problem
from henon_gui.model.progress import Cancelled, unreported
from henon_gui.model.tableau import Tableau
from tests.problems import AWKWARD_NAMES, random_problem

PIECES = [
    *AWKWARD_NAMES,
    *"M-+@' \t\r\n\",;\\\x01\x1f\x7f\x85\xa0\u2028\ufeff#|∞😀",
    *["=1+1", "Supply", "Demand", "Total", "007", "1e3", "1/2", "TRUE", "#N/A", "{=A1}", "&amp;"],
    *["_x000D_", "_x000D", "_x005F_", "<r>", "</r>", "<r>x</r>", "http://a.example", "long" * 99],
]
NUMBERS = [
    *[0, 1, 1234, 2**53 + 1, 10**15, 10**399, Fraction(1, 3), Fraction(1, 10**399)],
    *map(Fraction, ["0.1", "1.234", "0.30000000000000004", "1e-7", "123456789.012345"]),
    Fraction(10**399 + 1, 8),
]
MILLS = build_problem(
    [[4, None, "0.30000000000000004"], [2.5, "7/3", -(2**70)]],
    [3, 5.5],
    [4, "1/3", 0],
    rows=["=1+1", "Zürich, “Süd”"],
    columns=["007", "Supply", "two\nlines"],
    title="Mills",
    maximize=True,
)


def nasty_problem(seed):
    dice = random.Random(seed)
    m, n = dice.randint(1, 4), dice.randint(1, 4)

    def name():
        return "".join(dice.choices(PIECES, k=dice.randint(1, 3)))

    def cost():
        return None if dice.random() < 0.2 else dice.choice([1, -1]) * dice.choice(NUMBERS)

    return build_problem(
        [[cost() for _ in range(n)] for _ in range(m)],
        dice.choices(NUMBERS, k=m),
        dice.choices(NUMBERS, k=n),
        rows=[name() for _ in range(m)],
        columns=[name() for _ in range(n)],
        title=name(),
        maximize=dice.random() < 0.5,
    )


def answer(problem, path):
    solution = run_method("machine", Tableau.of(problem)).solution
    save_answer(problem, solution, path)
    if path.suffix == ".xlsx":
        lines = read_workbook(path.read_bytes(), unreported)[0].lines
        return solution, [[str(cell) for cell in line] for line in lines]
    with path.open(encoding="utf-8-sig", newline="") as file:
        return solution, list(csv.reader(file))


@pytest.mark.parametrize("ending", PROBLEM_ENDINGS)
def test_problems_come_back_whole(tmp_path, ending):
    path = tmp_path / f"saved{ending}"
    for seed in range(120):
        for problem in (nasty_problem(seed), replace(random_problem(seed), title="T")):
            save_problem(problem, path)
            assert read_problem(path) == problem, seed


@pytest.mark.parametrize("ending", PROBLEM_ENDINGS)
def test_files_of_version_1_still_open(ending):
    reading = read_file(Path(__file__).parent / "saved" / f"version-1{ending}")
    assert reading.problem == MILLS
    assert reading.place == (Bookmark("one-by-one", 2) if ending == ".json" else None)


@pytest.mark.parametrize("ending", PROBLEM_ENDINGS)
@pytest.mark.parametrize(
    "name", ["a\0b", "a\ud800", "a\uffff", "x" * 40_000], ids=["nul", "half", "ffff", "long"]
)
def test_a_name_is_kept_or_refused(tmp_path, ending, name):
    problem, path = build_problem([[1]], rows=[name], title="T"), tmp_path / f"p{ending}"
    try:
        save_problem(problem, path)
    except InputError:
        assert ending != ".json"
        assert not path.exists()
    else:
        assert read_problem(path) == problem


def test_text_like_an_xlsx_escape_survives(tmp_path):
    problem = build_problem([[1, 2]], columns=["_x000D_x000D_", "_x0041\x01"], title="<r>x</r>")
    save_problem(problem, tmp_path / "p.xlsx")
    assert read_problem(tmp_path / "p.xlsx") == problem


def test_names_never_become_formulas(tmp_path):
    assert any(line[:1] == ["'=1+1"] for line in answer(MILLS, tmp_path / "a.csv")[1])
    save_problem(MILLS, tmp_path / "p.XLSX")
    with ZipFile(tmp_path / "p.XLSX") as archive:
        assert b"<f>" not in archive.read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize("ending", ANSWER_ENDINGS)
def test_answers_are_exact(tmp_path, ending):
    for seed in range(40):
        problem = random_problem(seed)
        solution, lines = answer(problem, tmp_path / f"answer{ending}")
        at = {line[0]: k for k, line in enumerate(lines) if line}
        assert lines[at["Status"]][1] == solution.status
        if proof := solution.bottleneck:
            totals = [Fraction(line[1]) for line in lines if line[:1] == ["Together"]]
            assert totals == [proof.needed, proof.available]
            continue
        assert Fraction(lines[at["Total"]][1]) == solution.value
        assert list(map(Fraction, lines[at["Price v"]][1:])) == solution.v
        for i, (plan, u) in enumerate(zip(solution.plan, solution.u, strict=True)):
            supply, routes = problem.supply[i], zip(problem.costs[i], solution.v, strict=True)
            written = list(map(Fraction, lines[at["Plan"] + 1 + i][1:]))
            assert written == [*plan, supply, supply - sum(plan)]
            cells = lines[at["Reduced costs"] + 1 + i][1:]
            reduced = ["M" if c is None else c - u - v for c, v in routes]
            assert [x if x == "M" else Fraction(x) for x in cells] == [*reduced, u]


def test_an_unknown_ending_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.json, \.csv or \.xlsx"):
        save_problem(MILLS, tmp_path / "mills.xls")


@pytest.mark.parametrize("ending", PROBLEM_ENDINGS)
def test_a_file_that_could_not_be_reopened_is_refused(tmp_path, monkeypatch, ending):
    monkeypatch.setattr(limits, "FILE_BYTES", 100)
    with pytest.raises(InputError, match="opened again"):
        save_problem(MILLS, tmp_path / f"mills{ending}")


def failing(code):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    return fail


@pytest.mark.parametrize("ending", PROBLEM_ENDINGS)
@pytest.mark.parametrize(
    ("owner", "name", "stand_in", "message"),
    [
        (os, "fsync", failing(errno.ENOSPC), "space"),
        (Path, "open", failing(errno.EACCES), "denied"),
        (Path, "replace", failing(errno.EACCES), "denied"),
        (os, "access", lambda *_: False, "read-only"),
    ],
    ids=["full disk", "read-only folder", "file in use", "read-only file"],
)
def test_a_failed_save_keeps_the_old_file(
    tmp_path, monkeypatch, ending, owner, name, stand_in, message
):
    path = tmp_path / f"mills{ending}"
    path.write_bytes(b"old")
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, stand_in)
        with pytest.raises(InputError, match=message):
            save_problem(MILLS, path)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")


@pytest.mark.parametrize("ending", PROBLEM_ENDINGS)
def test_a_cancelled_save_writes_nothing(tmp_path, ending):
    def cancel(activity, share):
        if share > 0.3:
            raise Cancelled

    with pytest.raises(Cancelled):
        save_problem(MILLS, tmp_path / f"mills{ending}", None, cancel)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "cost", ["0.0001", "-0.00001", "-999999999.9999", "-9999999999.9999", "0.07", "12", "1/3"]
)
@pytest.mark.parametrize("ending", [".json", ".csv", ".xlsx"])
def test_costs_at_the_edge_of_short_decimals_are_saved_exactly(tmp_path, cost, ending):
    path, problem = tmp_path / f"costs{ending}", build_problem([[cost, None, 3]])
    save_problem(problem, path)
    assert read_problem(path).costs == problem.costs
