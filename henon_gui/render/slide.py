"""Paints a whole slide: its figures on cards, and its sentence beneath."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.model.run import Frame
from henon_gui.render.canvas import LEFT, Canvas, grown
from henon_gui.render.figure import paint_figure
from henon_gui.render.fonts import line_height, shorten
from henon_gui.render.machine.camera import Camera
from henon_gui.render.prose import paint_prose
from henon_gui.render.table.printed import PrintedTable
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import Prose, Table
from henon_gui.slides.walks import Slide

_STACKED = 3
_FIRST_SHARE = 1.5


def paint_slide(
    canvas: Canvas,
    area: QRectF,
    frame: Frame[Slide],
    camera: Camera | None = None,
    with_sentence: bool = True,
) -> None:
    """Give the canvas a theme whose scale suits the area: 1 for 1280 × 720."""
    theme, slide, px = canvas.theme, frame.after, canvas.theme.px
    canvas.box(area, theme.desk if with_sentence else theme.paper)
    inner = area.adjusted(px(8), px(8), -px(8), -px(8))
    if with_sentence:
        lines = 2 if inner.width() > px(1000) else 3
        foot = QRectF(inner.left(), 0, inner.width(), lines * line_height(px(20)) + px(14))
        foot.moveBottom(inner.bottom())
        canvas.box(foot, theme.paper, theme.rule, 8)
        text = foot.adjusted(px(14), px(7), -px(12), -px(6))
        paint_prose(canvas, text, f"{slide.sentence.lead}.", slide.sentence.text, px(20), theme.now)
        inner.setBottom(foot.top() - px(6))
    for (title, figure), card in zip(
        slide.figures.items(), _cards(inner, slide, px(6)), strict=True
    ):
        canvas.box(card, theme.paper, theme.rule, 8)
        heading = shorten(title, card.width() - px(18), px(14), True)
        canvas.text(heading, card.topLeft() + QPointF(px(9), px(15)), px(14), theme.ink, True, LEFT)
        room = _room_in(card, theme)
        paint_figure(
            canvas, room, Frame(frame.before.figures.get(title, figure), figure, frame.t), camera
        )


def shows_tables_whole(slide: Slide, area: QRectF, theme: Theme) -> bool:
    """Tell whether no table is cut when the slide is painted there without its sentence."""
    cards = _cards(grown(area, -theme.px(8)), slide, theme.px(6))
    return all(
        PrintedTable(figure, _room_in(card, theme), theme).is_whole
        for figure, card in zip(slide.figures.values(), cards, strict=True)
        if isinstance(figure, Table)
    )


def _room_in(card: QRectF, theme: Theme) -> QRectF:
    return card.adjusted(theme.px(9), theme.px(28), -theme.px(8), -theme.px(6))


def _cards(area: QRectF, slide: Slide, gap: float) -> list[QRectF]:
    """The first figure takes the left, or the top of a tall area. Many others go in pairs."""
    _, *others = slide.figures.values()
    if not others:
        return [area]
    across = 1 if len(others) <= _STACKED else 2
    rows = [others[k : k + across] for k in range(0, len(others), across)]
    shares = [0.45 if isinstance(row[0], Prose) and across == 1 else 1 for row in rows]
    first, rest = QRectF(area), QRectF(area)
    if area.height() > area.width():
        first.setHeight(area.height() * _FIRST_SHARE / (_FIRST_SHARE + sum(shares)))
        rest.setTop(first.bottom() + gap)
    else:
        narrow = min(area.width() * 0.42, max(area.height() * 0.58, area.width() * 0.35))
        first.setWidth(area.width() / 2 if across == 1 else narrow)
        rest.setLeft(first.right() + gap)
    cards, top = [first], rest.top()
    for row, share in zip(rows, shares, strict=True):
        height, width = (rest.height() + gap) * share / sum(shares), (rest.width() + gap) / len(row)
        cards += [
            QRectF(rest.left() + k * width, top, width - gap, height - gap) for k in range(len(row))
        ]
        top += height
    return cards
