import subprocess
import sys

import pytest

from henon_gui import load
from henon_gui.formats.examples import example

TABLE = ",North,East,Supply\nMill,4,6,3\nDock,5,3,5\nDemand,4,4,\n"
CRASH = """
import os, pathlib, sys
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.ui.application import application
from henon_gui.ui.window import MainWindow
application()
window = MainWindow(Study(example("henon")), pathlib.Path(sys.argv[1]))
window.documents.edit(lambda draft: draft.typed({(1, 1): "99", (2, 2): "oops"}))
window.recovery.jobs.finish()
os._exit(9)
"""


def change_a_cost(user, text="99\n"):
    user.press("Ctrl+T")
    user.type(text)
    user.wait()


def test_a_prepared_lecture_reopens_in_place(sit_down, tmp_path):
    user = sit_down("henon", method="one-by-one")
    user.press("PgDown", "PgDown", "Right")
    user.answer_file_dialog(tmp_path / "lecture")
    user.press("Ctrl+S")
    user.wait()
    later = sit_down()
    later.choose("File", "Open recent", f"lecture.json  ({tmp_path.name})")
    assert (later.problem, later.step) == (example("henon"), 9)
    assert later.window.commands["lowering:one-by-one"].isChecked()
    change_a_cost(later, "99")
    later.press("Ctrl+S")
    later.wait()
    assert load(tmp_path / "lecture.json").costs[0][0] == 99
    assert not later.window.isWindowModified()


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_save_as_a_table_and_export_the_answer(user, tmp_path, ending):
    user.answer_file_dialog(tmp_path / f"table.{ending}")
    user.press("Ctrl+Shift+S")
    user.wait()
    assert load(tmp_path / f"table.{ending}") == example("opening")
    user.answer_file_dialog(tmp_path / "answer.csv")
    user.choose("File", "Export the answer…")
    assert "653" in (tmp_path / "answer.csv").read_text(encoding="utf-8-sig")


def test_an_imported_file_is_not_overwritten(user, tmp_path):
    (tmp_path / "mills.csv").write_text(TABLE)
    user.drop(tmp_path / "mills.csv")
    user.wait()
    change_a_cost(user)
    user.when_asked(lambda dialog: dialog.accept())
    user.press("Ctrl+S")
    user.wait()
    assert (tmp_path / "mills.csv").read_text() == TABLE
    assert load(tmp_path / "mills.json").costs[0][0] == 99


def test_changes_are_not_dropped_unasked(user):
    change_a_cost(user)
    user.answer("Cancel")
    user.choose("Examples", "Ties")
    assert user.problem.costs[0][0] == 99
    user.answer("Cancel")
    assert not user.window.close()
    user.answer("Discard")
    user.choose("Examples", "Ties")
    assert user.problem == example("ties")


def test_a_save_that_fails_keeps_the_window_open(user, tmp_path):
    change_a_cost(user)
    user.window.documents.document.home = tmp_path / "gone" / "mine.json"
    user.answer("Save")
    assert not user.window.close()
    assert "Cannot write" in user.window.documents.banner.message.text()
    (tmp_path / "gone").mkdir()
    user.answer("Save")
    assert user.window.close()
    assert load(tmp_path / "gone" / "mine.json").costs[0][0] == 99
    assert not list((tmp_path / "settings" / "unsaved").iterdir())


def test_unsaved_work_is_recovered_after_a_crash(sit_down, tmp_path):
    assert subprocess.run([sys.executable, "-c", CRASH, tmp_path / "settings"]).returncode == 9
    user = sit_down()
    user.window.opener.offer_recovery()
    user.click(user.window.documents.banner.offers[0])
    user.wait()
    draft = user.window.documents.document.draft
    assert (draft.text((1, 1)), draft.text((2, 2)), draft.maximize) == ("99", "oops", True)
    assert user.board.editor.isVisible()
    assert user.window.isWindowModified()
    assert sit_down().window.recovery.abandoned_work() == []


def test_the_layout_is_kept(sit_down):
    user = sit_down()
    user.use_card("plan", "hide")
    user.press("C")
    user.divide_at(400)
    user.press("Ctrl+Q")
    later = sit_down()
    assert (later.board.is_showing("plan"), later.board.pseudocode.isVisible()) == (False, True)
    assert later.board.cards["machine"].width() == pytest.approx(400, abs=4)
