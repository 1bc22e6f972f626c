"""Says what this program is, and which version."""

from PySide6 import __version__ as pyside_version
from PySide6.QtWidgets import QVBoxLayout, QWidget

from henon_gui.ui.dialogs.frames import HelpDialog
from henon_gui.ui.widgets.controls import plain_label


class AboutDialog(HelpDialog):
    def __init__(self, parent: QWidget) -> None:
        # Loading this would slow every start.
        from importlib.metadata import version

        super().__init__(parent, "About henon-gui")
        column = QVBoxLayout(self)
        column.setContentsMargins(20, 18, 20, 14)
        column.setSpacing(10)
        for text, name in (
            (f"henon-gui {version('henon-gui')}", "title"),
            ("Hénon's mechanical computer for the transportation problem.", ""),
            (f"Made with Qt, through PySide6 {pyside_version}.", "quiet"),
        ):
            column.addWidget(plain_label(text, name))
        column.addWidget(self.buttons)
