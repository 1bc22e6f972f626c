"""Where the main window's three runs stand, how they keep pace, and what is said of them."""

from typing import TypeVar

from henon_gui.activities.machine import greedy, monge, predictions
from henon_gui.activities.machine.machine_words import MachineStory
from henon_gui.activities.machine.simplex_words import SimplexStory
from henon_gui.methods.greedy import GreedyRun, GreedyState, Order
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.methods.monge import MongeState
from henon_gui.methods.study import Study
from henon_gui.model.run import Frame, Run, frame_at
from henon_gui.slides.questions import Question
from henon_gui.slides.timeline import STEP_MS, Playable
from henon_gui.slides.views import Track
from henon_gui.slides.words import Sentence, Words, count

State = TypeVar("State")

_PHASE_MS = {Phase.DESCENT: 1100, Phase.READJUSTMENT: 1300, Phase.BREAKING: 900}
_PHASE_MS |= {Phase.RELEASE: 1100, Phase.FALL: 1500}


class Timeline(Playable):
    """The machine leads and the others keep pace, unless one run is being stepped `alone`.

    In Monge order, greedy never gets ahead of the cells that the construction has placed.
    """

    def __init__(
        self, study: Study, order: Order = Order.MONGE, in_simplex_words: bool = False
    ) -> None:
        self.study, self.order, self.in_simplex_words = study, order, in_simplex_words
        self.words = Words(study.tableau)
        self._stories = MachineStory(study.machine), SimplexStory(study.machine)
        self.alone: Track | None = None
        self.at = dict.fromkeys(Track, 0)
        self._left, self._asked = dict(self.at), 0

    @property
    def fill(self) -> GreedyRun:
        return self.study.fill(self.order)

    @property
    def lead(self) -> Track:
        """The run that the controls move and the narration follows."""
        return self.alone or Track.MACHINE

    @property
    def index(self) -> int:
        return self.at[self.lead]

    @property
    def last(self) -> int:
        return self.last_of(self.lead)

    @property
    def cycle_length(self) -> int:
        return 4 if self.lead is Track.MACHINE else 1

    def last_of(self, track: Track) -> int:
        runs = {Track.MACHINE: self.study.machine, Track.MONGE: self.study.monge}
        run = runs.get(track, self.fill)
        return run.last if run else 0

    def go(self, index: int, track: Track | None = None) -> None:
        track, self._left = track or self.lead, dict(self.at)
        if track is Track.MACHINE:
            self._asked = index
        self.at[track] = min(max(index, 0), self.last_of(track))
        if self.alone is None:
            self._keep_pace()
        elif self.fill.order is Order.MONGE:
            self._keep_greedy_within_sequence(track)

    def for_run(self, study: Study) -> "Timeline":
        """Stand at the same place in another run of this problem, or in a longer one."""
        timeline = Timeline(study, self.order, self.in_simplex_words)
        timeline.alone, timeline.at = (
            self.alone,
            {x: min(k, timeline.last_of(x)) for x, k in self.at.items()},
        )
        timeline.go(self._asked, Track.MACHINE)
        if timeline.at == self.at:
            timeline._left = dict(self._left)
        return timeline

    def step_alone(self, track: Track | None) -> None:
        self.alone = track
        self.go(self.index)

    def choose_order(self, order: Order) -> None:
        self.order = order
        self.go(self.at[Track.GREEDY], Track.GREEDY)
        self._left = dict(self.at)

    def _keep_pace(self) -> None:
        step, last = self.at[Track.MACHINE], self.study.machine.last
        placed = self.at[Track.MONGE] = -(-step * self.last_of(Track.MONGE) // last)
        if step == last:
            self.at[Track.GREEDY] = self.fill.last
        elif self.fill.order is Order.MONGE:
            self.at[Track.GREEDY] = self.fill.steps_within(placed)
        else:
            self.at[Track.GREEDY] = -(-step * len(self.fill.shipments) // last)

    def _keep_greedy_within_sequence(self, moved: Track) -> None:
        needed = self.fill.places_needed(self.at[Track.GREEDY])
        if needed > self.at[Track.MONGE]:
            if moved is Track.GREEDY:
                self.at[Track.MONGE] = needed
            else:
                self.at[Track.GREEDY] = self.fill.steps_within(self.at[Track.MONGE])

    def machine_frame(self, progress: float) -> Frame[MachineState]:
        """One step back plays that step in reverse."""
        run, index, left = self.study.machine, self.at[Track.MACHINE], self._left[Track.MACHINE]
        if progress < 1 and left == index + 1:
            return frame_at(run, left, 1 - progress)
        return frame_at(run, index, progress if left < index else 1)

    def monge_frame(self, progress: float) -> Frame[MongeState] | None:
        return self._frame(self.study.monge, Track.MONGE, progress) if self.study.monge else None

    def greedy_frame(self, progress: float) -> Frame[GreedyState]:
        return self._frame(self.fill, Track.GREEDY, progress)

    def _frame(self, run: Run[State], track: Track, progress: float) -> Frame[State]:
        if progress < 1 and self._left[track] < self.at[track]:
            return Frame(run.state(self._left[track]), run.state(self.at[track]), progress)
        state = run.state(self.at[track])
        return Frame(state, state, 1)

    def duration_ms(self) -> int:
        state = self.machine_frame(0).after
        stands_still = state.phase is Phase.DESCENT and state.cycle and not state.cycle.descent
        if self.lead is not Track.MACHINE or stands_still:
            return STEP_MS
        return _PHASE_MS.get(state.phase, STEP_MS)

    def position(self, index: int) -> str:
        cycles = self.study.machine.cycle_count
        if self.lead is not Track.MACHINE:
            return super().position(index)
        is_unfinished = self.study.machine.is_unfinished
        if 0 < index < self.last:
            return f"Cycle {(index + 3) // 4:,} of {cycles:,}{'+' * is_unfinished} · step {index:,}"
        if is_unfinished:
            return f"{count(cycles, 'cycle')} so far"
        return f"{'End' if index else 'Start'} · {count(cycles, 'cycle')}"

    def sentence(self, track: Track | None = None) -> Sentence:
        study, track = self.study, track or self.lead
        index = self.at[track]
        if track is Track.MACHINE:
            return self._stories[self.in_simplex_words].sentence(study.machine.state(index))
        if track is Track.GREEDY:
            state = self.fill.state(index)
            return greedy.greedy_sentence(self.words, self.fill, state, study.machine.solution)
        if study.monge is None:
            not_yet = Sentence("Not yet built", "The machine runs first.", 0)
            return not_yet if study.awaits_sequence else Sentence("Too large", monge.TOO_LARGE, 0)
        spoilt = study.dummy_spoils_sequence
        return monge.monge_sentence(self.words, study.monge, study.monge.state(index), spoilt)

    def pseudocode(self) -> tuple[str, ...]:
        others = {Track.MONGE: monge.PSEUDOCODE, Track.GREEDY: greedy.PSEUDOCODE}
        return others.get(self.lead, self._stories[self.in_simplex_words].pseudocode)

    def questions(self) -> list[Question]:
        study, index = self.study, self.index
        if self.lead is Track.MACHINE:
            return predictions.machine_questions(self.words, study.machine, index)
        if self.lead is Track.GREEDY:
            return [
                predictions.shipment_question(self.words, x)
                for x in self.fill.shipments[index : index + 1]
            ]
        is_open = study.monge is not None and index < self.last
        return (
            [predictions.monge_question(self.words, study.monge, index)]
            if study.monge and is_open
            else []
        )
