"""This workspace's activities, in the order of its list."""

from henon_gui.activities.production.choosing_walk import LISTED, ChoosingWalk
from henon_gui.activities.production.cover_walk import CoverWalk
from henon_gui.activities.production.finder.walk import FinderWalk
from henon_gui.activities.production.scenario import (
    Scenario,
    example_offer,
    for_choosing,
    for_covering,
    for_finding,
)
from henon_gui.activities.production.telling import no_plan
from henon_gui.activities.production.work_walk import WorkWalk
from henon_gui.methods.production.answer import Choice
from henon_gui.methods.production.finder import monge_order
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.search import Way, estimates, search, separable
from henon_gui.methods.study import Study
from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import brief
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.walks import Activity, Choices, Notice, Offer, Revise, Walk


def _nothing_to_make(example: str) -> Notice:
    text = "No sink has both a demand and a route, so there is nothing to make."
    return Notice("Nothing to make", text, [example_offer(example)])


def _choosing(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    production, choice = study.subject, study.reduced.work
    if isinstance(production, Production) and isinstance(choice, Choice):
        if choice.found is None:
            raise InputError(choice.fault)
        scenario, found = Scenario(production), choice.found
    elif sample := for_choosing(study.tableau.problem):
        scenario, found = sample, search(sample.market, separable(sample.production.curves), report)
    else:
        return _nothing_to_make("three-plants")
    if not found.points:
        return no_plan(found.market)
    return ChoosingWalk(scenario, found, LISTED.value(choices) == "all", report)


def _finding(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    subject = study.subject
    scenario = (
        Scenario(subject) if isinstance(subject, Production) else for_finding(study.tableau.problem)
    )
    if scenario is None:
        return _nothing_to_make("three-plants")
    market = scenario.market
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
            "Breakpoint-Finder needs an order in which filling the routes greedily is always "
            "cheapest: a Monge sequence. These costs have none, but another method works."
        )
        offer = Offer("Solve it without one", Revise({}, 2, "production"))
        return Notice("No Monge sequence", text, [offer, example_offer("three-plants")])
    return FinderWalk(scenario, sequence, report)


def _covering(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    market = ProductionInstance.of(study.tableau.problem)
    if market.unreached:
        return no_plan(market)
    if not market.n:
        return _nothing_to_make("set-cover")
    routes, note, kept = for_covering(study.tableau.problem)
    return CoverWalk(ProductionInstance.of(routes), note, kept, report)


_MONGE_PLANTS: dict[str, Choices] = {"three-plants": {}, "two-plants": {}, "four-plants": {}}

ACTIVITIES: tuple[Activity, ...] = (
    Activity(
        "production",
        "Choose the supplies",
        "When sources pay to produce, who should make what?",
        _choosing,
        [LISTED],
        examples=_MONGE_PLANTS | {"plants-no-monge": {}, "few-sinks": {}, "equal-costs": {}},
    ),
    Activity(
        "breakpoints",
        "Breakpoint-Finder",
        "Find every plan that could be best, case by case.",
        _finding,
        examples=_MONGE_PLANTS,
    ),
    Activity(
        "set-cover",
        "Why it is hard",
        "With a charge for opening a source, which ones should open?",
        _covering,
        examples={"set-cover": {}},
    ),
    Activity(
        "production-work",
        "How the work grows",
        "Breakpoint-Finder's operations, beside the paper's bound.",
        lambda study, choices, report: WorkWalk(report),
    ),
)
