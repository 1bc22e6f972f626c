"""The figures of a production problem."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction

from henon_gui.activities.production.scenario import Scenario
from henon_gui.activities.production.telling import money, named
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.landscape import Landscape
from henon_gui.methods.production.search import Point
from henon_gui.methods.production.shipping import plan_of
from henon_gui.model.costs import Cell
from henon_gui.model.errors import one_line
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import (
    Cells,
    Entry,
    Margin,
    Plot,
    Series,
    Shares,
    Table,
    Tone,
    Triangle,
    Trip,
)
from henon_gui.slides.tables import amount_digits, cost_digits, digits_of, short, tableau_table

CURVES_DRAWN = 12
TRIP_MS = 1300
_MOST_TRIPS = 24
_CURVE_STEPS = 40
_LISTED_SUPPLIES = 6
_DOTTED_POINTS = 40
_SNAP = Fraction(1, 40)


def curves_plot(production: Production) -> Plot:
    whole = sum(production.demand) or 1
    # Squares crowd the samples near 0, where a root is steepest and a fixed charge jumps.
    shares = [
        0,
        Fraction(1, 10**4),
        *(ratio(k, _CURVE_STEPS) ** 2 for k in range(1, _CURVE_STEPS + 1)),
    ]
    series = []
    for name, curve in zip(production.rows[:CURVES_DRAWN], production.curves, strict=False):
        bends = (x for x, _ in getattr(curve, "points", ()) if x < whole)
        amounts = sorted({*(ratio(share * whole) for share in shares), *bends})
        series.append(Series([(x, curve(x).value) for x in amounts], end_label=one_line(name)))
    some = f" (first {CURVES_DRAWN} sources)" if len(production.rows) > CURVES_DRAWN else ""
    return Plot(series, "Amount made", f"Cost{some}")


def with_amounts(curves: Plot, production: Production, supply: Sequence[Number]) -> Plot:
    pairs = zip(production.curves[:CURVES_DRAWN], supply, strict=False)
    dots = Series([(x, curve(x).value) for curve, x in pairs], "", Tone.NOW, False, True)
    return replace(curves, series=[*curves.series, dots])


def split_plot(production: Production, landscape: Landscape) -> Plot:
    samples = landscape.profile()
    series = [
        Series([(x.supply[0], x.total) for x in samples], "Total"),
        Series([(x.supply[0], x.transport) for x in samples], "Transport", Tone.FIXED),
        Series(
            [(x.supply[0], x.production) for x in samples],
            "Production",
            Tone.MOVING,
            is_dashed=True,
        ),
    ]
    if len(landscape.points) <= _DOTTED_POINTS:
        dots = [(point.supply[0], point.total) for point in landscape.points]
        series.append(Series(dots, has_line=False, has_dots=True))
    first, second = map(named, production.rows)
    return Plot(series, f"Made by {first} ({second} makes the rest)", "Cost")


def shares_of(supply: Sequence[Number]) -> Shares:
    whole = sum(supply) or 1
    return float(ratio(supply[0], whole)), float(ratio(supply[1], whole))


def point_near(points: Sequence[Point], shares: Sequence[Number]) -> Point | None:
    """Return the point that a click means, if one is close to it."""

    def distance(point: Point) -> Number:
        whole = sum(point.supply) or 1
        gaps = [ratio(x, whole) - y for x, y in zip(point.supply, shares, strict=True)]
        return max(max(gaps), -min(gaps))

    nearest = min(points, key=distance, default=None)
    return nearest if nearest and distance(nearest) <= _SNAP else None


def heat_map(production: Production, landscape: Landscape, report: ProgressCallback) -> Triangle:
    patches = list(landscape.patches(report))
    totals = [*(x.total for x in patches), *(x.total for x in landscape.points)]
    low, high = min(totals), max(totals)
    return Triangle(
        [one_line(name) for name in production.rows],
        [[shares_of(point.supply) for point in region] for region in landscape.regions],
        [shares_of(point.supply) for point in landscape.points],
        [
            ([shares_of(x) for x in corners], float(ratio(total - low, high - low or 1)))
            for corners, total in patches
        ],
        # The greatest total may lie between the samples, so the dark end gets no number.
        (f"Least: {money(low, landscape.points[0].is_exact)}", "Dearer"),
    )


def points_table(
    production: Production,
    points: Sequence[Point],
    current: int | None,
    hidden: Collection[int] = (),
    is_slim: bool = False,
) -> Table:
    """List plans, one a row, with the total first. The costs of the `hidden` rows are left out.

    A slim list has no supplies.
    """
    has_parts = is_slim or len(production.rows) <= _LISTED_SUPPLIES
    heads = ("Total", "Transport", "Production")[: 3 if has_parts else 1]

    def entry(cell: Cell) -> Entry:
        point, column = points[cell[0]], cell[1]
        tone = Tone.NOW if cell[0] == current else Tone.PLAIN
        if column >= len(heads):
            made = point.supply[column - len(heads)]
            return Entry(short(made), tone=tone if made or tone is Tone.NOW else Tone.SPENT)
        value = (point.total, point.transport, point.production)[column]
        text = "?" if cell[0] in hidden else money(value, point.is_exact or column == 1)
        return Entry(text, tone=tone)

    return Table(
        tuple(f"{k + 1:,}" for k in range(len(points))),
        heads if is_slim else (*heads, *map(one_line, production.rows)),
        entry,
        max(4, *(len(money(x.total, x.is_exact)) for x in (*points[:20], points[-1]))),
        focus=[(current or 0, 0)],
        is_tableau=False,
    )


def moves(
    market: ProductionInstance, before: Point | None, after: Point | None
) -> list[Trip[Cell]]:
    """Send what each sink buys from the cells of its old sources to those of its new ones."""
    if not (before and after):
        return []
    old, new = plan_of(market, before), plan_of(market, after)
    gains = {cell: x - old.get(cell, 0) for cell, x in new.items() if x > old.get(cell, 0)}
    trips: list[Trip[Cell]] = []
    for start, amount in old.items():
        loss = amount - new.get(start, 0)
        for end in [cell for cell in gains if cell[1] == start[1]]:
            if (moved := min(loss, gains[end])) > 0:
                loss, gains[end] = loss - moved, gains[end] - moved
                trips.append(Trip((start, end), short(ratio(moved))))
        if len(trips) >= _MOST_TRIPS:
            break
    return trips


def production_table(scenario: Scenario, point: Point | None, before: Point | None) -> Table:
    market, demand = scenario.market, scenario.production.demand
    tableau, plan = market.tableau, plan_of(market, point) if point else {}
    made = [short(x) for x in point.supply] if point else ["?"] * market.m
    changed = [
        i for i in range(market.m) if before and point and before.supply[i] != point.supply[i]
    ]

    def entry(cell: Cell) -> Entry:
        cost = short(tableau.cost(cell))
        return Entry(short(plan[cell]), cost, Tone.SET) if cell in plan else Entry("", cost)

    table = tableau_table(
        tableau,
        entry,
        max(amount_digits(tableau), cost_digits(tableau)),
        cells=Cells.CORNERED,
        right=[Margin("makes", made, changed)],
        below=[Margin("needs", [short(x) for x in demand])],
        margin_digits=max(amount_digits(tableau), digits_of(demand)),
        trips=moves(market, before, point),
        is_tableau=scenario.is_own,
    )
    return replace(table, rows=tableau.names[: market.m])
