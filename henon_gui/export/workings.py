"""What a worksheet prints for one exercise, and what its key prints: sentences and tables."""

from collections.abc import Generator, Iterator, Mapping, Sequence
from dataclasses import replace

from henon_gui.activities.registry import build_walk
from henon_gui.activities.textbook.modi_pictures import ModiPhase
from henon_gui.activities.textbook.notation import Notation
from henon_gui.activities.textbook.pictures import TABLEAU
from henon_gui.activities.textbook.starting_words import StartingWords
from henon_gui.export.exercises import MOST_PIVOTS, modi_start
from henon_gui.methods.greedy import Order
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.modi import ModiRun
from henon_gui.methods.textbook.rules import Rules, Start
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Entry, Margin, Paragraph, Table, Tone
from henon_gui.slides.plans import plan_table
from henon_gui.slides.tables import monge_table, short
from henon_gui.slides.words import Words, number

Block = Paragraph | Sequence[Table]
"""A paragraph, or tables that stand side by side."""

_RULES = {
    Start.NORTH_WEST: "the north-west corner rule",
    Start.LEAST_COST: "the least-cost rule",
    Start.VOGEL: "Vogel's approximation",
}
_LOG = ("descent", "contact", "load", "link broken")


def task(kind: str, tableau: Tableau) -> str:
    if kind == "modi":
        return (
            f"Start with {_RULES[modi_start(tableau)]}. Then find the cheapest plan by MODI, with "
            "u = 0 in the first row, always entering the most negative reduced cost. Give its cost."
        )
    if kind == "machine":
        gauge = MachineRun(tableau).gauge
        return (
            f"Each stud is {gauge.offset} − cost tall. The rows start at height {gauge.top} and "
            "the columns at 0. Lower all rows together and record each cycle. Give the plan and "
            "its cost."
        )
    if kind == "monge":
        return (
            "Number the cells in a Monge sequence: always take the cheapest cell without a "
            "conflict, and of equal ones the first in reading order. Then fill the tableau "
            "greedily in that order, and give the cost."
        )
    return f"Find a first plan by {_RULES[Start(kind)]}, and give its cost."


def blanks(kind: str, tableau: Tableau) -> list[Block]:
    given = _plan(tableau, {})
    if kind == "modi":
        first, later = (_with_margins(given, "u", "v", keeps) for keeps in (True, False))
        return [[first, *[later] * MOST_PIVOTS]]
    if kind == "machine":
        # Spare lines, so that the table does not tell how many cycles there are.
        cycles = tuple(map(str, range(1, MachineRun(tableau).cycle_count // 3 * 3 + 4)))
        return [[given, Table(cycles, _LOG, lambda cell: Entry(), 6, is_tableau=False)]]
    if kind == "monge":
        return [[replace(given, right=(), below=()), given]]
    spare = "penalty" if kind == "vogel" else "left"
    return [[_with_margins(given, spare, spare, keeps=True)]]


def worked(kind: str, study: Study) -> Iterator[Block]:
    tableau = study.tableau
    if kind == "modi":
        plan = yield from _modi(study)
    elif kind == "machine":
        machine = study.machine()
        plan = machine.shipments(machine.final)
        yield [_cycle_log(machine), _plan(tableau, plan)]
    elif kind == "monge" and (run := study.sequence()):
        fill = study.fill(Order.MONGE, run)
        plan, order = fill.state(fill.last).plan, map(Words(tableau).cell, run.sequence)
        yield Paragraph(f"{', '.join(order)}.", "Sequence.")
        numbered = monge_table(tableau, run, replace(run.state(run.last), placed=None))
        yield [numbered, _plan(tableau, plan)]
    else:
        plan = yield from _first_plan(Start(kind), study)
    terms = " + ".join(f"{x}×{tableau.cost(cell)}" for cell, x in sorted(plan.items()) if x)
    yield Paragraph(f"{terms} = {number(tableau.value(plan))}.", "Cost:", Tone.NOW)


def _first_plan(rule: Start, study: Study) -> Generator[Block, None, Mapping[Cell, int]]:
    run, words = StartRun(study.tableau, rules=Rules(rule)), Notation(study.tableau)
    for step in range(len(run.fills)):
        text = StartingWords(words, run).fill(step, 0).text
        if rule is Start.VOGEL and (penalties := run.board(step).penalties()):
            listed = ", ".join(f"{x.units} for {words.name(rod)}" for rod, x in penalties.items())
            text = f"Penalties: {listed}. {text}"
        yield Paragraph(text, f"{step + 1}.")
    yield [_plan(study.tableau, run.plan)]
    return run.plan


def _pale(table: Table) -> Table:
    """Dark cells would hide the loop, and drink ink."""

    def entry(cell: Cell) -> Entry:
        shown = table.entry(cell)
        return replace(shown, tone=Tone.READY) if shown.tone is Tone.SET else shown

    return replace(table, entry=entry)


def _modi(study: Study) -> Generator[Block, None, Mapping[Cell, int]]:
    rule = modi_start(study.tableau)
    walk = build_walk("modi", study, {"start": rule.value})
    shown = [*range(ModiPhase.THETA, walk.last, len(ModiPhase)), walk.last]
    for done, index in enumerate(shown):
        steps = [index] if index == walk.last else [index - 1, index]
        told = " ".join(walk.slide(step).sentence.text for step in steps)
        yield Paragraph(told, f"Tableau {done + 1}.")
    figures = (walk.slide(index).figures[TABLEAU] for index in shown)
    yield [_pale(figure) for figure in figures if isinstance(figure, Table)]
    return ModiRun(StartRun(study.tableau, rules=Rules(rule))).basis(len(shown) - 1).plan


def _cycle_log(run: MachineRun) -> Table:
    words = Words(run.tableau)
    lines = [
        (
            words.length(cycle.descent),
            words.cell(cycle.contact),
            words.amount(cycle.load),
            words.link_along(cycle.path, cycle.weakest),
        )
        for cycle, _ in run.cycles()
    ]
    cycles = tuple(str(k + 1) for k in range(len(lines)))
    return Table(cycles, _LOG, lambda cell: Entry(lines[cell[0]][cell[1]]), 6, is_tableau=False)


def _plan(tableau: Tableau, plan: Mapping[Cell, int]) -> Table:
    table = plan_table(
        tableau,
        {cell: (x, Tone.READY) for cell, x in plan.items()},
        right=[Margin("supply", [*map(short, tableau.supply)])],
        below=[Margin("demand", [*map(short, tableau.demand)])],
    )
    return replace(table, digits=3)


def _with_margins(table: Table, right: str, below: str, keeps: bool = False) -> Table:
    """Give a table empty margins to write in, after its own if it `keeps` those."""
    return replace(
        table,
        right=[*table.right[:keeps], Margin(right, [""] * len(table.rows))],
        below=[*table.below[:keeps], Margin(below, [""] * len(table.columns))],
    )
