"""What an export format is, and what every one of them is given.

A writer is a generator: it yields the share done, so that its caller can show progress or stop,
and returns the file's bytes. Nothing touches the disk until it has finished.
"""

from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum

from henon_gui.model.tableau import Tableau
from henon_gui.render.theme import Theme
from henon_gui.render.view import SlideView
from henon_gui.slides.walks import Slide, Walk

Writing = Generator[float, None, bytes]


class Paper(Enum):
    A4 = "a4"
    LETTER = "letter"


@dataclass(frozen=True)
class ExportRequest:
    """The `steps` of a walk that are to be exported, and how they are to look."""

    walk: Walk
    steps: Sequence[int]
    title: str
    size: tuple[int, int] = (1280, 720)
    theme: Theme = field(default_factory=Theme)
    view: SlideView = field(default_factory=SlideView)
    is_fragment: bool = False
    stand_ins: Mapping[int, Slide] = field(default_factory=dict)
    """Slides that a click has put in the place of some steps' own."""
    problem: Tableau | None = None
    """What a handout begins with, if the walk is about a table of routes."""
    paper: Paper = Paper.A4
    is_brief: bool = False

    def in_brief(self) -> "ExportRequest":
        """Ask for the key steps of the whole run instead."""
        return replace(self, steps=self.walk.digest().steps, is_brief=True)

    def slide(self, index: int) -> Slide:
        if self.is_brief:
            return self.walk.recap(index)
        return self.stand_ins.get(index) or self.walk.slide(index)


@dataclass(frozen=True)
class ExportFormat:
    """A format with `most_steps` of 1 is a single picture.

    One that `is_printed` has the key steps alone by default, and one that `is_film` on request.
    """

    title: str
    write: Callable[[ExportRequest], Writing]
    most_steps: int
    has_size: bool = True
    is_printed: bool = False
    is_film: bool = False
