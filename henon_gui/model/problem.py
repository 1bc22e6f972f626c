"""A transportation problem as its user stated it."""

from dataclasses import dataclass, field

from henon_gui.model.costs import Costs
from henon_gui.model.numbers import Number


@dataclass(frozen=True)
class Problem:
    """A transportation problem, as `load` returns it.

    Its public attributes are `costs`, `supply`, `demand`, `rows`, `columns`, `title`,
    `maximize`, `notes` and `doubts`. Numbers are `int` or `Fraction`.
    The constructor is not public.
    """

    matrix: Costs = field(repr=False)
    supply: tuple[Number, ...]
    demand: tuple[Number, ...]
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    title: str = ""
    maximize: bool = False
    notes: tuple[str, ...] = field(default=(), compare=False)
    doubts: tuple[str, ...] = field(default=(), compare=False)
    origin: str = field(default="", compare=False)
    """Where it was read, such as "mills.xlsx, sheet “Model”: costs B2:D3, supply E2:E3"."""

    @property
    def costs(self) -> list[list[Number | None]]:
        """The cost of each route, row by row, with None where a route is forbidden."""
        return self.matrix.numbers()


def minimising_costs(problem: Problem) -> Costs:
    """Return costs whose least total solves the problem, whichever its sense."""
    return problem.matrix.negated() if problem.maximize else problem.matrix
