"""What an export format is, and what every one of them is given.

A writer is a generator: it yields the share done, so that its caller can show progress or stop,
and returns the file's bytes. Nothing touches the disk until it has finished.
"""

from collections.abc import Callable, Generator
from dataclasses import dataclass, field

from henon_gui.render.machine.camera import Camera
from henon_gui.render.theme import Theme
from henon_gui.slides.walks import Walk

Writing = Generator[float, None, bytes]


@dataclass(frozen=True)
class ExportRequest:
    """The `steps` of a walk that are to be exported, and how they are to look."""

    walk: Walk
    steps: range
    title: str
    size: tuple[int, int] = (1280, 720)
    theme: Theme = field(default_factory=Theme)
    camera: Camera = field(default_factory=Camera)
    is_fragment: bool = False


@dataclass(frozen=True)
class ExportFormat:
    """A format with `most_steps` of 1 is a single picture."""

    title: str
    write: Callable[[ExportRequest], Writing]
    most_steps: int
    has_size: bool = True
