"""Every method on the current problem, side by side."""

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.activities.machine.settings import ALONE, LOWERING, machine_run
from henon_gui.activities.textbook.settings import rules_in
from henon_gui.methods.catalogue import METHODS, Method
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.hungarian.run import NotAssignmentError
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Mark, Table, Tone
from henon_gui.slides.tables import short
from henon_gui.slides.walks import Choices, Panel, Reply, Revise, Slide, Walk
from henon_gui.slides.words import Sentence, Words, number


class Comparison(Walk):
    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self._study, self._words = study, Words(study.tableau)
        self._best = machine_run(study, choices, report).solution
        self._rules = rules_in(choices)
        self._methods, self._misses = list(METHODS.values()), list[Number]()
        self._lines = [self._line(method, report) for method in self._methods]

    def _line(self, method: Method, report: ProgressCallback) -> list[Entry]:
        try:
            run = method.run(self._study.tableau, report, self._rules)
        except InputError as error:
            why = "amounts not 1" if isinstance(error, NotAssignmentError) else "too large"
            return [Entry(text, tone=Tone.SPENT) for text in (why, "", "", "")]
        solution, best = run.solution, self._best.value
        steps = Entry(f"{solution.cycles or len(run.records()):,}")
        if solution.value is None or best is None:
            total = "" if solution.value is None else short(solution.value)
            verdict = Entry({"infeasible": "no plan exists"}.get(solution.status, solution.status))
            return [verdict, Entry(total), Entry(), steps]
        miss = ratio(self._study.tableau.sign * (solution.value - best))
        if miss:
            self._misses.append(miss)
        off = Entry(short(miss), tone=Tone.NEXT if miss else Tone.READY)
        verdict = Entry("not optimal" if miss else "optimal")
        return [verdict, Entry(short(solution.value)), off, steps]

    def _sentence(self) -> Sentence:
        words, solution = self._words, self._best
        if solution.bottleneck:
            return Sentence("Infeasible", bottleneck_sentence(words, solution.bottleneck), -1)
        if solution.value is None:
            return Sentence("Stopped", str(solution.reason), -1)
        text = f"The {words.best} {words.total} is {number(solution.value)}. "
        if self._misses:
            text += f"The worst starting plan misses it by {number(max(self._misses))}. "
        text += "Steps are cycles or pivots, or fills for a run that has neither."
        return Sentence("Compare", text, -1)

    def slide(self, index: int) -> Slide:
        table = Table(
            tuple(method.title for method in self._methods),
            ("Ends", self._words.total.capitalize(), "Off the optimum", "Steps"),
            lambda cell: self._lines[cell[0]][cell[1]],
            max(len(entry.text) for line in self._lines for entry in line),
            is_tableau=False,
        )
        hint = "Click a method to step through it."
        return Slide(self._sentence(), {Panel("methods", "All methods"): table}, hint=hint)

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        if mark.row is None:
            return None
        name = list(METHODS)[mark.row]
        changes = {LOWERING.name: name, ALONE.name: ""} if name in LOWERING.options else {}
        return Revise(changes, 0, METHODS[name].activity)
