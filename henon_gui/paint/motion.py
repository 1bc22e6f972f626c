"""How far the machine has got within a step, the same in every panel."""

import math

from henon_gui.methods.machine.state import MachineState, partway
from henon_gui.model.run import Frame
from henon_gui.paint.easing import during
from henon_gui.paint.theme import Theme, blend
from henon_gui.story.roles import rod_tone


def travel(frame: Frame[MachineState]) -> float:
    """Return how much of this step's descent or shift of load has happened."""
    return during(frame.t, 0.1, 1.0)


def time_of_travel(share: float) -> float:
    """Return the progress at which `travel` gives this share."""
    eased = 0.5 - math.sin(math.asin(1 - 2 * share) / 3)
    return 1.0 if share >= 1 else 0.1 + 0.9 * eased


def shown_state(frame: Frame[MachineState]) -> MachineState:
    """Return the state whose numbers are on show at this instant."""
    return partway(frame.before, frame.after, travel(frame))


def capture_progress(frame: Frame[MachineState]) -> float:
    return during(frame.t, 0.25, 0.9)


def rod_colour(theme: Theme, frame: Frame[MachineState], rod: int) -> str:
    before, after = (theme.solid(rod_tone(state, rod)) for state in (frame.before, frame.after))
    return blend(before, after, capture_progress(frame))
