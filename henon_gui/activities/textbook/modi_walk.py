"""MODI, in five slides for each pivot."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial

from henon_gui.activities.textbook import modi_questions as ask
from henon_gui.activities.textbook import pictures, settings
from henon_gui.activities.textbook.checking.entry import own_start
from henon_gui.activities.textbook.modi_pictures import (
    ModiPhase,
    pricing_table,
    round_table,
    round_working,
)
from henon_gui.activities.textbook.modi_words import Round
from henon_gui.activities.textbook.notation import Notation
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.modi import MODI_CELLS, Entering, ModiRun, Picks
from henon_gui.methods.textbook.starting import check_size
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.run import Frame
from henon_gui.slides.digests import Digest, proof_lines
from henon_gui.slides.figures import Figure, Mark, Paragraph, Tone
from henon_gui.slides.heights import HeightScale
from henon_gui.slides.questions import Question
from henon_gui.slides.tables import digits_between
from henon_gui.slides.walks import STEP_MS, Choices, Offer, Panel, Reply, Revise, Slide, Walk
from henon_gui.slides.words import Sentence

_PRICE_MS, _LONGEST_MS = 900, 12_000
_FIRST_PRICES_ASKED, _ASKED = 8, 2
Figures = Mapping[Panel, Figure]


@dataclass(frozen=True, eq=False)
class ModiSlide(Slide):
    """`unfolding` gives some figures as they stand partway through a step forward."""

    index: int = 0
    unfolding: Callable[[float], Figures] | None = None

    def frame_of(self, panel: Panel, before: Slide, t: float, hide_answers: bool) -> Frame[Figure]:
        is_forward = isinstance(before, ModiSlide) and before.index < self.index
        if self.unfolding and is_forward and t < 1 and (figure := self.unfolding(t).get(panel)):
            return Frame(figure, figure, t)
        return super().frame_of(panel, before, t, hide_answers)


class ModiWalk(Walk):
    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        tableau, rules = study.tableau, settings.rules_in(choices)
        check_size(tableau, MODI_CELLS, "MODI")
        kinds = "entering", "leaving", "fill"
        own = own_start(study, choices, report)
        self._names = [settings.picks_name(None if own else rules.start, kind) for kind in kinds]
        self._lacks_plan = not own and settings.FIRST_PLAN.value(choices) == settings.GIVEN
        picks = Picks(*(settings.read_picks(choices, name) for name in self._names[:2]))
        self._has_picks = any(choices.get(name) for name in self._names)
        start = own or settings.start_run(rules.start, tableau, choices, report)
        run = self.run = ModiRun(start, report, Entering(settings.ENTERING.value(choices)), picks)
        words = self._words = Notation(tableau, rules.reduced)
        lows, highs = run.lows.tolist(), run.highs.tolist()
        stages = (run.basis(k).price_units for k in range(len(run.pivots) + 1))
        self._framing = HeightScale.of(tableau, [lows, highs]).posed(stages)
        widest = max(*highs, -min(lows), *map(abs, tableau.costs.extremes()))
        self._digits = digits_between(-widest, widest, tableau.costs.scale)
        self._digits += pictures.ROOM_FOR_M * any(run.basis(0).price_ms)
        self.layouts = pictures.layouts_for(tableau)
        self.last = len(ModiPhase) * len(run.pivots) + ModiPhase.TEST.value
        self.pseudocode = (
            "start from a basis of m + n − 1 cells",
            f"  find u and v with u + v = {words.per_unit} in the basis",
            f"  reduced {words.per_unit} = {words.formula} elsewhere",
            f"  if none is {words.good}, stop",
            f"  a {words.good} cell enters; mark its loop + − + −",
            "  θ = the least in a − cell; that cell leaves",
            "  shift θ round the loop, and repeat",
        )

    def at(self, index: int) -> tuple[Round, ModiPhase]:
        done, phase = divmod(index, len(ModiPhase))
        return Round(self._words, self.run, done), ModiPhase(phase)

    def step_of(self, done: int, phase: ModiPhase) -> int:
        return len(ModiPhase) * done + phase.value

    def slide(self, index: int) -> Slide:
        now, phase = self.at(index)
        sentence = (now.plan, now.prices, now.test, now.loop, now.theta)[phase]()
        if self._lacks_plan and not index:
            sentence = replace(sentence, lead="Check my work has no feasible plan of yours")
        offers = []
        if phase is ModiPhase.TEST and now.alternative:
            offers.append(Offer("Visit another optimum", self._enter(now, now.alternative)))
        if self._has_picks:
            offers.append(Offer(settings.FORGET, Revise(dict.fromkeys(self._names, ""), 0)))
        figures, hint = self._figures(now, phase), self._hint(now, phase)
        slide = ModiSlide(sentence, figures, offers, hint, self.layouts, index=index)
        if phase is ModiPhase.PRICES:
            return self._unfolded(now, slide)
        return replace(slide, duration_ms=2 * STEP_MS) if phase is ModiPhase.PLAN else slide

    def digest(self) -> Digest:
        first, final, words = self.at(0)[0], self.at(self.last)[0], self._words
        steps = [self.step_of(done, ModiPhase.THETA) for done in range(final.done)]
        name, pricing = first.method()
        text = (
            f"{first.plan().text} {pricing} A {words.good} one enters: θ is added and taken away "
            "in turn round its loop, and the dark cell leaves."
        )
        prices = [words.term(final.basis.price(rod)) for rod in range(len(words.tableau.names))]
        is_optimal = self.run.solution.status == "optimal"
        answer = proof_lines(words, final.basis.plan, prices) if is_optimal else ()
        method = [Paragraph(text, f"{name}.")]
        return Digest([*steps, self.last], (pictures.TABLEAU.id,), method, answer)

    def recap(self, index: int) -> Slide:
        (now, phase), slide = self.at(index), self.slide(index)
        if index == self.last:
            # Stepping stone has done without prices, but the proof needs them.
            table = round_table(now, phase, self._digits, now.basis.order)
            return replace(slide, figures={**slide.figures, pictures.TABLEAU: table})
        if phase is not ModiPhase.THETA:
            return slide
        text = f"{now.entering()} {now.theta().text}"
        return replace(slide, sentence=Sentence(f"Tableau {now.done + 1:,}", text, -1))

    def _figures(self, now: Round, phase: ModiPhase) -> Figures:
        basis, (title, working) = now.basis, round_working(now, phase)
        entering = now.pivot.loop[0] if phase >= ModiPhase.LOOP else None
        is_marked = phase >= ModiPhase.TEST
        note = f"in an empty cell: {self._words.formula}" if is_marked else ""
        return {
            replace(pictures.TABLEAU, note=note): round_table(
                now, phase, self._digits, {*basis.order} if phase else ()
            ),
            pictures.MACHINE: pictures.machine_figure(
                self._words, self._framing, basis, is_marked, entering
            ),
            replace(pictures.WORKING, title=title): working,
        }

    def _unfolded(self, now: Round, slide: ModiSlide) -> Slide:
        """The prices appear one at a time, each with its equation."""
        rods, working = len(now.basis.order), round_working(now, ModiPhase.PRICES)[1]

        @cache
        def figures(count: int) -> Figures:
            lines = [
                replace(line, tone=Tone.NOW) if k == count - 1 else line
                for k, line in enumerate(working.paragraphs)
            ]
            return {
                pictures.TABLEAU: pricing_table(now, self._digits, count),
                pictures.WORKING: replace(working, paragraphs=lines, listed=count),
            }

        duration = min(rods * _PRICE_MS, _LONGEST_MS) // (2 if now.done else 1)
        return replace(slide, unfolding=lambda t: figures(int(t * rods) + 1), duration_ms=duration)

    def _hint(self, now: Round, phase: ModiPhase) -> str:
        if phase is ModiPhase.THETA and len(now.basis.emptied(list(now.pivot.loop))) > 1:
            return "A tie: click a dashed cell to make it leave instead."
        if phase is ModiPhase.TEST and now.zeros:
            return f"Click a {now.noun} of 0 to bring that cell in."
        is_choosing = phase in (ModiPhase.TEST, ModiPhase.LOOP) and not now.is_settled
        return "Click any improving cell to make it enter." if is_choosing else ""

    def _picking(self, now: Round, entering: Cell, leaving: Cell | None = None) -> dict[str, str]:
        picks = self.run.picks
        return {
            self._names[0]: settings.picks_before(picks.entering, now.done, entering),
            self._names[1]: settings.picks_before(picks.leaving, now.done, leaving),
        }

    def _enter(self, now: Round, cell: Cell) -> Revise:
        return Revise(self._picking(now, cell), self.step_of(now.done, ModiPhase.LOOP))

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        (now, phase), cell = self.at(index), mark.cell
        if cell is None or phase < ModiPhase.TEST:
            return None
        if now.basis.improving[cell] or cell in now.zeros:
            return self._enter(now, cell)
        if phase is ModiPhase.TEST or cell not in now.basis.plan:
            sentence = Sentence("Cannot enter", now.why_not_enter(cell), 2)
        elif cell in now.basis.emptied(list(now.pivot.loop)):
            step = self.step_of(now.done, ModiPhase.THETA)
            return Revise(self._picking(now, now.pivot.loop[0], cell), step)
        else:
            sentence = Sentence("Cannot leave", now.why_not_leave(cell), 5)
        return replace(self.slide(index), sentence=sentence)

    def questions(self, index: int) -> list[Question]:
        now, phase = self.at(index)
        picking = partial(self._picking, now)
        if phase < ModiPhase.TEST:
            return self._pricing_questions(index)
        if phase is ModiPhase.TEST and not now.is_final and not now.is_settled:
            return [ask.which_enters(now, picking)]
        if phase is ModiPhase.LOOP:
            return [ask.what_theta(now), ask.which_leaves(now, picking)]
        return []

    def _pricing_questions(self, index: int) -> list[Question]:
        """An answer that holds M cannot be typed, so it is not asked for."""
        now, phase = self.at(index)
        basis = now.basis
        if phase is ModiPhase.PLAN:
            ms, most = basis.price_ms, _ASKED if now.done else _FIRST_PRICES_ASKED
            rods = [rod for rod in basis.order[1:] if not (ms[rod] or ms[basis.parent[rod]])]
            return [ask.what_price(now, rod) for rod in rods[:most]]
        cells = [x for x in now.empty_routes()[: pictures.MOST_LINES] if not basis.reduced(x).ms]
        hint = f"It is {self._words.formula}, with the prices of its row and its column."
        # One that improves, where there is one, and one that does not.
        kinds = {bool(basis.improving[cell]): cell for cell in reversed(cells)}
        return [ask.what_reduced(now, cell, hint) for cell in sorted(kinds.values())]
