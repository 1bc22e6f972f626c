"""The choices on which textbooks differ. The first member of each is the default."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any

from henon_gui.model.errors import InputError, quoted


class Start(Enum):
    NORTH_WEST = "northwest"
    LEAST_COST = "least-cost"
    ROW_MINIMUM = "row-minimum"
    COLUMN_MINIMUM = "column-minimum"
    VOGEL = "vogel"
    RUSSELL = "russell"


class Ties(Enum):
    """Any tie that the largest fill or the cheapest cell leaves goes to the first."""

    FIRST = "first"
    LAST = "last"
    LARGEST = "largest"
    CHEAPEST = "cheapest"


class Dummy(Enum):
    ORDINARY = "ordinary"
    LAST = "last"


class ZeroPrice(Enum):
    FIRST_ROW = "first-row"
    LAST_ROW = "last-row"
    LAST_COLUMN = "last-column"
    BUSIEST = "busiest"
    """The line with the most basic cells, and of equal ones the first, rows before columns."""


class ReducedCost(Enum):
    COST_FIRST = "c-u-v"
    PRICES_FIRST = "u+v-c"


RULE_NAMES: dict[str, type[Enum]] = {
    "start": Start,
    "ties": Ties,
    "dummy": Dummy,
    "zero-price": ZeroPrice,
    "reduced": ReducedCost,
}


@dataclass(frozen=True)
class Rules:
    start: Start = Start.NORTH_WEST
    ties: Ties = Ties.FIRST
    dummy: Dummy = Dummy.ORDINARY
    zero_price: ZeroPrice = ZeroPrice.FIRST_ROW
    reduced: ReducedCost = ReducedCost.COST_FIRST

    @classmethod
    def named(cls, values: Mapping[str, str]) -> "Rules":
        """The keys are among `RULE_NAMES`."""
        members: dict[str, Any] = {}
        for name, value in values.items():
            known = [member.value for member in RULE_NAMES[name]]
            if value not in known:
                choices = ", ".join(known)
                raise InputError(f"{quoted(value)} is no value of {name}. Choose from: {choices}.")
            members[name.replace("-", "_")] = RULE_NAMES[name](value)
        return cls(**members)


USUAL_RULES = Rules()
