"""Answers as plain text for a terminal."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import compress
from typing import Any

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.methods.monge import MongeRun
from henon_gui.model.errors import one_line
from henon_gui.model.numbers import spell
from henon_gui.model.run import Solved
from henon_gui.model.solution import Solution, dual_value
from henon_gui.model.tableau import Tableau
from henon_gui.slides.conflicts import blocked_text
from henon_gui.slides.words import Words, count

_WIDEST_TABLE = 16


def solution_report(run: Solved, with_steps: bool) -> str:
    solution = run.solution
    records = run.records() if with_steps else []
    parts = [_step_table(Words(run.tableau), records)] if records else []
    parts.append(solution_verdict(run.tableau, solution))
    if solution.value is not None:
        parts += [*_plan(run.tableau, solution), *plan_remarks(run.tableau, solution)]
    return "\n\n".join(parts)


def solution_verdict(tableau: Tableau, solution: Solution) -> str:
    words = Words(tableau)
    if solution.bottleneck:
        return f"Infeasible. {bottleneck_sentence(words, solution.bottleneck)}"
    if solution.value is None:
        return f"Stopped. {solution.reason}"
    cycles = f", in {count(solution.cycles, 'cycle')}" if solution.cycles else ""
    claim = f"Optimal: {words.best}" if solution.status == "optimal" else "Feasible:"
    return f"{claim} {words.total} {spell(solution.value)}{cycles}."


def _plan(tableau: Tableau, solution: Solution) -> list[str]:
    problem, plan, u, v = tableau.problem, solution.plan or [], solution.u, solution.v
    rows, columns = (list(map(one_line, side)) for side in (problem.rows, problem.columns))
    if len(columns) <= _WIDEST_TABLE:
        lines = [["", *columns]]
        lines += [[rows[i], *(spell(x) if x else "." for x in line)] for i, line in enumerate(plan)]
        if u and v:
            lines = [
                [*line, price] for line, price in zip(lines, ["u", *map(spell, u)], strict=True)
            ]
            lines.append(["v", *map(spell, v), ""])
        parts = [text_table(lines)]
    else:
        places = list(range(len(columns)))
        used = (
            [rows[i], columns[j], spell(line[j])]
            for i, line in enumerate(plan)
            for j in compress(places, line)
        )
        parts = [text_table([["From", "To", "Amount"], *used])]
        for heads, names, prices in ((["Row", "u"], rows, u), (["Column", "v"], columns, v)):
            if prices:
                parts.append(text_table([heads, *zip(names, map(spell, prices), strict=True)]))
    return parts


def plan_remarks(tableau: Tableau, solution: Solution) -> list[str]:
    problem, u, v, parts = tableau.problem, solution.u, solution.v, []
    if tableau.dummy is not None:
        side = "supply is left over" if tableau.has_dummy_column else "demand is not met"
        spare = spell(tableau.amount(tableau.weight(tableau.dummy)))
        parts.append(f"The totals differ: {spare} of the {side}.")
    if u and v:
        bound = "at least" if problem.maximize else "at most"
        parts.append(
            f"Proof: u + v is {bound} the cost on every route, and the prices, "
            f"weighted by supply and demand, add up to {spell(dual_value(problem, u, v))}."
        )
    return parts


def _step_table(words: Words, records: list[dict[str, Any]]) -> str:
    def written(value: Any) -> str:
        if isinstance(value, list):
            return " ".join(map(written, value))
        if isinstance(value, tuple):
            return words.cell(value)
        return spell(value) if isinstance(value, int | Fraction) else str(value or "")

    keys = list(dict.fromkeys(key for record in records for key in record))
    lines = [
        [str(number), *(written(record.get(key)) for key in keys)]
        for number, record in enumerate(records, start=1)
    ]
    return text_table([["", *map(str.capitalize, keys)], *lines])


def sequence_report(tableau: Tableau, run: MongeRun) -> str:
    words = Words(tableau)
    cells = [f"{place:>4}  {words.cell(cell)}" for cell, place in run.place.items()]
    if run.complete:
        if tableau.dummy is not None:
            cells.append("It makes greedy optimal for amounts that balance, which these do not.")
        return "\n".join([f"A Monge sequence of {count(run.last, 'cell')}.", *cells])
    state = run.state(run.last)
    cell = state.least_blocked()
    verdict = f"No Monge sequence: {run.last:,} of {run.route_count:,} cells can be placed."
    reason = blocked_text(words, cell, run.blockers(state, cell)[0]).replace("\xa0", " ")
    return "\n".join([verdict, *cells, f"Every other cell is blocked. For example, {reason}"])


def text_table(lines: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join(
        "  ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]).rstrip()
        for line in lines
    )
