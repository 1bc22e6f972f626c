"""The machine's own plan: as a tableau at any step, and as a list of shipments at the end."""

from collections.abc import Callable
from functools import cache
from typing import Any

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.caching import problem_cache
from henon_gui.model.costs import Cell
from henon_gui.slides import roles
from henon_gui.slides.figures import Cells, Entry, Margin, Mark, Outline, Table, Tone
from henon_gui.slides.heat import costs_heat, gaps_heat
from henon_gui.slides.tables import (
    amount_digits,
    cost_digits,
    digits_between,
    digits_of,
    given_margins,
    short,
    tableau_table,
)
from henon_gui.slides.words import Words, total

_CHOOSING = (Phase.START, Phase.DESCENT, Phase.BREAKING)
_MEASURED_STEPS = 400
SORTED_COLUMNS = ("amount", "unit", "total")


@problem_cache(maxsize=6)
def machine_tableau(
    run: MachineRun, state: MachineState, closing: Cell | None, is_plain: bool = False
) -> Table:
    """`closing` is the gap that closes now or next. A plain tableau is the problem alone."""
    tableau, m, words = run.tableau, run.tableau.m, Words(run.tableau)
    contact, changes = roles.lit_contact(state), roles.lit_links(state)
    cycle = state.cycle if state.phase is Phase.READJUSTMENT else None
    before = run.state(state.index - 1).forces if cycle and cycle.load else None

    @cache
    def entry(cell: Cell) -> Entry:
        link, cost = (cell[0], m + cell[1]), short(tableau.cost(cell))
        if is_plain:
            return Entry(note=cost)
        force, tone = state.forces.get(link, 0), Tone.PLAIN
        sign = {1: "+", -1: "−"}.get(changes.get(link, 0), "")
        was = short(tableau.amount(before[link])) if before and sign and before[link] else ""
        if force or was:
            tone = Tone.NOW if cell == contact else Tone.SET
            return Entry(short(tableau.amount(force)), cost, tone, sign=sign, was=was)
        if cell in (contact, closing):
            tone = Tone.NOW if cell == contact else Tone.NEXT
        elif state.phase in _CHOOSING and state.moving[link[0]] and not state.moving[link[1]]:
            tone = Tone.MOVING
        return Entry("", cost, tone, sign=sign, aside=short(tableau.length(run.gap(state, cell))))

    def name_tone(mark: Mark) -> Tone | None:
        is_moving = not is_plain and roles.rod_tone(state, mark.rods(m)[0]) is Tone.MOVING
        return Tone.MOVING if is_moving else None

    prices = [""] * state.q if is_plain else [short(x) for x in run.prices(state)]
    supply, demand = given_margins(tableau)
    title = "" if is_plain else "Price"
    so_far = (
        f"Total {words.per_unit}" if state.phase is Phase.RELEASE else f"{words.per_unit} so far"
    )
    price_digits, gap_digits = _digits(run)
    return tableau_table(
        tableau,
        entry,
        max(amount_digits(tableau), cost_digits(tableau), gap_digits),
        cells=Cells.CORNERED,
        right=[supply, Margin(title, prices[:m], tone=Tone.READY)],
        below=[demand, Margin(title, prices[m:], tone=Tone.READY)],
        margin_digits=max(amount_digits(tableau), price_digits, 4),
        key=(words.per_unit, "per unit" if is_plain else "shipped"),
        aside_word="gap",
        text_digits=amount_digits(tableau),
        total=None if is_plain else (so_far.capitalize(), total(run.plan_value(state))),
        name_tone=name_tone,
        outlines=[Outline(closing, is_dashed=state.phase is not Phase.DESCENT)] if closing else [],
        focus=[] if is_plain else list(filter(None, [roles.focus(state)])),
        heat=costs_heat(tableau) if is_plain else gaps_heat(run, state, state.phase in _CHOOSING),
    )


@problem_cache(maxsize=1)
def _digits(run: MachineRun) -> tuple[int, int]:
    """Return the most characters of a price and of a gap, so that the table never resizes."""
    tableau, scale = run.tableau, run.tableau.costs.scale
    sunk = int(run.final.sunk[tableau.m : -2].max())
    widest = run.gauge.top - run.gauge.offset + tableau.costs.extremes()[1] + sunk
    steps = range(1, run.last, 4) if run.last <= _MEASURED_STEPS else ()
    states = [*map(run.state, steps), run.state(run.last - 1), run.final]
    return digits_of(x for state in states for x in run.prices(state)), digits_between(
        0, widest, scale
    )


@problem_cache(maxsize=2)
def shipment_list(run: MachineRun, order: str) -> Table:
    """Return the routes of the best plan, by name or else the largest first."""
    tableau, words = run.tableau, Words(run.tableau)
    numbers = {
        cell: (tableau.amount(units), tableau.cost(cell), tableau.value({cell: units}))
        for cell, units in run.shipments(run.final).items()
        if units
    }
    keys: dict[str, Callable[[Cell], Any]] = {"from": tuple, "to": lambda cell: cell[::-1]}
    cells = sorted(numbers, key=keys.get(order, tuple))
    titles = ["Amount", f"Unit {words.per_unit}", words.per_unit.capitalize()]
    if order in SORTED_COLUMNS:
        column = SORTED_COLUMNS.index(order)
        cells.sort(key=lambda cell: -numbers[cell][column])
        titles[column] += " ▼"
    lines = [[short(x) for x in numbers[cell]] for cell in cells] or [["", "", ""]]
    names = [f"{words.name(i)} → {words.name(tableau.m + j)}" for i, j in cells]
    return Table(
        tuple(names or ["Nothing is shipped"]),
        tuple(titles),
        lambda cell: Entry(lines[cell[0]][cell[1]]),
        max(len(text) for line in lines for text in line),
        is_tableau=False,
    )
