"""Stepping stone: MODI's pivots, with each empty route priced by its loop on a slide of its own."""

from bisect import bisect_right
from dataclasses import replace
from itertools import accumulate

from henon_gui.activities.textbook import modi_questions as ask
from henon_gui.activities.textbook import pictures, settings
from henon_gui.activities.textbook.modi_pictures import (
    ModiPhase,
    priced_working,
    round_table,
    round_working,
)
from henon_gui.activities.textbook.modi_walk import Figures, ModiWalk
from henon_gui.activities.textbook.modi_words import Round
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.basis import ZERO, cost_of
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Stroke, Tone, Trip
from henon_gui.slides.layouts import down
from henon_gui.slides.questions import Question
from henon_gui.slides.tables import short
from henon_gui.slides.walks import STEP_MS, Choices, Slide
from henon_gui.slides.words import Sentence

_MOST_TERMS, _RECENT = 8, 12
_WITH_CHANGES = replace(pictures.TABLEAU, note="in an empty cell: its net change")
_OTHER_SLIDES = len(ModiPhase) - 1


class StoneRound(Round):
    @property
    def noun(self) -> str:
        return "net change"

    def explanation(self) -> str:
        return "Each empty route shows what one unit round its loop would add."

    def method(self) -> tuple[str, str]:
        return "Stepping stone", f"{self.explanation()} Prices u and v serve only in the proof."

    def reduced(self, cell: Cell) -> str:
        words, value = self.words, self.words.price(self.basis.reduced(cell))
        loop = [] if cell in self.basis.plan else self.basis.loop(cell)
        if not 0 < len(loop) <= _MOST_TERMS:
            return f"a net change of {value}"
        costs = (words.term(cost_of(self.run.tableau, x)) for x in loop[1:])
        terms = "".join(f" {'−+'[k % 2]} {cost}" for k, cost in enumerate(costs))
        return f"{words.cost(cell)}{terms} = {value}"

    def why_not_enter(self, cell: Cell) -> str:
        if cell in self.basis.plan:
            return f"{self.words.cell(cell)} is in the basis already."
        return super().why_not_enter(cell)

    def trial(self, cell: Cell) -> Sentence:
        verdict = "No gain."
        if self.basis.improving[cell]:
            verdict = "That would improve the plan."
        elif self.basis.reduced(cell) == ZERO:
            verdict = "That would make no difference."
        if self.basis.improving[cell] and not self.basis.theta(self.basis.loop(cell)):
            verdict = "That would be a gain, but a − cell has nothing to give."
        text = (
            f"One unit on {self.words.cell(cell)} must be made up round a loop of basic cells: "
            f"{self.reduced(cell)}. {verdict}"
        )
        return Sentence("Try a route", text, 2)


class SteppingStoneWalk(ModiWalk):
    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        # A net change has only one sign.
        super().__init__(study, {**choices, settings.REDUCED.name: ""}, report)
        run, allowed = self.run, study.tableau.costs.allowed
        empty = int(allowed.sum()) - sum(bool(allowed[cell]) for cell in run.start.plan)
        # A forbidden cell that leaves the basis is no route to try, though one has entered.
        self._trials = list(
            accumulate((-(not allowed[x.leaving]) for x in run.pivots), initial=empty)
        )
        self._starts = list(accumulate((k + _OTHER_SLIDES for k in self._trials), initial=0))
        self.layouts = (down((pictures.TABLEAU.id, 68), (pictures.WORKING.id, 32)),)
        self.last = self.step_of(len(run.pivots), ModiPhase.TEST)
        self.pseudocode = (
            self.pseudocode[0],
            "  for each empty route, find its loop of basic cells",
            f"    net change = its {self._words.per_unit}s, signed + − + −",
            *self.pseudocode[3:],
        )

    def step_of(self, done: int, phase: ModiPhase) -> int:
        trials = self._trials[done] - 1 if phase > ModiPhase.PRICES else 0
        return self._starts[done] + phase.value + trials

    def at(self, index: int) -> tuple[Round, ModiPhase]:
        done = bisect_right(self._starts, index) - 1
        place, trials = index - self._starts[done], self._trials[done]
        phase = min(place, 1) if place <= trials else place - trials + 1
        return StoneRound(self._words, self.run, done), ModiPhase(phase)

    def _tried(self, index: int) -> list[Cell]:
        now = self.at(index)[0]
        return now.empty_routes()[: index - self._starts[now.done]]

    def slide(self, index: int) -> Slide:
        now, phase = self.at(index)
        if phase is not ModiPhase.PRICES:
            return super().slide(index)
        assert isinstance(now, StoneRound)
        tried, table = self._tried(index), round_table(now, phase, self._digits, None)
        loop, known = now.basis.loop(tried[-1]), set(tried)
        signs = {cell: "+−"[k % 2] for k, cell in enumerate(loop)}

        def entry(cell: Cell) -> Entry:
            shown = replace(table.entry(cell), sign=signs.get(cell, ""))
            if cell not in known:
                return shown
            aside = now.words.price(now.basis.reduced(cell), short)
            return replace(
                shown, aside=aside, tone=Tone.NEXT if now.basis.improving[cell] else shown.tone
            )

        marked = replace(
            table,
            entry=entry,
            strokes=[Stroke(loop, is_closed=True)],
            trips=[Trip([*loop, loop[0]], "1")],
            focus=[*loop, loop[0]],
        )
        figures: Figures = {
            _WITH_CHANGES: marked,
            replace(pictures.WORKING, title="The loops tried"): priced_working(
                now, tried[-_RECENT:]
            ),
        }
        return Slide(now.trial(tried[-1]), figures, layouts=self.layouts, duration_ms=2 * STEP_MS)

    def _figures(self, now: Round, phase: ModiPhase) -> Figures:
        title, working = round_working(now, phase)
        return {
            _WITH_CHANGES if phase else pictures.TABLEAU: round_table(
                now, phase, self._digits, None
            ),
            replace(pictures.WORKING, title=title): working,
        }

    def _pricing_questions(self, index: int) -> list[Question]:
        now, following = self.at(index + 1)
        if following is not ModiPhase.PRICES:
            return []
        cell, unit = self._tried(index + 1)[-1], self._words.per_unit
        hint = f"Follow its loop, turning only at basic cells. Add and take away {unit}s in turn."
        return [] if now.basis.reduced(cell).ms else [ask.what_reduced(now, cell, hint)]
