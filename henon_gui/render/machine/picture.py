"""The whole picture of the machine: the model, its names, and the key beneath."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QRegion

from henon_gui.methods.machine.excerpt import Excerpt
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.numbers import Number, brief
from henon_gui.model.run import Frame
from henon_gui.model.tableau import Tableau
from henon_gui.render.backdrop import paint_backdrop
from henon_gui.render.canvas import LEFT, RIGHT, Canvas, centred, grown
from henon_gui.render.fonts import line_height, text_width
from henon_gui.render.machine.camera import Camera, Projection
from henon_gui.render.machine.clearing import clearest_lean, depths_along
from henon_gui.render.machine.events import Events
from henon_gui.render.machine.key import Entry, entries, key_height, paint_key
from henon_gui.render.machine.model import MachineModel
from henon_gui.render.machine.nameplates import Nameplates
from henon_gui.render.machine.posing import model_of_figure, model_of_run
from henon_gui.render.machine.solids import Solids
from henon_gui.render.machine.tags import MOST_TAGS, Tags
from henon_gui.render.machine.tank import paint_tank
from henon_gui.render.spots import Band
from henon_gui.slides import roles
from henon_gui.slides.figures import MachineFigure, Mark, Poses, Tone
from henon_gui.slides.tables import short

_P_WORDS = "P, a fixed beam, holds the floats under", "P holds the floats under", "P"
_Q_WORDS = "Q, a lift, lowers the suppliers' bars", "Q lowers the weights"
_RELEASED = "Q and P are gone, and everything balances", "Q and P are gone"


class _Setting(NamedTuple):
    """What surrounds the model. Of the `captions`, the first that fits beside `remark` is shown."""

    whole: Tableau
    top: Number
    poses: Poses
    key: tuple[Entry, ...]
    marks: dict[float, str]
    captions: tuple[str, ...] = ()
    remark: str = ""


def paint_machine(
    canvas: Canvas, area: QRectF, run: MachineRun, frame: Frame[MachineState], camera: Camera
) -> None:
    paint_scene(canvas, area, run, frame, camera, run.tableau)


def paint_scene(
    canvas: Canvas,
    area: QRectF,
    run: MachineRun | Excerpt,
    frame: Frame[MachineState],
    camera: Camera,
    whole: Tableau,
    remark: str = "",
) -> None:
    """`whole` is the tableau of which the run may be an excerpt."""
    state = frame.after
    closing = roles.closing_gap(state, frame.t >= 1 and not canvas.hide_answers)
    model = model_of_run(run, frame, canvas.theme, closing, camera)
    setting = _Setting(
        whole,
        run.gauge.top,
        depths_along(run) if isinstance(run, MachineRun) else (),
        entries(whole.problem.maximize, True, run.one_by_one, model.is_tiny),
        _ruler_marks(run, -max(model.deepest)) if camera.elevation == 0 else {},
        _RELEASED if state.phase is Phase.RELEASE else _Q_WORDS,
        remark,
    )
    with _staged(canvas, area, model, camera, setting) as tags:
        tags.costs(closing or (state.cycle.contact if state.cycle else None))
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
    model = model_of_figure(before, after, t, theme, camera)
    key = entries(tableau.problem.maximize, False, False, model.is_tiny)
    with _staged(
        canvas, area, model, camera, _Setting(tableau, after.top, after.poses, key, {})
    ) as tags:
        tags.costs(None if after.tags else next(iter(after.studs), None))
        for (i, j), text in list(after.tags.items())[:MOST_TAGS]:
            head = tags.view.point(j, i, model.stud((i, j))[1])
            tags.beside(text, head, theme.now, theme.paper, Mark(i, j))
        for (i, j), force in model.forces.items() if tags.is_roomy else ():
            is_lit = after.studs.get((i, j - tableau.m)) is Tone.NOW
            if is_lit or tags.shows((i, j)):
                fill = theme.now if is_lit else theme.loaded
                tags.on_link(short(tableau.amount(force)), (i, j), fill)


@contextmanager
def _staged(
    canvas: Canvas, area: QRectF, model: MachineModel, camera: Camera, setting: _Setting
) -> Iterator[Tags]:
    """Paint the model with its names, and leave the rest to whoever has the tags."""
    size, marks = canvas.theme.smallest, setting.marks
    ruler = max((text_width(text, size) + 8 for text in marks.values()), default=0)
    heading = line_height(size) + 2 if setting.captions else 0
    scene = area.adjusted(ruler, heading, 0, -key_height(setting.key, area, size))
    plates = Nameplates(model, setting.whole, camera, scene, canvas.theme)
    stage = plates.stage
    lean = clearest_lean(setting.poses, model.m, tuple(model.deepest), *stage.size().toTuple())
    view = Projection(camera, model.m, model.deepest, stage, lean)
    canvas.locate = lambda at: (Fraction(0), Fraction(-at.y() / view.rise) * setting.top)

    def paint_model(onto: Canvas) -> list[QRectF]:
        with onto.clipped(grown(stage, 2)):
            paint_tank(onto, view)
        _paint_ruler(onto, view, area.left() + ruler, stage, marks)
        plates.paint_leaders(onto, view)
        solids = Solids(onto, model, view)
        with onto.clipped(grown(stage, 2)):
            solids.paint()
        plates.paint_names(onto)
        paint_key(onto, setting.key, area)
        _paint_heading(onto, area, setting)
        numbers = solids.loads.paint_numbers(stage)
        return numbers + _name_stops(onto, model, view, solids, stage, numbers)

    look = model.look(), camera, area, marks, canvas.pointed
    written = paint_backdrop(canvas, look, area, paint_model)
    tags = Tags(canvas, model, view, stage, size, list(written))
    clear = QRegion(grown(stage, 2).toAlignedRect())
    for box in written:
        clear -= QRegion(box.toRect())
    canvas.painter.save()
    canvas.painter.setClipRegion(clear, Qt.ClipOperation.IntersectClip)
    yield tags
    canvas.painter.restore()
    tags.finish()


def _paint_heading(canvas: Canvas, area: QRectF, setting: _Setting) -> None:
    theme, size = canvas.theme, canvas.theme.smallest
    y, room = area.top() + line_height(size) / 2, area.width()
    if setting.remark:
        at = QPointF(area.right(), y)
        room -= canvas.text(setting.remark, at, size, theme.quiet, align=RIGHT).width() + size
    words = next((x for x in setting.captions if text_width(x, size, True) <= room), "")
    canvas.text(words, QPointF(area.left(), y), size, theme.quiet, True, LEFT)


def _name_stops(
    canvas: Canvas,
    model: MachineModel,
    view: Projection,
    solids: Solids,
    stage: QRectF,
    taken: list[QRectF],
) -> list[QRectF]:
    """Write along P as much as fits, and put a badge on Q. Return the room that they take."""
    size, boxes = canvas.theme.smallest, list(taken)
    for bar in (*model.p, *model.lowered_piece):
        (start, end), height = bar.axis(view), solids.height_of(bar)
        is_legible = height > size and abs(start.y() - end.y()) < 1 and view.cos > 0
        if bar.across and is_legible:
            at = bar.point(view, (bar.start + bar.end) / 2) + QPointF(0, 2 - height / 2)
            room = end.x() - start.x() - size
            words = next((x for x in _P_WORDS if text_width(x, size, True) < room), "P")
            box = centred(at, room, height) & stage
            if text_width(words, size, True) > box.width() or box.height() < height - 1:
                continue
        else:
            words, box = "P" if bar.across else "Q", centred(end, size * 1.4, size * 1.4)
            box.moveLeft(max(box.left(), stage.left()) if stage.contains(end) else box.left())
        if grown(stage, 1).contains(box) and not any(map(box.intersects, boxes)):
            with canvas.faded(bar.opacity):
                if not (bar.across and is_legible):
                    canvas.box(box, bar.colour, canvas.theme.deep(bar.colour), 3)
                canvas.text(words, box.center(), size, "#ffffff", True)
            boxes.append(box)
    return boxes[len(taken) :]


def _ruler_marks(run: MachineRun | Excerpt, lowest: float) -> dict[float, str]:
    """Return round heights with their labels. They can be read off only in a level view."""
    top, pitch = run.gauge.top, run.gauge.notch
    while (1 - lowest) * (top / pitch) > 8:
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
            canvas.text(text, QPointF(left - 8, y), theme.smallest, theme.quiet, align=RIGHT)
