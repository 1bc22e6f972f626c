import threading

from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.examples import MACHINE_EXAMPLES, example
from henon_gui.model import limits
from tests.problems import worst_case

TABLE = ",North,East,Supply\nMill,4,6,3\nDock,5,3,5\nDemand,4,4,\n"


def test_every_example_opens_from_the_menu(user):
    for name in reversed(MACHINE_EXAMPLES):
        user.choose("Examples", example(name).title)
        assert (user.problem, user.step) == (example(name), 0)
        user.press("End")
        assert user.sentence.startswith("No plan" if name == "infeasible" else "Solved.")


def test_open_and_drop_read_a_file(user, tmp_path):
    (tmp_path / "mills.csv").write_text(TABLE)
    (tmp_path / "pair.json").write_text('{"costs": [[1, 2], [3, 5]]}')
    user.answer_file_dialog(tmp_path / "mills.csv")
    user.press("Ctrl+O")
    user.wait()
    assert user.problem.rows == ("Mill", "Dock")
    assert user.window.windowHandle().title() == "mills – henon-gui"
    user.drop(tmp_path / "pair.json")
    user.wait()
    assert user.problem.costs == [[1, 2], [3, 5]]


def test_a_bad_file_names_its_cell_and_the_problem_stays(user, tmp_path):
    (tmp_path / "typo.csv").write_text(TABLE.replace("5,3", "5,<b>3"))
    user.press("PgDown")
    user.drop(tmp_path / "typo.csv")
    user.wait()
    banner = user.window.documents.banner
    assert banner.isVisible()
    assert all(part in banner.message.text() for part in ("typo.csv", "Dock to East", "<b>3"))
    assert (user.problem, user.step) == (example("opening"), 4)
    user.click(banner.button)
    assert not banner.isVisible()


def test_a_long_solve_plays_its_beginning_and_can_be_cancelled(user, qtbot):
    banner, threads = user.window.documents.banner, threading.active_count()
    user.window.opener.open_problem(worst_case(30))
    qtbot.waitUntil(
        lambda: "cycle" in banner.message.text() and user.player.timeline.walk.is_preview,
        timeout=30_000,
    )
    assert user.player.timeline.walk.position(1) == "Cycle 1 of 400+ · step 1"
    user.press("PgDown")
    assert (user.problem, user.step) == (worst_case(30), 4)
    user.click(banner.button)
    qtbot.waitUntil(lambda: threading.active_count() == threads)
    user.press("End")
    assert "Only the first 400 cycles" in user.sentence


def test_the_rest_of_a_run_arrives_without_moving_the_step(user, qtbot):
    user.window.opener.open_problem(worst_case(9), Bookmark(step=3000))
    user.wait()
    assert (user.step, user.runs.machine.cycle_count) == (3000, 766)
    user.choose("Run", "Search for the next gap", "Version B")
    assert (user.step, user.runs.machine.search) == (3000, "b")


def test_the_limit_on_cycles_is_stated(user, monkeypatch):
    monkeypatch.setattr(limits, "CYCLES", 900)
    user.window.opener.open_problem(worst_case(30))
    user.wait()
    user.press("End")
    assert "limit of 900 cycles" in user.window.documents.banner.message.text()
    assert user.sentence.startswith("Stopped.")


def test_closing_in_mid_solve_stops_the_work(user):
    threads = threading.active_count()
    user.window.opener.open_problem(worst_case(30))
    user.press("Ctrl+Q")
    assert (user.window.isVisible(), threading.active_count()) == (False, threads)
