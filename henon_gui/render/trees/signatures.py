"""The two trees' signatures, a line each, with the level that this cycle changes first marked."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF

from henon_gui.methods.machine.signatures import first_change, signatures
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.run import Frame
from henon_gui.render.canvas import LEFT, Canvas
from henon_gui.render.fonts import text_width

_TITLES = ("Moving", "Fixed")
_signatures = lru_cache(maxsize=4)(signatures)


def paint_signatures(canvas: Canvas, area: QRectF, frame: Frame[MachineState], size: int) -> None:
    theme, is_new = canvas.theme, frame.after.phase is Phase.BREAKING
    trees = zip(_TITLES, _signatures(frame.before), _signatures(frame.after), strict=True)
    for line, (title, before, after) in enumerate(trees):
        y = area.top() + area.height() * (line + 0.5) / 2
        canvas.text(title, QPointF(area.left(), y), size, theme.quiet, align=LEFT)
        x = area.left() + text_width(_TITLES[0], size) + size * 0.8
        changed = (first_change(before, after) if is_new else None) or 0
        counts = [*after, *[0] * (changed - len(after))]
        texts = [(f"{count:,}", False) for count in counts] or [("empty", False)]
        if changed:
            has_grown = counts[changed - 1] > sum(before[changed - 1 : changed])
            texts[changed - 1] = texts[changed - 1][0] + "▼▲"[has_grown], True
        # A long signature gives up its beginning, if need be, to show the change.
        skipped = max(changed - max(int((area.right() - x) / (size * 3)), 1), 0)
        for text, is_lit in [("…", False)] * bool(skipped) + texts[skipped:]:
            if x + text_width(text, size, is_lit) > area.right() - size * 1.6:
                canvas.text("…", QPointF(x, y), size, theme.ink, align=LEFT)
                break
            colour = theme.now if is_lit else theme.ink
            x = canvas.text(text, QPointF(x, y), size, colour, is_lit, LEFT).right() + size * 0.6
