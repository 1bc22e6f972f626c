"""A production problem's answer as plain text for a terminal."""

from henon_gui.activities.production.telling import WAYS, money, unreached_text
from henon_gui.activities.report import solution_report, text_table
from henon_gui.methods.production.search import Way
from henon_gui.model.errors import one_line
from henon_gui.model.numbers import spell
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.run import Solved
from henon_gui.model.solution import Solution


def production_verdict(routes: Problem, solution: Solution) -> str:
    if solution.bottleneck:
        return f"Infeasible. {unreached_text(routes, solution.bottleneck.members)}"
    claim = "Optimal: least cost" if solution.status == "optimal" else "Feasible: cost"
    total = ("" if solution.is_exact else "about ") + spell(solution.value or 0)
    return f"{claim} {total}. The supplies were chosen by {WAYS[Way(solution.method)]}."


def production_report(
    production: Production, run: Solved, solution: Solution, with_steps: bool
) -> str:
    if solution.bottleneck:
        return production_verdict(production.routes, solution)
    transport = solution_report(run, with_steps)
    if solution.value is None or solution.supply is None:
        return transport
    lines = [["Source", "Makes", "Production cost"]]
    for name, curve, x in zip(production.rows, production.curves, solution.supply, strict=True):
        lines.append([one_line(name), spell(x), money(*curve(x))])
    return "\n\n".join(
        [
            production_verdict(production.routes, solution),
            text_table(lines),
            f"Transport alone, at these supplies:\n{transport}",
        ]
    )
