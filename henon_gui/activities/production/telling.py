"""The words and replies that all production walks share."""

from collections.abc import Sequence
from fractions import Fraction

from henon_gui.formats.examples import example
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.search import Point, Way
from henon_gui.model.curves import PowerCurve
from henon_gui.model.errors import one_line
from henon_gui.model.numbers import Number, brief
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.slides.walks import MACHINE, Load, Notice, Offer, Revise
from henon_gui.slides.words import listing, verb

WAYS = {
    Way.EQUAL_COSTS: "the rule for equal costs",
    Way.FINDER: "Breakpoint-Finder",
    Way.FEW_SINKS: "the rule for few sinks",
    Way.PRICES: "price assignments",
}
_NAME_ROOM = 18


def named(name: str) -> str:
    text, half = one_line(name), _NAME_ROOM // 2
    return text if len(text) <= _NAME_ROOM else f"{text[:half]}…{text[1 - half :]}"


def money(value: Number, is_exact: bool = True) -> str:
    """An irrational cost is shown to two decimals, or to three digits if it is small."""
    if is_exact:
        return brief(value)
    text = brief(round(Fraction(value), 2)) if not -1 < value < 1 else brief(value, 7)
    return text if "≈" in text else f"≈{text}"


def making(production: Production, supply: Sequence[Number]) -> str:
    made = [(named(name), brief(x)) for name, x in zip(production.rows, supply, strict=True) if x]
    if len(made) > 3:
        return f"{len(made):,} sources produce"
    parts = [f"{name} makes {x}" for name, x in made]
    return listing(parts) or "Nothing is made"


def adding_up(point: Point) -> str:
    made, total = (money(x, point.is_exact) for x in (point.production, point.total))
    return f"transport {money(point.transport)} and production {made} come to {total}"


def into_machine(production: Production, supply: Sequence[Number]) -> Load:
    return Load(production.making(supply), Revise({}, 0, MACHINE))


def no_production(problem: Problem, name: str) -> Notice:
    """Offer what would turn a plain problem into one with production costs."""
    text = (
        "Here each source's supply is given. In a production problem it is chosen instead, and "
        "each source has a cost of making it, such as “fixed 10, rate 2, power 0.5”."
    )
    offers = [Offer("Load an example", Load(example(name), Revise({}, 0)))]
    if not problem.maximize:
        charge = max(1, sum(problem.demand) // len(problem.rows))
        added = Production.of(problem, [PowerCurve(charge, 1)] * len(problem.rows))
        offers.insert(0, Offer("Add production costs", Load(added, Revise({}, 0), is_edit=True)))
    return Notice("No production costs", text, offers)


def unreached_text(problem: Problem, columns: Sequence[int]) -> str:
    names = [named(problem.columns[j]) for j in columns]
    return f"{listing(names)} {verb(names, 'have')} a demand, but no route from any source."


def no_plan(market: ProductionInstance) -> Notice:
    return Notice("No plan", unreached_text(market.tableau.problem, market.unreached))
