"""Greedy perfect matching (Adler, Hoffman and Shamir, Corollary 3.3), in two orders."""

import numpy as np

from henon_gui.activities.sequences import predicting
from henon_gui.activities.sequences.feasibility import MATRIX, cycle_text
from henon_gui.activities.sequences.gamma import GAMMA, Gamma
from henon_gui.activities.sequences.scenes import (
    FEASIBILITY,
    NOTES,
    ROUTES,
    RouteScene,
    require_size,
)
from henon_gui.methods.feasibility import feasibility_order
from henon_gui.methods.feasibility.deciding import gale_certificate, matching_tableau, sweep
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.solution import Bottleneck
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Entry, Figure, Paragraph, Prose, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.questions import Question
from henon_gui.slides.walks import Choices, Panel, Slide, Walk
from henon_gui.slides.words import Sentence, Words, count, verb

_LAYOUT = across((ROUTES.id, 42), (down((MATRIX.id, 5), (NOTES.id, 2)), 58))
_HALL = Paragraph("Rows, or columns, that outnumber all that they reach.", "Hall violator.")


class MatchingWalk(Walk):
    pseudocode = (
        "for each route, in reading order:",
        "    if both ends are free: pair them",
        "count the pairs",
        "sort the matrix into a feasibility sequence; again:",
        "    if both ends are free: pair them",
        "end with a perfect matching or a Hall violator",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self.tableau = tableau = matching_tableau(study.tableau)
        require_size(tableau, "Greedy matching")
        self.words, self.found = Words(tableau), feasibility_order(tableau.costs.allowed, report)
        self.naive = list(sweep(tableau, range(tableau.m), range(tableau.n)).plan)
        self.sorting = len(self.naive) + 2
        self.goal = "perfect matching"
        if tableau.m != tableau.n:
            self.goal = f"matching of all the {'rows' if tableau.m < tableau.n else 'columns'}"
        self.proof: Bottleneck | None
        if self.found.complete:
            plan = sweep(tableau, self.found.rows, self.found.columns).plan
            self.pairs, self.proof = list(plan), gale_certificate(tableau, plan)
        else:
            solution = MachineRun(Tableau.of(tableau.problem), report=report).solution
            lines = enumerate(solution.plan or [])
            self.pairs = [(i, j) for i, line in lines for j, x in enumerate(line) if x]
            self.proof = solution.bottleneck
        self.last = self.sorting + len(self.pairs) * self.found.complete + 1

    def slide(self, index: int) -> Slide:
        tableau, found = self.tableau, self.found
        scene, sentence = self._naive(index) if index < self.sorting else self._sorted(index)
        is_sorted = index >= self.sorting and found.complete
        rows, columns = range(tableau.m), range(tableau.n)
        gamma = self._culprit() if index == self.sorting - 1 else None
        table = scene.table(
            lambda cell: Entry("1" if cell in scene.routes else "•", tone=scene.tone(cell)),
            1,
            order=(found.rows, found.columns) if is_sorted else (rows, columns),
            outlines=gamma.outlines if gamma else [],
            strokes=gamma.strokes if gamma else [],
        )
        notes = [Paragraph("Pairs along routes, with no row or column in two.", "Matching.")]
        if gamma:
            notes = [GAMMA, gamma.harm(self.words)]
        elif index == self.last and self.proof:
            notes.append(_HALL)
        elif index >= self.sorting:
            notes = [GAMMA, FEASIBILITY]
        figures: dict[Panel, Figure] = {ROUTES: scene.graph(), MATRIX: table, NOTES: Prose(notes)}
        return Slide(sentence, figures, layouts=[_LAYOUT])

    def questions(self, index: int) -> list[Question]:
        pairs, done = (
            (self.naive, index) if index < self.sorting else (self.pairs, index - self.sorting)
        )
        if done >= len(pairs) or index >= self.last - 1:
            return []
        taken = self._paired(pairs[:done]).gone
        return [predicting.next_route(self.words, pairs[done], taken, "paired")]

    def _culprit(self) -> Gamma | None:
        """Return a Γ at one of reading order's pairs, if it found fewer than it might."""
        allowed = self.tableau.costs.allowed
        rows, columns = (np.ones(size, dtype=bool) for size in allowed.shape)
        for i, j in self.naive if len(self.naive) < len(self.pairs) else ():
            rows[: i + 1] = columns[j] = False
            for hole in np.argwhere(
                np.outer(allowed[:, j] & rows, allowed[i] & columns) & ~allowed
            )[:1]:
                return Gamma((i, j), tuple(hole.tolist()))
        return None

    def _paired(self, pairs: list[Cell]) -> RouteScene:
        taken = {rod for i, j in pairs for rod in (i, self.tableau.m + j)}
        return RouteScene(self.tableau, dict.fromkeys(pairs, ""), taken)

    def _pairing(self, pairs: list[Cell], line: int) -> tuple[RouteScene, Sentence]:
        text = f"{self.words.cell(pairs[-1])} is the first route with both ends free: pair them."
        scene = self._paired(pairs).lighting(pairs[-1:], Tone.NOW)
        return scene, Sentence("Pair", text, line)

    def _naive(self, index: int) -> tuple[RouteScene, Sentence]:
        tableau, scene = self.tableau, self._paired(self.naive[:index])
        if not index:
            text = (
                f"Can greedy find a {self.goal} without ever undoing a pair? Ignore costs and "
                "amounts, and first take the routes in reading order."
            )
            return scene, Sentence("The question", text, 0)
        if index <= len(self.naive):
            return self._pairing(self.naive[:index], 1)
        if len(self.naive) == min(tableau.m, tableau.n):
            return scene, Sentence("Matched", f"Here reading order finds a {self.goal}.", 2)
        free = [rod for rod in range(tableau.m + tableau.n) if rod not in scene.gone]
        text = (
            f"After {count(len(self.naive), 'pair')}, {self.words.names(free)} are left with no "
            "route between them. That proves nothing: another order might do better."
        )
        return scene.blaming(free), Sentence("Stuck", text, 2)

    def _sorted(self, index: int) -> tuple[RouteScene, Sentence]:
        found, scene = self.found, RouteScene(self.tableau)
        if index == self.sorting and found.complete:
            text = (
                "Start again with the matrix sorted so that it has no Γ. Reading order is now a "
                f"feasibility sequence: it finds a {self.goal} if there is one."
            )
            return scene, Sentence("Sort", text, 3)
        if index == self.sorting:
            text = cycle_text(self.words, found.cycle)
            text += " So any order fails on some 2 × 2 block of it."
            return scene.lighting(found.cycle, Tone.NEXT), Sentence("No sequence", text, 3)
        if index < self.last:
            return self._pairing(self.pairs[: index - self.sorting], 4)
        scene = RouteScene(self.tableau, dict.fromkeys(self.pairs, ""))
        if self.proof:
            return scene.proving(self.proof), Sentence("Hall violator", self._hall(self.proof), 5)
        text = f"The machine, which can undo a pair, finds this {self.goal}."
        if found.complete:
            text = (
                f"Greedy finds a {self.goal}, {count(len(self.pairs), 'pair')}, without undoing "
                f"any. Before sorting it found {len(self.naive):,}."
            )
        return scene, Sentence("Matched", text, 5)

    def _hall(self, proof: Bottleneck) -> str:
        words, m, members = self.words, self.tableau.m, proof.members
        own, other = (0, m) if proof.side == "rows" else (m, 0)
        reach = f"only {len(proof.reached):,}: {words.names(other + k for k in proof.reached)}"
        return (
            f"{words.names(own + k for k in members)} {verb(members, 'need')} "
            f"{count(len(members), 'partner')}, but {verb(members, 'reach')} "
            f"{reach if proof.reached else 'none'}. So there is no {self.goal}."
        )
