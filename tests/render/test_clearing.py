from PySide6.QtCore import QRectF

from henon_gui.activities.registry import build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.render.machine.camera import Camera, Projection
from henon_gui.render.machine.clearing import clearest_lean, depths_along


def least_step(view, depths):
    """The least distance down the picture from a row to the next, in heights of a rod."""
    levels = [view.point(0, i, -depths[i]).y() for i in range(3)]
    return min(levels[1] - levels[0], levels[2] - levels[1]) / view.bar_height


def test_no_row_of_the_opening_example_ends_up_behind_another():
    depths = depths_along(Study(example("opening")).machine())
    for size in ((400, 440), (700, 480), (600, 760), (1000, 440)):
        lean = clearest_lean(depths, 3, depths[-1][3:], *size)
        view = Projection(Camera(), 3, depths[-1][3:], QRectF(0, 0, *size), lean)
        assert least_step(view, depths[-1]) > 1.3


def test_the_rows_stay_apart_in_the_other_workspaces():
    study, room = Study(example("opening")), QRectF(0, 0, 380, 470)
    for activity in ("modi", "what-if"):
        walk = build_walk(activity, study, {})
        machine = next(x for x in walk.slide(walk.last).figures.values() if hasattr(x, "poses"))
        depths = [float(1 - height / machine.top) for height in machine.heights]
        lean = clearest_lean(machine.poses, 3, tuple(machine.deepest), 380, 470)
        assert least_step(Projection(Camera(), 3, machine.deepest, room, lean), depths) > 1.3
