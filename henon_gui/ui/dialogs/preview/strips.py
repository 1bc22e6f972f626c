"""The two strips above the preview's cells: what is in doubt, and the parts to pick."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import (
    QGridLayout,
    QLineEdit,
    QScrollArea,
    QSizePolicy,
    QWidget,
)

from henon_gui.ui.dialogs.preview.sheet_model import PARTS, part_colour
from henon_gui.ui.widgets.controls import plain_label, set_flag, text_button


class MessageStrip(QScrollArea):
    """Text that scrolls when it is long. It never shrinks, lest cells move under the mouse."""

    def __init__(self, name: str, most_lines: int, margin: int = 0) -> None:
        super().__init__()
        self._most_lines, self._margin = most_lines, margin
        self.label = plain_label()
        self.label.setWordWrap(True)
        self.label.setContentsMargins(2 * margin, margin, 2 * margin, margin)
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setObjectName(name)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setWidget(self.label)
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedHeight(1)
        for part in (self.label, self.viewport()):
            part.setAutoFillBackground(False)

    def say(self, text: str, gravity: str = "") -> None:
        self.label.setText(text)
        for flag in ("warning", "fault"):
            set_flag(self, flag, gravity == flag)
        self._grow()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._grow()

    def _grow(self) -> None:
        if self.window().isVisible():
            most = self._most_lines * self.label.fontMetrics().lineSpacing() + 2 * self._margin
            needed = self.label.heightForWidth(self.maximumViewportSize().width())
            needed = max(needed, self.label.fontMetrics().height())
            self.setFixedHeight(max(self.height(), min(needed, most + 2) + 4))


class PartStrip(QWidget):
    """A button and a range for each part. The `armed` one takes the next drag."""

    clicked = Signal(str)
    typed = Signal(str, str)

    def __init__(self, colours: QPalette) -> None:
        super().__init__()
        self.armed = ""
        self.buttons = {x: text_button(PARTS[x][0], partial(self.clicked.emit, x)) for x in PARTS}
        self.fields = {part: QLineEdit(placeholderText="none") for part in PARTS}
        grid, ink = QGridLayout(self), colours.text().color().name()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        for k, (part, button) in enumerate(self.buttons.items()):
            field, tint = self.fields[part], part_colour(part, colours)
            button.setCheckable(True)
            button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Minimum)
            button.setStyleSheet(
                f"QToolButton {{ background: {tint}; color: {ink}; padding: 2px; }}"
                f"QToolButton:checked {{ border: 3px solid {ink}; padding: 0; font-weight: 600; }}"
            )
            field.setAccessibleName(PARTS[part][0])
            field.setAlignment(Qt.AlignmentFlag.AlignCenter)
            field.setStyleSheet(f"QLineEdit {{ border-bottom: 3px solid {PARTS[part][1]}; }}")
            field.textEdited.connect(partial(self.typed.emit, part))
            grid.addWidget(button, 0, k)
            grid.addWidget(field, 1, k)
            grid.setColumnStretch(k, 1)

    def arm(self, part: str) -> None:
        self.armed = part
        for name, button in self.buttons.items():
            button.setChecked(name == part)
