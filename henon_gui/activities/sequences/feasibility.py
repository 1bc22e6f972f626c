"""Feasibility sequences: the doubly lexical order, then a quick verdict or a chordless cycle."""

from dataclasses import replace
from itertools import islice

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.activities.sequences import predicting
from henon_gui.activities.sequences.gamma import GAMMA, Gamma
from henon_gui.activities.sequences.scenes import FEASIBILITY, NOTES, ROUTES, RouteScene
from henon_gui.methods.feasibility import FeasibilityOrder, feasibility_order
from henon_gui.methods.feasibility.deciding import gale_certificate, sweep
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Entry, Figure, Paragraph, Prose, Stroke, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.questions import Question
from henon_gui.slides.tables import amount_digits, amount_margins, short
from henon_gui.slides.walks import Choices, Panel, Slide, Walk
from henon_gui.slides.words import Sentence, Words, count

MATRIX = Panel("matrix", "Which routes exist")
_LAYOUT = across((down((MATRIX.id, 5), (NOTES.id, 2)), 58), (ROUTES.id, 42))
_NUMBERED_CELLS = 10_000
_NAMED_ROUTES = 10


def cycle_text(words: Words, cycle: list[Cell]) -> str:
    m, rods = words.tableau.m, []
    for (i, j), (row, _) in zip(cycle, cycle[1:] + cycle[:1], strict=True):
        rods.append(i if i == row else m + j)
    ring = " – ".join(map(words.name, [*rods, rods[0]]))
    named = f": {ring}" if len(cycle) <= _NAMED_ROUTES and len(ring) < 80 else ""
    return f"{len(cycle):,} routes form a cycle with no route across it{named}."


def feasibility_report(tableau: Tableau, found: FeasibilityOrder) -> str:
    words = Words(tableau)
    if not found.complete:
        verdict = f"No feasibility sequence: {cycle_text(words, found.cycle)}"
        return "\n".join([verdict, *(f"      {words.cell(cell)}" for cell in found.cycle)])
    cells = (f"{place:>4}  {words.cell(x)}" for place, x in enumerate(found.sequence, start=1))
    return "\n".join([f"A feasibility sequence of {count(len(found.sequence), 'cell')}.", *cells])


