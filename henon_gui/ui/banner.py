"""A strip above the panels for faults, notes and progress. It never blocks the window."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QSizePolicy, QToolButton

from henon_gui.ui.controls import plain_label, set_flag


class Banner(QFrame):
    def __init__(self, cancel: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("banner")
        self._cancel = cancel
        self.message = plain_label()
        self.message.setWordWrap(True)
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.message.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.progress = QProgressBar(maximum=1000, textVisible=False)
        self.button = QToolButton()
        self.button.setProperty("kind", "switch")
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.button.clicked.connect(self._dismiss)
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 4, 6, 4)
        row.addWidget(self.message, 2)
        row.addWidget(self.progress, 1)
        row.addWidget(self.button)
        self.hide()

    def show_fault(self, text: str) -> None:
        self._show(text, is_fault=True)

    def show_note(self, text: str) -> None:
        self._show(text)

    def show_progress(self, activity: str, share: float) -> None:
        self.progress.setValue(round(share * self.progress.maximum()))
        self._show(f"{activity}…", is_progress=True)

    def _show(self, text: str, is_fault: bool = False, is_progress: bool = False) -> None:
        self.message.setText(text)
        self.progress.setVisible(is_progress)
        self.button.setText("Cancel" if is_progress else "Close")
        set_flag(self, "fault", is_fault)
        self.setVisible(bool(text))

    def _dismiss(self) -> None:
        if self.progress.isVisible():
            self._cancel()
        self.hide()
