"""Finds an activity by its name, and builds its walk."""

from henon_gui.activities.machine.panels import NAMED
from henon_gui.activities.machine.settings import LOWERING
from henon_gui.activities.workspaces import WORKSPACES, ActivityIndex
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.model.network import Network
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.tableau import Tableau
from henon_gui.slides.walks import MACHINE, Choices, Notice, Walk

ACTIVITIES = ActivityIndex()
_WITHOUT_TABLE = ("networks", "experiments")
WINDOW = "window"


def view_names() -> tuple[str, ...]:
    """Return what `--view` takes. There `machine` means the panel, and not the whole activity."""
    return tuple(dict.fromkeys([WINDOW, *NAMED, *ACTIVITIES]))


def workspace_of(activity: str) -> str:
    return next(name for name, x in WORKSPACES.items() if ACTIVITIES[activity] in x.activities)


def choices_at(bookmark: Bookmark) -> dict[str, str]:
    """A file keeps the way of lowering as its method."""
    return {**bookmark.choices, LOWERING.name: bookmark.lowering}


def bookmark_at(activity: str, step: int, choices: Choices) -> Bookmark:
    kept = {name: value for name, value in choices.items() if value and name != LOWERING.name}
    return Bookmark(LOWERING.value(choices), step, "" if activity == MACHINE else activity, kept)


def _instead_of_table(study: Study) -> Walk | None:
    if not isinstance(study.subject, Network):
        return None
    from henon_gui.activities.networks.no_table import instead_of_table

    return instead_of_table(study)


def build_walk(
    activity: str, study: Study, choices: Choices, report: ProgressCallback = unreported
) -> Walk:
    try:
        if workspace_of(activity) not in _WITHOUT_TABLE and (walk := _instead_of_table(study)):
            return walk
        return ACTIVITIES[activity].build(study, choices, report)
    except InputError as error:
        return Notice("Not possible here", str(error))


def activity_of(bookmark: Bookmark, view: str) -> str:
    return MACHINE if view in NAMED else bookmark.shown_activity if view == WINDOW else view


def tableau_told(activity: str, study: Study) -> Tableau | None:
    """Return the problem that an activity works on, unless that is no table of routes."""
    has_table = workspace_of(activity) not in (*_WITHOUT_TABLE, "production")
    return study.tableau if has_table and not _instead_of_table(study) else None


def whole_walk(
    study: Study, bookmark: Bookmark, view: str = WINDOW, report: ProgressCallback = unreported
) -> tuple[Walk, str | None]:
    """Return the walk that tells a view, and the id of the only panel to show, if any."""
    panel = NAMED.get(view)
    walk = build_walk(activity_of(bookmark, view), study, choices_at(bookmark), report).completed(
        report
    )
    return (walk.excerpt(0, panel)[0], panel.id) if panel else (walk, None)
