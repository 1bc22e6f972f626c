"""Shares the room among a slide's panels, in the same way for the window and for exports."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from PySide6.QtCore import QRectF, QSizeF

from henon_gui.render.table.framed import caption_height, whole_forms
from henon_gui.render.table.picture import whole_sizes
from henon_gui.render.theme import Theme
from henon_gui.render.view import SlideView
from henon_gui.slides.figures import Figure, Prose, Table, is_model
from henon_gui.slides.layouts import Part, Split, across, down, ids_in, rearranged
from henon_gui.slides.tables import SMALL_TABLE
from henon_gui.slides.walks import Slide

GAP = 6
_STACKED = 3
_CAPTION_WIDTH, _ROOMY_MODEL = 340, 470
Sizes = Mapping[str, QSizeF]


def room_in(card: QRectF, theme: Theme) -> QRectF:
    """Return the part of a card beneath its title."""
    return card.adjusted(theme.px(9), theme.px(28), -theme.px(7), -theme.px(6))


def leading_table(slide: Slide, view: SlideView) -> str | None:
    """Return the id of the table whose place a miniature takes when it is clicked."""
    figures = ((panel.id, slide.figures[panel]) for panel in view.shown(slide))
    return next((name for name, x in figures if isinstance(x, Table) and x.is_tableau), None)


def arrange(
    slide: Slide,
    area: QRectF,
    theme: Theme,
    view: SlideView,
    extras: Mapping[str, float] | None = None,
) -> dict[str, QRectF]:
    """Return each panel's card by id. `extras` are further cards beneath the first, with shares.

    The best layout is one in which every table is whole. Failing that, the last panels give way
    until the others have the room to be read, and until a small leading table is whole.
    """
    figures = {panel.id: slide.figures[panel] for panel in view.shown(slide)}
    layouts = [x for x in slide.layouts if figures.keys() <= set(ids_in(x))]
    lead, swaps = leading_table(slide, view), {}
    if lead and view.swapped in figures:
        lead, swaps = view.swapped, {lead: view.swapped, view.swapped: lead}
    order = [swaps.get(name, name) for name in figures]
    attempt = partial(_Attempt, figures, swaps, extras or {}, area, theme)
    for layout in layouts[: 1 if swaps else None]:
        if (tried := attempt(layout, order)).is_all_whole:
            return tried.cards(view.divide)
    counts = [len(order)] if view.is_fixed else range(len(order), 0, -1)
    table = figures.get(lead or "")
    is_small = isinstance(table, Table) and len(table.rows) * len(table.columns) <= SMALL_TABLE
    roomiest = None
    for count in counts:
        tried = attempt(next(iter(layouts), None), order[:count])
        if tried.fits and (not is_small or lead in tried.whole):
            return tried.cards(view.divide)
        roomiest = roomiest or (tried if tried.fits else None)
    return (roomiest or tried).cards(view.divide)


class _Attempt:
    """Some of the panels in one layout, with the room for as many tables to be whole as can be."""

    def __init__(
        self,
        figures: Mapping[str, Figure],
        swaps: Mapping[str, str],
        extras: Mapping[str, float],
        area: QRectF,
        theme: Theme,
        layout: Split | None,
        names: Sequence[str],
    ) -> None:
        self._area, self._theme, self._names = area, theme, [*names, *extras]

        def in_place_of(name: str) -> Part | None:
            name = swaps.get(name, name) if layout else name
            if name == names[0] and extras:
                return down((name, 1), *extras.items())
            return name if name in names else None

        usual = _usual_layout({name: figures[name] for name in names}, area)
        self._layout = rearranged(layout or usual, in_place_of) or names[0]
        self._least = {name: _least_card(figures.get(name), theme) for name in self._names}
        self.fits, self.whole = self._has_room(self._least), set[str]()
        models = (name for name in names[:1] if is_model(figures[name]))
        comfort = {x: self._least[x].expandedTo(QSizeF(theme.px(_ROOMY_MODEL), 0)) for x in models}
        tables = {name: x for name in names if isinstance(x := figures[name], Table)}
        for k, (name, table) in enumerate(tables.items()) if self.fits else ():
            sizes = [size.expandedTo(self._least[name]) for size in _whole_cards(table, theme)]
            # Only the first table may narrow the machine, and then as little as it can.
            wishes = [self._least | comfort | {name: size} for size in sizes]
            if k == 0:
                wishes += [self._least | {name: x} for x in sorted(sizes, key=QSizeF.width)]
            if wish := next(filter(self._has_room, wishes), None):
                self._least[name] = wish[name]
                self.whole.add(name)
        self.is_all_whole = self.fits and len(self.whole) == len(tables)

    def _has_room(self, least: Sizes) -> bool:
        width, height = _need(self._layout, least, self._theme)
        return width <= self._area.width() and height <= self._area.height()

    def cards(self, divide: float | None) -> dict[str, QRectF]:
        layout, least = self._layout, self._least
        if divide and isinstance(layout, Split) and layout.is_across and len(layout.parts) > 1:
            (left, _), *others = layout.parts
            layout = across((left, divide), (_narrowable(across(*others)), 1 - divide))
            least = {name: QSizeF(self._theme.px(200), x.height()) for name, x in least.items()}
        cards = dict(_placed(layout, self._area, least, self._theme))
        return {name: cards[name] for name in self._names}


def _narrowable(part: Part) -> Part:
    """A divide that was dragged overrules the widths that a layout asks for."""
    if isinstance(part, str):
        return part
    parts = tuple((_narrowable(each), share) for each, share in part.parts)
    return Split(part.is_across, parts, (0, part.least[1]))


def _usual_layout(figures: Mapping[str, Figure], area: QRectF) -> Split:
    """The first figure takes the left, or the top of a tall area. Many others go in pairs."""
    first, *others = figures
    if not others:
        return across((first, 1))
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


def _least_card(figure: Figure | None, theme: Theme) -> QSizeF:
    width, height = (200, 70) if isinstance(figure, Prose) else (200, 120)
    if isinstance(figure, Table) and figure.caption_room:
        width, height = 230, 150
    return QSizeF(*map(theme.px, (306, 234) if is_model(figure) else (width, height)))


def _whole_cards(table: Table, theme: Theme) -> Iterator[QSizeF]:
    for size in whole_sizes(whole_forms(table)[-1], theme.smallest):
        width = max(size.width(), theme.px(_CAPTION_WIDTH) if table.caption_room else 0)
        caption = caption_height(table, width, theme.smallest)
        yield QSizeF(
            width + theme.px(16) + 2, size.height() + theme.px(34) + caption + 3 * bool(caption) + 2
        )


def _need(part: Part, least: Sizes, theme: Theme) -> tuple[float, float]:
    if isinstance(part, str):
        return least[part].width(), least[part].height()
    widths, heights = zip(*[_need(each, least, theme) for each, _ in part.parts], strict=True)
    gaps = theme.px(GAP) * (len(widths) - 1)
    width, height = (
        (sum(widths) + gaps, max(heights)) if part.is_across else (max(widths), sum(heights) + gaps)
    )
    return max(width, theme.px(part.least[0])), max(height, theme.px(part.least[1]))


def _placed(part: Part, area: QRectF, least: Sizes, theme: Theme) -> Iterator[tuple[str, QRectF]]:
    if isinstance(part, str):
        yield part, QRectF(area.toRect())
        return
    axis, gap = int(not part.is_across), theme.px(GAP)
    needs = [_need(each, least, theme)[axis] for each, _ in part.parts]
    room, at = area.size().toTuple()[axis] - gap * (len(needs) - 1), 0.0
    lengths = _shared(room, [share for _, share in part.parts], needs)
    for (each, _), length in zip(part.parts, lengths, strict=True):
        if part.is_across:
            card = QRectF(area.left() + at, area.top(), length, area.height())
        else:
            card = QRectF(area.left(), area.top() + at, area.width(), length)
        yield from _placed(each, card, least, theme)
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
