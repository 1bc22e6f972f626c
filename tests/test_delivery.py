"""The windowed program, the desktop entry, and what the bundle leaves out."""

import io
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from henon_gui import cli
from henon_gui.cli import windowed
from henon_gui.cli.progress import terminal_progress
from henon_gui.export import video
from henon_gui.model.errors import InputError
from scripts.bundling.contents import is_wanted
from tests.problems import need

ROOT = Path(__file__).parent.parent


@pytest.fixture
def double_click(qapp, monkeypatch):
    """Runs the program with no streams, and returns its status and the boxes that it showed."""

    def run(*words, stderr=None):
        boxes = []

        def dismiss():
            if box := QApplication.activeModalWidget():
                assert box.textFormat() == Qt.TextFormat.PlainText
                boxes.append((box.text(), box.detailedText()))
                box.button(QMessageBox.StandardButton.Ok).click()

        timer = QTimer(interval=10, timeout=dismiss)
        timer.start()
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", None)
            patch.setattr(sys, "stderr", stderr)
            status = windowed.main([str(word) for word in words])
        timer.stop()
        return status, boxes

    return run


def test_progress_needs_no_stderr(monkeypatch):
    monkeypatch.setattr(sys, "stderr", None)
    with terminal_progress() as report:
        assert report("Reading", 0.5) is None


def test_a_file_with_a_note_opens_without_streams(double_click, tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(cli, "open_window", lambda reading, *rest: opened.append(reading.problem))
    (tmp_path / "a.csv").write_text(",N,E,Supply\nMill,4,,3\nDock,5,3,5\nDemand,4,4,\n")
    assert double_click("--", tmp_path / "a.csv") == (0, [])
    assert opened[0].notes


@pytest.mark.parametrize("text", [None, "", ",N,E,Supply\nA,4,<b>x,3\nB,5,3,5\nDemand,4,4,\n"])
def test_a_bad_file_gets_the_terminals_message_in_a_box(double_click, command, tmp_path, text):
    path = tmp_path / "henon-gui.csv"
    if text is not None:
        path.write_text(text)
    status, [(message, details)] = double_click(path)
    assert (status, details) == (2, "")
    assert command(path)[2] == f"henon-gui: {message}\n"


def test_a_bad_flag_is_told_without_the_usage_and_is_logged_too(double_click):
    log = io.StringIO()
    assert double_click("--nope", stderr=log) == (2, [("unrecognized arguments: --nope", "")])
    assert "--nope" in log.getvalue()


def test_an_unexpected_error_is_not_silent(double_click, monkeypatch):
    monkeypatch.setattr(cli, "open_window", lambda *_: 1 / 0)
    _, [(message, details)] = double_click()
    assert message.startswith("Something unexpected went wrong")
    assert "Traceback" in details


@pytest.mark.parametrize("words", [["--help"], ["--version"], ["solve", "--example", "henon"]])
def test_printing_needs_no_stdout(double_click, words):
    assert double_click(*words) == (0, [])


def test_the_bundle_takes_the_systems_ffmpeg_and_never_advises_pip(monkeypatch):
    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", None)
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(shutil, "which", lambda name, path=None: f"bin/{name}")
    assert video.find_ffmpeg() == "bin/ffmpeg"
    monkeypatch.setattr(shutil, "which", lambda name, path=None: None)
    with pytest.raises(InputError, match="ffmpeg on your PATH"):
        video.find_ffmpeg()


@pytest.mark.parametrize(
    ("path", "stays"),
    [
        (r"PySide6\Qt6Widgets.dll", True),
        (r"PySide6\Qt6Network.dll", False),
        (r"PySide6\opengl32sw.dll", False),
        (r"PySide6\plugins\platforms\qwindows.dll", True),
        (r"PySide6\plugins\platforms\qoffscreen.dll", True),
        (r"PySide6\plugins\tls\qopensslbackend.dll", False),
        ("PySide6/Qt/lib/QtDBus.framework/Versions/A/QtDBus", True),
        ("PySide6/Qt/lib/QtQml.framework/Resources", False),
        ("PySide6/Qt/plugins/platforms/libqcocoa.dylib", True),
        ("PySide6/Qt/plugins/iconengines/libqsvgicon.dylib", True),
        ("PySide6/Qt/translations/qt_fr.qm", False),
        ("libQt6XcbQpa.so.6", True),
        ("libQt6EglFSDeviceIntegration.so.6", False),
        ("henon_gui/methods/machine/kernel.dll", True),
    ],
)
def test_the_bundle_keeps_what_each_system_needs_of_qt(path, stays):
    assert is_wanted(path) == stays


@pytest.mark.skipif(sys.platform != "linux", reason="desktop entries are for Linux")
def test_the_desktop_entry_is_valid_and_can_be_removed(tmp_path):
    need("desktop-file-validate")
    folder, data = tmp_path / "My $5 programs", tmp_path / "data"
    shutil.copytree(ROOT / "scripts" / "bundling" / "linux", folder)
    shutil.copy(ROOT / "assets" / "icon.svg", folder / "desktop")
    script, settings = folder / "add-to-menu.sh", os.environ | {"XDG_DATA_HOME": str(data)}
    subprocess.run([script], env=settings, check=True)
    (entry,) = data.rglob("*.desktop")
    subprocess.run(["desktop-file-validate", entry], check=True)
    assert rf'Exec="{tmp_path}/My \\$5 programs/henon-gui-window" -- %F' in entry.read_text()
    assert len(list(data.rglob("henon-gui*"))) == 3
    subprocess.run([script, "--remove"], env=settings, check=True)
    assert list(data.rglob("henon-gui*")) == []
