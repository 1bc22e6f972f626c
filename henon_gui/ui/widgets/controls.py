"""Small makers for the controls that recur."""

import html
from collections.abc import Callable, Iterable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLabel, QMenu, QTableView, QToolButton, QWidget

from henon_gui.formats.sheets import Block

Index = QModelIndex | QPersistentModelIndex


def plain_label(text: str = "", name: str = "") -> QLabel:
    """A label that never mistakes a user's text for HTML."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setObjectName(name)
    return label


def plain_tooltip(lines: Iterable[str]) -> str:
    heading, *rest = (html.escape(line) for line in lines)
    return f"<p style='white-space: pre'><b>{heading}</b>{''.join(f'<br>{x}' for x in rest)}</p>"


def action_button(action: QAction, kind: str = "icon") -> QToolButton:
    """`kind` picks the look in the style sheet: icon, primary, word, switch or tab."""
    button = _button(kind, action.text().replace("&", ""))
    button.setDefaultAction(action)
    return button


def menu_button(name: str, actions: Iterable[QAction], kind: str) -> QToolButton:
    button = _button(kind, name)
    menu = QMenu(button)
    menu.addActions(list(actions))
    button.setMenu(menu)
    button.setToolTip(name)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return button


def text_button(text: str, perform: Callable[[], object]) -> QToolButton:
    button = _button("switch", "")
    button.setText(text)
    button.clicked.connect(lambda: perform())
    return button


def _button(kind: str, name: str) -> QToolButton:
    button = QToolButton()
    button.setProperty("kind", kind)
    button.setAccessibleName(name)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if kind in ("word", "switch", "tab"):
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    return button


def set_flag(widget: QWidget, name: str, value: bool) -> None:
    """Set a property that the style sheet selects on."""
    if bool(widget.property(name)) != value:
        widget.setProperty(name, value)
        widget.style().polish(widget)


def selected_block(table: QTableView) -> Block | None:
    ranges = table.selectionModel().selection()
    spans = [ranges.at(k) for k in range(ranges.count())]
    if not spans:
        return None
    rows = range(min(x.top() for x in spans), max(x.bottom() for x in spans) + 1)
    return Block(rows, range(min(x.left() for x in spans), max(x.right() for x in spans) + 1))
