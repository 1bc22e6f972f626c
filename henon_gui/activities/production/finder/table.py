"""Breakpoint-Finder's shipments: formulas in the supplies, or numbers at a breakpoint."""

from collections.abc import Sequence
from dataclasses import replace

from henon_gui.activities.production.finder.pictures import unknown, written
from henon_gui.activities.production.scenario import Scenario
from henon_gui.methods.production.finder import Deletion, Event, Region
from henon_gui.methods.production.flows import ParametricFlows
from henon_gui.methods.production.search import Point
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import Cells, Entry, Margin, Outline, Table, Tone
from henon_gui.slides.tables import amount_digits, cost_digits, short, tableau_table


def shipments_table(
    scenario: Scenario, event: Event | None, ledger: ParametricFlows, point: Point | None
) -> Table:
    market, tableau = scenario.market, scenario.market.tableau
    sinks = {j: k for k, j in enumerate(market.columns)}
    latest = event.cell if isinstance(event, Deletion) else None

    def entry(cell: Cell) -> Entry:
        i, k, cost = cell[0], sinks.get(cell[1], -1), short(tableau.cost(cell))
        if (i, k) not in ledger.shipments:
            return Entry("", cost, Tone.PLAIN if i in ledger.u and k in ledger.v else Tone.SPENT)
        text = written(market, ledger.shipments[i, k])
        if point:
            text = short(tableau.amount(market.demand[k] * (point.assignment[k] == i)))
        return Entry(text, cost, Tone.NOW if (i, k) == latest else Tone.SET)

    made: Sequence[Number] = point.supply if point else ()
    focus = [(latest[0], market.columns[latest[1]])] if latest else []
    if isinstance(event, Region) and event.base.shared and not point:
        focus = [(i, market.columns[event.base.sinks[event.place]]) for i in event.base.rows]
    table = tableau_table(
        tableau,
        entry,
        max(amount_digits(tableau) + 2.2 * min(market.m - 1, 5), cost_digits(tableau)),
        cells=Cells.CORNERED,
        right=[Margin("makes", [*map(short, made)] or [*map(unknown, range(market.m))])],
        below=[Margin("needs", [short(x) for x in scenario.production.demand])],
        margin_digits=amount_digits(tableau),
        outlines=[Outline(cell) for cell in focus],
        focus=focus,
        is_tableau=scenario.is_own,
    )
    return replace(table, rows=tableau.names[: market.m])
