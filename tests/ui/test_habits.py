"""Each system's habits. macOS is simulated by patching; AZERTY is real, under Xvfb."""

import re
import subprocess
import sys

import pytest
from PySide6.QtGui import QAction, QFileOpenEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLabel, QMenuBar, QToolButton

from henon_gui.ui.commands import keys
from henon_gui.ui.dialogs.about import AboutDialog
from tests.problems import need
from tests.ui.test_process import linux_only, screen, xdotool  # noqa: F401


@pytest.fixture
def mac(monkeypatch, sit_down):
    monkeypatch.setattr(keys, "platform", lambda: "cocoa")
    monkeypatch.setattr(QMenuBar, "isNativeMenuBar", lambda _: True)
    monkeypatch.setattr(
        QKeySequence,
        "toString",
        lambda keys, form=None, usual=QKeySequence.toString: (
            usual(keys).replace("Ctrl+", "⌘") if form else usual(keys)
        ),
    )
    user = sit_down()
    user.window.menuBar().hide()
    return user


def test_on_macos_the_workspaces_stay_in_sight_until_presenting(mac):
    bar = mac.window.workspace_bar
    tabs = [tab for tab in bar.findChildren(QToolButton) if tab.defaultAction()]
    assert all(tab.isVisible() for tab in tabs)
    mac.click(tabs[1])
    mac.wait()
    assert tabs[1].isChecked()
    mac.press("Ctrl+Alt+1")
    mac.wait()
    assert tabs[0].isChecked()
    mac.press("Ctrl+Return")
    assert not bar.isVisible()
    mac.window.presenter.leave()
    assert bar.isVisible()


def test_on_macos_the_system_keeps_its_keys_and_menu(mac):
    actions = mac.window.actions()
    taken = [(key.toString(), x.objectName()) for x in actions for key in x.shortcuts()]
    assert len(dict(taken)) == len(taken)
    reserved = "Ctrl+M Ctrl+Alt+M Ctrl+H Ctrl+Alt+H Ctrl+Q Ctrl+W Ctrl+, Ctrl+Space Ctrl+Tab Ctrl+`"
    assert {x for x in taken if x[0] in reserved.split()} == {
        ("Ctrl+M", "minimise"),
        ("Ctrl+Q", "quit"),
    }
    role = QAction.MenuRole
    moved = {x.objectName(): x.menuRole() for x in actions if x.menuRole() is not role.NoRole}
    assert moved == {"quit": role.QuitRole, "about": role.AboutRole}


def test_on_macos_cells_are_forbidden_and_cleared(mac):
    mac.press("Ctrl+T")
    table = mac.board.editor.table
    mac.click_cell(table, 1, 1)
    seen = [table.currentIndex().data()]
    for key in ("Ctrl+Shift+M", "Ctrl+Z", "Backspace"):
        mac.press(key)
        seen.append(table.currentIndex().data())
    assert seen == ["12", "M", "12", "M"]


def test_on_macos_nothing_says_ctrl(mac):
    for name in ("keys", "guide"):
        mac.window.commands[name].trigger()
    texts = [label.text() for label in mac.window.findChildren(QLabel)]
    texts += [action.toolTip() for action in mac.window.actions()]
    assert not [text for text in texts if "Ctrl" in text]
    assert any("paste a table with ⌘V" in text for text in texts)


def test_about_gives_the_version(user):
    user.choose("Help", "About henon-gui")
    title = user.window.findChild(AboutDialog).findChild(QLabel).text()
    assert re.fullmatch(r"henon-gui \d+\.\d+.*", title)


def test_files_from_the_finder_open_as_one_problem(user, tmp_path, qtbot):
    parts = {"costs": "4,6\n5,3", "supply": "3\n5", "demand": "6\n2"}
    for name, text in parts.items():
        (tmp_path / f"{name}.csv").write_text(text)
        event = QFileOpenEvent(str(tmp_path / f"{name}.csv"))
        QApplication.sendEvent(QApplication.instance(), event)
    qtbot.waitUntil(lambda: (user.problem.supply, user.problem.demand) == ((3, 5), (6, 2)))


