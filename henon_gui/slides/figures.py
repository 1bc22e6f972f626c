"""What a step looks like, said without Qt: tables, graphs, plots, text and the machine.

A story builds figures, and one painter for each kind draws them on screen and in exports.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Generic, NamedTuple, TypeVar

from henon_gui.methods.machine.run import MachineRun
from henon_gui.model.costs import Cell, Integers, Mask
from henon_gui.model.numbers import Number
from henon_gui.model.tableau import Tableau

Real = Number | float
Stop = TypeVar("Stop")


class Mark(NamedTuple):
    """Something that can be pointed at or clicked: a row, a column, or with both a route."""

    row: int | None
    column: int | None

    @classmethod
    def of_rod(cls, rod: int, m: int) -> "Mark":
        return cls(rod, None) if rod < m else cls(None, rod - m)

    @property
    def cell(self) -> Cell | None:
        return None if self.row is None or self.column is None else (self.row, self.column)

    def rods(self, m: int) -> list[int]:
        column = None if self.column is None else m + self.column
        return [rod for rod in (self.row, column) if rod is not None]


NOTHING = Mark(None, None)


class Tone(Enum):
    """A meaning, which has the same colour in every figure."""

    PLAIN = auto()
    SPENT = auto()
    """Done with, or out of play."""
    SET = auto()
    """Part of the plan or the tree."""
    READY = auto()
    """May be chosen, or has passed a test."""
    NEXT = auto()
    """About to change, or at fault."""
    NOW = auto()
    """Changes in this step."""
    MOVING = auto()
    FIXED = auto()
    GREEDY = auto()
    """Part of greedy's plan, where that stands beside the machine's."""
    LOSS = auto()
    """Where greedy goes wrong."""


class Badge(Enum):
    """How the `note` of a cell in a badged table is shown."""

    TEXT = auto()
    PLACE = auto()
    LOCK = auto()
    TICK = auto()


class Cells(Enum):
    """Where a table's cells put their `text` and their `note`."""

    CENTRED = auto()
    """Text only."""
    CORNERED = auto()
    """The textbook's tableau: text in bold, and the note (a cost) small in the corner."""
    BADGED = auto()
    """Text on the left, and the note as a badge on the right."""


@dataclass(frozen=True)
class Entry:
    """One cell. `sign` is a + or −, perhaps with θ, in its upper left.

    `aside` is faint where text would be. `was` is the text of the step before, which is added if
    there is room.
    """

    text: str = ""
    note: str = ""
    tone: Tone = Tone.PLAIN
    badge: Badge = Badge.TEXT
    sign: str = ""
    aside: str = ""
    was: str = ""
    is_forbidden: bool = False


FORBIDDEN = Entry(is_forbidden=True)


@dataclass(frozen=True)
class Margin:
    """Numbers beside the rows or beneath the columns. Those at the places `lit` change now."""

    title: str
    texts: Sequence[str]
    lit: Collection[int] = ()
    spent: Collection[int] = ()
    tone: Tone = Tone.PLAIN


@dataclass(frozen=True)
class Outline:
    cell: Cell
    tone: Tone = Tone.NOW
    is_dashed: bool = False


@dataclass(frozen=True)
class Stroke:
    """A line through the centres of cells. One that `is_ruled` runs on to their outer edges."""

    cells: Sequence[Cell]
    tone: Tone = Tone.NOW
    is_closed: bool = False
    is_ruled: bool = False


@dataclass(frozen=True)
class Trip(Generic[Stop]):
    """Goods that travel through some nodes, or some cells, while a step plays."""

    stops: Sequence[Stop]
    text: str


class Shades(NamedTuple):
    """A block of cells. `depth` runs from 0, the palest, to 1."""

    depth: Integers
    is_tinted: Mask
    is_allowed: Mask


@dataclass(frozen=True, eq=False)
class Heat:
    """A table seen from afar. `shades` is given slices of its rows and columns.

    The parts of the `key` come in order of importance.
    """

    shades: Callable[[slice, slice], Shades]
    key: Sequence[str]
    tint: Tone = Tone.PLAIN
    dots: Callable[[], Sequence[Cell]] = tuple


@dataclass(frozen=True, eq=False)
class Table:
    """`entry` is asked only for the cells in sight, so a table may be of any size.

    `digits` is the most characters that a cell holds at any step, and `margin_digits` the same
    for the margins: they keep the table from resizing during a run. `order` lists the rows and
    the columns as they are to stand, and they slide when it changes. `focus` is kept in sight.
    In a table that `is_tableau`, cell (i, j) is that route, and is marked in every other panel.
    """

    rows: tuple[str, ...]
    columns: tuple[str, ...]
    entry: Callable[[Cell], Entry]
    digits: float
    cells: Cells = Cells.CENTRED
    right: Sequence[Margin] = ()
    below: Sequence[Margin] = ()
    margin_digits: int = 3
    name_tone: Callable[[Mark], Tone | None] = lambda mark: None
    outlines: Sequence[Outline] = ()
    strokes: Sequence[Stroke] = ()
    trips: Sequence[Trip[Cell]] = ()
    order: tuple[Sequence[int], Sequence[int]] | None = None
    focus: Sequence[Cell] = ()
    is_tableau: bool = True
    caption: str = ""
    caption_room: int = 0
    """The characters kept for a caption that changes, so that the table holds still."""
    legend: str = ""
    """What the cells' badges mean. It follows the caption unless the table is a map."""
    key: tuple[str, ...] = ()
    """What a cornered cell's note and its text are, for a sample cell in the top left."""
    aside_word: str = ""
    total: tuple[str, str] | None = None
    """A title and a number for the corner where two margins of each side meet."""
    badge_digits: float = 0
    text_digits: int = 0
    """If the bold texts are shorter than `digits`, they may be set larger."""
    needs_margins: bool = True
    heat: Heat | None = None


