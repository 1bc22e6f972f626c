"""A network's answer as plain text for a terminal."""

from henon_gui.activities.report import solution_report, text_table
from henon_gui.model.errors import one_line
from henon_gui.model.network import Network
from henon_gui.model.numbers import spell
from henon_gui.model.run import Solved
from henon_gui.model.solution import Solution


def network_report(network: Network, run: Solved, solution: Solution, with_steps: bool) -> str:
    parts = [
        "From the sources to the sinks, each route at the cost of its cheapest path:",
        solution_report(run, with_steps),
    ]
    names = list(map(one_line, network.nodes))
    used = [
        [names[tail], names[head], spell(cost), spell(flow)]
        for (tail, head, cost), flow in zip(network.arcs, solution.flows or [], strict=False)
        if flow
    ]
    if used:
        parts += ["Along the arcs:", text_table([["From", "To", "Cost", "Flow"], *used])]
    return "\n\n".join(parts)
