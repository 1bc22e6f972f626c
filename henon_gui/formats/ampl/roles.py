"""Tells which AMPL parameters hold the costs and amounts, from the model or else their names."""

import re
from fractions import Fraction

from henon_gui.formats.ampl.data import Data
from henon_gui.formats.ampl.model import AmplModel
from henon_gui.formats.ampl.text import Parameter, number_of
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, ratio

# Stems match the start of any word in a name. Short names must match a whole word.
_STEMS = {
    "lower": "lower minload minship minflow minimum",
    "upper": "limit cap upper bound maxload maxship maxflow maximum",
    "fixed": "fixed fcost fixcost setup",
    "profit": "profit revenue benefit gain reward utilit margin score",
    "cost": "cost vcost unitcost transcost shipcost price freight tarif kost cout coût custo",
    "distance": "dist time mile length rate",
    "supply": "suppl cap avail stock produc output invent offer offre ofert angebot sourc",
    "demand": "dem req need order bedarf nachfrage domand sink",
}
_WORDS = {
    "lower": "l lb lo low min",
    "upper": "u ub up max",
    "cost": "c cij",
    "distance": "d t w",
    "supply": "a s sup",
    "demand": "b d r",
}


def means(name: str, role: str) -> bool:
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())
    stems, short = tuple(_STEMS[role].split()), _WORDS.get(role, "").split()
    # A single letter counts only alone: the "u" of "u_cost" is no upper bound.
    return any(
        word.startswith(stems) or (word in short and (len(word) > 1 or len(words) == 1))
        for word in words
    )


def find_cost(model: AmplModel, data: Data) -> tuple[Parameter, Number, list[str]]:
    """Return the costs, the factor that the model puts on them, and the names that this uses."""
    tables = data.having(2)
    if not tables:
        raise InputError("No parameter gives a cost for each route. Is the data section missing?")
    if model.objective:
        return _objective(model, data)
    for table in tables:
        if means(table.name, "fixed"):
            raise InputError(
                f"{quoted(table.name)} looks like a fixed charge for each route. Ignoring it could "
                "give a wrong optimum: only costs for each unit shipped are read."
            )
    free = [x for x in tables if not (means(x.name, "upper") or means(x.name, "lower"))]
    named = [x for x in tables if means(x.name, "cost") or means(x.name, "profit")]
    found = named or [x for x in free if means(x.name, "distance")] or free
    if len(found) != 1:
        raise InputError(
            f"It is unclear which of {', '.join(quoted(x.name) for x in tables[:8])} holds the "
            "costs. Name that one “cost”, and no other like it."
        )
    return found[0], 1, [found[0].name]


def _objective(model: AmplModel, data: Data) -> tuple[Parameter, Number, list[str]]:
    factors, factor, rest = model.factors(model.objective), Fraction(1), []
    for sign, name in factors:
        known = data.parameters.get(name)
        text = name if name[0] in ".0123456789" else known and known.indices == 0 and known.at()
        if not text:
            rest.append((sign, name))
        elif (value := number_of(text, quoted(name))) == 0 and sign == "/":
            raise InputError(f"The objective divides by {quoted(name)}, which is 0.")
        else:
            factor = factor / value if sign == "/" else factor * value
    for table in data.having(2):
        if len(rest) == 2 and set(rest) == {("*", x) for x in (table.name, *model.variables)}:
            return table, ratio(factor), [name for _, name in factors]
    raise InputError(
        f"The objective {quoted(model.objective)} is not a sum of cost times shipment, "
        "or the data lack one of its parameters."
    )


def find_amounts(model: AmplModel, data: Data) -> tuple[Parameter | None, Parameter | None]:
    lists = [x for x in data.parameters.values() if x.indices in (1, None)]
    lists = [x for x in lists if x.values or x.default]
    if model.totals:
        lists = [data.everywhere(name) for name, _ in model.totals]
        if all(x.name == "1" for x in lists) and len(lists) == 2:
            return None, None
    elif not lists:
        return None, None
    supplies, demands = ([x for x in lists if means(x.name, r)] for r in ("supply", "demand"))
    if len(lists) == 2 and not (len(supplies) == len(demands) == 1 and supplies != demands):
        # The names settle one side at most. Failing that, the costs' own names must agree.
        is_swapped = supplies == lists[1:] or demands == lists[:1]
        first, second = lists[:: -1 if is_swapped else 1]
        if supplies or demands or model.totals or first.values.keys() != second.values.keys():
            return first, second
    if len(supplies) == len(demands) == 1 and supplies[0] is not demands[0]:
        return supplies[0], demands[0]
    raise InputError(
        f"It is unclear which of {', '.join(quoted(x.name) for x in lists[:8])} hold the amounts. "
        "Give one parameter “supply” and one “demand”."
    )
