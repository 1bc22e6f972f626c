"""The machine at rest, with one cost or amount in the student's hand."""

from dataclasses import replace

from henon_gui.activities.hands_on.dials import (
    Dial,
    levelled,
    mark_named,
    name_of,
    refusal,
    steady_framing,
)
from henon_gui.activities.hands_on.what_if_telling import WhatIfStory
from henon_gui.activities.machine.settings import machine_run
from henon_gui.formats.text.typed_numbers import read_typed
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.sensitivity.curves import Curve, Datum, curve
from henon_gui.methods.sensitivity.ranges import Equilibrium
from henon_gui.methods.study import Study
from henon_gui.model.caching import problem_cache
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number, spell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, MachineFigure, Mark, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.tables import short
from henon_gui.slides.walks import (
    Choices,
    Drag,
    Load,
    Offer,
    Panel,
    Reply,
    Revise,
    Setting,
    Slide,
    Walk,
)
from henon_gui.slides.words import Sentence, Words

MOST_RODS = 60
SUBJECT = Setting("what-if-subject", "Change", placeholder="a route, row or column")
TRIAL = Setting("what-if-value", "Try", placeholder="a value")
MACHINE = Panel("machine", "The machine")
RANGES = Panel("ranges", "Ranges and shadow prices", "bold: where this plan stays best")
TOTAL = Panel("total", "The best total")
_HINT = (
    "Drag a stud or a bar to try a value, which you may then keep. The margins give the change in "
    "the total for each unit more or less, at first."
)
_LAYOUTS = (
    across((MACHINE.id, 52), (down((RANGES.id, 1), (TOTAL.id, 1)), 48)),
    down((RANGES.id, 1), (across((MACHINE.id, 1), (TOTAL.id, 1)), 1)),
)


@problem_cache(maxsize=1)
def _memory(machine: MachineRun) -> tuple[Equilibrium, dict[tuple[Datum, Dial], Curve]]:
    """Keep what depends on the saved problem alone, so that a drag costs one solve a move."""
    return Equilibrium(machine), {}


