"""What a worksheet prints for one exercise: the task, and tables to fill in."""

from collections.abc import Mapping
from dataclasses import replace

from henon_gui.activities.textbook.notation import Notation
from henon_gui.export.parts import Exhibit, PrintedPart, oddities
from henon_gui.export.worksheets.exercises import MOST_PIVOTS, PIVOTING, Exercises
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.textbook.hungarian.run import HungarianRun
from henon_gui.methods.textbook.modi import ModiRun
from henon_gui.methods.textbook.rules import Dummy, Start, Ties, ZeroPrice
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Entry, Margin, Paragraph, Table, Tone
from henon_gui.slides.plans import plan_table
from henon_gui.slides.tables import amount_digits, costs_table, given_margins

LOG = ("descent", "contact", "load", "link broken")
_RULES = {
    Start.NORTH_WEST: "the north-west corner rule",
    Start.LEAST_COST: "the least-cost rule",
    Start.ROW_MINIMUM: "the row-minimum rule",
    Start.COLUMN_MINIMUM: "the column-minimum rule",
    Start.VOGEL: "Vogel's approximation",
    Start.RUSSELL: "Russell's approximation",
}
_ZERO_PRICES = {
    ZeroPrice.FIRST_ROW: "u\xa0=\xa00 in the first row",
    ZeroPrice.LAST_ROW: "u\xa0=\xa00 in the last row",
    ZeroPrice.LAST_COLUMN: "v\xa0=\xa00 in the last column",
    ZeroPrice.BUSIEST: "a price of 0 for the first line with the most basic cells",
}
_TIES = {
    Ties.FIRST: "Of tied cells, take the first in reading order.",
    Ties.LAST: "Of tied cells, take the last in reading order.",
    Ties.LARGEST: "Of tied fills take the largest, and in any other tie the first cell.",
    Ties.CHEAPEST: "Of tied fills take the {}, and in any other tie the first cell.",
}
_MOST_BLANKS = 12


def task(exercises: Exercises, tableau: Tableau) -> str:
    kind, rules = exercises.kind, exercises.rules
    words = Notation(tableau, rules.reduced)
    unit, best = words.per_unit, words.cheapest
    opening = "The table gives profits: maximise. " if tableau.problem.maximize else ""
    may_tie = exercises.problem or exercises.is_degenerate or tableau.dummy is not None
    if kind == "hungarian":
        forbidden = "" if tableau.costs.allowed.all() else " A crossed-out pair is forbidden."
        return (
            f"{opening}Find the {best} assignment by the Hungarian method, reducing the rows "
            f"first, and give its {unit}.{forbidden}"
        )
    if kind == "machine":
        gauge, sign = MachineRun(tableau).gauge, "+" if tableau.problem.maximize else "−"
        text = (
            f"Each stud is {words.length(gauge.offset)} {sign} {unit} tall. The rows start at "
            f"height {words.length(gauge.top)} and the columns at 0. Lower all rows together and "
            f"record each cycle. Give the plan and its {unit}."
        )
        return opening + text + oddities(tableau) + (" Break ties as you like." if may_tie else "")
    if kind == "monge":
        return (
            f"{opening}Number the cells in a Monge sequence: always take the {best} cell without a "
            "conflict, and of equal ones the first in reading order. Then fill the tableau "
            f"greedily in that order, and give the {unit}.{oddities(tableau)}"
        )
    text = f"Find a first plan by {_RULES[rules.start]}, and give its {unit}."
    if kind == "modi":
        text = (
            f"Start with {_RULES[rules.start]}. Then find the {best} plan by MODI, with "
            f"{_ZERO_PRICES[rules.zero_price]}, always entering the most {words.good} reduced "
            f"{unit}, {words.formula}. Give its {unit}."
        )
    elif kind in PIVOTING:
        text = (
            f"Start with {_RULES[rules.start]}. Then find the {best} plan by stepping stone, "
            f"always entering the most {Notation(tableau).good} net change. Give its {unit}."
        )
    text += oddities(tableau)
    if tableau.dummy is not None:
        is_last = rules.dummy is Dummy.LAST
        text += " Fill the dummy last." if is_last else " Fill the dummy like any other line."
    if may_tie and (kind in PIVOTING or rules.start is not Start.NORTH_WEST):
        text += " " + _TIES[rules.ties].format(best)
    if exercises.problem or exercises.is_degenerate:
        text += (
            " If a row and a column run out together, strike out only the column, or the row if "
            "no other column is open."
        )
    return opening + text


def blanks(exercises: Exercises, tableau: Tableau) -> PrintedPart:
    kind, given = exercises.kind, shipped_table(tableau, {})
    if kind in PIVOTING:
        pivots = len(ModiRun.of(tableau, rules=exercises.rules).pivots)
        later = replace(given, right=(), below=())
        tables = [given, *[later] * _spare(pivots)]
        if kind == "modi":
            tables = [_with_margins(table, "u", "v") for table in tables]
    elif kind == "hungarian":
        run, (m, n) = HungarianRun(tableau), tableau.problem.matrix.shape
        costs, size = costs_table(tableau), run.size
        empty = Table(run.square.names[:size], run.square.names[size:], lambda x: Entry(), 3)
        first = replace(costs, rows=costs.rows[:m], columns=costs.columns[:n])
        count = 2 + tableau.problem.maximize + _spare(len(run.rounds) - 1)
        tables = [replace(first, digits=max(first.digits, 3)), *[empty] * count]
    elif kind == "machine":
        cycles = tuple(map(str, range(1, MachineRun(tableau).cycle_count // 3 * 3 + 4)))
        tables = [given, Table(cycles, LOG, lambda cell: Entry(), 6, is_tableau=False)]
    elif kind == "monge":
        tables = [replace(given, right=(), below=()), given]
    else:
        worst = "lowest" if tableau.problem.maximize else "highest"
        spare = {"vogel": "penalty", "russell": worst}.get(kind, "left")
        tables = [_with_margins(given, spare, spare)]
    exhibits = [Exhibit(table, must_be_whole=True, is_for_writing_in=True) for table in tables]
    answer = Paragraph("_" * 16, f"{Notation(tableau).per_unit.capitalize()}:")
    return PrintedPart(Paragraph(""), exhibits, [answer])


def _spare(needed: int) -> int:
    """Round up, so that the number of empty tables does not tell how many are needed."""
    return min(max(-(-needed // MOST_PIVOTS), 1) * MOST_PIVOTS, _MOST_BLANKS)


def shipped_table(tableau: Tableau, plan: Mapping[Cell, int]) -> Table:
    supply, demand = given_margins(tableau)
    shipments = {cell: (x, Tone.FIXED) for cell, x in plan.items()}
    table = plan_table(tableau, shipments, right=[supply], below=[demand])
    return replace(table, digits=max(table.digits, 3), margin_digits=max(amount_digits(tableau), 3))


def _with_margins(table: Table, right: str, below: str) -> Table:
    """Give a table empty margins to write in, after its own."""
    return replace(
        table,
        right=[*table.right, Margin(right, [""] * len(table.rows))],
        below=[*table.below, Margin(below, [""] * len(table.columns))],
    )
