import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.ui.window import MainWindow
from tests.ui.user import User


def dismiss_dialog():
    if dialog := QApplication.activeModalWidget():
        dialog.close()


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_teardown():
    """A job that outlives its test may ask a question, which would block the teardown for ever."""
    if QApplication.instance() is None:
        return (yield)
    timer = QTimer(interval=20)
    timer.timeout.connect(lambda: QTimer.singleShot(0, dismiss_dialog))
    timer.start()
    try:
        return (yield)
    finally:
        timer.stop()


@pytest.fixture
def sit_down(qtbot, tmp_path):
    """Open a window on an example or a problem, and return someone to operate it."""
    windows = []

    def run(problem="opening", size=(1280, 720), method="machine"):
        problem = example(problem) if isinstance(problem, str) else problem
        windows.append(MainWindow(Study(problem), tmp_path / "settings", {"lowering": method}))
        windows[-1].resize(*size)
        with qtbot.waitActive(windows[-1]):
            windows[-1].show()
        return User(windows[-1], qtbot)

    yield run
    for window in windows:
        window.dispose()


@pytest.fixture
def user(sit_down):
    return sit_down()
