"""The figures of a production problem."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from henon_gui.activities.production.telling import money, named
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.landscape import Landscape
from henon_gui.methods.production.search import Point
from henon_gui.model.costs import Cell
from henon_gui.model.errors import one_line
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import (
    Entry,
    Margin,
    Plot,
    Series,
    Shares,
    Table,
    Tone,
    Triangle,
)
from henon_gui.slides.plans import plan_table
from henon_gui.slides.tables import amount_digits, digits_of, short

CURVES_DRAWN = 12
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
        series.append(Series([(x, curve(x).value) for x in amounts], end_label=named(name)))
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
        [named(name) for name in production.rows],
        [[shares_of(point.supply) for point in region] for region in landscape.regions],
        [shares_of(point.supply) for point in landscape.points],
        [
            ([shares_of(x) for x in corners], float(ratio(total - low, high - low or 1)))
            for corners, total in patches
        ],
        (money(low, landscape.points[0].is_exact), money(high, is_exact=False)),
    )


def points_table(production: Production, points: Sequence[Point], current: int | None) -> Table:
    """List plans, one a row. The total comes first, so that it stays in sight."""
    has_parts = len(production.rows) <= _LISTED_SUPPLIES
    heads = ("Total", "Transport", "Making")[: 3 if has_parts else 1]

    def entry(cell: Cell) -> Entry:
        point, column = points[cell[0]], cell[1]
        tone = Tone.NOW if cell[0] == current else Tone.PLAIN
        if column >= len(heads):
            return Entry(short(point.supply[column - len(heads)]), tone=tone)
        value = (point.total, point.transport, point.production)[column]
        return Entry(money(value, point.is_exact or column == 1), tone=tone)

    return Table(
        tuple(f"{k + 1:,}" for k in range(len(points))),
        (*heads, *map(one_line, production.rows)),
        entry,
        max(6, *(len(money(x.total, x.is_exact)) for x in (*points[:20], points[-1]))),
        focus=[(current or 0, 0)],
        is_tableau=False,
    )


def production_table(
    production: Production, market: ProductionInstance, point: Point | None
) -> Table:
    tableau = market.tableau
    plan: Mapping[Cell, int] = market.shipments(point.assignment) if point else {}
    made = [short(x) for x in point.supply] if point else ["?"] * market.m
    table = plan_table(
        tableau,
        {cell: (units, Tone.SET) for cell, units in plan.items()},
        right=[Margin("makes", made)],
        below=[Margin("needs", [short(x) for x in production.demand])],
        margin_digits=max(amount_digits(tableau), digits_of(production.demand)),
    )
    return replace(table, rows=tableau.names[: market.m])
