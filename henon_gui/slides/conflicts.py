"""Why a cell may or may not go next in a Monge sequence."""

from henon_gui.methods.monge import MongeRun, MongeState
from henon_gui.model.costs import Cell
from henon_gui.slides.words import Words, number, term


def blocked_text(words: Words, cell: Cell, corner: Cell) -> str:
    if not words.tableau.costs.allowed[corner]:
        return f"{words.cell(cell)} could force the forbidden route {words.cell(corner)}."
    return f"{words.cell(cell)} is blocked: {inequality(words, cell, corner)}."


def inequality(words: Words, cell: Cell, corner: Cell) -> str:
    """Give the inequality of one quadruple in the user's own costs."""
    (i, j), (r, s), tableau = cell, corner, words.tableau
    own, far, beside, below = (tableau.cost(c) for c in (cell, corner, (i, s), (r, j)))
    worse = "<" if tableau.problem.maximize else ">"
    sums = f"{number(own)} + {term(far)} {worse} {number(beside)} + {term(below)}"
    # The inequality must not break across lines.
    return sums.replace(" ", "\xa0")


def unblocked_text(words: Words, run: MongeRun, state: MongeState, cell: Cell) -> str:
    if not run.costs.allowed[cell]:
        return f"{words.cell(cell)} is forbidden, so it needs no place."
    if state.waiting[cell]:
        return f"Nothing blocks {words.cell(cell)}: it may go next."
    return f"{words.cell(cell)} was placed as number {run.place[cell]:,}."
