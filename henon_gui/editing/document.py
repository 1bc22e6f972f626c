"""The draft being worked on, with its history and the file that it belongs to."""

from dataclasses import replace
from pathlib import Path

from henon_gui.editing.draft import Draft

_HISTORY_CELLS = 40_000_000
_LEAST_HISTORY = 20


class Document:
    """`home` is the file that Save may overwrite unasked, so an imported file is never one."""

    def __init__(self, draft: Draft, home: Path | None = None, is_kept: bool = True) -> None:
        self.draft, self.home = draft, home
        self._past: list[Draft] = []
        self._future: list[Draft] = []
        # Drafts that can be had again: from a file, an example or a generator.
        self._kept = [draft] if is_kept else []

    @property
    def has_changes(self) -> bool:
        """Trying the other sense is not work that could be lost, unless it is to be saved."""
        draft = self.draft
        senses = [draft] if self.home else [draft, replace(draft, maximize=not draft.maximize)]
        return not any(each in self._kept for each in senses)

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def edit(self, draft: Draft) -> None:
        if draft != self.draft:
            m, n = draft.size
            self._past.append(self.draft)
            del self._past[: -max(_LEAST_HISTORY, _HISTORY_CELLS // (m * n))]
            self.draft, self._future = draft, []

    def start_over(self, draft: Draft, is_kept: bool) -> None:
        """Put a different problem in place. That can be undone, but it leaves the file behind."""
        # Unsaved work that is now only in the history must still be asked about.
        if is_kept and not self.has_changes:
            self._kept.append(draft)
        self.edit(draft)
        self.home = None

    def undo(self) -> None:
        if self._past:
            self._future.append(self.draft)
            self.draft = self._past.pop()

    def redo(self) -> None:
        if self._future:
            self._past.append(self.draft)
            self.draft = self._future.pop()

    def mark_saved(self, draft: Draft, home: Path) -> None:
        self._kept, self.home = [draft], home
