"""Exercises as a PDF to hand out, and their worked key as another."""

from collections.abc import Callable, Iterator, Sequence

from PySide6.QtCore import QRectF

from henon_gui.export.exercises import KINDS, Exercises, exercise
from henon_gui.export.formats import Writing
from henon_gui.export.pages import Pages
from henon_gui.export.workings import Block, blanks, task, worked
from henon_gui.methods.study import Study
from henon_gui.model.problem import Problem
from henon_gui.model.run import Frame
from henon_gui.model.tableau import Tableau
from henon_gui.render.figure import paint_figure
from henon_gui.render.fonts import line_height, text_width, wrap
from henon_gui.render.prose import paint_prose
from henon_gui.render.theme import Theme
from henon_gui.render.view import PanelView
from henon_gui.slides.figures import Paragraph, Table, Tone

__all__ = ["KINDS", "Exercises", "write_exercises", "write_key"]

# The screen's pale rules would not survive a photocopier.
_FOR_PRINT = Theme(rule=Theme().stop)
_TYPE = 17
_GAP, _TABLE_GAP, _EXERCISE_GAP = 6, 20, 22
_ROW_HEIGHT, _LOG_ROW_HEIGHT, _COLUMN_WIDTH = 50, 28, 76


def write_exercises(exercises: Exercises) -> Writing:
    def blocks(problem: Problem) -> list[Block]:
        return [*blanks(exercises.kind, Tableau.of(problem)), Paragraph("_" * 16, "Cost:")]

    return _write(exercises, KINDS[exercises.kind], blocks)


def write_key(exercises: Exercises) -> Writing:
    title = f"{KINDS[exercises.kind]}: answer key"
    return _write(exercises, title, lambda problem: [*worked(exercises.kind, Study(problem))])


def _write(exercises: Exercises, title: str, blocks: Callable[[Problem], list[Block]]) -> Writing:
    remark = f"{exercises.rows} × {exercises.columns}, seed {exercises.seed}"
    with Pages(title, remark, _FOR_PRINT) as pages:
        top, body = pages.new_page().top(), pages.body
        for place in range(exercises.count):
            problem = yield from exercise(exercises, place)
            heading = Paragraph(task(exercises.kind, Tableau.of(problem)), f"Exercise {place + 1}.")
            lines = list(_lines([heading, *blocks(problem)]))
            heights = [_height(line, body.width()) for line in lines]
            if place and top + sum(heights) > body.bottom():
                top = pages.new_page().top()
            for line, height in zip(lines, heights, strict=True):
                yield place / exercises.count
                if top + height > body.bottom():
                    top = pages.new_page().top()
                _paint(pages, line, QRectF(body.left(), top, body.width(), height))
                top += height
            top += _EXERCISE_GAP
        return pages.finish()


def _lines(blocks: Sequence[Block]) -> Iterator[Block]:
    """Put tables two abreast."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            yield from (block[k : k + 2] for k in range(0, len(block), 2))


def _height(line: Block, width: float) -> float:
    if not isinstance(line, Paragraph):
        return max(map(_table_height, line)) + _TABLE_GAP
    indent = text_width(f"{line.lead}  ", _TYPE, True)
    return len(wrap(line.text, width, _TYPE, indent=indent)) * line_height(_TYPE) + _GAP


def _table_height(table: Table) -> float:
    row = _ROW_HEIGHT if table.is_tableau else _LOG_ROW_HEIGHT
    return row * len(table.rows) + 30 * (1 + len(table.below))


def _paint(pages: Pages, line: Block, area: QRectF) -> None:
    canvas, theme = pages.canvas, pages.canvas.theme
    if isinstance(line, Paragraph):
        colour = theme.ink if line.tone is Tone.PLAIN else theme.line(line.tone)
        paint_prose(canvas, area, line.lead, line.text, _TYPE, colour)
        return
    share = (area.width() + _TABLE_GAP) / len(line)
    for k, table in enumerate(line):
        wanted = _COLUMN_WIDTH * (len(table.columns) + 1 + len(table.right))
        width = min(wanted if len(line) == 1 else share, share - _TABLE_GAP)
        room = QRectF(area.left() + k * share, area.top() + _GAP, width, _table_height(table))
        paint_figure(canvas, room, Frame(table, table, 1.0), PanelView(is_summary=False))
