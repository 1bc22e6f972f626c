"""Times the engine beside other solvers. scripts/benchmark.py runs this in .venv."""

import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from memory import peak_megabytes

import henon_gui
from henon_gui.methods.experiments.families import FAMILIES

SIZES = (100, 300, 1000)
_REPEATS, _PATIENCE = 7, 4.0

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


def networkx(costs: Any, supply: Any, demand: Any) -> Any:
    import networkx as nx

    graph, m = nx.DiGraph(), len(supply)
    graph.add_nodes_from(
        (k, {"demand": x}) for k, x in enumerate([*(-supply).tolist(), *demand.tolist()])
    )
    arcs = ((i, m + j, cost) for i, row in enumerate(costs.tolist()) for j, cost in enumerate(row))
    graph.add_weighted_edges_from(arcs)
    return nx.network_simplex(graph)[0]


def scipy(costs: Any, supply: Any, demand: Any) -> Any:
    from scipy import optimize, sparse

    m, n = costs.shape
    if (supply == 1).all() and (demand == 1).all():
        return costs[optimize.linear_sum_assignment(costs)].sum()
    sums = [
        sparse.kron(sparse.eye(m), np.ones((1, n))),
        sparse.kron(np.ones((1, m)), sparse.eye(n)),
    ]
    amounts = np.concatenate((supply, demand))
    return optimize.linprog(costs.ravel(), A_eq=sparse.vstack(sums), b_eq=amounts).fun


SOLVERS: dict[str, Callable[..., Any]] = {
    "One by one": one_by_one,
    "Together": together,
    "POT": pot,
    "OR-Tools": or_tools,
    "networkx": networkx,
    "SciPy": scipy,
}


def arrays(family: str, n: int) -> Arrays:
    problem = FAMILIES[family](n, 1)
    return problem.matrix.units, np.array(problem.supply), np.array(problem.demand)


def timed(given: Arrays) -> tuple[list[float], set[int]]:
    """Return each solver's best processor time, and the optima. They take turns, to share noise."""
    times: dict[str, list[float]] = {name: [] for name in SOLVERS}
    values = set()
    for _ in range(_REPEATS):
        for name, solver in SOLVERS.items():
            if sum(times[name]) < _PATIENCE:
                start = time.process_time()
                values.add(round(solver(*given)))
                times[name].append(time.process_time() - start)
    return [min(each) for each in times.values()], values


def compare() -> None:
    heads = ["Family", "n", *SOLVERS, "÷ POT", "÷ OR-Tools", "Together ÷ one by one"]
    print(f"| {' | '.join(heads)} |\n|{' --- |' * len(heads)}")
    for solver in SOLVERS.values():
        solver(*arrays(next(iter(FAMILIES)), 10))
    for family in FAMILIES:
        for n in SIZES:
            times, values = timed(arrays(family, n))
            if len(values) > 1:
                sys.exit(f"The solvers disagree on {family} at n = {n}: {values}")
            ratios = times[0] / times[2], times[0] / times[3], times[1] / times[0]
            cells = [family, str(n), *(f"{x:.3f}" for x in times), *(f"{x:.2f}" for x in ratios)]
            print(f"| {' | '.join(cells)} |", flush=True)


def report_memory() -> None:
    """Run in a process of its own, so that the peak is the engine's and not the other solvers'."""
    for family in FAMILIES:
        for solver in (one_by_one, together):
            solver(*arrays(family, SIZES[-1]))
    peak = peak_megabytes()
    print(f"Peak memory of the whole process at n = {SIZES[-1]}: {peak:.0f} MB\n")


if __name__ == "__main__":
    if sys.argv[1:] == ["memory"]:
        report_memory()
    else:
        if sys.platform != "win32":
            subprocess.run([sys.executable, __file__, "memory"], check=True)
        compare()
