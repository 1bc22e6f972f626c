"""The Hungarian method's table, and the same table as the machine."""

from collections.abc import Collection, Sequence

import numpy as np

from henon_gui.activities.textbook import pictures
from henon_gui.activities.textbook.hungarian.stage import HungarianPhase, Stage
from henon_gui.methods.textbook.basis import cells_in
from henon_gui.methods.textbook.hungarian.run import HungarianRun
from henon_gui.model.costs import Cell
from henon_gui.slides import words
from henon_gui.slides.figures import Entry, MachineFigure, Margin, Outline, Stroke, Table, Tone
from henon_gui.slides.heights import HeightScale
from henon_gui.slides.tables import cost_digits, digits_between, short

_MARGIN_DIGITS, _MOST_TAGS, _MOST_CONTACTS = 4, 4, 400


class Pictures:
    """Sizes and heights are fixed for the whole run, so that nothing jumps between steps."""

    def __init__(self, run: HungarianRun) -> None:
        square, size = run.square, run.size
        least, greatest = square.costs.extremes()
        # Before any reduction the rows hang clear of the studs, however tall those are.
        self._hanging = run.start * 0
        self._hanging[:size] = least - max((greatest - least) // 8, 1) if least < 0 else 0
        early = [self._hanging, run.start if square.problem.maximize else self._hanging]
        stages = [*early, run.after_rows, *(x.prices for x in run.rounds)]
        # From the first round on, u only rises and v only falls.
        ends = np.array([*stages[:4], stages[-1]])
        lows, highs = ends.min(axis=0).tolist(), ends.max(axis=0).tolist()
        self._heights = HeightScale.of(square, [lows, highs]).posed(x.tolist() for x in stages)
        tables = (run.table(x)[square.costs.allowed] for x in stages[1 :: len(stages) // 50 + 1])
        widest = max(int(table.max(initial=0)) for table in tables)
        scale = square.costs.scale
        self._digits = max(cost_digits(square), digits_between(0, widest, scale))
        self._margin_digits = max(_MARGIN_DIGITS, digits_between(min(lows), max(highs), scale))

    def table(self, now: Stage, ticks: int | None = None) -> Table:
        """Show only the first `ticks` of the ticks, if that is given."""
        square, size, phase = now.run.square, now.run.size, now.phase
        boxes = set(now.cover.boxes) if phase >= HungarianPhase.BOXES else set()
        chains = now.cover.chains if phase is HungarianPhase.BOXES else []
        swapped = {cell for chain in chains for cell in chain}
        is_ticking = HungarianPhase.TICKS <= phase <= HungarianPhase.INFEASIBLE
        ticked = list(now.cover.ticks)[:ticks] if is_ticking else []
        smallest = (
            now.smallest_cells if phase in (HungarianPhase.SMALLEST, HungarianPhase.ADJUST) else []
        )
        lit = set(smallest)
        right, below = zip(_notes(now, ticked), _prices(now), strict=True)
        lines = [*now.cover.rows, *(size + j for j in now.cover.columns)] if now.has_lines else []
        return Table(
            square.names[:size],
            square.names[size:],
            lambda x: Entry(now.entry(x, short), tone=_tone(now, x, boxes, lit)),
            self._digits,
            right=right,
            below=below,
            margin_digits=self._margin_digits,
            name_tone=lambda mark: Tone.MOVING if mark.rods(size)[0] in ticked else None,
            outlines=[
                *(Outline(x, Tone.NOW, True) for x in sorted(swapped - boxes)),
                *(Outline(x, Tone.SET) for x in sorted(boxes)),
            ],
            strokes=[Stroke(now.cells_of(x), Tone.PLAIN, is_ruled=True) for x in lines],
            focus=smallest[:1],
            total=_total(now),
        )

    def machine(self, now: Stage) -> MachineFigure:
        prices = self._hanging if now.phase is HungarianPhase.PROBLEM else now.prices
        touching = (now.run.table(prices) == 0) & now.allowed
        forces = dict.fromkeys(cells_in(touching)[:_MOST_CONTACTS], 0)
        if now.phase >= HungarianPhase.BOXES:
            forces |= dict.fromkeys(now.cover.boxes, 1)
        moving: Collection[int] = ()
        if HungarianPhase.TICKS <= now.phase <= HungarianPhase.INFEASIBLE:
            moving = now.cover.ticks
        elif now.phase in (HungarianPhase.ROWS, HungarianPhase.COLUMNS):
            moving = list(filter(now.taken, now.reduced_lines))
        studs, tags = dict[Cell, Tone](), dict[Cell, str]()
        if now.phase in (HungarianPhase.SMALLEST, HungarianPhase.ADJUST):
            studs = dict.fromkeys(now.smallest_cells[: pictures.MOST_OUTLINES], Tone.NEXT)
            tags = {x: f"gap {now.entry(x, short)}" for x in now.smallest_cells[:_MOST_TAGS]}
        rods = dict.fromkeys(moving, Tone.MOVING)
        return self._heights.apparatus(prices.tolist(), forces, studs, rods, tags)


def _tone(now: Stage, cell: Cell, boxes: Collection[Cell], lit: Collection[Cell]) -> Tone:
    if not now.allowed[cell]:
        return Tone.SPENT
    if cell in lit:
        return Tone.NOW
    if now.phase >= HungarianPhase.ASSIGN and cell in boxes:
        return Tone.SET
    if now.phase not in (HungarianPhase.PROBLEM, HungarianPhase.ASSIGN) and now.zeros[cell]:
        return Tone.READY
    if not now.has_lines:
        return Tone.PLAIN
    crossing = Tone.NEXT if now.phase is HungarianPhase.ADJUST else Tone.PLAIN
    return (Tone.MOVING, Tone.PLAIN, crossing)[now.cover.lines_over(cell)]


def _notes(now: Stage, ticked: Sequence[int]) -> tuple[Margin, Margin]:
    """The first margins hold what a reduction takes away, or the ticks in their order."""
    square, size = now.run.square, now.run.size
    texts = {line: f"✓{place}" for place, line in enumerate(ticked, start=1)}
    titles = ("Tick", "Tick") if ticked else ("", "")
    if now.phase in (HungarianPhase.ROWS, HungarianPhase.COLUMNS):
        texts = {x: short(square.length(now.taken(x))) for x in now.reduced_lines}
        titles = ("Least", "") if now.phase is HungarianPhase.ROWS else ("", "Least")
    lit = texts if now.phase <= HungarianPhase.TICKS else ()
    return pictures.margins(size, titles, [texts.get(x, "") for x in range(2 * size)], lit)


def _prices(now: Stage) -> tuple[Margin, Margin]:
    size = now.run.size
    if now.phase in (HungarianPhase.PROBLEM, HungarianPhase.ASSIGN):
        return pictures.margins(size, ("", ""), [""] * 2 * size)
    return pictures.price_margins(size, [now.price(x, short) for x in range(2 * size)])


def _total(now: Stage) -> tuple[str, str] | None:
    if now.phase in (HungarianPhase.PROBLEM, HungarianPhase.INFEASIBLE):
        return None
    title = f"Total {now.words.per_unit}" if now.phase is HungarianPhase.ASSIGN else "Σu + Σv"
    return title, now.bound(words.total)
