"""Saves the problem, exports its answer, and asks before changes are dropped."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from henon_gui.activities.machine.predictions import machine_picks
from henon_gui.activities.machine.settings import machine_run
from henon_gui.formats.linear.lp_writing import LP_ENDING, save_lp
from henon_gui.formats.subjects import FORMATS
from henon_gui.formats.writing import ANSWER_ENDINGS, PROBLEM_ENDINGS, save_answer, save_problem
from henon_gui.model.errors import one_line, quoted
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.session.jobs import Jobs
from henon_gui.ui.storage.recovery_store import RecoveryStore
from henon_gui.ui.storage.settings import Settings

_KINDS = {
    ".json": "Problem with its place in the run",
    ".csv": "CSV table",
    ".xlsx": "Excel workbook",
    LP_ENDING: "LP file",
}
_Answer = QMessageBox.StandardButton


class Saver(QObject):
    def __init__(
        self,
        window: QWidget,
        documents: DocumentController,
        activities: ActivityController,
        settings: Settings,
        recovery: RecoveryStore,
    ) -> None:
        super().__init__(window)
        self._recovery = recovery
        self._window, self._documents, self._settings = window, documents, settings
        self._activities, self.jobs = activities, Jobs(self)
        documents.banner.watch(self.jobs)
        self.jobs.idle.connect(documents.tidy_soon)
        recovery.jobs.failed.connect(self._warn_of_no_copy, Qt.ConnectionType.SingleShotConnection)
        documents.changed.connect(self._keep_unsaved_work)

    def _keep_unsaved_work(self) -> None:
        document = self._documents.document
        self._recovery.keep(document.draft if document.has_changes else None)

    def _warn_of_no_copy(self, cause: str) -> None:
        self._documents.banner.show_note(f"Unsaved work would not survive a crash. {cause}")

    def save(self, then: Callable[[], object] | None = None, ask_name: bool = False) -> None:
        documents = self._documents
        draft, document, place = (
            documents.settled_draft(),
            documents.document,
            self._activities.place,
        )
        place = replace(place, bookmarks=tuple(document.bookmarks))
        if draft.first_fault:
            documents.banner.show_fault(f"Mend this cell before saving. {draft.first_fault}")
            return
        has_table = FORMATS[type(documents.study.subject)].table
        endings = PROBLEM_ENDINGS if has_table else PROBLEM_ENDINGS[:1]
        path = None if ask_name else document.home
        path = path or self._ask_name("Save the problem", endings, "")
        if path is None:
            return

        def saved(_: None) -> None:
            document.mark_saved(draft, path)
            self._settings.note_file(path)
            documents.changed.emit()
            self._announce(path)
            if then:
                then()

        self.jobs.finish()
        self.jobs.start(
            lambda report: save_problem(draft.subject(report), path, place, report), saved
        )

    def _is_ready(self, what: str) -> bool:
        """Tell whether the study is of the problem on show. If it is not, say so."""
        documents = self._documents
        fault = documents.settled_draft().first_fault or documents.study.reduced.fault
        if fault or not documents.is_studied:
            documents.banner.show_fault(f"There is no {what} to export yet. {fault}")
            return False
        return True

    def export_programme(self, is_dual: bool) -> None:
        what = "dual" if is_dual else "linear programme"
        if not self._is_ready(what):
            return
        study = self._documents.study
        path = self._ask_name(f"Save the {what}", [LP_ENDING], " dual" if is_dual else "")
        if path:
            self.jobs.finish()
            self.jobs.start(
                partial(save_lp, study.subject, study.tableau.problem, path, is_dual),
                partial(self._announce, path),
            )

    def export_answer(self) -> None:
        if not self._is_ready("answer"):
            return
        study, choices = self._documents.study, dict(self._activities.choices)
        path = self._ask_name("Export the answer", ANSWER_ENDINGS, " answer")
        if path:
            self.jobs.finish()
            self.jobs.start(
                lambda report: save_answer(
                    study.tableau.problem,
                    study.solution(machine_run(study, choices, report, machine_picks(choices))),
                    path,
                    report,
                    study.subject,
                ),
                lambda _: self._announce(path),
            )

    def _announce(self, path: Path, notes: Sequence[str] = ()) -> None:
        banner, text = self._documents.banner, " ".join([f"Saved {one_line(path.name)}.", *notes])
        (banner.show_note if notes else banner.show_briefly)(text)

    @property
    def stem(self) -> str:
        """The problem's title, made fit for a file's name."""
        title = one_line(self._documents.document.draft.title)
        return re.sub(r'[\\/:*?"<>|.]', " ", title)[:60].strip() or "problem"

    def _ask_name(self, title: str, endings: Sequence[str], remark: str) -> Path | None:
        return self.choose_path(title, {x: _KINDS[x] for x in endings}, self.stem + remark)

    def choose_path(self, title: str, kinds: Mapping[str, str], name: str) -> Path | None:
        """`kinds` has titles by ending. The dialog itself asks before it replaces a file."""
        filters = {f"{kind} (*{ending})": ending for ending, kind in kinds.items()}
        folder = next((path.parent for path in self._settings.recent_files()), Path())
        dialog = QFileDialog(self._window, title, str(folder))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setNameFilters(list(filters))
        dialog.setDefaultSuffix(next(iter(kinds)))
        dialog.filterSelected.connect(lambda name: dialog.setDefaultSuffix(filters[name]))
        dialog.selectFile(name)
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        return path

    def before_dropping_changes(self, then: Callable[[], object]) -> None:
        """Go on at once if nothing would be lost, and otherwise as the user says."""
        self.jobs.finish()
        draft = self._documents.settled_draft()
        if not self._documents.document.has_changes:
            then()
            return
        box = QMessageBox(self._window)
        box.setWindowTitle("Unsaved changes")
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(
            f"Save the changes to {quoted(draft.title) if draft.title else 'this problem'}?"
        )
        box.setStandardButtons(_Answer.Save | _Answer.Discard | _Answer.Cancel)
        box.setDefaultButton(_Answer.Save)
        answer = box.exec()
        box.deleteLater()
        if answer == _Answer.Save:
            self.save(then)
        elif answer == _Answer.Discard:
            then()
