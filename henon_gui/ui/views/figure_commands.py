"""What can be done to each kind of figure. Every command only makes a new `PanelView`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.machine.camera import VIEWPOINTS, Camera
from henon_gui.render.trees.framed import is_summary
from henon_gui.render.view import PanelView
from henon_gui.slides.figures import (
    Figure,
    Graph,
    Plot,
    RunFigure,
    Table,
    TreesFigure,
    Triangle,
    is_model,
)
from henon_gui.ui.views.figure_view import FigureView

_ZOOM_PER_NOTCH = 1.2


@dataclass(frozen=True)
class FigureCommand:
    """A switch of the figures that it `suits`. One that `thins_out` is for large problems."""

    name: str
    text: str
    short: str
    suits: Callable[[Figure | None], bool]
    is_on: Callable[[FigureView], bool]
    turned: Callable[[PanelView, bool], PanelView]
    keys: tuple[str, ...] = ()
    thins_out: bool = False


def has_camera(figure: Figure | None) -> bool:
    return is_model(figure) or isinstance(figure, Plot | Graph | Triangle)


def _is_summary(widget: FigureView) -> bool:
    figure, table = widget.figure, widget.table()
    return (
        is_summary(figure.run, widget.view)
        if isinstance(figure, RunFigure)
        else bool(table and table.is_map)
    )


def _summarised(view: PanelView, wanted: bool) -> PanelView:
    return replace(view, is_summary=wanted, magnification=1, follows_step=True)


def _has_viewpoint(camera: Camera, widget: FigureView) -> bool:
    return widget.view.camera == camera


def _from_viewpoint(camera: Camera, view: PanelView, wanted: bool) -> PanelView:
    return replace(view, camera=camera)


def _commands() -> Iterator[FigureCommand]:
    for k, (name, camera) in enumerate(VIEWPOINTS.items(), 1):
        is_on, turned = partial(_has_viewpoint, camera), partial(_from_viewpoint, camera)
        yield FigureCommand(
            f"viewpoint:{name.lower()}", f"{name} view", name, is_model, is_on, turned, (str(k),)
        )
    summaries: list[tuple[str, str, Callable[[Figure | None], bool]]] = [
        ("cycle", "Only the rods in this cycle", lambda x: type(x) is RunFigure),
        ("fold", "Fold the trees to the main path", lambda x: isinstance(x, TreesFigure)),
        ("map", "The table as a map", lambda x: isinstance(x, Table) and x.is_tableau),
    ]
    for name, text, suits in summaries:
        yield FigureCommand(
            f"detail:{name}", text, name.capitalize(), suits, _is_summary, _summarised, (), True
        )
    yield FigureCommand(
        "detail:signatures",
        "Signatures of the trees",
        "Signatures",
        lambda figure: isinstance(figure, TreesFigure),
        lambda widget: widget.view.shows_signatures,
        lambda view, wanted: replace(view, shows_signatures=wanted),
    )


FIGURE_COMMANDS = tuple(_commands())


def zoomed(widget: FigureView, notches: float | None, about: QPointF | None = None) -> PanelView:
    """Zoom about a point. A table goes by doublings, or with None straight to its numbers."""
    view, table = widget.view, widget.table()
    at = QRectF(widget.rect()).center() if about is None else about
    if has_camera(widget.figure):
        x, y = at.x() / widget.width() - 0.5, at.y() / widget.height() - 0.5
        return replace(view, camera=view.camera.zoomed(_ZOOM_PER_NOTCH ** (notches or 0), x, y))
    numbers = widget.table(replace(view, is_summary=False))
    if not (table and numbers and isinstance(widget.figure, Table) and widget.figure.is_tableau):
        return view
    # The closest map shows about twice as many rows and columns as fit with their numbers.
    grid, closest = numbers.grid, 1.0
    while closest * 3 <= min(1 + grid.hidden[k] / grid.shown[k] for k in (0, 1)):
        closest *= 2
    if notches is not None and notches < 0:
        magnification = max(view.magnification / 2, 1) if table.is_map else closest
        new = replace(view, is_summary=True, magnification=magnification)
    elif not table.is_map:
        return view
    elif notches is None or view.magnification >= closest:
        new = replace(view, is_summary=False)
    else:
        new = replace(view, is_summary=True, magnification=view.magnification * 2)
    cell, after = table.cell_at(at), widget.table(new)
    if cell is None or after is None:
        return new
    body, shown = after.grid.body, after.grid.shown
    shares = (at.y() - body.top()) / body.height(), (at.x() - body.left()) / body.width()
    i, j = (cell[k] - min(max(int(shares[k] * shown[k]), 0), shown[k] - 1) for k in (0, 1))
    return replace(new, first=(i, j), follows_step=False)
