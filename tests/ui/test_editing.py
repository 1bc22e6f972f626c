import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from henon_gui.formats.examples import example
from henon_gui.methods.generators import generate
from henon_gui.model.building import build_problem

LABELLED = "\tNorth\tEast\tSupply\r\nMill\t4\t6\t3\r\nDock\t5\t3\t5\r\nDemand\t4\t4\t\r\n"


@pytest.fixture
def table(user):
    user.press("Ctrl+T")
    user.look()
    return user.board.editor.table


def test_a_new_problem_is_typed_without_the_mouse(user):
    user.press("Ctrl+N")
    user.wait()
    user.type("4\t6\tM\t3\t5\t3\t1.5\t12\n")
    user.wait()
    assert user.problem.costs == [[4, 6, None], [5, 3, 1.5], [0, 0, 0]]
    assert user.problem.supply == (3, 12, 10)
    assert "Supply 25, demand 30: a dummy row gives 5." in user.board.editor.status.text()
    assert "Unmet" in user.read(user.view("machine"))
    assert (user.step, user.player.speed) == (0, 1)


def test_the_answer_follows_an_edit(user, table):
    user.click_button("last")
    user.click_cell(table, 1, 2)
    user.type("2\n")
    user.wait()
    assert "best plan costs 631" in user.sentence
    assert user.window.isWindowModified()
    user.press("Ctrl+Z")
    user.wait()
    assert "best plan costs 653" in user.sentence
    assert not user.window.isWindowModified()


def test_arrows_move_in_the_table_and_escape_hands_them_back(user, table):
    user.press("Right", "Down")
    assert (table.cell, user.step) == ((2, 2), 0)
    user.press("Esc", "Right")
    assert (table.cell, user.step) == ((2, 2), 1)


def test_an_invalid_cell_is_marked_in_place_and_the_panels_wait(user, table):
    pink = user.window.context.theme.tint(user.window.context.theme.now)
    assert user.count_pixels(table, pink, 2) < 50
    user.click_cell(table, 2, 3)
    user.type("1O\n")
    user.wait()
    assert user.count_pixels(table, pink, 2) > 500
    assert "A2 to B3" in user.board.editor.status.text()
    assert user.problem == example("opening")
    user.press("Ctrl+S")
    assert "Mend this cell" in user.window.documents.banner.message.text()


def test_every_kind_of_edit_reaches_the_panels_and_is_undone(user, table):
    def rename():
        user.click_cell(table, 1, 0)
        user.type("Mill\n")

    def retitle():
        user.click(user.board.editor.title)
        user.type("!\n")
        user.click_cell(table, 1, 1)

    def drag_header():
        header = table.horizontalHeader()
        start, end = (QPointF(header.sectionViewportPosition(k) + 30, 8) for k in (1, 3))
        user.drag(header.viewport(), start, end + QPointF(15, 0))

    edits = [
        (rename, lambda p: p.rows == ("Mill", "A2", "A3")),
        (lambda: user.press("Alt+Up"), lambda p: p.rows == ("A2", "Mill", "A3")),
        (drag_header, lambda p: p.columns == ("B2", "B3", "B1", "B4")),
        (retitle, lambda p: "!" in p.title),
        (lambda: user.use_tool("forbid"), lambda p: p.costs[0][0] is None),
        (lambda: user.choose("Edit", "Column", "Remove the column"), lambda p: len(p.columns) == 3),
        (lambda: user.use_tool("add-row"), lambda p: p.rows[-1] == "A1"),
        (lambda: user.use_tool("transpose"), lambda p: p.rows == ("B3", "B1", "B4")),
        (lambda: user.use_tool("maximise"), lambda p: p.maximize),
    ]
    problems = [user.problem]
    for edit, holds in edits:
        edit()
        user.wait()
        assert holds(user.problem), len(problems)
        problems.append(user.problem)
    for key, expected in [("Ctrl+Z", problems[-2::-1]), ("Ctrl+Y", problems[1:])]:
        for problem in expected:
            user.press(key)
            user.wait()
            assert user.problem == problem


def test_copy_and_paste_a_block(user, table):
    user.select(table, (1, 1), (2, 2))
    user.press("Ctrl+C")
    assert QApplication.clipboard().text() == "12\t3\n16\t11\n"
    user.click_cell(table, 2, 3)
    user.press("Ctrl+V")
    user.wait()
    assert user.problem.costs == [[12, 3, 10, 6], [16, 11, 12, 3], [4, 5, 16, 11]]


@pytest.mark.parametrize("in_editor", [False, True])
def test_a_pasted_table_becomes_the_problem_and_can_be_undone(user, in_editor):
    QApplication.clipboard().setText(LABELLED)
    user.press(*["Ctrl+T"] * in_editor, "Ctrl+V")
    user.wait()
    assert (user.problem.rows, user.problem.demand) == (("Mill", "Dock"), (4, 4))
    assert user.window.isWindowModified()
    user.press("Ctrl+Z")
    user.wait()
    assert user.problem == example("opening")


def test_the_generator(user):
    def fill_in(dialog):
        for _ in range(3):
            QTest.keyClick(dialog.family, Qt.Key.Key_Down)
        dialog.seed.selectAll()
        QTest.keyClicks(dialog.seed, "7")
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    user.when_asked(fill_in)
    user.press("Ctrl+G")
    user.wait()
    assert user.problem == generate("monge", 4, 5, 7)
    assert not user.window.isWindowModified()


def test_large_blocks_are_copied_pasted_and_cleared_in_the_background(sit_down):
    costs = [[f"{i}.{j}" for j in range(110)] for i in range(110)]
    user = sit_down(build_problem(costs))
    documents, table, first = user.window.documents, user.board.editor.table, user.problem
    user.press("Ctrl+T", "Ctrl+A", "Ctrl+X")
    assert documents.edits.is_busy
    user.wait()
    assert QApplication.clipboard().text().splitlines()[2].startswith("A2\t1\t1.1\t1.2\t")
    assert documents.document.draft.text((110, 110)) == "M"
    user.press("Ctrl+V")
    user.wait()
    assert user.problem == first
    QApplication.clipboard().setText("\n".join(map("\t".join, reversed(costs))))
    user.click_cell(table, 1, 1)
    user.press("Ctrl+V")
    user.wait()
    assert user.problem.costs == first.costs[::-1]
    user.press("Ctrl+A", "Del", "Ctrl+Z")
    user.wait()
    assert user.problem.costs == first.costs[::-1]
