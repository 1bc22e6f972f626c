"""A run as a PDF to hand out: each step's sentence above its figures, never split over pages."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from henon_gui.export.formats import ExportRequest, Writing
from henon_gui.export.pages import Pages
from henon_gui.export.picture import still
from henon_gui.render.canvas import LEFT, Canvas, grown
from henon_gui.render.fonts import line_height, shorten, wrap
from henon_gui.render.slide import paint_slide, shows_tables_whole
from henon_gui.render.theme import Theme
from henon_gui.render.view import SlideView
from henon_gui.slides.figures import MachineFigure, RunFigure
from henon_gui.slides.walks import Slide

_TYPE, _MOST_LINES, _GAP = 17, 8, 20
_SIXTHS = 6
_CROWDED_WIDTH = 1264
"""Several figures are laid out this wide, as in a small window, and then reduced to the page."""


def write_handout(request: ExportRequest) -> Writing:
    first, last = request.steps[0], request.steps[-1]
    span = f"Step {first:,}" if first == last else f"Steps {first:,} to {last:,}"
    is_whole = len(request.steps) == request.walk.last + 1
    remark = span if is_whole else f"{span} of {request.walk.last:,}"
    with Pages(request.title or "Transportation problem", remark, request.theme) as pages:
        body, used = pages.body, _SIXTHS
        sixth = (body.height() + _GAP) / _SIXTHS
        for done, index in enumerate(request.steps):
            yield done / len(request.steps)
            slide = request.slide(index)
            needed = _sixths_for(slide, body.width(), sixth, request.theme, request.view)
            if used + needed > _SIXTHS:
                pages.new_page()
                used = 0
            top = body.top() + used * sixth
            room = QRectF(body.left(), top, body.width(), needed * sixth - _GAP)
            room.setTop(_paint_sentence(pages.canvas, room, index, slide))
            _paint_figures(pages.canvas, room, slide, request.view)
            used += needed
        return pages.finish()


def _sixths_for(slide: Slide, width: float, sixth: float, theme: Theme, view: SlideView) -> int:
    """A step takes a third of a page or a half, or a whole page if a table would be cut."""
    figures = [slide.figures[panel] for panel in view.shown(slide)]
    is_tall = len(figures) > 1 or any(isinstance(x, MachineFigure | RunFigure) for x in figures)
    text_height = _text_height(_lines(slide, width))
    for sixths in (2, 3)[is_tall:]:
        room = QRectF(0, 0, width, sixths * sixth - _GAP - text_height)
        if shows_tables_whole(slide, _laid_out(room, len(figures), theme)[0], theme, view):
            return sixths
    return _SIXTHS


def _lines(slide: Slide, width: float) -> list[str]:
    lines = wrap(slide.sentence.text, width, _TYPE)
    lines[_MOST_LINES - 1 :] = filter(None, [" ".join(lines[_MOST_LINES - 1 :])])
    return lines


def _text_height(lines: list[str]) -> float:
    return (len(lines) + 1) * line_height(_TYPE) + 10


def _paint_sentence(canvas: Canvas, room: QRectF, index: int, slide: Slide) -> float:
    """Return the height on the page at which the text ends."""
    theme, pitch = canvas.theme, line_height(_TYPE)
    at = room.topLeft() + QPointF(0, pitch / 2)
    number = canvas.text(f"Step {index:,}", at, _TYPE, theme.quiet, True, LEFT)
    lead = shorten(slide.sentence.lead, room.right() - number.right() - 12, _TYPE, True)
    canvas.text(lead, QPointF(number.right() + 12, at.y()), _TYPE, theme.now, True, LEFT)
    lines = _lines(slide, room.width())
    for k, line in enumerate(lines, 1):
        shown = shorten(line, room.width(), _TYPE)
        canvas.text(shown, at + QPointF(0, k * pitch + 2), _TYPE, theme.ink, align=LEFT)
    return room.top() + _text_height(lines)


def _laid_out(room: QRectF, figures: int, theme: Theme) -> tuple[QRectF, float]:
    """Return the area to paint the slide in, and the factor that brings it to the room's size."""
    zoom = room.width() / _CROWDED_WIDTH if figures > 1 else 1
    # The slide's own margin would indent the cards from the text.
    return grown(QRectF(QPointF(), room.size() / zoom), theme.px(8)), zoom


def _paint_figures(canvas: Canvas, room: QRectF, slide: Slide, view: SlideView) -> None:
    area, zoom = _laid_out(room, len(view.shown(slide)), canvas.theme)
    canvas.painter.setTransform(QTransform(zoom, 0, 0, zoom, room.left(), room.top()))
    paint_slide(canvas, area, still(slide), view, with_sentence=False)
    canvas.painter.resetTransform()
