"""Paints any figure into a given room."""

from PySide6.QtCore import QRectF

from henon_gui.model.run import Frame
from henon_gui.paint.canvas import Canvas
from henon_gui.paint.graph import GraphPicture
from henon_gui.paint.prose import paint_paragraphs
from henon_gui.paint.table import TablePicture, places_of, table_grid
from henon_gui.story.figures import Figure, Graph, Table


def paint_figure(canvas: Canvas, area: QRectF, frame: Frame[Figure]) -> None:
    """A table that does not fit shows the part around its focus."""
    before, after = frame.before, frame.after
    if isinstance(after, Table):
        grid = table_grid(after, area).revealing(places_of(after, after.focus))
        earlier = before if isinstance(before, Table) else after
        TablePicture(canvas, grid, earlier, after, frame.t).paint()
    elif isinstance(after, Graph):
        GraphPicture(
            canvas, area, before if isinstance(before, Graph) else after, after, frame.t
        ).paint()
    else:
        paint_paragraphs(canvas, area, after)
