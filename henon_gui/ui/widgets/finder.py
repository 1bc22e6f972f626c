"""The box that finds a row or a column by name, and keeps it marked until it is closed."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLineEdit, QWidget

from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.slides.finding import rods_named
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.widgets.controls import plain_label, text_button


class Finder(QFrame):
    def __init__(self, context: ViewContext, panels: QWidget) -> None:
        super().__init__()
        self._context, self._panels = context, panels
        self._rods: list[int] = []
        self._which = 0
        self.setObjectName("card")
        self.field, self.verdict = QLineEdit(), plain_label(name="quiet")
        self.field.setPlaceholderText("Name of a row or a column")
        self.field.setAccessibleName("Find a row or a column")
        self.field.installEventFilter(self)
        row = QHBoxLayout(self)
        row.setContentsMargins(9, 3, 6, 3)
        row.addWidget(plain_label("Find", "title"))
        row.addWidget(self.field, 1)
        row.addWidget(self.verdict, 2)
        row.addWidget(text_button("Next", self._next))
        row.addWidget(text_button("Close", self.leave))
        self.field.textChanged.connect(self._search)
        self.field.returnPressed.connect(self._next)
        context.player.loaded.connect(self._search)
        self.hide()

    def open(self) -> None:
        self.show()
        self.field.setFocus()
        self.field.selectAll()
        self._search()

    def leave(self) -> None:
        self.hide()
        self._context.keep_marked(NOTHING)
        self._panels.setFocus()

    def _search(self) -> None:
        if not self.isHidden():
            self._rods = rods_named(self._context.player.study.tableau.names, self.field.text())
            self._show(0)

    def _next(self) -> None:
        self._show(self._which + 1)

    def _show(self, which: int) -> None:
        tableau, count = self._context.player.study.tableau, len(self._rods)
        if not count:
            self._context.keep_marked(NOTHING)
            self.verdict.setText("No row or column has that name." if self.field.text() else "")
            return
        self._which = which % count
        rod = self._rods[self._which]
        self._context.keep_marked(Mark.of_rod(rod, tableau.m))
        found = f"{'Row' if rod < tableau.m else 'Column'} {tableau.names[rod][:40]}"
        others = f": {self._which + 1:,} of {count:,}. Enter goes to the next."
        self.verdict.setText(found + others * (count > 1))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # Esc would otherwise reach the window's own shortcut.
        is_key = event.type() in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress)
        if is_key and getattr(event, "key", int)() == Qt.Key.Key_Escape:
            event.accept()
            if event.type() is QEvent.Type.KeyPress:
                self.leave()
            return True
        return False
