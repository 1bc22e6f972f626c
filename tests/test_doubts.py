"""Every answer says what was read, and warns of the reader's doubts."""

import json
from dataclasses import replace

import pytest

import henon_gui
from henon_gui import cli
from henon_gui.formats.examples import example
from henon_gui.methods.catalogue import METHODS
from henon_gui.model.errors import Doubt

PLAIN = ",North,East,Supply\nMill,4,6,3\nDock,5,3,5\nDemand,4,4,\n"
PROFITS = "Profit per crate\n" + PLAIN
PARTS = {
    "costs.csv": ",North,East\nMill,4,6\nDock,5,3\n",
    "supply.csv": "Plant,Supply\nDock,5\nMill,3\n",
    "demand.csv": "Town,Demand\nNorth,4\nEast,4\n",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in {"plain.csv": PLAIN, "-p.csv": PLAIN, "gain.csv": PROFITS, **PARTS}.items():
        (tmp_path / name).write_text(text)

    def run(line):
        return cli.main(line.split()), *capsys.readouterr()

    return run


@pytest.mark.parametrize("command", ["solve", "monge", "monge --feasibility"])
@pytest.mark.parametrize(
    ("flag", "start"),
    [
        ("", "2 × 2 costs, supply 8, demand 8, minimised, from plain.csv"),
        ("--maximize", "2 × 2 profits, supply 8, demand 8, maximised, from plain.csv"),
    ],
)
def test_a_plain_file_says_what_was_read_and_nothing_else(run, command, flag, start):
    _, out, err = run(f"{command} plain.csv {flag} --json")
    answer = json.loads(out)
    assert answer["read"].startswith(start)
    assert (answer["doubts"], err) == ([], "")
    assert run(f"{command} plain.csv {flag}")[1].endswith(f"\n\nRead: {answer['read']}\n")


def test_each_kind_of_problem_has_its_line(tmp_path):
    given = henon_gui.solve([[1, None, 2]], [0.5], [1, 2, 3])
    assert given.read == "1 × 3 costs, supply 0.5, demand 6, minimised, from the values given"
    assert (given.doubts, given.notes) == ((), ())
    assert henon_gui.solve(example("henon")).read.endswith("maximised, from the example “henon”")
    for production in ([{"fixed": 5}, {"fixed": 2}], lambda supply: min(supply)):
        made = henon_gui.solve_production([[1, 4], [3, 1]], [9, 16], production)
        assert made.read.startswith("2 × 2 costs, supply to be chosen, demand 25, minimised")
    (tmp_path / "n.min").write_text("p min 3 2\nn 1 4\nn 3 -4\na 1 2 0 9 3\na 2 3 0 9 1\n")
    flow = henon_gui.solve(henon_gui.load(tmp_path / "n.min"))
    assert flow.read.startswith("3 nodes and 2 arcs, supply 4, demand 4, minimised, from n.min")


@pytest.mark.parametrize(
    ("method", "name"),
    [
        (method, name)
        for method in METHODS
        for name in ("crews", "opening", "infeasible", "depots", "two-plants")
        if method != "hungarian" or name == "crews"
    ],
)
def test_every_method_hands_on_the_doubts(method, name):
    solution = henon_gui.solve(replace(example(name), doubts=("Hm.",)), method=method)
    assert solution.doubts == ("Hm.",)
    assert solution.read.endswith(f"the example “{name}”")


@pytest.mark.parametrize("command", ["solve", "monge", "export -o out.csv"])
def test_a_doubt_is_a_warning_until_a_sense_settles_it(run, command):
    status, _, err = run(f"{command} gain.csv")
    (doubt,) = henon_gui.load("gain.csv").doubts
    assert (status, err) == (0, f"Warning: {doubt}\n")
    assert [run(f"{command} gain.csv --{x}imize")[2] for x in ("min", "max")] == ["", ""]


def test_json_and_the_answer_table_hold_the_doubts(run, tmp_path):
    assert json.loads(run("solve gain.csv --json")[1])["doubts"] == [
        *henon_gui.load("gain.csv").doubts
    ]
    run("export gain.csv -o out.csv")
    read, warning = (tmp_path / "out.csv").read_text("utf-8").splitlines()[-2:]
    assert read.startswith('Read,"2 × 2 costs')
    assert warning.startswith("Warning,")


def test_a_sense_settles_only_the_doubts_about_it():
    doubts = Doubt("Profits?", "Use --maximize."), Doubt("Row “--maximize” is hidden.")
    problem = replace(example("opening"), doubts=doubts)
    assert henon_gui.solve(problem).doubts == doubts
    assert henon_gui.solve(problem, maximize=False).doubts == doubts[1:]


@pytest.mark.parametrize(
    "words",
    [
        "costs.csv supply.csv demand.csv --json",
        "--json demand.csv --method modi costs.csv --minimize supply.csv",
        "costs.csv --json -- supply.csv demand.csv",
        "--json -- -p.csv",
    ],
)
def test_flags_stand_anywhere_among_the_files(run, words):
    assert json.loads(run(f"solve {words}")[1])["value"] == 29


def test_parts_are_loaded_and_exported_but_never_overwritten(run, tmp_path):
    assert henon_gui.load(*PARTS).supply == (3, 5)
    read = henon_gui.solve(henon_gui.load(*PARTS)).read
    assert [read.count(name) for name in PARTS] == [1, 1, 1]
    assert run(f"export {' '.join(PARTS)} -o out.csv")[0] == 0
    assert run(f"export {' '.join(PARTS)} -o demand.csv")[0] == 2
    assert (tmp_path / "demand.csv").read_text() == PARTS["demand.csv"]


@pytest.mark.parametrize("line", ["solve", "solve plain.csv --example henon"])
def test_a_command_needs_files_or_an_example(run, line):
    with pytest.raises(SystemExit, match="2"):
        run(line)
