"""Measures frames, seeking, start-up and idling. scripts/benchmark.py runs this in .venv."""

import gc
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication

from henon_gui.formats.examples import example
from henon_gui.formats.reading import read_file
from henon_gui.methods.generators import generate
from henon_gui.methods.study import Study
from henon_gui.model.subjects import AnyProblem
from henon_gui.ui.application import application
from henon_gui.ui.launch import lasting_objects
from henon_gui.ui.window import MainWindow

SCREEN = (1920, 1080)
NAMED = Path(__file__).parent.parent / "tests" / "ui"
PROBLEMS: dict[str, Callable[[], AnyProblem | None]] = {
    "3 × 4": partial(example, "opening"),
    "4 × 5, named": lambda: read_file(NAMED / "cities-4x5.csv").problem,
    "6 × 8, named": lambda: read_file(NAMED / "ports-6x8.csv").problem,
    **{f"{n} × {n}": partial(generate, "random", n, n, seed=1) for n in (10, 30, 100, 1000)},
}
_TURNS, _STEPS_A_TURN, _BARE_FRAMES, _FRAME_MS, _STARTS = 3, 4, 40, 16, 9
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


class FrameClock(QObject):
    """A frame is all that the window's thread does from one timer's tick to the next."""

    def __init__(self, timers: Sequence[QTimer]) -> None:
        super().__init__()
        self._timers, self._marks = timers, list[float]()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Timer:
            self._marks.append(time.thread_time())
        return False

    def run(self, start: Callable[[], object], is_over: Callable[[], bool]) -> list[float]:
        """Run the event loop, and return each frame's milliseconds."""
        loop, watch = QEventLoop(), QTimer(interval=100)
        watch.timeout.connect(lambda: loop.quit() if is_over() else None)
        watch.start()
        for timer in self._timers:
            timer.installEventFilter(self)
        self._marks = [time.thread_time()]
        start()
        loop.exec()
        self._marks.append(time.thread_time())
        watch.stop()
        for timer in self._timers:
            timer.removeEventFilter(self)
        return [1000 * (end - begin) for begin, end in pairwise(self._marks)]


def played_frames(window: MainWindow, steps: int) -> list[float]:
    """Press Play, and let some steps run at the usual speed, with the pauses between them."""
    player = window.player
    goal = min(player.timeline.index + steps, player.timeline.last)

    def is_moving() -> bool:
        return player.is_animating or window.context.repaints.is_settling

    frames = FrameClock(player.findChildren(QTimer)).run(
        player.toggle_play, lambda: player.timeline.index >= goal and not is_moving()
    )
    player.pause()
    return frames


def bare_frames() -> list[float]:
    import pyqtgraph

    plot, x, shifts = pyqtgraph.PlotWidget(), np.arange(200), list(range(_BARE_FRAMES))
    curve = plot.plot(x, np.sin(x / 9))
    plot.resize(*SCREEN)
    plot.show()
    wait(100)
    timer = QTimer(interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: shifts and curve.setData(x, np.sin((x + shifts.pop()) / 9)))
    frames = FrameClock([timer]).run(timer.start, lambda: not shifts)
    timer.stop()
    plot.close()
    return frames[1 : _BARE_FRAMES + 1]


def wait(duration_ms: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(duration_ms, loop.quit)
    loop.exec()


def idle_share() -> float:
    wait(1000)
    start = time.process_time()
    wait(1000)
    return time.process_time() - start


def start_up(code: str, folder: str) -> float:
    command = [sys.executable, "-c", code, folder]
    # An installed package is compiled, so the first start may leave its bytecode for the others.
    compiled = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(Path(folder, "bytecode"))}
    start = time.perf_counter(), sum(os.times()[2:4])
    subprocess.run(command, check=True, env=os.environ | compiled)
    # Windows does not tell a child's processor time.
    return 1000 * (sum(os.times()[2:4]) - start[1] or time.perf_counter() - start[0])


def measure(problem: AnyProblem, folder: str) -> list[str]:
    """Play the start, the middle and the end of the run, by turns with the bare plot."""
    study = Study(problem)
    steps = np.random.default_rng(0).integers(0, study.machine().last, 20).tolist()
    gc.collect()  # Or clearing up after the previous window would count as a seek.
    seek = max(milliseconds(partial(study.machine().state, k)) for k in steps)
    with lasting_objects():
        window = MainWindow(study, Path(folder))
        window.resize(*SCREEN)
        window.show()
    bare, ours = list[float](), list[float]()
    for turn in range(_TURNS):
        window.player.seek((window.player.timeline.last - _STEPS_A_TURN) * turn // (_TURNS - 1))
        bare += bare_frames()
        ours += played_frames(window, _STEPS_A_TURN)
    idle, unit = idle_share(), float(np.median(bare))
    window.dispose()
    median, high, worst = np.percentile(ours, [50, 95, 100])
    times = [f"{x:.1f} ms" for x in (unit, median, high, worst)]
    return [*times, f"{high / unit:.1f}", f"{worst / unit:.1f}", f"{seek:.1f} ms", f"{idle:.1%}"]


def main(folder: str) -> None:
    application()
    titles = ["Problem", "Bare frame", "Median", "95%", "Worst", "95% ÷ bare", "Worst ÷ bare"]
    titles += ["Slowest seek", "CPU when paused"]
    print("|", " | ".join(titles), "|\n" + "| --- " * len(titles) + "|")
    for name, make in PROBLEMS.items():
        problem = make()
        assert problem is not None
        print("|", " | ".join([name, *measure(problem, folder)]), "|", flush=True)
    with tempfile.TemporaryDirectory() as fresh:
        turns = [[start_up(x, fresh) for x in (_BARE_START, _OUR_START)] for _ in range(_STARTS)]
    bare, ours = np.min(turns, axis=0)
    print(f"\nStart-up: {ours:.0f} ms, {ours / bare:.2f} times a bare window's {bare:.0f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as settings:
        main(settings)
