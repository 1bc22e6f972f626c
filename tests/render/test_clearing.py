from itertools import combinations

from PySide6.QtCore import QLineF, QRectF

from henon_gui.activities.registry import build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.render.machine.camera import Camera, Projection
from henon_gui.render.machine.clearing import clearest_lean, depths_along


def closest_rows(view, depths):
    """The least distance down the picture between two rows, in heights of a rod."""
    upright = QLineF(0, 0, 0, 1)
    rows = [QLineF(*(view.point(x, i, 1 - depths[i]) for x in (0, 1))) for i in range(3)]
    levels = [row.intersects(upright)[1].y() for row in rows]
    return min(abs(a - b) for a, b in combinations(levels, 2)) / view.bar_height


def test_no_row_of_the_opening_example_ends_up_behind_another():
    depths = depths_along(Study(example("opening")).machine())
    upright, leaning = [], []
    for size in ((400, 440), (700, 480), (600, 760), (1000, 440)):
        for lean, gaps in (
            (1, upright),
            (clearest_lean(depths, 3, depths[-1][3:], *size), leaning),
        ):
            view = Projection(Camera(), 3, depths[-1][3:], QRectF(0, 0, *size), lean)
            gaps.append(closest_rows(view, depths[-1]))
    assert min(upright) < 0.7
    assert min(leaning) > 1


def test_the_rows_stay_apart_in_the_other_workspaces():
    study, room = Study(example("opening")), QRectF(0, 0, 380, 470)
    for activity in ("modi", "what-if"):
        walk = build_walk(activity, study, {})
        machine = next(x for x in walk.slide(walk.last).figures.values() if hasattr(x, "poses"))
        depths = [float(1 - height / machine.top) for height in machine.heights]
        lean = clearest_lean(machine.poses, 3, tuple(machine.deepest), 380, 470)
        upright, leaning = (Projection(Camera(), 3, machine.deepest, room, x) for x in (1, lean))
        assert closest_rows(upright, depths) < 1 < closest_rows(leaning, depths)
