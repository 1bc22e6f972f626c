"""Measures frames, seeking, start-up and idling. scripts/benchmark.py runs this in .venv."""

import gc
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import numpy as np
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from henon_gui.methods.generators import generate
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.study import Study
from henon_gui.ui.application import application
from henon_gui.ui.window import MainWindow

SCREEN = (1920, 1080)
SIZES = ((3, 4), (10, 10), (30, 30), (100, 100), (1000, 1000))
_STEPS, _FRAME_MS, _STARTS = 8, 16, 9
_BARE_START = (
    "from PySide6.QtWidgets import QApplication; import pyqtgraph; app = QApplication([]);"
    "window = pyqtgraph.PlotWidget(); window.resize(1280, 720); window.plot([1, 3, 2]);"
    "window.show(); app.processEvents(); import os; os._exit(0)"
)
_OUR_START = """
import os, pathlib, sys, henon_gui.cli
from henon_gui.ui.launch import Reading, lasting_objects
with lasting_objects():
    from henon_gui.ui import application as ours
    ours.usual_folder = lambda: pathlib.Path(sys.argv[1])
    window = ours.show_window(Reading(ours.examples.example("opening")), None, None)
ours.application().processEvents()
os._exit(0)
"""


def milliseconds(work: Callable[[], object]) -> float:
    """Count processor time, which other programs on the same cores disturb least."""
    start = time.process_time()
    work()
    QApplication.processEvents()
    return 1000 * (time.process_time() - start)


def frames(window: MainWindow) -> list[float]:
    """Play some steps from the middle of the run, repainting all that a tick asks for."""
    player, times = window.player, []
    first = max(0, player.timeline.last // 2 - _STEPS // 2)
    for step in range(first + 1, first + _STEPS + 1):
        player.seek(step - 1)
        QApplication.processEvents()
        times.append(milliseconds(partial(player.hold, step, 0.0)))
        count = player.timeline.slide.duration_ms // _FRAME_MS
        for frame in range(1, count + 1):
            player.progress = frame / count
            times.append(milliseconds(player.ticked.emit))
    return times


def bare_frames() -> list[float]:
    import pyqtgraph

    plot, x = pyqtgraph.PlotWidget(), np.arange(200)
    curve = plot.plot(x, np.sin(x / 9))
    plot.resize(*SCREEN)
    plot.show()
    times = [milliseconds(partial(curve.setData, x, np.sin((x + k) / 9))) for k in range(100)]
    plot.close()
    return times


def idle_share() -> float:
    loop, start = QEventLoop(), time.process_time()
    QTimer.singleShot(1000, loop.quit)
    loop.exec()
    return time.process_time() - start


def start_up(code: str, folder: str) -> float:
    command = [sys.executable, "-c", code, folder]
    # An installed package is compiled, so the first start may leave its bytecode for the others.
    compiled = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(Path(folder, "bytecode"))}
    start = time.perf_counter(), sum(os.times()[2:4])
    subprocess.run(command, check=True, env=os.environ | compiled)
    # Windows does not tell a child's processor time.
    return 1000 * (sum(os.times()[2:4]) - start[1] or time.perf_counter() - start[0])


def main(folder: str) -> None:
    application()
    print(f"A bare pyqtgraph plot: {np.percentile(bare_frames(), 95):.1f} ms a frame (95%)\n")
    print(
        "| Problem | Frame, median | Frame, 95% | Slowest seek | Seek ÷ solve | CPU when paused |"
    )
    print("| --- | --- | --- | --- | --- | --- |")
    for size in SIZES:
        study = Study(generate("random", *size, seed=1))
        solve = milliseconds(partial(MachineRun, study.tableau))
        steps = np.random.default_rng(0).integers(0, study.machine().last, 20).tolist()
        gc.collect()  # Or clearing up after the previous window would count as a seek.
        seek = max(milliseconds(partial(study.machine().state, k)) for k in steps)
        window = MainWindow(study, Path(folder))
        window.resize(*SCREEN)
        window.show()
        median, high = np.percentile(frames(window), [50, 95])
        figures = f"{median:.1f} ms | {high:.1f} ms | {seek:.1f} ms | {seek / solve:.3f}"
        print(f"| {size[0]} × {size[1]} | {figures} | {idle_share():.1%} |", flush=True)
        window.dispose()
    with tempfile.TemporaryDirectory() as fresh:
        turns = [[start_up(x, fresh) for x in (_BARE_START, _OUR_START)] for _ in range(_STARTS)]
    bare, ours = np.min(turns, axis=0)
    print(f"\nStart-up: {ours:.0f} ms, {ours / bare:.2f} times a bare window's {bare:.0f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as settings:
        main(settings)
