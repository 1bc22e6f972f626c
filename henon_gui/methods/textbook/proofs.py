"""What a basis without improving cells proves, stated without M."""

from henon_gui.methods.textbook.basis import Basis, cells_in, total_of
from henon_gui.model.costs import Cell
from henon_gui.model.solution import Solution, bottleneck, optimum
from henon_gui.model.tableau import Tableau


def conclusion(tableau: Tableau, basis: Basis) -> Solution:
    if total_of(tableau, basis.plan).ms:
        proof = bottleneck(tableau, _overloaded(tableau, basis))
        return Solution("infeasible", bottleneck=proof)
    prices = _plain_prices(tableau, basis)
    if tableau.dummy is not None:
        shift = prices[tableau.dummy] * (1 if tableau.has_dummy_column else -1)
        prices = [x + shift if rod < tableau.m else x - shift for rod, x in enumerate(prices)]
    return optimum(tableau, basis.plan, [tableau.price(x) for x in prices])


def _plain_prices(tableau: Tableau, basis: Basis) -> list[int]:
    """Empty forbidden cells leave M in the prices. Any value will do that lets no route improve."""
    binding = tableau.costs.allowed & (basis.reduced_ms > 0) & (basis.reduced_units < 0)
    value = max((-(x.units // x.ms) for x in map(basis.reduced, cells_in(binding))), default=0)
    return [ms * value + x for ms, x in zip(basis.price_ms, basis.price_units, strict=True)]


def _overloaded(tableau: Tableau, basis: Basis) -> set[int]:
    """Return rows, with every column that they reach, which outweigh those columns.

    Give each row the level u and each column the level −v, counting only multiples of M. No route
    leads downwards, and the excess of supply above each level sums to the amount shipped at M.
    """
    signs = [1] * tableau.m + [-1] * tableau.n
    levels = [sign * ms for sign, ms in zip(signs, basis.price_ms, strict=True)]
    upper_sets = ({k for k, x in enumerate(levels) if x >= level} for level in sorted(set(levels)))
    return max(upper_sets, key=lambda rods: sum(signs[k] * tableau.weight(k) for k in rods))


def other_route(tableau: Tableau, basis: Basis) -> Cell | None:
    """Return an empty route that another optimal plan uses, or None if this plan is the only one.

    Such a plan differs by loops that add on routes with no reduced cost, and take from shipments.
    """
    import networkx as nx

    m, allowed = tableau.m, tableau.costs.allowed
    empty = [*basis.indifferent(), *(x for x in basis.plan if allowed[x] and not basis.plan[x])]
    shipping = [(i, m + j) for (i, j), amount in basis.plan.items() if amount]
    graph = nx.DiGraph([*shipping, *(x[::-1] for x in shipping), *((i, m + j) for i, j in empty)])
    part = {x: k for k, rods in enumerate(nx.strongly_connected_components(graph)) for x in rods}
    return next(((i, j) for i, j in empty if part[i] == part[m + j]), None)
