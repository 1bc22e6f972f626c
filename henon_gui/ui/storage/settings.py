"""What is remembered between starts: recent files, the layout and the look."""

from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QSettings, QStandardPaths

Value = TypeVar("Value")
RECENT_FILES = 8


def usual_folder() -> Path:
    place = QStandardPaths.StandardLocation.GenericDataLocation
    return Path(QStandardPaths.writableLocation(place), "henon-gui")


class Settings:
    def __init__(self, folder: Path) -> None:
        self._settings = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)

    def close(self) -> None:
        self._settings.sync()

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
