"""The activities that build a Monge sequence, or test an order."""

from henon_gui.activities.sequences.building.checking_walk import CheckingWalk
from henon_gui.activities.sequences.building.fast_walk import FastWalk
from henon_gui.activities.sequences.building.partial_walk import PartialWalk
from henon_gui.activities.sequences.building.simple_walk import PICKS, SimpleWalk
from henon_gui.activities.sequences.building.two_rows_walk import TwoRowsWalk
from henon_gui.activities.sequences.orders import ORDER
from henon_gui.slides.walks import Activity

ACTIVITIES: tuple[Activity, ...] = (
    Activity(
        "simple",
        "Build a sequence",
        "Place cells that have no conflict. You may pick the next one.",
        SimpleWalk,
        examples={
            name: {PICKS: ""}
            for name in (
                "opening",
                "piles",
                "two-rows",
                "no-monge",
                "identity",
                "forbidden-diagonal",
            )
        },
    ),
    Activity(
        "two-rows",
        "Sort two rows",
        "Two rows always have a sequence, and one sort finds it.",
        TwoRowsWalk,
        examples={"two-rows": {}},
    ),
    Activity(
        "fast",
        "Build it faster",
        "Sort the differences between rows once, then only count votes.",
        FastWalk,
        examples={name: {} for name in ("two-rows", "opening", "identity", "forbidden-diagonal")},
    ),
    Activity(
        "check-order",
        "Check an order",
        "Find its first fault, and amounts on which greedy fails.",
        CheckingWalk,
        settings=[ORDER],
        examples={
            "opening": {ORDER.name: "least-cost"},
            "piles": {ORDER.name: "north-west"},
            "two-rows": {ORDER.name: "north-west"},
            "identity": {ORDER.name: "least-cost"},
            "forbidden-diagonal": {ORDER.name: "north-west"},
        },
    ),
    Activity(
        "partial",
        "Use a partial sequence",
        "Greedy fixes what is safe. The machine solves the rest.",
        PartialWalk,
        examples={name: {} for name in ("no-monge", "opening", "henon")},
    ),
)
