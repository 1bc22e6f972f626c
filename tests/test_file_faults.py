"""Full disks, unreachable names and locked files. Windows is simulated by patching."""

import errno
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import henon_gui
from henon_gui.activities.lessons import read_lesson
from henon_gui.model import errors
from henon_gui.ui import launch

COMMAND = [sys.executable, "-m", "henon_gui"]
ENDINGS = [".png", ".svg", ".pdf", ".tex", ".gif", ".mp4", ".html", ".csv", ".xlsx", ".lp"]
WRITERS = [(["export", "--example", "henon", "-o"], ending) for ending in ENDINGS]
WRITERS += [(["worksheet", "-o"], ".pdf"), (["worksheet", "-o", "sheet.pdf", "--key"], ".pdf")]
TABLE = ",東京,Łódź,Supply\nΑθήνα,4,6,3\nDock,5,3,5\nDemand,4,4,"
has_full_disk = pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")


@has_full_disk
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("words", ["solve --example infeasible --json", "examples"])
def test_output_to_a_full_disk_is_said_and_is_not_infeasible(words, unbuffered):
    with Path("/dev/full").open("w") as full:
        settings = {"stdout": full, "env": os.environ | {"PYTHONUNBUFFERED": unbuffered}}
        done = subprocess.run([*COMMAND, *words.split()], stderr=subprocess.PIPE, **settings)
        assert done.stderr == b"henon-gui: Cannot write the output: No space left on device.\n"
        assert done.returncode == 2
        assert subprocess.run([*COMMAND, *words.split()], stderr=full, **settings).returncode == 2


def test_redirected_output_keeps_every_name(tmp_path):
    (tmp_path / "cities.csv").write_text(TABLE, encoding="utf-8")
    narrow = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "PYTHONIOENCODING": ""}
    words = [*COMMAND, "solve", tmp_path / "cities.csv"]
    printed = subprocess.run(words, env=os.environ | narrow, capture_output=True).stdout.decode()
    assert all(name in printed for name in ("東京", "Łódź", "Αθήνα"))


@pytest.mark.parametrize(("words", "ending"), WRITERS)
@pytest.mark.parametrize("name", ["x" * 300, "x" * 300 + "/out", "shut/out"], ids=len)
def test_a_name_that_cannot_be_reached(qapp, command, tmp_path, monkeypatch, words, ending, name):
    stat = Path.stat

    def shut(path, **options):
        # Permissions would not stop a test that runs as root.
        if path.parent.name == "shut":
            raise PermissionError(errno.EACCES, "Permission denied", str(path))
        return stat(path, **options)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Path, "stat", shut)
    status, _, said = command(*words, name + ending)
    assert status == 2
    assert said.startswith(f"henon-gui: Cannot write {Path(name + ending)}: ")
    assert not list(tmp_path.iterdir())


@pytest.fixture
def windows(monkeypatch):
    for module in (errors, launch):
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform="win32"))


def deny(path, *others, **options):
    target = next((str(other) for other in others if isinstance(other, Path)), None)
    raise PermissionError(errno.EACCES, "Access is denied", str(path), None, target)


def test_reading_a_locked_file_says_to_close_it(windows, tmp_path, monkeypatch):
    for name in ("costs.xlsx", "first.lesson"):
        (tmp_path / name).touch()
    monkeypatch.setattr(Path, "open", deny)
    with pytest.raises(henon_gui.InputError, match=r"costs\.xlsx.*Close it in Excel"):
        henon_gui.load(tmp_path / "costs.xlsx")
    with pytest.raises(henon_gui.InputError, match=r"another program\. Close it there"):
        read_lesson(tmp_path / "first.lesson")


@pytest.mark.parametrize(
    ("name", "denied", "advice"),
    [
        ("answer.xlsx", "replace", "Close it in Excel"),
        ("answer.csv", "replace", "Close it in Excel"),
        ("model.lp", "replace", "Close it there"),
        ("answer.csv", "open", "Access is denied. Nothing was changed; try another name or place"),
    ],
)
def test_writing_tells_a_locked_file_from_a_closed_folder(
    windows, command, tmp_path, monkeypatch, name, denied, advice
):
    path, usual = tmp_path / name, getattr(Path, denied)
    path.write_text("old")
    monkeypatch.setattr(
        Path, denied, lambda x, *more, **k: (deny if x.suffix == ".tmp" else usual)(x, *more, **k)
    )
    status, _, said = command("export", "--example", "henon", "-o", path)
    assert (status, path.read_text(), list(tmp_path.iterdir())) == (2, "old", [path])
    assert advice in said


def test_exports_on_windows_ask_for_the_platform_that_has_fonts(qapp, windows, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    launch.start_offscreen()
    assert os.environ["QT_QPA_PLATFORM"].split(";") == ["windows", "offscreen"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("slove", "solve"), ("Solve", "solve"), ("exprot", "export"), ("example", "examples")],
)
def test_a_misspelt_command_is_guessed(command, typed, meant):
    status, _, said = command(typed, "x", "--json")
    assert status == 2
    assert said.endswith(f"Did you mean `{meant}`?\n")


def test_a_file_may_be_named_like_a_command(command, tmp_path, monkeypatch):
    opened = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("henon_gui.cli.open_window", lambda _, paths, place: opened.extend(paths))
    Path("solved").write_text(TABLE, encoding="utf-8")
    assert (command("solved")[0], opened) == (0, [Path("solved")])
