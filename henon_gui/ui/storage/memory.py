"""What is remembered between starts: recent files, the layout, and unsaved work."""

import secrets
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QLockFile, QObject, QSettings, QStandardPaths

from henon_gui.editing.draft import Draft
from henon_gui.editing.recovery import recovery_bytes
from henon_gui.formats.atomic import write_whole
from henon_gui.ui.session.jobs import Jobs

Value = TypeVar("Value")

RECENT_FILES = 8


def usual_folder() -> Path:
    place = QStandardPaths.StandardLocation.GenericDataLocation
    return Path(QStandardPaths.writableLocation(place), "henon-gui")


class Memory(QObject):
    """Each window keeps its own copy of unsaved work, and holds a lock on it while it lives."""

    def __init__(self, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._folder = folder / "unsaved"
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
        self._settings = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)
        self._copy = self._folder / f"{secrets.token_hex(6)}.json"
        self._lock = _lock_for(self._copy)
        self._lock.tryLock(0)
        self._kept: Draft | None = None
        self.jobs = Jobs(self)

    def value(self, key: str, kind: type[Value]) -> Value:
        """Return a setting, or an empty one if it is missing or of another kind."""
        value = self._settings.value(key)
        return value if isinstance(value, kind) else kind()

    def set_value(self, key: str, value: object) -> None:
        self._settings.setValue(key, value)

    def recent_files(self) -> list[Path]:
        return [Path(name) for name in self.value("recent", str).split("\0") if name]

    def note_file(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.recent_files()])
        self.set_value("recent", "\0".join([str(each) for each in paths][:RECENT_FILES]))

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
        self._settings.sync()


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    # A lock goes stale when its process dies, and never merely by age.
    lock.setStaleLockTime(0)
    return lock
