"""An answer as a table. An empty line comes before each block's heading."""

import math
from functools import lru_cache

from henon_gui.formats.own_table import SENSES, cell_of, delimited
from henon_gui.formats.sheets import Content
from henon_gui.model.costs import scaled
from henon_gui.model.errors import without_advice
from henon_gui.model.network import Network
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.solution import Bottleneck, Solution

Lines = list[list[Content]]


def answer_table(problem: Problem, solution: Solution, report: ProgressCallback) -> Lines:
    lines: Lines = [["Answer to", problem.title], ["Status", solution.status]]
    lines.append(["Goal", SENSES[problem.maximize]])
    if solution.value is not None:
        lines.append(["Total", cell_of(solution.value)])
    if not solution.is_exact:
        lines.append(["Rounded", "to 15 digits"])
    if solution.method:
        lines.append(["Supplies chosen by", solution.method])
    if solution.reason:
        lines.append(["Reason", solution.reason])
    if solution.plan is not None:
        lines += _plan(problem, solution.plan)
    if solution.u is not None and solution.v is not None:
        lines += _prices(problem, solution.u, solution.v, report)
    if solution.bottleneck is not None:
        lines += _bottleneck(problem, solution.bottleneck)
    return lines


def flow_table(network: Network, solution: Solution) -> Lines:
    if solution.flows is None:
        return []
    names, arcs = network.nodes, zip(network.arcs, solution.flows, strict=True)
    lines: Lines = [[names[i], names[j], cell_of(cost), cell_of(x)] for (i, j, cost), x in arcs]
    return [[], ["Arc from", "To", "Cost", "Flow"], *lines]


def reading_table(solution: Solution) -> Lines:
    """Say what was read. This goes last, so that the other blocks keep their cells."""
    warnings: Lines = [["Warning", without_advice(doubt)] for doubt in solution.doubts]
    return [[], ["Read", solution.read], *warnings] if solution.read else []


def plan_text(problem: Problem, plan: list[list[Number]]) -> str:
    """Write a plan for pasting into a spreadsheet."""
    return delimited(_plan(problem, plan)[1:], "\t")


def _plan(problem: Problem, plan: list[list[Number]]) -> Lines:
    lines: Lines = [[], ["Plan", *problem.columns, "Supply", "Left over"]]
    for name, row, supply in zip(problem.rows, plan, problem.supply, strict=True):
        left = supply - sum(filter(None, row))
        lines.append([name, *(cell_of(x) if x else 0 for x in (*row, supply, left))])
    received = (sum(filter(None, column)) for column in zip(*plan, strict=True))
    unmet = (demand - x for demand, x in zip(problem.demand, received, strict=True))
    return [*lines, ["Demand", *map(cell_of, problem.demand)], ["Unmet", *map(cell_of, unmet)]]


def _prices(problem: Problem, u: list[Number], v: list[Number], report: ProgressCallback) -> Lines:
    matrix = problem.matrix
    scale = math.lcm(matrix.scale, *(price.denominator for price in (*u, *v)))
    factor, across = scale // matrix.scale, [scaled(price, scale) for price in v]
    cell = lru_cache(2**16)(lambda units: cell_of(ratio(units, scale)))
    lines: Lines = [[], ["Reduced costs", *problem.columns, "Price u"]]
    for i, name in enumerate(problem.rows):
        report("Working out the reduced costs", i / len(u))
        own = scaled(u[i], scale)
        routes = zip(matrix.units[i].tolist(), matrix.allowed[i].tolist(), across, strict=True)
        reduced = (cell(c * factor - own - p) if exists else "M" for c, exists, p in routes)
        lines.append([name, *reduced, cell_of(u[i])])
    return [*lines, ["Price v", *map(cell_of, v)]]


def _bottleneck(problem: Problem, proof: Bottleneck) -> Lines:
    sides = [(problem.rows, problem.supply, "Supply"), (problem.columns, problem.demand, "Demand")]
    if proof.side == "columns":
        sides.reverse()
    blocks = (
        (f"Bottleneck {proof.side}", proof.members, proof.needed),
        ("All that they reach", proof.reached, proof.available),
    )
    lines: Lines = []
    for (heading, members, total), (names, amounts, what) in zip(blocks, sides, strict=True):
        lines += [[], [heading, what]]
        lines += [[names[k], cell_of(amounts[k])] for k in members]
        lines.append(["Together", cell_of(total)])
    return lines
