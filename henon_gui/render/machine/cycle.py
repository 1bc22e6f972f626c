"""The picture of the machine with only the rods of this cycle."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from PySide6.QtCore import QRectF

from henon_gui.methods.machine.excerpt import Excerpt, rods_in_cycle
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState
from henon_gui.model.run import Frame
from henon_gui.render.canvas import Canvas
from henon_gui.render.machine.camera import Camera
from henon_gui.render.machine.picture import paint_scene
from henon_gui.slides.figures import Mark

_excerpt = lru_cache(maxsize=2)(Excerpt)


def paint_cycle(
    canvas: Canvas,
    area: QRectF,
    run: MachineRun,
    frame: Frame[MachineState],
    camera: Camera,
    also: Sequence[int] = (),
) -> None:
    """The rods `also` are shown though they take no part."""
    state = replace(frame.after, upcoming=None) if canvas.hide_answers else frame.after
    part = _excerpt(run, (*rods_in_cycle(frame.before, state, run.tableau.m), *also))
    inner = Frame(part.part_of(frame.before), part.part_of(frame.after), frame.t)
    pointed, first_spot = canvas.pointed, len(canvas.spots)
    canvas.pointed = Mark(_place(part.rows, pointed.row), _place(part.columns, pointed.column))
    remark = f"{len(part.rods)} of {frame.after.q:,} rods"
    whole, kept = frame.after.cycle, inner.after.cycle
    if whole and kept and len(kept.path) < len(whole.path):
        remark = f"{len(kept.path) - 2} of the path's {len(whole.path) - 2:,} rods"
    paint_scene(canvas, area, part, inner, camera, run.tableau, remark)
    canvas.pointed = pointed
    canvas.spots[first_spot:] = [
        (shape, Mark(i if i is None else part.rows[i], j if j is None else part.columns[j]))
        for shape, (i, j) in canvas.spots[first_spot:]
    ]


def _place(chosen: list[int], wanted: int | None) -> int | None:
    return chosen.index(wanted) if wanted is not None and wanted in chosen else None
