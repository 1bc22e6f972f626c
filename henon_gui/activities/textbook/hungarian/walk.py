"""The Hungarian method, in five slides for each adjustment."""

from dataclasses import replace
from functools import cache

from henon_gui.activities.textbook import pictures
from henon_gui.activities.textbook.hungarian.brief import answer, method, whole_round
from henon_gui.activities.textbook.hungarian.figures import Pictures
from henon_gui.activities.textbook.hungarian.other_amounts import OtherAmounts
from henon_gui.activities.textbook.hungarian.questions import questions_before
from henon_gui.activities.textbook.hungarian.sentences import PSEUDOCODE, sentence
from henon_gui.activities.textbook.hungarian.stage import ROUND, HungarianPhase, Stage
from henon_gui.activities.textbook.hungarian.working import working
from henon_gui.activities.textbook.modi_walk import Figures, ModiSlide
from henon_gui.activities.textbook.notation import Notation
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.hungarian.run import HungarianRun, NotAssignmentError
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.digests import Digest
from henon_gui.slides.figures import Mark, Tone
from henon_gui.slides.questions import Question
from henon_gui.slides.walks import STEP_MS, Choices, Slide, Walk

_TICK_MS, _LONGEST_MS = 800, 8_000
_TITLES = {
    HungarianPhase.REGRETS: "Regrets",
    HungarianPhase.PROOF: "Reduced table, with its prices",
}


def hungarian_walk(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    try:
        return HungarianWalk(study.once("hungarian", lambda: HungarianRun(study.tableau, report)))
    except NotAssignmentError as error:
        return OtherAmounts(study, error)


class HungarianWalk(Walk):
    pseudocode = PSEUDOCODE

    def __init__(self, run: HungarianRun) -> None:
        self.run, self._words, self._pictures = run, Notation(run.square), Pictures(run)
        regrets = [HungarianPhase.REGRETS] if run.square.problem.maximize else []
        self._opening = [
            HungarianPhase.PROBLEM,
            *regrets,
            HungarianPhase.ROWS,
            HungarianPhase.COLUMNS,
        ]
        self._ending = [HungarianPhase.BOXES, HungarianPhase.ASSIGN, HungarianPhase.PROOF]
        if run.solution.bottleneck:
            self._ending = [
                HungarianPhase.BOXES,
                HungarianPhase.TICKS,
                HungarianPhase.LINES,
                HungarianPhase.INFEASIBLE,
            ]
        self._ending_at = len(self._opening) + len(ROUND) * (len(run.rounds) - 1)
        self.last = self._ending_at + len(self._ending) - 1

    def at(self, index: int) -> Stage:
        if index < len(self._opening):
            return Stage(self.run, self._words, self._opening[index])
        done, place = divmod(index - len(self._opening), len(ROUND))
        phases = ROUND if index < self._ending_at else self._ending
        return Stage(self.run, self._words, phases[place], done)

    def slide(self, index: int) -> Slide:
        now = self.at(index)
        (title, lines), name = working(now), _TITLES.get(now.phase, "Reduced table")
        if now.phase in (HungarianPhase.PROBLEM, HungarianPhase.ASSIGN):
            name = f"{self._words.per_unit.capitalize()}s"
        table = self._pictures.table(now)
        note = "a box: a chosen zero · ticks are numbered in turn" if table.outlines else ""
        figures: Figures = {
            replace(pictures.TABLEAU, title=name, note=note): table,
            pictures.MACHINE: self._pictures.machine(now),
            replace(pictures.WORKING, title=title): lines,
        }
        slide = ModiSlide(sentence(now), figures, layouts=pictures.LAYOUTS, index=index)
        if now.phase is HungarianPhase.TICKS:
            return self._unfolded(now, slide)
        moves = now.phase in (
            HungarianPhase.REGRETS,
            HungarianPhase.ROWS,
            HungarianPhase.COLUMNS,
            HungarianPhase.ADJUST,
        )
        return replace(slide, duration_ms=2 * STEP_MS) if moves else slide

    def _unfolded(self, now: Stage, slide: ModiSlide) -> Slide:
        """The ticks appear one at a time, each with its reason."""
        ticks, reasons = len(now.cover.ticks), working(now)[1]

        @cache
        def figures(count: int) -> Figures:
            lines = [
                replace(line, tone=Tone.NOW) if k == count - 1 else line
                for k, line in enumerate(reasons.paragraphs)
            ]
            return {
                pictures.TABLEAU: self._pictures.table(now, count),
                pictures.WORKING: replace(reasons, paragraphs=lines, listed=count),
            }

        duration = min(ticks * _TICK_MS, _LONGEST_MS)
        return replace(slide, unfolding=lambda t: figures(int(t * ticks) + 1), duration_ms=duration)

    def digest(self) -> Digest:
        """Each table is printed once, with its lines."""
        first, end = len(self._opening), self.at(self.last)
        covers = range(first + ROUND.index(HungarianPhase.SMALLEST), self._ending_at, len(ROUND))
        steps = [*range(1, first - 1), *covers, self.last]
        return Digest(steps, (pictures.TABLEAU.id,), [method(self.at(0))], answer(end))

    def recap(self, index: int) -> Slide:
        return replace(self.slide(index), sentence=whole_round(self.at(index)))

    def describe(self, index: int, mark: Mark) -> list[str]:
        now = self.at(index)
        if now.phase is HungarianPhase.PROBLEM:
            return []
        if mark.cell is None:
            (line,) = mark.rods(self.run.size)
            return [f"price {'u' if line < self.run.size else 'v'} = {now.price(line)}"]
        is_reduced = now.allowed[mark.cell] and now.phase is not HungarianPhase.ASSIGN
        return [f"reduced to {now.entry(mark.cell)}"] if is_reduced else []

    def questions(self, index: int) -> list[Question]:
        return questions_before(self.at(index + 1)) if index < self.last else []
