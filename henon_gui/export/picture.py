"""One step as a picture: an image, a PNG file, or vector SVG."""

from dataclasses import replace

from PySide6.QtCore import QBuffer, QRect, QRectF, QSize
from PySide6.QtGui import QImage, QImageWriter, QPaintDevice, QPainter
from PySide6.QtSvg import QSvgGenerator

from henon_gui.export.formats import ExportRequest, Writing
from henon_gui.model.errors import InputError
from henon_gui.model.run import Frame
from henon_gui.render.canvas import Canvas
from henon_gui.render.slide import paint_slide
from henon_gui.render.theme import Theme
from henon_gui.render.view import SlideView
from henon_gui.slides.walks import Slide

_DESIGN_SIZE = (1280, 720)
_ROOM_FOR_ONE, _ROOM_FOR_MANY = (480, 300), (960, 600)
_FAMILIES = 'font-family="Inter, Helvetica, Arial, sans-serif"'


def still(slide: Slide) -> Frame[Slide]:
    return Frame(slide, slide, 1.0)


def image_of(frame: Frame[Slide], size: tuple[int, int], theme: Theme, view: SlideView) -> QImage:
    image = QImage(*size, QImage.Format.Format_RGB32)
    if image.isNull():
        raise InputError("There is not enough memory for the picture. Try a smaller size.")
    image.fill(theme.desk)
    _paint(image, frame, size, theme, view, with_sentence=True)
    return image


def svg_of(
    frame: Frame[Slide], size: tuple[int, int], theme: Theme, view: SlideView, with_sentence: bool
) -> str:
    """Return an `<svg>` element. It names its typeface but does not hold it."""
    buffer = QBuffer()
    # Only version 1.1 can clip.
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(QSize(*size))
    generator.setViewBox(QRect(0, 0, *size))
    generator.setTitle(frame.after.sentence.lead)
    generator.setDescription(frame.after.sentence.text)
    _paint(generator, frame, size, theme, view, with_sentence)
    text = bytes(buffer.data().data()).decode()
    return text[text.index("<svg") :].replace('font-family="Inter"', _FAMILIES)


def _paint(
    device: QPaintDevice,
    frame: Frame[Slide],
    size: tuple[int, int],
    theme: Theme,
    view: SlideView,
    with_sentence: bool,
) -> None:
    """A large picture is the window magnified, and one too small for its layout is reduced."""
    least = _ROOM_FOR_ONE if len(view.shown(frame.after)) == 1 else _ROOM_FOR_MANY
    zoom = min(
        max(1.0, min(size[0] / _DESIGN_SIZE[0], size[1] / _DESIGN_SIZE[1])),
        size[0] / least[0],
        size[1] / least[1],
    )
    with QPainter(device) as painter:
        painter.scale(zoom, zoom)
        canvas = Canvas(painter, replace(theme, scale=1.0, text_size=1.0))
        area = QRectF(0, 0, size[0] / zoom, size[1] / zoom)
        paint_slide(canvas, area, frame, view, with_sentence)


def write_png(request: ExportRequest) -> Writing:
    yield 0.0
    image = image_of(
        still(request.slide(request.steps[0])), request.size, request.theme, request.view
    )
    yield 0.5
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise InputError(f"Cannot make the picture: {writer.errorString()}. Try a smaller size.")
    return bytes(buffer.data().data())
