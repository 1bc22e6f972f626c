"""The viewpoint, and the parallel projection that fits the model into a picture.

In the model, column j lies at `across` = j, row i lies at `deep` = i, and `height` is measured
in the rows' starting height.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

STOP_OVERHANG = 0.35


@dataclass(frozen=True)
class FloorPlan:
    """Where the parts stand. The tank reaches from `left` to `right` and from `back` to `front`."""

    left: float
    q: float
    weight: float
    right: float
    row_end: float
    back: float
    mast: float
    p: float
    front: float


@lru_cache(maxsize=32)
def floor_plan(m: int, n: int) -> FloorPlan:
    """The margins grow with the number of rods, so that they keep their size in the picture."""
    x, y = max(n / 5, 1), max(m / 5, 1)
    across = -0.8 * x, -0.55 * x, n - 1 + 0.78 * x, n - 1 + 0.55 * x, n - 1 + 1.05 * x
    return FloorPlan(*across, -0.5 * y, m - 1 + 0.55 * y, m - 1 + 0.95 * y, m - 1 + 1.3 * y)


@dataclass(frozen=True)
class Camera:
    """Angles are in degrees, and `pan` is in widths and heights of the picture."""

    azimuth: float = 28.0
    elevation: float = 21.0
    zoom: float = 1.0
    pan: tuple[float, float] = (0.0, 0.0)

    def orbited(self, sideways: float, upwards: float) -> "Camera":
        elevation = min(max(self.elevation + upwards, 0.0), 70.0)
        return replace(self, azimuth=(self.azimuth + sideways) % 360, elevation=elevation)

    def panned(self, dx: float, dy: float) -> "Camera":
        reach = (self.zoom - 1) / 2
        x, y = (min(max(value, -reach), reach) for value in (self.pan[0] + dx, self.pan[1] + dy))
        return replace(self, pan=(x, y))

    def zoomed(self, factor: float, x: float, y: float) -> "Camera":
        """Zoom while the point (x, y), measured like `pan`, stays where it is."""
        zoom = min(max(self.zoom * factor, 1.0), 12.0)
        growth = zoom / self.zoom - 1
        return replace(self, zoom=zoom).panned(
            (self.pan[0] - x) * growth, (self.pan[1] - y) * growth
        )


# The level views are turned a little, so that the studs on one rod do not hide each other.
VIEWPOINTS = {"3-D": Camera(), "Front": Camera(8, 0), "Side": Camera(82, 0)}

_HOME = Camera()
_TURN_FROM_HOME = 40


def plinth(camera: Camera, deepest: Sequence[float]) -> float:
    """Return a length to add to every stud, which lifts the rows clear of the columns.

    That changes nothing in the machine. The level views have a scale, and so go without.
    """
    return min(0.45 + 1.1 * max(deepest), 1.2) * min(camera.elevation / _HOME.elevation, 1)


class Projection:
    """Fits every position that the rods take, so that the picture holds still during a run.

    `deepest` tells how far each column ever sinks. A `lean` above 1 shows more of the floor.
    From the usual place the view is oblique: rows are level, as they are in the table.
    """

    def __init__(
        self, camera: Camera, m: int, deepest: Sequence[float], area: QRectF, lean: float = 1
    ) -> None:
        azimuth, elevation = math.radians(camera.azimuth), math.radians(camera.elevation)
        self.cos, self.sin, self.tilt = math.cos(azimuth), math.sin(azimuth), math.sin(elevation)
        n, width, height, zoom = (
            len(deepest),
            max(area.width(), 9),
            max(area.height(), 9),
            camera.zoom,
        )
        self.plan = plan = floor_plan(m, n)
        self.ceiling = 1 + plinth(camera, deepest)
        turn = abs((camera.azimuth - _HOME.azimuth + 180) % 360 - 180)
        oblique = max(1 - turn / _TURN_FROM_HOME, 0)
        # Each column's studs then share out its width, so that no two of them line up.
        aside = 1 / max(m, 2.5) if m <= 5 else 0.276 * min(n / m, 1.4 if n < 3 * m else n / m / 2)
        stretch = aside / math.tan(math.radians(_HOME.azimuth)) * oblique
        stretch += (n + 1) / (m + 1) * (1 - oblique)
        shear = self.sin / self.cos * oblique if oblique else 0
        self._across = self.cos, self.sin - shear * self.cos
        self._deep = -self.sin * stretch, (self.cos + shear * self.sin) * stretch
        self._x, self._y, self.rise = 0.0, 0.0, 0.0
        corners = [(x, y) for x in (plan.left, plan.right) for y in (plan.back, plan.front)]
        corners += [(plan.row_end, 0), (plan.row_end, m - 1)]
        floor = QPolygonF([self.point(x, y, 0) for x, y in corners]).boundingRect()

        bulk = min(width / 15, height / 16)
        unit = (width - bulk * 0.6) / floor.width()
        share = (
            min(0.31 + 0.03 * m, 0.52) * lean * self.tilt / math.sin(math.radians(_HOME.elevation))
        )
        squash = min(share, 0.72) * (height - 3.3 * bulk) / floor.height()
        pitch = math.hypot(self._deep[0] * unit, self._deep[1] * squash)
        # In a level view the rods stand as far apart as ever, though they do not look it.
        pitch = max(pitch, unit * stretch * 0.6)
        weight = min(bulk * 0.95, pitch * 0.62)
        ball = min(bulk, 0.48 * unit * max(abs(self.cos), 0.7))
        thickness = max(min(unit * 0.3, pitch * 0.33, bulk * 0.44), 1)
        headroom, keel = thickness + weight * 1.2 + 2, ball * 1.7 + thickness / 2 + 4
        rise = max(height - headroom - keel - floor.height() * squash, 1)
        rise /= self.ceiling + max(deepest)

        self._across = self._across[0] * unit * zoom, self._across[1] * squash * zoom
        self._deep = self._deep[0] * unit * zoom, self._deep[1] * squash * zoom
        self.unit, self.depth_unit = math.hypot(*self._across), math.hypot(*self._deep)
        self.rise, self.thickness = rise * zoom, thickness * zoom
        self.bar_height = self.thickness * math.cos(elevation)
        self.weight_size, self.float_size = weight * zoom, ball * zoom
        self.headroom, self.draught = headroom * zoom, (max(deepest) * rise + keel) * zoom
        top = floor.top() * squash - self.ceiling * rise - headroom
        middle = QPointF(floor.center().x() * unit, top + height / 2) * zoom
        pan = QPointF(camera.pan[0] * width, camera.pan[1] * height)
        origin = area.center() + pan - middle
        self._x, self._y = origin.x(), origin.y()
        self.scale = self._across, self._deep, self.thickness, self.tilt
        """All that the shape of a bar depends on."""

    def point(self, across: float, deep: float, height: float) -> QPointF:
        return QPointF(*self.place(across, deep, height))

    def place(self, across: float, deep: float, height: float) -> tuple[float, float]:
        """Return the same as `point`, in numbers, which are several times cheaper to work with."""
        return (
            self._x + across * self._across[0] + deep * self._deep[0],
            self._y + across * self._across[1] + deep * self._deep[1] - height * self.rise,
        )

    def rows_back_to_front(self, m: int) -> range:
        return range(m) if self.cos >= 0 else range(m - 1, -1, -1)

    def columns_back_to_front(self, n: int) -> range:
        return range(n) if self.sin >= 0 else range(n - 1, -1, -1)
