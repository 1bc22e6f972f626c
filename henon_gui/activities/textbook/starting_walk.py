"""A starting rule, fill by fill. Vogel's has a slide for the penalties before each fill."""

from dataclasses import replace

from henon_gui.activities.machine.predictions import shipment_question
from henon_gui.activities.textbook import pictures, settings
from henon_gui.activities.textbook.notation import Notation
from henon_gui.activities.textbook.starting_words import StartingWords
from henon_gui.methods.greedy import Shipment
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.basis import Basis, BasisCosts
from henon_gui.methods.textbook.starting import Start
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Figure, Mark, Outline, Paragraph, Prose, Table, Tone
from henon_gui.slides.heights import HeightScale
from henon_gui.slides.questions import Question, Verdict, mark_question
from henon_gui.slides.tables import amount_digits, short
from henon_gui.slides.walks import Choices, Offer, Panel, Reply, Revise, Slide, Walk
from henon_gui.slides.words import Sentence


class StartingWalk(Walk):
    def __init__(
        self, rule: Start, study: Study, choices: Choices, report: ProgressCallback
    ) -> None:
        tableau = self._tableau = study.tableau
        run = self._run = settings.start_run(rule, tableau, choices, report)
        self._words = Notation(tableau)
        self._telling = StartingWords(self._words, run)
        self._basis = Basis(BasisCosts(tableau), run.plan)
        self._best = study.machine(report).solution.value
        stages = [self._basis.price_units]
        self._framing = HeightScale.of(tableau, stages).posed(stages)
        self._stride = 2 if rule is Start.VOGEL else 1
        self._picks = {k: fill.cell for k, fill in enumerate(run.fills) if fill.is_picked}
        self.pseudocode = self._telling.pseudocode()
        self.last = self._stride * len(run.fills) + 1

    def _step(self, index: int) -> int | None:
        """Return which fill a slide shows or prepares."""
        return (index - 1) // self._stride if 0 < index < self.last else None

    def slide(self, index: int) -> Slide:
        run, telling, step = self._run, self._telling, self._step(index)
        offers, rivals = [], []
        if step is None:
            sentence = telling.verdict(self._basis, self._best) if index else telling.opening()
        elif index % self._stride:
            sentence = telling.penalties(step)
        else:
            rivals = [cell for cell in run.candidates(step) if cell != run.fills[step].cell]
            sentence = telling.fill(step, len(rivals))
        if index == self.last:
            onward = Revise({settings.START.name: run.rule.value}, 0, "modi")
            offers.append(Offer("Continue with MODI", onward))
        if self._picks:
            offers.append(Offer(settings.FORGET, Revise(self._picking(0, None), index)))
        figures = {
            pictures.TABLEAU: self._table(index, rivals),
            pictures.MACHINE: self._machine(index),
        }
        hint = "A tie: click a dashed cell to fill it instead." if rivals else ""
        return Slide(sentence, figures, offers, hint)

    def _machine(self, index: int) -> Figure:
        if index == self.last:
            return pictures.machine_figure(self._words, self._framing, self._basis, True)
        plan = self._run.board(index // self._stride).plan
        progress = (
            f"{len(plan):,} of {len(self._run.fills):,} cells, "
            f"{self._words.total} {self._words.value(plan)}."
        )
        later = "A finished tableau sets a height for every rod. The machine then appears here."
        return Prose([Paragraph(progress, "So far:"), Paragraph(later, tone=Tone.SPENT)])

    def _table(self, index: int, rivals: list[Cell]) -> Table:
        tableau, words, step, m = self._tableau, self._words, self._step(index), self._tableau.m
        board, is_over = self._run.board(index // self._stride), index == self.last
        latest = None if step is None or index % self._stride else self._run.fills[step].cell

        def entry(cell: Cell) -> Entry:
            if cell in board.plan:
                amount = short(tableau.amount(board.plan[cell]))
                return Entry(amount, tone=Tone.NOW if cell == latest else Tone.SET)
            if is_over and self._basis.improving[cell]:
                return Entry(tone=Tone.NEXT, aside=words.price(self._basis.reduced(cell), short))
            is_open = board.is_open[cell[0]] and board.is_open[m + cell[1]]
            return Entry(tone=Tone.PLAIN if is_open or is_over else Tone.SPENT)

        texts = [short(tableau.amount(x)) for x in board.left]
        lit = [latest[0], m + latest[1]] if latest else []
        sides = [pictures.margins(m, ("left", "left"), texts, lit)]
        if is_over:
            texts = [words.price(self._basis.price(rod), short) for rod in range(len(texts))]
            sides = [pictures.margins(m, ("u", "v"), texts)]
        elif self._run.rule is Start.VOGEL:
            penalties = {} if step is None else self._run.board(step).penalties()
            texts = [""] * len(texts)
            for rod, penalty in penalties.items():
                texts[rod] = words.gap(penalty, short)
            line = self._telling.line_of(step, latest) if latest and step is not None else None
            lit = [line[0]] if line else []
            if step and not latest:
                lit = self._telling.changed_penalties(step)
            sides.append(pictures.margins(m, ("penalty", "penalty"), texts, lit))
        longest = max(map(len, texts))
        return pictures.textbook_table(
            words,
            entry,
            longest if is_over else 0,
            right=[right for right, _ in sides],
            below=[below for _, below in sides],
            margin_digits=max(longest, amount_digits(tableau)),
            outlines=[Outline(cell, Tone.READY, True) for cell in rivals[: pictures.MOST_OUTLINES]],
            focus=[latest] if latest else [],
        )

    def _picking(self, step: int, cell: Cell | None) -> dict[str, str]:
        rule, picks = self._run.rule, settings.picks_before(self._picks, step, cell)
        return {settings.picks_name(rule, "fill"): picks, **settings.no_pivot_picks(rule)}

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        step, cell = self._step(index), mark.cell
        if step is None or cell is None:
            return None
        if cell in self._run.candidates(step):
            return Revise(self._picking(step, cell), self._stride * (step + 1))
        sentence = Sentence("Not this cell", self._telling.objection(step, cell), -1)
        return replace(self.slide(index), sentence=sentence)

    def questions(self, index: int) -> list[Question]:
        step = self._step(index + 1)
        if step is None or (index + 1) % self._stride:
            return []
        fill, telling = self._run.fills[step], self._telling

        def judge(mark: Mark) -> Verdict:
            cell = mark.cell
            if cell is None:
                return Verdict(False, "That is a whole row or column. Choose one cell.")
            if cell not in self._run.candidates(step):
                return Verdict(False, telling.objection(step, cell))
            if cell == fill.cell:
                return Verdict(True, f"{telling.reason(step, cell)}.")
            text = f"{telling.reason(step, cell)}. It is a tie, and the run follows your choice."
            return Verdict(True, text, self._picking(step, cell))

        hint = f"The rule: {telling.rule()}."
        return [
            mark_question("Which cell is filled next?", hint, Mark(*fill.cell), judge),
            shipment_question(self._words, Shipment(fill.cell, step + 1, fill.supply, fill.demand)),
        ]
