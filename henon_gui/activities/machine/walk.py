"""The machine's run as slides, with the Monge sequence and the greedy fill beside it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from henon_gui.activities.machine import greedy, monge, predictions, settings
from henon_gui.activities.machine.dual import DualPlots
from henon_gui.activities.machine.machine_words import MachineStory
from henon_gui.activities.machine.panels import (
    CONTACTS,
    GREEDY,
    HEIGHTS,
    MODEL,
    MONGE,
    PLAN,
    SHIPMENTS,
    layouts,
)
from henon_gui.activities.machine.proof import floor_prose, machine_digest, sum_prose
from henon_gui.activities.machine.runs import Runs, Steps
from henon_gui.activities.machine.settings import ALONE, ANSWERS, DUAL, HELD, LAYOUT, SORTING
from henon_gui.activities.machine.shipping_words import ShippingStory
from henon_gui.activities.machine.simplex_words import SimplexStory
from henon_gui.activities.machine.tables import SORTED_COLUMNS, machine_tableau, shipment_list
from henon_gui.activities.machine.tips import rod_tip, route_tip
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.run import Frame
from henon_gui.slides import motion, roles
from henon_gui.slides.digests import Digest
from henon_gui.slides.figures import Figure, Mark, RunFigure, Table, TreesFigure
from henon_gui.slides.questions import Question
from henon_gui.slides.tables import SMALL_TABLE
from henon_gui.slides.walks import (
    MACHINE,
    STEP_MS,
    Activity,
    Choices,
    Drag,
    Hold,
    Panel,
    Reply,
    Revise,
    Slide,
    Walk,
    picks_in,
    picks_text,
)
from henon_gui.slides.words import Sentence, Words, count, total

_STORIES = {"shipping": ShippingStory, "machine": MachineStory, "simplex": SimplexStory}
_WHOLE_ROWS, _WHOLE_COLUMNS = 8, 9
"""A larger plan is hard to read off its table, so the run ends with a list."""
_PHASE_MS = {Phase.DESCENT: 1100, Phase.READJUSTMENT: 1300, Phase.BREAKING: 900}
_PHASE_MS |= {Phase.RELEASE: 1100, Phase.FALL: 1500}


@dataclass(frozen=True, eq=False)
class MachineSlide(Slide):
    """A slide whose gaps count down as the rods move, and which can keep the next step back."""

    def frame_of(self, panel: Panel, before: Slide, t: float, hide_answers: bool) -> Frame[Figure]:
        frame = super().frame_of(panel, before, t, hide_answers)
        model = self.figures[MODEL]
        assert isinstance(model, RunFigure)
        if panel == MONGE and hide_answers and isinstance(frame.after, Table):
            return replace(frame, after=monge.without_answers(frame.after, model.run.tableau))
        if panel != PLAN:
            return frame
        states = motion.run_frame(Frame(before.figures.get(MODEL, model), model, t))
        was = _plan(model.run, states.before, True, hide_answers)
        now = _plan(model.run, motion.shown_state(states), states.t >= 1, hide_answers)
        return Frame(was, now, states.t)


def _plan(run: MachineRun, state: MachineState, is_settled: bool, hide_answers: bool) -> Table:
    """The start is the plain problem, unless a prediction is asked, which needs the gaps."""
    if state.phase is Phase.START and not hide_answers:
        return machine_tableau(run, state, None, is_plain=True)
    return machine_tableau(run, state, roles.closing_gap(state, is_settled and not hide_answers))


def _plan_panel(run: MachineRun, state: MachineState) -> Panel:
    if state.phase is Phase.START:
        return replace(PLAN, note="suppliers down the side, customers across the top")
    maximize, value = run.tableau.problem.maximize, total(run.plan_value(state))
    note = "grey: gap = " + ("both prices − profit" if maximize else "cost − both prices")
    if state.phase in (Phase.CONTACT, Phase.READJUSTMENT):
        note = "along the chain, + ships more and − less"
    elif state.phase in (Phase.DESCENT, Phase.BREAKING):
        note += "; amber gaps shrink"
    if state.phase is Phase.RELEASE:
        return replace(
            PLAN, title=f"Best plan: {'earns' if maximize else 'costs'} {value}", note=note
        )
    title = "No full plan exists" if state.phase is Phase.FALL else "The machine's plan so far"
    return replace(PLAN, title=title, note=note)


class MachineWalk(Walk):
    """The machine leads and the other runs keep pace, unless one is being stepped alone."""

    def __init__(
        self, study: Study, choices: Choices, report: ProgressCallback, whole: bool = False
    ) -> None:
        self._study, self._choices, self._words = study, choices, Words(study.tableau)
        runs = self.runs = Runs(study, choices, report, whole)
        self._story = _STORIES[settings.WORDING.value(choices)](runs.machine)
        self._dual, self._plots = DUAL.value(choices), None
        if self._dual not in ("floor", "sum"):
            self._plots = DualPlots(study, runs.machine, self._dual, report)
        self._alone = ALONE.value(choices)
        self._lead = self._alone or "machine"
        self._held = Steps(*next(iter(picks_in(choices, HELD, 3)), (0, 0, 0)))
        self._clicked: tuple[int, Cell, int] | None = None
        self._monge_table = lru_cache(maxsize=4)(lambda k: monge.panel_table(self._words, runs, k))
        self._greedy_table = lru_cache(maxsize=4)(
            lambda k: greedy.panel_table(self._words, runs, k)
        )
        self.last = getattr(runs.last, self._lead)
        self.cycle_length = 4 if self._lead == "machine" else 1
        self.is_preview = runs.machine.is_unfinished or runs.awaits_sequence
        self.warning = runs.machine.outcome.reason or "" if not self.is_preview else ""
        others = {"monge": monge.PSEUDOCODE, "greedy": greedy.PSEUDOCODE}
        self.pseudocode = others.get(self._lead, self._story.pseudocode)

    def completed(self, report: ProgressCallback) -> Walk:
        """The machine is deterministic, so the whole run begins with the steps already on show."""
        return MachineWalk(self._study, self._choices, report, whole=True)

    def steps(self, index: int) -> Steps:
        runs = self.runs
        return runs.alone(self._alone, index, self._held) if self._alone else runs.together(index)

    def slide(self, index: int) -> Slide:
        runs, at = self.runs, self.steps(index)
        state = runs.machine.state(at.machine)
        tableau, note = runs.tableau, self._plots.formula(state) if self._plots else ""
        figures: dict[Panel, Figure] = {
            MODEL: RunFigure(runs.machine, at.machine),
            CONTACTS: TreesFigure(runs.machine, at.machine),
            _plan_panel(runs.machine, state): _plan(runs.machine, state, True, False),
            MONGE: self._monge_table(at.monge),
            GREEDY: self._greedy_table(at.greedy),
            replace(HEIGHTS, note=note): self._proof(state),
        }
        is_large = tableau.m > _WHOLE_ROWS or tableau.n > _WHOLE_COLUMNS
        has_list = state.phase is Phase.RELEASE and (
            is_large or tableau.m * tableau.n > SMALL_TABLE
        )
        if has_list:
            figures[SHIPMENTS] = shipment_list(runs.machine, SORTING.value(self._choices))
        arranged = layouts(LAYOUT.value(self._choices), self._alone, self._dual, has_list)
        stands_still = state.phase is Phase.DESCENT and state.cycle and not state.cycle.descent
        is_quick = self._lead != "machine" or stands_still
        duration = STEP_MS if is_quick else _PHASE_MS.get(state.phase, STEP_MS)
        return MachineSlide(self._sentence(at), figures, layouts=arranged, duration_ms=duration)

    def _proof(self, state: MachineState) -> Figure:
        if self._plots:
            return self._plots.plot(state)
        run = self.runs.machine
        return (
            sum_prose(run, state, self._words) if self._dual == "sum" else floor_prose(run, state)
        )

    def _sentence(self, at: Steps) -> Sentence:
        runs = self.runs
        if self._lead == "monge":
            return monge.monge_sentence(self._words, runs, at.monge)
        if self._lead == "greedy":
            return greedy.greedy_sentence(self._words, runs, runs.fill.state(at.greedy))
        return self._story.sentence(runs.machine.state(at.machine))

    def digest(self) -> Digest:
        if self._lead != "machine":
            return replace(super().digest(), panels=(self._lead,))
        return replace(machine_digest(self.runs.machine, self._words), panels=(PLAN.id,))

    def recap(self, index: int) -> Slide:
        if self._lead != "machine":
            return super().recap(index)
        slide, state = self.slide(index), self.runs.machine.state(index)
        if state.phase is Phase.FALL:
            return replace(slide, sentence=Sentence("No plan", self._story.shortfall(), -1))
        if state.cycle is None:
            return slide
        text = self._story.whole_cycle(state, state.cycle)
        return replace(slide, sentence=Sentence(f"Cycle {state.cycle.number:,}", text, -1))

    def position(self, index: int) -> str:
        if self._lead != "machine":
            return super().position(index)
        cycles, is_unfinished = self.runs.machine.cycle_count, self.runs.machine.is_unfinished
        if 0 < index < self.last:
            more = "+" if is_unfinished else ""
            return f"Cycle {(index + 3) // 4:,} of {cycles:,}{more} · step {index:,}"
        if is_unfinished:
            return f"{count(cycles, 'cycle')} so far"
        return f"{'End' if index else 'Start'} · {count(cycles, 'cycle')}"

    def questions(self, index: int) -> Sequence[Question]:
        runs, words = self.runs, self._words
        if self._lead == "machine":
            return predictions.machine_questions(words, runs.machine, index)
        if self._lead == "greedy":
            return [
                predictions.shipment_question(words, x) for x in runs.fill.shipments[index:][:1]
            ]
        return [predictions.monge_question(words, runs.monge, index)] if runs.monge else []

    def describe(self, index: int, mark: Mark) -> list[str]:
        run = self.runs.machine
        state = run.state(self.steps(index).machine)
        if mark.cell:
            return route_tip(run, state, mark.cell)
        return rod_tip(run, state, mark.rods(run.tableau.m)[0])

    def choose(self, index: int, name: str, value: str) -> Revise | None:
        at = self.steps(index)
        if name == ALONE.name:
            held = picks_text([at]) if value else ""
            return Revise({name: value, HELD: held}, getattr(at, value or "machine"))
        if name == ANSWERS.name:
            return Revise({name: value}, 0)
        if name in (settings.LOWERING.name, settings.SEARCH.name):
            changes = {name: value, **dict.fromkeys(predictions.RUN_PICKS, "")}
            return Revise(changes, 0 if name == settings.LOWERING.name else index)
        return None

    def excerpt(self, index: int, panel: Panel) -> tuple[Walk, int]:
        """The Monge and greedy panels count their own steps."""
        run = panel.id if panel in (MONGE, GREEDY) else "machine"
        at = self.steps(index)
        choices = {**self._choices, ALONE.name: run, HELD: picks_text([at])}
        walk = MachineWalk(self._study, choices, lambda *_: None, not self.is_preview)
        return walk, getattr(at, run)

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        """A blocked cell shows a quadruple that blocks it, and another click the next one."""
        step, cell = self.steps(index).monge, mark.cell
        if figure == SHIPMENTS and cell is None:
            by_name = "to" if SORTING.value(self._choices) == "from" else "from"
            order = by_name if mark.column is None else SORTED_COLUMNS[mark.column]
            return Revise({SORTING.name: order}, index)
        if figure != MONGE or cell is None or self.runs.monge is None:
            return None
        clicks = self._clicked[2] + 1 if self._clicked and self._clicked[:2] == (step, cell) else 0
        self._clicked, slide = (step, cell, clicks), self.slide(index)
        table = monge.panel_table(self._words, self.runs, step, cell, clicks)
        return replace(slide, figures={**slide.figures, MONGE: table})

    def drag(self, index: int, figure: Panel, drag: Drag) -> Reply | None:
        if self._lead != "machine":
            return None
        if figure == HEIGHTS and self._plots:
            return Hold(round(drag.now[0] * 4), 1.0, drag.is_over)
        if figure != MODEL or not drag.is_on_stop:
            return None
        run = self.runs.machine
        step, share = run.step_at(run.descended(index) + drag.start[1] - drag.now[1])
        return Hold(step, motion.time_of_travel(share), drag.is_over)


class ProblemOnly(Walk):
    """The problem and its machine at rest on the stops, while the answers are hidden."""

    def __init__(self, study: Study, report: ProgressCallback) -> None:
        self._run = study.machine(report, first_cycles=1)

    def slide(self, index: int) -> Slide:
        run, start = self._run, self._run.state(0)
        figures: dict[Panel, Figure] = {
            replace(MODEL, switches=()): RunFigure(run, 0),
            replace(_plan_panel(run, start), switches=(), commands=()): _plan(
                run, start, True, False
            ),
        }
        text = "Only the problem is on show. Press H to solve it."
        return Slide(
            Sentence("Answers are hidden", text, -1),
            figures,
            layouts=layouts("plan", "", "", False),
        )

    def position(self, index: int) -> str:
        return "Not solved"

    def choose(self, index: int, name: str, value: str) -> Revise | None:
        return Revise({name: value}, 0)


def _build(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    if ANSWERS.value(choices) == "hidden":
        return ProblemOnly(study, report)
    return MachineWalk(study, choices, report)


ACTIVITY = Activity(
    MACHINE,
    "Machine",
    "Hénon's mechanical computer finds the best plan, and proves it.",
    _build,
    settings.SETTINGS,
)
