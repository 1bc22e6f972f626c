"""How far the machine has got within a step, the same in every panel."""

import math
from fractions import Fraction
from functools import lru_cache

from henon_gui.methods.machine.state import MachineState, Phase, partway
from henon_gui.model.run import Frame, frame_at
from henon_gui.slides.easing import during
from henon_gui.slides.figures import Figure, RunFigure


def run_frame(frame: Frame[Figure]) -> Frame[MachineState]:
    """Return the states between which the machine is. One step back plays that step in reverse."""
    before, after, t = frame.before, frame.after, frame.t
    assert isinstance(after, RunFigure)
    left = before.index if isinstance(before, RunFigure) and t < 1 else after.index
    if left == after.index + 1 <= after.run.last:
        return frame_at(after.run, left, 1 - t)
    return frame_at(after.run, after.index, t if left < after.index else 1)


def travel(frame: Frame[MachineState]) -> float:
    """Return how much of this step's descent or shift of load has happened."""
    return during(frame.t, 0.1, 1.0)


def time_of_travel(share: float) -> float:
    """Return the progress at which `travel` gives this share."""
    eased = 0.5 - math.sin(math.asin(1 - 2 * share) / 3)
    return 1.0 if share >= 1 else 0.1 + 0.9 * eased


@lru_cache(maxsize=4)
def shown_state(frame: Frame[MachineState]) -> MachineState:
    """Return the state whose numbers are on show at this instant."""
    return partway(frame.before, frame.after, travel(frame))


def carried(frame: Frame[MachineState]) -> int:
    """Return the load on the studs at this instant, without adding all forces up again."""
    cycle = frame.after.cycle
    if cycle is None or frame.after.phase is not Phase.READJUSTMENT:
        return _carried(frame.after)
    return _carried(frame.after) - cycle.load + round(cycle.load * Fraction(travel(frame)))


@lru_cache(maxsize=4)
def _carried(state: MachineState) -> int:
    return state.carried


def capture_progress(frame: Frame[MachineState]) -> float:
    return during(frame.t, 0.25, 0.9)
