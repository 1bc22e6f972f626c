"""What stands out in a state of the machine, the same in every panel."""

from henon_gui.methods.machine.state import Link, MachineState, Phase
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Mark, Tone

_FEW_RODS = 50


def has_many_rods(tableau: Tableau) -> bool:
    """Tell whether the machine and its trees are better shown one cycle at a time."""
    return len(tableau.names) > _FEW_RODS


def rod_tone(state: MachineState, rod: int) -> Tone:
    if state.phase is Phase.RELEASE:
        return Tone.FIXED
    if state.moving[rod]:
        return Tone.MOVING
    return Tone.SPENT if state.is_waiting(rod) else Tone.FIXED


def closing_gap(state: MachineState, is_settled: bool) -> Cell | None:
    """Return the gap that is closing now or, between cycles, the one that closes next."""
    if state.cycle and state.phase is Phase.DESCENT:
        return state.cycle.contact
    return state.upcoming.contact if state.upcoming and is_settled else None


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


def noteworthy(state: MachineState, m: int) -> list[int]:
    """Return the rods to name first when there is no room to name them all."""
    meeting = Mark(*(focus(state) or (None, None)))
    path = state.cycle.path[1:-1] if state.cycle else ()
    return [*meeting.rods(m), *path]
