"""Any view of any method as a walk, which is all that an export needs to know."""

from dataclasses import replace
from functools import cached_property

from henon_gui.activities.machine.dual import price_formulas
from henon_gui.activities.machine.greedy import stand_in_remark
from henon_gui.activities.machine.monge import blocked_text
from henon_gui.activities.machine.predictions import RUN_PICKS, with_picks
from henon_gui.activities.machine.timeline import Timeline
from henon_gui.activities.registry import ACTIVITIES, build_walk
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.methods.greedy import Order
from henon_gui.methods.study import Study
from henon_gui.model.numbers import ratio
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.slides import roles
from henon_gui.slides.figures import Figure, Paragraph, Plot, Prose, RunFigure, Series, Tone
from henon_gui.slides.tables import gaps_table, greedy_table, monge_table, short
from henon_gui.slides.views import VIEWS, WINDOW, Track
from henon_gui.slides.walks import Slide, Walk

_CURVES_A_SIDE = 8


def storyboard(
    study: Study,
    place: Bookmark,
    view: str = WINDOW,
    report: ProgressCallback = unreported,
    order: Order = Order.MONGE,
    in_simplex_words: bool = False,
) -> Walk:
    """`view` is the window as it stands at `place`, one panel of the machine's, or an activity."""
    activity = place.shown_activity if view == WINDOW else view
    if activity in ACTIVITIES:
        return build_walk(activity, study, place.choices, report)
    if any(place.choices.get(name) for name in RUN_PICKS):
        study = with_picks(study, place.choices, report)
    return MachineWalk(Timeline(study, order, in_simplex_words), view)


class MachineWalk(Walk):
    """The machine's workspace, or one of its panels, told as slides."""

    def __init__(self, timeline: Timeline, view: str) -> None:
        self._timeline, self._study = timeline, timeline.study
        self._views = list(VIEWS) if view == WINDOW else [view]
        timeline.step_alone(None if view == WINDOW else VIEWS[view].track)
        self.last, self.pseudocode = timeline.last, timeline.pseudocode()

    def slide(self, index: int) -> Slide:
        self._timeline.go(index)
        figures: dict[str, Figure] = {}
        for view in self._views:
            figures[VIEWS[view].title] = getattr(self, f"_{view}")()
        if "dual" in self._views:
            figures["Energy"] = self._energy()
        return Slide(self._timeline.sentence(), figures)

    @property
    def _step(self) -> int:
        return self._timeline.at[Track.MACHINE]

    def _machine(self) -> Figure:
        return RunFigure(self._study.machine, self._step)

    def _contacts(self) -> Figure:
        return RunFigure(self._study.machine, self._step, as_trees=True)

    def _gaps(self) -> Figure:
        state = self._study.machine.state(self._step)
        return gaps_table(self._study.machine, state, roles.closing_gap(state, True))

    def _monge(self) -> Figure:
        run, sentence = self._study.monge, self._timeline.sentence(Track.MONGE)
        if run is None:
            return Prose([Paragraph(sentence.text)])
        state = run.state(self._timeline.at[Track.MONGE])
        cell = state.least_blocked() if state.is_stuck else None
        quadruple = (cell, run.blockers(state, cell)[0]) if cell else None
        reason = (
            f"{sentence.lead}. {blocked_text(self._timeline.words, *quadruple)}"
            if quadruple
            else ""
        )
        caption = reason or sentence.text * (len(self._views) > 1)
        return replace(monge_table(self._study.tableau, run, state, quadruple), caption=caption)

    def _greedy(self) -> Figure:
        timeline = self._timeline
        state, remark = timeline.greedy_frame(1).after, stand_in_remark(self._study, timeline.order)
        told = timeline.sentence(Track.GREEDY).text * (len(self._views) > 1)
        caption = " ".join(filter(None, [f"Total {short(state.value)}.", remark, told]))
        return replace(greedy_table(self._study.tableau, state), caption=caption)

    @cached_property
    def _heights(self) -> dict[int, Series]:
        history, m, n = self._study.history, self._study.tableau.m, self._study.tableau.n
        rods = [
            x
            for side in (range(m), range(m, m + n))
            for x in side[:: -(-len(side) // _CURVES_A_SIDE)]
        ]
        return {
            rod: Series(
                [
                    (ratio(step, 4), x.levels[rod])
                    for step, x in zip(history.steps, history.heights, strict=True)
                ],
                {0: "rows α", m: "columns β"}.get(rod, ""),
                Tone.SET if rod < m else Tone.PLAIN,
                is_dashed=rod >= m,
                end_label=self._timeline.words.name(rod),
            )
            for rod in rods
        }

    def _dual(self) -> Figure:
        run = self._study.machine
        title = f"cycle ({price_formulas(run, run.state(self._step))})"
        return Plot(list(self._heights.values()), title, "", ratio(self._step, 4))

    def _energy(self) -> Figure:
        run, history = self._study.machine, self._study.history
        state, cycles = run.state(self._step), [ratio(step, 4) for step in history.steps]
        energy = list(zip(cycles, (x.bound for x in history.heights), strict=True))
        plan = list(zip(cycles, (x.plan for x in history.heights), strict=True))
        series = [
            Series(energy, f"U: {short(run.energy(state))}"),
            Series(
                plan,
                f"plan, by stud height: {short(run.stud_work(state))}",
                Tone.READY,
                is_dashed=True,
            ),
        ]
        return Plot(series, "cycle", "", ratio(self._step, 4))
