"""A run as a succession of images: each step moves, then stands while its sentence is read."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from PySide6.QtGui import QImage

from henon_gui.export.formats import ExportRequest
from henon_gui.export.picture import image_of, still
from henon_gui.model.errors import InputError
from henon_gui.model.run import Frame
from henon_gui.slides.walks import Slide

FRAME_MS = 40
_MOVING_FRAMES, _FRAMES_IN_PASSING = 24, 9
_BEAT_MS = 2400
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
    steps = sorted({0, *request.steps}) if request.is_brief else request.steps
    before = None
    for done, index in enumerate(steps):
        slide = request.slide(index)
        if before is not None:
            legs = list(pairwise([before, *_passed(request, steps[done - 1], index, slide), slide]))
            each = _MOVING_FRAMES if len(legs) == 1 else _FRAMES_IN_PASSING
            for k in range(1, each * len(legs)):
                leg, t = (k - 1) // each, ((k - 1) % each + 1) / each
                image = image_of(Frame(*legs[leg], t), size, request.theme, request.view)
                yield Shot(image, FRAME_MS, (done + k / each / len(legs)) / len(steps))
        image = image_of(still(slide), size, request.theme, request.view)
        is_beat = request.is_brief and index != steps[-1]
        ms = min(_reading_ms(slide), _BEAT_MS if is_beat else _LONGEST_MS)
        yield Shot(image, ms, (done + 1) / len(steps))
        before = slide


def _passed(request: ExportRequest, start: int, end: int, goal: Slide) -> list[Slide]:
    """The skipped steps of one cycle are played quickly, under the sentence that tells them all."""
    between = range(start + 1, end) if end - start <= request.walk.cycle_length else ()
    return [replace(request.walk.slide(index), sentence=goal.sentence) for index in between]


def _reading_ms(slide: Slide) -> int:
    words = len(f"{slide.sentence.lead} {slide.sentence.text}".split())
    return min(max(words * _MS_A_WORD, _SHORTEST_MS), _LONGEST_MS)
