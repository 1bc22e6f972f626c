"""A starting rule, fill by fill. Vogel and Russell have a slide of working before each fill."""

from dataclasses import replace

from henon_gui.activities.machine.predictions import shipment_question
from henon_gui.activities.textbook import pictures, settings
from henon_gui.activities.textbook.notation import Notation
from henon_gui.activities.textbook.starting_table import StartingTables
from henon_gui.activities.textbook.starting_words import StartingWords
from henon_gui.methods.greedy import Shipment
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.basis import Basis, BasisCosts
from henon_gui.methods.textbook.rules import Start
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.digests import Digest, proof_lines, total_line
from henon_gui.slides.figures import Figure, Mark, Paragraph, Prose, Table
from henon_gui.slides.heights import HeightScale
from henon_gui.slides.layouts import down
from henon_gui.slides.questions import Question, Verdict, cell_question
from henon_gui.slides.walks import Choices, Offer, Panel, Reply, Revise, Slide, Walk
from henon_gui.slides.words import Sentence

_WHILE_FILLING = (down((pictures.TABLEAU.id, 76), (pictures.MACHINE.id, 24)),)


class StartingWalk(Walk):
    def __init__(
        self, rule: Start, study: Study, choices: Choices, report: ProgressCallback
    ) -> None:
        tableau = self._tableau = study.tableau
        run = self._run = settings.start_run(rule, tableau, choices, report)
        self._words = Notation(tableau, run.rules.reduced)
        self._telling = StartingWords(self._words, run)
        self._basis = Basis(BasisCosts(tableau, run.rules.zero_price), run.plan)
        is_in_doubt = 0 in run.plan.values() and self._basis.improving.any()
        self._best = study.machine(report).solution.value if is_in_doubt else None
        stages = [self._basis.price_units]
        self._framing = HeightScale.of(tableau, stages).posed(stages)
        self._stride = 2 if rule in (Start.VOGEL, Start.RUSSELL) else 1
        self._tables = StartingTables(self._words, run, self._telling)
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
            sentence = (telling.penalties if run.rule is Start.VOGEL else telling.differences)(step)
        else:
            rivals = [cell for cell in run.candidates(step) if cell != run.fills[step].cell]
            sentence = telling.fill(step, len(rivals))
        if index == self.last:
            onward = Revise({settings.START.name: run.rule.value}, 0, "modi")
            offers.append(Offer("Continue with MODI", onward))
        if self._picks:
            offers.append(Offer(settings.FORGET, Revise(self._picking(0, None), index)))
        hint = "A tie: click a dashed cell to fill it instead." if rivals else ""
        figures = self._figures(index, rivals)
        layouts = pictures.layouts_for(self._tableau) if index == self.last else _WHILE_FILLING
        return Slide(sentence, figures, offers, hint, layouts)

    def digest(self) -> Digest:
        words, run, basis = self._words, self._run, self._basis
        answer = [] if run.stranded else [total_line(words, run.plan)]
        if answer and not basis.improving.any():
            prices = [words.term(basis.price(rod)) for rod in range(len(self._tableau.names))]
            answer = proof_lines(words, run.plan, prices)
        text = f"{self._telling.opening().text} {self._telling.margins()}"
        method = [Paragraph(text, f"{settings.START.options[run.rule.value]}.")]
        steps = [*range(self._stride, self.last, self._stride), self.last]
        return Digest(steps, (pictures.TABLEAU.id,), method, answer)

    def recap(self, index: int) -> Slide:
        """Earlier penalties are left out, since each round has a tableau of its own."""
        slide, step = self.slide(index), self._step(index)
        table = slide.figures[pictures.TABLEAU]
        if step is None or not isinstance(table, Table):
            return slide
        right, below = (
            [*side[:2], *[x for x in side[2:] if x.title][-1:]]
            for side in (table.right, table.below)
        )
        figures = {**slide.figures, pictures.TABLEAU: replace(table, right=right, below=below)}
        sentence = replace(slide.sentence, lead=f"Fill {step + 1:,}")
        return replace(slide, sentence=sentence, figures=figures)

    def _figures(self, index: int, rivals: list[Cell]) -> dict[Panel, Figure]:
        words, run, step = self._words, self._run, self._step(index)
        terms = replace(pictures.WORKING, title=f"How the {words.total} adds up")
        if index == self.last:
            return {
                pictures.TABLEAU: self._tables.priced(self._basis),
                pictures.MACHINE: pictures.machine_figure(words, self._framing, self._basis, True),
                terms: pictures.total_working(words, run.plan),
            }
        done = index // self._stride
        latest = run.fills[step].cell if step is not None and step < done else None
        so_far = pictures.total_working(words, run.board(done).plan, latest)
        if not done:
            so_far = Prose([Paragraph(f"Each fill will add its amount × its {words.per_unit}.")])
        # The machine needs a whole basis. Until then, its place has the working.
        return {
            replace(pictures.TABLEAU, note=self._tables.note): self._tables.at(done, step, rivals),
            replace(pictures.MACHINE, title=terms.title): so_far,
        }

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

        def judge(cell: Cell) -> Verdict:
            if cell not in self._run.candidates(step):
                return Verdict(False, telling.objection(step, cell))
            if cell == fill.cell:
                return Verdict(True, f"{telling.reason(step, cell)}.")
            text = f"{telling.reason(step, cell)}. It is a tie, and the run follows your choice."
            return Verdict(True, text, self._picking(step, cell))

        hint = f"The rule: {telling.rule()}."
        return [
            cell_question("Which cell is filled next?", hint, fill.cell, judge),
            shipment_question(self._words, Shipment(fill.cell, step + 1, fill.supply, fill.demand)),
        ]
