"""Paints any figure into a given room."""

from typing import TypeVar

from PySide6.QtCore import QRectF

from henon_gui.model.run import Frame, frame_at
from henon_gui.render.canvas import Canvas
from henon_gui.render.graph import GraphPicture
from henon_gui.render.machine.camera import Camera
from henon_gui.render.machine.picture import paint_apparatus, paint_machine
from henon_gui.render.plot.picture import PlotPicture
from henon_gui.render.prose import paint_paragraphs
from henon_gui.render.table.printed import PrintedTable
from henon_gui.render.trees.whole import ContactsPicture
from henon_gui.render.triangle import TrianglePicture
from henon_gui.slides.figures import Figure, Graph, MachineFigure, Plot, RunFigure, Table, Triangle

Kind = TypeVar("Kind", bound=Figure)


def paint_figure(
    canvas: Canvas, area: QRectF, frame: Frame[Figure], camera: Camera | None = None
) -> None:
    figure, t = frame.after, frame.t
    if isinstance(figure, Table):
        PrintedTable(figure, area, canvas.theme).paint(canvas, earlier(frame, figure), t)
    elif isinstance(figure, Graph):
        GraphPicture(canvas, area, earlier(frame, figure), figure, t).paint()
    elif isinstance(figure, MachineFigure):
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
