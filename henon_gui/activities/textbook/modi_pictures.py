"""The tableau of one round of MODI or stepping stone, and the working beneath it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from enum import IntEnum

from henon_gui.activities.textbook import pictures
from henon_gui.activities.textbook.modi_words import Round
from henon_gui.methods.textbook.basis import cells_in
from henon_gui.model.costs import Cell
from henon_gui.slides.figures import Entry, Outline, Paragraph, Prose, Stroke, Table, Tone, Trip
from henon_gui.slides.tables import amount_digits, cost_digits, short

_ROOM_FOR_THETA, _ROOMY_COLUMNS, _MOST_LISTED = 2, 5, 24


class ModiPhase(IntEnum):
    PLAN, PRICES, TEST, LOOP, THETA = range(5)


def round_table(now: Round, phase: ModiPhase, digits: int, known: Collection[int] | None) -> Table:
    """`known` are the rods whose prices are shown. With None there are no margins for them."""
    words, basis, tableau = now.words, now.basis, now.run.tableau
    loop = now.pivot.loop if phase >= ModiPhase.LOOP else ()
    before = now.run.pivots[now.done - 1] if phase is ModiPhase.PLAN and now.done else None
    signs = {cell: "+−"[k % 2] + "θ" for k, cell in enumerate(loop)}
    zeros = set(now.zeros) if phase is ModiPhase.TEST else set()
    lit = now.pivot.leaving if phase is ModiPhase.THETA else before.loop[0] if before else None

    def entry(cell: Cell) -> Entry:
        sign = signs.get(cell, "")
        if cell in basis.plan:
            amount = short(tableau.amount(basis.plan[cell]))
            return Entry(amount, tone=Tone.NOW if cell == lit else Tone.SET, sign=sign)
        if not tableau.costs.allowed[cell]:
            return Entry(tone=Tone.SPENT)
        if phase < ModiPhase.TEST:
            return Entry(aside="left" if before and cell == before.leaving else "")
        is_lit = cell == loop[0] if loop else basis.improving[cell]
        tone = Tone.NEXT if is_lit else Tone.READY if cell in zeros else Tone.PLAIN
        return Entry(tone=tone, sign=sign, aside=words.reduced(basis.reduced(cell), short))

    rods = range(tableau.m + tableau.n)
    texts = [words.price(basis.price(x), short) if x in (known or ()) else "" for x in rods]
    sides = pictures.price_margins(tableau.m, texts)
    if known is None:
        sides = replace(sides[0], title=""), replace(sides[1], title="")
    outlines, trips = [], []
    if phase is ModiPhase.THETA:
        outlines = [Outline(x, Tone.NOW, x != lit) for x in basis.emptied(list(loop))]
    if before and before.theta:
        moves = zip(before.loop[1::2], before.loop[::2], strict=True)
        trips = [Trip(move, short(tableau.amount(before.theta))) for move in moves]
    return pictures.textbook_table(
        words,
        basis.plan,
        entry,
        [sides],
        max(digits - 1, cost_digits(tableau) + _ROOM_FOR_THETA * (tableau.n <= _ROOMY_COLUMNS)),
        margin_digits=max(digits, amount_digits(tableau)),
        outlines=outlines,
        strokes=[Stroke(loop, is_closed=True)] if loop else [],
        trips=trips,
        focus=[*loop, *([lit] if lit else loop[:1])],
    )


def pricing_table(now: Round, digits: int, count: int) -> Table:
    """The tableau once `count` prices are known, with the cell that gave the last of them."""
    basis, m = now.basis, now.run.tableau.m
    rod, table = (
        basis.order[count - 1],
        round_table(now, ModiPhase.PRICES, digits, basis.order[:count]),
    )
    link = basis.link(rod) if count > 1 else None
    (supply, u), (demand, v) = table.right, table.below
    return replace(
        table,
        entry=lambda x: replace(table.entry(x), tone=Tone.NOW) if x == link else table.entry(x),
        right=[supply, replace(u, lit=[rod])],
        below=[demand, replace(v, lit=[rod - m])],
    )


def round_working(now: Round, phase: ModiPhase) -> tuple[str, Prose]:
    """Return the title and the lines of the working."""
    words = now.words
    if phase is ModiPhase.PLAN:
        plan = dict(sorted(now.basis.plan.items()))
        return f"How the {words.total} adds up", pictures.total_working(words, plan)
    if phase is ModiPhase.PRICES:
        return f"In a basic cell, u + v = {words.per_unit}", pictures.working(_equations(now))
    if phase is ModiPhase.TEST:
        cells = now.empty_routes()
        if len(cells) > _MOST_LISTED and not now.is_settled:
            return "The improving cells", priced_working(now, cells_in(now.basis.improving))
        return f"The {now.noun} of each empty route", priced_working(now, cells)
    return "Round the loop", pictures.working(_loop_lines(now, phase is ModiPhase.THETA))


def priced_working(now: Round, cells: Sequence[Cell]) -> Prose:
    tones = {True: Tone.NOW, False: Tone.PLAIN}
    return pictures.working(
        Paragraph(now.reduced(x), f"{now.words.cell(x)}:", tones[bool(now.basis.improving[x])])
        for x in cells
    )


def _equations(now: Round) -> Iterator[Paragraph]:
    words, (root, *rods) = now.words, now.basis.order
    yield Paragraph(f"{'u' if root < now.run.tableau.m else 'v'} = 0", f"{words.name(root)}:")
    for rod in rods:
        yield Paragraph(", so ".join(now.equation(rod)), f"{words.cell(now.basis.link(rod))}:")


def _loop_lines(now: Round, knows_theta: bool) -> Iterator[Paragraph]:
    words, pivot = now.words, now.pivot
    for k, cell in enumerate(pivot.loop):
        held, sign = now.basis.plan.get(cell, 0), "+−"[k % 2]
        text, tone = f"{words.amount(held)} {sign} θ", Tone.PLAIN
        if knows_theta:
            after = words.amount(held + (-1) ** k * pivot.theta)
            text = f"{words.amount(held)} {sign} {words.amount(pivot.theta)} = {after}"
        if knows_theta and cell == pivot.leaving:
            text, tone = f"{text}, and leaves", Tone.NOW
        yield Paragraph(text if k else f"{text}, and enters", f"{words.cell(cell)}:", tone)
