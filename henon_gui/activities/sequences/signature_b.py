"""SIGNATURE-B: a spanning tree with given degrees on one side, or the reason there is none."""

from henon_gui.activities.sequences import scenes
from henon_gui.activities.sequences.orders import Visiting, visiting_order
from henon_gui.activities.sequences.signature_walks import (
    SIGNATURE,
    VALID_ONE,
    EliminatingWalk,
    MatroidWalk,
)
from henon_gui.methods.elimination.rules import generate_b
from henon_gui.methods.elimination.signatures import Signature, miscount
from henon_gui.methods.elimination.trees import Forest, degrees_in, joining_routes
from henon_gui.methods.feasibility.ordering import feasibility_order, is_feasibility_sequence
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.errors import quoted
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.walks import Choices, Notice, Setting, Walk
from henon_gui.slides.words import Words, count, verb

SIDE = Setting("signature side", "Signature of the", {"rows": "Rows", "columns": "Columns"})
SIGNATURE_CELLS = 10_000


def build_signature_walk(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    tableau, side = study.tableau, SIDE.value(choices)
    scenes.require_size(tableau, "SIGNATURE-B", SIGNATURE_CELLS)
    allowed, order, m = tableau.costs.allowed, visiting_order(study, choices, report), tableau.m
    rods = range(m) if side == "rows" else range(m, m + tableau.n)
    tree = [step.cell for step in generate_b(allowed, order.cells, {})]
    tree += joining_routes(tableau.costs.shape, tree, order.cells)
    degrees, typed = degrees_in(tree, m), SIGNATURE.value(choices)
    entries = typed.translate(str.maketrans(",;()[]", " " * 6)).split()
    if fault := _typing_fault(entries, len(rods), side[:-1], tableau.dummy in rods):
        return Notice("Not a signature", fault, VALID_ONE)
    numbers = list(map(int, entries)) or [degrees[rod] for rod in rods]
    signature = dict(zip(rods, numbers, strict=True))
    if fault := _counting_fault(Words(tableau), tree, signature):
        return Notice("Invalid signature", fault, VALID_ONE)
    if is_feasibility_sequence(allowed, order.cells):
        return EliminatingWalk(tableau, signature, order, report)
    if (found := feasibility_order(allowed, report)).complete:
        remark = f"A feasibility sequence replaces {order.name} order, which could miss a tree."
        return EliminatingWalk(
            tableau, signature, Visiting(found.sequence, "a safe", remark), report
        )
    return MatroidWalk(tableau, signature, report)


def _typing_fault(entries: list[str], wanted: int, noun: str, has_dummy: bool) -> str:
    each = f"{noun}, the dummy too" if has_dummy else noun
    advice = f"Type one for each {each}: its routes in the tree."
    for entry in entries:
        if not (entry.isascii() and entry.isdigit() and len(entry) < 10):
            return f"{quoted(entry)} is not a possible count of routes. {advice}"
    if entries and len(entries) != wanted:
        return f"You typed {count(len(entries), 'number')} for {count(wanted, noun)}. {advice}"
    return ""


def _counting_fault(words: Words, spanning: list[Cell], signature: Signature) -> str:
    degrees = degrees_in(spanning, words.tableau.m)
    for rod, quota in signature.items():
        if degrees[rod] and not quota:
            return f"A spanning tree must reach {words.name(rod)}, so its number cannot be 0."
        if quota and not degrees[rod]:
            return f"{words.name(rod)} has no route, so its number must be 0."
    if fault := miscount(Forest(words.tableau.costs.shape, spanning), signature):
        return (
            f"{words.names(fault.rods)} {verb(fault.rods, 'ask')} for "
            f"{count(fault.asked, 'route')}, but a tree that spans {fault.needed + 1:,} rows and "
            f"columns has exactly {fault.needed:,}."
        )
    return ""
