"""Both stops pulled: one slide for each contact, until the rods rest or fall for ever."""

from collections.abc import Sequence

from henon_gui.activities.hands_on.what_if_telling import shortage
from henon_gui.activities.machine.settings import machine_run
from henon_gui.methods.free.run import Event, FreeRun
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, brief, ratio
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Figure, MachineFigure, Mark, Plot, Series, Table, Tone
from henon_gui.slides.heights import HeightScale
from henon_gui.slides.questions import Question, Verdict, mark_question
from henon_gui.slides.tables import short
from henon_gui.slides.walks import Choices, Panel, Slide, Walk
from henon_gui.slides.words import Sentence, Words, count, listing, number, verb

MACHINE = Panel("machine", "The machine")
AGGREGATES = Panel("aggregates", "Aggregates")
ENERGY = Panel("energy", "Energy")


def _tone(speed: Number) -> Tone:
    return Tone.MOVING if speed < 0 else Tone.READY if speed > 0 else Tone.FIXED


def _rough(value: Number) -> str:
    return brief(value, 6)


def _unsigned(value: Number) -> str:
    return _rough(max(value, -value))


class FreeWalk(Walk):
    """The last slide gives the verdict."""

    pseudocode = (
        "pull both stops: rows sink, and columns rise",
        "while some gap is closing:",
        "    move until a stud touches, and join its rods",
        "    part rods wherever a stud would have to pull",
        "    each aggregate sinks at net weight ÷ number of rods",
        "if all rest: the forces are an optimal plan",
        "if some sink for ever: no plan exists",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        tableau = self._tableau = study.tableau
        run = self._run = FreeRun(tableau, report)
        self._words, self.last, final = Words(tableau), run.last + 1, run.events[-1]
        spread = max(final.speeds) - min(final.speeds)
        wait = ratio(run.gauge.top, 2 * spread) if spread else 0
        self._heights = [*(list(x.heights) for x in run.events), run.heights_after(final, wait)]
        framing = HeightScale.of(tableau, map(run.prices, self._heights))
        self._framing = framing.posed(map(run.prices, self._heights))
        times = [*(event.time for event in run.events), final.time + wait]
        machine = machine_run(study, choices, report)
        self._energies = [
            (run.clock(time), run.energy(heights, machine.gauge))
            for time, heights in zip(times, self._heights, strict=True)
        ]
        self._floor = None if machine.solution.value is None else machine.energy(machine.final)

    def _event(self, index: int) -> Event:
        return self._run.state(min(index, self._run.last))

    def slide(self, index: int) -> Slide:
        figures: dict[Panel, Figure] = {
            MACHINE: self._machine(index),
            AGGREGATES: self._aggregates(index),
            ENERGY: self._energy(index),
        }
        return Slide(self._sentence(index), figures)

    def _sentence(self, index: int) -> Sentence:
        if index == self.last:
            return self._verdict()
        if index == 0:
            text = (
                "Both stops are pulled. The fluid drags on every rod alike, so each row sinks at "
                "the speed of its supply, and each column rises at the speed of its demand."
            )
            return Sentence("Release", text, 0)
        event, words = self._event(index), self._words
        touch = "touches" if len(event.contacts) == 1 else "touch"
        text = f"At time {_rough(self._energies[index][0])}, {self._studs(event.contacts)} {touch}."
        if event.parting:
            text += f" {self._studs(event.parting)} would have to pull, and"
            text += f" {verb(event.parting, 'part')}."
        if not any(event.speeds):
            return Sentence("Contact", f"{text} Every aggregate is now in balance, and stops.", 2)
        row = next((x for x in event.contacts if x in event.forces), event.contacts[0])[0]
        rods = next(group for group in self._run.aggregates(event) if row in group)
        weight, speed = self._run.net_weight(rods), _unsigned(self._speed(event, row))
        if weight:
            force, way = ("weight", "sinks") if weight > 0 else ("lift", "rises")
            motion = f"a net {force} of {words.amount(abs(weight))}, and {way} at {speed}"
        else:
            motion = "no net weight, and rests"
        text += f" {words.name(row)}'s aggregate of {count(len(rods), 'rod')} has {motion}."
        return Sentence("Split", text, 3) if event.parting else Sentence("Contact", text, 2)

    def _studs(self, cells: Sequence[Cell]) -> str:
        names = [self._words.cell(cell) for cell in cells]
        return listing(names) if len(cells) < 3 else count(len(cells), "stud")

    def _speed(self, event: Event, rod: int) -> Number:
        return self._tableau.amount(event.speeds[rod])

    def _verdict(self) -> Sentence:
        solution, words = self._run.solution, self._words
        if solution.bottleneck:
            text = "No gap is closing, so the rods drift apart for ever. "
            text += shortage(words, solution)
            return Sentence("No plan", text, 6)
        text = (
            f"The energy has fallen to {number(self._energies[-1][1])}, as it does with the stops. "
            f"The forces on the studs are an optimal plan, with a {words.total} of "
            f"{number(solution.value or 0)}."
        )
        return Sentence("At rest", text, 5)

    def _machine(self, index: int) -> MachineFigure:
        event, studs, tags = self._event(index), {}, {}
        if index < self.last:
            studs = dict.fromkeys(event.contacts, Tone.NOW) | dict.fromkeys(
                event.parting, Tone.NEXT
            )
            tags = dict.fromkeys(event.parting, "parts")
        rods = {rod: _tone(speed) for rod, speed in enumerate(event.speeds)}
        prices = self._run.prices(self._heights[index])
        return self._framing.apparatus(prices, event.forces, studs, rods, tags)

    def _aggregates(self, index: int) -> Table:
        event, run, tableau = self._event(index), self._run, self._tableau
        groups = run.aggregates(event)

        def entry(cell: Cell) -> Entry:
            rods = groups[cell[0]]
            speed = self._speed(event, rods[0])
            motion = f"{'↑' if speed > 0 else '↓'} {_unsigned(speed)}" if speed else "rests"
            texts = short(tableau.amount(run.net_weight(rods))), str(len(rods)), motion
            return Entry(texts[cell[1]], tone=_tone(speed) if cell[1] == 2 else Tone.PLAIN)

        names = tuple(self._words.names(rods) for rods in groups)
        touched = {cell[0] for cell in event.contacts}
        focus = [(k, 0) for k, rods in enumerate(groups) if touched.intersection(rods)]
        columns = "net weight", "rods", "velocity"
        return Table(names, columns, entry, 8, focus=focus[:1], is_tableau=False)

    def _energy(self, index: int) -> Plot:
        points, end = self._energies, self._energies[-1][0]
        series = [Series(points, tone=Tone.SPENT), Series(points[: index + 1], has_dots=True)]
        if self._floor is not None:
            level = [(0, self._floor), (end, self._floor)]
            series.insert(0, Series(level, "with the stops", Tone.FIXED, is_dashed=True))
        time, energy = points[index]
        return Plot(series, "time", "energy", time, notes=[(time, energy, brief(energy, 6))])

    def questions(self, index: int) -> Sequence[Question]:
        if index >= self._run.last:
            return ()
        run, tableau, words = self._run, self._tableau, self._words
        event, following = run.state(index), run.state(index + 1)
        wait = _rough(run.clock(following.time - event.time))

        def judge(mark: Mark) -> Verdict:
            cell = mark.cell
            if cell is None or not tableau.costs.allowed[cell]:
                return Verdict(False, "Choose a stud: a row and a column with a route between.")
            name, gap, speed = (
                words.cell(cell),
                run.gap(event, cell),
                run.closing_speed(event, cell),
            )
            if cell in event.forces:
                return Verdict(False, f"{name} is in contact already.")
            if speed <= 0:
                return Verdict(False, f"The gap at {name} {'widens' if speed else 'holds still'}.")
            takes = _rough(run.clock(ratio(gap, speed)))
            text = (
                f"The gap of {_rough(tableau.length(gap))} at {name} closes at speed "
                f"{_rough(tableau.amount(speed))}, which takes {takes}"
            )
            if cell in following.contacts:
                return Verdict(True, f"{text}. None is sooner.")
            return Verdict(False, f"{text}. Another takes only {wait}.")

        hint = "Divide each gap by the speed at which its row and its column approach each other."
        first = Mark(*following.contacts[0])
        return [mark_question("Which stud touches next?", hint, first, judge)]
