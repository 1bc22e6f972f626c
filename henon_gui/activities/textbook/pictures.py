"""The tableau that textbooks draw, and the same basis as the machine."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from henon_gui.activities.textbook.notation import Notation
from henon_gui.methods.textbook.basis import Basis, cells_in, cost_of
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Cells, Entry, Figure, Margin, Paragraph, Prose, Table, Tone
from henon_gui.slides.heights import HeightScale
from henon_gui.slides.layouts import Split, across, down
from henon_gui.slides.tables import SMALL_TABLE, amount_digits, cost_digits, given_margins, short
from henon_gui.slides.walks import Panel

TABLEAU = Panel("tableau", "Tableau")
MACHINE = Panel("machine", "As the machine")
WORKING = Panel("working", "Working")
LAYOUTS = (across((down((TABLEAU.id, 62), (WORKING.id, 38)), 70), (MACHINE.id, 30)),)
MOST_OUTLINES = MOST_LINES = 60
ROOM_FOR_M = 4
_MOST_TAGS, _WHOLE_ALONE = 8, 121


def layouts_for(tableau: Tableau) -> Sequence[Split]:
    """A tableau that is whole only with all the room leaves the machine to be asked for."""
    if SMALL_TABLE < tableau.m * tableau.n <= _WHOLE_ALONE:
        return (down((TABLEAU.id, 76), (WORKING.id, 24)),)
    return LAYOUTS


def textbook_table(
    words: Notation,
    plan: Mapping[Cell, int],
    entry: Callable[[Cell], Entry],
    sides: Sequence[tuple[Margin, Margin]],
    digits: int = 0,
    **details: Any,
) -> Table:
    """Put each cost in its corner. A forbidden route stays a cell, since it may be in a basis.

    The `sides` follow the supply and the demand.
    """
    tableau = words.tableau
    right, below = zip(given_margins(tableau), *sides, strict=True)
    details.setdefault("margin_digits", max(digits, amount_digits(tableau)))
    return Table(
        tableau.names[: tableau.m],
        tableau.names[tableau.m :],
        lambda cell: replace(entry(cell), note=words.cost(cell, short)),
        max(digits, amount_digits(tableau), cost_digits(tableau)),
        Cells.CORNERED,
        right,
        below,
        text_digits=amount_digits(tableau),
        key=(words.per_unit, "shipped"),
        total=(f"Total {words.per_unit}", words.value(plan)),
        **details,
    )


def margins(
    m: int, titles: tuple[str, str], texts: Sequence[str], lit: Collection[int] = ()
) -> tuple[Margin, Margin]:
    """Split one text for each rod between the right margin and the one below."""
    return Margin(titles[0], texts[:m], lit), Margin(titles[1], texts[m:], {k - m for k in lit})


def price_margins(m: int, texts: Sequence[str]) -> tuple[Margin, Margin]:
    return Margin("u", texts[:m], tone=Tone.READY), Margin("v", texts[m:], tone=Tone.READY)


def working(lines: Iterable[Paragraph]) -> Prose:
    kept = list(islice(lines, MOST_LINES + 1))
    kept[MOST_LINES:] = [Paragraph("and more")] * len(kept[MOST_LINES:])
    return Prose(kept, listed=len(kept))


def total_working(words: Notation, plan: Mapping[Cell, int], latest: Cell | None = None) -> Prose:
    """List what each shipment adds to the total."""

    def line(cell: Cell) -> Paragraph:
        cost = words.term(cost_of(words.tableau, cell))
        text = f"{words.amount(plan[cell])} × {cost} = {words.value({cell: plan[cell]})}"
        return Paragraph(text, f"{words.cell(cell)}:", Tone.NOW if cell == latest else Tone.PLAIN)

    return working(map(line, plan))


def machine_figure(
    words: Notation,
    framing: HeightScale,
    basis: Basis,
    is_marked: bool,
    entering: Cell | None = None,
) -> Figure:
    tableau = words.tableau
    if any(basis.price_ms):
        cell = next(cell for cell in basis.plan if not tableau.costs.allowed[cell])
        text = (
            f"The basis holds the forbidden route {words.cell(cell)}, so some prices contain M. "
            "M is no number and a forbidden route has no stud, so these prices are not heights."
        )
        return Prose([Paragraph(text, "No machine for this tableau.")])
    improving = cells_in(basis.improving) if is_marked and not entering else []
    studs = {entering: Tone.NOW} if entering else dict.fromkeys(improving, Tone.NEXT)
    tagged = [entering] if entering else improving
    if len(tagged) > _MOST_TAGS:
        tagged = basis.steepest()[:_MOST_TAGS]
        studs = studs if len(studs) <= MOST_OUTLINES else dict.fromkeys(tagged, Tone.NEXT)
    tags = {cell: words.reduced(basis.reduced(cell), short) for cell in tagged}
    return framing.apparatus(basis.price_units, basis.plan, studs, tags=tags)
