"""The machine's settings, and the run that they choose."""

from collections.abc import Mapping

from henon_gui.methods.catalogue import LOWERINGS, ONE_BY_ONE
from henon_gui.methods.machine.engine import Pick
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.study import Study
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.walks import Choices, Setting

LOWERING = Setting("lowering", "Lowering", LOWERINGS)
SEARCH = Setting(
    "search",
    "Search for the next gap",
    {"": "Choose from the costs", "a": "Version A", "b": "Version B"},
)
GREEDY_ORDER = Setting(
    "greedy-order",
    "Greedy order",
    {
        "monge": "Monge, if there is one",
        "north-west": "North-west",
        "least-cost": "Best cell first",
    },
)
WORDING = Setting(
    "wording", "Words", {"shipping": "Shipping", "machine": "Machine", "simplex": "Simplex"}
)
DUAL = Setting(
    "dual",
    "Dual heights",
    {
        "floor": "The proof in brief",
        "sum": "The written sum",
        "heights": "Heights α and β",
        "prices": "Prices u and v",
        "energy": "Energy",
    },
)
ALONE = Setting(
    "alone",
    "Step alone",
    {
        "": "Step all together",
        "machine": "Machine",
        "monge": "Monge sequence",
        "greedy": "Greedy fill",
    },
)
LAYOUT = Setting(
    "layout",
    "Layout",
    {
        "side-by-side": "Side by side",
        "plan": "Machine and plan",
        "greedy": "Monge and greedy",
        "everything": "Everything",
        "trees": "With the contact trees",
    },
)
SORTING = Setting(
    "shipments-by",
    "Sort the shipments",
    {
        "from": "By supplier",
        "to": "By customer",
        "amount": "By amount",
        "unit": "By unit cost",
        "total": "By total",
    },
)
ANSWERS = Setting("answers", "Answers", {"shown": "Shown", "hidden": "Hidden"})
SETTINGS = (LOWERING, SEARCH, GREEDY_ORDER, WORDING, DUAL, ALONE, LAYOUT, SORTING, ANSWERS)
HELD = "held"
"""The choice that says where the three runs stood when one began to step alone."""


def machine_run(
    study: Study,
    choices: Choices,
    report: ProgressCallback,
    picks: Mapping[int, Pick] | None = None,
    first_cycles: int | None = None,
) -> MachineRun:
    one_by_one = LOWERING.value(choices) == ONE_BY_ONE
    return study.machine(report, one_by_one, SEARCH.value(choices) or None, picks, first_cycles)
