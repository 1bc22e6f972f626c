"""Doubts and the preview, as the user meets them."""

from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialogButtonBox, QLineEdit, QWidget

from henon_gui.formats.examples import example
from henon_gui.formats.reading import read_files
from henon_gui.formats.sheets import Block, OtherReading, Reading, Sheet
from henon_gui.render.theme import THEMES
from henon_gui.ui import application
from henon_gui.ui.dialogs.preview.dialog import Preview
from tests.test_doubts import PARTS, PLAIN, PROFITS
from tests.ui.user import User

pytestmark = pytest.mark.qt_log_ignore(".*propagateSizeHints.*", extend=True)
Button = QDialogButtonBox.StandardButton
COSTS = [[4, 6, 7], [5, 3, 8]]
TABLE = ",N,E,S,\nMill,4,6,7,3\nDock,5,3,8,6\n,4,4,1,"


def sheet(name, text):
    return Sheet(name, [line.split(",") for line in text.splitlines()])


def unread(*sheets):
    return Reading(None, "Nothing fits.", sheets, sheets[0])


@pytest.fixture
def show(user, qtbot):
    def show(reading):
        preview = Preview(user.window, reading, [Path("book.xlsx")])
        with qtbot.waitActive(preview):
            preview.show()
        QApplication.processEvents()
        return preview

    return show


def drag(user, preview, *ranges):
    table = preview.table
    for block in map(Block.parse, ranges):
        QApplication.processEvents()
        corners = (table.cells.index(block.rows[k], block.columns[k]) for k in (0, -1))
        user.drag(table.viewport(), *(table.visualRect(x).center() for x in corners))
        preview.jobs.finish()


def click(user, preview, widget, at=None):
    user.click(widget, at)
    preview.jobs.finish()


