"""Why a cell may or may not go next in a Monge sequence, and what a whole one promises."""

from henon_gui.methods.monge import MongeRun, MongeState
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.words import Words, number, term


def covered_amounts(tableau: Tableau) -> str:
    """Say which amounts a sequence of this tableau serves. Its dummy, if any, absorbs one side."""
    relation = "equals"
    if tableau.dummy is not None:
        relation = "is at least" if tableau.has_dummy_column else "is at most"
    has_plan = "" if tableau.costs.allowed.all() else " and a plan exists"
    return f"supply {relation} demand{has_plan}"


def guarantee(tableau: Tableau) -> str:
    return f"Greedy in this order is optimal whenever total {covered_amounts(tableau)}."


def complete_text(tableau: Tableau, run: MongeRun) -> str:
    placed = f"All {run.last:,} cells are placed" if run.last > 1 else "No two cells compete"
    return f"{placed}. {guarantee(tableau)}"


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