class FeasibilityWalk(Walk):
    pseudocode = (
        "fill the places from the bottom up:",
        "    take the row whose routes can lie furthest right",
        "    among tied columns, move its own to the right",
        "if a Γ remains: extend it to a chordless cycle",
        "else: reading order is a feasibility sequence",
        "    ship greedily, skipping served rows and columns",
        "    end with a plan or a Gale certificate",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self.tableau = tableau = study.tableau
        self.words, self.found = Words(tableau), feasibility_order(tableau.costs.allowed, report)
        self.sweep = sweep(tableau, self.found.rows, self.found.columns)
        self.proof = gale_certificate(tableau, self.sweep.plan)
        self.last = tableau.m + 2 + len(self.sweep.plan) * self.found.complete
        is_small = tableau.m * tableau.n <= _NUMBERED_CELLS
        self.places = {x: k + 1 for k, x in enumerate(self.found.sequence)} if is_small else {}

    def slide(self, index: int) -> Slide:
        tableau, found = self.tableau, self.found
        plan, standing = self._plan(index), self._standing(index)
        left = shown = tableau.amounts_left(plan)
        gamma, strokes = None, []
        if index <= tableau.m:
            scene, sentence = self._ordering(index)
            gamma = Gamma.among(tableau.costs.allowed, *standing)
        elif found.complete:
            scene, sentence = self._deciding(index, plan, left)
            if self.proof and index == self.last:
                shown = tableau.amounts_left({})
        elif index < self.last:
            scene, sentence = self._gamma()
            gamma = Gamma(*found.gamma)
        else:
            text = cycle_text(self.words, found.cycle)
            text += " So in any order, greedy sticks on some amounts that have a plan."
            scene = RouteScene(tableau).lighting(found.cycle, Tone.NEXT)
            sentence = Sentence("No feasibility sequence", text, 3)
            strokes = [Stroke(found.cycle, Tone.NEXT, True)]
        places = self.places if index == tableau.m + 1 else {}

        def entry(cell: Cell) -> Entry:
            text = str(places[cell]) if places else scene.routes.get(cell, "•")
            is_moved = 0 < index <= tableau.m and cell[0] in scene.rods
            tone = scene.rods[cell[0]] if is_moved else scene.tone(cell)
            return Entry(text, tone=tone)

        table = scene.table(
            entry,
            max(amount_digits(tableau), len(str(len(self.places)))),
            outlines=gamma.outlines if gamma else [],
            strokes=gamma.strokes if gamma else strokes,
            order=standing,
            **amount_margins(tableau, "left", left),
        )
        graph = scene.graph([short(tableau.amount(amount)) for amount in shown])
        panel, notes = ROUTES, [FEASIBILITY, GAMMA]
        if gamma:
            staged, labels = gamma.staged(RouteScene(tableau))
            panel, graph = replace(ROUTES, title="Greedy on this Γ"), staged.graph(labels)
            notes = [GAMMA, gamma.harm(self.words)]
        elif found.complete and index > tableau.m + 1:
            notes = [FEASIBILITY, self._work()]
        figures: dict[Panel, Figure] = {MATRIX: table, panel: graph, NOTES: Prose(notes)}
        return Slide(sentence, figures, layouts=[_LAYOUT])

    def questions(self, index: int) -> list[Question]:
        if not (self.found.complete and self.tableau.m < index < self.last - 1):
            return []
        cell, left = (
            next(reversed(self._plan(index + 1))),
            self.tableau.amounts_left(self._plan(index)),
        )
        served = {rod for rod, amount in enumerate(left) if not amount}
        return [
            predicting.next_route(self.words, cell, served, "served"),
            predicting.shipment(self.words, cell, left),
        ]

    def _plan(self, index: int) -> dict[Cell, int]:
        shipped = max(index - self.tableau.m - 1, 0) if self.found.complete else 0
        return dict(islice(self.sweep.plan.items(), shipped))

    def _work(self) -> Paragraph:
        cells = self.tableau.costs.allowed.size
        text = (
            "Greedy jumps past forbidden cells and served columns: the whole pass takes "
            f"{count(self.sweep.looks, 'look')}, in a table of {count(cells, 'cell')}."
        )
        return Paragraph(text, "The work.")

    def _standing(self, index: int) -> tuple[list[int], list[int]]:
        steps = self.found.steps[:index]
        settled = [step.row for step in reversed(steps)]
        columns = steps[-1].columns.tolist() if steps else list(range(self.tableau.n))
        return sorted(set(range(self.tableau.m)).difference(settled)) + settled, columns

    def _ordering(self, index: int) -> tuple[RouteScene, Sentence]:
        if not index:
            text = (
                "Is there an order in which greedy finds a plan whenever one exists? Costs play no "
                "part. Sort rows and columns so that routes gather at the bottom right, with no Γ."
            )
            return RouteScene(self.tableau), Sentence("The question", text, 0)
        row = self.found.steps[index - 1].row
        rods = {step.row: Tone.SET for step in self.found.steps[:index]} | {row: Tone.NOW}
        name, place = self.words.name(row), self.tableau.m - index + 1
        text = (
            f"No waiting row can put its routes further right than {name}: it takes place {place}."
        )
        if place == 1:
            text = f"{name} takes the top place. Rows and columns now ascend, read from their ends."
        columns_move = self._standing(index)[1] != self._standing(index - 1)[1]
        text += " Among columns tied so far, its own slide to the right." if columns_move else ""
        return RouteScene(self.tableau, rods=rods), Sentence("Sort", text, 1 + columns_move)

    def _gamma(self) -> tuple[RouteScene, Sentence]:
        (i, j), (r, s) = self.found.gamma
        cell = self.words.cell
        text = (
            f"{cell((i, j))} has {cell((i, s))} to its right and {cell((r, j))} below, but "
            f"{cell((r, s))} is forbidden. If this sorting leaves a Γ, every other does."
        )
        return RouteScene(self.tableau), Sentence("A Γ remains", text, 3)

    def _deciding(
        self, index: int, plan: dict[Cell, int], left: list[int]
    ) -> tuple[RouteScene, Sentence]:
        tableau, words = self.tableau, self.words
        if index == tableau.m + 1:
            text = (
                "Wherever a route has one to its right and one below, the fourth corner is a route "
                "too. So reading order is a feasibility sequence, for any amounts that balance."
            )
            return RouteScene(tableau), Sentence("No Γ", text, 4)
        served = {rod for rod, amount in enumerate(left) if not amount}
        scene = RouteScene(tableau, gone=served).shipping(plan)
        if index < self.last:
            cell = next(reversed(plan))
            ends = [rod for rod in (cell[0], tableau.m + cell[1]) if rod in served]
            text = (
                f"{words.cell(cell)} is the first route with both ends unserved, and ships "
                f"{words.amount(plan[cell])}. The other cells of {words.names(ends)} are skipped."
            )
            scene = scene.carrying(cell, scene.routes[cell])
            return scene.lighting([cell], Tone.NOW), Sentence("Ship", text, 5)
        if self.proof:
            text = f"{bottleneck_sentence(words, self.proof)} So no plan exists."
            return scene.proving(self.proof), Sentence("Gale certificate", text, 6)
        text = "One pass serves every row and column, so a plan exists. It need not be the best."
        return RouteScene(tableau).shipping(plan), Sentence("Feasible", text, 6)
