"""A student types and pastes their homework."""

import pytest
from PySide6.QtWidgets import QApplication

from henon_gui.activities.textbook.checking.entry import CHECK, OWN_TABLEAU, RULE, TOTAL
from henon_gui.model.building import build_problem
from henon_gui.slides.figures import Mark
from tests.problems import plain_problem
from tests.ui.test_panels import assert_legible
from tests.walks import entries

HOMEWORK = "\t22\t12\t\n22\t\t16\t1\n\t\t\t27"


@pytest.fixture
def student(user):
    user.open_activity(CHECK)
    return user


def click_cell(user, *cell):
    view = user.view(OWN_TABLEAU.id)
    user.click(view, user.find(view, Mark(*cell)))


def take_offer(user, title):
    user.click(next(x for x in user.window.sidebar.offers if x.text() == title))
    user.wait()


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")
    user.wait()


def shown(user):
    user.wait()
    return {cell: x.text for cell, x in entries(user.figures()[0].figure).items() if x.text}


def test_a_plan_is_typed_as_in_a_spreadsheet_and_modi_goes_on(student):
    assert student.sentence.startswith("A sample plan") and shown(student)
    take_offer(student, "Clear the plan")
    assert student.sentence.startswith("Nothing shipped yet") and not shown(student)
    click_cell(student, 0, 1)
    student.type("22\t12\t\t22\t\t61\t1\n27")
    student.press("Up", "Left")
    student.wait()
    assert "A2 sends 84, which is 45 over its supply of 39. With 16 in A2–B3" in student.sentence
    field, view = student.window.plan_typing.field, student.view(OWN_TABLEAU.id)
    centre = view.mapFrom(student.board, field.geometry().center())
    assert field.text() == "61" and view.table().cell_at(centre) == (1, 2)
    student.type("16\n")
    student.wait()
    assert "807, which is 154 above the optimum of 653" in student.sentence
    student.press("Esc")
    plan = shown(student)
    for step in range(1, 5):
        student.press("Right")
        student.wait()
        assert student.step == step
        for panel in (*student.figures(), student.window.playback.narration):
            assert_legible(student, panel)
    take_offer(student, "Continue with MODI")
    assert "Your plan gives a basis of 6 cells, cost 807" in student.sentence
    assert shown(student) == plan
    student.press("End")
    assert "653 is the least cost" in student.sentence


def test_keys_that_delete_edit_and_cancel(student):
    before, banner = shown(student), student.window.documents.banner
    click_cell(student, 0, 0)
    student.type("lots\t")
    assert "A1–B1: “lots” is not a number" in banner.message.text() and shown(student) == before
    student.type("7\t")
    student.press("Shift+Tab", "F2", "Left")
    student.type("1\t")
    student.press("Del", "Right")
    student.type("99")
    student.press("Esc")
    del before[0, 1]
    assert shown(student) == before | {(0, 0): "17"} and not banner.isVisible()
    click_cell(student, 2, 0)
    student.type("1/2")
    click_cell(student, 2, 1)
    assert shown(student)[2, 0] == "0.5" and student.window.plan_typing.cell == (2, 1)


@pytest.mark.parametrize("is_typing", [False, True])
def test_a_paste_is_a_plan_and_never_a_problem(student, is_typing):
    problem, before = student.problem, shown(student)
    if is_typing:
        click_cell(student, 1, 1)
    paste(student, "1\t2\t5\n3\t4\t5\n5\t5\t")
    assert "No plan was pasted" in student.window.documents.banner.message.text()
    assert shown(student) == before
    paste(student, HOMEWORK)
    assert "807" in student.sentence and student.problem is problem
    assert not student.window.documents.banner.isVisible()


def test_the_plan_outlives_a_mended_cost_and_a_save_but_not_another_problem(
    student, sit_down, tmp_path
):
    paste(student, HOMEWORK)
    student.press("Ctrl+T")
    student.click_cell(student.board.editor.table, 1, 2)
    paste(student, "4")
    student.press("Ctrl+T")
    assert "Its cost is 829" in student.sentence
    student.answer_file_dialog(tmp_path / "homework.json")
    student.press("Ctrl+S")
    student.wait()
    later = sit_down("henon")
    later.drop(tmp_path / "homework.json")
    later.wait()
    assert "Its cost is 829" in later.sentence
    later.window.opener.open_example("opening")
    later.wait()
    assert later.sentence.startswith("A sample plan")


def test_a_total_is_reached_by_another_tie(sit_down):
    user = sit_down(build_problem([[1, 1], [2, 9]], [10, 10], [10, 10]))
    user.open_activity(CHECK)
    user.window.activities.choose(RULE.name, "least-cost")
    user.wait()
    for typed, said in (
        ("many", "“many” is not"),
        ("50", "only give 30 and 100"),
        ("30", "1 different"),
    ):
        user.click(user.window.sidebar.controls[TOTAL.name])
        user.press("Ctrl+A")
        user.type(f"{typed}\n")
        user.wait()
        assert said in user.sentence
    user.press("Right")
    assert user.sentence.startswith("A different choice. A1–B2")
    take_offer(user, "Make this my plan")
    assert user.sentence.startswith("Optimal")


def test_the_field_follows_a_table_that_scrolls(sit_down):
    user = sit_down(plain_problem(30, 30))
    user.open_activity(CHECK)
    view = user.view(OWN_TABLEAU.id)
    for _ in range(3):
        if view.is_map:
            user.use_card(OWN_TABLEAU.id, "detail:map")
    click_cell(user, 0, 0)
    user.press(*["Down"] * 25, *["Right"] * 25)
    user.type("5\t")
    assert shown(user)[25, 25] == "5"
    centre = view.mapFrom(user.board, user.window.plan_typing.field.geometry().center())
    assert view.table().cell_at(centre) == (25, 26)


def test_no_sentence_names_a_key_that_macos_lacks(user):
    user.open_activity("check-work")
    said = [user.sentence, user.window.sidebar.hint.text()]
    QApplication.clipboard().setText("no plan at all")
    user.press("Ctrl+V")
    user.wait()
    said.append(user.window.documents.banner.message.text())
    assert all("past" in text and "Ctrl" not in text for text in said)
