"""The words and replies that all production walks share."""

from collections.abc import Sequence
from fractions import Fraction

from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.search import Point, Way
from henon_gui.model.errors import one_line
from henon_gui.model.numbers import Number, brief
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.slides.walks import MACHINE, Load, Notice, Revise
from henon_gui.slides.words import listing, verb

WAYS = {
    Way.EQUAL_COSTS: "the rule for equal costs",
    Way.FINDER: "Breakpoint-Finder",
    Way.FEW_SINKS: "the rule for few sinks",
    Way.PRICES: "price assignments",
}
_NAME_ROOM, _AMOUNTS_ROOM = 18, 50


def named(name: str) -> str:
    text, half = one_line(name), _NAME_ROOM // 2
    return text if len(text) <= _NAME_ROOM else f"{text[:half]}…{text[1 - half :]}"


def money(value: Number, is_exact: bool = True) -> str:
    """An irrational cost is shown to two decimals, or to three digits if it is small."""
    if is_exact:
        return brief(value)
    text = brief(round(Fraction(value), 2)) if not -1 < value < 1 else brief(value, 7)
    return text if "≈" in text else f"≈{text}"


def making(production: Production, supply: Sequence[Number], or_count: bool = True) -> str:
    """Say who makes what. If that is too long, count the sources, or else say nothing."""
    made = [(named(name), brief(x)) for name, x in zip(production.rows, supply, strict=True) if x]
    if len(made) <= 3:
        return listing([f"{name} makes {x}" for name, x in made]) or "Nothing is made"
    amounts = ", ".join(map(brief, supply))
    if len(amounts) <= _AMOUNTS_ROOM:
        return f"In turn, the sources make {amounts}"
    return f"{len(made):,} sources produce" if or_count else ""


def adding_up(point: Point) -> str:
    made, total = (money(x, point.is_exact) for x in (point.production, point.total))
    return f"transport {money(point.transport)} and production {made} come to {total}"


def into_machine(production: Production, supply: Sequence[Number]) -> Load:
    return Load(production.making(supply), Revise({}, 0, MACHINE))


def unreached_text(problem: Problem, columns: Sequence[int]) -> str:
    names = [named(problem.columns[j]) for j in columns]
    return f"{listing(names)} {verb(names, 'have')} a demand, but no route from any source."


def no_plan(market: ProductionInstance) -> Notice:
    return Notice("No plan", unreached_text(market.tableau.problem, market.unreached))