def tick(user, preview, box):
    click(user, preview, box, QPoint(8, box.height() // 2))


def parts(problem):
    return problem.costs, problem.supply, problem.demand


def can_open(preview):
    return preview.buttons.button(Button.Open).isEnabled()


def test_three_drags_pick_a_problem_with_its_names(user, show):
    preview = show(unread(sheet("One", TABLE)))
    assert (preview.doubts.label.text(), can_open(preview)) == ("Nothing fits.", False)
    drag(user, preview, "B2:D3", "E2:E3")
    assert (preview.parts.armed, can_open(preview)) == ("demand", False)
    drag(user, preview, "B4:D4")
    assert parts(preview.problem) == (COSTS, (3, 6), (4, 4, 1))
    assert preview.outcome.cells.sheet.lines == [
        ["", "N", "E", "S", "Supply"],
        ["Mill", "4", "6", "7", "3"],
        ["Dock", "5", "3", "8", "6"],
        ["Demand", "4", "4", "1", ""],
    ]
    tick(user, preview, preview.maximise)
    line = "Read: 2 × 3 profits, supply 9, demand 9, maximised, from book.xlsx"
    assert preview.verdict.label.text().startswith(line)
    click(user, preview, preview.parts.buttons["costs"])
    drag(user, preview, "C2")
    assert preview.problem.costs == COSTS
    click(user, preview, preview.buttons.button(Button.Reset))
    assert not can_open(preview)


def test_amounts_are_dragged_on_other_sheets(user, show):
    stock, orders = sheet("Stock", "Dock,6\nMill,3"), sheet("R&D!", "N,4\nE,4\nS,1")
    preview = show(unread(orders, sheet("Rates", ",N,E,S\nMill,4,6,7\nDock,5,3,8"), stock))
    for tab, cells in ((1, "B2:D3"), (2, "B1:B2"), (0, "B1:B3")):
        user.click(preview.tabs, preview.tabs.tabRect(tab).center())
        drag(user, preview, cells)
    assert parts(preview.problem) == (COSTS, (3, 6), (4, 4, 1))
    assert preview.parts.fields["supply"].text() == "Stock!B1:B2"


@pytest.mark.parametrize("ticks_first", [True, False])
def test_every_second_row(user, show, ticks_first):
    text = ",N,E,S,\nMill,0,0,0,3\n,4,6,7,\nDock,0,0,0,6\n,5,3,8,\n,4,4,1,"
    preview = show(unread(sheet("One", text)))
    if ticks_first:
        tick(user, preview, preview.skipping)
    drag(user, preview, "B3:D5", "E2:E5", "B6:D6")
    if not ticks_first:
        tick(user, preview, preview.skipping)
    assert parts(preview.problem) == (COSTS, (3, 6), (4, 4, 1))
    assert preview.problem.rows == ("Mill", "Dock")


def test_a_layout_can_be_forced(user, show):
    preview = show(unread(sheet("One", "4,6,3\n5,3,5\n4,4,1")))
    QTest.keyClicks(preview.layout_choice, "S")
    preview.jobs.finish()
    assert parts(preview.problem) == ([[4, 6], [5, 3]], (3, 5), (4, 4))
    assert preview.parts.fields["supply"].text() == "C1:C2"


def test_a_dragged_column_of_costs_is_a_list_of_routes(user, show):
    preview = show(unread(sheet("One", "a,x,1\na,y,2\nb,x,3\nb,y,4")))
    drag(user, preview, "C1:C4")
    assert (preview.problem.costs, preview.problem.rows) == ([[1, 2], [3, 4]], ("a", "b"))


def test_the_keyboard_picks_and_types(user, show):
    preview = show(unread(sheet("One", TABLE)))
    user.press("Down", "Right", "Shift+Down", "Shift+Right", "Shift+Right", "Return")
    preview.jobs.finish()
    assert parts(preview.problem) == (COSTS, (1, 1), (1, 1, 1))
    QTest.keyClicks(preview.parts.fields["supply"], "e2:e3")
    QTest.keyClicks(preview.parts.fields["demand"], "Two!B4")
    assert preview.doubts.label.text() == "Demand: There is no sheet “Two”."
    assert not can_open(preview)
    preview.parts.fields["demand"].selectAll()
    QTest.keyClicks(preview.parts.fields["demand"], "B4:D4")
    preview.jobs.finish()
    assert parts(preview.problem) == (COSTS, (3, 6), (4, 4, 1))
    user.press("Return")
    assert preview.result() == Preview.DialogCode.Accepted


def test_another_reading_may_be_a_network_without_ranges(user, show):
    cells = (sheet("One", TABLE),)
    network = Reading(replace(example("depots"), doubts=("Arcs?",)), "", cells, cells[0])
    others = (OtherReading("The Solver model", lambda _: network),)
    preview = show(Reading(example("henon"), "", cells, cells[0], others=others))
    listed = preview.readings
    click(user, preview, listed.viewport(), listed.visualItemRect(listed.item(1)).center())
    assert preview.doubts.label.text() == "Warning: Arcs?"
    assert (preview.problem, preview.problem.doubts) == (example("depots"), ())
    assert (can_open(preview), preview.maximise.isEnabled()) == (True, False)


@pytest.mark.parametrize("theme", THEMES)
def test_it_fits_a_small_window_and_keeps_the_amounts_in_sight(user, show, theme):
    user.window.resize(960, 540)
    user.window.appearance.choose("theme", theme)
    problem = read_files([Path(__file__).with_name("ports-6x8.csv")]).problem
    cells = tuple(sheet(f"A long name {k}", TABLE) for k in range(30))
    others = (OtherReading("word " * 40, None),) * 9
    problem = replace(problem, doubts=("word " * 99,) * 5)
    preview = show(Reading(problem, "", cells, cells[0], others=others))
    QApplication.processEvents()
    assert (preview.width() <= 960, preview.height() <= 540) == (True, True)
    assert preview.table.height() > 150
    assert (
        min(x.fontInfo().pixelSize() for x in preview.findChildren(QWidget) if x.isVisible()) >= 14
    )
    outcome = preview.outcome
    corner = outcome.cells.index(outcome.cells.rowCount() - 1, outcome.cells.columnCount() - 1)
    assert outcome.viewport().rect().contains(outcome.visualRect(corner))


SEASONS = """Freight in summer by the tonne,,,,,,
,Düsseldorf,Luxembourg,Strasbourg,Saarbrücken,Maastricht,Supply
Rotterdam,12.5,18.25,27.75,22.4,9.95,120.5
Antwerp,11.8,14.6,24.1,19.35,7.25,98
Demand,90,45.5,31,32,20,

Freight in winter by the tonne,,,,,,
,Düsseldorf,Luxembourg,Strasbourg,Saarbrücken,Maastricht,Supply
Rotterdam,14.1,19.75,31.25,24.4,10.95,110
Antwerp,12.9,16.6,29.1,21.35,8.75,101
Demand,85,40,26,30,30,
"""


def test_the_second_of_two_tables_is_chosen_from_the_list(user, tmp_path):
    (tmp_path / "seasons.csv").write_text(SEASONS, "utf-8")

    def respond(preview):
        listed = preview.readings
        assert [listed.item(k).text() for k in range(2)] == [
            "Costs B3:F4, supply G3:G4, demand B5:F5",
            "Costs B9:F10, supply G9:G10, demand B11:F11",
        ]
        click(user, preview, listed.viewport(), listed.visualItemRect(listed.item(1)).center())
        assert preview.outcome.cells.sheet.lines[-1][1:-1] == ["85", "40", "26", "30", "30"]
        assert preview.outcome.horizontalScrollBar().maximum() == 0
        user.click(preview.buttons.button(Button.Open))

    user.when_asked(respond)
    user.drop(tmp_path / "seasons.csv")
    user.wait()
    assert user.problem.supply == (110, 101)


def test_a_title_runs_on_over_empty_cells(user, show):
    table = show(unread(sheet("One", SEASONS))).table
    ink = user.where(table.viewport(), user.window.context.theme.ink, 60)
    boxes = (table.visualRect(table.cells.index(i, 1)) for i in (0, 5))
    assert [ink[x.top() : x.bottom(), x.left() : x.right()].any() for x in boxes] == [True, False]


def test_a_refused_file_opens_by_its_cells(user, tmp_path):
    (tmp_path / "typo.csv").write_text(PLAIN.replace("Demand", "Farm,1O,2,2\nDemand"))
    user.drop(tmp_path / "typo.csv")
    user.wait()

    def respond(preview):
        drag(user, preview, "B2:C3", "D2:D3", "B5:C5")
        user.click(preview.buttons.button(Button.Open))

    user.when_asked(respond)
    buttons = user.window.documents.banner.findChildren(QAbstractButton)
    user.click(next(x for x in buttons if x.text() == "Show the cells…"))
    user.wait()
    assert parts(user.problem) == ([[4, 6], [5, 3]], (3, 5), (4, 4))


def confirm(user, maximize=False):
    def respond(preview):
        if maximize:
            assert preview.doubts.property("warning")
            tick(user, preview, preview.maximise)
        assert not preview.doubts.property("warning")
        user.click(preview.buttons.button(Button.Open))

    user.when_asked(respond)


def test_a_doubt_opens_the_preview_and_is_then_spent(user, tmp_path):
    (tmp_path / "gain.csv").write_text(PROFITS)
    confirm(user, maximize=True)
    user.drop(tmp_path / "gain.csv")
    user.wait()
    assert (user.problem.maximize, user.problem.doubts, user.problem.supply) == (True, (), (3, 5))
    assert not user.window.documents.banner.isVisible()


def test_a_doubt_opens_the_preview_at_the_start(qapp, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(application, "usual_folder", lambda: tmp_path)
    paths = [tmp_path / "gain.csv"]
    paths[0].write_text(PROFITS)
    user = User(application.show_window(read_files(paths), paths, None), qtbot)
    try:
        confirm(user, maximize=True)
        qtbot.waitUntil(lambda: user.problem.maximize)
        assert user.problem.rows == ("Mill", "Dock")
    finally:
        user.window.dispose()


def test_a_doubt_without_cells_is_a_warning_unlike_a_note(user):
    banner, paper = user.window.documents.banner, user.window.context.theme.paper
    shares = {}
    for kind in ("notes", "doubts"):
        problem = replace(example("henon"), **{kind: ("Mind this.",)})
        user.window.opener.open_reading(Reading(problem), [Path("model.lp")])
        user.wait()
        assert "Mind this.\nRead: 3 × 4 profits" in banner.message.text()
        assert banner.message.text().startswith("Warning: ") == (kind == "doubts")
        shares[kind] = user.where(banner, paper).mean()
    assert shares["doubts"] < 0.1 < 0.6 < shares["notes"]


def test_a_plain_file_opens_at_once_and_can_be_previewed_later(user, tmp_path):
    (tmp_path / "plain.csv").write_text(PLAIN)
    user.drop(tmp_path / "plain.csv")
    user.wait()
    assert not user.window.documents.banner.isVisible()
    assert "2 × 2 costs, supply 8, demand 8" in user.window.workspace_bar.subject.toolTip()

    def respond(preview):
        tick(user, preview, preview.maximise)
        QTest.keyClick(preview.table, Qt.Key.Key_Return)

    user.when_asked(respond)
    user.choose("File", "Reopen with a preview…")
    assert user.problem.maximize


@pytest.mark.parametrize("is_dropped", [True, False])
def test_several_files_open_as_one_problem(user, tmp_path, is_dropped):
    for name, text in PARTS.items():
        (tmp_path / name).write_text(text)

    def select(dialog):
        dialog.setDirectory(str(tmp_path))
        dialog.findChild(QLineEdit, "fileNameEdit").setText(" ".join(f'"{x}"' for x in PARTS))
        dialog.accept()

    if is_dropped:
        user.drop(*(tmp_path / name for name in PARTS))
    else:
        user.when_asked(select)
        user.press("Ctrl+O")
    user.wait()
    assert parts(user.problem) == ([[4, 6], [5, 3]], (3, 5), (4, 4))
    assert not user.window.settings.recent_files()
