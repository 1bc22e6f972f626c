"""Sets parts down the pages: a table beside its sentence where it can be, and else beneath it."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QPointF

from henon_gui.export.parts import Exhibit, PrintedPart, printed_paragraphs
from henon_gui.export.pdf.pages import HEIGHT, WIDTH, Pages
from henon_gui.export.pdf.tiles import (
    GAP,
    HALF,
    Tile,
    figure_tiles,
    joined,
    line_tile,
    list_lines,
    text_lines,
)
from henon_gui.slides.figures import Paragraph, Prose, Table

_HEADING_TYPE = 19
_NARROWEST_TEXT, _WIDEST_TEXT = 180, 330
_PART_GAP, _INNER_GAP = 18, 7


class Flow:
    def __init__(self, pages: Pages) -> None:
        self._pages, self._used = pages, float(HEIGHT)

    def add(self, *parts: PrintedPart) -> Iterator[None]:
        """Keep the parts on one page if they fit on one. Yield after each piece of work."""
        groups = [_strips(part) for part in parts]
        heights = [
            sum(x.height for x in group[: 1 if part.may_break else None])
            for part, group in zip(parts, groups, strict=True)
        ]
        self._make_room(sum(heights) + _PART_GAP * (len(parts) - 1))
        for group, height in zip(groups, heights, strict=True):
            self._make_room(height)
            for strip in group:
                self._make_room(strip.height)
                corner = self._pages.body.topLeft() + QPointF(0, round(self._used))
                strip.paint(self._pages.canvas, corner)
                self._used += strip.height
                yield
            self._used += _PART_GAP

    def _make_room(self, height: float) -> None:
        if not self._pages.count or height <= HEIGHT < self._used + height:
            self._pages.new_page()
            self._used = 0


def _strips(part: PrintedPart) -> list[Tile]:
    """Return the pieces of a part, between which a page may end."""
    pictures = [x for x in part.exhibits if not isinstance(x.figure, Prose)]
    lines = text_lines(part.opening, WIDTH) if part.opening != Paragraph("") else []
    if beside := _beside(part.opening, pictures):
        strips = [beside]
    else:
        width = WIDTH if len(pictures) == 1 else HALF
        rows = _rows([x for each in pictures for x in figure_tiles(each, width == WIDTH, width)])
        first = [*lines, *map(_spaced, rows[:1])]
        strips = [joined(first, 0, False), *map(_spaced, rows[1:])] if rows else lines
    if part.heading:
        heading = line_tile(part.heading, "", WIDTH, _HEADING_TYPE)
        strips[:1] = [joined([heading, *strips[:1]], _INNER_GAP, False)]
    blocks = [text_lines(note, WIDTH) for note in part.notes]
    for exhibit in reversed(part.exhibits):
        if isinstance(exhibit.figure, Prose):
            blocks.insert(0, _prose_lines(exhibit.title, exhibit.figure, part.opening))
    for first_line, *others in filter(None, blocks):
        strips += [_spaced(first_line), *others]
    return strips


def _beside(opening: Paragraph, pictures: Sequence[Exhibit]) -> Tile | None:
    if len(pictures) != 1 or not isinstance(pictures[0].figure, Table):
        return None
    room = WIDTH - GAP - _NARROWEST_TEXT
    table, *others = figure_tiles(pictures[0], True, room)
    if others or table.width > room:
        return None
    width = min(WIDTH - GAP - table.width, _WIDEST_TEXT)
    lead = text_lines(Paragraph("", opening.lead), width) if opening.lead else []
    text = joined([*lead, *text_lines(Paragraph(opening.text), width)], 0, False)
    is_shorter = text.height <= table.height + sum(x.height for x in text_lines(opening, WIDTH))
    return joined([text, table], GAP, True) if is_shorter else None


def _rows(tiles: Sequence[Tile]) -> list[Tile]:
    rows: list[Tile] = []
    for tile in tiles:
        if rows and rows[-1].width + GAP + tile.width <= WIDTH:
            rows[-1] = joined([rows[-1], tile], GAP, True)
        else:
            rows.append(tile)
    return rows


def _spaced(tile: Tile) -> Tile:
    return joined([Tile(0, 0, lambda *_: None), tile], _INNER_GAP, False)


def _prose_lines(title: str, prose: Prose, opening: Paragraph) -> list[Tile]:
    paragraphs = printed_paragraphs(prose, opening)
    if prose.listed is not None:
        lines = list_lines(paragraphs)
    else:
        lines = [line for paragraph in paragraphs for line in text_lines(paragraph, WIDTH)]
    if title and lines:
        lines[0] = joined([line_tile(title, "", WIDTH), lines[0]], 0, False)
    return lines
