"""Each step of the greedy fill, and how it compares with the machine."""

from henon_gui.methods.greedy import GreedyRun, GreedyState, Order, Shipment
from henon_gui.methods.study import Study
from henon_gui.model.solution import Solution
from henon_gui.slides.words import Sentence, Words, number

PSEUDOCODE = (
    "put the cells in order",
    "for each cell whose row and column both have some left:",
    "    ship the smaller of the two amounts left",
    "compare the total with the machine's",
)


def order_name(order: Order, maximize: bool) -> str:
    return "greatest value" if maximize and order is Order.LEAST_COST else order.value


def stand_in_remark(study: Study, wanted: Order) -> str:
    """Say so when another order stands in for a Monge sequence."""
    if wanted in study.fills or study.awaits_sequence:
        return ""
    name = order_name(Order.LEAST_COST, study.tableau.problem.maximize)
    return f"{'No Monge sequence' if study.monge else 'Too large for Monge'}: {name} used."


def greedy_sentence(words: Words, run: GreedyRun, state: GreedyState, best: Solution) -> Sentence:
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
        return stuck + " The machine finds no plan either." * (best.status == "infeasible")
    reached = f"Greedy reaches {number(state.value)}"
    if best.value is None:
        return f"{reached}. The machine stopped before its answer."
    if state.value == best.value:
        return f"{reached}, the same as the machine: optimal."
    loss = number(words.tableau.sign * (state.value - best.value))
    return f"{reached}, which is {loss} worse than the machine's {number(best.value)}."
