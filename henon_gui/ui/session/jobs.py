"""Runs long work beside the window, with progress, and drops it when it is cancelled."""

import ctypes
import gc
import math
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, ClassVar, TypeVar

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from henon_gui.model.errors import InputError
from henon_gui.model.progress import Cancelled, ProgressCallback
from henon_gui.ui import collector

Result = TypeVar("Result")

_POLL_MS = 15
_QUIET_POLLS, _POLLS_A_REPORT = 16, 6
_LATE_SECONDS, _LONGEST_PAUSE = 0.025, 0.3
_TURN_SECONDS = 0.0002
"""A repaint gives up the interpreter at many calls into Qt, and waits this long to get it back."""


def release_memory() -> None:
    """Free a large problem now, from the window's thread. Python would wait for many more."""
    gc.collect()
    # The GNU allocator keeps what each thread has freed, unless it is asked.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


class _Job(threading.Thread):
    """The thread touches no Qt object: the window polls it."""

    def __init__(
        self, work: Callable[[ProgressCallback], Any], after: "_Job | None", daemon: bool
    ) -> None:
        super().__init__(daemon=daemon)
        self._work, self._after = work, after
        self.cancelled = False
        self.polled_at = time.monotonic()
        self.progress = ("Working", 0.0)
        self.result: Any = None
        self.failure: str | None = None

    def run(self) -> None:
        if self._after:
            self._after.join()
            self._after = None
        try:
            self._report(*self.progress)
            self.result = self._work(self._report)
        except Cancelled:
            pass
        except InputError as error:
            self.failure = str(error)
        except Exception as error:
            self.failure = f"Something unexpected went wrong ({error!r}). Nothing was changed."

    def join(self, timeout: float | None = None) -> None:
        self.polled_at = -math.inf
        super().join(timeout)

    def _report(self, activity: str, share: float) -> None:
        # A late poll means that the window is at work, which goes faster alone.
        while _LATE_SECONDS < time.monotonic() - self.polled_at < _LONGEST_PAUSE:
            time.sleep(_POLL_MS / 5000)
        if self.cancelled:
            raise Cancelled
        self.progress = activity, share


class Jobs(QObject):
    """One job runs at a time. Starting another cancels it."""

    progressed = Signal(str, float)
    failed = Signal(str)
    idle = Signal()
    cancelled = Signal()

    _working: ClassVar[set[int]] = set()
    _usual_turn: ClassVar[float] = sys.getswitchinterval()

    def __init__(self, parent: QObject, outlives_window: bool = False) -> None:
        """The process waits at its exit for a job that `outlives_window`."""
        super().__init__(parent)
        self._outlives_window = outlives_window
        self._job: _Job | None = None
        self._then: Callable[[Any], object] | None = None
        self._polls = 0
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def is_busy(self) -> bool:
        return self._then is not None

    def start(
        self, work: Callable[[ProgressCallback], Result], then: Callable[[Result], object]
    ) -> None:
        if self._job:
            self._job.cancelled = True
        # The collector could otherwise free Qt objects on the worker's thread, which crashes.
        self._working.add(id(self))
        collector.pause("jobs")
        sys.setswitchinterval(_TURN_SECONDS)
        self._job = _Job(work, self._job, daemon=not self._outlives_window)
        self._then, self._polls = then, 0
        self._job.start()
        self._timer.start()

    def cancel(self) -> None:
        if self._job and self._then:
            self._job.cancelled, self._then = True, None
            self.idle.emit()
            self.cancelled.emit()

    def finish(self) -> None:
        """Wait for the job, and for any that its result starts."""
        while self._job:
            self._job.join()
            self._poll()

    def shut_down(self) -> None:
        self.cancel()
        self.finish()

    def detach(self, patience: float) -> None:
        """Wait some seconds at most, and then let the job end on its own, without its owner."""
        if self._job:
            self._then = None
            self._job.join(patience)
            self._poll()
        if self._job:
            self.setParent(QCoreApplication.instance())

    def _poll(self) -> None:
        job, then = self._job, self._then
        if job is None:
            return
        if job.is_alive():
            self._polls += 1
            job.polled_at = time.monotonic()
            if then and self._polls > _QUIET_POLLS and self._polls % _POLLS_A_REPORT == 0:
                self.progressed.emit(*job.progress)
            return
        self._job = self._then = None
        self._timer.stop()
        self._working.discard(id(self))
        if not self._working:
            collector.resume("jobs")
            sys.setswitchinterval(self._usual_turn)
        if then:
            self.idle.emit()
            if job.failure is None:
                then(job.result)
            else:
                self.failed.emit(job.failure)
