"""The activities that put a sequence to use."""

from henon_gui.activities.sequences.all_signatures import AllSignaturesWalk
from henon_gui.activities.sequences.feasibility import FeasibilityWalk
from henon_gui.activities.sequences.generate_b import ENDS, GenerateWalk
from henon_gui.activities.sequences.greedy_star import GreedyStarWalk
from henon_gui.activities.sequences.growth import PATTERN, GrowthWalk
from henon_gui.activities.sequences.matching import MatchingWalk
from henon_gui.activities.sequences.orders import ORDER, OWN_ORDER
from henon_gui.activities.sequences.signature_b import SIDE, build_signature_walk
from henon_gui.activities.sequences.signature_walks import SIGNATURE
from henon_gui.slides.walks import Activity, Choices

_MONGE, _NORTH_WEST = {ORDER.name: "monge"}, {ORDER.name: "north-west"}


def _signature(side: str, numbers: str) -> Choices:
    return _MONGE | {SIDE.name: side, SIGNATURE.name: numbers}


ACTIVITIES: tuple[Activity, ...] = (
    Activity(
        "greedy-star",
        "GREEDY*: plan and proof",
        "Greedy grows a tree, whose prices test the plan.",
        GreedyStarWalk,
        [ORDER],
        {
            "opening": _MONGE,
            "two-rows": _NORTH_WEST,
            "ties": _MONGE,
            "gale": {ORDER.name: "own", OWN_ORDER: "1,0 0,0 0,1 1,1 2,1 2,2"},
            "forbidden-diagonal": _NORTH_WEST,
        },
    ),
    Activity(
        "generate-b",
        "GENERATE-B: your tree",
        "Grow a tree by choosing which end of each route goes.",
        GenerateWalk,
        [ORDER],
        {name: _MONGE | {ENDS: ""} for name in ("opening", "forbidden", "two-rows")},
    ),
    Activity(
        "signature-b",
        "SIGNATURE-B: degrees",
        "Say how many tree routes each row or column gets.",
        build_signature_walk,
        [ORDER, SIDE, SIGNATURE],
        {
            "opening": _signature("rows", "3 1 2"),
            "two-rows": _signature("columns", "1 1 2 1 1"),
            "gale": _signature("rows", "2 2 1"),
            "forbidden-diagonal": _signature("rows", "1 2 2"),
        },
    ),
    Activity(
        "all-signatures",
        "Every signature",
        "Browse the dual feasible trees.",
        AllSignaturesWalk,
        [ORDER, SIDE],
        {
            "opening": _MONGE | {SIDE.name: "rows"},
            "no-monge": _NORTH_WEST | {SIDE.name: "rows"},
            "gale": _MONGE | {SIDE.name: "rows"},
            "forbidden-diagonal": _NORTH_WEST | {SIDE.name: "rows"},
        },
    ),
    Activity(
        "feasibility",
        "Feasibility sequence",
        "Sort the matrix so that greedy never sticks needlessly.",
        FeasibilityWalk,
        examples={
            name: {} for name in ("matching", "forbidden", "infeasible", "forbidden-diagonal")
        },
    ),
    Activity(
        "feasibility-work",
        "Feasibility: the work",
        "Count the operations on tables of its own, as they grow.",
        GrowthWalk,
        [PATTERN],
    ),
    Activity(
        "matching",
        "Greedy matching",
        "In the right order, no pair is ever undone.",
        MatchingWalk,
        examples={"matching": {}, "forbidden-diagonal": {}},
    ),
)
