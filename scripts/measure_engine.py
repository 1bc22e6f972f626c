"""Times the engine beside other solvers. scripts/benchmark.py runs this in .venv."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from memory import peak_megabytes

import henon_gui
from henon_gui.methods.experiments.families import FAMILIES
from henon_gui.methods.generators import generate

SIZES, DISTANCES = (300, 1000), "squared-distances"
_REPEATS, _PATIENCE = 9, 1.5

Arrays = tuple[Any, Any, Any]


def one_by_one(costs: Any, supply: Any, demand: Any) -> Any:
    return henon_gui.solve(costs, supply, demand, method="one-by-one").value


def together(costs: Any, supply: Any, demand: Any) -> Any:
    return henon_gui.solve(costs, supply, demand).value


def pot(costs: Any, supply: Any, demand: Any) -> Any:
    import ot

    plan = ot.emd(supply.astype(float), demand.astype(float), costs.astype(float), 10**9)
    return (plan * costs).sum()


def or_tools(costs: Any, supply: Any, demand: Any) -> Any:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    m, n = costs.shape
    rows, columns = np.divmod(np.arange(m * n), n)
    flow = SimpleMinCostFlow()
    capacities = np.minimum(supply[rows], demand[columns])
    flow.add_arcs_with_capacity_and_unit_cost(rows, m + columns, capacities, costs.ravel())
    flow.set_nodes_supplies(np.arange(m + n), np.concatenate((supply, -demand)))
    flow.solve()
    return flow.optimal_cost()


def lapjv(costs: Any, supply: Any, demand: Any) -> Any:
    import lap

    return lap.lapjv(costs.astype(float))[0]


def in_python(costs: Any, supply: Any, demand: Any) -> Any:
    with patch.dict(os.environ, HENON_GUI_ENGINE="python"):
        return together(costs, supply, demand)


SOLVERS: dict[str, Callable[..., Any]] = {
    "POT": pot,
    "Together": together,
    "One by one": one_by_one,
    "Python engine": in_python,
    "OR-Tools": or_tools,
    "lapjv": lapjv,
}


def arrays(family: str, n: int) -> Arrays:
    if family == DISTANCES:
        sources, sinks = np.random.RandomState(1).randint(0, 1000, (2, n, 2))
        _, supply, demand = arrays("generic-transportation", n)
        return ((sources[:, None] - sinks) ** 2).sum(axis=2), supply, demand
    problem = FAMILIES[family](n, 1)
    return problem.matrix.units, np.array(problem.supply), np.array(problem.demand)


def timed(family: str, n: int) -> dict[str, float]:
    """Return each solver's best processor time. They take turns, to share the noise."""
    given, values = arrays(family, n), set()
    times = {x: list[float]() for x in SOLVERS if x != "lapjv" or "assignment" in family}
    for _ in range(_REPEATS):
        for name in (name for name in times if sum(times[name]) < _PATIENCE):
            start = time.process_time()
            values.add(round(SOLVERS[name](*given)))
            times[name].append(time.process_time() - start)
    if len(values) > 1:
        sys.exit(f"The solvers disagree on {family} at n = {n}: {values}")
    return {name: min(each) for name, each in times.items()}


def compare() -> dict[str, dict[str, float]]:
    """Print the table, and return the ratios at the largest size."""
    others = list(SOLVERS)[1:]
    heads = ["Family", "n", "POT", *(f"{name} ÷ POT" for name in others)]
    print(f"| {' | '.join(heads)} |\n|{' --- |' * len(heads)}")
    ratios = {}
    for solver in SOLVERS.values():
        solver(*arrays("generic-assignment", 10))
    for family, n in product((*FAMILIES, DISTANCES), SIZES):
        times, title = timed(family, n), family.replace("-", " ").capitalize()
        own = ratios[title] = {x: times[x] / times["POT"] for x in others if x in times}
        cells = [f"{own[name]:.2f}" if name in own else "" for name in others]
        print(f"| {title} | {n} | {times['POT'] * 1000:.0f} ms | {' | '.join(cells)} |", flush=True)
    return ratios


def plot(ratios: dict[str, dict[str, float]], path: Path) -> None:
    """Draw bars whose length is the time, with POT's as the unit."""
    colours = {"Together": "#c2185b", "One by one": "#e58fb1", "lapjv": "#6fb6ea"}
    left, unit, top, parts = 200, 440, 44, []

    def text(x: float, y: float, words: str, anchor: str = "start") -> None:
        parts.append(f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>')

    for family, own in ratios.items():
        text(left - 10, top + 22, family, "end")
        for name in (name for name in colours if name in own):
            size = f'width="{own[name] * unit:.0f}" height="16" fill="{colours[name]}"'
            parts.append(f'<rect x="{left}" y="{top}" {size}/>')
            text(left + own[name] * unit + 6, top + 13, f"{own[name]:.2f} {name}")
            top += 18
        top += 12
    text(left, 22, f"Time at {SIZES[-1]} × {SIZES[-1]}, as a share of POT's")
    text(left + unit, 22, "POT", "middle")
    parts.append(f'<path d="M{left + unit} 30V{top}" stroke="#1b2433" stroke-dasharray="4"/>')
    frame = f'width="{left + unit + 40}" height="{top}"'
    path.write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" {frame} font-family="sans-serif" font-size="14">'
        f'<rect {frame} fill="white"/>{"".join(parts)}</svg>\n',
        encoding="utf-8",
    )


def report_memory() -> None:
    """Run in a process of its own, so that the peak is the engine's and not the other solvers'."""
    for family, solver in product(FAMILIES, (one_by_one, together)):
        solver(*arrays(family, SIZES[-1]))
    print(f"Peak memory of the whole process at n = {SIZES[-1]}: {peak_megabytes():.0f} MB")
    start = time.process_time()
    cycles = henon_gui.solve(generate("worst-case", 30, 30, 0)).cycles
    print(f"The worst case at n = 30: {cycles:,} cycles in {time.process_time() - start:.1f} s\n")


if __name__ == "__main__":
    if sys.argv[1:] == ["memory"]:
        report_memory()
    else:
        if sys.platform != "win32":
            subprocess.run([sys.executable, __file__, "memory"], check=True)
        plot(compare(), Path(__file__).parents[1] / "docs" / "images" / "speed.svg")
