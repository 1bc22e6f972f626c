"""What an export format is, and what every one of them is given.

A writer is a generator: it yields the share done, so that its caller can show progress or stop,
and returns the file's bytes. Nothing touches the disk until it has finished.
"""

from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field

from henon_gui.render.theme import Theme
from henon_gui.render.view import SlideView
from henon_gui.slides.walks import Slide, Walk

Writing = Generator[float, None, bytes]


@dataclass(frozen=True)
class ExportRequest:
    """The `steps` of a walk that are to be exported, and how they are to look."""

    walk: Walk
    steps: range
    title: str
    size: tuple[int, int] = (1280, 720)
    theme: Theme = field(default_factory=Theme)
    view: SlideView = field(default_factory=SlideView)
    is_fragment: bool = False
    stand_ins: Mapping[int, Slide] = field(default_factory=dict)
    """Slides that a click has put in the place of some steps' own."""

    def slide(self, index: int) -> Slide:
        return self.stand_ins.get(index) or self.walk.slide(index)


@dataclass(frozen=True)
class ExportFormat:
    """A format with `most_steps` of 1 is a single picture."""

    title: str
    write: Callable[[ExportRequest], Writing]
    most_steps: int
    has_size: bool = True
