"""Answers as the JSON that `--json` prints."""

import json
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from henon_gui.model.costs import Cell
from henon_gui.model.numbers import spell
from henon_gui.model.run import Solved
from henon_gui.model.solution import Solution


def solution_json(run: Solved, solution: Solution, with_steps: bool) -> str:
    answer: dict[str, Any] = {"status": solution.status}
    if solution.plan is not None:
        answer |= {"value": solution.value, "plan": solution.plan}
        answer |= {"u": solution.u, "v": solution.v} if solution.u is not None else {}
        extras = {"flows": solution.flows, "supply": solution.supply}
        answer |= {key: amounts for key, amounts in extras.items() if amounts is not None}
        if solution.method:
            answer |= {"method": solution.method, "exact": solution.is_exact}
    elif solution.bottleneck:
        proof = solution.bottleneck
        answer["bottleneck"] = {"side": proof.side, "members": proof.members}
    else:
        answer["reason"] = solution.reason
    answer |= {"cycles": solution.cycles, "read": solution.read, "doubts": solution.doubts}
    if with_steps:
        answer["steps"] = run.records()
    return json.dumps(answer, default=_exact_text)


def sequence_json(
    read: str,
    doubts: Sequence[str],
    sequence: Sequence[Cell],
    complete: bool,
    cycle: Sequence[Cell] = (),
) -> str:
    obstacle = {"cycle": cycle} if cycle else {}
    answer = {"sequence": sequence, "complete": complete, **obstacle}
    return json.dumps({**answer, "read": read, "doubts": doubts})


def _exact_text(value: Fraction) -> int | str:
    return value.numerator if value.denominator == 1 else spell(value)
