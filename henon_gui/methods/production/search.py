"""Algorithm PTP: estimate the work, list the candidates by the cheapest method, keep the best."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cache
from numbers import Rational
from typing import NamedTuple

from henon_gui.methods.production.easy import every_assignment, has_equal_costs, single_sources
from henon_gui.methods.production.finder import found_assignments, monge_order
from henon_gui.methods.production.instance import Assignment, Candidate, ProductionInstance
from henon_gui.methods.production.prices import priced_assignments
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.model.curves import Charge, Curve
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, brief, exact, ratio
from henon_gui.model.progress import ProgressCallback, unreported

Oracle = Callable[[tuple[Number, ...]], Charge]
"""The cost of making a whole vector of supplies."""


class Way(Enum):
    EQUAL_COSTS = "equal-costs"
    FINDER = "breakpoint-finder"
    FEW_SINKS = "few-sinks"
    PRICES = "price-assignments"


class Estimate(NamedTuple):
    """At most so many `plans` are listed, for `work` operations of a microsecond or two."""

    plans: int
    work: int


class Point(NamedTuple):
    """A candidate in the user's own numbers."""

    assignment: Assignment
    supply: tuple[Number, ...]
    transport: Number
    production: Number
    total: Number
    is_exact: bool
    shared: tuple[tuple[Cell, Number], ...] = ()
    """A plan that shares sinks, and ships the supplies for less than the assignment does."""


@dataclass(frozen=True, eq=False)
class Search:
    """`points` are sorted with the best first. There are none if some sink has no route."""

    market: ProductionInstance
    way: Way
    points: Sequence[Point]


class TooMuchWork(InputError):
    """The estimate is over the limit."""


def separable(curves: Sequence[Curve]) -> Oracle:
    remembered = [cache(curve) for curve in curves]
    idle = sum(curve(0).value for curve in curves)

    def oracle(supply: tuple[Number, ...]) -> Charge:
        total, is_exact = idle, True
        for curve, amount in zip(remembered, supply, strict=True):
            if amount:
                charge = curve(amount)
                total += charge.value - curve(0).value
                is_exact &= charge.is_exact
        return Charge(ratio(total), is_exact)

    return oracle


def whole_vector(function: Callable[[tuple[Number, ...]], object]) -> Oracle:
    """Take a caller's function of all the supplies. A float that it returns counts as rounded."""

    def oracle(supply: tuple[Number, ...]) -> Charge:
        value = function(supply)
        try:
            return Charge(exact(value), isinstance(value, Rational))
        except InputError as error:
            amounts = quoted(", ".join(map(brief, supply)))
            raise InputError(f"The production cost of the supplies {amounts}: {error}.") from None

    return oracle


def estimates(market: ProductionInstance) -> dict[Way, Estimate]:
    """The factors are measured. Breakpoint-Finder's holds only if there is a Monge sequence."""
    m, n = max(len(market.sources), 1), max(market.n, 1)
    assignments = math.prod(market.costs.allowed.sum(axis=0).tolist())
    breakpoints = min(math.comb(m + n - 1, n), assignments)
    regions = min(math.comb(m + n - 2, n - 1), assignments)
    valuing = 30 * min(m, n) + market.m // 2 + n // 4
    found = regions * (m * n // 4 + 2 ** min(m - 1, n) * (1 + n // 50))
    priced = min(math.comb(m + n, n), n * assignments) * (2 + m * min(m, n) // 3)
    return {
        Way.FINDER: Estimate(breakpoints, found + breakpoints * valuing),
        Way.PRICES: Estimate(breakpoints, priced + breakpoints * valuing),
        Way.FEW_SINKS: Estimate(assignments, assignments * valuing),
    }


def choose(
    market: ProductionInstance, report: ProgressCallback
) -> tuple[Way, int, Iterator[Assignment]]:
    """Return the way with the least work that applies, a bound on its plans, and those."""
    if has_equal_costs(market):
        return Way.EQUAL_COSTS, market.m, single_sources(market)
    ways = sorted(estimates(market).items(), key=lambda pair: pair[1].work)
    for way, (plans, work) in ways:
        if work > limits.PRODUCTION_WORK:
            raise TooMuchWork(
                f"Choosing the supplies of {len(market.sources):,} sources for {market.n:,} sinks "
                f"means comparing up to {brief(plans)} plans in {brief(work)} operations, over "
                f"the limit of {limits.PRODUCTION_WORK:,}. Use fewer sources, or merge sinks."
            )
        if way is not Way.FINDER:
            listing = priced_assignments if way is Way.PRICES else every_assignment
            return way, plans, listing(market)
        if (sequence := monge_order(market, report)) is not None:
            return way, plans, found_assignments(market, sequence)
    raise AssertionError("Two of the ways apply to every matrix.")


def search(
    market: ProductionInstance, oracle: Oracle, report: ProgressCallback = unreported
) -> Search:
    if market.unreached:
        return Search(market, Way.FEW_SINKS, ())
    way, plans, assignments = choose(market, report)
    candidates: dict[tuple[int, ...], Candidate] = {}
    seen: set[Assignment] = set()
    for assignment in assignments:
        if assignment not in seen:
            report("Listing the production plans", min(len(seen) / plans, 1))
            seen.add(assignment)
            new = market.candidate(assignment)
            if new.transport <= candidates.get(new.supply, new).transport:
                candidates[new.supply] = new
    points: list[Point] = []
    # Of equal totals, the one that uses the earliest sources most comes first, in every way.
    for supply in sorted(candidates, reverse=True):
        report("Comparing the production plans", len(points) / len(candidates))
        points.append(valued(market, oracle, candidates[supply]))
    return Search(market, way, sorted(points, key=lambda point: point.total))


def valued(market: ProductionInstance, oracle: Oracle, candidate: Candidate) -> Point:
    supply, transport = market.amounts(candidate.supply), market.tableau.work(candidate.transport)
    made, is_exact = oracle(supply)
    return Point(candidate.assignment, supply, transport, made, ratio(transport + made), is_exact)
