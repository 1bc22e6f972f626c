"""Holds the document, and keeps the panels in step with it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from henon_gui.editing.document import Document
from henon_gui.editing.draft import Draft
from henon_gui.editing.subjects import draft_of
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.subjects import AnyProblem
from henon_gui.slides.timeline import END
from henon_gui.slides.views import Track
from henon_gui.ui.session.jobs import Jobs
from henon_gui.ui.session.player import Player
from henon_gui.ui.widgets.banner import Banner


class DocumentController(QObject):
    """While a draft has an invalid cell, the panels keep the last problem that was valid."""

    changed = Signal()
    settling = Signal()

    def __init__(self, parent: QObject, player: Player) -> None:
        super().__init__(parent)
        self.player, self.jobs, self.banner = player, Jobs(self), Banner()
        self.banner.watch(self.jobs)
        self.document = Document(draft_of(player.study.subject))
        self._shown = self.document.draft
        self.method = player.study.method
        self.search: str | None = None

    @property
    def is_solved(self) -> bool:
        """Tell whether the panels show the draft as it is now."""
        study = self.player.study
        is_as_asked = (self.method, self.search) == (study.method, study.machine.options.search)
        return self._shown == self.document.draft and is_as_asked and not study.is_preview

    def settled_draft(self) -> Draft:
        """Return the draft, with whatever is still being typed into a cell."""
        self.settling.emit()
        return self.document.draft

    def prepare(
        self,
        fetch: Callable[[ProgressCallback], AnyProblem],
        then: Callable[[Draft, Study], object],
        method: str | None = None,
    ) -> None:
        """Get a problem and solve it in the background, leaving the present one in place."""
        study_of = partial(Study.of, method=method or self.method, search=self.search, at_once=True)

        def work(report: ProgressCallback) -> tuple[Draft, Study]:
            problem = fetch(report)
            return draft_of(problem), study_of(problem, report=report)

        self.jobs.start(work, lambda result: then(*result))

    def adopt(self, document: Document, study: Study | None = None) -> None:
        """Turn to another document. Without its study, it is solved now."""
        self.document = document
        if study:
            self._show(document.draft, study, 0)
        else:
            self.refresh()

    def start_over(self, draft: Draft, study: Study, is_kept: bool) -> None:
        self.document.start_over(draft, is_kept)
        self._show(draft, study, 0)

    def edit(self, change: Callable[[Draft], Draft]) -> None:
        before = self.document.draft
        try:
            self.document.edit(change(before))
        except InputError as error:
            self.banner.show_fault(str(error))
        if self.document.draft is not before:
            self.refresh()

    def undo(self) -> None:
        self.settled_draft()
        self.document.undo()
        self.refresh()

    def redo(self) -> None:
        self.document.redo()
        self.refresh()

    def use_sense(self, maximize: bool) -> None:
        self.edit(lambda draft: replace(draft, maximize=maximize))

    def use_method(self, method: str) -> None:
        self.method = method
        self.refresh()

    def use_search(self, search: str | None) -> None:
        self.search = search
        self.refresh()

    def refresh(self) -> None:
        draft, method, previous = self.document.draft, self.method, self.player.study
        search = self.search
        self.banner.hide()
        if draft.first_fault or self.is_solved:
            self.jobs.cancel()
        else:
            self.jobs.start(
                lambda report: Study.of(
                    draft.subject(report), method, report, previous, search, True
                ),
                lambda study: self._show(draft, study, self._same_step(study)),
            )
        self.changed.emit()

    def _same_step(self, study: Study) -> int:
        """An edit keeps the step, and someone who was at the answer stays at the answer."""
        step = self.player.timeline.at[Track.MACHINE] * (study.method == self.player.study.method)
        return END if step == self.player.study.machine.last else step

    def _show(self, draft: Draft, study: Study, step: int) -> None:
        self._shown, self.method = draft, study.method
        self.player.load(study, step)
        self.changed.emit()
        if study.is_preview:
            self.jobs.start(study.completed, self._complete)

    def _complete(self, study: Study) -> None:
        self.player.rerun(study)
        self.changed.emit()
        if study.machine.solution.reason:
            self.banner.show_note(
                f"{study.machine.solution.reason} Every step up to there can be seen."
            )
