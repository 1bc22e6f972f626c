"""MODI, in five slides for each pivot."""

from dataclasses import replace
from enum import IntEnum

from henon_gui.activities.textbook import pictures, settings
from henon_gui.activities.textbook.modi_words import Round
from henon_gui.activities.textbook.notation import Notation
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.modi import MODI_CELLS, Entering, ModiRun, Picks
from henon_gui.methods.textbook.starting import Start, check_size
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Mark, Outline, Stroke, Table, Tone
from henon_gui.slides.heights import HeightScale
from henon_gui.slides.questions import Question, Verdict, mark_question, number_question
from henon_gui.slides.tables import amount_digits, digits_between, given_margins, short
from henon_gui.slides.walks import Choices, Offer, Panel, Reply, Revise, Slide, Walk
from henon_gui.slides.words import Sentence, number

_NOT_A_CELL = Verdict(False, "That is a whole row or column. Choose one cell.")
_FOLLOWED = " It is a tie, and the run follows your choice."
_ROOM_FOR_M = 4


class ModiPhase(IntEnum):
    PLAN, PRICES, TEST, LOOP, THETA = range(5)


class ModiWalk(Walk):
    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        tableau, rule = study.tableau, Start(settings.START.value(choices))
        check_size(tableau, MODI_CELLS, "MODI")
        self._names = [settings.picks_name(rule, kind) for kind in ("entering", "leaving", "fill")]
        picks = Picks(*(settings.read_picks(choices, name) for name in self._names[:2]))
        self._has_picks = any(choices.get(name) for name in self._names)
        start = settings.start_run(rule, tableau, choices, report)
        run = self._run = ModiRun(start, report, Entering(settings.ENTERING.value(choices)), picks)
        words = self._words = Notation(tableau)
        lows, highs = run.lows.tolist(), run.highs.tolist()
        stages = (run.basis(k).price_units for k in range(len(run.pivots) + 1))
        self._framing = HeightScale.of(tableau, [lows, highs]).posed(stages)
        widest = max(*highs, -min(lows), *map(abs, tableau.costs.extremes()))
        self._digits = digits_between(-widest, widest, tableau.costs.scale)
        self._digits += _ROOM_FOR_M * any(run.basis(0).price_ms)
        self.last = len(ModiPhase) * len(run.pivots) + ModiPhase.TEST.value
        self.pseudocode = (
            "start from a basis of m + n − 1 cells",
            f"  find u and v with u + v = {words.per_unit} in the basis",
            f"  reduced {words.per_unit} = {words.per_unit} − u − v elsewhere",
            f"  if none is {words.good}, stop",
            f"  a {words.good} cell enters; mark its loop + − + −",
            "  θ = the least in a − cell; that cell leaves",
            "  shift θ round the loop, and repeat",
        )

    def _at(self, index: int) -> tuple[Round, ModiPhase]:
        done, stage = divmod(index, len(ModiPhase))
        return Round(self._words, self._run, done), ModiPhase(stage)

    def slide(self, index: int) -> Slide:
        now, stage = self._at(index)
        sentence = (now.plan, now.prices, now.test, now.loop, now.theta)[stage]()
        entering = now.pivot.loop[0] if stage >= ModiPhase.LOOP else None
        machine = pictures.machine_figure(
            self._words, self._framing, now.basis, stage >= ModiPhase.TEST, entering
        )
        offers = []
        if stage is ModiPhase.TEST and now.alternative:
            offers.append(Offer("Visit another optimum", self._enter(now, now.alternative)))
        if self._has_picks:
            offers.append(Offer(settings.FORGET, Revise(dict.fromkeys(self._names, ""), 0)))
        figures = {pictures.TABLEAU: self._table(now, stage), pictures.MACHINE: machine}
        return Slide(sentence, figures, offers, self._hint(now, stage))

    def _hint(self, now: Round, stage: ModiPhase) -> str:
        if stage is ModiPhase.THETA and len(now.basis.emptied(list(now.pivot.loop))) > 1:
            return "A tie: click a dashed cell to make it leave instead."
        if stage is ModiPhase.TEST and now.zeros:
            return f"Click a reduced {self._words.per_unit} of 0 to bring that cell in."
        is_choosing = stage in (ModiPhase.TEST, ModiPhase.LOOP) and not now.is_settled
        return "Click any improving cell to make it enter." if is_choosing else ""

    def _table(self, now: Round, stage: ModiPhase) -> Table:
        words, basis, tableau = self._words, now.basis, self._run.tableau
        loop = now.pivot.loop if stage >= ModiPhase.LOOP else ()
        shifted = (
            self._run.pivots[now.done - 1].loop if stage is ModiPhase.PLAN and now.done else ()
        )
        signs = {cell: "+−"[k % 2] for k, cell in enumerate(loop or shifted)}
        zeros = set(now.zeros) if stage is ModiPhase.TEST else set()

        def entry(cell: Cell) -> Entry:
            sign = signs.get(cell, "")
            if cell in basis.plan:
                tone = Tone.NOW if cell in shifted[:1] else Tone.SET
                return Entry(short(tableau.amount(basis.plan[cell])), tone=tone, sign=sign)
            if not tableau.costs.allowed[cell]:
                return Entry(tone=Tone.SPENT, sign=sign)
            if stage < ModiPhase.TEST:
                return Entry(sign=sign)
            is_lit = cell == loop[0] if loop else basis.improving[cell]
            tone = Tone.NEXT if is_lit else Tone.READY if cell in zeros else Tone.PLAIN
            return Entry(tone=tone, sign=sign, aside=words.price(basis.reduced(cell), short))

        rods = range(tableau.m + tableau.n)
        texts = [words.price(basis.price(rod), short) if stage else "" for rod in rods]
        lit = rods if stage is ModiPhase.PRICES else ()
        right, below = pictures.margins(tableau.m, ("u", "v"), texts, lit)
        outlines, (supply, demand) = [], given_margins(tableau)
        if stage is ModiPhase.THETA:
            leaving = now.pivot.leaving
            outlines = [Outline(x, Tone.NOW, x != leaving) for x in basis.emptied(list(loop))]
        return pictures.textbook_table(
            words,
            entry,
            self._digits - 1,
            right=[supply, replace(right, tone=Tone.READY)],
            below=[demand, replace(below, tone=Tone.READY)],
            margin_digits=max(self._digits, amount_digits(tableau)),
            text_digits=amount_digits(tableau),
            key=(words.per_unit, "shipped"),
            total=(f"Total {words.per_unit}", words.value(basis.plan)),
            outlines=outlines,
            strokes=[Stroke(loop, is_closed=True)] if loop else [],
            focus=[*loop, *([now.pivot.leaving] if outlines else (loop or shifted)[:1])],
        )

    def _picking(self, now: Round, entering: Cell, leaving: Cell | None = None) -> dict[str, str]:
        picks = self._run.picks
        return {
            self._names[0]: settings.picks_before(picks.entering, now.done, entering),
            self._names[1]: settings.picks_before(picks.leaving, now.done, leaving),
        }

    def _enter(self, now: Round, cell: Cell) -> Revise:
        return Revise(self._picking(now, cell), len(ModiPhase) * now.done + ModiPhase.LOOP.value)

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        (now, stage), cell = self._at(index), mark.cell
        if cell is None or stage < ModiPhase.TEST:
            return None
        if now.basis.improving[cell] or cell in now.zeros:
            return self._enter(now, cell)
        if stage is ModiPhase.TEST or cell not in now.basis.plan:
            sentence = Sentence("Cannot enter", now.why_not_enter(cell), 2)
        elif cell in now.basis.emptied(list(now.pivot.loop)):
            step = len(ModiPhase) * now.done + ModiPhase.THETA.value
            return Revise(self._picking(now, now.pivot.loop[0], cell), step)
        else:
            sentence = Sentence("Cannot leave", now.why_not_leave(cell), 5)
        return replace(self.slide(index), sentence=sentence)

    def questions(self, index: int) -> list[Question]:
        now, stage = self._at(index)
        if stage is ModiPhase.TEST and not now.is_final and not now.is_settled:
            return [self._which_enters(now)]
        return [self._what_theta(now), self._which_leaves(now)] if stage is ModiPhase.LOOP else []

    def _which_enters(self, now: Round) -> Question:
        tied = self._run.candidates(now.basis, now.pivot.is_guarded)
        entering = now.pivot.loop[0]

        def judge(mark: Mark) -> Verdict:
            if (cell := mark.cell) is None:
                return _NOT_A_CELL
            if cell not in tied:
                return Verdict(False, now.why_not_enter(cell))
            text = f"{self._words.cell(cell)} is {now.rule()}: {now.reduced(cell)}."
            if cell == entering:
                return Verdict(True, text)
            return Verdict(True, text + _FOLLOWED * (len(tied) > 1), self._picking(now, cell))

        solution = Mark(*(entering if entering in tied else tied[0]))
        return mark_question("Which cell enters?", f"Look for {now.rule()}.", solution, judge)

    def _what_theta(self, now: Round) -> Question:
        theta = self._run.tableau.amount(now.pivot.theta)

        def if_not(answer: Number) -> str:
            fault = "none of them runs out" if answer < theta else "one of them goes below 0"
            return f"{now.holdings()}. With θ = {number(answer)}, {fault}."

        hint = "Shift as much as the − cells can give without going below 0."
        because = f"{now.holdings()}, and the least is {number(theta)}."
        return number_question("What is θ?", hint, theta, because, if_not)

    def _which_leaves(self, now: Round) -> Question:
        pivot, words = now.pivot, self._words

        def judge(mark: Mark) -> Verdict:
            if (cell := mark.cell) is None:
                return _NOT_A_CELL
            if cell not in now.basis.emptied(list(pivot.loop)):
                return Verdict(False, now.why_not_leave(cell))
            text = f"{words.cell(cell)} is a − cell that holds just θ, {words.amount(pivot.theta)}."
            if cell == pivot.leaving:
                return Verdict(True, text)
            return Verdict(True, text + _FOLLOWED, self._picking(now, pivot.loop[0], cell))

        hint = "The − cell that runs out first."
        return mark_question("Which cell leaves?", hint, Mark(*pivot.leaving), judge)
