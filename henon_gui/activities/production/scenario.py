"""What an activity works on: the user's own problem, or a stand-in made from the table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from henon_gui.formats.examples import example
from henon_gui.methods.production.finder import monge_order
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.samples import (
    made_up_curves,
    nearest_routes,
    part_of,
    served_sinks,
)
from henon_gui.methods.production.search import Way, estimates
from henon_gui.model import limits
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.progress import unreported
from henon_gui.slides.walks import Load, Offer, Revise
from henon_gui.slides.words import count

_QUICK_WORK, _SHORT_RUN = 1_000_000, 100
_SOURCES, _SINKS, _FINDER_SINKS = 8, 12, 8
_MADE_UP = "The production costs are made up. Your problem is unchanged."
_LEFT_OUT = "Routes are left out to make a puzzle. Your problem is unchanged."


@dataclass(frozen=True, eq=False)
class Scenario:
    """The `note` says how a stand-in differs from the user's problem."""

    production: Production
    note: str = ""
    offers: Sequence[Offer] = ()
    is_part: bool = False

    @property
    def is_own(self) -> bool:
        return not self.note

    @cached_property
    def market(self) -> ProductionInstance:
        return ProductionInstance.of(self.production.routes)

    def title(self, text: str) -> str:
        """Head a table of the routes."""
        return f"{text}, on part of your table" if self.is_part else text


def for_choosing(problem: Problem) -> Scenario | None:
    """Take the whole table if that is quick, or else three sources. None if nothing is served."""
    sources = _sources(problem)
    if not sources:
        return None
    if (whole := _whole(problem)) and _least_work(whole) <= _QUICK_WORK:
        return _priced(problem, whole)
    return _priced(problem, _first_sinks(problem, sources[:3], _SINKS))


def for_finding(problem: Problem) -> Scenario | None:
    """Take as much of the table as has a Monge sequence and a short run. Two rows always do."""
    for routes in _parts(problem):
        market = ProductionInstance.of(routes)
        if estimates(market)[Way.FINDER].plans > _SHORT_RUN:
            continue
        if monge_order(market, unreported) is not None:
            why = " The method needs a Monge sequence, and this part has one."
            return _priced(problem, routes, why)
    return None


def for_covering(problem: Problem) -> tuple[Problem, str, int]:
    """Return routes with a cover to look for, a note, and how many routes a source kept, or 0."""
    market = ProductionInstance.of(problem)
    is_trivial = min(len(market.sources), market.n) > 1 and market.costs.allowed.all(axis=1).any()
    if not is_trivial and _least_work(problem) <= limits.PRODUCTION_WORK:
        return problem, "", 0
    routes = _first_sinks(problem, _sources(problem)[:_SOURCES], _SINKS)
    m, n = routes.matrix.shape
    kept = max(min(-(-n // m) + 1, n - 1), 1)
    return nearest_routes(routes, kept), _LEFT_OUT + _extent(problem, routes), kept


def example_offer(name: str) -> Offer:
    return Offer("Load an example", Load(example(name), Revise({}, 0)))


def _sources(problem: Problem) -> list[int]:
    needed = [j for j, amount in enumerate(problem.demand) if amount]
    return [i for i, row in enumerate(problem.matrix.allowed[:, needed]) if row.any()]


def _whole(problem: Problem) -> Problem | None:
    """Every row, and every column but those that need something and have no route."""
    rows = range(len(problem.rows))
    if len(rows) > limits.STEPPED_SOURCES or len(problem.columns) > _SHORT_RUN:
        return None
    served = set(served_sinks(problem, rows))
    columns = [j for j, amount in enumerate(problem.demand) if j in served or not amount]
    return part_of(problem, rows, columns) if served else None


def _first_sinks(problem: Problem, rows: Sequence[int], most: int) -> Problem:
    return part_of(problem, rows, served_sinks(problem, rows)[:most])


def _parts(problem: Problem) -> Iterator[Problem]:
    if whole := _whole(problem):
        yield whole
    sources = _sources(problem)[:_SOURCES]
    for most in (_FINDER_SINKS, 5, 4):
        yield from (_first_sinks(problem, rows, most) for rows in combinations(sources, 3))
    if sources:
        yield _first_sinks(problem, sources[:2], _FINDER_SINKS)


def _least_work(routes: Problem) -> int:
    ways = estimates(ProductionInstance.of(routes))
    return min(ways[Way.PRICES].work, ways[Way.FEW_SINKS].work)


def _extent(problem: Problem, routes: Problem) -> str:
    sides = zip(routes.matrix.shape, problem.matrix.shape, ("source", "sink"), strict=True)
    parts = [f"{used:,} of its {count(given, noun)}" for used, given, noun in sides if used < given]
    return f" Of your table, this takes {' and '.join(parts)}." if parts else ""


def _priced(problem: Problem, routes: Problem, why_part: str = "") -> Scenario:
    curves, extent = made_up_curves(ProductionInstance.of(routes)), _extent(problem, routes)
    production, note = Production.of(routes, curves), _MADE_UP
    offers = []
    if extent:
        note += extent + why_part
    if problem.maximize:
        note += " A route's cost here is the best profit less its own."
    elif not extent:
        kept = replace(Production.of(problem, curves), notes=())
        offers = [Offer("Add production costs", Load(kept, Revise({}, 0), is_edit=True))]
    return Scenario(production, note, offers, bool(extent))
