"""Typing and pasting a plan into the tableau of Check my work."""

from PySide6.QtCore import QEvent, QObject, QRect, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit

from henon_gui.activities.textbook.checking import entry
from henon_gui.activities.textbook.checking.pasted_plan import PlanReader
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import spell
from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.slides.walks import Panel
from henon_gui.slides.words import Words
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.views.panel_area import PanelArea

_Key, _Type = Qt.Key, QEvent.Type
_ARROWS: dict[int, Cell] = {
    _Key.Key_Left: (0, -1),
    _Key.Key_Right: (0, 1),
    _Key.Key_Up: (-1, 0),
    _Key.Key_Down: (1, 0),
}
_TABS, _ENTERS = (_Key.Key_Tab, _Key.Key_Backtab), (_Key.Key_Return, _Key.Key_Enter)
_AWAY = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)


class PlanTyping(QObject):
    """One text field, which lies over the `cell` being typed.

    The plan is read from the choices and not from the walk, which may lag behind quick typing.
    """

    def __init__(
        self,
        panels: PanelArea,
        context: ViewContext,
        documents: DocumentController,
        activities: ActivityController,
    ) -> None:
        super().__init__(panels)
        self._panels, self._context, self._activities = panels, context, activities
        self._documents, self._complaint = documents, ""
        self.cell: Cell | None = None
        self._moves_caret = False
        self.field = QLineEdit(panels)
        self.field.setObjectName("amount")
        self.field.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.field.hide()
        self.field.installEventFilter(self)
        activities.clicked.connect(self._click)
        activities.changed.connect(self._catch_up)
        panels.rearranged.connect(self._catch_up)
        documents.loaded.connect(self._close)

    @property
    def takes_paste(self) -> bool:
        is_editing = self._panels.editor.isAncestorOf(self._panels.focusWidget())
        return self._activities.activity == entry.CHECK and not (
            is_editing and self._panels.editor.isVisible()
        )

    def paste(self) -> None:
        """One value goes into the cell being typed. Anything more is a whole plan."""
        text = QApplication.clipboard().text()
        if self.cell and entry.is_amount(text.strip()) and len(text.split()) == 1:
            self.field.insert(text.strip())
            return
        try:
            amounts = PlanReader(self._documents.study.tableau).read(text)
        except InputError as error:
            self._complain(f"No plan was pasted. {error} For a new problem, see the Edit menu.")
        else:
            self._close()
            self._keep(amounts)

    def _amounts(self) -> entry.Amounts:
        return entry.shown_amounts(self._documents.study, self._activities.choices)

    def _keep(self, amounts: entry.Amounts) -> None:
        banner = self._documents.banner
        if self._complaint and banner.message.text() == self._complaint:
            banner.show_note("")
        self._activities.follow(entry.with_plan(self._documents.study.tableau, amounts))

    def _complain(self, text: str) -> None:
        self._documents.banner.show_fault(text)
        self._complaint = self._documents.banner.message.text()

    def _click(self, panel: Panel, mark: Mark) -> None:
        tableau, player = self._documents.study.tableau, self._context.player
        if panel != entry.OWN_TABLEAU or not mark.cell or player.study.tableau is not tableau:
            return
        # A picture that has yet to be repainted may still show a larger problem.
        if mark.cell[0] < tableau.m and mark.cell[1] < tableau.n and self._commit():
            player.seek(0)
            self._open(mark.cell)

    def _open(self, cell: Cell) -> None:
        self.cell, self._moves_caret = cell, False
        self.field.setAccessibleName(Words(self._documents.study.tableau).cell(cell))
        self.field.setModified(False)
        self._context.keep_marked(Mark(*cell))
        self._catch_up()
        if self.cell:
            self.field.show()
            self.field.setFocus()
            self.field.selectAll()

    def _close(self) -> None:
        if self.cell:
            self.cell = None
            if self.field.hasFocus():
                self._panels.setFocus()
            self.field.hide()
            self._context.keep_marked(NOTHING)

    def _commit(self) -> bool:
        """Tell whether the field held an amount, or nothing."""
        if self.cell is None or not self.field.isModified():
            return True
        try:
            amount = entry.read_amount(self.field.text(), self.field.accessibleName())
        except InputError as error:
            self._complain(str(error))
            self.field.selectAll()
            return False
        self.field.setModified(False)
        others = {cell: x for cell, x in self._amounts().items() if cell != self.cell}
        self._keep(others if amount is None else {**others, self.cell: amount})
        return True

    def _catch_up(self) -> None:
        if self.cell is None:
            return
        is_shown = self._panels.is_showing(entry.OWN_TABLEAU.id)
        if self._activities.activity != entry.CHECK or not is_shown or self._activities.place.step:
            self._close()
            return
        amount = self._amounts().get(self.cell)
        text = "" if amount is None else spell(amount)
        if not self.field.isModified() and text != self.field.text():
            self.field.setText(text)
            self.field.selectAll()
        self._place(self.cell)

    def _place(self, cell: Cell) -> None:
        """The field leaves the cell's cost in sight, and goes where the cell scrolls."""
        view = self._panels.cards[entry.OWN_TABLEAU.id].view
        view.installEventFilter(self)
        if table := view.table():
            theme, rect = self._context.theme, table.grid.rect(cell).toRect()
            height = max(rect.height() - theme.smallest - theme.px(8), theme.px(24))
            width = max(rect.width(), theme.px(48))
            box = QRect(rect.left(), rect.bottom() + 2 - height, width + 1, height)
            box.moveTopLeft(view.mapTo(self._panels, box.topLeft()))
            is_in_sight = table.grid.body.contains(table.grid.rect(cell).center())
            self.field.setGeometry(box if is_in_sight else box.translated(0, -(10**4)))
            self.field.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if self.cell is None:
            return False
        if watched is not self.field:
            if event.type() in (_Type.Resize, _Type.Move):
                self._place(self.cell)
        elif isinstance(event, QFocusEvent) and event.lostFocus() and event.reason() not in _AWAY:
            self._commit()
            self._close()
        elif event.type() is _Type.MouseButtonPress:
            self._moves_caret = True
        elif isinstance(event, QKeyEvent) and self._takes(event):
            event.accept()
            if event.type() is _Type.KeyPress:
                self._press(event, self.cell)
            return True
        return False

    def _takes(self, event: QKeyEvent) -> bool:
        key = event.key()
        if key in (_Key.Key_Left, _Key.Key_Right):
            return not self._moves_caret
        if key in (_Key.Key_Delete, _Key.Key_Backspace):
            return not (self._moves_caret or self.field.isModified())
        keys = (*_ARROWS, *_TABS, *_ENTERS, _Key.Key_Escape, _Key.Key_F2)
        return key in keys or event.matches(QKeySequence.StandardKey.Paste)

    def _press(self, event: QKeyEvent, cell: Cell) -> None:
        key = event.key()
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif key == _Key.Key_Escape:
            self._close()
        elif key == _Key.Key_F2:
            self._moves_caret = True
            self.field.end(False)
        elif key in (_Key.Key_Delete, _Key.Key_Backspace):
            self.field.clear()
            self.field.setModified(cell in self._amounts())
            self._commit()
        elif self._commit():
            self._open(self._next(event, cell))

    def _next(self, event: QKeyEvent, cell: Cell) -> Cell:
        """Arrows stop at the edge. Tab runs on to the next row, and Enter to the next column."""
        tableau, key, (i, j) = self._documents.study.tableau, event.key(), cell
        m, n = tableau.m, tableau.n
        if key in _ARROWS:
            down, across = _ARROWS[key]
            return min(max(i + down, 0), m - 1), min(max(j + across, 0), n - 1)
        is_back = key == _Key.Key_Backtab or event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        by = -1 if is_back else 1
        if key in _TABS:
            return divmod((i * n + j + by) % (m * n), n)
        j, i = divmod((j * m + i + by) % (m * n), m)
        return i, j
