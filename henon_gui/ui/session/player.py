"""The one animation clock. It moves a timeline, and tells the panels when to repaint."""

from collections.abc import Callable

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from henon_gui.activities.machine.timeline import Timeline
from henon_gui.methods.greedy import Order
from henon_gui.methods.machine.state import MachineState
from henon_gui.methods.study import Study
from henon_gui.model.run import Frame
from henon_gui.slides.timeline import Playable
from henon_gui.slides.views import Track

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 32)
_FRAME_MS = 16
_READING_MS = 1300


class Player(QObject):
    """Every command first finishes the running animation, so no state is left half drawn.

    `timeline` is the main workspace's, and `active` is that of the workspace on show.
    """

    loaded = Signal()
    stepped = Signal()
    ticked = Signal()

    def __init__(self, study: Study, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.timeline = Timeline(study)
        self.active: Playable = self.timeline
        self.speed: float = 1
        self.is_playing = self.is_motion_reduced = False
        self.progress = 1.0
        self.gate: Callable[[], bool] = lambda: False
        """Tells whether a question holds the next step back."""
        self._elapsed = QElapsedTimer()
        self._clock = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._clock.timeout.connect(self._tick)
        self._reading = QTimer(self, singleShot=True)
        self._reading.timeout.connect(self._advance)

    @property
    def study(self) -> Study:
        return self.timeline.study

    @property
    def is_animating(self) -> bool:
        return self._clock.isActive()

    def load(self, study: Study, step: int = 0) -> None:
        self._halt()
        old = self.timeline
        self.timeline = Timeline(study, old.order, old.in_simplex_words)
        self.timeline.go(step)
        if self.active is old:
            self.active = self.timeline
        self.loaded.emit()
        self._announce()

    def rerun(self, study: Study) -> None:
        """Swap in another run of the same problem. The step, and any playing, carry on."""
        old, self.timeline = self.timeline, self.timeline.for_run(study)
        if self.active is old:
            self.active = self.timeline
        self.loaded.emit()
        self._announce()

    def turn_to(self, timeline: Playable) -> None:
        self._halt()
        self.active = timeline
        self._announce()

    def machine_frame(self) -> Frame[MachineState]:
        return self.timeline.machine_frame(self.progress if self.active is self.timeline else 1)

    def toggle_play(self) -> None:
        if self.is_playing:
            self.pause()
            return
        if self.active.index == self.active.last:
            self.seek(0)
        self.is_playing = self.active.last > 0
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
            self._animate_to(self.active.index + direction)

    def hold(self, step: int, progress: float) -> None:
        """Stand still within a step of the machine, as when Q is held by hand."""
        self._halt()
        for index in (step - 1, step):
            self.timeline.go(index, Track.MACHINE)
        self.progress = progress
        self._announce()

    def let_go(self) -> None:
        self._elapsed.start()
        self._clock.start()

    def step_cycle(self, direction: int) -> None:
        """Go to the end of the next cycle, or of the previous one."""
        index, length = self.active.index, self.active.cycle_length
        self.seek((index // length + 1 if direction > 0 else (index - 1) // length) * length)

    def seek(self, index: int) -> None:
        self._halt()
        self.active.go(index)
        self._announce()

    def seek_machine(self, index: int) -> None:
        self._halt()
        self.timeline.go(index, Track.MACHINE)
        self._announce()

    def step_alone(self, track: Track | None) -> None:
        self._halt()
        self.timeline.step_alone(track)
        self._announce()

    def choose_order(self, order: Order) -> None:
        self.timeline.choose_order(order)
        self._announce()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self._announce()

    def use_simplex_words(self, wanted: bool) -> None:
        self.timeline.in_simplex_words = wanted
        self._announce()

    def _halt(self) -> None:
        self.is_playing, self.progress = False, 1.0
        self._clock.stop()
        self._reading.stop()

    def _advance(self) -> None:
        if self.gate():
            self.pause()
        else:
            self._animate_to(self.active.index + 1)

    def _animate_to(self, index: int) -> None:
        self.progress = 1.0
        if 0 <= index <= self.active.last:
            self.active.go(index)
            self.progress = float(self.is_motion_reduced)
            self._elapsed.start()
            self._clock.start()
        self._announce()

    def _tick(self) -> None:
        passed = self._elapsed.restart() * self.speed / self.active.duration_ms()
        self.progress = min(self.progress + passed, 1.0)
        self.ticked.emit()
        if self.progress < 1:
            return
        self._clock.stop()
        if self.is_playing and self.active.index < self.active.last:
            wait = _READING_MS + self.active.duration_ms() * self.is_motion_reduced
            self._reading.start(round(wait / self.speed))
        elif self.is_playing:
            self.pause()

    def _announce(self) -> None:
        self.stepped.emit()
        self.ticked.emit()
