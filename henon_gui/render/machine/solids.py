"""Paints the bars and studs so that nearer ones hide farther ones, exactly.

Every row is above every column. So the model is cut at height 0: below the cut each column and
its studs fill a slab of their own, and above it each row and its studs do. Slabs sort trivially.
"""

import math
from dataclasses import replace

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPolygonF

from henon_gui.model.costs import Cell
from henon_gui.render.canvas import DASHED, DOTTED, SOLID, Canvas, grown
from henon_gui.render.inks import brush
from henon_gui.render.machine.camera import Projection
from henon_gui.render.machine.loads import Loads
from henon_gui.render.machine.model import Bar, MachineModel
from henon_gui.render.machine.studs import stamp_stud
from henon_gui.render.machine.tank import paint_gantry, paint_posts
from henon_gui.render.spots import Band
from henon_gui.render.theme import blend
from henon_gui.slides.figures import Mark, Tone

_SHADED_FROM = 2.5
_SMOOTH_UP_TO = 120
_ROUND_IN_MOTION_FROM = 4
_IDLE_GIRTH = 0.34
_STAMPED_PIXELS = 1_000_000


class Solids:
    def __init__(self, canvas: Canvas, model: MachineModel, view: Projection) -> None:
        self._canvas, self._model, self._view = canvas, model, view
        self._theme, self._tableau = canvas.theme, model.tableau
        self._pointed_rods = canvas.pointed.rods(model.m)
        self._studs = {cell: model.stud(cell) for cell in model.studs_on_show()}
        pointed = canvas.pointed.cell
        if pointed and self._tableau.costs.allowed[pointed]:
            self._studs[pointed] = model.stud(pointed)
        self._contacts = set(model.contacts())
        notable = (self._contacts | {*model.marked, pointed}) & self._studs.keys()
        self._looks = {cell: self._stud_look(cell) for cell in notable if cell}
        self._idle_look = self._theme.idle, max(view.thickness * _IDLE_GIRTH, 1)
        if not model.is_small:
            self._idle_look = self._theme.tint(self._theme.idle, 0.7), max(view.thickness * 0.16, 1)
        self.loads = Loads(canvas, model, view)
        self._has_guides = model.is_small or bool(self._pointed_rods)
        self._has_missing_studs = model.shows_all_studs and not self._tableau.costs.allowed.all()
        self._scale = view.scale

    def paint(self) -> None:
        model, view, painter = self._model, self._view, self._canvas.painter
        rows, columns = view.rows_back_to_front(model.m), view.columns_back_to_front(model.n)
        on_row: list[list[Cell]] = [[] for _ in rows]
        on_column: list[list[Cell]] = [[] for _ in columns]
        for cell in sorted(self._studs, key=lambda c: (c[0] * rows.step, c[1] * columns.step)):
            on_row[cell[0]].append(cell)
            on_column[cell[1]].append(cell)
        q_is_behind, p_is_behind = view.sin >= 0, view.cos < 0
        self._threads()
        if q_is_behind:
            self._gantry()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, model.m + model.n <= _SMOOTH_UP_TO)
        for piece in model.q_pieces[:: rows.step] if q_is_behind else ():
            self._bar(piece)
        for j in columns:
            self._rod(model.rods[model.m + j], with_load=p_is_behind)
            self._missing_studs(j)
            self._slab_of_studs(on_column[j], upper=False)
        if p_is_behind:
            self._front(columns[:0])
        for i in rows:
            self._slab_of_studs(on_row[i], upper=True)
            self._rod(model.rods[i], with_load=True)
            for cell in filter(self._looks.__contains__, on_row[i]):
                with self._canvas.faded(self._prominence(cell)):
                    self._collar(cell)
                if cell in model.marked:
                    self._poking_head(cell)
        if not p_is_behind:
            self._front(columns)
        if not q_is_behind:
            self._q_in_front(rows)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def _prominence(self, part: Bar | Cell) -> float:
        return self._model.prominence(self._canvas.pointed, part)

    def _rod(self, bar: Bar, with_load: bool) -> None:
        with self._canvas.faded(self._prominence(bar)):
            self._bar(bar)
            if with_load:
                self.loads.paint(bar)

    def _front(self, columns: range) -> None:
        """Paint P on its posts, and then the floats of these columns, which are nearer still."""
        model = self._model
        for stop in model.p:
            paint_posts(self._canvas, self._view, stop)
            self._bar(stop)
        for bar in (model.rods[model.m + j] for j in columns):
            with self._canvas.faded(self._prominence(bar)):
                self.loads.paint(bar)

    def _q_in_front(self, rows: range) -> None:
        """Q hides the studs now, but still lies under the rows: they are painted over it again."""
        model, painter = self._model, self._canvas.painter
        silhouette = QPainterPath()
        silhouette.setFillRule(Qt.FillRule.WindingFill)
        for piece in model.q_pieces[:: rows.step]:
            self._bar(piece)
            silhouette.addPolygon(self._outline(piece))
        painter.save()
        painter.setClipPath(silhouette, Qt.ClipOperation.IntersectClip)
        for i in rows:
            self._rod(model.rods[i], with_load=False)
        painter.restore()
        self._gantry()

    def _gantry(self) -> None:
        if self._model.gantry_opacity:
            with self._canvas.faded(self._model.gantry_opacity):
                paint_gantry(self._canvas, self._view, self._model)

    def _threads(self) -> None:
        """A thread runs through the feet of a row's studs, and up to the row."""
        model, view, canvas = self._model, self._view, self._canvas
        if not model.is_small or view.tilt < 0.2:
            return
        end, columns = view.plan.row_end, model.rods[model.m :]
        for row in model.rods[: model.m]:
            feet = [view.point(x.at, row.at, x.height) for x in columns]
            plumb = [view.point(end, row.at, x) for x in (columns[-1].height, row.height)]
            with canvas.faded(self._prominence(row)):
                canvas.line([*feet, *plumb], self._theme.tint(self._theme.stop, 0.6), 1)

    def _top_corners(self, bar: Bar) -> list[QPointF]:
        """Return the corners of the top face in order around it, starting with the nearest."""
        view = self._view
        if bar.across:
            half = view.thickness * 0.25 / view.depth_unit
            across, deep = [bar.start, bar.end], [bar.at - half, bar.at + half]
        else:
            half = view.thickness * 0.7 / view.unit
            across, deep = [bar.at - half, bar.at + half], [bar.start, bar.end]
        far_x, near_x = across if view.sin >= 0 else across[::-1]
        far_y, near_y = deep if view.cos >= 0 else deep[::-1]
        lift = QPointF(0, -self.height_of(bar) if bar.across else 0)
        ring = ((near_x, near_y), (near_x, far_y), (far_x, far_y), (far_x, near_y))
        return [view.point(x, y, bar.height) + lift for x, y in ring]

    def height_of(self, bar: Bar) -> float:
        """P is a deeper beam than any rod, with room for words on it."""
        height, is_p = self._view.bar_height, bar.across and self._model.is_stop(bar.node)
        return max(height * 1.3, self._theme.smallest + 4) if is_p and height >= 5 else height

    def _outline(self, bar: Bar) -> QPolygonF:
        near, side, far, front = self._top_corners(bar)
        down = QPointF(0, self.height_of(bar))
        return QPolygonF([far, side, side + down, near + down, front + down, front])

    def _bar(self, bar: Bar) -> None:
        canvas, theme, view = self._canvas, self._theme, self._view
        is_rod, is_pointed = not self._model.is_stop(bar.node), bar.node in self._pointed_rods
        start, end = bar.axis(view)
        if is_rod:
            spot = Band(start, end, max(view.thickness * 0.6, 1))
            canvas.spots.append((spot, Mark.of_rod(bar.node, self._model.m)))
        if view.thickness < _SHADED_FROM:
            colour = theme.pointed if is_pointed else bar.colour
            canvas.line([start, end], colour, 2.5 if is_pointed else 1)
            return
        is_dummy = bar.node == self._tableau.dummy
        box = grown(
            QRectF(QPointF(), end - start).normalized(), view.thickness + self.height_of(bar)
        )
        if box.width() * box.height() > _STAMPED_PIXELS or bar.opacity < 1:
            self._block(canvas, bar, QPointF(), is_pointed)
            return
        look = bar.across, bar.end - bar.start, bar.colour, bar.tone, is_dummy, is_pointed
        canvas.stamp(
            (look, self._scale),
            start,
            box,
            lambda onto, at: self._block(onto, bar, at - start, is_pointed),
        )

    def _block(self, canvas: Canvas, bar: Bar, shift: QPointF, is_pointed: bool) -> None:
        theme, view = self._theme, self._view
        if not bar.across and not self._model.is_stop(bar.node):
            self._pipe(canvas, bar, shift, is_pointed)
            return
        near, side, far, front = (corner + shift for corner in self._top_corners(bar))
        down, is_dummy = QPointF(0, self.height_of(bar)), bar.node == self._tableau.dummy
        faces = (
            ([near, side, far, front], blend(bar.colour, "#ffffff", 0.3)),
            ([near, front, front + down, near + down], self._lit(bar.colour, view.cos)),
            ([near, side, side + down, near + down], self._lit(bar.colour, view.sin)),
        )
        with canvas.faded(bar.opacity * (0.55 if is_dummy else 1)):
            for corners, colour in faces:
                canvas.ink(colour, None)
                canvas.painter.drawConvexPolygon(corners)
            if bar.tone is Tone.MOVING:
                self._stripes(canvas, bar, near, front)
        with canvas.faded(bar.opacity):
            usual = theme.quiet if is_dummy else theme.deep(bar.colour, 0.5)
            edge = theme.pointed if is_pointed else usual
            width = 2.5 if is_pointed else min(1, view.thickness / 9)
            canvas.ink(None, edge, width, DASHED if is_dummy else SOLID)
            canvas.painter.drawPolygon(self._outline(bar).translated(shift))

    def _pipe(self, canvas: Canvas, bar: Bar, shift: QPointF, is_pointed: bool) -> None:
        """A column is round where a row is square, and the water softens its outline."""
        theme, width = self._theme, self._view.thickness * 0.85
        start, end = (at + shift for at in bar.axis(self._view))
        colour = theme.tint(bar.colour, 0.45 if bar.node == self._tableau.dummy else 0.9)
        edge = theme.pointed if is_pointed else theme.deep(colour, 0.3)
        canvas.line([start, end], edge, width + (4 if is_pointed else 1.2))
        canvas.line([start, end], colour, width)
        length = math.hypot(*(end - start).toTuple()) or 1
        normal = QPointF(start.y() - end.y(), end.x() - start.x()) * (width / 2 / length)
        glint = normal * (0.35 if normal.x() + normal.y() < 0 else -0.35)
        canvas.line([start + glint, end + glint], blend(colour, "#ffffff", 0.5), width * 0.28)
        count = int(length / (width * 1.3)) if bar.tone is Tone.MOVING and width >= 4 else 0
        rings = (start + (end - start) * (k / count) for k in range(1, count))
        canvas.segments([QLineF(at - normal, at + normal) for at in rings], theme.deep(colour, 0.3))

    def _lit(self, colour: str, facing: float) -> str:
        """A side is brighter the more it faces the viewer."""
        return blend(colour, "#101828", 0.36 * (1 - abs(facing)) + 0.02)

    def _stripes(self, canvas: Canvas, bar: Bar, start: QPointF, end: QPointF) -> None:
        """Moving rods are striped, so that colour is not the only sign of them."""
        height, along = self._view.bar_height, end - start
        count = int(abs(along.x()) / (height * 1.5)) if height >= 6 else 0
        slant = along * (0.45 / (count or 1)) + QPointF(0, height)
        tops = (start + along * (k / count) for k in range(1, count))
        canvas.segments([QLineF(at, at + slant) for at in tops], self._theme.deep(bar.colour, 0.3))

    def _missing_studs(self, j: int) -> None:
        model, view = self._model, self._view
        if self._has_missing_studs and view.thickness >= 4:
            for i in (~self._tableau.costs.allowed[:, j]).nonzero()[0].tolist():
                at = model.rods[model.m + j].point(view, i)
                self._canvas.cross(at, view.thickness * 0.24, self._theme.loaded, 1.4)
                self._canvas.spots.append((Band(at, at, view.thickness / 2), Mark(i, j)))

    def _stud_look(self, cell: Cell) -> tuple[str, float]:
        """Return the colour and width. A stud in contact thickens with the force on it."""
        model, theme, thickness = self._model, self._theme, self._view.thickness
        tone, is_loaded = model.marked.get(cell), cell in self._contacts
        colour = theme.loaded if is_loaded else theme.idle
        if tone in (Tone.NOW, Tone.NEXT):
            colour = theme.now if tone is Tone.NOW else theme.tint(theme.now, 0.55)
        girth = 0.42 + 0.45 * model.girth((cell[0], model.m + cell[1]))
        width = thickness * (girth if is_loaded or tone else _IDLE_GIRTH)
        if cell == self._canvas.pointed.cell:
            return theme.pointed, max(width, 3)
        return colour, max(width, 1)

    def _slab_of_studs(self, cells: list[Cell], upper: bool) -> None:
        """Paint the parts of some studs above the cut, or the parts below it."""
        view, (colour, width) = self._view, self._idle_look
        is_plain = self._canvas.sprites and width < _ROUND_IN_MOTION_FROM
        is_shaded, fill, ink = (
            view.thickness >= _SHADED_FROM,
            self._canvas.painter.fillRect,
            brush(colour),
        )
        painter, is_pointing = self._canvas.painter, bool(self._pointed_rods)
        for cell in cells:
            foot, head = self._studs[cell]
            if is_pointing:
                painter.setOpacity(self._prominence(cell))
            if self._has_guides:
                self._guide(cell, head, upper)
            if head <= 0 if upper else foot >= 0 and not is_shaded:
                continue
            high, low = (head, 0.0) if upper else (min(head, 0), foot)
            x, y = view.place(cell[1], cell[0], high)
            # The halves overlap by a pixel, or the cut would show as a seam.
            overlap = upper and foot < 0
            length = (high - low) * view.rise + overlap
            if is_plain and cell not in self._looks and not is_pointing:
                fill(
                    round(x - width / 2), round(y), round(width), round(y + length) - round(y), ink
                )
            else:
                self._stud(cell, x, y, length, not overlap, upper or head <= 0)
        painter.setOpacity(1)

    def _stud(
        self, cell: Cell, x: float, y: float, length: float, has_foot: bool, has_head: bool
    ) -> None:
        canvas, (colour, width) = self._canvas, self._looks.get(cell, self._idle_look)
        shaft = QRectF(x - width / 2, y, width, length)
        if self._pointed_rods and cell not in self._looks and self._prominence(cell) == 1:
            colour, width = self._theme.stop, max(self._view.thickness * _IDLE_GIRTH, 1)
            shaft = QRectF(x - width / 2, y, width, length)
        canvas.spots.append((shaft.adjusted(-2, -2, 2, 0), Mark(*cell)))
        if width < 3:
            canvas.painter.fillRect(shaft, brush(colour))
            return
        stamp_stud(canvas, shaft, colour, self._view.tilt, has_foot, has_head)

    def _collar(self, cell: Cell) -> None:
        """A band around a row tells which of the studs behind and before it really bears it."""
        model, view, (i, j) = self._model, self._view, cell
        if view.thickness >= 4 and cell in self._contacts:
            colour, width = self._looks[cell]
            half, row = round(width * 2) / 4 / view.unit, model.rods[i]
            centre, reach = row.core(view, j), view.thickness + width

            def paint(canvas: Canvas, at: QPointF) -> None:
                corners = self._top_corners(replace(row, start=j - half, end=j + half))
                near, side, far, front = (corner + (at - centre) for corner in corners)
                down = QPointF(0, view.bar_height)
                canvas.ink(colour, None)
                canvas.painter.drawPolygon([far, side, near, near + down, front + down, front])

            box = QRectF(-reach, -reach, 2 * reach, 2 * reach)
            self._canvas.stamp(("collar", colour, half, self._scale), centre, box, paint)

    def _poking_head(self, cell: Cell) -> None:
        """A stud that is too tall for its place comes out through the top of its row."""
        view, (i, j), row = self._view, cell, self._model.rods[cell[0]]
        excess = (self._studs[cell][1] - row.height) * view.rise
        if excess > 0.5:
            colour, width = self._looks[cell]
            at = view.point(j, i, row.height) - QPointF(width / 2, view.bar_height + excess)
            self._canvas.box(QRectF(at, QSizeF(width, excess + view.bar_height)), colour, None, 1)

    def _guide(self, cell: Cell, head: float, upper: bool) -> None:
        """A dotted line in the row's colour leads from a stud up to the row it belongs to."""
        model, (i, j), row = self._model, cell, self._model.rods[cell[0]]
        is_pointed = self._canvas.pointed in (Mark(i, j), Mark(i, None), Mark(None, j))
        if cell in model.marked or not (is_pointed or model.is_small):
            return
        low, high = (max(head, 0), row.height) if upper else (head, 0)
        if (high - low) * self._view.rise > 1:
            colour = self._theme.pointed if is_pointed else self._theme.deep(row.colour, 0.2)
            ends = [self._view.point(j, i, height) for height in (high, low)]
            width = 1 if self._canvas.sprites else max(1, self._view.thickness / 12)
            self._canvas.line(ends, colour, width, DOTTED)
            if upper:
                self._canvas.dot(ends[0] + QPointF(0, 2), self._view.thickness * 0.19, colour)
