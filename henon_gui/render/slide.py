"""Paints a whole slide: its figures on cards, and its sentence beneath."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.model.run import Frame
from henon_gui.render.arrangement import GAP, arrange, room_in
from henon_gui.render.canvas import LEFT, RIGHT, Canvas, grown
from henon_gui.render.figure import paint_figure
from henon_gui.render.fonts import line_height, shorten, text_width
from henon_gui.render.prose import paint_prose
from henon_gui.render.table.framed import FramedTable
from henon_gui.render.theme import Theme
from henon_gui.render.view import SlideView
from henon_gui.slides.figures import NOTHING, Table, shows_routes
from henon_gui.slides.walks import Panel, Slide


def paint_slide(
    canvas: Canvas, area: QRectF, frame: Frame[Slide], view: SlideView, with_sentence: bool = True
) -> None:
    """Give the canvas a theme whose scale suits the area: 1 for 1280 × 720."""
    theme, slide, px = canvas.theme, frame.after, canvas.theme.px
    canvas.box(area, theme.desk if with_sentence else theme.paper)
    canvas.hide_answers, inner = view.hide_answers, grown(area, -px(8))
    if with_sentence:
        lines = 2 if inner.width() > px(1000) else 3
        foot = QRectF(inner.left(), 0, inner.width(), lines * line_height(px(20)) + px(14))
        foot.moveBottom(inner.bottom())
        canvas.box(foot, theme.paper, theme.rule, 8)
        text = foot.adjusted(px(14), px(7), -px(12), -px(6))
        paint_prose(canvas, text, f"{slide.sentence.lead}.", slide.sentence.text, px(20), theme.now)
        inner.setBottom(foot.top() - px(GAP))
    cards = arrange(slide, inner, theme, view)
    for panel in (panel for panel in view.shown(slide) if panel.id in cards):
        card, canvas.theme = cards[panel.id], theme.set_apart if panel.is_aside else theme
        canvas.box(card, canvas.theme.paper, theme.rule, 8)
        paint_heading(canvas, card, panel)
        figures = slide.frame_of(panel, frame.before, frame.t, view.hide_answers)
        canvas.pointed = view.marked if shows_routes(figures.after) else NOTHING
        paint_figure(canvas, room_in(card, theme), figures, view.of(panel), view.marked)
    canvas.theme = theme


def paint_heading(canvas: Canvas, card: QRectF, panel: Panel) -> None:
    """The note is left out if the title needs its room."""
    theme, px, room = canvas.theme, canvas.theme.px, room_in(card, canvas.theme)
    at = QPointF(room.left(), card.top() + px(15))
    title = canvas.text(
        shorten(panel.title, room.width(), px(14), True),
        at,
        px(14),
        theme.loaded if panel.is_aside else theme.ink,
        True,
        LEFT,
    )
    if text_width(panel.note, px(14)) + px(14) <= room.right() - title.right():
        canvas.text(panel.note, QPointF(room.right(), at.y()), px(14), theme.quiet, align=RIGHT)


def shows_tables_whole(slide: Slide, area: QRectF, theme: Theme, view: SlideView) -> bool:
    """Tell whether no table is cut when the slide is painted there without its sentence."""
    cards = arrange(slide, grown(area, -theme.px(8)), theme, view)
    return all(
        FramedTable(figure, room_in(cards[panel.id], theme), theme, view.of(panel)).is_whole
        for panel, figure in slide.figures.items()
        if panel.id in cards and isinstance(figure, Table)
    )
