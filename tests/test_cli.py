import json
import sys

import pytest
from PySide6.QtGui import QImage

from henon_gui.activities.machine.panels import NAMED
from henon_gui.formats.examples import LESSON_OF
from henon_gui.formats.writing import save_problem
from henon_gui.methods.catalogue import METHODS
from henon_gui.model import limits
from tests.problems import plain_problem


def test_json_answer_with_steps(command):
    status, out, err = command("solve", "--example", "henon", "--json", "--steps")
    answer = json.loads(out)
    assert (status, err, answer["value"], answer["cycles"]) == (0, "", 9987, 6)
    assert (answer["u"], answer["v"]) == ([33, 13, 23], [71, 31, 0, 29])
    assert answer["steps"][3] == {
        "descent": 10,
        "contact": [2, 3],
        "load": 3,
        "path": ["Q", "A3", "B4", "P"],
        "breaks": ["B4", "P"],
        "energy": 10404,
    }


def test_exact_values_are_strings_and_dummies_are_left_out(command, tmp_path):
    # Dantzig, Linear Programming and Extensions (1963).
    path = tmp_path / "canneries.json"
    costs = [[0.225, 0.153, 0.162], [0.225, 0.162, 0.126]]
    path.write_text(json.dumps({"costs": costs, "supply": [350, 600], "demand": [325, 300, 275]}))
    answer = json.loads(command("solve", path, "--json")[1])
    assert answer["value"] == "153.675"
    assert [len(row) for row in answer["plan"]] == [3, 3]
    assert answer["v"] == ["0.225", "0.153", "0.126"]
    assert "50 of the supply is left over" in command("solve", path)[1]


def test_exit_statuses(command, monkeypatch):
    status, out, _ = command("solve", "--example", "infeasible", "--json")
    assert (status, json.loads(out)["bottleneck"]) == (1, {"side": "rows", "members": [0, 1]})
    monkeypatch.setattr(limits, "CYCLES", 5)
    status, out, _ = command("solve", "--example", "worst-case", "--json")
    assert (status, json.loads(out)["status"]) == (3, "stopped")


def test_the_sense_can_be_overruled(command):
    assert "least cost 3767" in command("solve", "--example", "henon", "--minimize")[1]
    assert json.loads(command("monge", "--example", "henon", "--minimize", "--json")[1])["complete"]


def test_no_monge_sequence_comes_with_its_reason(command):
    status, out, _ = command("monge", "--example", "henon")
    assert status == 0
    assert "A1–B2 is blocked: 64 + 14 < 62 + 27." in out


def test_every_listed_example_opens(command):
    names = [line.split()[0] for line in command("examples")[1].splitlines()]
    assert names == list(LESSON_OF)
    assert {name for name in names if command("solve", "--example", name)[0]} == {
        "infeasible",
        "gale",
        "one-way",
        "negative-cycle",
    }


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve", "FILE"),
        ("solve absent.csv", "absent.csv"),
        ("solve --example nothing", "Choose from: mill-dock-farm"),
        ("solve --example henon --method magic", "one-by-one"),
        ("export --example henon -o out.bmp", ".png"),
        ("export --example henon -o out.png --step 26", "steps 0 to 25"),
        ("export --example henon -o out.png --size 9x9", "320x240"),
        ("export --example henon -o absent/out.png", "Cannot write"),
        ("export --example henon -o out.svg --steps 1-3", "shows one step"),
        ("export --example henon -o out.pdf --steps 3-1", "ends before"),
        ("export --example henon -o out.pdf --steps 30-last", "steps 0 to 25"),
        ("export --example henon -o out.pdf --theme sepia", "high-contrast"),
        ("export --example henon -o out.pdf --fragment", ".tex"),
        ("export --example henon -o out.gif --size 4000x4000", "1920x1080"),
        ("export --example henon -o out.png --short", "handout or an animation"),
        ("worksheet --example henon -o out.pdf --count 2", "for seeded exercises"),
        ("worksheet --example henon -o out.pdf --kind hungarian", "to be 1"),
        ("worksheet --example three-plants -o out.pdf", "table of costs"),
        ("worksheet -o out.png", ".pdf"),
        ("worksheet -o out.pdf --key out.pdf", "different names"),
        ("worksheet -o out.pdf --key absent/key.pdf", "Cannot write"),
    ],
)
def test_bad_input_exits_with_2_and_writes_nothing(
    command, qapp, words, message, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    status, out, err = command(*words.split())
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [])
    assert message in err


