"""The sheet of shortcuts, made from the table of commands."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QGridLayout, QScrollArea, QVBoxLayout, QWidget

from henon_gui.ui.commands.keys import key_text
from henon_gui.ui.dialogs.frames import HelpDialog
from henon_gui.ui.widgets.controls import plain_label

_COLUMNS = 3


class ShortcutSheet(HelpDialog):
    def __init__(self, parent: QWidget, actions: Iterable[QAction]) -> None:
        super().__init__(parent, "Keyboard shortcuts")
        listed = [action for action in actions if action.shortcuts() and action.isVisible()]
        rows = -(-len(listed) // _COLUMNS)
        sheet, scroller = QWidget(), QScrollArea(widgetResizable=True)
        grid = QGridLayout(sheet)
        grid.setVerticalSpacing(3)
        grid.setHorizontalSpacing(12)
        for k, action in enumerate(listed):
            column, row = divmod(k, rows)
            keys = key_text(action.shortcut())
            grid.addWidget(plain_label(keys, "key"), row, 2 * column, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(plain_label(action.statusTip()), row, 2 * column + 1)
        for part in (sheet, scroller):
            part.setObjectName("plain")
        scroller.setWidget(sheet)
        column_of_parts = QVBoxLayout(self)
        column_of_parts.addWidget(scroller)
        column_of_parts.addWidget(self.buttons)
        self.resize(parent.size() * 0.92)
