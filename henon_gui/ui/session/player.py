"""The one animation clock. It moves a timeline, and tells the panels when to repaint."""

from collections.abc import Callable

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from henon_gui.methods.study import Study
from henon_gui.slides.timeline import Timeline
from henon_gui.slides.walks import Slide, Walk

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 32)
FRAME_MS = 16
_READING_MS = 1300


class Player(QObject):
    """Moves the one timeline. Every command first finishes the running animation.

    `loaded` tells that the timeline is of another problem.
    """

    loaded = Signal()
    stepped = Signal()
    ticked = Signal()

    def __init__(self, timeline: Timeline, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.timeline = timeline
        self.speed: float = 1
        self.is_playing = self.is_motion_reduced = False
        self.progress = 1.0
        self.gate: Callable[[], bool] = lambda: False
        """Tells whether a question holds the next step back."""
        self._elapsed = QElapsedTimer()
        self._clock = QTimer(self, interval=FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._clock.timeout.connect(self._tick)
        self._reading = QTimer(self, singleShot=True)
        self._reading.timeout.connect(self._advance)

    @property
    def study(self) -> Study:
        return self.timeline.study

    @property
    def is_animating(self) -> bool:
        return self._clock.isActive()

    def turn_to(self, timeline: Timeline) -> None:
        self._halt()
        before, self.timeline = self.timeline, timeline
        if timeline.study is not before.study:
            self.loaded.emit()
        self._announce()

    def retell(self, walk: Walk) -> None:
        """Swap in another walk of the same problem. The step, and any playing, carry on."""
        self.timeline.retell(walk)
        self._announce()

    def stand_in(self, slide: Slide) -> None:
        self.timeline.show(slide)
        self.turn_to(self.timeline)

    def toggle_play(self) -> None:
        if self.is_playing:
            self.pause()
            return
        if self.timeline.index == self.timeline.last:
            self.seek(0)
        self.is_playing = self.timeline.last > 0
        self._advance()

    def pause(self) -> None:
        """Stop after the step in progress."""
        self.is_playing = False
        self._reading.stop()
        self._announce()

    def step(self, direction: int, past_gate: bool = False) -> None:
        self._halt()
        if direction > 0 and not past_gate:
            self._advance()
        else:
            self._animate_to(self.timeline.index + direction)

    def hold(self, step: int, progress: float, lets_go: bool = False) -> None:
        """Stand still within a step, as when Q is held by hand, or play on from there."""
        self._halt()
        for index in (step - 1, step):
            self.timeline.go(index)
        self.progress = progress
        if lets_go:
            self._elapsed.start()
            self._clock.start()
        self._announce()

    def step_cycle(self, direction: int) -> None:
        """Go to the end of the next cycle, or of the previous one."""
        index, length = self.timeline.index, self.timeline.walk.cycle_length
        self.seek((index // length + 1 if direction > 0 else (index - 1) // length) * length)

    def seek(self, index: int) -> None:
        self._halt()
        self.timeline.go(index)
        self._announce()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self._announce()

    def _halt(self) -> None:
        self.is_playing, self.progress = False, 1.0
        self._clock.stop()
        self._reading.stop()

    def _advance(self) -> None:
        if self.gate():
            self.pause()
        else:
            self._animate_to(self.timeline.index + 1)

    def _animate_to(self, index: int) -> None:
        self.progress = 1.0
        if 0 <= index <= self.timeline.last:
            self.timeline.go(index)
            self.progress = float(self.is_motion_reduced)
            self._elapsed.start()
            self._clock.start()
        self._announce()

    def _tick(self) -> None:
        passed = self._elapsed.restart() * self.speed / self.timeline.slide.duration_ms
        self.progress = min(self.progress + passed, 1.0)
        self.ticked.emit()
        if self.progress < 1:
            return
        self._clock.stop()
        if self.is_playing and self.timeline.index < self.timeline.last:
            wait = _READING_MS + self.timeline.slide.duration_ms * self.is_motion_reduced
            self._reading.start(round(wait / self.speed))
        elif self.is_playing:
            self.pause()

    def _announce(self) -> None:
        self.stepped.emit()
        self.ticked.emit()
