"""The heading over a network's list of nodes, which tells names from supplies and demands."""

from dataclasses import dataclass

from henon_gui.formats.layouts.grid import kind_of
from henon_gui.formats.layouts.words import words_in
from henon_gui.formats.sheets import address
from henon_gui.model.errors import InputError

AMOUNTS = {"amount", "supply", "balance"}
_NODES = {"node", "nodes", "knoten", "nœud", "noeud", "nodo"}
Cells = list[tuple[int, str]]


@dataclass(frozen=True)
class NodeHeading:
    """`signs` is 1 for a column of supplies and -1 for one of demands.

    A `width` of two gives only the order of a line's cells, and a greater one their columns.
    """

    name: int
    signs: dict[int, int]
    width: int

    def parts(self, cells: Cells, row: int) -> tuple[str, dict[int, int]]:
        """Return a line's name, and the sign for each of its amounts by column."""
        if self.width == 2:
            return cells[self.name][1], {cells[k][0]: sign for k, sign in self.signs.items()}
        texts = dict(cells)
        if self.name not in texts:
            raise InputError(f"Cell {address(row, self.name)} must name a node.")
        for j, text in cells:
            if j != self.name and j not in self.signs and kind_of(text) == "n":
                raise InputError(
                    f"The number in cell {address(row, j)} cannot be used: a node has only an "
                    "amount. Head its column Supply or Demand, or remove it."
                )
        return texts[self.name], {j: sign for j, sign in self.signs.items() if j in texts}


def node_heading(cells: Cells) -> NodeHeading | None:
    if len(cells) == 2:
        cells = list(enumerate(text for _, text in cells))
    name = next((j for j, text in cells if text.lower() in _NODES), None)
    if name is None or any(kind_of(text) == "n" for _, text in cells):
        return None
    signs = {j: sign for j, text in cells if (sign := _sign(text))}
    if not signs or len(set(signs.values())) < len(signs):
        return None
    return NodeHeading(name, signs, len(cells))


def _sign(heading: str) -> int:
    kind = kind_of(heading)
    # A node's capacity may be a bound on what passes through it.
    said = words_in(heading)
    if AMOUNTS.intersection(said) or (kind == "s" and not said[0].startswith(("capa", "kapa"))):
        return 1
    return -1 if kind == "d" else 0
