"""A run as a GIF. Frames share one palette, so nothing flickers, and hold only what changed.

Pillow's own writer would keep every frame in memory, so each one is encoded as it is painted.
"""

from collections import Counter
from collections.abc import Generator

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image
from PySide6.QtGui import QImage

from henon_gui.export.film import check_size, shots
from henon_gui.export.formats import ExportRequest, Writing
from henon_gui.export.picture import image_of, still

Pixels = NDArray[np.uint32]

LARGEST = (1920, 1080)
_SAMPLES = 7
_EXACT_COLOURS, _UNCHANGED = 96, 255
_LEAVE_IN_PLACE, _TRAILER = 1, b";"


def write_gif(request: ExportRequest) -> Writing:
    check_size(request, "A GIF", LARGEST)
    palette = _Palette((yield from _count_colours(request)))
    screen = Image.new("P", request.size)
    screen.putpalette(palette.colours.astype(np.uint8).tobytes() + bytes(3))
    content = bytearray().join(GifImagePlugin.getheader(screen, info={"loop": 0})[0])
    shown = None
    for shot in shots(request, request.size):
        pixels = _pixels(shot.image)
        changed = np.ones(pixels.shape, bool) if shown is None else pixels != shown
        content += _encoded(pixels, changed, palette, shot.ms)
        shown = pixels
        yield shot.share
    return bytes(content + _TRAILER)


def _pixels(image: QImage) -> Pixels:
    words = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), image.width())
    return words & np.uint32(0xFFFFFF)


def _channels(colours: Pixels) -> NDArray[np.float32]:
    return np.stack([colours >> shift & 255 for shift in (16, 8, 0)], axis=-1).astype(np.float32)


def _count_colours(request: ExportRequest) -> Generator[float, None, Counter[int]]:
    steps, counts = request.steps, Counter[int]()
    # An odd stride meets every phase of the machine's cycle.
    for index in {*steps[:: len(steps) // _SAMPLES | 1], steps[-1]}:
        yield 0.0
        image = image_of(still(request.slide(index)), request.size, request.theme, request.view)
        colours, amounts = np.unique(_pixels(image), return_counts=True)
        counts.update(dict(zip(colours.tolist(), amounts.tolist(), strict=True)))
    return counts


class _Palette:
    """The commonest colours are kept exactly, and the other places go to the edges between them."""

    def __init__(self, counts: Counter[int]) -> None:
        ranked = _channels(np.array([colour for colour, _ in counts.most_common()], np.uint32))
        blends = Image.fromarray(ranked.astype(np.uint8)[None]).quantize(
            _UNCHANGED - _EXACT_COLOURS
        )
        chosen = np.vstack(
            [ranked[:_EXACT_COLOURS], np.reshape(blends.getpalette() or [], (-1, 3))]
        )
        self.colours = np.resize(chosen, (_UNCHANGED, 3)).astype(np.float32)
        self._nearest = np.full(1 << 24, _UNCHANGED, np.uint8)

    def places(self, pixels: Pixels) -> NDArray[np.uint8]:
        new = np.unique(pixels[self._nearest[pixels] == _UNCHANGED])
        distances = (self.colours**2).sum(axis=1) - 2 * _channels(new) @ self.colours.T
        self._nearest[new] = distances.argmin(axis=1)
        return self._nearest[pixels]


def _encoded(pixels: Pixels, changed: NDArray[np.bool_], palette: _Palette, ms: int) -> bytes:
    places = np.full(pixels.shape, _UNCHANGED, np.uint8)
    places[changed] = palette.places(pixels[changed])
    # A frame in which nothing moves still needs one pixel, to carry its duration.
    box = Image.fromarray(changed).getbbox() or (0, 0, 1, 1)
    patch = Image.fromarray(places).crop(box)
    return b"".join(
        GifImagePlugin.getdata(
            patch, box[:2], duration=ms, transparency=_UNCHANGED, disposal=_LEAVE_IN_PLACE
        )
    )
