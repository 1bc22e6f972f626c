"""The frame around a panel: its heading, and the buttons that have room beside it."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QAction, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QToolButton, QWidget

from henon_gui.render.arrangement import room_in
from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import text_width
from henon_gui.render.slide import paint_heading
from henon_gui.slides.walks import Panel
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.widgets.controls import action_button, menu_button
from henon_gui.ui.widgets.icons import icon


class Card(QFrame):
    """All of a panel's commands are in its menu, and the first few are buttons too."""

    def __init__(self, parent: QWidget, context: ViewContext, panel: Panel, body: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("card")
        self._context, self.panel, self.body = context, panel, body
        body.setParent(self)
        body.setAccessibleName(panel.title)
        self.buttons: list[QToolButton] = []
        self.more = menu_button("More", [], "icon")
        self.more.setParent(self)
        self._heading_ends = 0
        self._offered: object = None
        context.restyled.connect(self.fit)

    def retitle(self, panel: Panel) -> None:
        before, self.panel = self.panel, panel
        if (panel.title, panel.note) != (before.title, before.note):
            self.body.setAccessibleName(panel.title)
            self.fit()

    def offer(self, buttons: Sequence[QAction], others: Sequence[QAction]) -> None:
        if self._offered == (buttons, others):
            return
        self._offered = buttons, others
        for button in self.buttons:
            button.hide()
            button.deleteLater()
        self.buttons = [action_button(x, "word" if x.icon().isNull() else "icon") for x in buttons]
        for button in self.buttons:
            button.setParent(self)
        for action in self.more.menu().actions():
            self.more.menu().removeAction(action)
        self.more.menu().addActions([*buttons, *others])
        self.fit()

    def fit(self) -> None:
        theme, px = self._context.theme, self._context.theme.px
        room = room_in(QRectF(self.rect()), theme).toRect()
        self.body.setGeometry(room)
        self.more.setIcon(icon("more", theme.quiet))
        spare = room.width() - text_width(self.panel.title, px(14), True) - px(8)
        shown = []
        for button in (self.more, *self.buttons):
            button.setIconSize(QSize(px(14), px(14)))
            spare -= button.sizeHint().width()
            fits = (spare >= 0 or button is self.more) and self._context.shows_controls
            button.setVisible(fits)
            shown += [button] if fits else []
        right = room.right() + px(3)
        for button in [*shown[:1], *shown[:0:-1]]:
            right -= button.sizeHint().width()
            button.setGeometry(right, px(4), button.sizeHint().width(), px(23))
        self._heading_ends = right if shown else self.width()
        self.update(0, 0, self.width(), room.top())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            heading = QRectF(0, 0, self._heading_ends, self.height())
            theme = self._context.theme
            canvas = Canvas(painter, theme.set_apart if self.panel.is_aside else theme)
            paint_heading(canvas, heading, self.panel)
