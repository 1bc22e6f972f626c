"""This workspace's activities, in the order of its list. Two follow the problem on show."""

from henon_gui.activities.experiments.bounds import BoundsWalk
from henon_gui.activities.experiments.cycles import CyclesWalk
from henon_gui.activities.experiments.exponential import ExponentialWalk
from henon_gui.activities.experiments.measuring import EFFORT, FAMILY, SEED, seed_in
from henon_gui.activities.experiments.memory import remembered
from henon_gui.activities.experiments.one_by_one import OneByOneWalk
from henon_gui.activities.experiments.plane import PlaneWalk
from henon_gui.activities.experiments.race import RaceWalk
from henon_gui.activities.experiments.rounding import RoundingWalk
from henon_gui.activities.experiments.searching import SEARCHED, search_walk
from henon_gui.activities.experiments.timing import TimingWalk
from henon_gui.activities.networks.no_table import instead_of_table
from henon_gui.slides.walks import Activity, Setting, Walk


def _experiment(
    name: str, title: str, about: str, walk: type[Walk], *settings: Setting
) -> Activity:
    """The walk is made from the values of its settings, in their order."""
    return Activity(
        name,
        title,
        about,
        lambda study, choices, report: remembered(
            walk, report, *(seed_in(choices) if x is SEED else x.value(choices) for x in settings)
        ),
        settings,
    )


ACTIVITIES = (
    _experiment(
        "cycles",
        "Cycles against size",
        "Count cycles on random problems, beside Hénon's Table 4.",
        CyclesWalk,
        EFFORT,
        SEED,
    ),
    _experiment(
        "exponential",
        "The exponential family",
        "Run the problems whose cycles double with each row.",
        ExponentialWalk,
        EFFORT,
        SEED,
    ),
    _experiment(
        "bounds",
        "Bounds on the cycles",
        "Count signatures to find how long a run can be.",
        BoundsWalk,
        EFFORT,
    ),
    _experiment(
        "timing",
        "Time against size",
        "Time Versions A and B, and fit their exponents.",
        TimingWalk,
        EFFORT,
        SEED,
        FAMILY,
    ),
    _experiment(
        "rounding",
        "Rounding the costs",
        "See what rounding saves, and what the plan loses.",
        RoundingWalk,
        EFFORT,
        SEED,
    ),
    _experiment(
        "race",
        "Race against MODI",
        "Compare the machine with the stepping-stone method.",
        RaceWalk,
        EFFORT,
        SEED,
        FAMILY,
    ),
    _experiment(
        "one-by-one",
        "Rows one by one",
        "See what lowering one row at a time saves.",
        OneByOneWalk,
        EFFORT,
        SEED,
        FAMILY,
    ),
    Activity(
        "gap-search",
        "Finding the next gap",
        "Watch Versions A and B search, and count their looks.",
        search_walk,
        (SEARCHED,),
    ),
    Activity(
        "signature-plane",
        "Why it must stop",
        "Follow the two trees of this problem through the (K, K′) plane.",
        lambda study, choices, report: instead_of_table(study) or PlaneWalk(study, report),
        examples={"henon": {}, "worst-case": {}},
    ),
)
