"""This workspace's activities, in the order of its list."""

from henon_gui.activities.hands_on.free_walk import FreeWalk
from henon_gui.activities.hands_on.what_if import SUBJECT, TRIAL, WhatIfWalk
from henon_gui.slides.walks import Activity

_EXAMPLES = ("opening", "henon", "unequal", "forbidden", "infeasible", "ties")

ACTIVITIES: tuple[Activity, ...] = (
    Activity(
        "what-if",
        "What if?",
        "Drag a stud or a rod, and watch the machine settle again.",
        WhatIfWalk,
        settings=[SUBJECT, TRIAL],
        examples={name: {} for name in _EXAMPLES} | {"infeasible": {SUBJECT.name: "Farm"}},
    ),
    Activity(
        "free",
        "Free release",
        "Pull both stops. Rods join, part and come to rest.",
        FreeWalk,
        examples={name: {} for name in _EXAMPLES},
    ),
)
