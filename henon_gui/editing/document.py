"""The draft being worked on, with its history and the file that it belongs to."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from henon_gui.editing.draft import Draft
from henon_gui.formats.bookmarks import Bookmark

_HISTORY_CELLS = 10_000_000
"""Older edits are forgotten once the lines that later ones replaced hold this many cells."""


class Document:
    """`home` is the file that Save may overwrite unasked, so an imported file is never one."""

    def __init__(
        self,
        draft: Draft,
        home: Path | None = None,
        is_kept: bool = True,
        bookmarks: Iterable[Bookmark] = (),
    ) -> None:
        self.draft, self.home, self.bookmarks = draft, home, list(bookmarks)
        # The drafts of one problem share one list of bookmarks.
        self._past: list[tuple[Draft, list[Bookmark]]] = []
        self._future: list[tuple[Draft, list[Bookmark]]] = []
        self._sizes: list[int] = []
        # Drafts that can be had again: from a file, an example or a generator.
        self._kept = [draft] if is_kept else []
        self._has_new_bookmarks = False

    @property
    def has_changes(self) -> bool:
        """Trying the other sense is not work that could be lost, unless it is to be saved."""
        draft = self.draft
        senses = [draft] if self.home else [draft, replace(draft, maximize=not draft.maximize)]
        return self._has_new_bookmarks or not any(each in self._kept for each in senses)

    def set_bookmarks(self, places: Iterable[Bookmark]) -> None:
        self.bookmarks[:], self._has_new_bookmarks = places, True

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def edit(self, draft: Draft) -> None:
        if draft != self.draft:
            shared = set(map(id, draft.lines))
            own = sum(len(line) if id(line) not in shared else 1 for line in self.draft.lines)
            self._past.append((self.draft, self.bookmarks))
            self._sizes[len(self._past) - 1 :] = [own]
            while sum(self._sizes) > _HISTORY_CELLS and len(self._past) > 1:
                del self._past[0], self._sizes[0]
            self.draft, self._future = draft, []

    def start_over(self, draft: Draft, is_kept: bool) -> None:
        """Put a different problem in place. That can be undone, but it leaves the file behind."""
        # Unsaved work that is now only in the history must still be asked about.
        if is_kept and not self.has_changes:
            self._kept.append(draft)
        if draft != self.draft:
            self.edit(draft)
            self.home, self.bookmarks = None, []

    def undo(self) -> None:
        if self._past:
            self._future.append((self.draft, self.bookmarks))
            self.draft, self.bookmarks = self._past.pop()

    def redo(self) -> None:
        if self._future:
            self._past.append((self.draft, self.bookmarks))
            self.draft, self.bookmarks = self._future.pop()

    def mark_saved(self, draft: Draft, home: Path) -> None:
        self._kept, self.home, self._has_new_bookmarks = [draft], home, False