@pytest.mark.parametrize("command", ["export", "answer", "save-as", "save-lp:primal", "worksheets"])
def test_an_over_long_name_is_refused_in_the_banner(user, tmp_path, monkeypatch, qtbot, command):
    window = user.window

    def choose_path(title, kinds, name):
        return tmp_path / ("x" * 300 + ("" if command == "export" else next(iter(kinds))))

    monkeypatch.setattr(window.saver, "choose_path", choose_path)
    if command in ("export", "worksheets"):
        user.when_asked(lambda dialog: dialog.accept())
    window.commands[command].trigger()
    labels = window.documents.banner.findChildren(QLabel)
    qtbot.waitUntil(lambda: any("Cannot write" in label.text() for label in labels))


HOST = """
from PySide6.QtCore import QTimer
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication
import henon_gui
from henon_gui.ui.application import application

host = {}
host.setPalette(QPalette(QColor("#123456")))

def look():
    window = next(x for x in host.topLevelWidgets() if hasattr(x, "appearance"))
    window.appearance.choose("theme", "dark")
    print(host.palette().window().color().name())
    window.close()

QTimer.singleShot(0, look)
henon_gui.show()
print(host.palette().window().color().name())
"""


@pytest.mark.parametrize("host", ["QApplication([])", "application()"])
def test_show_leaves_a_host_its_palette(host, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    printed = subprocess.check_output([sys.executable, "-c", HOST.format(host)], timeout=100)
    assert printed.split() == [b"#123456"] * 2


@linux_only
def test_beside_pyqt_the_window_has_its_own_process(screen):  # noqa: F811
    script = (
        "import sys, henon_gui; sys.modules['PyQt6.QtCore'] = sys; henon_gui.show();"
        "print('PySide6' in sys.modules)"
    )
    with subprocess.Popen([sys.executable, "-c", script], env=screen, stdout=subprocess.PIPE) as x:
        try:
            find = ["search", "--sync", "--onlyvisible", "--name", "henon-gui$"]
            xdotool(screen, *find, "windowfocus", "--sync")
            xdotool(screen, "key", "ctrl+q")
            assert x.communicate(timeout=60)[0] == b"False\n"
        finally:
            x.kill()


TELL_COMMANDS = """
from henon_gui.formats.examples import example
from henon_gui.formats.sheets import Reading
from henon_gui.ui.application import run_window, show_window

window = show_window(Reading(example("opening")), (), None)
for action in window.actions():
    action.triggered.connect(lambda _=0, x=action: print(x.shortcut().toString(), flush=True))
run_window(window)
"""


@linux_only
def test_the_digit_row_works_on_azerty(screen):  # noqa: F811
    need("setxkbmap")
    subprocess.run(["setxkbmap", "fr"], env=screen, check=True)
    script = [sys.executable, "-c", TELL_COMMANDS]
    # These are key codes: 10 is the key of & and 1, 15 that of - and 6, and 19 that of à and 0.
    presses = "11 12 10 shift+11 ctrl+11 ctrl+19 ctrl+15 ctrl+f 11 alt+11 ctrl+q"
    with subprocess.Popen(script, env=screen, stdout=subprocess.PIPE, text=True) as window:
        try:
            find = ["search", "--sync", "--onlyvisible", "--name", "henon-gui$"]
            xdotool(screen, *find, "windowfocus", "--sync")
            xdotool(screen, "key", "--delay", "100", *presses.split())
            heard = window.communicate(timeout=60)[0]
        finally:
            window.kill()
    assert " ".join(heard.split()) == "2 3 1 2 Ctrl+2 Ctrl+0 Ctrl+- Ctrl+F Alt+2 Ctrl+Q"
