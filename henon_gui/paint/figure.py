"""Paints any figure into a given room."""

from typing import TypeVar

from PySide6.QtCore import QRectF

from henon_gui.model.run import Frame, frame_at
from henon_gui.paint.canvas import Canvas
from henon_gui.paint.contacts import ContactsPicture
from henon_gui.paint.graph import GraphPicture
from henon_gui.paint.machine.camera import Camera
from henon_gui.paint.machine.picture import paint_apparatus, paint_machine
from henon_gui.paint.plot import PlotPicture
from henon_gui.paint.printed_table import PrintedTable
from henon_gui.paint.prose import paint_paragraphs
from henon_gui.paint.triangle import TrianglePicture
from henon_gui.story.figures import Apparatus, Figure, Graph, Plot, RunFigure, Table, Triangle

Kind = TypeVar("Kind", bound=Figure)


def paint_figure(
    canvas: Canvas, area: QRectF, frame: Frame[Figure], camera: Camera | None = None
) -> None:
    figure, t = frame.after, frame.t
    if isinstance(figure, Table):
        PrintedTable(figure, area, canvas.theme).paint(canvas, earlier(frame, figure), t)
    elif isinstance(figure, Graph):
        GraphPicture(canvas, area, earlier(frame, figure), figure, t).paint()
    elif isinstance(figure, Apparatus):
        paint_apparatus(canvas, area, earlier(frame, figure), figure, t, camera or Camera())
    elif isinstance(figure, RunFigure):
        run_frame = frame_at(figure.run, figure.index, t if earlier(frame, figure) != figure else 1)
        if figure.as_trees:
            trees = ContactsPicture(figure.run, run_frame, area.size(), canvas.theme.smallest)
            trees.paint(canvas, area, trees.scroll_to_focus(area.size()))
        else:
            paint_machine(canvas, area, figure.run, run_frame, camera or Camera())
    elif isinstance(figure, Plot):
        PlotPicture(canvas, area, figure).paint(earlier(frame, figure).cursor, t)
    elif isinstance(figure, Triangle):
        TrianglePicture(canvas, area, figure).paint(earlier(frame, figure).cursor, t)
    else:
        paint_paragraphs(canvas, area, figure)


def earlier(frame: Frame[Figure], figure: Kind) -> Kind:
    """Return what a figure morphs from: the one before it, if that is of its kind."""
    return frame.before if isinstance(frame.before, type(figure)) else figure
