"""What stands still around the rods: the tank of water, Q's gantry and P's posts."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import ANTIALIASING, Canvas
from henon_gui.render.machine.camera import Projection
from henon_gui.render.machine.model import Bar, MachineModel
from henon_gui.render.theme import blend

WATER = "#2fa8c8"
_CABLES_UP_TO = 30


def paint_tank(canvas: Canvas, view: Projection) -> None:
    theme, plan = canvas.theme, view.plan
    far_x, near_x = (plan.left, plan.right)[:: 1 if view.sin >= 0 else -1]
    far_y, near_y = (plan.back, plan.front)[:: 1 if view.cos >= 0 else -1]
    ring = ((near_x, near_y), (near_x, far_y), (far_x, far_y), (far_x, near_y))
    surface = [view.point(x, y, 0) - QPointF(0, view.bar_height * 0.3) for x, y in ring]
    (near, side, _, front), down = surface, QPointF(0, view.draught)
    faces = (
        (surface, 0.11),
        ([near, side, side + down, near + down], 0.3),
        ([near, front, front + down, near + down], 0.21),
    )
    # Smooth edges would cost more than the fill, and the outlines cover them.
    canvas.painter.setRenderHint(ANTIALIASING, False)
    for corners, strength in faces:
        canvas.ink(theme.tint(WATER, strength), None)
        canvas.painter.drawConvexPolygon(corners)
    canvas.painter.setRenderHint(ANTIALIASING)
    glass = theme.tint(WATER, 0.6)
    canvas.line([*surface, near, near + down], glass)
    canvas.line([side, side + down, near + down, front + down, front], glass)


def paint_gantry(canvas: Canvas, view: Projection, model: MachineModel) -> None:
    """Paint a mast with its jib, and the cables on which Q hangs from it."""
    plan, steel, width = view.plan, canvas.theme.stop, max(view.thickness * 0.42, 2)
    up = QPointF(0, view.headroom * 0.8)
    tops = [view.point(plan.q, deep, view.ceiling) - up for deep in (plan.back, plan.mast)]
    floor = view.point(plan.q, plan.mast, 0).y() + view.draught - view.bar_height * 0.3
    _post(canvas, tops[1], floor, width, steel)
    canvas.line(tops, steel, width)
    for piece in model.q_pieces if len(model.q_pieces) <= _CABLES_UP_TO else model.lowered_piece:
        is_whole = piece.end - piece.start > 1
        for deep in (piece.start + 0.08, piece.end - 0.08)[not is_whole :]:
            pulley = view.point(plan.q, deep, view.ceiling) - up
            with canvas.faded(piece.opacity):
                canvas.line(
                    [pulley, piece.point(view, deep)], canvas.theme.ink, max(width * 0.3, 1)
                )
            canvas.dot(pulley, width * 1.25, canvas.theme.paper, canvas.theme.ink)
            canvas.dot(pulley, width * 0.35, canvas.theme.ink)


def paint_posts(canvas: Canvas, view: Projection, p: Bar) -> None:
    width = max(view.thickness * 0.6, 2)
    inset = width / view.unit
    with canvas.faded(p.opacity):
        for along in (p.start + inset, p.end - inset):
            top = p.point(view, along)
            _post(canvas, top, top.y() + view.draught - view.bar_height * 0.3, width, p.colour)


def _post(canvas: Canvas, top: QPointF, bottom: float, width: float, colour: str) -> None:
    shaft = QRectF(top.x() - width / 2, top.y(), width, bottom - top.y())
    canvas.box(shaft, colour)
    canvas.box(shaft.adjusted(0, 0, -width * 0.6, 0), blend(colour, "#ffffff", 0.3))
    canvas.box(QRectF(top.x() - width, bottom - width * 0.6, width * 2, width * 0.6), colour)
