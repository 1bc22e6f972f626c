"""The way into Qt: checks that it can start, and only then imports it."""

import gc
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.sheets import Reading
from henon_gui.ui import collector

_PACKAGES = (
    "libegl1 libgl1 libfontconfig1 libdbus-1-3 libglib2.0-0 libxkbcommon-x11-0 libxcb-cursor0 "
    "libxcb-icccm4 libxcb-keysyms1 libxcb-shape0"
)
_REMEDY = f"On Debian or Ubuntu, install Qt's libraries with:\n  sudo apt install {_PACKAGES}"
_WITHOUT_WINDOW = "`henon-gui solve` and `henon-gui export` work without one."


class NoWindowError(RuntimeError):
    """Qt cannot start here. The message says what to do."""


def open_window(
    reading: Reading, paths: Sequence[Path] = (), place: Bookmark | None = None
) -> None:
    try:
        with lasting_objects():
            with qt_imports():
                _check_display()
                from henon_gui.ui.application import run_window, show_window
            window = show_window(reading, paths, place)
        run_window(window)
    finally:
        gc.unfreeze()


@contextmanager
def lasting_objects() -> Iterator[None]:
    """Keep the garbage collector away from what is made here: it would slow start and frames."""
    collector.pause("start-up")
    try:
        yield
    finally:
        gc.freeze()
        collector.resume("start-up")


def show_failure(message: str, details: str = "") -> None:
    """Say why the window does not open, where there is no terminal to say it in."""
    with qt_imports():
        _check_display()
        from PySide6.QtCore import Qt
        from PySide6.QtWidgets import QMessageBox

        from henon_gui.ui.application import application
    application()
    box = QMessageBox(QMessageBox.Icon.Warning, "henon-gui", message)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details)
    box.exec()


def start_offscreen() -> None:
    """Make Qt ready to paint files, which needs no display."""
    # On Windows the offscreen platform finds no system fonts, which CJK names need.
    os.environ["QT_QPA_PLATFORM"] = "windows;offscreen" if sys.platform == "win32" else "offscreen"
    with qt_imports():
        from PySide6.QtWidgets import QApplication
    if QApplication.instance() is None:
        QApplication(["henon-gui"])


@contextmanager
def qt_imports() -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise NoWindowError(f"Qt cannot be loaded: {error}. {_REMEDY}") from None


def _check_display() -> None:
    """Explain what is missing on Linux, where Qt itself would abort the process."""
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if not sys.platform.startswith("linux") or platform not in ("", "xcb"):
        return
    if not platform and os.environ.get("WAYLAND_DISPLAY"):
        return
    if not os.environ.get("DISPLAY"):
        raise NoWindowError(f"There is no display to open the window on. {_WITHOUT_WINDOW}")
    import ctypes

    from PySide6.QtCore import QLibraryInfo

    plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
    try:
        ctypes.CDLL(str(plugins / "platforms" / "libqxcb.so"))
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError as error:
        raise NoWindowError(f"Qt cannot open a window: {error}. {_REMEDY}") from None
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    if xcb.xcb_connection_has_error(connection):
        display = os.environ["DISPLAY"]
        raise NoWindowError(f"The display {display} does not answer. {_WITHOUT_WINDOW}")
    # The connection stays open: an X server may reset itself when its last client leaves.
