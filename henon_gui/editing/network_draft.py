"""A network as the editor shows it: one line for each node, and one for each arc."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import ClassVar

from henon_gui.editing.draft import COLUMNS, ROWS, Draft, Part
from henon_gui.editing.lines import Entry, Line
from henon_gui.formats.text.typed_numbers import read_typed
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.network import Network, build_network, check_network_size
from henon_gui.model.numbers import Number, brief, ratio
from henon_gui.model.progress import ProgressCallback, unreported

_FROM, _TO, _COST, _AMOUNT = range(4)
_HEAD, _FOOT = ("Node, or from", "To", "Cost", "Amount"), ("", "", "", "")


@dataclass(frozen=True)
class NetworkDraft(Draft):
    """A line with a "To" is an arc, and has a cost. Any other is a node, and has an amount."""

    places: tuple[Line, ...] = ()
    LACKS: ClassVar[frozenset[str]] = frozenset({"column", "forbid", "transpose", "sense", "dummy"})

    @classmethod
    def of_network(cls, network: Network) -> "NetworkDraft":
        names = network.nodes
        nodes = ((name, "", "", x) for name, x in zip(names, network.amounts, strict=True))
        arcs = ((names[i], names[j], cost, "") for i, j, cost in network.arcs)
        places = tuple((name, *x) for name, x in zip(names, network.places, strict=True) if x)
        return cls((_HEAD, *nodes, *arcs, _FOOT), network.title, places=places)

    def part(self, cell: Cell) -> Part:
        if not 0 < cell[0] <= self.size[ROWS]:
            return Part.FRAME
        return (Part.NAME, Part.NAME, Part.COST, Part.AMOUNT)[cell[1]]

    def text(self, cell: Cell) -> str:
        entry = self.lines[cell[0]][cell[1]]
        return entry if isinstance(entry, str) else super().text(cell)

    def fault(self, cell: Cell) -> str:
        (row, column), line = cell, self.lines[cell[0]]
        entry, is_arc = line[column], line[_TO] != ""
        if self.part(cell) is Part.FRAME or column == _TO:
            return ""
        if column == _FROM:
            return f"Line {row} needs a node's name." if entry == "" else ""
        if column != (_COST if is_arc else _AMOUNT):
            stray = "an arc has no amount" if is_arc else "a cost needs a node under “To”"
            return f"Line {row}: {stray}." if entry != "" else ""
        what = f"Line {row}, the {_HEAD[column].lower()}"
        return f"{what}: {quoted(entry)} is not a number." if isinstance(entry, str) else ""

    def _cells_with_text(self) -> Iterator[Cell]:
        return ((i, j) for i in range(1, self.size[ROWS] + 1) for j in (_FROM, _COST, _AMOUNT))

    def is_well_formed(self) -> bool:
        is_framed = (self.lines[0], self.lines[-1]) == (_HEAD, _FOOT)
        names = (name for line in self.lines for name in line[:_COST])
        has_places = all(
            len(place) == 3 and all(isinstance(x, Number) for x in place[1:])
            for place in self.places
        )
        is_filled = not any(None in line for line in self.lines)
        return is_framed and has_places and is_filled and all(isinstance(x, str) for x in names)

    def totals(self) -> tuple[Number, Number]:
        amounts = [x for *_, x in self.lines if x and not isinstance(x, str)]
        return ratio(sum(x for x in amounts if x > 0)), ratio(-sum(x for x in amounts if x < 0))

    def summary(self) -> str:
        supply, demand = (brief(total, 18) for total in self.totals())
        return f"Supply {supply}, demand {demand} (negative amounts). A line with a “To” is an arc."

    def subject(self, report: ProgressCallback = unreported) -> Network:
        if self.first_fault:
            raise InputError(self.first_fault)
        amounts: dict[str, Entry] = {}
        for row, (name, to, _, amount) in enumerate(self.lines[1:-1], start=1):
            if to == "" and name in amounts:
                raise InputError(f"Line {row} gives {quoted(name)} a second amount. Remove one.")
            if to == "":
                amounts[str(name)] = amount
        arcs = [line[:_AMOUNT] for line in self.lines[1:-1] if line[_TO] != ""]
        return build_network(amounts, arcs, {str(x[0]): x[1:] for x in self.places}, self.title)

    def typed(self, texts: Mapping[Cell, str], decimal_comma: bool | None = None) -> Draft:
        """Renaming one node renames it in its arcs. Filling in "To" turns a node into an arc."""
        draft = super().typed(texts, decimal_comma)
        if len(texts) != 1:
            return draft
        ((row, column),) = texts
        old, new = self.lines[row], draft.lines[row]
        if column == _TO and new[_TO] != "" and new[_COST:] == ("", 0):
            lines = (*draft.lines[:row], (*new[:_COST], 0, ""), *draft.lines[row + 1 :])
            return replace(draft, lines=lines)
        is_new_name = new[_FROM] != "" and all(new[_FROM] not in x[:_COST] for x in self.lines)
        if column != _FROM or old[_TO] != "" or not is_new_name:
            return draft

        def renamed(line: Line, names: int) -> Line:
            return (*(new[0] if x == old[0] != "" else x for x in line[:names]), *line[names:])

        body = (renamed(line, 2) for line in draft.lines[1:-1])
        places = tuple(renamed(place, 1) for place in self.places)
        return replace(self, lines=(_HEAD, *body, _FOOT), places=places)

    def _entry(self, cell: Cell, part: Part, text: str, decimal_comma: bool | None) -> Entry:
        try:
            value = None if part is Part.NAME else read_typed(text, decimal_comma)
        except InputError:
            value = None
        return text.strip() if value is None else value

    def inserted(self, axis: int, place: int, how_many: int = 1) -> Draft:
        _check_rows(axis)
        check_network_size(0, how_many)
        taken = {name for line in self.lines for name in line[:_COST]}
        names = (name for k in count(1) if (name := f"N{k}") not in taken)
        added = ((next(names), "", "", 0) for _ in range(how_many))
        return replace(self, lines=(*self.lines[:place], *added, *self.lines[place:]))

    def removed(self, axis: int, places: Sequence[int]) -> Draft:
        _check_rows(axis)
        return super().removed(axis, places)

    def moved(self, axis: int, place: int, to: int) -> Draft:
        _check_rows(axis)
        return super().moved(axis, place, to)


def _check_rows(axis: int) -> None:
    if axis == COLUMNS:
        raise InputError("A network's table keeps its four columns: from, to, cost and amount.")