@dataclass(frozen=True)
class Node:
    """`x` and `y` run from 0 to 1, from the top left. The `note` stands under the label.

    Where two steps have different nodes, those that share one of their `members` merge or split.
    """

    label: str
    x: float
    y: float
    is_square: bool = False
    tone: Tone = Tone.PLAIN
    note: str = ""
    mark: Mark = NOTHING
    members: tuple[int, ...] = ()


@dataclass(frozen=True)
class Edge:
    """Joins two nodes, given by their places in the graph's list."""

    start: int
    end: int
    label: str = ""
    tone: Tone = Tone.PLAIN
    is_dashed: bool = False
    is_arrow: bool = False
    mark: Mark = NOTHING


@dataclass(frozen=True, eq=False)
class Graph:
    """Nodes glide, and edges fade, from one step to the next.

    With a `grid` of row and column names, the nodes lie on a table: see `graphs.cell_place`.
    """

    nodes: Sequence[Node]
    edges: Sequence[Edge]
    is_tableau: bool = True
    trips: Sequence[Trip[int]] = ()
    grid: tuple[tuple[str, ...], tuple[str, ...]] | None = None


@dataclass(frozen=True)
class Paragraph:
    text: str
    lead: str = ""
    tone: Tone = Tone.PLAIN


class Meter(NamedTuple):
    """A number, with a bar that is filled to its `share`."""

    title: str
    text: str
    share: float
    tone: Tone


@dataclass(frozen=True, eq=False)
class Prose:
    """The `meters` follow the first paragraph.

    With a number `listed`, the paragraphs are short lines in columns, and that many are shown.
    """

    paragraphs: Sequence[Paragraph]
    meters: Sequence[Meter] = ()
    listed: int | None = None


Poses = tuple[tuple[float, ...], ...]
"""How far each rod is down, in shares of the top, at the stages that a picture must suit."""


@dataclass(frozen=True, eq=False)
class MachineFigure:
    """The machine without its stops. `HeightScale` makes one from prices.

    The studs in `forces` are in contact. `studs` marks some as NOW or NEXT, `rods` are FIXED
    unless it says otherwise, and `tags` label studs. A stud that is too tall pokes through its row.
    """

    tableau: Tableau
    offset: Number
    top: Number
    deepest: Sequence[float]
    heights: Sequence[Number]
    forces: Mapping[Cell, Number]
    studs: Mapping[Cell, Tone]
    rods: Mapping[int, Tone]
    tags: Mapping[Cell, str]
    poses: Poses = ()


@dataclass(frozen=True)
class Series:
    points: Sequence[tuple[Real, Real]]
    label: str = ""
    tone: Tone = Tone.SET
    has_line: bool = True
    has_dots: bool = False
    is_dashed: bool = False
    end_label: str = ""
    end_note: str = ""
    mark: Mark = NOTHING


@dataclass(frozen=True, eq=False)
class Plot:
    """`cursor` and `band` are values of x. Each of the `notes` is a text near the point x, y."""

    series: Sequence[Series]
    x_title: str
    y_title: str
    cursor: Real | None = None
    band: tuple[Real, Real] | None = None
    notes: Sequence[tuple[Real, Real, str]] = ()
    is_logarithmic: tuple[bool, bool] = (False, False)
    is_history: bool = False
    """True if x counts cycles, and what lies beyond the cursor has yet to happen."""


Shares = tuple[float, float]
"""The first and second sources' shares of all that three make."""


@dataclass(frozen=True, eq=False)
class Triangle:
    """Every production plan of three sources. At a corner, the source named there makes all.

    Each of the `patches` has a heat from 0 to 1, whose two ends the `legend` names.
    """

    names: Sequence[str]
    regions: Sequence[Sequence[Shares]]
    dots: Sequence[Shares]
    patches: Sequence[tuple[Sequence[Shares], float]] = ()
    legend: tuple[str, str] = ("", "")
    lit: Sequence[Sequence[Shares]] = ()
    cursor: Shares | None = None
    note: str = ""


@dataclass(frozen=True)
class RunFigure:
    """A step of the machine's own run, as the model."""

    run: MachineRun
    index: int


@dataclass(frozen=True)
class TreesFigure(RunFigure):
    """The same step, as the moving and the fixed tree of contacts."""


Figure = Table | Graph | Prose | MachineFigure | Plot | Triangle | RunFigure


def is_model(figure: Figure | None) -> bool:
    """Tell whether a figure is drawn as the machine in three dimensions."""
    return isinstance(figure, MachineFigure) or type(figure) is RunFigure


def shows_routes(figure: Figure) -> bool:
    """Tell whether a figure's marks are the problem's own rows, columns and routes."""
    if isinstance(figure, Table | Graph):
        return figure.is_tableau
    return not isinstance(figure, Triangle)
