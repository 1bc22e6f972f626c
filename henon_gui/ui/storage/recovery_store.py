"""Keeps copies of unsaved work, so that it survives a crash."""

import secrets
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject

from henon_gui.editing.draft import Draft
from henon_gui.editing.recovery import recovery_bytes
from henon_gui.formats.atomic import write_whole
from henon_gui.ui.session.jobs import Jobs


class RecoveryStore(QObject):
    """Each window keeps its own copy of unsaved work, and holds a lock on it while it lives."""

    def __init__(self, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._folder = folder / "unsaved"
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
        self._copy = self._folder / f"{secrets.token_hex(6)}.json"
        self._lock = _lock_for(self._copy)
        self._lock.tryLock(0)
        self._kept: Draft | None = None
        self.jobs = Jobs(self)

    def keep(self, draft: Draft | None) -> None:
        """Keep a copy of unsaved work, or with None drop the copy."""
        if draft is not self._kept:
            self._kept = draft
            self.jobs.start(lambda report: self._write(draft), lambda _: None)

    def _write(self, draft: Draft | None) -> None:
        if draft is None:
            self._copy.unlink(missing_ok=True)
        else:
            write_whole(self._copy, recovery_bytes(draft))

    def abandoned_work(self) -> list[Path]:
        """Return the copies whose windows died, the newest first."""
        found = []
        for copy in self._folder.glob("*.json"):
            lock = _lock_for(copy)
            if copy != self._copy and lock.tryLock(0):
                lock.unlock()
                found.append(copy)
        return sorted(found, key=lambda copy: copy.stat().st_mtime, reverse=True)

    def take_over(self, copy: Path) -> None:
        """Make a recovered copy this window's own, so that there is never a moment without one."""
        self.jobs.finish()
        with suppress(OSError):
            copy.replace(self._copy)

    def close(self) -> None:
        self.jobs.shut_down()
        with suppress(OSError):
            self._write(None)
        self._lock.unlock()


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    # A lock goes stale when its process dies, and never merely by age.
    lock.setStaleLockTime(0)
    return lock
