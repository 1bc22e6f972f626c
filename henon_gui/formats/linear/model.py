"""A linear programme, as any modelling format states it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number

Relation = Literal["<=", "=", ">="]


@dataclass(frozen=True)
class Variable:
    """`place` is where messages send the user, such as "cell B7". None is no bound.

    `ends` are the names of the source and the destination, if the format knows them.
    """

    name: str
    place: str = ""
    lower: Number | None = 0
    upper: Number | None = None
    is_integer: bool = False
    ends: tuple[str, str] | None = None


@dataclass(frozen=True)
class Constraint:
    """`terms` gives each variable's coefficient by its index. `name` may become a row's name."""

    terms: Mapping[int, Number]
    relation: Relation
    bound: Number
    name: str = ""
    place: str = ""


@dataclass(frozen=True)
class LinearModel:
    variables: Sequence[Variable]
    objective: Mapping[int, Number]
    constraints: Sequence[Constraint]
    maximize: bool = False
    constant: Number = 0


MOST_VARIABLES = 250_000


def check_variable_count(count: int) -> None:
    if count > MOST_VARIABLES:
        raise InputError(f"the model is over the limit of {MOST_VARIABLES:,} variables")
