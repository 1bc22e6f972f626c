"""Exports what is on show to a file or the clipboard, and makes worksheets."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from henon_gui.export.catalogue import FORMATS, LATEX
from henon_gui.export.formats import Scene, Writing
from henon_gui.export.picture import image_of, still
from henon_gui.export.saving import key_path, saving
from henon_gui.model.errors import one_line
from henon_gui.ui.actions import Command
from henon_gui.ui.board import Board
from henon_gui.ui.desk import Desk
from henon_gui.ui.exporting.dialog import ExportDialog
from henon_gui.ui.exporting.errand import Errand
from henon_gui.ui.exporting.subjects import Subject, activity_subjects, in_front, machine_subjects
from henon_gui.ui.stage import Stage
from henon_gui.ui.storage.commands import FILE
from henon_gui.ui.storage.saver import Saver
from henon_gui.ui.walks.tutor import Tutor

_COPIED_SIZE = (1920, 1080)


class Exporter(QObject):
    def __init__(
        self, window: QWidget, stage: Stage, desk: Desk, tutor: Tutor, board: Board, saver: Saver
    ) -> None:
        super().__init__(window)
        self._window, self._stage, self._banner = window, stage, desk.banner
        self._tutor, self._board, self._saver = tutor, board, saver
        self._ending = next(iter(FORMATS))
        self.errand = Errand(self)
        desk.banner.watch(self.errand)

    def commands(self) -> Iterator[Command]:
        yield Command("export", FILE, "&Export…", self.export, ("Ctrl+E",), starts_group=True)
        yield Command("copy-picture", FILE, "&Copy the picture", self.copy, ("Ctrl+Shift+C",))
        yield Command("worksheets", FILE, "Wor&ksheets…", self.make_worksheets)

    def export(self) -> None:
        if self._is_occupied():
            return
        dialog = ExportDialog(self._window, self._subjects(), self._ending)
        if not _is_accepted(dialog):
            return
        self._ending, steps = dialog.ending, dialog.steps
        form = FORMATS[self._ending]
        scene = Scene(
            dialog.subject.walk,
            steps,
            self._stage.player.study.tableau.problem.title,
            dialog.picture_size,
            replace(self._stage.theme, scale=1.0, text_size=1.0),
            self._board.machine.orbit.camera,
            self._ending == LATEX and dialog.fragment.isChecked(),
        )
        dialog.deleteLater()
        remark = f" step {steps[0]}" if len(steps) == 1 else ""
        path = self._ask_name("Export", self._ending, form.title, self._saver.stem + remark)
        if path:
            self._start({path: form.write(scene)})

    def copy(self) -> None:
        subject = in_front(self._subjects())
        frame, camera = still(subject.walk.slide(subject.step)), self._board.machine.orbit.camera
        QApplication.clipboard().setImage(image_of(frame, _COPIED_SIZE, self._stage.theme, camera))
        self._banner.show_briefly("Copied the picture.")

    def make_worksheets(self) -> None:
        # Imported on use, so that the window opens sooner.
        from henon_gui.export.worksheets import write_exercises, write_key
        from henon_gui.ui.exporting.worksheets import WorksheetDialog

        if self._is_occupied():
            return
        dialog = WorksheetDialog(self._window)
        if not _is_accepted(dialog):
            return
        exercises = dialog.exercises()
        dialog.deleteLater()
        path = self._ask_name("Save the worksheet", ".pdf", "PDF", f"worksheet {exercises.seed}")
        key = key_path(path) if path else None
        if key and key.exists():
            key = self._ask_name("Save the key", ".pdf", "PDF", str(key))
        if path and key == path:
            self._banner.show_fault("The worksheet and its key need different names.")
        elif path and key:
            self._start({path: write_exercises(exercises), key: write_key(exercises)})

    def _subjects(self) -> list[Subject]:
        player = self._stage.player
        player.pause()
        if self._tutor.timeline:
            return activity_subjects(self._tutor.timeline, self._board)
        return machine_subjects(player.timeline, self._board)

    def _is_occupied(self) -> bool:
        """Only one export runs at a time, and the banner is showing that one."""
        if self.errand.is_busy:
            QApplication.beep()
        return self.errand.is_busy

    def _ask_name(self, title: str, ending: str, kind: str, name: str) -> Path | None:
        path = self._saver.choose_path(title, {ending: kind}, name)
        if path is None or path.suffix.lower() == ending:
            return path
        # The dialog has not asked about replacing the file with the full name.
        path = path.with_name(path.name + ending)
        if path.exists():
            self._banner.show_fault(f"{one_line(path.name)} exists. Choose it by that name.")
            return None
        return path

    def _start(self, writings: Mapping[Path, Writing]) -> None:
        names = one_line(" and ".join(path.name for path in writings))
        self.errand.start(
            f"Exporting {names}",
            saving(writings),
            lambda: self._banner.show_briefly(f"Saved {names}."),
        )


def _is_accepted(dialog: QDialog) -> bool:
    """A dialog that is turned down is deleted. Otherwise the caller reads it, then deletes it."""
    if dialog.exec():
        return True
    dialog.deleteLater()
    return False
