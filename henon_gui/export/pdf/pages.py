"""The pages of a PDF, each with a title above and its number beneath.

What is printed has the same size on A4 and on Letter, so either prints on the other unscaled.
"""

from dataclasses import replace

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter

from henon_gui.export.formats import Paper
from henon_gui.model.errors import one_line
from henon_gui.render.canvas import LEFT, RIGHT, Canvas, grown
from henon_gui.render.fonts import shorten, text_width
from henon_gui.render.theme import Theme

WIDTH, HEIGHT = 816, 1050
"""The room between the title and the page number."""
_DOTS_AN_INCH = 112
"""At this resolution the smallest type, of 14 dots, is 9 points."""
_SIZES = {Paper.A4: QPageSize.PageSizeId.A4, Paper.LETTER: QPageSize.PageSizeId.Letter}
_TITLE_TYPE, _SMALL_TYPE = 22, 14


class Pages:
    """Use it in a `with`: call `new_page`, paint `body` with `canvas`, and end with `finish`."""

    def __init__(self, title: str, remark: str, theme: Theme, paper: Paper) -> None:
        self._title, self._remark = one_line(title), one_line(remark)
        self._buffer = QBuffer()
        self._buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        self._writer = QPdfWriter(self._buffer)
        self._writer.setPageSize(QPageSize(_SIZES[paper]))
        self._writer.setPageMargins(QMarginsF())
        self._writer.setResolution(_DOTS_AN_INCH)
        self._writer.setTitle(self._title)
        self._writer.setCreator("henon-gui")
        # The screen's pale rules would not survive a photocopier.
        self.canvas = Canvas(QPainter(self._writer), replace(theme, rule=theme.stop))
        self._sheet = QRectF(0, 0, self._writer.width(), self._writer.height())
        self.body = QRectF((self._writer.width() - WIDTH) // 2, 104, WIDTH, HEIGHT)
        self.count = 0

    def __enter__(self) -> "Pages":
        return self

    def __exit__(self, *_: object) -> None:
        self._stop_painting()

    def new_page(self) -> None:
        """Begin a page, the first one too."""
        if self.count:
            self._writer.newPage()
        self.count += 1
        canvas, theme, body = self.canvas, self.canvas.theme, self.body
        canvas.labels.clear()
        canvas.spots.clear()
        if theme.paper != Theme().paper:
            canvas.box(grown(self._sheet, 2), theme.paper)
        remark = shorten(self._remark, WIDTH / 2, _SMALL_TYPE)
        room = WIDTH - text_width(remark, _SMALL_TYPE) - 24
        title, rule = shorten(self._title, room, _TITLE_TYPE, True), body.top() - 16
        canvas.text(title, QPointF(body.left(), rule - 20), _TITLE_TYPE, theme.ink, True, LEFT)
        canvas.text(remark, QPointF(body.right(), rule - 17), _SMALL_TYPE, theme.quiet, align=RIGHT)
        canvas.line([QPointF(body.left(), rule), QPointF(body.right(), rule)], theme.stop)
        foot = QPointF(body.center().x(), body.bottom() + 22)
        canvas.text(str(self.count), foot, _SMALL_TYPE, theme.quiet)

    def finish(self) -> bytes:
        self._stop_painting()
        return bytes(self._buffer.data().data())

    def _stop_painting(self) -> None:
        if self.canvas.painter.isActive():
            self.canvas.painter.end()
