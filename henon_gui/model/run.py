"""What every method's record offers, and the instant of it that a picture shows."""

from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

State_co = TypeVar("State_co", covariant=True)


class Run(Protocol[State_co]):
    """A method's steps. State 0 is the start, and state k follows step k."""

    @property
    def last(self) -> int: ...

    def state(self, index: int) -> State_co: ...


@dataclass(frozen=True)
class Frame(Generic[State_co]):
    """The share `t` of the way through the step from `before` to `after`."""

    before: State_co
    after: State_co
    t: float


def frame_at(run: Run[State_co], index: int, t: float = 1.0) -> Frame[State_co]:
    return Frame(run.state(max(index - 1, 0)), run.state(index), t)
