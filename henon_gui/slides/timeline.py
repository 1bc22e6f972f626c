"""What the clock, the transport and the narration need of any timeline."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from henon_gui.model.run import Frame
from henon_gui.slides.questions import Question
from henon_gui.slides.walks import Slide, Walk
from henon_gui.slides.words import Sentence

STEP_MS = 700
END = 10**9
"""A step past the last of any run, which stays the last as the run grows."""


class Playable(ABC):
    @property
    @abstractmethod
    def index(self) -> int: ...

    @property
    @abstractmethod
    def last(self) -> int: ...

    @abstractmethod
    def go(self, index: int) -> None:
        """Move to a step, and remember the one left so that the move can be animated."""

    @abstractmethod
    def sentence(self) -> Sentence: ...

    @abstractmethod
    def pseudocode(self) -> tuple[str, ...]: ...

    @abstractmethod
    def questions(self) -> Sequence[Question]:
        """Return what can be asked before the next step."""

    @property
    def cycle_length(self) -> int:
        return 1

    def duration_ms(self) -> int:
        return STEP_MS

    def position(self, index: int) -> str:
        return f"Step {index:,} of {self.last:,}" if self.last else "No steps"


class WalkTimeline(Playable):
    def __init__(self, walk: Walk) -> None:
        self.walk = walk
        self._index = 0
        self.slide = self._left = walk.slide(0)

    @property
    def index(self) -> int:
        return self._index

    @property
    def last(self) -> int:
        return self.walk.last

    def go(self, index: int) -> None:
        self._index = min(max(index, 0), self.last)
        self.show(self.walk.slide(self._index))

    def show(self, slide: Slide) -> None:
        self._left, self.slide = self.slide, slide

    def frame(self, progress: float) -> Frame[Slide]:
        return Frame(self._left if progress < 1 else self.slide, self.slide, progress)

    def sentence(self) -> Sentence:
        return self.slide.sentence

    def pseudocode(self) -> tuple[str, ...]:
        return self.walk.pseudocode

    def questions(self) -> Sequence[Question]:
        return self.walk.questions(self._index) if self._index < self.last else ()
