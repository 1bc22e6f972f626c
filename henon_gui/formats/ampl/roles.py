"""Tells which AMPL parameters hold the costs and amounts, from their names."""

import re

from henon_gui.formats.ampl.data import Data
from henon_gui.formats.ampl.text import Parameter
from henon_gui.model.errors import InputError, quoted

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


def find_cost(data: Data) -> Parameter:
    tables = data.having(2)
    if not tables:
        raise InputError("No parameter gives a cost for each route. Is the data section missing?")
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
    return found[0]


def find_amounts(data: Data) -> tuple[Parameter | None, Parameter | None]:
    lists = [x for x in data.parameters.values() if x.indices in (1, None)]
    lists = [x for x in lists if x.values or x.default]
    if not lists:
        return None, None
    supplies, demands = ([x for x in lists if means(x.name, r)] for r in ("supply", "demand"))
    if len(lists) == 2 and not (len(supplies) == len(demands) == 1 and supplies != demands):
        # The names settle one side at most. Failing that, the costs' own names must agree.
        is_swapped = supplies == lists[1:] or demands == lists[:1]
        first, second = lists[:: -1 if is_swapped else 1]
        if supplies or demands or first.values.keys() != second.values.keys():
            return first, second
    if len(supplies) == len(demands) == 1 and supplies[0] is not demands[0]:
        return supplies[0], demands[0]
    raise InputError(
        f"It is unclear which of {', '.join(quoted(x.name) for x in lists[:8])} hold the amounts. "
        "Give one parameter “supply” and one “demand”."
    )
