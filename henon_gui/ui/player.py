"""The one animation clock. It moves the timeline, and tells the panels when to repaint."""

from typing import TypeVar

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from henon_gui.methods.greedy import GreedyState, Order
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.methods.monge import MongeState
from henon_gui.methods.study import Study
from henon_gui.model.run import Frame, Run, frame_at
from henon_gui.story.narration import Narrator
from henon_gui.story.timeline import Timeline
from henon_gui.story.views import Track

State = TypeVar("State")

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 32)
_FRAME_MS = 16
_READING_MS = 1300
_STEP_MS = 600
_PHASE_MS = {Phase.DESCENT: 1100, Phase.READJUSTMENT: 1300, Phase.BREAKING: 900}
_PHASE_MS |= {Phase.RELEASE: 1100, Phase.FALL: 1500}


class Player(QObject):
    """Every command first finishes the running animation, so no state is left half drawn."""

    loaded = Signal()
    stepped = Signal()
    ticked = Signal()

    def __init__(self, study: Study, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.speed: float = 1
        self.is_playing = self.in_simplex_words = False
        self._elapsed = QElapsedTimer()
        self._clock = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._clock.timeout.connect(self._tick)
        self._reading = QTimer(self, singleShot=True)
        self._reading.timeout.connect(self._advance)
        self._begin(Timeline(study))

    def _begin(self, timeline: Timeline) -> None:
        self.timeline = timeline
        self.narrator = Narrator(timeline, self.in_simplex_words)
        self._left_from = dict(timeline.at)
        self._progress = 1.0

    @property
    def study(self) -> Study:
        return self.timeline.study

    @property
    def is_animating(self) -> bool:
        return self._clock.isActive()

    def load(self, study: Study, step: int = 0) -> None:
        self._halt()
        self._begin(Timeline(study, self.timeline.order))
        self.timeline.go(step)
        self.loaded.emit()
        self._announce()

    def machine_frame(self) -> Frame[MachineState]:
        run, index = self.study.machine, self.timeline.at[Track.MACHINE]
        if self._progress < 1 and self._left_from[Track.MACHINE] == index + 1:
            return frame_at(run, index + 1, 1 - self._progress)
        return frame_at(run, index, self._progress if self._moved_on(Track.MACHINE) else 1)

    def monge_frame(self) -> Frame[MongeState] | None:
        return self._frame(self.study.monge, Track.MONGE) if self.study.monge else None

    def greedy_frame(self) -> Frame[GreedyState]:
        return self._frame(self.timeline.fill, Track.GREEDY)

    def _moved_on(self, track: Track) -> bool:
        return self._progress < 1 and self.timeline.at[track] > self._left_from[track]

    def _frame(self, run: Run[State], track: Track) -> Frame[State]:
        after = run.state(self.timeline.at[track])
        if self._moved_on(track):
            return Frame(run.state(self._left_from[track]), after, self._progress)
        return Frame(after, after, 1)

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

    def step(self, direction: int) -> None:
        self._halt()
        self._animate_to(self.timeline.index + direction)

    def step_cycle(self, direction: int) -> None:
        """Go to the end of the next cycle, or of the previous one."""
        index, length = self.timeline.index, self.timeline.cycle_length
        self.seek((index // length + 1 if direction > 0 else (index - 1) // length) * length)

    def seek(self, index: int, track: Track | None = None) -> None:
        self._halt()
        self.timeline.go(index, track)
        self._announce()

    def step_alone(self, track: Track | None) -> None:
        self._halt()
        self.timeline.step_alone(track)
        self._announce()

    def choose_order(self, order: Order) -> None:
        self.timeline.choose_order(order)
        self._left_from[Track.GREEDY] = self.timeline.at[Track.GREEDY]
        self._announce()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self._announce()

    def use_simplex_words(self, wanted: bool) -> None:
        self.in_simplex_words = wanted
        self.narrator = Narrator(self.timeline, wanted)
        self._announce()

    def _halt(self) -> None:
        self.is_playing, self._progress = False, 1.0
        self._clock.stop()
        self._reading.stop()

    def _advance(self) -> None:
        self._animate_to(self.timeline.index + 1)

    def _animate_to(self, index: int) -> None:
        self._left_from = dict(self.timeline.at)
        self.timeline.go(index)
        self._progress = 1.0
        if self.timeline.at != self._left_from:
            self._progress = 0.0
            self._elapsed.start()
            self._clock.start()
        self._announce()

    def _duration(self) -> float:
        state = self.machine_frame().after
        stands_still = state.phase is Phase.DESCENT and state.cycle and not state.cycle.descent
        if self.timeline.lead is not Track.MACHINE or stands_still:
            return _STEP_MS / self.speed
        return _PHASE_MS.get(state.phase, _STEP_MS) / self.speed

    def _tick(self) -> None:
        self._progress = min(self._progress + self._elapsed.restart() / self._duration(), 1.0)
        self.ticked.emit()
        if self._progress < 1:
            return
        self._clock.stop()
        if self.is_playing and self.timeline.index < self.timeline.last:
            self._reading.start(round(_READING_MS / self.speed))
        elif self.is_playing:
            self.pause()

    def _announce(self) -> None:
        self.stepped.emit()
        self.ticked.emit()
