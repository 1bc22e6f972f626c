"""The editor's table: keys and headers that behave as a spreadsheet's do."""

from functools import partial

from PySide6.QtCore import QEvent, QItemSelectionModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemDelegate,
    QHeaderView,
    QLineEdit,
    QTableView,
    QWidget,
)

from henon_gui.editing.draft import COLUMNS, ROWS
from henon_gui.formats.sheets import Block
from henon_gui.model.costs import Cell
from henon_gui.render.fonts import text_width
from henon_gui.ui.commands.keys import is_macos
from henon_gui.ui.editor.model import DraftModel
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.widgets.controls import selected_block

_Hint = QAbstractItemDelegate.EndEditHint
_Key = Qt.Key
_COMMAND_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
_LEFT_TO_THE_WINDOW = (_Key.Key_Space, _Key.Key_Escape, _Key.Key_F1, _Key.Key_Delete)
_MEASURED_ROWS, _MEASURED_COLUMNS = 12, 40
_LIT_HEADERS = 200


class DraftTable(QTableView):
    def __init__(self, documents: DocumentController, context: ViewContext) -> None:
        super().__init__()
        self._documents, self._context = documents, context
        self.drafts = DraftModel(documents, context)
        self.setModel(self.drafts)
        self._no_selection = QItemSelectionModel(self.drafts, self)
        self.setWordWrap(False)
        self.setAccessibleName("The problem")
        for corner in self.findChildren(QAbstractButton):
            corner.setAccessibleName("Select all")
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for axis, header in ((ROWS, self.verticalHeader()), (COLUMNS, self.horizontalHeader())):
            header.setSectionsMovable(True)
            header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
            header.sectionMoved.connect(partial(self._reorder, axis, header))
        for bar in (self.verticalScrollBar(), self.horizontalScrollBar()):
            bar.valueChanged.connect(self._name_headers)
        documents.changed.connect(self._catch_up)
        documents.settling.connect(self._finish_typing)
        context.restyled.connect(self._fit)
        self.go_to((1, 1))
        self._fit()

    @property
    def cell(self) -> Cell:
        return max(self.currentIndex().row(), 0), max(self.currentIndex().column(), 0)

    def block(self) -> Block:
        row, column = self.cell
        return selected_block(self) or Block(range(row, row + 1), range(column, column + 1))

    def go_to(self, cell: Cell) -> None:
        row, column = (min(max(cell[k], 0), self.drafts.draft.size[k] + 1) for k in (ROWS, COLUMNS))
        self.setCurrentIndex(self.drafts.index(row, column))

    def _catch_up(self) -> None:
        if self.drafts.draft is not self._documents.document.draft:
            cell = self.cell
            self.drafts.catch_up()
            if not self.currentIndex().isValid():
                self.go_to(cell)
            self._fit()
            self._name_headers()

    def _fit(self) -> None:
        """Size the columns from their first cells, as measuring all would be slow."""
        px, (m, n) = self._context.theme.px, self.drafts.draft.size
        # To light a selected line's header, Qt asks about each of its cells at every repaint.
        selection = self._no_selection if m + n > _LIT_HEADERS else self.selectionModel()
        for header in (self.verticalHeader(), self.horizontalHeader()):
            header.setSelectionModel(selection)
        self.verticalHeader().setDefaultSectionSize(px(26))
        self.horizontalHeader().setDefaultSectionSize(px(64))
        rows = {*range(min(m + 1, _MEASURED_ROWS)), m + 1}
        for j in {*range(min(n + 1, _MEASURED_COLUMNS)), n + 1}:
            widest = max(text_width(self.drafts.shown((i, j)), px(14), True) for i in rows)
            # The last column may hold a production cost, which is a phrase.
            most = px(340 if j > n else 170)
            self.setColumnWidth(j, min(max(px(56), round(widest) + px(18)), most))

    def _name_headers(self) -> None:
        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        scrolled = {across: self.verticalScrollBar(), down: self.horizontalScrollBar()}
        self.drafts.named_headers = {side for side, bar in scrolled.items() if bar.value()}
        for side, count in ((across, self.drafts.columnCount()), (down, self.drafts.rowCount())):
            self.drafts.headerDataChanged.emit(side, 0, count - 1)

    def _reorder(self, axis: int, header: QHeaderView, place: int, origin: int, to: int) -> None:
        """The header goes back to its order, and the draft moves instead."""
        header.blockSignals(True)
        header.moveSection(to, origin)
        header.blockSignals(False)
        self._documents.edit(lambda draft: draft.moved(axis, place, to))
        self.viewport().update()

    def _finish_typing(self) -> None:
        field = self.indexWidget(self.currentIndex())
        if isinstance(field, QLineEdit):
            self.commitData(field)
            self.closeEditor(field, _Hint.NoHint)

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        """Enter moves down and Tab moves right, without starting to edit there."""
        super().closeEditor(editor, _Hint.NoHint)
        moves = {
            _Hint.SubmitModelCache: (1, 0),
            _Hint.EditNextItem: (0, 1),
            _Hint.EditPreviousItem: (0, -1),
        }
        if hint in moves:
            self._move(*moves[hint])

    def _move(self, down: int, right: int) -> None:
        row, column = self.cell
        m, n = self.drafts.draft.size
        if right > 0 and column == n + 1 and row <= m:
            row, column = row + 1, 0
        self.go_to((row + down, column + right))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (_Key.Key_Return, _Key.Key_Enter)
        if is_enter and self.state() is not QTableView.State.EditingState:
            self._move(1, 0)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        """Plain keys type and move here, instead of driving the run."""
        if event.type() is QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            is_command = event.modifiers() & _COMMAND_KEYS or event.key() in _LEFT_TO_THE_WINDOW
            is_clearing = is_macos() and event.key() == _Key.Key_Backspace
            if not (is_command or is_clearing):
                event.accept()
                return True
        return super().event(event)
