"""Runs an export in slices between the window's events, since painting belongs on this thread."""

from collections.abc import Callable

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal

from henon_gui.export.saving import Saving
from henon_gui.model.errors import InputError

_SLICE_MS = 15


class ExportTask(QObject):
    """One export runs at a time. The banner watches it as it does `Jobs`."""

    progressed = Signal(str, float)
    failed = Signal(str)
    idle = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._work: Saving | None = None
        self._activity = ""
        self._then: Callable[[], object] = lambda: None
        self._timer = QTimer(self, interval=1)
        self._timer.timeout.connect(self._go_on)

    @property
    def is_busy(self) -> bool:
        return self._work is not None

    def start(self, activity: str, work: Saving, then: Callable[[], object]) -> None:
        self.cancel()
        self._activity, self._work, self._then = activity, work, then
        self._timer.start()

    def cancel(self) -> None:
        work, self._work = self._work, None
        if work:
            self._timer.stop()
            work.close()
            self.idle.emit()

    def _go_on(self) -> None:
        if self._work is None:
            return
        clock = QElapsedTimer()
        clock.start()
        try:
            share = next(self._work)
            while clock.elapsed() < _SLICE_MS:
                share = next(self._work)
        except StopIteration:
            self.cancel()
            self._then()
        except InputError as error:
            self._fail(str(error))
        except Exception as error:
            self._fail(f"Something unexpected went wrong ({error!r}). Nothing was written.")
        else:
            self.progressed.emit(self._activity, share)

    def _fail(self, cause: str) -> None:
        self.cancel()
        self.failed.emit(cause)
