"""The breakpoints of any matrix, with a Monge sequence or without.

Put a price on each source, and let every sink buy all it needs where cost plus price is least.
The assignments that some prices bring about are the breakpoints: C(m+n−1, m−1) at most.
"""

from collections.abc import Iterator

from henon_gui.methods.production.instance import Assignment, ProductionInstance

Bounds = list[dict[int, int]]
"""`bounds[a][b]` is the most by which b's price may exceed a's. If absent, there is no bound."""


def priced_assignments(market: ProductionInstance) -> Iterator[Assignment]:
    offers = _without_ties(market)
    pending: list[tuple[Assignment, Bounds]] = [((), [{i: 0} for i in range(market.m)])]
    while pending:
        assignment, bounds = pending.pop()
        if len(assignment) == market.n:
            yield assignment
            continue
        costs = offers[len(assignment)]
        sellers = [i for i in costs if _may_be_cheapest(i, costs, bounds[i])]
        for i in sellers:
            # With one seller left, the bounds already imply that it is the cheapest.
            tighter = _with_cheapest(i, costs, bounds) if len(sellers) > 1 else bounds
            pending.append(((*assignment, i), tighter))


def _without_ties(market: ProductionInstance) -> list[dict[int, int]]:
    """Give each sink a low digit of its own, in base m, so that no cycle of costs sums to 0."""
    m, whole = market.m, market.m**market.n
    return [
        {i: cost * whole + i * m**k for i, cost in costs.items()}
        for k, costs in enumerate(market.offers())
    ]


def _may_be_cheapest(source: int, costs: dict[int, int], lead: dict[int, int]) -> bool:
    """It may unless a rival wins even at its dearest, which would close a negative cycle."""
    own = costs[source]
    for rival, most in lead.items():  # noqa: SIM110 (a generator takes twice as long)
        if rival in costs and costs[rival] + most < own:
            return False
    return True


def _with_cheapest(source: int, costs: dict[int, int], bounds: Bounds) -> Bounds:
    """Bound the source's price by every rival's, and close the bounds along shortest paths."""
    tighter = []
    for row in bounds:
        ways = [most + costs[rival] for rival, most in row.items() if rival in costs]
        closed = row
        if ways and (into := min(ways) - costs[source]) != row.get(source):
            closed = dict(row)
            for other, most in bounds[source].items():
                closed[other] = min(into + most, row.get(other, into + most))
        tighter.append(closed)
    return tighter
