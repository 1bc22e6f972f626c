"""The panels by name, with their titles and the run that each one follows."""

from dataclasses import dataclass
from enum import Enum


class Track(Enum):
    """The three runs that share the timeline."""

    MACHINE = "Machine"
    MONGE = "Monge sequence"
    GREEDY = "Greedy fill"


@dataclass(frozen=True)
class View:
    title: str
    track: Track


WINDOW = "window"
VIEWS = {
    "machine": View("Machine", Track.MACHINE),
    "contacts": View("Contacts", Track.MACHINE),
    "gaps": View("Gaps", Track.MACHINE),
    "monge": View("Monge sequence", Track.MONGE),
    "greedy": View("Greedy fill", Track.GREEDY),
    "dual": View("Dual heights", Track.MACHINE),
}
