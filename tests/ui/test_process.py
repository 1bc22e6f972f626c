"""The whole application, as its own process."""

import os
import signal
import subprocess
import sys

import pytest

from henon_gui.formats.examples import example
from henon_gui.formats.writing import save_problem
from tests.problems import need, worst_case

COMMAND = [sys.executable, "-m", "henon_gui"]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="X11 is for Linux")


def desktop(**settings):
    unset = ("QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY")
    return {key: value for key, value in os.environ.items() if key not in unset} | settings


@pytest.fixture
def screen(tmp_path):
    need("Xvfb")
    need("xdotool")
    arguments = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1280x720x24"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        display = f":{int(server.stdout.readline())}"
        yield desktop(
            DISPLAY=display,
            XDG_RUNTIME_DIR=str(tmp_path),
            XDG_DATA_HOME=str(tmp_path),
            LC_ALL="C.UTF-8",
        )
        server.terminate()


def xdotool(screen, *words):
    subprocess.run(["xdotool", *words], env=screen, check=True, timeout=60, capture_output=True)


@linux_only
@pytest.mark.parametrize("ending", ["keys", "interrupt"])
def test_the_window_starts_plays_and_exits_with_0(screen, ending):
    with subprocess.Popen(COMMAND, env=screen, stderr=subprocess.PIPE, text=True) as window:
        try:
            title = example("mill-dock-farm").title
            xdotool(
                screen,
                "search",
                "--sync",
                "--onlyvisible",
                "--name",
                title,
                "windowfocus",
                "--sync",
            )
            xdotool(screen, "key", "--delay", "100", "space", "Next", "Right")
            if ending == "keys":
                xdotool(screen, "key", "ctrl+q")
            else:
                window.send_signal(signal.SIGINT)
            errors = window.communicate(timeout=60)[1]
        finally:
            window.kill()
    assert (window.returncode, errors) == (0, "")


@linux_only
def test_without_a_display_the_window_explains_and_export_works(tmp_path):
    done = subprocess.run(COMMAND, env=desktop(), capture_output=True, text=True)
    assert done.returncode == 2
    assert "no display" in done.stderr
    export = [*COMMAND, "export", "--example", "henon", "-o", tmp_path / "out.png"]
    done = subprocess.run(export, env=desktop(), capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "out.png").stat().st_size > 20_000


@linux_only
def test_a_terminal_shows_progress_and_ctrl_c_ends_cleanly(tmp_path):
    import pty

    save_problem(worst_case(30), tmp_path / "slow.json")
    terminal, its_end = pty.openpty()
    command = [*COMMAND, "solve", tmp_path / "slow.json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=its_end) as solver:
        said = os.read(terminal, 200)
        solver.send_signal(signal.SIGINT)
        assert (solver.communicate()[0], solver.returncode) == (b"", 3)
    said += os.read(terminal, 10_000)
    for end in (terminal, its_end):
        os.close(end)
    assert b"Solving: cycle" in said
    assert said.endswith(b"\rhenon-gui: interrupted.\r\n")


@linux_only
@pytest.mark.parametrize(("keys", "title"), [("e", "Export"), ("g", "Generate"), ("o", "Open a")])
def test_ctrl_c_in_a_dialog_ends_cleanly(screen, keys, title):
    with subprocess.Popen(COMMAND, env=screen, stderr=subprocess.PIPE, text=True) as window:
        try:
            find = ["search", "--sync", "--onlyvisible", "--name"]
            xdotool(screen, *find, example("mill-dock-farm").title, "windowfocus", "--sync")
            xdotool(screen, "key", f"ctrl+{keys}")
            xdotool(screen, *find, f"^{title}")
            window.send_signal(signal.SIGINT)
            errors = window.communicate(timeout=60)[1]
        finally:
            window.kill()
    assert (window.returncode, errors) == (0, "")


def started(opening, printed, folder):
    """Open the window in a new process, and return some values from before its event loop."""
    script = f"""
import gc, os, pathlib, sys, numpy, henon_gui.cli
from henon_gui.ui import application
application.usual_folder = lambda: pathlib.Path(sys.argv[1])
def run(window):
    print({printed}, flush=True)
    os._exit(0)
application.run_window = run
{opening}
"""
    settings = desktop(QT_QPA_PLATFORM="offscreen")
    command = [sys.executable, "-c", script, folder]
    return subprocess.check_output(command, env=settings, text=True).split()


def test_the_first_screen_loads_no_plots_readers_or_other_workspaces(tmp_path):
    loaded = started("henon_gui.cli.main([])", "window.grab().width(), *sys.modules", tmp_path)
    assert "henon_gui.activities.machine.walk" in loaded
    rare = ("pyqtgraph", "formats.reading", "dialogs.preview", "activities.textbook.activities")
    rare += ("activities.sequences", "activities.experiments", "activities.hands_on")
    assert [name for name in loaded if any(part in name for part in rare)] == []


def test_the_collector_stays_off_while_a_job_from_the_start_up_runs(tmp_path):
    show = "henon_gui.show(numpy.random.default_rng(0).integers(1, 999, (150, 150)))"
    jobs = "(window.documents.jobs, window.activities.jobs)"
    states = f"gc.isenabled(), [x.finish() for x in {jobs}] and gc.isenabled()"
    assert started(show, states, tmp_path) == ["False", "True"]
