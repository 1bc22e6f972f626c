"""Shares the room among a slide's panels, in the same way for the window and for exports."""

from collections.abc import Iterator, Mapping, Sequence

from PySide6.QtCore import QRectF, QSizeF

from henon_gui.render.fonts import line_height
from henon_gui.render.table.framed import caption_lines
from henon_gui.render.table.picture import least_size
from henon_gui.render.theme import Theme
from henon_gui.render.view import SlideView
from henon_gui.slides.figures import Figure, Prose, Table, is_model
from henon_gui.slides.layouts import Split, across, down
from henon_gui.slides.walks import Slide

GAP = 6
_STACKED = 3
Part = str | Split
Sizes = Mapping[str, QSizeF]


def room_in(card: QRectF, theme: Theme) -> QRectF:
    """Return the part of a card beneath its title."""
    return card.adjusted(theme.px(9), theme.px(28), -theme.px(7), -theme.px(6))


def arrange(
    slide: Slide,
    area: QRectF,
    theme: Theme,
    view: SlideView,
    extras: Mapping[str, float] | None = None,
    may_drop: bool = False,
) -> dict[str, QRectF]:
    """Return each panel's card by id. `extras` are further cards beneath the first, with shares.

    With `may_drop`, the last panels give way until the others have the room to be read.
    """
    figures = {panel.id: slide.figures[panel] for panel in view.shown(slide)}
    gap, extras = theme.px(GAP), extras or {}
    least = {name: _least_card(figures.get(name), theme) for name in (*figures, *extras)}
    # Leaving others out would not help a card that is too large for the whole area.
    least = {name: size.boundedTo(area.size()) for name, size in least.items()}
    while True:
        first = next(iter(figures))
        layout = _kept(slide.layout or _usual_layout(figures, area), figures) or first
        if extras:
            layout = _replaced(layout, first, down((first, 1), *extras.items()))
        if not may_drop or len(figures) == 1 or _fits(layout, least, area, gap):
            break
        figures.popitem()
    if view.divide is not None and isinstance(layout, Split) and layout.is_across:
        (left, _), *others = layout.parts
        layout = across((left, view.divide), (across(*others), 1 - view.divide))
    else:
        # A table that can be whole, in the order of importance, gets the room for that.
        for name, figure in figures.items():
            if isinstance(figure, Table):
                wish = least | {name: _whole_card(figure, theme).expandedTo(least[name])}
                least = wish if _fits(layout, wish, area, gap) else least
    cards = dict(_placed(layout, area, least, gap))
    return {name: cards[name] for name in (*figures, *extras)}


def _usual_layout(figures: Mapping[str, Figure], area: QRectF) -> Split:
    """The first figure takes the left, or the top of a tall area. Many others go in pairs."""
    first, *others = figures
    rows: list[tuple[Part, float]]
    if len(others) <= _STACKED:
        rows = [(name, 0.45 if isinstance(figures[name], Prose) else 1) for name in others]
    else:
        pairs = (others[k : k + 2] for k in range(0, len(others), 2))
        rows = [(across(*((name, 1) for name in pair)), 1) for pair in pairs]
    if area.height() > area.width():
        return down((first, 1.5), *rows)
    has_picture = any(not isinstance(figures[name], Prose) for name in others)
    return across((first, 52 if has_picture else 70), (down(*rows), 48 if has_picture else 30))


def _kept(part: Part, names: Mapping[str, object]) -> Part | None:
    if isinstance(part, str):
        return part if part in names else None
    parts = tuple((kept, share) for each, share in part.parts if (kept := _kept(each, names)))
    return Split(part.is_across, parts) if len(parts) > 1 else parts[0][0] if parts else None


def _replaced(part: Part, name: str, new: Part) -> Part:
    if isinstance(part, str):
        return new if part == name else part
    return Split(part.is_across, tuple((_replaced(x, name, new), share) for x, share in part.parts))


def _least_card(figure: Figure | None, theme: Theme) -> QSizeF:
    width, height = (
        (330, 230) if is_model(figure) else (200, 70 if isinstance(figure, Prose) else 105)
    )
    return QSizeF(theme.px(width), theme.px(height))


def _whole_card(table: Table, theme: Theme) -> QSizeF:
    size = least_size(table, theme.smallest)
    caption = caption_lines(table, size.width(), theme.px(12)) * line_height(theme.px(12))
    return size + QSizeF(theme.px(16) + 3, theme.px(34) + caption + 4)


def _need(part: Part, least: Sizes, gap: float) -> QSizeF:
    if isinstance(part, str):
        return least[part]
    needs = [_need(each, least, gap) for each, _ in part.parts]
    widths, heights = [x.width() for x in needs], [x.height() for x in needs]
    gaps = gap * (len(needs) - 1)
    if part.is_across:
        return QSizeF(sum(widths) + gaps, max(heights))
    return QSizeF(max(widths), sum(heights) + gaps)


def _fits(part: Part, least: Sizes, area: QRectF, gap: float) -> bool:
    need = _need(part, least, gap)
    return need.width() <= area.width() and need.height() <= area.height()


def _placed(part: Part, area: QRectF, least: Sizes, gap: float) -> Iterator[tuple[str, QRectF]]:
    if isinstance(part, str):
        yield part, QRectF(area.toRect())
        return
    axis = int(not part.is_across)
    needs = [_need(each, least, gap).toTuple()[axis] for each, _ in part.parts]
    room, at = area.size().toTuple()[axis] - gap * (len(needs) - 1), 0.0
    lengths = _shared(room, [share for _, share in part.parts], needs)
    for (each, _), length in zip(part.parts, lengths, strict=True):
        if part.is_across:
            card = QRectF(area.left() + at, area.top(), length, area.height())
        else:
            card = QRectF(area.left(), area.top() + at, area.width(), length)
        yield from _placed(each, card, least, gap)
        at += length + gap


def _shared(room: float, shares: Sequence[float], needs: Sequence[float]) -> list[float]:
    """Divide by shares, except that no part gets less than it needs."""
    if sum(needs) >= room:
        return [room * need / sum(needs) for need in needs]
    lengths, weight = list(needs), sum(shares)
    for k in sorted(range(len(shares)), key=lambda k: -needs[k] / shares[k]):
        lengths[k] = max(needs[k], room * shares[k] / weight)
        room, weight = room - lengths[k], weight - shares[k]
    return lengths
