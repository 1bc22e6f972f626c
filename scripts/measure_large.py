"""Measures how long each action holds up the window at 2000 × 2000, for scripts/benchmark.py."""

import os
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from measure_reading import write_table
from memory import peak_memory
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from henon_gui.activities.workspaces import WORKSPACES
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.ui.application import application
from henon_gui.ui.launch import lasting_objects
from henon_gui.ui.window import MainWindow

SIDE, _BEAT_MS, _QUIET_BEATS = 2000, 5, 60
Action = Callable[[], object]


def watch(window: MainWindow, action: Action) -> tuple[float, float, float]:
    """Return the longest gap between beats, in wall and processor time, and the time in all."""
    documents, loop = window.documents, QEventLoop()
    owners = (documents, window.activities, window.saver, window.recovery)
    queues = [documents.edits, window.panels.editor.copying, *(x.jobs for x in owners)]
    beats, quiet = [(time.perf_counter(), time.process_time())], 0

    def beat() -> None:
        nonlocal quiet
        beats.append((time.perf_counter(), time.process_time()))
        is_moving = window.player.is_animating or window.context.repaints.is_settling
        is_busy = is_moving or any(jobs.is_busy for jobs in queues)
        quiet = 0 if is_busy else quiet + 1
        if quiet > _QUIET_BEATS:
            loop.quit()

    heart = QTimer(interval=_BEAT_MS, timerType=Qt.TimerType.PreciseTimer)
    heart.timeout.connect(beat)
    heart.start()
    QTimer.singleShot(0, action)
    loop.exec()
    heart.stop()
    wall, used = (max(b[k] - a[k] for a, b in pairwise(beats)) for k in (0, 1))
    return wall, used, beats[-_QUIET_BEATS][0] - beats[0][0]


def actions(window: MainWindow, path: Path) -> Iterator[tuple[str, Action]]:
    def command(name: str) -> Action:
        return window.commands[name].trigger

    def paste_over_the_costs() -> None:
        table.go_to((1, 1))
        command("paste")()

    table, player = window.panels.editor.table, window.player
    yield "Open a CSV", partial(window.opener.open_file, path)
    yield "Step", command("step")
    yield "Seek", lambda: player.seek(player.timeline.last // 2)
    yield "End", command("last")
    for name in [*WORKSPACES][::-1]:
        yield "Switch workspace", command(f"workspace:{name}")
    yield "Show the editor", command("editor")
    yield "Edit a cost", partial(table.drafts.setData, table.drafts.index(1, 1), "0.125")
    yield "Undo", command("undo")
    yield "Select all", table.selectAll
    yield "Copy", command("copy")
    lines = QApplication.clipboard().text().splitlines()[-2:0:-1]
    costs = "\n".join(line.partition("\t")[2].rpartition("\t")[0] for line in lines)
    QApplication.clipboard().setText(costs)
    del lines, costs
    yield "Paste every cost", paste_over_the_costs
    yield "Undo", command("undo")
    yield "Add a column, or remove one", command("column:remove")
    yield "Add a column, or remove one", command("add-column")
    yield "Transpose", command("transpose")
    window.documents.document.home = saved = path.with_suffix(".json")
    yield "Save as JSON", command("save")
    yield "Open the JSON", partial(window.opener.open_file, saved)
    yield "Close", window.close


def main() -> None:
    worst: dict[str, tuple[float, ...]] = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        write_table(path, SIDE)
        with lasting_objects():
            application().setQuitOnLastWindowClosed(False)
            window = MainWindow(Study(example("opening")), Path(folder))
            window.resize(1920, 1080)
            window.show()
        watch(window, lambda: None)
        for name, action in actions(window, path):
            times = watch(window, action)
            worst[name] = tuple(map(max, times, worst.get(name, times)))
            if window.documents.banner.property("fault"):
                raise SystemExit(f"{name}: {window.documents.banner.message.text()}")
        window.dispose()
    print("| Action | Longest gap | In processor time | Done after |\n| --- | --- | --- | --- |")
    for name, (wall, used, whole) in worst.items():
        print(f"| {name} | {1000 * wall:.0f} ms | {1000 * used:.0f} ms | {whole:.1f} s |")
    print(f"\nPeak memory: {peak_memory()}")


if __name__ == "__main__":
    main()
