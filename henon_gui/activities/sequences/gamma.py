"""A Γ among the routes: where it is, and the harm that it does to greedy."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from henon_gui.activities.sequences.scenes import RouteScene
from henon_gui.methods.feasibility.ordering import find_gamma
from henon_gui.model.costs import Cell, Mask
from henon_gui.slides.figures import Outline, Paragraph, Stroke, Tone
from henon_gui.slides.words import Words

_SEARCHED_CELLS = 40_000
GAMMA = Paragraph(
    "A route with one to its right and one below, where the fourth corner is forbidden.", "Γ."
)


@dataclass(frozen=True)
class Gamma:
    corner: Cell
    hole: Cell

    @classmethod
    def among(cls, allowed: Mask, rows: Sequence[int], columns: Sequence[int]) -> "Gamma | None":
        """Find one with the matrix standing so, unless it is too large to point into."""
        found = (
            find_gamma(allowed[np.ix_(rows, columns)]) if allowed.size <= _SEARCHED_CELLS else []
        )
        return cls(*((rows[i], columns[j]) for i, j in found)) if found else None

    @property
    def arms(self) -> tuple[Cell, Cell]:
        return (self.corner[0], self.hole[1]), (self.hole[0], self.corner[1])

    @property
    def outlines(self) -> list[Outline]:
        lit = [Outline(x, Tone.READY) for x in self.arms]
        return [*lit, Outline(self.corner, Tone.LOSS), Outline(self.hole, Tone.NEXT, True)]

    @property
    def strokes(self) -> list[Stroke]:
        return [Stroke([self.arms[0], self.corner, self.arms[1]], Tone.LOSS)]

    def staged(self, scene: RouteScene) -> tuple[RouteScene, list[str]]:
        """Return greedy's mistake on one unit at each of the four ends, and a note for each rod."""
        m, notes = scene.tableau.m, [""] * len(scene.tableau.names)
        (i, j), (r, s) = self.corner, self.hole
        notes[i], notes[m + j], notes[r], notes[m + s] = "sends 1", "gets 1", "1 stuck", "1 short"
        tones = {self.corner: Tone.LOSS, self.hole: Tone.NEXT} | dict.fromkeys(
            self.arms, Tone.READY
        )
        gone = {rod for rod, note in enumerate(notes) if not note}
        staged = replace(scene, gone=gone, tones=tones).blaming([r, m + s])
        return staged.carrying(self.corner, "1"), notes

    def harm(self, words: Words) -> Paragraph:
        (r, s), (right, below) = self.hole, self.arms
        text = (
            f"Give its four ends 1 each. Greedy takes {words.cell(self.corner)}, and strands "
            f"{words.names([r, words.tableau.m + s])}. {words.cell(right)} and "
            f"{words.cell(below)} would serve all four."
        )
        return Paragraph(text, "The harm.", Tone.LOSS)
