"""The lines of working beneath the Hungarian method's table."""

from collections.abc import Iterator

from henon_gui.activities.textbook import pictures
from henon_gui.activities.textbook.hungarian.stage import HungarianPhase, Stage
from henon_gui.methods.textbook.basis import cells_in
from henon_gui.methods.textbook.hungarian.covering import Reason
from henon_gui.slides.figures import Paragraph, Prose, Tone
from henon_gui.slides.words import count, listing, term, verb

_LONGEST_SUM = 8
_REASONS = {
    Reason.ALONE_IN_ROW: "the only free zero in its row",
    Reason.ALONE_IN_COLUMN: "the only free zero in its column",
    Reason.CHOSEN: "a choice, since no free zero is alone",
}


def working(now: Stage) -> tuple[str, Prose]:
    """Return the title and the lines."""
    title, lines = {
        HungarianPhase.PROBLEM: ("The same problem as the machine", _machine),
        HungarianPhase.REGRETS: ("Regret = largest profit − profit", _regrets),
        HungarianPhase.ROWS: ("Each row, less its least entry", _reductions),
        HungarianPhase.COLUMNS: ("Each column, less its least entry", _reductions),
        HungarianPhase.BOXES: ("A zero is free if its row and column have no box", _boxes),
        HungarianPhase.TICKS: ("The ticks, in order", _ticks),
        HungarianPhase.LINES: ("Each line holds one box", _lines),
        HungarianPhase.SMALLEST: ("The uncovered entries", _uncovered),
        HungarianPhase.ADJUST: ("The entries that change", _changes),
        HungarianPhase.INFEASIBLE: ("Where the ticked rows can go", _reach),
        HungarianPhase.ASSIGN: ("The assignment", _pairs),
        HungarianPhase.PROOF: (f"In each box, u + v = {now.words.per_unit}", _equations),
    }[now.phase]
    return title, pictures.working(lines(now))


def _machine(now: Stage) -> Iterator[Paragraph]:
    yield Paragraph("the gap between a stud and its row", "An entry:")
    yield Paragraph("a stud in contact", "A zero:")
    yield Paragraph("it comes down by u", "Reducing a row:")
    yield Paragraph("it goes up by v", "Reducing a column:")


def _regrets(now: Stage) -> Iterator[Paragraph]:
    for cell in cells_in(now.allowed):
        text = f"{now.price(0)} − {term(now.run.square.cost(cell))} = {now.entry(cell)}"
        yield Paragraph(text, f"{now.words.cell(cell)}:")


def _reductions(now: Stage) -> Iterator[Paragraph]:
    for line in now.reduced_lines:
        taken, name = now.run.square.length(now.taken(line)), f"{now.words.name(line)}:"
        if not taken:
            yield Paragraph("its least entry is already 0", name)
        elif now.run.size > _LONGEST_SUM:
            yield Paragraph(f"less {term(taken)}", name)
        else:
            entries = ", ".join(map(now.earlier.entry, now.cells_of(line)))
            yield Paragraph(f"{entries}, less {term(taken)}", name)


def _boxes(now: Stage) -> Iterator[Paragraph]:
    words, cover, kept = now.words, now.cover, now.run.rounds[now.done].kept
    if kept:
        yield Paragraph("still on zeros", f"Last round's {len(kept)} box{'es' * (len(kept) > 1)}:")
    for cell, reason in cover.picks.items():
        yield Paragraph(_REASONS[reason], f"{words.cell(cell)}:")
    for chain in cover.chains:
        yield Paragraph("no zero is free, but a swap gains a box", "Swap:", Tone.NOW)
        for k, cell in enumerate(chain):
            yield Paragraph("loses its box" if k % 2 else "is boxed", f"{words.cell(cell)}:")
    if not cover.is_complete:
        yield Paragraph("no zero is free, and no swap gains a box", "Stop:")


def _ticks(now: Stage) -> Iterator[Paragraph]:
    words, size = now.words, now.run.size
    for place, (line, cause) in enumerate(now.cover.ticks.items(), start=1):
        text = "a row with no box"
        if cause is not None:
            text = f"has a {'box in column' if line < size else 'zero in row'} {words.name(cause)}"
        yield Paragraph(text, f"✓{place} {words.name(line)}:")


def _lines(now: Stage) -> Iterator[Paragraph]:
    words, cover, size = now.words, now.cover, now.run.size
    for i, j in (box for box in cover.boxes if box[0] not in cover.ticks):
        yield Paragraph(f"unticked, boxed at {words.name(size + j)}", f"Row {words.name(i)}:")
    for i, j in (box for box in cover.boxes if box[0] in cover.ticks):
        yield Paragraph(f"ticked, boxed at {words.name(i)}", f"Column {words.name(size + j)}:")


def _uncovered(now: Stage) -> Iterator[Paragraph]:
    uncovered, smallest = now.cover.uncovered, {i for i, _ in now.smallest_cells}
    for i in sorted(x for x in now.cover.ticks if x < now.run.size):
        cells = [x for x in now.cells_of(i) if uncovered[x]]
        text = ", ".join(map(now.entry, cells[:_LONGEST_SUM]))
        if len(cells) > _LONGEST_SUM:
            least = min(cells, key=lambda x: (not now.allowed[x], now.table[x]))
            text = f"the least of {len(cells)} is {now.entry(least)}"
        yield Paragraph(text, f"{now.words.name(i)}:", Tone.NOW if i in smallest else Tone.PLAIN)


def _changes(now: Stage) -> Iterator[Paragraph]:
    h, change = now.words.length(now.smallest), now.table - now.earlier.table
    # The new zeros come first, since a long list is cut short.
    kinds = ("−", (change < 0) & now.zeros), ("+", change > 0), ("−", (change < 0) & ~now.zeros)
    for sign, changed in kinds:
        for cell in cells_in(changed & now.allowed):
            text = f"{now.earlier.entry(cell)} {sign} {h} = {now.entry(cell)}"
            tone = Tone.NOW if now.zeros[cell] else Tone.PLAIN
            yield Paragraph(text, f"{now.words.cell(cell)}:", tone)


def _reach(now: Stage) -> Iterator[Paragraph]:
    words, size, columns = now.words, now.run.size, now.cover.columns
    rows = sorted(x for x in now.cover.ticks if x < size)
    need = f"{verb(rows, 'reach')} {count(len(columns), 'column')}"
    yield Paragraph(need, f"{count(len(rows), 'row')}", Tone.NOW)
    for i in rows:
        names = [words.name(size + j) for j in columns if now.allowed[i, j]]
        yield Paragraph(listing(names) or "nowhere", f"{words.name(i)}:")


def _pairs(now: Stage) -> Iterator[Paragraph]:
    for cell in now.cover.boxes:
        yield Paragraph(now.words.cost(cell), f"{now.words.cell(cell)}:")


def _equations(now: Stage) -> Iterator[Paragraph]:
    square = now.run.square
    for i, j in now.cover.boxes:
        v = term(square.price(int(now.prices[square.m + j])))
        text = f"{now.price(i)} + {v} = {now.words.cost((i, j))}"
        yield Paragraph(text, f"{now.words.cell((i, j))}:")
