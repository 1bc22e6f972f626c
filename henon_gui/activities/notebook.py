"""Answers as HTML for a notebook. Styles are inline, and take the notebook's own colours."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import islice

from henon_gui.activities.production.report import production_verdict
from henon_gui.activities.report import plan_remarks, solution_verdict
from henon_gui.model.errors import one_line, without_advice
from henon_gui.model.network import Network
from henon_gui.model.numbers import Number, brief, ratio
from henon_gui.model.problem import Problem
from henon_gui.model.solution import Solution
from henon_gui.model.subjects import AnyProblem
from henon_gui.model.tableau import Tableau
from henon_gui.slides.words import count

_MOST_ROWS, _MOST_COLUMNS, _MOST_LISTED, _DIGITS = 25, 16, 25, 18
_CELL = "border: 1px solid #8886; padding: 3px 10px; text-align: right; "
_NAME, _PRICE = "text-align: left", "color: #2a9160"
_SHIPS, _SHORT = "background: #4a78b533", "background: #d0304433"


def solution_html(
    subject: AnyProblem,
    tableau: Tableau,
    transport: Solution,
    solution: Solution,
    *,
    chooses_supply: bool,
) -> str:
    """`solution` answers the subject, and `transport` the tableau that stands in for it."""
    problem = tableau.problem
    if chooses_supply and solution.status != "stopped":
        verdict = production_verdict(problem, solution)
    else:
        verdict = solution_verdict(tableau, solution)
    parts = [_paragraph(verdict, "font-weight: 600")]
    if isinstance(subject, Network):
        parts += _flows(subject, solution.flows or [])
    elif len(problem.rows) <= _MOST_ROWS and len(problem.columns) <= _MOST_COLUMNS:
        parts += _tableau(problem, solution, chooses_supply)
    else:
        parts += _shipments(problem, solution.plan or [])
    remarks = []
    if solution.supply is not None and transport.value is not None:
        remarks.append(f"Transport costs {_number(transport.value)}, and production the rest.")
    elif solution.plan is not None and not isinstance(subject, Network):
        remarks += plan_remarks(tableau, solution)
    remarks += [f"Note: {without_advice(note)}" for note in solution.notes]
    remarks += [f"Warning: {without_advice(doubt)}" for doubt in solution.doubts]
    parts += map(_paragraph, remarks)
    parts.append(_paragraph(f"Read: {solution.read}", "opacity: 0.7"))
    # Without these classes, Jupyter would typeset whatever stands between two dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _tableau(problem: Problem, solution: Solution, chooses_supply: bool) -> Iterator[str]:
    plan, u, v, proof = solution.plan, solution.u, solution.v, solution.bottleneck
    short = {(proof.side, k) for k in proof.members} if proof else set()
    is_supplied = plan is not None or not chooses_supply

    def heading(side: str, k: int, name: str) -> str:
        style = _NAME if side == "rows" else ""
        return _heading(name, f"{_SHORT}; {style}" if (side, k) in short else style)

    top = [_heading(problem.title, f"{_NAME}; font-weight: normal")]
    top += [heading("columns", j, name) for j, name in enumerate(problem.columns)]
    if is_supplied:
        top.append(_heading("Makes" if chooses_supply else "Supply"))
    lines = [[*top, _heading("u", _PRICE)] if u else top]
    for i, costs in enumerate(problem.costs):
        line = [heading("rows", i, problem.rows[i])]
        line += [_route(cost, plan[i][j] if plan else None) for j, cost in enumerate(costs)]
        if is_supplied:
            line.append(_figure(problem.supply[i]))
        lines.append([*line, _figure(u[i], _PRICE)] if u else line)
    lines.append([_heading("Demand", _NAME), *map(_figure, problem.demand)])
    if v:
        lines.append([_heading("v", f"{_NAME}; {_PRICE}"), *(_figure(x, _PRICE) for x in v)])
    yield _table(lines)
    if plan:
        what = "profit" if problem.maximize else "cost"
        yield _paragraph(f"Each cell has its {what} in the corner, and any shipment in bold.")


def _route(cost: Number | None, amount: Number | None) -> str:
    text = "no route" if cost is None else _number(cost)
    if amount is None:
        return _cell(text, "opacity: 0.6" if cost is None else "")
    corner = f'<div style="text-align: left; font-size: 90%; opacity: 0.75">{text}</div>'
    shipment = f'<b style="font-size: 125%">{_number(amount) if amount else "&nbsp;"}</b>'
    return _cell(corner + shipment, f"min-width: 3em; {_SHIPS if amount else ''}")


def _shipments(problem: Problem, plan: Sequence[Sequence[Number]]) -> Iterator[str]:
    matrix = problem.matrix
    used = [(i, j, x) for i, line in enumerate(plan) for j, x in enumerate(line) if x]
    routes = (
        (problem.rows[i], problem.columns[j], ratio(int(matrix.units[i, j]), matrix.scale), x)
        for i, j, x in used
    )
    heads = ("Profit" if problem.maximize else "Cost", "Amount")
    return _listing(routes, len(used), heads, "shipment", "plan")


def _flows(network: Network, flows: Sequence[Number]) -> Iterator[str]:
    names, arcs = network.nodes, zip(network.arcs, flows, strict=False)
    used = [(names[i], names[j], cost, x) for (i, j, cost), x in arcs if x]
    return _listing(used, len(used), ("Cost", "Flow"), "flow", "flows")


def _listing(
    routes: Iterable[tuple[str, str, Number, Number]],
    how_many: int,
    heads: tuple[str, str],
    noun: str,
    attribute: str,
) -> Iterator[str]:
    lines = [
        [*(_cell(escape(one_line(x)), _NAME) for x in (start, end)), _figure(cost), _figure(amount)]
        for start, end, cost, amount in islice(routes, _MOST_LISTED)
    ]
    if lines:
        top = [_heading("From", _NAME), _heading("To", _NAME), *map(_heading, heads)]
        yield _table([top, *lines])
    if how_many > len(lines):
        rest = f"The first {len(lines)} of {count(how_many, noun)}. All are in .{attribute}."
        yield _paragraph(rest)


def _table(lines: Iterable[Iterable[str]]) -> str:
    rows = "".join(f'<tr style="background: none">{"".join(line)}</tr>' for line in lines)
    table = f'<table style="border-collapse: collapse; margin: 0; font-size: 14px">{rows}</table>'
    return f'<div style="overflow-x: auto">{table}</div>'


def _heading(text: str, style: str = "") -> str:
    return f'<th style="{_CELL}{style}">{escape(one_line(text))}</th>'


def _figure(value: Number, style: str = "") -> str:
    return _cell(_number(value), style)


def _cell(markup: str, style: str) -> str:
    return f'<td style="{_CELL}{style}">{markup}</td>'


def _number(value: Number) -> str:
    return brief(value, _DIGITS)


def _paragraph(text: str, style: str = "") -> str:
    return f'<p style="margin: 6px 0; {style}">{escape(text)}</p>'
