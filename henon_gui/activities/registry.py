"""The workspaces and their activities. This is where one is registered."""

from collections.abc import Sequence
from dataclasses import dataclass

from henon_gui.activities.experiments import activities as experiments
from henon_gui.activities.hands_on import activities as hands_on
from henon_gui.activities.machine import walk as machine
from henon_gui.activities.machine.panels import NAMED
from henon_gui.activities.machine.settings import LOWERING
from henon_gui.activities.networks import activities as networks
from henon_gui.activities.networks.no_table import instead_of_table
from henon_gui.activities.production import activities as production
from henon_gui.activities.sequences import constructing, using
from henon_gui.activities.textbook import activities as textbook
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.tableau import Tableau
from henon_gui.slides.walks import MACHINE, Activity, Choices, Notice, Walk


@dataclass(frozen=True)
class Workspace:
    title: str
    activities: Sequence[Activity]


WORKSPACES = {
    MACHINE: Workspace("Machine", (machine.ACTIVITY,)),
    "sequences": Workspace("Sequences", (*constructing.ACTIVITIES, *using.ACTIVITIES)),
    "textbook": Workspace("Textbook", textbook.ACTIVITIES),
    "hands-on": Workspace("Hands on", hands_on.ACTIVITIES),
    "networks": Workspace("Networks", networks.ACTIVITIES),
    "production": Workspace("Production", production.ACTIVITIES),
    "experiments": Workspace("Experiments", experiments.ACTIVITIES),
}
ACTIVITIES = {x.name: x for workspace in WORKSPACES.values() for x in workspace.activities}
_WITHOUT_TABLE = ("networks", "experiments")
WINDOW = "window"
VIEWS = tuple(dict.fromkeys([WINDOW, *NAMED, *ACTIVITIES]))
"""What `--view` takes. There `machine` means the panel, and not the whole activity."""


def workspace_of(activity: str) -> str:
    return next(name for name, x in WORKSPACES.items() if ACTIVITIES[activity] in x.activities)


def choices_at(bookmark: Bookmark) -> dict[str, str]:
    """A file keeps the way of lowering as its method."""
    return {**bookmark.choices, LOWERING.name: bookmark.lowering}


def bookmark_at(activity: str, step: int, choices: Choices) -> Bookmark:
    kept = {name: value for name, value in choices.items() if value and name != LOWERING.name}
    return Bookmark(LOWERING.value(choices), step, "" if activity == MACHINE else activity, kept)


def build_walk(
    activity: str, study: Study, choices: Choices, report: ProgressCallback = unreported
) -> Walk:
    try:
        if workspace_of(activity) not in _WITHOUT_TABLE and (walk := instead_of_table(study)):
            return walk
        return ACTIVITIES[activity].build(study, choices, report)
    except InputError as error:
        return Notice("Not possible here", str(error))


def activity_of(bookmark: Bookmark, view: str) -> str:
    return MACHINE if view in NAMED else bookmark.shown_activity if view == WINDOW else view


def tableau_told(activity: str, study: Study) -> Tableau | None:
    """Return the problem that an activity works on, unless that is no table of routes."""
    has_table = workspace_of(activity) not in (*_WITHOUT_TABLE, "production")
    return study.tableau if has_table and not instead_of_table(study) else None


def whole_walk(
    study: Study, bookmark: Bookmark, view: str = WINDOW, report: ProgressCallback = unreported
) -> tuple[Walk, str | None]:
    """Return the walk that tells one of `VIEWS`, and the id of the only panel to show, if any."""
    panel = NAMED.get(view)
    walk = build_walk(activity_of(bookmark, view), study, choices_at(bookmark), report).completed(
        report
    )
    return (walk.excerpt(0, panel)[0], panel.id) if panel else (walk, None)
