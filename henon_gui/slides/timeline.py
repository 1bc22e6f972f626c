"""The one cursor: a step of a walk, and the slide that it moved from."""

from collections.abc import Sequence

from henon_gui.methods.study import Study
from henon_gui.model.run import Frame
from henon_gui.slides.questions import Question
from henon_gui.slides.walks import END, Slide, Walk


class Timeline:
    """A position in the `walk` that an `activity` has made of a `study`."""

    def __init__(self, activity: str, study: Study, walk: Walk, index: int = 0) -> None:
        self.activity, self.study, self.walk, self._asked = activity, study, walk, index
        self.index = self._left_index = self._within(index)
        self.slide = self._left = walk.slide(self.index)
        self._coming: Slide | None = None

    @property
    def last(self) -> int:
        return self.walk.last

    def _within(self, index: int) -> int:
        return min(max(index, 0), self.last)

    def go(self, index: int) -> None:
        """Move to a step, and remember the one left so that the move can be animated."""
        self._asked, self._left_index, self.index = index, self.index, self._within(index)
        coming, self._coming = self._coming if self.index == self._left_index + 1 else None, None
        self.show(coming or self.walk.slide(self.index))

    def coming(self) -> Slide | None:
        """Return the next step's slide, if there is one, and keep it for `go`."""
        if self._coming is None and self.index < self.last:
            self._coming = self.walk.slide(self.index + 1)
        return self._coming

    def show(self, slide: Slide) -> None:
        self._left, self.slide = self.slide, slide

    def retell(self, walk: Walk) -> None:
        """Swap in another walk. The end stays the end, and a step beyond a preview is reached."""
        index = END if 0 < self.index == self.last else self.index
        index = self._asked if self.walk.is_preview else index
        before, left, self.walk = self.index, self._left_index, walk
        self._coming = None
        self.go(index)
        self._left_index = self._within(left) if self.index == before else self.index
        self._left = self.slide if self._left_index == self.index else walk.slide(self._left_index)

    def frame(self, progress: float) -> Frame[Slide]:
        return Frame(self._left if progress < 1 else self.slide, self.slide, progress)

    def questions(self) -> Sequence[Question]:
        return self.walk.questions(self.index) if self.index < self.last else ()
