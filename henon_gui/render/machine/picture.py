"""The whole picture of the machine: the model, its names, and the gauge of load beneath."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF

from henon_gui.methods.machine.excerpt import Excerpt
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.numbers import Number, brief
from henon_gui.model.run import Frame
from henon_gui.render.backdrop import paint_backdrop
from henon_gui.render.canvas import DASHED, LEFT, RIGHT, SOLID, Canvas, centred, grown
from henon_gui.render.fonts import text_width
from henon_gui.render.machine.camera import Camera, Projection
from henon_gui.render.machine.clearing import clearest_lean, depths_along
from henon_gui.render.machine.events import Events
from henon_gui.render.machine.model import MachineModel
from henon_gui.render.machine.nameplates import Nameplates
from henon_gui.render.machine.posing import model_of_figure, model_of_run
from henon_gui.render.machine.solids import Solids
from henon_gui.render.machine.tags import MOST_TAGS, Tags
from henon_gui.render.spots import Band
from henon_gui.slides import motion, roles
from henon_gui.slides.figures import MachineFigure, Mark, Poses, Tone
from henon_gui.slides.tables import short

_FOOTER = 24


def paint_machine(
    canvas: Canvas, area: QRectF, run: MachineRun, frame: Frame[MachineState], camera: Camera
) -> None:
    paint_scene(canvas, area, run, frame, camera)
    paint_footer(canvas, area, run, frame)


def paint_scene(
    canvas: Canvas,
    area: QRectF,
    run: MachineRun | Excerpt,
    frame: Frame[MachineState],
    camera: Camera,
) -> None:
    """Paint all but the footer."""
    closing = roles.closing_gap(frame.after, frame.t >= 1 and not canvas.hide_answers)
    model = model_of_run(run, frame, canvas.theme, closing)
    scene = area.adjusted(0, 0, 0, -canvas.theme.px(_FOOTER))
    marks = _ruler_marks(run, -max(model.deepest)) if camera.elevation == 0 else {}
    depths = depths_along(run) if isinstance(run, MachineRun) else ()
    with _staged(canvas, scene, model, camera, run.gauge.top, marks, depths) as tags:
        Events(tags, run, frame).paint(closing)
    canvas.stops = [
        Band(*piece.axis(tags.view), max(tags.view.thickness, 7)) for piece in model.lowered_piece
    ]


def paint_apparatus(
    canvas: Canvas,
    area: QRectF,
    before: MachineFigure,
    after: MachineFigure,
    t: float,
    camera: Camera,
) -> None:
    theme, tableau = canvas.theme, after.tableau
    model = model_of_figure(before, after, t, theme)
    with _staged(canvas, area, model, camera, after.top, {}, after.poses) as tags:
        for (i, j), text in list(after.tags.items())[:MOST_TAGS]:
            head = tags.view.point(j, i, model.stud((i, j))[1])
            tags.beside(text, head, theme.now, theme.paper, Mark(i, j))
        for (i, j), force in model.forces.items() if tags.is_roomy else ():
            fill = theme.now if after.studs.get((i, j - tableau.m)) is Tone.NOW else theme.loaded
            tags.on_link(short(tableau.amount(force)), (i, j), fill)


@contextmanager
def _staged(
    canvas: Canvas,
    area: QRectF,
    model: MachineModel,
    camera: Camera,
    top: Number,
    marks: dict[float, str],
    depths: Poses,
) -> Iterator[Tags]:
    """Paint the model with its names, and leave the rest to whoever has the tags."""
    ruler = max((text_width(text, canvas.theme.px(11)) + 8 for text in marks.values()), default=0)
    plates = Nameplates(model, camera, area.adjusted(ruler, 0, 0, 0), canvas.theme)
    lean = clearest_lean(depths, model.m, tuple(model.deepest), *plates.stage.size().toTuple())
    view = Projection(camera, model.m, model.deepest, plates.stage, lean)
    canvas.locate = lambda at: (Fraction(0), Fraction(-at.y() / view.rise) * top)

    def paint_model(onto: Canvas) -> list[QRectF]:
        _paint_ruler(onto, view, area.left() + ruler, plates.stage, marks)
        plates.paint_leaders(onto, view)
        with onto.clipped(grown(plates.stage, 2)):
            Solids(onto, model, view).paint()
        return plates.paint_names(onto)

    look = model.look(), camera, area, marks, canvas.pointed
    size = max(canvas.theme.smallest, plates.size * 9 // 10)
    tags = Tags(
        canvas, model, view, plates.stage, size, paint_backdrop(canvas, look, area, paint_model)
    )
    with canvas.clipped(grown(plates.stage, 2 if camera.zoom > 1 else plates.size)):
        yield tags


def _ruler_marks(run: MachineRun | Excerpt, lowest: float) -> dict[float, str]:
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


def paint_footer(
    canvas: Canvas, area: QRectF, run: MachineRun, frame: Frame[MachineState], remark: str = ""
) -> None:
    theme, tableau, state, load = canvas.theme, run.tableau, frame.after, motion.carried(frame)
    size, y = theme.px(13), area.bottom() - theme.px(_FOOTER) / 2 + 2
    carried, total = (brief(tableau.amount(units)) for units in (load, tableau.total))
    text = f"Studs carry {carried} of {total}" + (f" · {remark}" if remark else "")
    bar = QRectF(area.left(), y - size * 0.3, size * 5, size * 0.6)
    canvas.box(bar, theme.desk, None, bar.height() / 2)
    share = load / tableau.total if tableau.total else 1
    colour = theme.now if state.phase is Phase.READJUSTMENT else theme.loaded
    canvas.box(bar.adjusted(0, 0, bar.width() * (share - 1), 0), colour, None, bar.height() / 2)
    used = canvas.text(text, QPointF(bar.right() + size * 0.6, y), size, theme.ink, align=LEFT)

    key = [("moving", theme.moving), ("fixed", theme.fixed)]
    key += [("waiting", theme.waiting)] * run.one_by_one
    key = [] if state.phase is Phase.RELEASE else key
    key += [("ghost", theme.paper)] * (tableau.dummy is not None)
    size = theme.px(12)
    x = area.right() - sum(text_width(word, size) + size * 2.4 for word, _ in key) + size * 0.9
    for word, colour in key if x > used.right() + size else ():
        swatch = centred(QPointF(x + size * 0.55, y), size * 1.1, size * 0.75)
        edge, style = (
            (theme.quiet, DASHED) if colour == theme.paper else (theme.deep(colour), SOLID)
        )
        canvas.box(swatch, colour, edge, 0, 1, style)
        if colour == theme.moving:
            slant = QPointF(size * 0.2, swatch.height() / 2)
            canvas.line([swatch.center() - slant, swatch.center() + slant], theme.deep(colour))
        label = canvas.text(word, QPointF(x + size * 1.5, y), size, theme.quiet, align=LEFT)
        x = label.right() + size * 0.9
