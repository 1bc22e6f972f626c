"""AMPL and GMPL data files, with or without their model."""

import re
from dataclasses import replace

from henon_gui.formats.ampl.bounds import check_bounds
from henon_gui.formats.ampl.data import Data
from henon_gui.formats.ampl.model import AmplModel
from henon_gui.formats.ampl.roles import find_amounts, find_cost, means
from henon_gui.formats.ampl.text import Parameter, number_of, statements, without_remarks
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, brief
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback

_STATEMENT = re.compile(
    r"(?:\A|[\r\n;])[ \t]*(?:param(?:\s*:[\w\s:,]{1,300}:=|\s+\w+\s*(?:[:{\[]|\(tr\)|default\s))"
    r"|set\s+\w+\s*:=)"
)
_MODEL_ONLY = re.compile(r"(?:\A|;)\s*(?:var|minimize|maximize)\s|(?:\A|;)\s*param\s+\w+\s*\{")


def is_ampl(text: str) -> bool:
    return bool(_STATEMENT.search(text, 0, 2**18))


def read_ampl(text: str, notes: list[str], report: ProgressCallback) -> Problem:
    model, data = _parse(without_remarks(text), report)
    cost, factor, used = find_cost(model, data)
    supply, demand = find_amounts(model, data)
    is_turned = _is_turned(cost, supply, demand, model)
    sides = [list(cost.values), list(cost.columns)][:: -1 if is_turned else 1]
    rows, columns = (
        _members(amount, side, model, data)
        for amount, side in zip((supply, demand), sides, strict=True)
    )
    check_size(len(rows), len(columns))
    if supply and demand:
        _check_direct(rows, columns, supply, demand)
    if cost.default and data.pair_sets:
        raise InputError(
            f"{quoted(cost.name)} has a default, and the set {quoted(data.pair_sets[0])} may "
            "restrict the routes. Give each route's cost, without a default."
        )
    maximize = means(cost.name, "profit") if model.maximize is None else model.maximize
    problem = build_problem(
        [
            [_cost_at(cost, *((j, i) if is_turned else (i, j)), factor) for j in columns]
            for i in rows
        ],
        supply and [_amount_at(supply, name) for name in rows],
        demand and [_amount_at(demand, name) for name in columns],
        rows=rows,
        columns=columns,
        maximize=maximize,
        report=report,
    )
    used += check_bounds(problem, cost, is_turned, model, data)
    taken = f"costs from {quoted(cost.name)}" + (f" × {brief(factor, 20)}" if factor != 1 else "")
    if supply and demand:
        used += [supply.name, demand.name]
        taken += f", supply from {quoted(supply.name)}, demand from {quoted(demand.name)}"
    else:
        taken += ", and every amount 1"
    notes.append(f"Read as AMPL data, {'maximising' if maximize else 'minimising'}: {taken}.")
    if ignored := [name for name, x in data.parameters.items() if x.values and name not in used]:
        notes.append(f"These parameters were ignored: {', '.join(map(quoted, ignored[:12]))}.")
    if model.totals and sum(problem.supply) != sum(problem.demand):
        notes.append(
            "The totals differ, so the smaller side is shipped exactly in full, "
            "whatever the model's constraints say."
        )
    return replace(problem, notes=tuple(notes))


def _parse(text: str, report: ProgressCallback) -> tuple[AmplModel, Data]:
    model, data, spans = AmplModel(), Data(text, report), list(statements(text))
    openings = [text[span.start : min(span.stop, span.start + 20)].strip() for span in spans]
    in_model = bool(_MODEL_ONLY.search(text, 0, 2**18)) or (
        "data" in openings and any(re.fullmatch(r"(?:set|param) \w+", x) for x in openings)
    )
    for span, opening in zip(spans, openings, strict=True):
        if opening.lower() in ("data", "model"):
            in_model = opening == "model"
        elif re.match(r"(?:model|end|solve|display|option|reset)\b", opening, re.IGNORECASE):
            continue
        elif not in_model or _is_data(text[span.start : min(span.stop, span.start + 200)], model):
            data.read(span)
        else:
            try:
                model.read(text[span.start : span.stop])
            except InputError as error:
                line = text.count("\n", 0, span.start) + 1
                raise InputError(f"Line {line}: {error}.") from None
            for name in model.domains.keys() - data.parameters.keys():
                # One set may hold pairs, so a single index proves nothing.
                count = len(model.domains[name])
                data.parameters[name] = Parameter(name, None if count == 1 else count)
                data.parameters[name].default = model.defaults.get(name)
    for name, formula in model.formulas.items():
        if not model.domains[name] and not data.parameters[name].values:
            data.parameters[name].put((), formula)
    return model, data


def _is_data(opening: str, model: AmplModel) -> bool:
    """Tell data that follow their model with no `data;` between them."""
    given = re.match(r"(?:param|set)\s+(\w+)", opening)
    is_declared = given is not None and given[1] in (*model.domains, *model.sets)
    return is_declared or bool(re.match(r"param\s*(?:\w+\s*)?:(?!=)", opening))


def _is_turned(
    cost: Parameter, supply: Parameter | None, demand: Parameter | None, model: AmplModel
) -> bool:
    """Tell whether the costs are indexed by destination first."""
    if not (supply and demand):
        return False
    declared = [*model.domains.get(demand.name, ()), *model.domains.get(supply.name, ())]
    if len(set(declared)) == 2 and set(declared) == set(model.domains.get(cost.name, ())):
        return declared == model.domains[cost.name]
    rows, columns = cost.values.keys(), cost.columns.keys()
    straight = len(rows ^ supply.values.keys()) + len(columns ^ demand.values.keys())
    return len(columns ^ supply.values.keys()) + len(rows ^ demand.values.keys()) < straight


def _members(
    amount: Parameter | None, routed: list[str], model: AmplModel, data: Data
) -> list[str]:
    names = dict.fromkeys([*(amount.values if amount else ()), *routed])
    if amount and (domain := model.domains.get(amount.name)) and domain[0] in data.sets:
        return list(dict.fromkeys([*data.sets[domain[0]], *names]))
    # Members that only a set names matter once a default gives them an amount.
    fitting = [members for members in data.sets.values() if names and names.keys() <= set(members)]
    if len(fitting) == 1 and amount and amount.default:
        return fitting[0]
    return list(names)


def _check_direct(
    rows: list[str], columns: list[str], supply: Parameter, demand: Parameter
) -> None:
    """A place may be on both sides if the file says so by giving it both amounts."""
    for name in sorted(set(rows) & set(columns)):
        unstated = [x for x in (supply, demand) if x.values.get(name, {}).get("", ".") == "."]
        if any(x.default in (None, "0") for x in unstated) and not name.isdigit():
            raise InputError(
                f"{quoted(name)} is among both the sources and the destinations, so flow could "
                "pass through it. Only direct routes are read, without transshipment."
            )


def _cost_at(cost: Parameter, row: str, column: str, factor: Number) -> Number | str | None:
    text = cost.at(row, column)
    if text is None or factor == 1 or text.lower() == "infinity":
        return text
    return number_of(text, quoted(f"{cost.name}[{row},{column}]")) * factor


def _amount_at(amount: Parameter, name: str) -> str:
    text = amount.at(name)
    if text is None:
        raise InputError(f"The parameter {quoted(amount.name)} has no value for {quoted(name)}.")
    return text
