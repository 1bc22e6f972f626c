"""Keeps the chosen activity and the student's choices, and turns them into the walk on show."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal

from henon_gui.activities.machine.predictions import RUN_PICKS, with_picks
from henon_gui.activities.registry import ACTIVITIES, WORKSPACES, build_walk, workspace_of
from henon_gui.activities.summaries import SUMMARIES
from henon_gui.editing.draft import Draft
from henon_gui.editing.subjects import draft_of
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.slides.figures import Mark
from henon_gui.slides.timeline import WalkTimeline
from henon_gui.slides.views import Track
from henon_gui.slides.walks import MACHINE, Choices, Load, Reply, Revise, Slide, Walk
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.session.jobs import Jobs

_SETTINGS = {setting.name for activity in ACTIVITIES.values() for setting in activity.settings}


Then = Callable[[], object]


def _nothing() -> None:
    pass


class ActivityController(QObject):
    """With no activity, the machine's workspace is on show."""

    changed = Signal()

    def __init__(self, documents: DocumentController) -> None:
        super().__init__(documents)
        self._documents, self._player = documents, documents.player
        self.activity, self.choices = "", dict[str, str]()
        self.timeline: WalkTimeline | None = None
        self.jobs = Jobs(self)
        documents.banner.watch(self.jobs)
        self._tableau = self._player.study.tableau
        self._document = documents.document
        self._visited: dict[str, str] = {}
        self._after_loading: Then | None = None
        self._player.loaded.connect(self._follow_problem)

    @property
    def workspace(self) -> str:
        return workspace_of(self.activity)

    @property
    def place(self) -> Bookmark:
        step = self.timeline.index if self.timeline else self._player.timeline.at[Track.MACHINE]
        choices = {name: value for name, value in self.choices.items() if value}
        return Bookmark(self._documents.method, step, self.activity, choices)

    def resume(self, place: Bookmark, then: Then = _nothing) -> None:
        """Go to a place in the problem on show. An unknown activity leaves the machine's start."""
        if (
            place.lowering != self._documents.method
            and not self._documents.document.draft.first_fault
        ):
            self._after_loading = partial(self.resume, place, then)
            self._documents.use_method(place.lowering)
            return
        activity = place.shown_activity
        self.choices = dict(place.choices)
        if activity in ACTIVITIES:
            self.open(activity, place.step, then)
            return

        def arrive() -> None:
            self._player.seek_machine(0 if activity else place.step)
            then()

        self.open("")
        self.continue_with(
            {name: x for name, x in place.choices.items() if name in RUN_PICKS}, arrive
        )

    def continue_with(self, choices: Choices, then: Then) -> None:
        """Follow a student's way of breaking a tie, from the step on show."""
        self.choices |= choices
        if not any(choices.values()):
            then()
        elif self.activity:
            self.open(self.activity, self._player.active.index, then)
        else:
            work = partial(with_picks, self._player.study, dict(self.choices))
            self.jobs.start(work, partial(self._rerun, then))

    def _rerun(self, then: Then, study: Study) -> None:
        self._player.rerun(study)
        then()

    def enter(self, workspace: str) -> None:
        """Go to a workspace, at the activity that was last open there."""
        if workspace != self.workspace:
            first = WORKSPACES[workspace].activities[0].name if workspace else ""
            self.open(self._visited.get(workspace, first))

    def turn_to_subject(self) -> None:
        """Go to the workspace of a subject that has one of its own."""
        activity = SUMMARIES[type(self._player.study.subject)].activity
        if activity in ACTIVITIES and workspace_of(activity) != self.workspace:
            self.open(activity)

    def open(self, activity: str, step: int | None = 0, then: Then = _nothing) -> None:
        self.activity = self._visited[workspace_of(activity)] = activity
        if activity:
            study, choices = self._player.study, dict(self.choices)
            self.jobs.start(
                lambda report: build_walk(activity, study.completed(report), choices, report),
                partial(self._show, step, then),
            )
        else:
            self.jobs.cancel()
            self.timeline = None
            self._player.turn_to(self._player.timeline)
        self.changed.emit()

    def open_next(self, by: int) -> None:
        names = [x.name for x in WORKSPACES[self.workspace].activities]
        self.open(names[(names.index(self.activity) + by) % len(names)])

    def _show(self, step: int | None, then: Then, walk: Walk) -> None:
        self.timeline = WalkTimeline(walk)
        self.timeline.go(walk.last if step is None else step)
        self._player.turn_to(self.timeline)
        self.changed.emit()
        then()

    def _same_step(self) -> int | None:
        """Someone who was at the end stays at the end."""
        index, last = (self.timeline.index, self.timeline.last) if self.timeline else (0, 0)
        return None if 0 < index == last else index

    def choose(self, name: str, value: str) -> None:
        if self.choices.get(name, "") != value:
            self.follow(Revise({name: value}, self._same_step()))

    def try_example(self, activity: str, name: str) -> None:
        fresh = dict.fromkeys(self.choices, "") | dict(ACTIVITIES[activity].examples[name])
        self.follow(Load(example(name), Revise(fresh, 0, activity)))

    def click(self, figure: str, mark: Mark) -> bool:
        """Tell whether the click meant something."""
        # While a walk is being rebuilt, the one on show no longer answers to the choices.
        timeline = None if self.jobs.is_busy else self.timeline
        reply = timeline.walk.click(timeline.index, figure, mark) if timeline else None
        if reply:
            self.follow(reply)
        return reply is not None

    def follow(self, reply: Reply) -> None:
        if isinstance(reply, Revise) and reply.activity == MACHINE:
            self.resume(Bookmark(self._documents.method, reply.step or 0, choices=self.choices))
        elif isinstance(reply, Revise):
            self.choices |= reply.changes
            self.open(reply.activity or self.activity, reply.step)
        elif isinstance(reply, Load) and reply.is_edit:
            self._edit(reply)
        elif isinstance(reply, Load):
            self._documents.prepare(lambda _: reply.problem, partial(self._load, reply.revise))
        elif self.timeline:
            self._stand_in(self.timeline, reply)

    def _stand_in(self, timeline: WalkTimeline, slide: Slide) -> None:
        timeline.show(slide)
        self._player.turn_to(timeline)

    def _edit(self, load: Load) -> None:
        self._documents.edit(lambda _: draft_of(load.problem))
        if self._documents.is_solved:
            self.follow(load.revise)
        else:
            self._after_loading = partial(self.follow, load.revise)

    def _load(self, revise: Revise, draft: Draft, study: Study) -> None:
        self._after_loading = partial(self.follow, revise)
        self._documents.start_over(draft, study, is_kept=True)

    def _follow_problem(self) -> None:
        """Picks belong to one cost matrix, so they outlive only a change of the amounts."""
        study, go_on, self._after_loading = self._player.study, self._after_loading, None
        tableau, self._tableau = self._tableau, study.tableau
        document, self._document = self._document, self._documents.document
        if study.tableau is not tableau:
            is_same = study.tableau.costs == tableau.costs
            self.choices = {
                name: value
                for name, value in self.choices.items()
                if name in _SETTINGS or (is_same and name not in RUN_PICKS)
            }
        if go_on:
            go_on()
        elif self.activity and study.tableau is not tableau:
            self.open(
                self.activity, self._same_step() if self._documents.document is document else 0
            )
