"""Answers as the JSON that `--json` prints."""

import json
from fractions import Fraction
from typing import Any

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge import MongeRun
from henon_gui.model.numbers import spell


def solution_json(run: MachineRun, with_steps: bool) -> str:
    solution = run.solution
    answer: dict[str, Any] = {"status": solution.status}
    if solution.status == "optimal":
        answer |= {"value": solution.value, "plan": solution.plan}
        answer |= {"u": solution.u, "v": solution.v}
    elif solution.bottleneck:
        proof = solution.bottleneck
        answer["bottleneck"] = {"side": proof.side, "members": proof.members}
    else:
        answer["reason"] = solution.reason
    answer["cycles"] = solution.cycles
    if with_steps:
        answer["steps"] = _steps(run)
    return json.dumps(answer, default=_exact_text)


def _steps(run: MachineRun) -> list[dict[str, Any]]:
    tableau = run.tableau
    names = (*tableau.names, "Q", "P")
    return [
        {
            "descent": tableau.length(cycle.descent),
            "contact": cycle.contact,
            "load": tableau.amount(cycle.load),
            "path": [names[node] for node in cycle.path],
            "breaks": [names[node] for node in cycle.path[cycle.weakest : cycle.weakest + 2]],
            "energy": run.energy(state),
        }
        for cycle, state in run.cycles()
    ]


def sequence_json(run: MongeRun) -> str:
    return json.dumps({"sequence": run.sequence, "complete": run.complete})


def _exact_text(value: Fraction) -> int | str:
    return value.numerator if value.denominator == 1 else spell(value)
