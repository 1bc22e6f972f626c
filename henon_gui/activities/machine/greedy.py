"""Each step of the greedy fill, and how it compares with the machine."""

from dataclasses import replace

from henon_gui.activities.machine.runs import Runs
from henon_gui.methods.greedy import GreedyRun, GreedyState, Order, Shipment
from henon_gui.model.numbers import brief
from henon_gui.model.solution import Solution
from henon_gui.slides.figures import Table
from henon_gui.slides.tables import greedy_table
from henon_gui.slides.words import Sentence, Words, number

PSEUDOCODE = (
    "put the cells in order",
    "for each cell whose row and column both have some left:",
    "    ship the smaller of the two amounts left",
    "compare the total with the machine's",
)


def order_name(order: Order, maximize: bool) -> str:
    return "greatest value" if maximize and order is Order.LEAST_COST else order.value


def panel_table(words: Words, runs: Runs, step: int) -> Table:
    state = runs.fill.state(step)
    told = [f"Total {brief(state.value, 12)}.", greedy_sentence(words, runs, state).text]
    if runs.fill.order is not runs.wanted_order and not runs.awaits_sequence:
        name = order_name(runs.fill.order, runs.tableau.problem.maximize)
        told.insert(
            1, f"{'No Monge sequence' if runs.monge else 'Too large for Monge'}: {name} used."
        )
    return replace(greedy_table(runs.tableau, state), caption=" ".join(told), caption_lines=3)


def greedy_sentence(words: Words, runs: Runs, state: GreedyState) -> Sentence:
    run, best = runs.fill, runs.machine.solution
    if state.finished:
        return Sentence("Compare", _verdict(words, run, state, best), 3)
    if state.latest:
        return Sentence("Ship", _shipment(words, state.latest), 2)
    name = order_name(run.order, words.tableau.problem.maximize)
    return Sentence("Greedy", f"In {name} order, each cell ships all it can.", 0)


def _shipment(words: Words, shipment: Shipment) -> str:
    supply, demand = words.amount(shipment.supply), words.amount(shipment.demand)
    row, column = shipment.cell[0], words.tableau.m + shipment.cell[1]
    if shipment.supply == shipment.demand:
        spent = "Both are done."
    elif shipment.supply < shipment.demand:
        spent = f"{words.name(row)} is used up."
    else:
        spent = f"{words.name(column)} is full."
    amount = words.amount(shipment.amount)
    return f"{words.cell(shipment.cell)} takes min({supply}, {demand}) = {amount}. {spent}"


def _verdict(words: Words, run: GreedyRun, state: GreedyState, best: Solution) -> str:
    if run.stranded:
        stuck = f"Greedy is stuck: no route is left for the last {words.amount(run.stranded)}."
        if best.value is not None:
            return f"{stuck} The machine ships it all, for {number(best.value)}."
        return stuck + (" The machine finds no plan either." if best.status == "infeasible" else "")
    reached = f"Greedy reaches {number(state.value)}"
    if best.value is None:
        return f"{reached}. The machine stopped before its answer."
    if state.value == best.value:
        return f"{reached}, the same as the machine: optimal."
    loss = number(words.tableau.sign * (state.value - best.value))
    return f"{reached}, which is {loss} worse than the machine's {number(best.value)}."
