"""Brings problems into the window: from files, the clipboard, examples and generators."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from henon_gui.editing.document import Document
from henon_gui.editing.draft import Draft
from henon_gui.editing.recovery import recovered_draft
from henon_gui.formats import examples
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.sheets import Reading
from henon_gui.methods.generators import generate
from henon_gui.methods.study import Study
from henon_gui.methods.subjects import what_was_read
from henon_gui.model.errors import InputError, without_advice
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.subjects import AnyProblem
from henon_gui.ui.dialogs.generator import GeneratorDialog
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.storage.recovery_store import RecoveryStore
from henon_gui.ui.storage.saver import Saver
from henon_gui.ui.storage.settings import Settings
from henon_gui.ui.widgets.banner import Offers

_PROBLEM_FILES = (
    "Problems (*.json *.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods *.md *.tex *.npy *.dat *.mod "
    "*.min *.edges *.edgelist *.lp *.html *.htm *.py *.r *.R *.m *.js *.dzn *.gms);;All files (*)"
)


class Opener(QObject):
    """The problem on show is replaced only once its successor has been read and solved."""

    editor_wanted = Signal()

    def __init__(
        self,
        window: QWidget,
        documents: DocumentController,
        activities: ActivityController,
        saver: Saver,
        settings: Settings,
        recovery: RecoveryStore,
    ) -> None:
        super().__init__(window)
        self._recovery = recovery
        self._window, self._documents, self._saver, self._settings = (
            window,
            documents,
            saver,
            settings,
        )
        self._activities = activities
        self._has_offered_recovery = False
        self._last_tables: Sequence[Path] = ()
        self._generator: GeneratorDialog | None = None

    def choose_file(self) -> None:
        self._activities.pause()
        folder = next((path.parent for path in self._settings.recent_files()), Path())
        names, _ = QFileDialog.getOpenFileNames(
            self._window, "Open a problem", str(folder), _PROBLEM_FILES
        )
        if names:
            self.open_file(*map(Path, names))

    def open_file(self, *paths: Path) -> None:
        """Open one file, or the parts of one problem in several."""
        then = partial(self.open_reading, paths=paths)
        self._documents.jobs.start(partial(_read_files, paths), then)

    def can_review(self) -> bool:
        return bool(self._last_tables)

    def review(self) -> None:
        """Read the last files again, and show their cells although nothing was in doubt."""
        paths = self._last_tables

        def show(reading: Reading) -> None:
            (self._preview if reading.sheets else self.open_reading)(reading, paths)

        self._documents.jobs.start(partial(_read_files, paths), show)

    def paste_problem(self, text: str | None = None) -> None:
        text = QApplication.clipboard().text() if text is None else text
        if text.strip():
            self._documents.jobs.start(partial(_read_pasted, text), self.open_reading)
        else:
            self._documents.banner.show_fault("The clipboard holds no text. Copy a table first.")

    def open_example(self, name: str) -> None:
        self.open_problem(examples.example(name))

    def open_problem(self, problem: AnyProblem, place: Bookmark | None = None) -> None:
        self._open(problem, None, place, {})

    def open_reading(
        self, reading: Reading, paths: Sequence[Path] = (), place: Bookmark | None = None
    ) -> None:
        """Without paths, the reading is of the clipboard. `place` overrules the file's own."""
        if reading.problem is None:
            self._documents.banner.show_fault(reading.fault, self._offers(reading, paths))
        elif reading.is_doubtful and reading.sheets:
            self._preview(reading, paths, place)
        else:
            self._accept(reading.problem, reading, paths, place)

    def _offers(self, reading: Reading, paths: Sequence[Path]) -> Offers:
        return {"Show the cells…": partial(self._preview, reading, paths)} if reading.sheets else {}

    def _preview(
        self, reading: Reading, paths: Sequence[Path], place: Bookmark | None = None
    ) -> None:
        from henon_gui.ui.dialogs.preview.dialog import Preview

        self._activities.pause()
        preview = Preview(self._window, reading, paths)
        if preview.exec() and preview.problem:
            self._accept(preview.problem, reading, paths, place)
        elif not self._has_offered_recovery:
            self.offer_recovery()
        preview.deleteLater()

    def _accept(
        self, problem: AnyProblem, reading: Reading, paths: Sequence[Path], place: Bookmark | None
    ) -> None:
        offers = self._offers(reading, paths)
        self._last_tables = paths if reading.sheets else ()
        if not paths:
            self._documents.prepare(lambda _: problem, partial(self._start_over, False, offers))
            return
        # One part of several would reopen as another problem.
        if len(paths) == 1:
            self._settings.note_file(paths[0])
        # Only a file that this application saved can be saved again without loss or surprise.
        home = paths[0] if reading.place and not (problem.notes or problem.doubts) else None
        if place and reading.place:
            place = replace(place, bookmarks=reading.place.bookmarks)
        self._open(problem, home, place or reading.place, offers)

    def _open(
        self, problem: AnyProblem, home: Path | None, place: Bookmark | None, offers: Offers
    ) -> None:
        def adopt(draft: Draft, study: Study) -> None:
            self._documents.adopt(
                Document(draft, home, bookmarks=place.bookmarks if place else ()), study
            )
            if place:
                self._activities.resume(place)
            else:
                self._activities.turn_to_subject()
            self._show_notes(study, offers)

        self._documents.prepare(
            lambda _: problem,
            lambda draft, study: self._saver.before_dropping_changes(partial(adopt, draft, study)),
        )

    def _start_over(self, is_kept: bool, offers: Offers, draft: Draft, study: Study) -> None:
        self._documents.settled_draft()
        self._documents.start_over(draft, study, is_kept)
        self._activities.turn_to_subject()
        self._show_notes(study, offers)

    def _show_notes(self, study: Study, offers: Offers) -> None:
        subject, banner = study.subject, self._documents.banner
        told = " ".join(map(without_advice, (*subject.doubts, *study.tableau.problem.notes)))
        if told and subject.origin:
            told += f"\nRead: {what_was_read(subject)}"
        show = banner.show_warning if subject.doubts else banner.show_note
        show(told, offers)
        if not self._has_offered_recovery:
            self.offer_recovery(told, offers if told else {}, show)

    def new_problem(self) -> None:
        self._make(Draft.blank().problem)
        self.editor_wanted.emit()

    def generate(self) -> None:
        dialog = self._generator = self._generator or GeneratorDialog(self._window)
        if dialog.exec():
            choice = dialog.choice()
            self._make(lambda _: generate(*choice))

    def _make(self, fetch: Callable[[ProgressCallback], Problem]) -> None:
        self._documents.prepare(fetch, partial(self._start_over, True, {}))

    def offer_recovery(
        self,
        told: str = "",
        offers: Offers | None = None,
        show: Callable[[str, Offers], None] | None = None,
    ) -> None:
        """The offer joins whatever is being `told` of the problem that has just been opened."""

        def discard(copy: Path) -> None:
            self._recovery.discard(copy)
            tell(told, offers or {})
            self.offer_recovery(told, offers, show)

        self._has_offered_recovery, tell = True, show or self._documents.banner.show_note
        for copy in self._recovery.abandoned_work()[:1]:
            text = "henon-gui ended with unsaved work last time."
            if self._recovery.is_foreign(copy):
                text = "There is unsaved work from henon-gui on another computer."
            own = {"Recover": partial(self._recover, copy), "Discard": partial(discard, copy)}
            tell(f"{text}\n{told}".rstrip(), {**own, **(offers or {})})

    def _recover(self, copy: Path) -> None:
        def read(report: ProgressCallback) -> Draft:
            try:
                return recovered_draft(copy.read_bytes())
            except OSError as error:
                raise InputError(f"The unsaved work cannot be read: {error.strerror}.") from None

        def go_on(draft: Draft) -> None:
            self._recovery.take_over(copy)
            self._documents.adopt(Document(draft, is_kept=False))
            self.editor_wanted.emit()

        self._documents.jobs.start(
            read, lambda draft: self._saver.before_dropping_changes(partial(go_on, draft))
        )


def _read_files(paths: Sequence[Path], report: ProgressCallback) -> Reading:
    """The readers are loaded by the job that first needs them, so that the window opens sooner."""
    from henon_gui.formats.reading import read_files

    return read_files(paths, report)


def _read_pasted(text: str, report: ProgressCallback) -> Reading:
    from henon_gui.formats.reading import read_pasted

    return read_pasted(text, report)
