"""The built-in examples. Each teaches one thing."""

import json
from dataclasses import replace

from henon_gui.formats.assets import asset
from henon_gui.formats.subjects import read_json
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import unreported
from henon_gui.model.subjects import AnyProblem

FIRST = "mill-dock-farm"
"""What the window opens on."""
MACHINE_EXAMPLES = {
    FIRST: "Three suppliers serve four towns: the opening example, with names.",
    "opening": "Greedy is right in Monge order, and wrong in the two usual orders.",
    "henon": "Table 1 of the paper, maximised in six cycles.",
    "unequal": "An extra rod takes what is not shipped.",
    "forbidden": "A forbidden route has no stud.",
    "infeasible": "Rods that nothing can hold up prove that no plan exists.",
    "ties": "Gaps close together, and links empty together.",
    "assignment": "Every amount is 1, so the plan pairs rows with columns.",
    "no-monge": "The construction starts, then every remaining cell is blocked.",
    "worst-case": "Hénon's equation 56 takes 3·2ⁿ⁻¹ − 2 cycles: 22 for n = 4.",
}
LESSON_OF = MACHINE_EXAMPLES | {
    "crews": "The Hungarian method needs two adjustments before the zeros hold an assignment.",
    "shortlist": "An assignment with scores to maximise, a spare row and forbidden pairs.",
    "shortage": "Penalties for unmet demand move the shortage to the customer who minds least.",
    "storage": "Storage costs move the surplus to the supplier that keeps it cheapest.",
    "inventory": "Months are rows and columns: stock is made early, for a peak beyond capacity.",
    "two-rows": "Every 2 × n matrix has a Monge sequence.",
    "piles": "Earth moves along a line, at a cost of its distance: north-west corner is optimal.",
    "identity": "The smallest matrix without a Monge sequence.",
    "forbidden-diagonal": "A ring of six routes: no order is even sure to find a plan.",
    "matching": "In the right order, greedy finds a perfect matching.",
    "gale": "The row where greedy sticks is only part of the proof that no plan exists.",
    "depots": "A network: cheapest paths through two depots fill a transportation table.",
    "rebate": "A network with a negative arc, parallel arcs and supply to spare.",
    "one-way": "A network whose one-way arcs leave a bottleneck.",
    "negative-cycle": "A network with a cycle that pays, so that no flow is cheapest.",
    "river": "Towns along a line have a Monge supersequence.",
    "ring-road": "On a ring, four nodes block every supersequence.",
    "districts": "Strong components contract, and a feasibility supersequence expands again.",
    "ferries": "A Γ could strand a unit, until sorting the table removes it.",
    "crown": "A crown rules out a feasibility supersequence.",
    "two-plants": "Two sources: the total is concave between breakpoints, so a breakpoint is best.",
    "three-plants": "Three sources and a Monge sequence: ten linear regions, fifteen breakpoints.",
    "four-plants": "Four sources: of 1,024 ways to serve the sinks, only 56 need comparing.",
    "plants-no-monge": "Prices on the sources find the breakpoints when no Monge sequence exists.",
    "few-sinks": "With few sinks, try every way to give each sink one source.",
    "equal-costs": "With equal costs along each row, one source makes everything.",
    "set-cover": "Fixed charges count the sets in a cover, which is why production is hard.",
}


def example(name: str) -> AnyProblem:
    if name not in LESSON_OF:
        raise InputError(
            f"There is no example {quoted(name)}. Choose from: {', '.join(LESSON_OF)}."
        )
    problem = read_json(asset("examples", f"{name}.json").read_text("utf-8"), [], unreported)[0]
    return replace(problem, origin=f"the example {quoted(name)}")


def title_of(name: str) -> str:
    """Menus need every title at start-up, which is too soon to read and check every example."""
    return str(json.loads(asset("examples", f"{name}.json").read_bytes())["title"])
