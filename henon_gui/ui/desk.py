"""Brings problems into the window, and pictures out of it."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QMainWindow

from henon_gui.export.picture import save_png
from henon_gui.files import examples
from henon_gui.files.reading import read_problem
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.model.problem import Problem
from henon_gui.model.progress import Report
from henon_gui.ui.banner import Banner
from henon_gui.ui.guide import Guide
from henon_gui.ui.jobs import Jobs
from henon_gui.ui.player import Player

_PROBLEM_FILES = "Problems (*.json *.csv *.tsv *.txt);;All files (*)"


class Desk(QObject):
    """The problem on show is replaced only once its successor has been read and solved."""

    def __init__(self, window: QMainWindow, player: Player) -> None:
        super().__init__(window)
        self._window, self._player = window, player
        self._folder = Path()
        self.jobs = Jobs(self)
        self.banner = Banner(self.jobs.cancel)
        self.jobs.progressed.connect(self.banner.show_progress)
        self.jobs.failed.connect(self.banner.show_fault)
        self.jobs.idle.connect(self.banner.hide)

    def open_problem(self, problem: Problem, method: str | None = None) -> None:
        self._study(lambda report: problem, method)

    def open_example(self, name: str) -> None:
        self.open_problem(examples.example(name))

    def open_file(self, path: Path) -> None:
        self._folder = path.parent
        self._study(lambda report: read_problem(path, report))

    def use_method(self, method: str) -> None:
        if method != self._player.study.method:
            self.open_problem(replace(self._player.study.tableau.problem, notes=()), method)

    def use_sense(self, maximize: bool) -> None:
        problem = self._player.study.tableau.problem
        if maximize != problem.maximize:
            self.open_problem(replace(problem, maximize=maximize, notes=()))

    def _study(self, fetch: Callable[[Report], Problem], method: str | None = None) -> None:
        chosen = method or self._player.study.method
        self.jobs.start(lambda report: Study.of(fetch(report), chosen, report), self._show)

    def _show(self, study: Study) -> None:
        self._player.load(study)
        self.banner.show_note(" ".join(study.tableau.problem.notes))

    def choose_file(self) -> None:
        self._player.pause()
        name, _ = QFileDialog.getOpenFileName(
            self._window, "Open a problem", str(self._folder), _PROBLEM_FILES
        )
        if name:
            self.open_file(Path(name))

    def export_picture(self) -> None:
        self._player.seek(self._player.timeline.index)
        image = self._window.grab().toImage()
        dialog = QFileDialog(self._window, "Export a picture", str(self._folder), "PNG (*.png)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("png")
        if dialog.exec():
            try:
                save_png(image, Path(dialog.selectedFiles()[0]))
            except InputError as error:
                self.banner.show_fault(str(error))
        dialog.deleteLater()

    def show_guide(self) -> None:
        Guide(self._window).show()

    def quit(self) -> None:
        self._window.close()
