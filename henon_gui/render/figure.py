"""Paints any figure into a given room."""

from typing import TypeVar

from PySide6.QtCore import QPointF, QRectF

from henon_gui.model.run import Frame
from henon_gui.render.canvas import Canvas, centred
from henon_gui.render.graph.picture import GraphPicture
from henon_gui.render.machine.camera import Camera
from henon_gui.render.machine.cycle import paint_cycle
from henon_gui.render.machine.picture import paint_apparatus, paint_machine
from henon_gui.render.plot.picture import PlotPicture
from henon_gui.render.prose import paint_paragraphs
from henon_gui.render.table.framed import FramedTable
from henon_gui.render.theme import Theme
from henon_gui.render.trees.framed import FramedTrees, is_summary
from henon_gui.render.triangle import TrianglePicture
from henon_gui.render.view import PanelView, Scrolling
from henon_gui.slides.figures import (
    NOTHING,
    Figure,
    Graph,
    MachineFigure,
    Mark,
    Plot,
    RunFigure,
    Table,
    TreesFigure,
    Triangle,
)
from henon_gui.slides.motion import run_frame

Kind = TypeVar("Kind", bound=Figure)


def paint_figure(
    canvas: Canvas, area: QRectF, frame: Frame[Figure], view: PanelView, marked: Mark = NOTHING
) -> None:
    """What is `marked` is kept in sight, even where most is left out."""
    figure, t, theme, camera = frame.after, frame.t, canvas.theme, view.camera
    if isinstance(figure, Table):
        FramedTable(figure, area, theme, view, marked).paint(canvas, earlier(frame, figure), t)
    elif isinstance(figure, TreesFigure):
        FramedTrees(figure.run, run_frame(frame), area, theme, view, marked).paint(canvas)
    elif isinstance(figure, RunFigure) and is_summary(figure.run, view):
        also = marked.rods(figure.run.tableau.m)
        paint_cycle(canvas, area, figure.run, run_frame(frame), camera, also)
    elif isinstance(figure, RunFigure):
        paint_machine(canvas, area, figure.run, run_frame(frame), camera)
    elif isinstance(figure, MachineFigure):
        paint_apparatus(canvas, area, earlier(frame, figure), figure, t, camera)
    elif isinstance(figure, Plot):
        picture = PlotPicture(figure, area, theme, camera)
        picture.paint_lines(canvas, picture.cursor_place(earlier(frame, figure), t))
        picture.paint_words(canvas)
    elif isinstance(figure, Graph):
        with canvas.clipped(area):
            GraphPicture(canvas, _zoomed(area, camera), earlier(frame, figure), figure, t).paint()
    elif isinstance(figure, Triangle):
        with canvas.clipped(area):
            triangle = TrianglePicture(canvas, _zoomed(area, camera), figure)
            triangle.paint(earlier(frame, figure).cursor, t)
    else:
        paint_paragraphs(canvas, area, figure)


def scrolling_of(
    frame: Frame[Figure], area: QRectF, theme: Theme, view: PanelView, marked: Mark
) -> Scrolling | None:
    figure = frame.after
    if isinstance(figure, Table):
        return FramedTable(figure, area, theme, view, marked).scrolling
    if isinstance(figure, TreesFigure):
        return FramedTrees(figure.run, run_frame(frame), area, theme, view, marked).scrolling
    return None


def earlier(frame: Frame[Figure], figure: Kind) -> Kind:
    """Return what a figure morphs from: the one before it, if that is of its kind."""
    return frame.before if isinstance(frame.before, type(figure)) else figure


def _zoomed(area: QRectF, camera: Camera) -> QRectF:
    pan = QPointF(camera.pan[0] * area.width(), camera.pan[1] * area.height())
    return centred(area.center() + pan, area.width() * camera.zoom, area.height() * camera.zoom)
