"""The parts that all tables of a problem share, and the tables that several activities show."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from henon_gui.methods.greedy import GreedyState
from henon_gui.methods.monge import MongeRun, MongeState
from henon_gui.model.caching import problem_cache
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, brief, ratio
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import (
    FORBIDDEN,
    Badge,
    Cells,
    Entry,
    Margin,
    Outline,
    Table,
    Tone,
)
from henon_gui.slides.heat import conflicts_heat, costs_heat

NUMBER_ROOM = 8
SMALL_TABLE = 64
"""Up to this many cells, a table should be read whole on any screen."""
_MEASURED_CELLS = 2_500


def short(value: Number) -> str:
    """Write a number for a cell or a label."""
    return brief(value, NUMBER_ROOM)


def digits_of(values: Iterable[Number]) -> int:
    return max((len(short(value)) for value in values), default=1)


def digits_between(least: int, greatest: int, scale: int) -> int:
    """Return how many characters any multiple of 1/scale between two bounds may take."""
    if max(-least, greatest) >= 10**NUMBER_ROOM:
        return NUMBER_ROOM + (least < 0)
    # Some of a bound's neighbours cancel to fewer decimals, but not all of them do.
    samples = {units for k in range(8) for units in (least + k, greatest - k)}
    return digits_of(ratio(units, scale) for units in samples if least <= units <= greatest)


@problem_cache(maxsize=4)
def cost_digits(tableau: Tableau) -> int:
    matrix = tableau.problem.matrix
    if matrix.units.size > _MEASURED_CELLS:
        return digits_between(*matrix.extremes(), matrix.scale)
    return digits_of(ratio(units, matrix.scale) for units in matrix.units.ravel().tolist())


@problem_cache(maxsize=4)
def amount_digits(tableau: Tableau) -> int:
    return digits_between(0, max(tableau.supply + tableau.demand), tableau.amount_scale)


def tableau_table(
    tableau: Tableau, entry: Callable[[Cell], Entry], digits: float, **details: Any
) -> Table:
    """Return a table of the routes. `entry` is not asked about forbidden ones."""
    rows, columns = tableau.names[: tableau.m], tableau.names[tableau.m :]
    allowed = tableau.costs.allowed
    return Table(rows, columns, lambda x: entry(x) if allowed[x] else FORBIDDEN, digits, **details)


def amount_margins(
    tableau: Tableau, title: str, units: Sequence[int], lit: Iterable[int] = ()
) -> dict[str, Any]:
    """Return the `Table` arguments that show an amount for each rod, rows first."""
    m, rods = tableau.m, set(lit)
    texts = [short(tableau.amount(amount)) for amount in units]
    spent = {rod for rod, amount in enumerate(units) if not amount}
    return {
        "right": [Margin(title, texts[:m], rods, spent)],
        "below": [Margin(title, texts[m:], {rod - m for rod in rods}, {x - m for x in spent})],
        "margin_digits": amount_digits(tableau),
    }


def quadruple_outlines(cell: Cell, corner: Cell, tone: Tone = Tone.NOW) -> list[Outline]:
    """Mark a blocked cell's diagonal, and dash the better one."""
    better = (cell[0], corner[1]), (corner[0], cell[1])
    return [
        *(Outline(x, Tone.SET, True) for x in better),
        Outline(corner, tone),
        Outline(cell, tone),
    ]


def badge_digits(tableau: Tableau) -> float:
    """Return the room for a place or a count of conflicts."""
    return len(str(tableau.m * tableau.n)) + 1.3


@problem_cache(maxsize=4)
def given_margins(tableau: Tableau) -> tuple[Margin, Margin]:
    supply, demand = (
        [short(tableau.amount(x)) for x in side] for side in (tableau.supply, tableau.demand)
    )
    return Margin("Supply", supply), Margin("Demand", demand)


def monge_table(
    tableau: Tableau, run: MongeRun, state: MongeState, quadruple: tuple[Cell, Cell] | None = None
) -> Table:
    @cache
    def entry(cell: Cell) -> Entry:
        cost = short(tableau.cost(cell))
        if not state.waiting[cell]:
            tone = Tone.NEXT if cell == state.placed and not state.is_stuck else Tone.SPENT
            return Entry(cost, str(run.place[cell]), tone, Badge.PLACE)
        if state.conflicts[cell]:
            return Entry(cost, str(state.conflicts[cell]), badge=Badge.LOCK)
        return Entry(cost, tone=Tone.READY, badge=Badge.TICK)

    return tableau_table(
        tableau,
        entry,
        cost_digits(tableau),
        badge_digits=badge_digits(tableau),
        cells=Cells.BADGED,
        outlines=quadruple_outlines(*quadruple) if quadruple else [],
        focus=quadruple[::-1] if quadruple else list(filter(None, [state.placed])),
        heat=conflicts_heat(tableau, state),
    )


@problem_cache(maxsize=1)
def costs_table(tableau: Tableau) -> Table:
    def entry(cell: Cell) -> Entry:
        return Entry(short(tableau.cost(cell)))

    return tableau_table(tableau, entry, cost_digits(tableau), heat=costs_heat(tableau))


def greedy_table(tableau: Tableau, state: GreedyState, shipped: Tone = Tone.SET) -> Table:
    latest, m = state.latest.cell if state.latest else None, tableau.m

    @cache
    def entry(cell: Cell) -> Entry:
        cost = short(tableau.cost(cell))
        if cell in state.plan:
            amount = short(tableau.amount(state.plan[cell]))
            return Entry(
                amount, cost, Tone.NOW if cell == latest and shipped is Tone.SET else shipped
            )
        is_open = state.left[cell[0]] and state.left[m + cell[1]]
        return Entry("", cost, Tone.PLAIN if is_open else Tone.SPENT)

    lit = [latest[0], m + latest[1]] if latest else []
    lit += [rod for rod, left in enumerate(state.left) if left and state.finished]
    return tableau_table(
        tableau,
        entry,
        max(amount_digits(tableau), cost_digits(tableau)),
        cells=Cells.CORNERED,
        focus=[latest] if latest else [],
        heat=costs_heat(tableau, state),
        **amount_margins(tableau, "left", state.left, lit),
    )
