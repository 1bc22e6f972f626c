"""What Predict asks while an order is checked, or followed."""

from collections.abc import Mapping, Sequence

from henon_gui.activities.sequences.building.swaps import Swap
from henon_gui.model.costs import Cell
from henon_gui.slides.conflicts import blocked_text
from henon_gui.slides.figures import Mark
from henon_gui.slides.questions import Question, Verdict, mark_question, number_question
from henon_gui.slides.words import Words, number

_NOT_A_CELL = Verdict(False, "That is a whole row or column. Choose one cell.")


def forced_question(words: Words, cell: Cell, corners: Sequence[Cell]) -> Question:
    name = words.cell(cell)

    def judge(mark: Mark) -> Verdict:
        if mark.cell is None:
            return _NOT_A_CELL
        if mark.cell in corners:
            return Verdict(True, blocked_text(words, cell, mark.cell))
        if mark.row == cell[0] or mark.column == cell[1]:
            return Verdict(False, f"The far corner shares no row and no column with {name}.")
        return Verdict(False, "In that block, the other diagonal is not two later, better cells.")

    text = f"{name} comes too early. Which cell is the far corner of a block that it loses?"
    hint = "Seek a block whose other two cells both come later, and do better together."
    return mark_question(text, hint, Mark(*corners[0]), judge)


def saving_question(swap: Swap) -> Question:
    tableau = swap.words.tableau
    before, after = (tableau.cost(a) + tableau.cost(b) for a, b in (swap.diagonal, swap.other))
    gain = max(before - after, after - before)
    hint = "Add up each diagonal of the block, and take the difference."
    text = f"How much does the swap {'gain' if tableau.problem.maximize else 'save'}?"
    because = f"{number(before)} becomes {number(after)}: a difference of {number(gain)}."
    return number_question(text, hint, gain, because, lambda _: hint)


def next_shipment_question(
    words: Words, places: Mapping[Cell, int], left: Sequence[int], cell: Cell
) -> Question:
    def judge(mark: Mark) -> Verdict:
        if mark.cell is None:
            return _NOT_A_CELL
        name = words.cell(mark.cell)
        if mark.cell == cell:
            return Verdict(True, f"{name} is the first whose row and column both have some left.")
        if mark.cell not in places:
            return Verdict(False, f"{name} has no place in the safe order.")
        if spent := [rod for rod in mark.rods(words.tableau.m) if not left[rod]]:
            return Verdict(False, f"{words.name(spent[0])} has nothing left.")
        return Verdict(False, f"{name} is number {places[mark.cell]:,}: an earlier cell can ship.")

    hint = "Follow the numbers, and skip each cell whose row or column is used up."
    return mark_question("Which cell ships next?", hint, Mark(*cell), judge)
