"""The panel with the moving and fixed trees, whole or folded, and their signatures."""

from collections.abc import Hashable

from PySide6.QtCore import QPointF, QRectF

from henon_gui.methods.machine.state import Phase
from henon_gui.render import motion
from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import line_height
from henon_gui.render.table.grid import SCROLL_BAR
from henon_gui.render.trees.folded import FoldedPicture
from henon_gui.render.trees.signatures import paint_signatures
from henon_gui.render.trees.whole import ContactsPicture
from henon_gui.slides import roles
from henon_gui.slides.easing import during
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.repaints import EVERY_TICK, GLIDING, LEISURELY
from henon_gui.ui.views.scrolling import ScrollingPanel

_WHEEL_PIXELS = 30
_SMOOTH_UP_TO = 14


class ContactsPanel(ScrollingPanel):
    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        for bar in (self.down, self.across):
            bar.setSingleStep(_WHEEL_PIXELS)
        self.shows_signatures = False
        self._wants_folding: bool | None = None
        self._picture = self._arranged()
        self.player.stepped.connect(self.follow)
        context.found_changed.connect(self.follow)

    @property
    def is_folded(self) -> bool:
        is_large = roles.has_many_rods(self.player.study.tableau)
        return is_large if self._wants_folding is None else self._wants_folding

    def toggle_folding(self) -> None:
        self._wants_folding = not self.is_folded
        self.follow()
        self.update()

    def toggle_signatures(self) -> None:
        self.shows_signatures = not self.shows_signatures
        self.follow()
        self.update()

    def instant(self) -> Hashable:
        frame = self.player.machine_frame()
        if self.is_folded and frame.after.phase in (Phase.DESCENT, Phase.RELEASE):
            return 0
        if frame.after.phase is Phase.DESCENT:
            return during(frame.t, 0, 0.6)
        if frame.after.phase is Phase.READJUSTMENT and frame.after.cycle:
            return motion.shown_state(frame).forces[frame.after.cycle.links[0]]
        return 0 if frame.after.phase is Phase.CONTACT else frame.t

    def advance(self) -> None:
        self.follow()
        super().advance()

    def _footer(self) -> QRectF:
        height = 2 * line_height(self.context.theme.px(12)) * self.shows_signatures
        return QRectF(0, self.height() - height, self.width(), height)

    def _frame(self) -> QRectF:
        return QRectF(QPointF(), self._footer().topRight())

    def _view(self) -> QRectF:
        return self._frame().adjusted(0, 0, -SCROLL_BAR, -SCROLL_BAR)

    def _arranged(self) -> ContactsPicture | FoldedPicture:
        run, frame = self.player.study.machine, self.player.machine_frame()
        # At rest there are no stops, and so no main path to fold down to.
        folds = self.is_folded and frame.after.phase is not Phase.RELEASE
        glides = not self.is_folded and frame.after.phase is not Phase.READJUSTMENT
        is_light = len(run.tableau.names) <= _SMOOTH_UP_TO
        self.pace = EVERY_TICK if is_light else GLIDING if glides else LEISURELY
        kind = FoldedPicture if folds else ContactsPicture
        return kind(run, frame, self._view().size(), self.context.theme.smallest)

    def follow(self) -> None:
        if not self.isVisible():
            return
        picture = self._picture = self._arranged()
        view = self._view()
        hidden, shown = (picture.extent - view.size()).toSize(), view.size().toSize()
        self.set_ranges(
            self._frame(), (hidden.height(), hidden.width()), (shown.height(), shown.width())
        )
        scroll = picture.scroll_to_focus(view.size())
        for rod in self.context.found.rods(self.player.study.tableau.m):
            scroll = picture.place_of(rod) - view.center()
        self.across.setValue(round(scroll.x()))
        self.down.setValue(round(scroll.y()))

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        self._picture.paint(canvas, self._view(), QPointF(self.across.value(), self.down.value()))
        if self.shows_signatures:
            frame = self.player.machine_frame()
            paint_signatures(canvas, self._footer(), frame, canvas.theme.px(12))
