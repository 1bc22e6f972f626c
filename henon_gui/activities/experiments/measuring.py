"""What the experiments share: their settings and the parts of their figures."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from henon_gui.methods.experiments import published
from henon_gui.methods.experiments.trials import GREATEST_SEED
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Plot, Real, Series, Table, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import Choices, Panel, Setting

Result = TypeVar("Result")
Points = Sequence[tuple[Real, Real]]

EFFORT = Setting("effort", "Effort", {"quick": "Quick", "full": "Full"})
SEED = Setting("seed", "Seed", placeholder="1")
FAMILY = Setting("family", "Family", {x: x.replace("-", " ").capitalize() for x in published.LAWS})
NUMBERS = Panel("numbers", "The numbers")
METHOD = Panel("method", "How to read this")
PLOT_AND_NUMBERS = across((down(("plot", 75), (METHOD.id, 25)), 54), ("numbers", 46))
FOLLOWED_CYCLES = 5_000
OURS, PAPER = Tone.SET, Tone.FIXED


def seed_in(choices: Choices) -> int:
    text = SEED.value(choices).strip() or SEED.placeholder
    if not (text.isascii() and text.isdigit() and len(text) <= len(str(GREATEST_SEED))):
        raise InputError(f"The seed must be a whole number from 0 to {GREATEST_SEED:,}.")
    return int(text)


def measured(
    measure: Callable[[int, ProgressCallback], Result],
    sizes: Sequence[int],
    label: str,
    report: ProgressCallback,
) -> list[Result]:
    """Measure each size in turn. `label` words a size, and the progress only moves forward."""

    def at(place: int) -> Result:
        doing = f"{label.format(sizes[place])} ({place + 1} of {len(sizes)})"
        report(doing, place / len(sizes))
        return measure(sizes[place], lambda _doing, _share: report(doing, place / len(sizes)))

    return [at(place) for place in range(len(sizes))]


def room_for(*lines: Points) -> Series:
    """An unseen series, which holds the axes still while the others grow."""
    return Series([point for line in lines for point in line], has_line=False)


def growing(points: Points, done: int, label: str, tone: Tone) -> list[Series]:
    """The first `done` points of a curve, with the whole of it faint beneath."""
    return [
        Series(points, tone=Tone.SPENT, has_dots=True),
        Series(points[:done], label, tone, has_dots=True),
    ]


def plot(series: Sequence[Series], x_title: str, y_title: str, **details: Any) -> Plot:
    """No faint curve lies over another that has been reached."""
    return Plot(sorted(series, key=lambda x: x.tone is not Tone.SPENT), x_title, y_title, **details)


def paper_series(points: Points, label: str) -> Series:
    """Rings, to be drawn over the line of our results, which would otherwise hide them."""
    return Series(points, label, PAPER, has_line=False, has_dots=True, is_dashed=True)


def newest(points: Points) -> Series:
    return Series(points[-1:], tone=Tone.NOW, has_dots=True)


def results_table(
    rows: Sequence[str],
    columns: Sequence[str],
    texts: Sequence[Sequence[str]],
    done: int,
    known: Sequence[int] = (),
) -> Table:
    """Rows past the first `done` are greyed, except in the columns at the places `known`."""

    def entry(cell: Cell) -> Entry:
        row, column = cell
        if column in known:
            return Entry(texts[row][column])
        if row >= done:
            return Entry(texts[row][column], tone=Tone.SPENT)
        return Entry(texts[row][column], tone=Tone.NOW if row == done - 1 else Tone.PLAIN)

    digits = max(len(text) for line in texts for text in line)
    focus = [(min(max(done, 1), len(rows)) - 1, 0)]
    return Table(tuple(rows), tuple(columns), entry, digits, focus=focus, is_tableau=False)
