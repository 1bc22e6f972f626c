"""The total cost over all production plans of two or three sources, cut into linear regions."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

from henon_gui.methods.production.instance import Assignment, ProductionInstance
from henon_gui.methods.production.prices import priced_assignments
from henon_gui.methods.production.search import Oracle, Point, Search, Way, valued
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback

_SAMPLES_ALONG_LINE = 120
_PATCHES_ALONG_SIDE = 24

Polygon = Sequence[Point]


class LandscapePoint(NamedTuple):
    supply: tuple[Number, ...]
    transport: Number
    production: Number

    @property
    def total(self) -> Number:
        return self.transport + self.production


class Patch(NamedTuple):
    """A small part of a region, with the total at its middle."""

    corners: Sequence[tuple[Number, ...]]
    total: Number


class Landscape:
    """`points` are the breakpoints, best first. `regions` list their corners in turn."""

    def __init__(self, found: Search, oracle: Oracle, report: ProgressCallback) -> None:
        market, self._oracle = found.market, oracle
        self.whole = sum(found.points[0].supply)
        if found.way is Way.EQUAL_COSTS:
            self.points, self.regions = list(found.points), [found.points]
            return
        points: dict[Assignment, Point] = {}
        if found.way is Way.PRICES or (found.way is Way.FINDER and market.m == 2):
            points = {point.assignment: point for point in found.points}
        for assignment in () if points else priced_assignments(market):
            report("Mapping the production plans", min(len(points) / len(found.points), 1))
            points[assignment] = valued(market, oracle, market.candidate(assignment))
        by_supply = sorted(points.values(), key=lambda point: point.supply, reverse=True)
        self.points = sorted(by_supply, key=lambda point: point.total)
        # Where forbidden routes leave no area, the plans lie along one line.
        lines: list[Sequence[Point]] = list(pairwise(by_supply))
        self.regions = (list(_areas(market, points)) if market.m == 3 else []) or lines

    def mixture(self, points: Sequence[Point], weights: Sequence[Number]) -> LandscapePoint:
        """Transport is linear within a region, so it is mixed like the supplies."""
        supply = _mixed(points, weights)
        transport = sum(w * point.transport for point, w in zip(points, weights, strict=True))
        return LandscapePoint(supply, ratio(transport), self._oracle(supply).value)

    def profile(self) -> list[LandscapePoint]:
        """Sample the line of two sources' plans, by the first one's supply."""
        ends = sorted(self.points, key=lambda point: point.supply)
        samples = [self.mixture(ends[:1], [1])]
        for pair in pairwise(ends):
            length = ratio(pair[1].supply[0] - pair[0].supply[0], self.whole)
            steps = int(length * _SAMPLES_ALONG_LINE) + 1
            # A fixed charge is a jump, so the ends get a close neighbour each.
            near = Fraction(1, 1000 * steps)
            shares = [Fraction(k, steps) for k in range(1, steps)]
            shares = [near] * (pair[0] is ends[0]) + shares + [1 - near] * (pair[1] is ends[-1])
            samples += [self.mixture(pair, [1 - t, t]) for t in [*shares, Fraction(1)]]
        return samples

    def patches(self, report: ProgressCallback) -> Iterator[Patch]:
        for done, region in enumerate(self.regions):
            report("Shading the production plans", done / len(self.regions))
            if len(region) > 2:
                yield from self._patches(region)

    def _patches(self, region: Polygon) -> Iterator[Patch]:
        frame = (region[0], region[1], region[-1])
        across, up = (self._cuts(region[0], end) for end in frame[1:])

        def weights(a: Number, b: Number) -> list[Number]:
            return [1 - ratio(a, across) - ratio(b, up), ratio(a, across), ratio(b, up)]

        for a in range(across):
            for b in range(up if len(region) == 4 else up - a):
                places = [(a, b), (a + 1, b), (a + 1, b + 1), (a, b + 1)]
                if len(region) == 3 and a + b + 1 == up:
                    del places[2]
                inset = Fraction(1, 2 if len(places) == 4 else 3)
                middle = self.mixture(frame, weights(a + inset, b + inset))
                yield Patch([_mixed(frame, weights(*place)) for place in places], middle.total)

    def _cuts(self, start: Point, end: Point) -> int:
        length = max(a - b for a, b in zip(start.supply, end.supply, strict=True))
        return int(ratio(length, self.whole) * _PATCHES_ALONG_SIDE) + 1


def _mixed(points: Sequence[Point], weights: Sequence[Number]) -> tuple[Number, ...]:
    lines = zip(*(point.supply for point in points), strict=True)
    return tuple(ratio(sum(w * x for w, x in zip(weights, xs, strict=True))) for xs in lines)


def _areas(market: ProductionInstance, points: dict[Assignment, Point]) -> Iterator[Polygon]:
    """One sink shared by all three makes a triangle. Two shared by two make a parallelogram."""
    places = [3**k for k in range(market.n)]
    coded = {sum(map(int.__mul__, x, places)): point for x, point in points.items()}
    for code, point in coded.items():
        # Moves go only to later sources, so each region is met at one corner alone.
        moves = [
            (place, step * place)
            for i, place in zip(point.assignment, places, strict=True)
            for step in range(1, 3 - i)
            if code + step * place in coded
        ]
        for (place, move), (other_place, other) in combinations(moves, 2):
            if place == other_place:
                yield [point, coded[code + move], coded[code + other]]
            elif code + move + other in coded:
                yield [point, *(coded[code + x] for x in (move, move + other, other))]
