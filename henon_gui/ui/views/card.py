"""The frame around a panel: its title, its own controls, and the buttons that all panels have."""

from collections.abc import Iterable

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from henon_gui.render.theme import Theme
from henon_gui.ui.widgets.controls import plain_label


class Card(QFrame):
    def __init__(self, title: str, hint: QWidget, body: QWidget) -> None:
        super().__init__()
        self.setObjectName("card")
        self.body = body
        self._title = plain_label(name="title")
        self.retitle(title)
        self.buttons: list[QToolButton] = []
        self._header = QHBoxLayout()
        self._header.setSpacing(0)
        self._header.addWidget(self._title)
        self._header.addWidget(hint, 1)
        self._column = QVBoxLayout(self)
        self._column.addLayout(self._header)
        self._column.addWidget(body, 1)

    def retitle(self, title: str) -> None:
        self._title.setText(title)
        self.body.setAccessibleName(title)

    def add_buttons(self, buttons: Iterable[QToolButton]) -> None:
        for button in buttons:
            self._header.addWidget(button)
            self.buttons.append(button)

    def restyle(self, theme: Theme) -> None:
        px = theme.px
        self._column.setContentsMargins(px(9), px(4), px(6), px(5))
        self._column.setSpacing(px(1))
        for button in self.buttons:
            button.setIconSize(QSize(px(13), px(13)))
            button.setFixedHeight(px(22))
