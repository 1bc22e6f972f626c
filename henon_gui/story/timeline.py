"""Where each of the three runs stands, and how they keep pace with each other."""

from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.study import Study
from henon_gui.story.views import Track
from henon_gui.story.words import count


class Timeline:
    """The machine leads and the others keep pace, unless one run is being stepped `alone`.

    In Monge order, greedy never gets ahead of the cells that the construction has placed.
    """

    def __init__(self, study: Study, order: Order = Order.MONGE) -> None:
        self.study, self.order = study, order
        self.alone: Track | None = None
        self.at = dict.fromkeys(Track, 0)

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
        track = track or self.lead
        self.at[track] = min(max(index, 0), self.last_of(track))
        if self.alone is None:
            self._keep_pace()
        elif self.fill.order is Order.MONGE:
            self._keep_greedy_within_sequence(track)

    def step_alone(self, track: Track | None) -> None:
        self.alone = track
        self.go(self.index)

    def choose_order(self, order: Order) -> None:
        self.order = order
        self.go(self.at[Track.GREEDY], Track.GREEDY)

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

    def position(self) -> str:
        cycles = self.study.machine.cycle_count
        if self.lead is not Track.MACHINE:
            return f"Step {self.index:,} of {self.last:,}"
        if 0 < self.index < self.last:
            return f"Cycle {(self.index + 3) // 4:,} of {cycles:,} · step {self.index:,}"
        return f"{'End' if self.index else 'Start'} · {count(cycles, 'cycle')}"