@pytest.mark.parametrize("view", ["window", *(panel.id for panel in NAMED.values())])
def test_export_draws_the_chosen_step_at_the_chosen_size(command, qapp, view, tmp_path):
    images = []
    for step in ("0", "last"):
        path = tmp_path / f"{step}.png"
        options = "--view", view, "--step", step, "--size", "800x500"
        assert command("export", "--example", "opening", "-o", path, *options) == (0, "", "")
        images.append(QImage(str(path)))
        assert images[-1].size().toTuple() == (800, 500)
    assert images[0].copy(0, 0, 800, 400) != images[1].copy(0, 0, 800, 400)


def test_layout_overrules_the_reader_which_says_what_it_chose(command, tmp_path):
    path = tmp_path / "bare.csv"
    path.write_text("4,6,3\n5,3,5\n4,4,8\n")
    _, out, err = command("solve", path, "--json")
    assert json.loads(out)["value"] == 29
    assert "--layout costs" in err
    assert json.loads(command("solve", path, "--json", "--layout", "costs")[1])["value"] == 10


def test_the_answer_is_exported_but_never_over_its_own_problem(command, tmp_path):
    path = tmp_path / "mills.csv"
    path.write_text(",N,E,Supply\nMill,4,6,3\nDock,5,3,5\nDemand,4,4,\n")
    before = path.read_bytes()
    assert command("export", path, "-o", path)[0] == 2
    assert path.read_bytes() == before
    assert command("export", path, "-o", tmp_path / "answer.csv")[0] == 0
    assert "29" in (tmp_path / "answer.csv").read_text(encoding="utf-8-sig")


@pytest.mark.parametrize("method", METHODS)
def test_every_method_has_a_handout(command, qapp, method, tmp_path):
    path = tmp_path / "run.pdf"
    options = "--method", method, "--steps", "0-1", "--theme", "dark"
    name = "crews" if method == "hungarian" else "opening"
    assert command("export", "--example", name, "-o", path, *options) == (0, "", "")
    assert path.read_bytes().startswith(b"%PDF")


def test_an_enormous_export_asks_for_a_range(command, qapp, tmp_path):
    save_problem(plain_problem(20, 20), tmp_path / "large.json")
    status, _, err = command("export", tmp_path / "large.json", "-o", tmp_path / "run.gif")
    assert (status, (tmp_path / "run.gif").exists()) == (2, False)
    assert "such as 0-99" in err


def test_video_without_its_extra_says_how_to_install_it(command, qapp, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", None)
    status, _, err = command("export", "--example", "henon", "-o", tmp_path / "run.mp4")
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert 'pip install ".[mp4]"' in err


def test_an_interrupted_export_leaves_no_file(command, qapp, tmp_path, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("henon_gui.export.pdf.tiles.TablePicture", interrupt)
    assert command("export", "--example", "henon", "-o", tmp_path / "run.pdf")[0] == 3
    assert not list(tmp_path.iterdir())


def test_a_worksheet_comes_with_its_key_or_not_at_all(command, qapp, tmp_path):
    sheet, key = tmp_path / "week 3.pdf", tmp_path / "week 3 key.pdf"
    key.mkdir()
    sheet.write_text("last year")
    assert command("worksheet", "-o", sheet, "--count", 1)[0] == 2
    assert sheet.read_text() == "last year"
    key.rmdir()
    assert command("worksheet", "-o", sheet, "--count", 1, "--size", "2x3") == (0, "", "")
    assert sheet.read_bytes()[:4] == key.read_bytes()[:4] == b"%PDF"
