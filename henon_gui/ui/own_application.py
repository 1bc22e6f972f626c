"""The application that is made when no host program has one."""

import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from henon_gui.formats.assets import asset
from henon_gui.render.fonts import font
from henon_gui.render.theme import SMALLEST_TYPE, Theme
from henon_gui.ui.widgets.style import palette

_GATHERING_MS = 100


class OwnApplication(QApplication):
    files_opened = Signal(list)
    """Files that macOS hands over: double-clicked in the Finder, or dropped on the Dock."""

    def __init__(self) -> None:
        # macOS also sends the command line's files as events, unless Qt knows them.
        super().__init__(["henon-gui", *(sys.argv if sys.platform == "darwin" else ())])
        self.setStyle("Fusion")
        self.setFont(font(SMALLEST_TYPE))
        self.setWindowIcon(QIcon(str(asset("icon.svg"))))
        self.setPalette(palette(Theme()))
        self._own_palette = self.palette()
        self._files: list[Path] = []
        self._gathering = QTimer(self, singleShot=True, interval=_GATHERING_MS)
        self._gathering.timeout.connect(self._hand_over)

    def event(self, event: QEvent) -> bool:
        if not (isinstance(event, QFileOpenEvent) and event.file()):
            return super().event(event)
        # The parts of one problem come as one event each.
        self._files.append(Path(event.file()))
        self._gathering.start()
        return True

    def _hand_over(self) -> None:
        if self.activeModalWidget():
            self._gathering.start()
        else:
            files, self._files = self._files, []
            self.files_opened.emit(files)

    def take_theme(self, theme: Theme) -> bool:
        """Decline if a host program has since made this application its own, with its colours."""
        if self.palette() != self._own_palette:
            return False
        self.setPalette(palette(theme))
        self._own_palette = self.palette()
        return True
