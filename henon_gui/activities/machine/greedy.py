"""Each step of the greedy fill, and how it compares with the machine."""

from dataclasses import replace

from henon_gui.activities.machine.monge import CAPTION_ROOM
from henon_gui.activities.machine.runs import Runs
from henon_gui.methods.greedy import GreedyRun, GreedyState, Order, Shipment
from henon_gui.model.solution import Solution
from henon_gui.slides.figures import Cells, Entry, Outline, Table, Tone
from henon_gui.slides.heat import costs_heat
from henon_gui.slides.tables import greedy_table, short, tableau_table
from henon_gui.slides.words import Sentence, Words, number, total

PSEUDOCODE = (
    "put the cells in order",
    "for each cell whose row and column both have some left:",
    "    ship the smaller of the two amounts left",
    "compare the total with the machine's",
)


def order_name(order: Order, maximize: bool) -> str:
    return "greatest value" if maximize and order is Order.LEAST_COST else order.value


def panel_table(words: Words, runs: Runs, step: int) -> Table:
    """No running total is shown, since it would be taken for the machine's."""
    state, best = runs.fill.state(step), runs.machine.outcome
    if state.finished and not runs.fill.stranded and best.value not in (None, state.value):
        return _loss_table(words, runs, state)
    caption = _verdict(words, runs.fill, state, best)
    if not state.finished:
        order = order_name(runs.fill.order, runs.tableau.problem.maximize)
        caption = f"With no machine: each cell, in {order} order, ships all it can."
    table = greedy_table(runs.tableau, state, Tone.GREEDY)
    outlines = [Outline(state.latest.cell)] if state.latest else []
    return replace(
        table, outlines=outlines, caption=caption, caption_room=CAPTION_ROOM, needs_margins=False
    )


def _loss_table(words: Words, runs: Runs, state: GreedyState) -> Table:
    """With the final prices, a plan's excess is its shipments times their gaps, cell by cell."""
    tableau, machine = runs.tableau, runs.machine
    gaps = {cell: machine.gap(machine.final, cell) for cell in state.plan}
    losses = {cell: tableau.work(units * gaps[cell]) for cell, units in state.plan.items()}
    entries = {
        cell: Entry(
            f"= {short(losses[cell])}",
            f"{short(tableau.amount(units))} × {short(tableau.length(gaps[cell]))}",
            Tone.LOSS if gaps[cell] else Tone.GREEDY,
        )
        for cell, units in state.plan.items()
    }
    verb, worse = ("earns", "less") if tableau.problem.maximize else ("costs", "more")
    caption = (
        f"Greedy {verb} {total(state.value)}: {total(sum(losses.values()))} {worse} than the best. "
        "That is shipment × final gap, added over the dark cells."
    )
    return tableau_table(
        tableau,
        lambda cell: entries.get(cell, Entry()),
        max(max(len(x.text) - 0.5, (len(x.note) - 1) * 0.8) for x in entries.values()),
        cells=Cells.CORNERED,
        caption=caption,
        caption_room=CAPTION_ROOM,
        heat=costs_heat(tableau, state),
    )


def greedy_sentence(words: Words, runs: Runs, state: GreedyState) -> Sentence:
    run, best = runs.fill, runs.machine.outcome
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
