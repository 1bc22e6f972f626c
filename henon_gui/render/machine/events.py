"""What a run draws over the model: the closing gap, the main path, forces, a break, a fall."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF

from henon_gui.methods.machine.excerpt import Abridged, Excerpt
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import Cycle, MachineState, Phase
from henon_gui.model.costs import Cell
from henon_gui.model.run import Frame
from henon_gui.render.canvas import DASHED, SOLID, grown
from henon_gui.render.machine.tags import MOST_TAGS, Tags
from henon_gui.slides import motion, roles
from henon_gui.slides.easing import during
from henon_gui.slides.figures import Mark
from henon_gui.slides.tables import short


class Events:
    def __init__(self, tags: Tags, run: MachineRun | Excerpt, frame: Frame[MachineState]) -> None:
        self._tags, self._run, self._frame, self._state = (
            tags,
            run,
            frame,
            motion.shown_state(frame),
        )
        self._canvas, self._model, self._view, self._size = (
            tags.canvas,
            tags.model,
            tags.view,
            tags.size,
        )
        self._now, self._paper = tags.canvas.theme.now, tags.canvas.theme.paper

    def paint(self, closing: Cell | None) -> None:
        state = self._state
        if state.phase is Phase.FALL:
            self._fall()
        if state.cycle and roles.lit_contact(state):
            self._main_path(state.cycle)
        if state.cycle and state.phase is Phase.BREAKING:
            self._break(state.cycle)
        if closing:
            self._gap(closing)
        self._forces()

    def _gap(self, cell: Cell) -> None:
        model, view, canvas, (i, j) = self._model, self._view, self._canvas, cell
        top, head = model.rods[i].point(view, j), view.point(j, i, model.stud(cell)[1])
        is_closing, tick = self._state.phase is Phase.DESCENT, QPointF(self._size * 0.55, 0)
        canvas.line([top, head], self._now, 2.5, SOLID if is_closing else DASHED)
        for end in (top, head):
            canvas.line([end - tick, end + tick], self._now, 2.5)
        self._tags.taken.append(QRectF(top - tick, head + tick).adjusted(0, -2, 0, 2))
        gap = short(model.tableau.length(self._run.gap(self._state, cell)))
        text = f"gap {gap}" if is_closing else f"next gap {gap}"
        self._tags.beside(text, (top + head) / 2, self._now, self._paper, Mark(i, j))

    def _route(self, path: Sequence[int]) -> list[QPointF]:
        """Return the main path as it runs along the rods and through the studs."""
        model, stops = self._model, (self._view.plan.q, self._view.plan.p)
        return [
            model.rods[rod].core(
                self._view, stops[rod >= model.m] if model.is_stop(other) else model.rods[other].at
            )
            for before, rod, after in zip(path, path[1:], path[2:], strict=False)
            for other in (before, after)
        ]

    def _main_path(self, cycle: Cycle) -> None:
        model, canvas, t = self._model, self._canvas, self._frame.t
        stretches = cycle.stretches if isinstance(cycle, Abridged) else (cycle.path,)
        routes, width = list(map(self._route, stretches)), max(2, self._view.thickness * 0.22)
        is_new = self._state.phase is Phase.CONTACT
        with canvas.faded(during(t, 0.2, 0.9) if is_new else 1):
            for route in routes:
                canvas.line(route, self._now, width)
            for end in (routes[0][0], routes[-1][-1]):
                canvas.dot(end, width * 1.3, self._now)
        touch = model.link_point(self._view, cycle.contact[0], model.m + cycle.contact[1])
        radius = self._size * (0.4 + 0.6 * (during(t, 0, 0.6) if is_new else 1))
        with canvas.faded(0.25):
            canvas.dot(touch, radius, self._now)
        canvas.dot(touch, radius * 0.45, self._paper, self._now)
        self._tags.taken.append(grown(QRectF(touch, touch), radius * 0.7))
        if not is_new and cycle.load and t < 1:
            with canvas.faded(min(during(t, 0, 0.15), 1 - during(t, 0.85, 1))):
                for route in routes:
                    for at in _beads(route, self._size * 2.2, 4 * motion.travel(self._frame)):
                        canvas.dot(at, width * 1.35, self._paper, self._now)

    def _break(self, cycle: Cycle) -> None:
        at = self._model.link_point(self._view, *cycle.broken)
        radius = self._size * 0.62 * (0.4 + 0.6 * during(self._frame.t, 0, 0.3))
        if self._model.is_stop(cycle.broken[0]):
            at += QPointF(0, self._size * 0.62 + 3)
        self._canvas.dot(at, radius, self._paper, self._now)
        self._canvas.cross(at, radius * 0.42, self._now, 2)
        self._tags.taken.append(grown(QRectF(at, at), radius))
        self._tags.beside("comes free", at, self._paper, self._now)

    def _fall(self) -> None:
        """Show where a stud would have had to stand, and that the fall has no end."""
        model, view, canvas, moving = self._model, self._view, self._canvas, self._state.moving
        falling = [bar for bar in model.rods if moving[bar.node]]
        standing = [bar for bar in model.rods[model.m :] if not moving[bar.node]]
        rows = [bar for bar in falling if bar.across]
        for row in rows if model.shows_all_studs else ():
            for column in standing:
                foot = column.point(view, row.at)
                canvas.line([row.point(view, column.at), foot], self._now, 1.5, DASHED)
                canvas.cross(foot, max(3, view.thickness * 0.3), self._now, 2.2)
        if rows and standing:
            ends = rows[-1].point(view, standing[-1].at), standing[-1].point(view, rows[-1].at)
            self._tags.beside("no stud", (ends[0] + ends[1]) / 2, self._now, self._paper)
        for bar in falling if self._tags.is_roomy else ():
            tip = bar.core(view, bar.start + 0.4) - QPointF(
                0, view.thickness * 0.8 + self._size * 0.2
            )
            barb = self._size * 0.35
            canvas.line([tip - QPointF(0, self._size * 1.3), tip], self._now, 2.2)
            canvas.line(
                [tip - QPointF(barb, barb), tip, tip + QPointF(barb, -barb)], self._now, 2.2
            )

    def _forces(self) -> None:
        state, lit = self._state, roles.lit_links(self._state)
        on_studs = [link for link in state.forces if max(link) < state.q and self._tags.shows(link)]
        is_shifting = state.phase is Phase.READJUSTMENT and state.cycle and state.cycle.load
        links = sorted(dict.fromkeys([*lit, *on_studs]), key=lambda link: max(link) >= state.q)
        for link in links[:MOST_TAGS]:
            if max(link) >= state.q and not self._tags.is_ample:
                continue
            if state.forces[link] or state.phase is not Phase.RELEASE:
                text = short(self._model.tableau.amount(state.forces[link]))
                if max(link) >= state.q:
                    text = f"{text} on {'Q' if link[1] == state.q else 'P'}"
                text += {1: " ▲", -1: " ▼"}[lit[link]] if is_shifting and link in lit else ""
                self._tags.on_link(
                    text, link, self._now if link in lit else self._canvas.theme.loaded
                )


def _beads(route: Sequence[QPointF], spacing: float, advance: float) -> Iterator[QPointF]:
    """Yield evenly spaced points along a route, moved on by `advance` spacings."""
    distance = advance % 1 * spacing
    for start, end in pairwise(route):
        length = QLineF(start, end).length()
        while distance < length:
            yield start + (end - start) * (distance / length)
            distance += spacing
        distance -= length
