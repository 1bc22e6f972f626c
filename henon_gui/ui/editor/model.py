"""The draft as a Qt table."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor

from henon_gui.editing.draft import Part
from henon_gui.model.costs import Cell
from henon_gui.model.errors import one_line
from henon_gui.model.numbers import brief
from henon_gui.render.fonts import font
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.widgets.controls import Index, plain_tooltip

_Role = Qt.ItemDataRole
_NUMBER_ROOM = 12
_REMEMBERED = 20_000


class DraftModel(QAbstractTableModel):
    def __init__(self, documents: DocumentController, context: ViewContext) -> None:
        super().__init__(documents)
        self._documents, self._context = documents, context
        self.draft = documents.document.draft
        # Qt asks for several roles of every cell in sight, at every repaint.
        self._answers: dict[tuple[int, int, int], Any] = {}
        context.restyled.connect(self._forget)
        # The headers repeat the names only while these are scrolled out of sight.
        self.named_headers: set[Qt.Orientation] = set()

    def _forget(self) -> None:
        self._answers = {}

    def catch_up(self) -> None:
        draft = self._documents.document.draft
        if draft.size != self.draft.size:
            self.beginResetModel()
            self.draft, self._answers = draft, {}
            self.endResetModel()
        else:
            self.draft, self._answers = draft, {}
            self.dataChanged.emit(
                self.index(0, 0), self.index(draft.size[0] + 1, draft.size[1] + 1)
            )

    def rowCount(self, parent: Index | None = None) -> int:
        return self.draft.size[0] + 2

    def columnCount(self, parent: Index | None = None) -> int:
        return self.draft.size[1] + 2

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        is_frame = self.draft.part((index.row(), index.column())) is Part.FRAME
        return flags if is_frame else flags | Qt.ItemFlag.ItemIsEditable

    def shown(self, cell: Cell) -> str:
        draft = self.draft
        entry = draft.lines[cell[0]][cell[1]]
        if cell == (draft.size[0] + 1, draft.size[1] + 1):
            supply, demand = draft.totals()
            return brief(supply) if supply == demand else f"{brief(supply)} ≠ {brief(demand)}"
        if draft.fault(cell):
            return f"{one_line(draft.text(cell))} ?"
        if entry is None or isinstance(entry, str):
            return one_line(draft.text(cell))
        return brief(entry, _NUMBER_ROOM)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        key = index.row(), index.column(), role
        if key not in self._answers:
            if len(self._answers) > _REMEMBERED:
                self._answers.clear()
            self._answers[key] = self._answer(key[:2], role)
        return self._answers[key]

    def _answer(self, cell: Cell, role: int) -> Any:
        draft = self.draft
        if role == _Role.DisplayRole:
            return self.shown(cell)
        if role == _Role.EditRole:
            return draft.text(cell)
        if role == _Role.TextAlignmentRole:
            side = Qt.AlignmentFlag.AlignHCenter if cell[1] else Qt.AlignmentFlag.AlignLeft
            return side | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.FontRole:
            return font(self._context.theme.smallest, draft.part(cell) is not Part.COST)
        if role in (_Role.ForegroundRole, _Role.BackgroundRole):
            return QColor(self._colours(cell)[role == _Role.BackgroundRole])
        if role == _Role.ToolTipRole and draft.part(cell) is not Part.FRAME:
            is_forbidden = draft.lines[cell[0]][cell[1]] is None
            tip = draft.fault(cell) or ("Forbidden route" if is_forbidden else draft.text(cell))
            return plain_tooltip([tip])
        return None

    def _colours(self, cell: Cell) -> tuple[str, str]:
        theme, part = self._context.theme, self.draft.part(cell)
        if self.draft.fault(cell):
            return theme.now, theme.tint(theme.now)
        if part is Part.COST:
            is_forbidden = self.draft.lines[cell[0]][cell[1]] is None
            return (theme.quiet, theme.desk) if is_forbidden else (theme.ink, theme.paper)
        return theme.quiet if part is Part.FRAME else theme.ink, theme.tint(theme.desk, 0.55)

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        cell = index.row(), index.column()
        if str(value) != self.draft.text(cell):
            self._documents.edit(lambda draft: draft.typed({cell: str(value)}))
        return True

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        is_column = orientation is Qt.Orientation.Horizontal
        if role == _Role.DisplayRole and orientation in self.named_headers:
            return one_line(self.draft.text((0, section) if is_column else (section, 0)))[:18]
        if not 0 < section <= self.draft.size[is_column]:
            return "" if role == _Role.DisplayRole else None
        if role == _Role.ToolTipRole:
            return "Drag to reorder"
        return str(section) if role == _Role.DisplayRole else None
