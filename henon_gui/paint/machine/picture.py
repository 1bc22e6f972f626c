"""The whole picture of the machine: the model, its names, and the gauge of load beneath."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.numbers import brief
from henon_gui.model.run import Frame
from henon_gui.paint.canvas import DASHED, LEFT, RIGHT, SOLID, Canvas, centred, grown
from henon_gui.paint.fonts import text_width
from henon_gui.paint.machine.camera import Camera, Projection
from henon_gui.paint.machine.events import Events
from henon_gui.paint.machine.model import Model, deepest_columns
from henon_gui.paint.machine.nameplates import Nameplates
from henon_gui.paint.machine.solids import Solids
from henon_gui.paint.theme import SMALLEST_TYPE


def paint_machine(
    canvas: Canvas, area: QRectF, run: MachineRun, frame: Frame[MachineState], camera: Camera
) -> None:
    theme = canvas.theme
    model, footer = Model(run, frame, theme), theme.px(24)
    scene, deepest = area.adjusted(0, 0, 0, -footer), deepest_columns(run)
    marks = _ruler_marks(run, -max(deepest)) if camera.elevation == 0 else {}
    ruler = max((text_width(text, theme.px(11)) + 8 for text in marks.values()), default=0)
    plates = Nameplates(model, camera, scene.adjusted(ruler, 0, 0, 0), theme)
    view = Projection(camera, model.m, deepest, plates.stage)
    _paint_ruler(canvas, view, scene.left() + ruler, plates.stage, marks)
    plates.paint_leaders(canvas, view)
    with canvas.clipped(grown(plates.stage, 2)):
        Solids(canvas, model, view).paint()
    taken = plates.paint_names(canvas)
    with canvas.clipped(grown(plates.stage, 2 if camera.zoom > 1 else plates.size)):
        Events(canvas, model, view, plates.stage, max(SMALLEST_TYPE, plates.size * 9 // 10)).paint(
            taken
        )
    _paint_footer(canvas, QRectF(scene.bottomLeft(), area.bottomRight()), model)


def _ruler_marks(run: MachineRun, lowest: float) -> dict[float, str]:
    """Return round heights with their labels. They can be read off only in a level view."""
    top, pitch = run.gauge.top, run.gauge.notch
    while (1 - lowest) * (top / pitch) > 12:
        pitch *= 2
    counts = range(int(lowest * (top / pitch)), top // pitch + 1)
    return {k * pitch / top: brief(run.tableau.length(k * pitch), 6) for k in counts}


def _paint_ruler(
    canvas: Canvas, view: Projection, left: float, stage: QRectF, marks: dict[float, str]
) -> None:
    theme = canvas.theme
    for height, text in marks.items():
        y = view.point(0, 0, height).y()
        if stage.top() <= y <= stage.bottom():
            canvas.line([QPointF(stage.left(), y), QPointF(stage.right(), y)], theme.desk)
            canvas.text(text, QPointF(left - 8, y), theme.px(11), theme.quiet, align=RIGHT)


def _paint_footer(canvas: Canvas, area: QRectF, model: Model) -> None:
    theme, tableau, state = canvas.theme, model.run.tableau, model.state
    size, y = theme.px(13), area.center().y() + 2
    carried, total = (brief(tableau.amount(units)) for units in (state.carried, tableau.total))
    text = f"Studs carry {carried} of {total}"
    bar = QRectF(area.left(), y - size * 0.3, size * 5, size * 0.6)
    canvas.box(bar, theme.desk, None, bar.height() / 2)
    share = state.carried / tableau.total if tableau.total else 1
    colour = theme.now if state.phase is Phase.READJUSTMENT else theme.loaded
    canvas.box(bar.adjusted(0, 0, bar.width() * (share - 1), 0), colour, None, bar.height() / 2)
    used = canvas.text(text, QPointF(bar.right() + size * 0.6, y), size, theme.ink, align=LEFT)

    key = [("moving", theme.moving), ("fixed", theme.fixed)]
    key += [("waiting", theme.waiting)] * model.run.one_by_one
    key = [] if state.phase is Phase.RELEASE else key
    key += [("ghost", theme.paper)] * (tableau.dummy is not None)
    size = theme.px(12)
    x = area.right() - sum(text_width(word, size) + size * 2.4 for word, _ in key) + size * 0.9
    for word, colour in key if x > used.right() + size else ():
        swatch = centred(QPointF(x + size * 0.55, y), size * 1.1, size * 0.75)
        canvas.box(swatch, colour, theme.deep(colour), 0, 1, DASHED if word == "ghost" else SOLID)
        if word == "moving":
            slant = QPointF(size * 0.2, swatch.height() / 2)
            canvas.line([swatch.center() - slant, swatch.center() + slant], theme.deep(colour))
        label = canvas.text(word, QPointF(x + size * 1.5, y), size, theme.quiet, align=LEFT)
        x = label.right() + size * 0.9
