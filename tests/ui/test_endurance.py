"""Long seeded sequences of real actions. Any exception or Qt warning fails a test."""

import gc
import random
import tracemalloc
from functools import partial

import pytest
from PySide6.QtCore import QEvent, QObject, QPointF, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

from henon_gui.activities.experiments.measuring import EFFORT
from henon_gui.activities.registry import ACTIVITIES, build_walk
from henon_gui.activities.workspaces import WORKSPACES
from henon_gui.formats.examples import LESSON_OF
from henon_gui.formats.writing import save_problem
from henon_gui.model.progress import unreported
from henon_gui.slides.walks import Notice
from henon_gui.ui.application import report_errors_in
from tests.problems import random_problem, worst_case

KEYS = [
    *["Right"] * 6, "Left", "Space", "PgDown", "PgUp", "End", "Home", "Esc", "Esc", "C", "S",
    "Ctrl+Z", "Ctrl+Y", "Ctrl+T", "Ctrl+R", "Ctrl+B", "]", "Ctrl+Down", "Ctrl+N", "Ctrl+M",
    "Ctrl+C", "Ctrl+V", "Ctrl+2", "Ctrl+0", "Shift+Right", "Shift+Down", "Shift+Return", "F5",
    "Ctrl+S", "Ctrl+E", "Ctrl+Shift+C", *(f"Alt+{k}" for k in range(1, 8)),
]  # fmt: skip
LEFT_OUT = ("quit", "keys", "guide", "copy-lessons")
TIMED = {x.name for x in WORKSPACES["experiments"].activities if EFFORT in x.settings}


class Monkey:
    def __init__(self, user, seed, folder):
        self.user, self.window, self.dice, self.folder = (
            user,
            user.window,
            random.Random(seed),
            folder,
        )
        self._dialogs = QTimer(self.window, interval=5)
        # A timer does not fire within its own slot, where an answer may open another dialog.
        self._dialogs.timeout.connect(lambda: QTimer.singleShot(0, self.window, self.answer_dialog))
        self._dialogs.start()

    def answer_dialog(self):
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QMessageBox):
            dialog.buttons()[-1].click()
        elif (
            isinstance(dialog, QFileDialog) and dialog.acceptMode() is dialog.AcceptMode.AcceptSave
        ):
            name = self.folder / f"{self.dice.getrandbits(40)}"
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(name))
            dialog.accept()
        elif dialog:
            (dialog.reject if isinstance(dialog, QFileDialog) else dialog.accept)()

    def act(self):
        self.window.activateWindow()
        QApplication.processEvents()
        acts = [self.press] * 5 + [self.command] * 2 + [self.click] * 3
        self.dice.choice([*acts, self.drag, self.open, self.edit, self.cancel, self.activity])()
        if self.dice.random() < 0.5:
            self.settle()

    def settle(self):
        for _ in range(3):
            for part in (self.window.documents, self.window.activities, self.window.saver):
                part.jobs.finish()
        self.user.look()

    def press(self):
        self.user.press(self.dice.choice(KEYS))

    def command(self):
        actions = [x for x in self.window.actions() if x.objectName() not in LEFT_OUT]
        self.dice.choice(actions).trigger()

    def _spot(self, panel):
        seen = panel.visibleRegion().boundingRect()
        return QPointF(seen.topLeft()) + QPointF(
            self.dice.random() * (seen.width() - 1), self.dice.random() * (seen.height() - 1)
        )

    def _panel(self):
        # Going full screen resizes the window a few events later.
        for _ in range(3):
            QApplication.processEvents()
        board = self.user.board
        bodies = [card.body for card in (board.cards | board.extras).values()]
        seen = [body for body in bodies if not body.visibleRegion().isEmpty()]
        return self.dice.choice(seen or [self.window.playback])

    def click(self):
        panel = self._panel()
        self.user.click(panel, self._spot(panel))

    def drag(self):
        panel = self._panel()
        self.user.drag(panel, self._spot(panel), self._spot(panel))

    def open(self):
        if self.dice.random() < 0.5:
            self.window.opener.open_example(self.dice.choice(list(LESSON_OF)))
        else:
            path = self.folder / f"{self.dice.getrandbits(40)}.csv"
            save_problem(random_problem(self.dice.randrange(999)), path)
            self.user.drop(path)

    def edit(self):
        if not self.user.board.is_showing("editor"):
            self.user.press("Ctrl+T")
        self.user.board.editor.setFocus()
        if QApplication.focusWidget():
            self.user.type(self.dice.choice(["7\t", "2.5\n", "M\t", "oops\n", "0\n", "12\t"]))

    def cancel(self):
        self.window.documents.banner.button.click()

    def activity(self):
        self.window.activities.open(self.dice.choice(list(ACTIVITIES)))


