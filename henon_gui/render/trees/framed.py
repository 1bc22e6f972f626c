"""The trees in their panel: whole or folded, scrolled to the step, over their signatures."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.run import Frame
from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import line_height
from henon_gui.render.table.grid import SCROLL_BAR
from henon_gui.render.theme import Theme
from henon_gui.render.trees.folded import FoldedPicture
from henon_gui.render.trees.signatures import paint_signatures
from henon_gui.render.trees.whole import ContactsPicture
from henon_gui.render.view import PanelView, Scrolling
from henon_gui.slides.easing import during
from henon_gui.slides.figures import Mark
from henon_gui.slides.motion import shown_state
from henon_gui.slides.roles import has_many_rods

_WHEEL_PIXELS = 30


def is_summary(run: MachineRun, view: PanelView) -> bool:
    """Tell whether a run's machine shows one cycle only, or its trees are folded."""
    return has_many_rods(run.tableau) if view.is_summary is None else view.is_summary


def trees_instant(frame: Frame[MachineState]) -> float:
    """Return a number that changes whenever the trees' picture does, within one step."""
    if frame.after.phase is Phase.DESCENT:
        return during(frame.t, 0, 0.6)
    if frame.after.phase is Phase.READJUSTMENT and frame.after.cycle:
        return shown_state(frame).forces[frame.after.cycle.links[0]]
    return 0 if frame.after.phase is Phase.CONTACT else frame.t


class FramedTrees:
    def __init__(
        self,
        run: MachineRun,
        frame: Frame[MachineState],
        area: QRectF,
        theme: Theme,
        view: PanelView,
        marked: Mark,
    ) -> None:
        self._frame, self._size = frame, theme.smallest
        height = 2 * line_height(self._size) if view.shows_signatures else 0
        self._footer = area.adjusted(0, area.height() - height, 0, 0)
        self._room = room = area.adjusted(0, 0, -SCROLL_BAR, -SCROLL_BAR - height)
        # At rest there are no stops, and so no main path to fold down to.
        folds = is_summary(run, view) and frame.after.phase is not Phase.RELEASE
        kind = FoldedPicture if folds else ContactsPicture
        picture = self._picture = kind(run, frame, room.size(), theme.smallest)
        at = QPointF(*view.first[::-1])
        if view.follows_step:
            at = picture.scroll_to_focus(room.size())
            for rod in marked.rods(run.tableau.m):
                at = picture.place_of(rod) - (room.center() - room.topLeft())
        beyond = (picture.extent - room.size()).toSize()
        hidden = max(beyond.height(), 0), max(beyond.width(), 0)
        first = min(max(round(at.y()), 0), hidden[0]), min(max(round(at.x()), 0), hidden[1])
        shown, notch = (int(room.height()), int(room.width())), (_WHEEL_PIXELS, _WHEEL_PIXELS)
        self.scrolling = Scrolling(area.adjusted(0, 0, 0, -height), first, hidden, shown, notch)

    def paint(self, canvas: Canvas) -> None:
        self._picture.paint(canvas, self._room, QPointF(*self.scrolling.first[::-1]))
        if self._footer.height():
            paint_signatures(canvas, self._footer, self._frame, self._size)
