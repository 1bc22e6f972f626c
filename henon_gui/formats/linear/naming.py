"""Names the places in a linear model after its variables."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain

from henon_gui.formats.linear.model import Variable

_INDEXED = re.compile(
    r"[^(\[]*[(\[]([^,]+),([^,]+)[)\]]"
    r"|[^(\[]*\[([^\[\]]+)\]\[([^\[\]]+)\]"
    r"|[^(\[]*\(([^(),_]+)(?:_|\)\()([^(),_]+)\)"
    r"|(?:[^_]+_)?([^_]{2,}|(?<=_)[^_])_([^_]+)"
)


def ends_of(variables: Sequence[Variable]) -> list[tuple[str, str] | None]:
    """Read `x_Mill_North`, `x(Mill,North)` and the like, where the format gave no ends."""
    return [x.ends or _indices(x.name) for x in variables]


def _indices(name: str) -> tuple[str, str] | None:
    match = _INDEXED.fullmatch(name) if len(name) < 300 else None
    if match is None:
        return None
    first, second = (x.strip("_ '\"") for x in match.groups() if x)
    return first, second


def shared_name(
    out: list[int], into: list[int], ends: Sequence[tuple[str, str] | None], position: int
) -> str:
    """Return the name on which a node's arcs agree, if the source's is at `position`."""
    names = chain(
        (pair[position] for k in out if (pair := ends[k])),
        (pair[1 - position] for k in into if (pair := ends[k])),
    )
    first = next(names, "")
    return first if all(name == first for name in names) else ""


def distinct(names: Iterable[str], letter: str) -> list[str]:
    """Number the nameless and the namesakes."""
    found: dict[str, None] = {}
    for k, given in enumerate(names, start=1):
        name = given.strip() or f"{letter}{k}"
        while name in found:
            name += f" ({k})"
        found[name] = None
    return list(found)
