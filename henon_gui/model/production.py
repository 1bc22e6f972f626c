"""A transportation problem whose supplies are to be chosen, at a concave cost."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from henon_gui.model.building import listed
from henon_gui.model.curves import Curve, build_curve
from henon_gui.model.errors import InputError, one_line
from henon_gui.model.labels import in_row_order, labelled_problem
from henon_gui.model.numbers import Number
from henon_gui.model.problem import Problem


@dataclass(frozen=True)
class Production:
    """A production-transportation problem, as `load` returns it.

    Its public attributes are `costs`, `demand`, `rows`, `columns`, `title` and `notes`.
    The constructor is not public.
    """

    routes: Problem = field(repr=False)
    """The costs, the demand and the names. Every supply in it is 0."""
    curves: tuple[Curve, ...]
    title: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)
    doubts: tuple[str, ...] = field(default=(), compare=False)
    origin: str = field(default="", compare=False)
    """Where it was read, such as "mills.xlsx, sheet “Model”: costs B2:D3, supply E2:E3"."""

    @classmethod
    def of(cls, problem: Problem, entries: object) -> "Production":
        """Put one entry of production costs in the place of each supply of a problem."""
        if problem.maximize:
            raise InputError("A production problem minimises its costs: it cannot be maximised.")
        given, rows = listed(entries, "The production costs"), problem.rows
        if len(given) != len(rows):
            raise InputError(
                "The production costs need one entry for each row of the costs: "
                f"{len(rows)}, not {len(given)}."
            )
        curves = []
        for i, entry in enumerate(given):
            try:
                curves.append(build_curve(entry))
            except InputError as error:
                place = f"{one_line(rows[i])} (row {i + 1})"
                raise InputError(f"The production cost of {place}: {error}.") from None
        routes = replace(problem, supply=(0,) * len(rows), title="", notes=())
        return cls(routes, tuple(curves), problem.title, problem.notes)

    @property
    def costs(self) -> list[list[Number | None]]:
        return self.routes.costs

    @property
    def demand(self) -> tuple[Number, ...]:
        return self.routes.demand

    @property
    def rows(self) -> tuple[str, ...]:
        return self.routes.rows

    @property
    def columns(self) -> tuple[str, ...]:
        return self.routes.columns

    def making(self, supply: Sequence[Number]) -> Problem:
        """Return the transportation problem that is left once the supplies are chosen."""
        return replace(self.routes, supply=tuple(supply), title=self.title, notes=self.notes)


def build_production(costs: object, demand: object, entries: object) -> Production:
    return Production.of(labelled_problem(costs, None, demand), in_row_order(entries, costs))
