"""The two easy classes of section 2.2: few sinks, and equal costs along rows or columns."""

from collections.abc import Iterator
from itertools import product

from henon_gui.methods.production.instance import Assignment, ProductionInstance


def every_assignment(market: ProductionInstance) -> Iterator[Assignment]:
    return product(*market.offers())


def has_equal_costs(market: ProductionInstance) -> bool:
    """Tell whether each cost is a row's constant plus a column's, which covers both classes.

    A source with no route at all is ignored. Any other forbidden route bends the transport cost.
    """
    sources = market.sources
    units = market.costs.units[sources]
    rises = units - units[:1]
    return bool(market.costs.allowed[sources].all() and (rises == rises[:, :1]).all())


def single_sources(market: ProductionInstance) -> Iterator[Assignment]:
    """Transport is linear in the supplies, so the best plan has one source make everything."""
    return ((i,) * market.n for i in market.sources or [0])
