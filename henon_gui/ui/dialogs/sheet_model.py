"""A file's cells as a Qt table, coloured by the part of the problem that each one is."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor

from henon_gui.formats.sheets import Block, Sheet, column_letters
from henon_gui.model.errors import one_line
from henon_gui.ui.widgets.controls import Index

PARTS = {
    "costs": ("Costs", "#d5ecdd"),
    "supply": ("Supply", "#fbdfa6"),
    "demand": ("Demand", "#c3e0f7"),
    "rows": ("Row names", "#e3d9f8"),
    "columns": ("Column names", "#f6d5e2"),
}
"""The fields of `Ranges`, with their titles and colours."""


class SheetModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.sheet, self._width = Sheet("", []), 0
        self._blocks: dict[str, Block] = {}

    def show_sheet(self, sheet: Sheet) -> None:
        self.beginResetModel()
        self.sheet, self._width = sheet, max(map(len, sheet.lines), default=0)
        self.endResetModel()

    def colour(self, blocks: dict[str, Block]) -> None:
        self._blocks = blocks
        if self._width:
            self.dataChanged.emit(
                self.index(0, 0), self.index(self.rowCount() - 1, self._width - 1)
            )

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.sheet.lines)

    def columnCount(self, parent: Index | None = None) -> int:
        return self._width

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        cell = index.row(), index.column()
        if role == Qt.ItemDataRole.DisplayRole:
            return one_line(str(self.sheet.at(*cell))[:200])
        part = next((PARTS[name] for name, x in self._blocks.items() if x.holds(*cell)), None)
        if part and role == Qt.ItemDataRole.BackgroundRole:
            return QColor(part[1])
        if part and role == Qt.ItemDataRole.ForegroundRole:
            return QColor("black")
        return part[0] if part and role == Qt.ItemDataRole.ToolTipRole else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        is_column = orientation is Qt.Orientation.Horizontal
        return column_letters(section) if is_column else str(section + 1)
