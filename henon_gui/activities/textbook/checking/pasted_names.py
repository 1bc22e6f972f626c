"""Matches the names in a pasted plan with the problem's own."""

import re
import unicodedata
from collections.abc import Sequence

from henon_gui.formats.layouts.words import DUMMY, label_kind, words_in
from henon_gui.model.tableau import Tableau

_DUMMIES = ("notshipped", "leftover", "unmet", "unused", "surplus", "shortage")
_MARGINS = ("u", "v", "ui", "vj", "left", "penalty", "penalties")


def _words(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


class PlanSide:
    """The problem's rows, or its columns. `real` of them are not the dummy."""

    def __init__(self, tableau: Tableau, axis: int) -> None:
        self.noun, self.real = ("row", "column")[axis], tableau.problem.matrix.shape[axis]
        self.names = tableau.names[tableau.m :] if axis else tableau.names[: tableau.m]
        self.amounts = (tableau.problem.supply, tableau.problem.demand)[axis]
        self._exact = {name: k for k, name in enumerate(self.names)}
        keys = ["".join(_words(name)) for name in self.names]
        self._loose = {key: k for k, key in enumerate(keys) if key and keys.count(key) == 1}

    def find(self, label: str) -> int | None:
        found = self._exact.get(label, self._loose.get("".join(_words(label))))
        is_dummy = found is None and len(self.names) > self.real and names_dummy(label)
        return self.real if is_dummy else found

    def knows(self, labels: Sequence[str]) -> int:
        return sum(self.find(label) not in (None, self.real) for label in labels)

    def is_numbering(self, texts: Sequence[str]) -> bool:
        """Tell whether figures stand for the lines' names."""
        head = list(texts[: self.real])
        return head in (list(self.names[: self.real]), [str(k + 1) for k in range(self.real)])


def names_dummy(label: str) -> bool:
    return "".join(_words(label)) in _DUMMIES or not DUMMY.isdisjoint(words_in(label))


def names_margin(label: str) -> bool:
    return label_kind(label) != "t" or "".join(_words(label)) in _MARGINS or names_dummy(label)
