"""Holds the document, and keeps a study of it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from henon_gui.editing.document import Document
from henon_gui.editing.draft import Draft
from henon_gui.editing.subjects import draft_of
from henon_gui.methods.study import Study
from henon_gui.model.caching import begin_problem
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.subjects import AnyProblem
from henon_gui.ui.session.jobs import Jobs, release_memory
from henon_gui.ui.widgets.banner import Banner

_MANY_CELLS, _REPAINTED_MS = 100_000, 200
_OVERTAKEN = "The table changed while a long edit was being made, so that edit was dropped."


class DocumentController(QObject):
    """While a draft has an invalid cell, the `study` stays that of the last valid problem.

    `loaded` announces another study, and tells whether it came of an edit.
    """

    changed = Signal()
    settling = Signal()
    loaded = Signal(bool)

    def __init__(self, parent: QObject, study: Study) -> None:
        super().__init__(parent)
        self.study, self.jobs, self.banner = study, Jobs(self), Banner()
        self.edits = Jobs(self)
        self._tidying = QTimer(self, singleShot=True, interval=_REPAINTED_MS)
        self._tidying.timeout.connect(release_memory)
        self.banner.watch(self.jobs)
        self.banner.watch(self.edits)
        for jobs in (self.jobs, self.edits):
            jobs.idle.connect(self.tidy_soon)
        self.document = Document(draft_of(study.subject))
        self._studied = self.document.draft

    @property
    def is_studied(self) -> bool:
        """Tell whether the study is of the draft as it is now."""
        return self._studied == self.document.draft

    @property
    def is_large(self) -> bool:
        return self.study.tableau.costs.units.size > _MANY_CELLS

    def tidy_soon(self) -> None:
        """Free what work on a large problem has left, once the panels have let go of it."""
        if self.is_large:
            self._tidying.start()

    def settled_draft(self) -> Draft:
        """Return the draft, with whatever is still being typed into a cell."""
        self.settling.emit()
        return self.document.draft

    def prepare(
        self,
        fetch: Callable[[ProgressCallback], AnyProblem],
        then: Callable[[Draft, Study], object],
    ) -> None:
        """Get a problem in the background, leaving the present one in place."""

        def work(report: ProgressCallback) -> tuple[Draft, Study]:
            problem = fetch(report)
            return draft_of(problem), Study(problem, report)

        self.jobs.start(work, lambda result: then(*result))

    def adopt(self, document: Document, study: Study | None = None) -> None:
        """Turn to another document. Without its study, that is made now."""
        self.document = document
        if study:
            self._show(document.draft, False, study)
        else:
            self.refresh(is_edit=False)

    def start_over(self, draft: Draft, study: Study, is_kept: bool) -> None:
        self.document.start_over(draft, is_kept)
        self._show(draft, False, study)

    def edit(self, change: Callable[[Draft], Draft]) -> None:
        before = self.document.draft
        try:
            self.document.edit(change(before))
        except InputError as error:
            self.banner.show_fault(str(error))
        if self.document.draft is not before:
            self.refresh()

    def edit_later(
        self, change: Callable[[Draft, ProgressCallback], Draft], then: Callable[[], object]
    ) -> None:
        """Make a long edit in the background. Any change before it ends overtakes it."""
        before = self.document.draft

        def apply(draft: Draft) -> None:
            if self.document.draft is before:
                self.edit(lambda _: draft)
                then()
            else:
                self.banner.show_fault(_OVERTAKEN)

        if self.edits.is_busy:
            self.banner.show_fault("The last edit is still being made. Try again when it is done.")
        else:
            self.edits.start(partial(change, before), apply)

    def undo(self) -> None:
        self.settled_draft()
        if self.edits.is_busy:
            self.edits.cancel()
            return
        self.document.undo()
        self.refresh()

    def redo(self) -> None:
        self.document.redo()
        self.refresh()

    def use_sense(self, maximize: bool) -> None:
        self.edit(lambda draft: replace(draft, maximize=maximize))

    def refresh(self, is_edit: bool = True) -> None:
        draft, previous = self.document.draft, self.study
        self.banner.hide()
        if draft.first_fault or self.is_studied:
            self.jobs.cancel()
        else:
            self.jobs.start(
                lambda report: Study(draft.subject(report), report, previous),
                partial(self._show, draft, is_edit),
            )
        self.changed.emit()

    def _show(self, draft: Draft, is_edit: bool, study: Study) -> None:
        begin_problem()
        self._studied, self.study = draft, study
        self.loaded.emit(is_edit)
        self.changed.emit()
