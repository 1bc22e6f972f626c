"""A4 pages of a PDF, each with a title above and its number beneath."""

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter

from henon_gui.model.errors import one_line
from henon_gui.render.canvas import LEFT, RIGHT, Canvas
from henon_gui.render.fonts import shorten, text_width
from henon_gui.render.theme import Theme

WIDTH, HEIGHT = 1000, 1414
_MARGIN = 64
_DOTS_AN_INCH = 121
"""At this resolution A4 is WIDTH dots across, so no scaling is needed."""
_TITLE_TYPE, _SMALL_TYPE = 26, 15


class Pages:
    """Use it in a `with`: call `new_page`, paint `body` with `canvas`, and end with `finish`."""

    def __init__(self, title: str, remark: str = "", theme: Theme | None = None) -> None:
        self._title, self._remark = one_line(title), one_line(remark)
        self._buffer = QBuffer()
        self._buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        self._writer = QPdfWriter(self._buffer)
        self._writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        self._writer.setPageMargins(QMarginsF())
        self._writer.setResolution(_DOTS_AN_INCH)
        self._writer.setTitle(self._title)
        self._writer.setCreator("henon-gui")
        self.canvas = Canvas(QPainter(self._writer), theme or Theme())
        self.body = QRectF(_MARGIN, 112, WIDTH - 2 * _MARGIN, HEIGHT - 112 - 84)
        self.count = 0

    def __enter__(self) -> "Pages":
        return self

    def __exit__(self, *_: object) -> None:
        self._stop_painting()

    def new_page(self) -> QRectF:
        """Begin a page, the first one too, and return the room that is free on it."""
        if self.count:
            self._writer.newPage()
        self.count += 1
        canvas, theme, left, right = self.canvas, self.canvas.theme, _MARGIN, WIDTH - _MARGIN
        canvas.labels.clear()
        canvas.spots.clear()
        if theme.paper != Theme().paper:
            canvas.box(QRectF(0, 0, WIDTH + 2, HEIGHT + 2), theme.paper)
        remark = shorten(self._remark, self.body.width() / 2, _SMALL_TYPE)
        room = self.body.width() - text_width(remark, _SMALL_TYPE) - 24
        title = shorten(self._title, room, _TITLE_TYPE, True)
        canvas.text(title, QPointF(left, 70), _TITLE_TYPE, theme.ink, True, LEFT)
        canvas.text(remark, QPointF(right, 74), _SMALL_TYPE, theme.quiet, align=RIGHT)
        canvas.line([QPointF(left, 96), QPointF(right, 96)], theme.stop)
        canvas.text(str(self.count), QPointF(WIDTH / 2, HEIGHT - 56), _SMALL_TYPE, theme.quiet)
        return QRectF(self.body)

    def finish(self) -> bytes:
        self._stop_painting()
        return bytes(self._buffer.data().data())

    def _stop_painting(self) -> None:
        if self.canvas.painter.isActive():
            self.canvas.painter.end()
