"""The workspaces. Each is imported when it is first needed, so that the window opens sooner."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from henon_gui.activities.machine import walk as machine
from henon_gui.slides.walks import MACHINE, Activity


@dataclass(frozen=True)
class Workspace:
    """`examples` are those that no earlier workspace shows, for the Examples menu."""

    title: str
    load: Callable[[], Sequence[Activity]]
    examples: Sequence[str] = ()

    @cached_property
    def activities(self) -> Sequence[Activity]:
        return self.load()


def _sequences() -> Sequence[Activity]:
    from henon_gui.activities.sequences import constructing, using

    return (*constructing.ACTIVITIES, *using.ACTIVITIES)


def _textbook() -> Sequence[Activity]:
    from henon_gui.activities.textbook.activities import ACTIVITIES

    return ACTIVITIES


def _hands_on() -> Sequence[Activity]:
    from henon_gui.activities.hands_on.activities import ACTIVITIES

    return ACTIVITIES


def _networks() -> Sequence[Activity]:
    from henon_gui.activities.networks.activities import ACTIVITIES

    return ACTIVITIES


def _production() -> Sequence[Activity]:
    from henon_gui.activities.production.activities import ACTIVITIES

    return ACTIVITIES


def _experiments() -> Sequence[Activity]:
    from henon_gui.activities.experiments.activities import ACTIVITIES

    return ACTIVITIES


WORKSPACES = {
    MACHINE: Workspace("Machine", lambda: (machine.ACTIVITY,)),
    "sequences": Workspace(
        "Sequences",
        _sequences,
        ("piles", "two-rows", "identity", "forbidden-diagonal", "gale", "matching"),
    ),
    "textbook": Workspace(
        "Textbook", _textbook, ("shortage", "storage", "inventory", "crews", "shortlist")
    ),
    "hands-on": Workspace("Hands on", _hands_on),
    "networks": Workspace(
        "Networks",
        _networks,
        (
            "depots",
            "rebate",
            "negative-cycle",
            "one-way",
            "river",
            "ring-road",
            "districts",
            "ferries",
            "crown",
        ),
    ),
    "production": Workspace(
        "Production",
        _production,
        (
            "three-plants",
            "two-plants",
            "four-plants",
            "plants-no-monge",
            "few-sinks",
            "equal-costs",
            "set-cover",
        ),
    ),
    "experiments": Workspace("Experiments", _experiments),
}


class ActivityIndex(Mapping[str, Activity]):
    """Every activity by name. A search loads the workspaces only as far as it must."""

    def _all(self) -> Iterator[Activity]:
        return (x for workspace in WORKSPACES.values() for x in workspace.activities)

    def __getitem__(self, name: str) -> Activity:
        for activity in self._all():
            if activity.name == name:
                return activity
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        return (activity.name for activity in self._all())

    def __len__(self) -> int:
        return sum(1 for _ in self._all())
