"""Paints a whole slide: its figures on cards, and its sentence beneath."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.model.run import Frame
from henon_gui.paint.canvas import LEFT, Canvas
from henon_gui.paint.figure import paint_figure
from henon_gui.paint.fonts import line_height, shorten
from henon_gui.paint.machine.camera import Camera
from henon_gui.paint.prose import paint_prose
from henon_gui.story.figures import Prose
from henon_gui.story.walks import Slide

_STACKED = 3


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
        room = card.adjusted(px(9), px(28), -px(8), -px(6))
        paint_figure(
            canvas, room, Frame(frame.before.figures.get(title, figure), figure, frame.t), camera
        )


def _cards(area: QRectF, slide: Slide, gap: float) -> list[QRectF]:
    """The first figure takes the left. The others are stacked on the right, in pairs if many."""
    _, *others = slide.figures.values()
    if not others:
        return [area]
    across = 1 if len(others) <= _STACKED else 2
    left = QRectF(
        area.topLeft(), QPointF(area.left() + area.width() * (0.5, 0.42)[across - 1], area.bottom())
    )
    rows = [others[k : k + across] for k in range(0, len(others), across)]
    shares = [0.45 if isinstance(row[0], Prose) and across == 1 else 1 for row in rows]
    cards, top = [left], area.top()
    for row, share in zip(rows, shares, strict=True):
        height = (area.height() + gap) * share / sum(shares)
        width = (area.right() - left.right()) / len(row)
        cards += [
            QRectF(left.right() + gap + k * width, top, width - gap, height - gap)
            for k in range(len(row))
        ]
        top += height
    return cards
