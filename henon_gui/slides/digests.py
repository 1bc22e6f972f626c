"""A run in brief, for a handout or a short film: its key steps, its answer and the proof."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from henon_gui.model.costs import Cell
from henon_gui.slides.figures import Paragraph
from henon_gui.slides.words import Words, number, term

_MOST_SAMPLED, _MOST_TERMS = 16, 40


@dataclass(frozen=True)
class Digest:
    """`steps` are the key steps, in order and with the last. A film adds step 0.

    On paper the `method` comes before them and the `answer` after. If `panels` names any, the
    other panels are left out there.
    """

    steps: Sequence[int]
    panels: tuple[str, ...] = ()
    method: Sequence[Paragraph] = ()
    answer: Sequence[Paragraph] = ()


def sampled(last: int) -> list[int]:
    """Return every step of a short run, and evenly spaced ones of a long run."""
    return sorted({last * k // (_MOST_SAMPLED - 1) for k in range(_MOST_SAMPLED)})


def total_line(words: Words, plan: Mapping[Cell, int]) -> Paragraph:
    """Add up a plan that ships on no forbidden route."""
    tableau = words.tableau
    terms = [
        f"{words.amount(x)}×{term(tableau.cost(cell))}" for cell, x in sorted(plan.items()) if x
    ]
    text = f"{_added(terms)} =\xa0{number(tableau.value(plan))}."
    return Paragraph(text, f"{words.per_unit.capitalize()}:")


def proof_lines(words: Words, plan: Mapping[Cell, int], prices: Sequence[str]) -> list[Paragraph]:
    """Prove an optimal plan by its `prices`, one for each rod, each written as a term."""
    tableau, unit = words.tableau, words.per_unit
    costs, less = ("earns", "more") if tableau.problem.maximize else ("costs", "less")
    terms = [f"{words.amount(tableau.weight(rod))}×{price}" for rod, price in enumerate(prices)]
    text = (
        f"No route's {unit} is {less} than the price of its row plus that of its column. So no "
        f"plan {costs} {less} than the supplies and demands times their prices: "
        f"{_added(terms)} =\xa0{number(tableau.value(plan))}. This plan {costs} just that."
    )
    return [total_line(words, plan), Paragraph(text, "Proof.")]


def _added(terms: Sequence[str]) -> str:
    if len(terms) > _MOST_TERMS:
        terms = [*terms[:_MOST_TERMS], f"{len(terms) - _MOST_TERMS:,} more"]
    return " + ".join(terms) or "0"
