"""Runs long work beside the window, with progress, and drops it when it is cancelled."""

import gc
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from henon_gui.model.errors import InputError
from henon_gui.model.progress import Cancelled, Report

Result = TypeVar("Result")

_POLL_MS = 15
_QUIET_POLLS = 16


class _Job(threading.Thread):
    """The thread touches no Qt object: the window polls it."""

    def __init__(self, work: Callable[[Report], Any]) -> None:
        super().__init__(daemon=True)
        self._work = work
        self.cancelled = False
        self.progress = ("Working", 0.0)
        self.result: Any = None
        self.failure: str | None = None

    def run(self) -> None:
        try:
            self.result = self._work(self._report)
        except Cancelled:
            pass
        except InputError as error:
            self.failure = str(error)
        except Exception as error:
            self.failure = f"Something unexpected went wrong ({error!r}). Nothing was changed."

    def _report(self, activity: str, share: float) -> None:
        if self.cancelled:
            raise Cancelled
        self.progress = activity, share


class Jobs(QObject):
    """One job counts at a time. Starting another cancels it."""

    progressed = Signal(str, float)
    failed = Signal(str)
    idle = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._threads: list[_Job] = []
        self._current: tuple[_Job, Callable[[Any], None]] | None = None
        self._polls = 0
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def is_busy(self) -> bool:
        return self._current is not None

    def start(self, work: Callable[[Report], Result], then: Callable[[Result], None]) -> None:
        self.cancel()
        # The collector could otherwise free Qt objects on the worker's thread, which crashes.
        gc.disable()
        job = _Job(work)
        self._threads.append(job)
        self._current, self._polls = (job, then), 0
        job.start()
        self._timer.start()

    def cancel(self) -> None:
        if self._current:
            self._current[0].cancelled = True
            self._current = None
            self.idle.emit()

    def shut_down(self) -> None:
        self.cancel()
        for job in self._threads:
            job.join()
        self._poll()

    def _poll(self) -> None:
        self._threads = [job for job in self._threads if job.is_alive()]
        if not self._threads:
            self._timer.stop()
            gc.enable()
        if self._current is None:
            return
        job, then = self._current
        self._polls += 1
        if job not in self._threads:
            self._current = None
            self.idle.emit()
            if job.failure is None:
                then(job.result)
            else:
                self.failed.emit(job.failure)
        elif self._polls > _QUIET_POLLS:
            self.progressed.emit(*job.progress)
