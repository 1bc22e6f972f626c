"""The viewpoint, and the parallel projection that fits the model into a picture.

In the model, column j lies at `across` = j, row i lies at `deep` = i, and `height` is measured
in the rows' starting height.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

STOP_AT = -0.85
"""Where Q stands across, and where P stands in depth."""
ROD_START, ROD_OVERHANG, STOP_OVERHANG = -1.15, 0.45, 0.35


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

# Seen from the usual place, each row's studs then stand a golden fraction of a column aside
# from the last row's, so that no two of them line up.
_STRETCHES = [
    aside / math.tan(math.radians(Camera().azimuth))
    for aside in (0.178, 0.276, 0.382, 0.618, 0.724, 1.382, 1.618)
]
_STEEPEST = 0.94


class Projection:
    """Fits every position that the rods take, so that the picture holds still during a run.

    `deepest` tells how far each column ever sinks. A `lean` above 1 shows more of the floor.
    """

    def __init__(
        self, camera: Camera, m: int, deepest: Sequence[float], area: QRectF, lean: float = 1
    ) -> None:
        azimuth, elevation = math.radians(camera.azimuth), math.radians(camera.elevation)
        self.cos, self.sin, self.tilt = math.cos(azimuth), math.sin(azimuth), math.sin(elevation)
        # In a low, wide panel a flatter floor lets the model spread out.
        self.tilt *= min(max(1.2 * area.height() / max(area.width(), 1), 0.4), 1)
        self.tilt = min(self.tilt * lean, _STEEPEST)
        n = len(deepest)
        # Few rows stand further apart, and many closer together, to keep the floor squarish.
        stretch = min(_STRETCHES, key=lambda each: abs(each - (n + 1) / (m + 1)))
        self.unit, self.depth_unit, self.rise, self._x, self._y = 1.0, stretch, 0.0, 0.0, 0.0
        row_ends = [
            self.point(x, i, 0) for x in (ROD_START, n - 1 + ROD_OVERHANG) for i in (0, m - 1)
        ]
        column_ends = [
            (self.point(j, y, 0), depth)
            for y in (ROD_START, m - 1 + ROD_OVERHANG)
            for j, depth in enumerate(deepest)
        ]
        p_end = self.point(n - 1 + STOP_OVERHANG, STOP_AT, 0)
        floor = QPolygonF([p_end, *row_ends, *(end for end, _ in column_ends)]).boundingRect()
        floor_room = area.height() * (0.4 + 0.6 * max(self.tilt - 0.4, 0))
        unit = min(area.width() / (floor.width() + 0.2), floor_room / max(floor.height(), 1e-9))
        thickness = min(unit * min(stretch, 1) * 0.19, min(area.width(), area.height()) / 30)
        top, room = min(end.y() for end in row_ends), max(area.height() - 2.8 * thickness, 1)
        rise = min((room - (end.y() - top) * unit) / (1 + depth) for end, depth in column_ends)

        zoom = camera.zoom
        self.unit, self.depth_unit, self.rise = unit * zoom, unit * stretch * zoom, rise * zoom
        self.thickness = max(thickness * zoom, 1.0)
        self.bar_height = self.thickness * math.cos(elevation)
        middle = QPointF(floor.center().x() * unit, top * unit - rise + room / 2) * zoom
        pan = QPointF(camera.pan[0] * area.width(), camera.pan[1] * area.height())
        origin = area.center() + pan - middle
        self._x, self._y = origin.x(), origin.y()

    def point(self, across: float, deep: float, height: float) -> QPointF:
        return QPointF(*self.place(across, deep, height))

    def place(self, across: float, deep: float, height: float) -> tuple[float, float]:
        """Return the same as `point`, in numbers, which are several times cheaper to work with."""
        x, y = across * self.unit, deep * self.depth_unit
        return (
            self._x + x * self.cos - y * self.sin,
            self._y + (x * self.sin + y * self.cos) * self.tilt - height * self.rise,
        )

    def rows_back_to_front(self, m: int) -> range:
        return range(m) if self.cos >= 0 else range(m - 1, -1, -1)

    def columns_back_to_front(self, n: int) -> range:
        return range(n) if self.sin >= 0 else range(n - 1, -1, -1)
