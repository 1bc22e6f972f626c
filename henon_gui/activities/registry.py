"""The workspaces beside the machine's, and their activities. This is where one is registered."""

from collections.abc import Sequence
from dataclasses import dataclass

from henon_gui.activities.experiments import activities as experiments
from henon_gui.activities.hands_on import activities as hands_on
from henon_gui.activities.networks import activities as networks
from henon_gui.activities.production import activities as production
from henon_gui.activities.sequences import constructing, using
from henon_gui.activities.textbook import activities as textbook
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.slides.walks import Activity, Choices, Notice, Walk


@dataclass(frozen=True)
class Workspace:
    title: str
    activities: Sequence[Activity]


WORKSPACES = {
    "sequences": Workspace("Sequences", (*constructing.ACTIVITIES, *using.ACTIVITIES)),
    "textbook": Workspace("Textbook", textbook.ACTIVITIES),
    "hands-on": Workspace("Hands on", hands_on.ACTIVITIES),
    "networks": Workspace("Networks", networks.ACTIVITIES),
    "production": Workspace("Production", production.ACTIVITIES),
    "experiments": Workspace("Experiments", experiments.ACTIVITIES),
}
ACTIVITIES = {x.name: x for workspace in WORKSPACES.values() for x in workspace.activities}


def workspace_of(activity: str) -> str:
    """Return "" for the machine's workspace, which is also where no activity is."""
    names = (name for name, x in WORKSPACES.items() if ACTIVITIES.get(activity) in x.activities)
    return next(names, "")


def build_walk(
    activity: str, study: Study, choices: Choices, report: ProgressCallback = unreported
) -> Walk:
    try:
        return ACTIVITIES[activity].build(study, choices, report)
    except InputError as error:
        return Notice("Not possible here", str(error))
