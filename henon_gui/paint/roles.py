"""What a frame of the machine means for colour and emphasis, the same in every panel."""

from henon_gui.methods.machine.state import Link, MachineState, Phase, partway
from henon_gui.model.costs import Cell
from henon_gui.model.run import Frame
from henon_gui.paint.canvas import Mark
from henon_gui.paint.easing import during
from henon_gui.paint.theme import Theme, blend


def travel(frame: Frame[MachineState]) -> float:
    """Return how much of this step's descent or shift of load has happened."""
    return during(frame.t, 0.1, 1.0)


def shown_state(frame: Frame[MachineState]) -> MachineState:
    """Return the state whose numbers are on show at this instant."""
    return partway(frame.before, frame.after, travel(frame))


def capture_progress(frame: Frame[MachineState]) -> float:
    return during(frame.t, 0.25, 0.9)


def rod_colour(theme: Theme, frame: Frame[MachineState], rod: int) -> str:
    before, after = (_colour_in(theme, state, rod) for state in (frame.before, frame.after))
    return blend(before, after, capture_progress(frame))


def is_moving(state: MachineState, rod: int) -> bool:
    return state.phase is not Phase.RELEASE and bool(state.moving[rod])


def _colour_in(theme: Theme, state: MachineState, rod: int) -> str:
    if is_moving(state, rod):
        return theme.moving
    return theme.waiting if state.is_waiting(rod) and state.phase != Phase.RELEASE else theme.fixed


def closing_gap(frame: Frame[MachineState]) -> Cell | None:
    """Return the gap that is closing now or, between cycles, the one that closes next."""
    state = frame.after
    if state.cycle and state.phase is Phase.DESCENT:
        return state.cycle.contact
    return state.upcoming.contact if state.upcoming and frame.t >= 1 else None


def lit_contact(state: MachineState) -> Cell | None:
    joined = state.phase in (Phase.CONTACT, Phase.READJUSTMENT)
    return state.cycle.contact if state.cycle and joined else None


def lit_links(state: MachineState) -> dict[Link, int]:
    """Return the main path while it exists, with +1 or −1 for how each link's force changes."""
    if state.cycle is None or lit_contact(state) is None:
        return {}
    return {link: 1 if k % 2 else -1 for k, link in enumerate(state.cycle.links)}


def focus(state: MachineState) -> Cell | None:
    """Return the cell that a scrolling table should keep in view."""
    if state.upcoming:
        return state.upcoming.contact
    return state.cycle.contact if state.cycle else None


def noteworthy(state: MachineState, pointed: Mark, m: int) -> list[int]:
    """Return the rods to name first when there is no room to name them all."""
    meeting = Mark(*(focus(state) or (None, None)))
    path = state.cycle.path[1:-1] if state.cycle else ()
    return [*pointed.rods(m), *meeting.rods(m), *path]
