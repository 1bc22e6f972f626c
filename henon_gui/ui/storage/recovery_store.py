"""Keeps copies of unsaved work, so that it survives a crash."""

import secrets
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject

from henon_gui.editing.draft import Draft
from henon_gui.editing.recovery import recovery_bytes
from henon_gui.formats.atomic import write_whole
from henon_gui.model.progress import ProgressCallback
from henon_gui.ui.session.jobs import Jobs

_CLOSING_SECONDS = 0.1


class RecoveryStore(QObject):
    """Each window keeps its own copy of unsaved work, and holds a lock on it while it lives.

    The window never waits for the disk: while one write runs, only the latest draft is pending.
    """

    def __init__(self, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._folder = folder / "unsaved"
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
        self._copy = self._folder / f"{secrets.token_hex(6)}.json"
        self._lock = _lock_for(self._copy)
        self._lock.tryLock(0)
        self._wanted: Draft | None = None
        self._written: Draft | None = None
        self._taken: list[Path] = []
        self._is_closed = False
        self.jobs = Jobs(self, outlives_window=True)
        self.jobs.idle.connect(self._write_latest)

    def keep(self, draft: Draft | None) -> None:
        """Keep a copy of unsaved work, or with None drop the copy."""
        self._wanted = draft
        self._write_latest()

    def _write_latest(self) -> None:
        if self._wanted is not self._written and not (self.jobs.is_busy or self._is_closed):
            self._written = self._wanted
            self.jobs.start(partial(self._write, self._wanted, [*self._taken]), lambda _: None)

    def _write(self, draft: Draft | None, taken: list[Path], report: ProgressCallback) -> None:
        if draft is None:
            self._copy.unlink(missing_ok=True)
        else:
            write_whole(self._copy, recovery_bytes(draft, report))
        for copy in taken:
            self.discard(copy)

    def abandoned_work(self) -> list[Path]:
        """Return the copies that no window on this computer holds, the newest first."""
        ages = {}
        for copy in set(self._folder.glob("*.json")) - {self._copy, *self._taken}:
            lock = _lock_for(copy)
            # Qt can tell that a window has died only from a whole lock of this computer's.
            if lock.tryLock(0) or _computer(copy) != _computer(self._copy) or not _computer(copy):
                lock.unlock()
                with suppress(OSError):
                    ages[copy] = -copy.stat().st_mtime
        return sorted(ages, key=ages.__getitem__)

    def is_foreign(self, copy: Path) -> bool:
        """Tell whether a copy was made on another computer, where its window may still be open."""
        return _computer(copy) not in ([], _computer(self._copy))

    def take_over(self, copy: Path) -> None:
        """A recovered copy goes once this window has written its own, and not before."""
        self._taken.append(copy)

    def discard(self, copy: Path) -> None:
        for path in (copy, copy.with_suffix(".lock")):
            with suppress(OSError):
                path.unlink()

    def close(self) -> None:
        """Drop the copy. Behind a slow write, that happens after the window has gone."""

        def clear(report: ProgressCallback) -> None:
            with suppress(OSError):
                self._write(None, self._taken, report)
            self._lock.unlock()

        if not self._is_closed:
            self._is_closed = True
            self.jobs.start(clear, lambda _: None)
            self.jobs.detach(_CLOSING_SECONDS)


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    # A lock goes stale when its process dies, and never merely by age.
    lock.setStaleLockTime(0)
    return lock


def _computer(copy: Path) -> list[bytes]:
    """Return the host's name and identifier from a copy's lock, or nothing if it has none."""
    with suppress(OSError):
        lines = copy.with_suffix(".lock").read_bytes().splitlines()
        if len(lines) > 2 and lines[0].isdigit():
            return lines[2:4]
    return []
