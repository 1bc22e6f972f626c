"""Starts Qt, shows the window, and takes both down in a safe order."""

import signal
import socket
import sys
import threading
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QEventLoop, QSize, QSocketNotifier, Qt, QThread, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from henon_gui.activities.registry import choices_at
from henon_gui.formats import examples
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.sheets import Reading
from henon_gui.methods.study import Study
from henon_gui.model.problem import Problem
from henon_gui.ui.own_application import OwnApplication
from henon_gui.ui.storage.settings import usual_folder
from henon_gui.ui.window import MainWindow

_SOLVED_AT_ONCE = 150
_TITLE_BAR = 40


def application() -> QApplication:
    """Return the running application, so that a host program's own is left as it is."""
    running = QApplication.instance()
    return running if isinstance(running, QApplication) else OwnApplication()


def show_window(
    reading: Reading, paths: Sequence[Path] | None, place: Bookmark | None
) -> MainWindow:
    host = application()
    problem = reading.problem
    assert problem is not None
    # A larger problem is solved behind the open window, where it can be cancelled.
    is_small = isinstance(problem, Problem) and problem.matrix.units.size <= _SOLVED_AT_ONCE
    is_ready = is_small and not reading.is_doubtful
    first = problem if is_ready else examples.example(examples.FIRST)
    window = MainWindow(Study(first), usual_folder(), choices_at(place or Bookmark()))
    if paths:
        QTimer.singleShot(0, window, partial(window.opener.open_reading, reading, paths, place))
    elif place or problem.notes or not is_ready:
        window.opener.open_problem(problem, place)
    else:
        window.welcome()
    room = host.primaryScreen().availableSize()
    room -= QSize(0, _TITLE_BAR)
    if window.width() > room.width() or window.height() > room.height():
        window.resize(window.size().boundedTo(room))
        window.setWindowState(Qt.WindowState.WindowMaximized)
    window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    window.show()
    return window


def run_window(window: MainWindow) -> None:
    loop = QEventLoop()
    window.destroyed.connect(loop.quit)
    with _closing_on_interrupt(window), report_errors_in(window):
        loop.exec()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@contextmanager
def report_errors_in(window: MainWindow) -> Iterator[None]:
    """Turn an unexpected error into a message. The window, and the work in it, carry on."""

    def report(
        kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        offers = {"Copy the details": lambda: QApplication.clipboard().setText(details)}
        text = f"Something unexpected went wrong ({error!r}). Your work is still here."
        # The error may have come from a repaint, during which nothing else may be shown.
        QTimer.singleShot(0, window, partial(window.documents.banner.show_fault, text, offers))

    previous, sys.excepthook = sys.excepthook, report
    try:
        yield
    finally:
        sys.excepthook = previous


@contextmanager
def _closing_on_interrupt(window: QWidget) -> Iterator[None]:
    """Let Ctrl-C in the terminal close the window. Python sees it only if Qt is woken."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    own_level = QThread.currentThread().loopLevel() + 1

    def close() -> None:
        # The code that waits for a dialog must finish while the window still exists.
        if QThread.currentThread().loopLevel() <= own_level:
            window.close()
            return
        if asking := QApplication.activePopupWidget() or QApplication.activeModalWidget():
            asking.close()
        QTimer.singleShot(10, window, close)

    receiver, sender = socket.socketpair()
    with receiver, sender:
        sender.setblocking(False)
        notifier = QSocketNotifier(receiver.fileno(), QSocketNotifier.Type.Read)
        notifier.activated.connect(lambda: receiver.recv(64))
        # The handler may run in the middle of a repaint, so the closing has to wait its turn.
        handler = signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window, close))
        wakeup = signal.set_wakeup_fd(sender.fileno())
        try:
            yield
        finally:
            notifier.setEnabled(False)
            signal.set_wakeup_fd(wakeup)
            signal.signal(signal.SIGINT, handler)
