"""Warns of what Excel accepts in a model without a word, but its author may not have meant."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from henon_gui.formats.linear.model import Constraint
from henon_gui.formats.text.typed_numbers import is_forbidden
from henon_gui.formats.workbook.solver.references import ReferenceResolver, Spot
from henon_gui.formats.workbook.solver.values import Expansion
from henon_gui.model.errors import Doubt, quoted

_MOST_TEXTS = 5


def some(places: Sequence[str]) -> str:
    return places[0] + (f" and {len(places) - 1:,} more" if len(places) > 1 else "")


def missing_costs(objective: Expansion, constraints: Sequence[Constraint]) -> dict[int, str]:
    """Return the text, or "", that stands for the cost of each route that could be used."""
    closed, used = set[int](), set[int]()
    for x in constraints:
        if x.bound == 0 and x.relation != ">=" and min(x.terms.values()) > 0:
            closed.update(x.terms)
        # A node's route to itself is in no sum, since what leaves by it also arrives.
        elif len(x.terms) > 1 or x.bound:
            used.update(x.terms)
    return {
        k: text
        for k, text in sorted(objective.gaps.items())
        if k in used and k not in closed and (text or k not in objective.terms)
    }


def cost_doubts(missing: Mapping[int, str], place: Callable[[int], str]) -> Iterator[Doubt]:
    places: dict[str, list[str]] = {}
    for k, text in missing.items():
        places.setdefault(text, []).append(place(k))
    for text, found in list(places.items())[:_MOST_TEXTS]:
        if is_forbidden(text):
            told = f"is {quoted(text)}, which was read as a forbidden route, unlike in Excel"
        else:
            told = f"is {f'the text {quoted(text)}' if text else 'empty'}, and counts as 0"
        yield Doubt(f"The cost for {some(found)} {told}.")


def hiding_doubts(resolver: ReferenceResolver, variables: Sequence[Spot]) -> Iterator[Doubt]:
    sheets = resolver.sheets
    unseen = [
        f"cell {resolver.place((sheet, row, column))}"
        for sheet, row, column in variables
        if row in sheets[sheet].markings.hidden_rows
        or column in sheets[sheet].markings.hidden_columns
    ]
    if sheets[resolver.home].markings.is_hidden:
        yield Doubt(f"The Solver model is on a hidden sheet, {quoted(resolver.home)}.")
    elif unseen:
        yield Doubt(f"The hidden rows or columns count, as in Excel: see {some(unseen)}.")
