"""Keeps the chosen activity and the user's choices, and turns them into the walk on show."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal

from henon_gui.activities.machine.predictions import RUN_PICKS
from henon_gui.activities.machine.settings import ALONE, HELD
from henon_gui.activities.registry import (
    ACTIVITIES,
    bookmark_at,
    build_walk,
    choices_at,
    workspace_of,
)
from henon_gui.activities.summaries import SUMMARIES
from henon_gui.activities.textbook.checking.entry import PLAN
from henon_gui.activities.textbook.settings import CONVENTIONS
from henon_gui.activities.workspaces import WORKSPACES
from henon_gui.editing.draft import Draft
from henon_gui.editing.subjects import draft_of
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.model.caching import forget_earlier_problems
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Mark
from henon_gui.slides.timeline import Timeline
from henon_gui.slides.walks import (
    END,
    MACHINE,
    Choices,
    Hold,
    Load,
    Notice,
    Offer,
    Panel,
    Reply,
    Revise,
    Walk,
)
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.session.jobs import Jobs
from henon_gui.ui.session.player import Player
from henon_gui.ui.storage.settings import Settings

_CONVENTIONS = {setting.name for setting in CONVENTIONS}
_MACHINE_SETTINGS = {setting.name for setting in ACTIVITIES[MACHINE].settings}
Then = Callable[[], object]


def _is_setting(name: str) -> bool:
    settings = (x for activity in ACTIVITIES.values() for x in activity.settings)
    return name in _CONVENTIONS or any(x.name == name for x in settings)


def _nothing() -> None:
    pass


class ActivityController(QObject):
    """Walks are built in the background. Until one arrives, the player keeps the one before."""

    changed = Signal()
    clicked = Signal(object, object)

    def __init__(
        self, documents: DocumentController, player: Player, choices: Choices, settings: Settings
    ) -> None:
        super().__init__(documents)
        self._documents, self._player = documents, player
        self.jobs, self._settings = Jobs(self), settings
        self.activity, self.choices = player.timeline.activity, self._conventions() | dict(choices)
        self._study = documents.study
        self._visited: dict[str, str] = {}
        self._steps: dict[str, int] = {}
        self._is_building = False
        self._awaited_step: int | None = None
        self._after_loading: Then | None = None
        documents.banner.watch(self.jobs)
        documents.loaded.connect(self._follow_problem)
        for signal in (self.jobs.cancelled, self.jobs.failed):
            signal.connect(self._give_up)

    @property
    def workspace(self) -> str:
        return workspace_of(self.activity)

    @property
    def place(self) -> Bookmark:
        step = self._player.timeline.index if self._awaited_step is None else self._awaited_step
        return bookmark_at(self.activity, step, self.choices)

    @property
    def is_at_end(self) -> bool:
        return not self._is_building and self.place.step == self._player.timeline.last

    def pause(self) -> None:
        self._player.pause()

    def resume(self, place: Bookmark, then: Then = _nothing) -> None:
        """Go to a place in the problem on show. An unknown activity leaves the machine's start."""
        self.choices, activity = choices_at(place), place.shown_activity
        # Past its start, a textbook step means what it did under the conventions of its day.
        if not (place.step and ACTIVITIES.get(activity) in WORKSPACES["textbook"].activities):
            self.choices = self._conventions() | self.choices
        self.open(*((activity, place.step) if activity in ACTIVITIES else (MACHINE, 0)), then)

    def continue_with(self, choices: Choices, then: Then) -> None:
        """Follow a student's way of breaking a tie, from the step on show."""
        self.choices |= choices
        if any(choices.values()):
            self.open(self.activity, self._player.timeline.index, then)
        else:
            then()

    def enter(self, workspace: str) -> None:
        """Go to a workspace, at the activity and the step that were last on show there."""
        if workspace != self.workspace:
            activity = self._visited.get(workspace, WORKSPACES[workspace].activities[0].name)
            self.open(activity, self._steps.get(activity, 0))

    def turn_to_subject(self) -> None:
        """Go to the workspace of a subject that has one of its own."""
        activity = SUMMARIES[type(self._documents.study.subject)].activity
        if activity and workspace_of(activity) != self.workspace:
            self.open(activity)

    def open(self, activity: str, step: int | None = 0, then: Then = _nothing) -> None:
        """With no `step`, the walk is swapped under the cursor, and any playing goes on."""
        study, choices, shown = self._documents.study, dict(self.choices), self._player.timeline
        self._steps[shown.activity] = shown.index if shown.study is study else 0
        self.activity = self._visited[workspace_of(activity)] = activity
        self._is_building = True
        self._awaited_step = self._awaited_step if step is None else step
        index = shown.index if self._awaited_step is None else self._awaited_step
        self._build(partial(build_walk, activity, study, choices), index, then)
        self.changed.emit()

    def _build(self, make: Callable[[ProgressCallback], Walk], index: int, then: Then) -> None:
        def work(report: ProgressCallback) -> Walk:
            walk = make(report)
            # A large run's first and last figures fill caches, which the window would wait for.
            steps = [index] if walk.is_preview else [walk.last, index]
            for step in steps if is_large else ():
                report("Preparing the panels", 1)
                dict(walk.slide(min(step, walk.last)).figures)
            return walk

        is_large = self._documents.is_large
        self.jobs.start(work, partial(self._show, then))

    def open_next(self, by: int) -> None:
        names = [x.name for x in WORKSPACES[self.workspace].activities]
        self.open(names[(names.index(self.activity) + by) % len(names)])

    def _show(self, then: Then, walk: Walk) -> None:
        step, self._awaited_step, self._is_building = self._awaited_step, None, False
        self._documents.tidy_soon()
        if step is None:
            self._player.retell(walk)
        else:
            self._player.turn_to(Timeline(self.activity, self._study, walk, step))
        forget_earlier_problems()
        if walk.is_preview:
            self._build(walk.completed, self._player.timeline.index, _nothing)
        elif walk.warning:
            self._documents.banner.show_note(f"{walk.warning} Every step up to there can be seen.")
        self.changed.emit()
        then()

    def _give_up(self) -> None:
        """The walk on show no longer answers to the problem and the choices, so it must go."""
        if self._is_building:
            again = Offer("Work it out", Revise({}, self.place.step))
            self._awaited_step = 0
            self._show(_nothing, Notice("Stopped", "This has not been worked out.", [again]))

    def _same_step(self) -> int:
        """Someone who was at the end stays at the end."""
        timeline = self._player.timeline
        if self._awaited_step is not None:
            return self._awaited_step
        return END if 0 < timeline.index == timeline.last else timeline.index

    def _conventions(self) -> dict[str, str]:
        saved = {name: self._settings.value(f"convention/{name}", str) for name in _CONVENTIONS}
        return {name: value for name, value in saved.items() if value}

    def choose(self, name: str, value: str) -> None:
        timeline, settings = self._player.timeline, ACTIVITIES[self.activity].settings
        setting = next((x for x in (*settings, *CONVENTIONS) if x.name == name), None)
        if name in _CONVENTIONS:
            self._settings.set_value(f"convention/{name}", value)
        if setting is None or setting.value(self.choices) == setting.value({name: value}):
            return
        if revise := timeline.walk.choose(timeline.index, name, value):
            self.follow(revise)
        else:
            self.choices[name] = value
            self.open(self.activity, None)

    def open_example(self, workspace: str, name: str) -> None:
        """Go to the first activity there that has the example."""
        shown_by = (x for x in WORKSPACES[workspace].activities if name in x.examples)
        self.try_example(next(shown_by).name, name)

    def try_example(self, activity: str, name: str) -> None:
        fresh = dict.fromkeys(self.choices.keys() - _MACHINE_SETTINGS - _CONVENTIONS, "")
        fresh |= ACTIVITIES[activity].examples[name]
        self.follow(Load(example(name), Revise(fresh, 0, activity)))

    def click(self, figure: Panel, mark: Mark) -> bool:
        """Tell whether the click meant something."""
        timeline = self._player.timeline
        self.clicked.emit(figure, mark)
        # While a walk is being rebuilt, the one on show no longer answers to the choices.
        reply = None if self._is_building else timeline.walk.click(timeline.index, figure, mark)
        if reply:
            self.follow(reply)
        return reply is not None

    def follow(self, reply: Reply) -> None:
        if isinstance(reply, Revise):
            self.choices |= reply.changes
            self.open(reply.activity or self.activity, END if reply.step is None else reply.step)
        elif isinstance(reply, Load) and reply.is_edit:
            self._edit(reply)
        elif isinstance(reply, Load):
            self._documents.prepare(lambda _: reply.problem, partial(self._load, reply.revise))
        elif isinstance(reply, Hold):
            self._player.hold(reply.step, reply.progress, reply.is_over)
        else:
            self._player.stand_in(reply)

    def _edit(self, load: Load) -> None:
        self._documents.edit(lambda _: draft_of(load.problem))
        if self._documents.is_studied:
            self.follow(load.revise)
        else:
            self._after_loading = partial(self.follow, load.revise)

    def _load(self, revise: Revise, draft: Draft, study: Study) -> None:
        self._after_loading = partial(self.follow, revise)
        self._documents.start_over(draft, study, is_kept=True)

    def _follow_problem(self, is_edit: bool) -> None:
        """Picks belong to one cost matrix, so they outlive only a change of the amounts."""
        before, self._study = self._study, self._documents.study
        go_on, self._after_loading = self._after_loading, None
        is_same = self._study.tableau.costs == before.tableau.costs
        kept = self.choices.keys() - RUN_PICKS
        if not is_same:
            kept = {name for name in self.choices if name in (HELD, PLAN) or _is_setting(name)}
        if not is_edit:
            kept, self._steps = kept - {ALONE.name, HELD, PLAN}, {}
        self.choices = {name: value for name, value in self.choices.items() if name in kept}
        if go_on:
            go_on()
        else:
            self.open(self.activity, self._same_step() if is_edit else 0)
