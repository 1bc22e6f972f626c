"""A strip above the panels for faults, warnings, notes and progress. It never blocks."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Literal

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QSizePolicy

from henon_gui.ui.exporting.task import ExportTask
from henon_gui.ui.session.jobs import Jobs
from henon_gui.ui.widgets.controls import plain_label, set_flag, text_button

Work = Jobs | ExportTask
Offers = Mapping[str, Callable[[], object]]
"""What the user might do about a message, by the text of its button."""

Gravity = Literal["note", "warning", "fault"]

_NO_MESSAGE: tuple[str, Offers, Gravity] = ("", {}, "note")
_MOST_OFFERS = 3
_BRIEF_MS = 2500
_LONGEST_MESSAGE = 600


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.message = plain_label()
        self.message.setWordWrap(True)
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.message.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.progress = QProgressBar(maximum=1000, textVisible=False)
        self.offers = [text_button("", partial(self._take_offer, k)) for k in range(_MOST_OFFERS)]
        self.button = text_button("Close", self._dismiss)
        self._offered: list[Callable[[], object]] = []
        self._running: Work | None = None
        self._message = self._covered = _NO_MESSAGE
        self._is_wanted = self._is_held = False
        self._held_fault = _NO_MESSAGE
        self._fading = QTimer(self, singleShot=True, interval=_BRIEF_MS)
        self._fading.timeout.connect(self.hide)
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 4, 6, 4)
        row.addWidget(self.message, 2)
        row.addWidget(self.progress, 1)
        for button in (*self.offers, self.button):
            row.addWidget(button)
        self.hide()

    def setVisible(self, visible: bool) -> None:
        self._is_wanted = visible
        super().setVisible(visible and not self._is_held)

    def hold_back(self, wanted: bool) -> None:
        """Stay out of sight for a while. A fault or warning in that time outlasts any note."""
        self._is_held = wanted
        if wanted and self._is_wanted and self._message[2] != "note":
            self._held_fault = self._message
        elif not wanted and self._held_fault[0]:
            fault, self._held_fault = self._held_fault, _NO_MESSAGE
            self._show(*fault)
        self.setVisible(self._is_wanted)

    def watch(self, jobs: Work) -> None:
        jobs.progressed.connect(partial(self._show_progress, jobs))
        jobs.failed.connect(self.show_fault)
        jobs.idle.connect(partial(self._hide_progress, jobs))

    def show_fault(self, text: str, offers: Offers | None = None) -> None:
        self._show(text, offers or {}, "fault")

    def show_warning(self, text: str, offers: Offers | None = None) -> None:
        self._show(f"Warning: {text}", offers or {}, "warning")

    def show_note(self, text: str, offers: Offers | None = None) -> None:
        self._show(text, offers or {})

    def show_briefly(self, text: str) -> None:
        self._show(text, {})
        self._fading.start()

    def _show_progress(self, jobs: Work, activity: str, share: float) -> None:
        covered = self._covered
        if self._running is None:
            is_lasting = self._is_wanted and not self._fading.isActive()
            covered = self._message if is_lasting else _NO_MESSAGE
        self.progress.setValue(round(share * self.progress.maximum()))
        self._show(f"{activity}…", {}, running=jobs)
        self._covered = covered

    def _hide_progress(self, jobs: Work) -> None:
        """A message that the progress covered comes back."""
        if self._running is jobs:
            self._show(*self._covered)

    def _show(
        self, text: str, offers: Offers, gravity: Gravity = "note", running: Work | None = None
    ) -> None:
        self._fading.stop()
        self._message, self._covered = (text, offers, gravity), _NO_MESSAGE
        if gravity != "note" and self._is_held:
            self._held_fault = self._message
        self._running, self._offered = running, list(offers.values())
        self.message.setText(
            text[:_LONGEST_MESSAGE] + ("…" if len(text) > _LONGEST_MESSAGE else "")
        )
        self.progress.setVisible(running is not None)
        self.button.setText("Cancel" if running else "Close")
        for button, title in zip(self.offers, [*offers, *[""] * _MOST_OFFERS], strict=False):
            button.setText(title)
            button.setVisible(bool(title))
        for flag in ("warning", "fault"):
            set_flag(self, flag, gravity == flag)
        self.setVisible(bool(text))

    def _take_offer(self, which: int) -> None:
        self.hide()
        self._offered[which]()

    def _dismiss(self) -> None:
        if self._running:
            self._running.cancel()
        self.hide()
