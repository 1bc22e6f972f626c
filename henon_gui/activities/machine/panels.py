"""The panels of the machine's activity, and the ways in which they share the screen."""

from henon_gui.activities.machine.runs import Steps
from henon_gui.activities.machine.settings import ALONE, DUAL, GREEDY_ORDER, LAYOUT, SORTING
from henon_gui.slides.layouts import Split, across, at_least, down, rearranged
from henon_gui.slides.walks import Panel, Switch

_ALONE = {run: Switch(ALONE, run, "Step alone", in_menu=True) for run in Steps._fields}
_TREES = Switch(LAYOUT, "trees", "Trees")
_DUALS = (
    Switch(DUAL, "sum", "Sum"),
    Switch(DUAL, "heights", "α, β"),
    Switch(DUAL, "energy", "Energy"),
    Switch(DUAL, "prices", "u, v"),
)
_ORDERS = [Switch(GREEDY_ORDER, order, in_menu=True) for order in GREEDY_ORDER.options]
_SORTINGS = [Switch(SORTING, order, in_menu=True) for order in SORTING.options]

MODEL = Panel("machine", "Machine", "", [_TREES, _ALONE["machine"]])
CONTACTS = Panel("contacts", "Contact trees", "what hangs from Q, and what from P", [_TREES])
PLAN = Panel("plan", "The problem", "", [_ALONE["machine"]], commands=["copy-plan"])
MONGE = Panel("monge", "Greedy's order: Monge", "", [_ALONE["monge"]], is_aside=True)
GREEDY = Panel("greedy", "Another method: greedy", "", [_ALONE["greedy"], *_ORDERS], is_aside=True)
HEIGHTS = Panel("dual", "Dual heights", "", _DUALS)
SHIPMENTS = Panel(
    "shipments", "Shipments", "click a heading to sort", _SORTINGS, commands=["copy-plan"]
)
NAMED = {x.id: x for x in (MODEL, CONTACTS, PLAN, MONGE, GREEDY, HEIGHTS)} | {"gaps": PLAN}
"""The panels that `--view` and lessons can name."""

_GREEDY_PAIR = across((MONGE.id, 1), (GREEDY.id, 1))
_PROOF_IN_ROW = at_least(290, 186, HEIGHTS.id)


def _beside_machine(*parts: tuple[Split | str, float]) -> Split:
    return across((MODEL.id, 42), (down(*parts), 58))


_LAYOUTS = {
    "side-by-side": (
        _beside_machine((PLAN.id, 70), (across((_PROOF_IN_ROW, 1), (_GREEDY_PAIR, 2)), 30)),
        _beside_machine((PLAN.id, 50), (at_least(640, 112, HEIGHTS.id), 15), (_GREEDY_PAIR, 30)),
    ),
    "plan": (_beside_machine((PLAN.id, 1)),),
    "greedy": (_GREEDY_PAIR,),
    "everything": (
        down(
            (across((MODEL.id, 42), (PLAN.id, 58)), 62),
            (
                across((_PROOF_IN_ROW, 1), (at_least(400, 0, CONTACTS.id), 1.5), (_GREEDY_PAIR, 2)),
                38,
            ),
        ),
    ),
    "trees": (_beside_machine((PLAN.id, 58), (at_least(0, 170, CONTACTS.id), 42)),),
}
_WIDE_PROOF = (_beside_machine((PLAN.id, 55), (at_least(560, 180, HEIGHTS.id), 45)),)


def layouts(name: str, alone: str, dual: str, has_list: bool) -> tuple[Split, ...]:
    """A run that is stepped alone, or a longer form of the proof, gets the room to be read."""
    chosen = _LAYOUTS[name]
    if alone in (MONGE.id, GREEDY.id) and name != "everything":
        chosen = (across((alone, 1), (MONGE.id if alone == GREEDY.id else GREEDY.id, 1)),)
    elif name == "side-by-side" and dual != "floor":
        chosen = _WIDE_PROOF
    if not has_list:
        return chosen
    pair = across((at_least(440, 200, SHIPMENTS.id), 3), (PLAN.id, 2))
    changed = rearranged(chosen[0], lambda name: pair if name == PLAN.id else name)
    assert isinstance(changed, Split)
    return (changed,)
