"""A run as a succession of images: each step moves, then stands while its sentence is read."""

from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtGui import QImage

from henon_gui.export.formats import ExportRequest
from henon_gui.export.picture import image_of, still
from henon_gui.model.errors import InputError
from henon_gui.model.run import Frame
from henon_gui.slides.walks import Slide

FRAME_MS = 40
_MOVING_FRAMES = 24
_MS_A_WORD, _SHORTEST_MS, _LONGEST_MS = 200, 1600, 8000


@dataclass(frozen=True)
class Shot:
    """`share` tells how much of the film is done."""

    image: QImage
    ms: int
    share: float


def check_size(request: ExportRequest, kind: str, largest: tuple[int, int]) -> None:
    if request.size[0] * request.size[1] > largest[0] * largest[1]:
        raise InputError(
            f"{kind} can have as many pixels as {largest[0]}x{largest[1]}. Choose a smaller size."
        )


def shots(request: ExportRequest, size: tuple[int, int]) -> Iterator[Shot]:
    """Images are painted one at a time, so a long film needs no more memory than a short one."""
    before = None
    for done, index in enumerate(request.steps):
        slide = request.slide(index)
        if before is not None:
            for k in range(1, _MOVING_FRAMES):
                t = k / _MOVING_FRAMES
                image = image_of(Frame(before, slide, t), size, request.theme, request.view)
                yield Shot(image, FRAME_MS, (done + t) / len(request.steps))
        image = image_of(still(slide), size, request.theme, request.view)
        yield Shot(image, _reading_ms(slide), (done + 1) / len(request.steps))
        before = slide


def _reading_ms(slide: Slide) -> int:
    words = len(f"{slide.sentence.lead} {slide.sentence.text}".split())
    return min(max(words * _MS_A_WORD, _SHORTEST_MS), _LONGEST_MS)
