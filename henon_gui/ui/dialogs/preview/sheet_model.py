"""A file's cells as a Qt table, coloured by the part of the problem that each one is."""

from typing import Any, cast

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QWidget

from henon_gui.formats.sheets import Block, Sheet, column_letters
from henon_gui.model.errors import one_line
from henon_gui.render.theme import blend
from henon_gui.ui.widgets.controls import Index, plain_tooltip

PARTS = {
    "costs": ("Costs", "#3fae6a"),
    "supply": ("Supply", "#f3b02c"),
    "demand": ("Demand", "#4aa3e8"),
    "rows": ("Row names", "#9670ea"),
    "columns": ("Column names", "#e8709f"),
}
"""The fields of `Ranges`, with their titles and hues."""


def part_colour(part: str, colours: QPalette) -> str:
    """Return a tint of the theme's paper, on which its ink can be read."""
    return blend(colours.base().color().name(), PARTS[part][1], 0.3)


class SheetModel(QAbstractTableModel):
    def __init__(self, table: QWidget) -> None:
        super().__init__(table)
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
        content = self.sheet.at(*cell)
        text = one_line((f"{content:.15g}" if isinstance(content, float) else str(content))[:200])
        if role == Qt.ItemDataRole.DisplayRole:
            return text
        if role == Qt.ItemDataRole.TextAlignmentRole:
            is_number = text.lstrip("-−≈.")[:1].isdigit()
            side = Qt.AlignmentFlag.AlignRight if is_number else Qt.AlignmentFlag.AlignLeft
            return side | Qt.AlignmentFlag.AlignVCenter
        part = next((name for name, x in self._blocks.items() if x.holds(*cell)), None)
        if part and role == Qt.ItemDataRole.BackgroundRole:
            return QColor(part_colour(part, cast(QWidget, self.parent()).palette()))
        if text and role == Qt.ItemDataRole.ToolTipRole:
            return plain_tooltip([PARTS[part][0], text] if part else [text])
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        is_column = orientation is Qt.Orientation.Horizontal
        return column_letters(section) if is_column else str(section + 1)