class WhatIfWalk(Walk):
    pseudocode = (
        "change one number, and let the machine settle",
        "if it is a stud's height:",
        "    the plan holds while no loop of routes improves it",
        "if it is a rod's weight:",
        "    the total moves by the shadow price for each unit",
        "if rods fall for ever: no plan exists",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        problem = self._problem = study.tableau.problem
        if sum(problem.matrix.shape) > MOST_RODS:
            raise InputError(
                f"What-if is limited to {MOST_RODS} rows and columns together, "
                f"and this problem has {sum(problem.matrix.shape):,}."
            )
        self._saved, curves = _memory(machine_run(study, choices, report))
        self._words, self._complaint = Words(study.tableau), ""
        self._mark = self._chosen_mark(SUBJECT.value(choices))
        datum = self._datum = Datum(*self._mark)
        value = self._value = self._chosen_value(TRIAL.value(choices))
        self._is_trial = value != datum.value(problem)
        rest = datum.settled(problem, value) if self._is_trial else self._saved
        dial = Dial.of(self._saved, datum)
        dial = self._dial = replace(dial, low=min(dial.low, value), high=max(dial.high, value))
        # How far a price holds may lie beyond the plot.
        far = dial if datum.cell else replace(dial, high=datum.saturation(problem) + dial.high)
        kept = {
            (datum, x): curves.get((datum, x)) or curve(problem, datum, x.low, x.high, report)
            for x in {dial, far}
        }
        curves.clear()
        curves.update(kept)
        traced = kept[datum, dial]
        self._machine = self._apparatus(rest, traced)
        telling = WhatIfStory(rest, datum, traced, dial)
        sentence = telling.sentence(self._is_trial, kept[datum, far])
        if self._complaint:
            sentence = Sentence("Not changed", self._complaint, 0)
        figures: dict[Panel, Figure] = {
            MACHINE: self._machine,
            RANGES: telling.table(),
            TOTAL: telling.plot(),
        }
        self._slide = Slide(sentence, figures, self._offers(), _HINT, _LAYOUTS)

    def _chosen_mark(self, text: str) -> Mark:
        if text.strip():
            try:
                mark = mark_named(text, self._words)
                self._complaint = refusal(self._saved.tableau, mark)
            except InputError as error:
                self._complaint = str(error)
            if not self._complaint:
                return mark
        plan = self._saved.plan
        marks = (Mark(*cell) for cell in sorted(plan, key=lambda cell: (-plan[cell], cell)))
        return next((x for x in marks if not refusal(self._saved.tableau, x)), Mark(0, None))

    def _chosen_value(self, text: str) -> Number:
        saved = self._datum.value(self._problem)
        if self._complaint or not text.strip():
            return saved
        try:
            value = read_typed(text)
        except InputError as error:
            self._complaint = f"{str(error).rstrip('.')}."
            return saved
        if value is None or (value < 0 and not self._datum.cell):
            self._complaint = "Type a number to try. An amount cannot be negative."
            return saved
        return value

    def _apparatus(self, rest: Equilibrium, traced: Curve) -> MachineFigure:
        tableau, cell = rest.tableau, self._datum.cell
        falling = rest.machine.final.moving[: tableau.m + tableau.n] & (rest.value is None)
        rods = dict.fromkeys(falling.nonzero()[0].tolist(), Tone.MOVING)
        if cell is None:
            rods[self._datum.rod(tableau.m)] = Tone.NOW
        framing = steady_framing(tableau, [self._saved, *traced.seen, rest])
        studs, tags = ({cell: Tone.NOW}, {cell: self._tag()}) if cell else ({}, {})
        return framing.apparatus(levelled(rest), rest.plan, studs, rods, tags)

    def _tag(self) -> str:
        return f"{'profit' if self._problem.maximize else 'cost'} {short(self._value)}"

    def _offers(self) -> list[Offer]:
        offers = []
        for title, way in (("Raise", 1), ("Lower", -1)):
            value = self._value + way * self._dial.step
            if value >= 0 or self._datum.cell:
                offers.append(Offer(f"{title} it to {short(value)}", self._try(self._mark, value)))
        if self._is_trial:
            changed = self._datum.changed(self._problem, self._value)
            back, saved = self._select(self._mark), self._datum.value(self._problem)
            offers.append(Offer(f"Keep {short(self._value)}", Load(changed, back, is_edit=True)))
            offers.append(Offer(f"Go back to {short(saved)}", back))
        return offers

    def _select(self, mark: Mark, trial: str = "") -> Revise:
        return Revise({SUBJECT.name: name_of(mark, self._words), TRIAL.name: trial}, 0)

    def _try(self, mark: Mark, value: Number) -> Revise:
        is_saved = value == Datum(*mark).value(self._problem)
        return self._select(mark, "" if is_saved else spell(value))

    def slide(self, index: int) -> Slide:
        return self._slide

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        if reason := refusal(self._saved.tableau, mark):
            return replace(self._slide, sentence=Sentence("Not changed", reason, 0))
        return self._select(mark)

    def drag(self, index: int, figure: Panel, drag: Drag) -> Reply | None:
        if figure == TOTAL:
            return self._try(self._mark, self._dial.snapped(drag.now[0]))
        if figure != MACHINE or refusal(self._saved.tableau, drag.mark):
            return None
        datum, tableau = Datum(*drag.mark), self._machine.tableau
        is_chosen, rise = drag.mark == self._mark, drag.now[1] - drag.start[1]
        dial = self._dial if is_chosen else Dial.of(self._saved, datum)
        start = self._value if is_chosen else datum.value(self._problem)
        if datum.cell:
            change = -tableau.price(rise)
        else:
            # A row is pulled down to weigh more, and a column is pulled up to lift more.
            change = rise / self._machine.top * dial.high / (2 if datum.row is None else -2)
        value = start if -dial.step < 2 * change < dial.step else dial.snapped(start + change)
        return self._try(drag.mark, value)
