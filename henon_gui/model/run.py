"""What every method's record offers, and the instant of it that a picture shows."""

from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from henon_gui.model.solution import Solution
from henon_gui.model.tableau import Tableau

State_co = TypeVar("State_co", covariant=True)


class Run(Protocol[State_co]):
    """A method's steps. State 0 is the start, and state k follows step k."""

    @property
    def last(self) -> int: ...

    def state(self, index: int) -> State_co: ...


class Solved(Protocol):
    """A method that has run to its end."""

    @property
    def tableau(self) -> Tableau: ...

    @property
    def solution(self) -> Solution: ...

    def records(self) -> list[dict[str, Any]]:
        """Return what `--steps` prints: for each step, numbers, names or cells by key."""


@dataclass(frozen=True)
class Frame(Generic[State_co]):
    """The share `t` of the way through the step from `before` to `after`."""

    before: State_co
    after: State_co
    t: float


def frame_at(run: Run[State_co], index: int, t: float = 1.0) -> Frame[State_co]:
    return Frame(run.state(max(index - 1, 0)), run.state(index), t)
