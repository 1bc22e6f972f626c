"""What Predict asks in a round of MODI or stepping stone."""

from collections.abc import Callable

from henon_gui.activities.textbook.modi_words import Round
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.slides.questions import Question, Verdict, cell_question, number_question
from henon_gui.slides.walks import Choices
from henon_gui.slides.words import number

Picking = Callable[[Cell, Cell | None], Choices]
"""Gives the choices under which a cell enters, and perhaps which leaves."""
_FOLLOWED = " It is a tie, and the run follows your choice."


def what_price(now: Round, rod: int) -> Question:
    """The margins are still empty, so the question gives the price that is known."""
    words, basis, above = now.words, now.basis, now.basis.parent[rod]
    (equation, solved), cell = now.equation(rod), basis.link(rod)
    known = basis.price(above)

    def if_not(answer: Number) -> str:
        both = number(answer + now.run.tableau.price(known.units))
        return f"Then u + v would be {both}, but {words.cell(cell)} has {words.cost(cell)}."

    return number_question(
        f"{words.symbol(above)} = {words.price(known)}. What is {words.symbol(rod)}?",
        f"In the basic cell {words.cell(cell)}, u + v must be the {words.per_unit}.",
        now.run.tableau.price(basis.price_units[rod]),
        f"{equation}, so {solved}.",
        if_not,
    )


def what_reduced(now: Round, cell: Cell, hint: str) -> Question:
    value = now.run.tableau.price(now.basis.reduced(cell).units)
    value = -value if now.words.is_flipped else value

    def if_not(answer: Number) -> str:
        return f"The size is right, but not the sign. {hint}" if answer == -value else hint

    text = f"What is the {now.noun} of {now.words.cell(cell)}?"
    return number_question(text, hint, value, f"{now.reduced(cell)}.", if_not)


def which_enters(now: Round, picking: Picking) -> Question:
    tied = now.run.candidates(now.basis, now.pivot.is_guarded)
    entering = now.pivot.loop[0]

    def judge(cell: Cell) -> Verdict:
        if cell not in tied:
            return Verdict(False, now.why_not_enter(cell))
        text = f"{now.words.cell(cell)} is {now.rule()}: {now.reduced(cell)}."
        if cell == entering:
            return Verdict(True, text)
        return Verdict(True, text + _FOLLOWED * (len(tied) > 1), picking(cell, None))

    solution = entering if entering in tied else tied[0]
    return cell_question("Which cell enters?", f"Look for {now.rule()}.", solution, judge)


def what_theta(now: Round) -> Question:
    theta = now.run.tableau.amount(now.pivot.theta)

    def if_not(answer: Number) -> str:
        fault = "none of them runs out" if answer < theta else "one of them goes below 0"
        return f"{now.holdings()}. With θ = {number(answer)}, {fault}."

    hint = "Shift as much as the − cells can give without going below 0."
    because = f"{now.holdings()}, and the least is {number(theta)}."
    return number_question("What is θ?", hint, theta, because, if_not)


def which_leaves(now: Round, picking: Picking) -> Question:
    pivot, words = now.pivot, now.words

    def judge(cell: Cell) -> Verdict:
        if cell not in now.basis.emptied(list(pivot.loop)):
            return Verdict(False, now.why_not_leave(cell))
        text = f"{words.cell(cell)} is a − cell that holds just θ, {words.amount(pivot.theta)}."
        if cell == pivot.leaving:
            return Verdict(True, text)
        return Verdict(True, text + _FOLLOWED, picking(pivot.loop[0], cell))

    hint = "The − cell that runs out first."
    return cell_question("Which cell leaves?", hint, pivot.leaving, judge)
