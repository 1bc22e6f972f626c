"""This workspace's activities, in the order of its list."""

from henon_gui.activities.production.choosing_walk import ChoosingWalk
from henon_gui.activities.production.cover_walk import CoverWalk
from henon_gui.activities.production.finder.walk import FinderWalk
from henon_gui.activities.production.telling import no_plan, no_production
from henon_gui.methods.production.answer import Choice
from henon_gui.methods.production.finder import monge_order
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.search import Way, estimates
from henon_gui.methods.study import Study
from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import brief
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.walks import Activity, Choices, Notice, Offer, Revise, Walk


def _choosing(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    production, choice = study.subject, study.reduced.work
    if not (isinstance(production, Production) and isinstance(choice, Choice)):
        return no_production(study.tableau.problem, "three-plants")
    if (found := choice.found) is None:
        raise InputError(choice.fault)
    return ChoosingWalk(production, found, report) if found.points else no_plan(found.market)


def _finding(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    production = study.subject
    if not isinstance(production, Production):
        return no_production(study.tableau.problem, "three-plants")
    market = ProductionInstance.of(production.routes)
    if market.unreached:
        return no_plan(market)
    if market.m > limits.STEPPED_SOURCES:
        raise InputError(f"The steps are shown up to a limit of {limits.STEPPED_SOURCES} sources.")
    if (plans := estimates(market)[Way.FINDER].plans) > limits.STEPPED_BREAKPOINTS:
        raise InputError(
            f"There may be {brief(plans)} breakpoints, over the limit of "
            f"{limits.STEPPED_BREAKPOINTS:,} for stepping through them."
        )
    if (sequence := monge_order(market, report)) is None:
        text = (
            "Breakpoint-Finder follows a Monge sequence, and these costs have none. "
            "Price assignments find the breakpoints without one."
        )
        offer = Offer("Solve it without one", Revise({}, 2, "production"))
        return Notice("No Monge sequence", text, [offer])
    return FinderWalk(production, market, sequence, report)


def _covering(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    market = ProductionInstance.of(study.tableau.problem)
    if market.unreached:
        return no_plan(market)
    if not market.n:
        return Notice("Nothing to cover", "No sink has any demand, so there are no elements.")
    return CoverWalk(market, report)


_MONGE_PLANTS: dict[str, Choices] = {"three-plants": {}, "two-plants": {}, "four-plants": {}}

ACTIVITIES: tuple[Activity, ...] = (
    Activity(
        "production",
        "Choose the supplies",
        "Making more is cheaper by the unit. Who should make what?",
        _choosing,
        examples=_MONGE_PLANTS | {"plants-no-monge": {}, "few-sinks": {}, "equal-costs": {}},
    ),
    Activity(
        "breakpoints",
        "Breakpoint-Finder",
        "Greedy with unknown supplies, branching at every cell.",
        _finding,
        examples=_MONGE_PLANTS,
    ),
    Activity(
        "set-cover",
        "Why it is hard",
        "Fixed charges turn set cover into a production problem.",
        _covering,
        examples={"set-cover": {}},
    ),
)
