"""This workspace's activities, in the order of its list."""

from henon_gui.activities.experiments.memory import remembered
from henon_gui.activities.machine.settings import LOWERING, machine_run
from henon_gui.activities.networks.drawing import check_nodes, network_of, reduction_of
from henon_gui.activities.networks.editing_walk import NAME, NUMBER, EditingWalk
from henon_gui.activities.networks.feasibility_walk import NetworkFeasibilityWalk
from henon_gui.activities.networks.growth_walk import SupersequenceGrowthWalk
from henon_gui.activities.networks.no_table import CycleWalk
from henon_gui.activities.networks.reduction_walk import ReductionWalk
from henon_gui.activities.networks.supersequence_walk import SupersequenceWalk
from henon_gui.methods.catalogue import run_method
from henon_gui.methods.networks.feasibility import FeasibilitySupersequence
from henon_gui.methods.networks.paths import Paths, priced_at
from henon_gui.methods.networks.reduction import Reduction
from henon_gui.methods.networks.supersequence import Supersequence
from henon_gui.methods.study import Study
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.solution import Solution
from henon_gui.model.tableau import Tableau
from henon_gui.slides.walks import Activity, Choices, Walk


def _solved(
    study: Study, reduction: Reduction, choices: Choices, report: ProgressCallback
) -> Solution:
    if reduction is study.reduced.work:
        return machine_run(study, choices, report).solution
    return run_method(LOWERING.value(choices), Tableau.of(reduction.problem), report).solution


def _reduction(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    reduction = reduction_of(study)
    if reduction.fault:
        return CycleWalk(study, reduction)
    return ReductionWalk(study, reduction, _solved(study, reduction, choices, report))


def _supersequence(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    reduction = reduction_of(study)
    if reduction.fault:
        return CycleWalk(study, reduction)
    check_nodes(network := reduction.network)
    paths = Paths(network, range(len(network.nodes)), report)
    best = _solved(study, reduction, choices, report).value
    return SupersequenceWalk(study, paths, Supersequence(paths, report), best)


def _feasibility(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    network = network_of(study)
    check_nodes(network)
    # Costs play no part here, so a negative cycle is no obstacle.
    paths = Paths(priced_at(network, 1), network.sources, report)
    return NetworkFeasibilityWalk(study, FeasibilitySupersequence(network, report), paths)


ACTIVITIES = (
    Activity(
        "network",
        "Draw a network",
        "Nodes with amounts, joined by arcs without capacities.",
        lambda study, choices, report: EditingWalk(study, choices),
        (NUMBER, NAME),
        {"depots": {}, "rebate": {}, "negative-cycle": {}},
    ),
    Activity(
        "reduction",
        "Reduce it to a table",
        "Cheapest paths turn a network into a transportation problem.",
        _reduction,
        examples={"depots": {}, "rebate": {}, "one-way": {}, "negative-cycle": {}},
    ),
    Activity(
        "supersequence",
        "Monge supersequence",
        "One order that makes greedy optimal, wherever the amounts are.",
        _supersequence,
        examples={"river": {}, "ring-road": {}},
    ),
    Activity(
        "feasibility-supersequence",
        "Feasibility order",
        "One order in which greedy finds a flow whenever there is one.",
        _feasibility,
        examples={"districts": {}, "ferries": {}, "crown": {}},
    ),
    Activity(
        "supersequence-work",
        "Count the work",
        "How the comparisons for a Monge supersequence grow.",
        lambda study, choices, report: remembered(SupersequenceGrowthWalk, report),
    ),
)