def assert_nothing_is_stale(monkey):
    window, documents, activities = monkey.window, monkey.window.documents, monkey.window.activities
    monkey.settle()
    study, draft = window.player.study, documents.document.draft
    if documents.is_studied:
        assert study.subject == draft.subject()
    else:
        assert draft.first_fault or documents.banner.isVisible()
    timeline = window.player.timeline
    assert (timeline.study, timeline.activity) == (documents.study, activities.activity)
    # Timings differ from run to run, and a cancelled walk leaves a notice.
    if activities.activity not in TIMED and not isinstance(timeline.walk, Notice):
        fresh = build_walk(activities.activity, study, activities.choices).completed(unreported)
        assert fresh.slide(timeline.index).sentence == timeline.walk.slide(timeline.index).sentence
    assert all(view.panel in timeline.slide.figures for view in window.panels.views())
    assert window.playback.narration.sentence == timeline.slide.sentence


@pytest.mark.parametrize("seed", range(3))
def test_random_use_leaves_no_fault_and_no_stale_panel(user, seed, tmp_path):
    monkey = Monkey(user, seed, tmp_path)
    for _ in range(12):
        for _ in range(12):
            monkey.act()
        assert_nothing_is_stale(monkey)
        assert "unexpected" not in user.window.documents.banner.message.text()
    # The fixture closes the window in mid-animation and mid-solve.
    user.press("Right")
    user.window.opener.open_problem(worst_case(30))


@pytest.mark.parametrize("name", ACTIVITIES)
def test_every_activity_stands_random_use(user, name, tmp_path):
    monkey, examples = Monkey(user, name, tmp_path), list(ACTIVITIES[name].examples)
    activities = user.window.activities
    activities.try_example(name, examples[0]) if examples else activities.open(name)
    monkey.settle()
    assert user.player.timeline.activity == name and not isinstance(
        user.player.timeline.walk, Notice
    )
    for _ in range(14):
        keys = ["Right", "End", "Left", "Ctrl+2", "Esc", "2", "Ctrl++", "Ctrl+-", "Ctrl+R"]
        press = partial(user.press, monkey.dice.choice(keys))
        monkey.dice.choice([press, press, monkey.click, monkey.drag])()
        monkey.settle()
    assert_nothing_is_stale(monkey)
    assert "unexpected" not in user.window.documents.banner.message.text()


def test_repeating_a_lecture_does_not_grow_the_memory(user):
    def lecture():
        for name, activity in (("henon", "modi"), ("opening", "simple")):
            user.window.opener.open_example(name)
            user.wait()
            for each in (activity, "machine"):
                user.window.activities.open(each)
                user.wait()
                user.press("PgDown", "End")
                user.look()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
        return tracemalloc.get_traced_memory()[0], len(user.window.findChildren(QObject))

    lecture()
    tracemalloc.start()
    try:
        sizes, objects = zip(*(lecture() for _ in range(6)), strict=True)
    finally:
        tracemalloc.stop()
    assert objects[-1] == objects[2]
    assert sizes[-1] - sizes[3] < 300_000


def test_an_unexpected_error_is_shown_and_the_work_is_kept(user, monkeypatch, capsys):
    user.press("Ctrl+T")
    user.type("99\n")
    user.wait()
    monkeypatch.setattr(type(user.player.timeline), "go", lambda *_: 1 / 0)
    with report_errors_in(user.window):
        user.click_button("last")
        user.wait()
    monkeypatch.undo()
    assert "ZeroDivisionError" in user.window.documents.banner.message.text()
    assert user.window.documents.document.draft.text((1, 1)) == "99"
    assert "Traceback" not in capsys.readouterr().err
