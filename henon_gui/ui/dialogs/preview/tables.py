"""The preview's two tables: the file's cells, and the problem that comes of them."""

from dataclasses import replace
from itertools import takewhile

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from henon_gui.formats.sheets import Block, Content, Sheet
from henon_gui.model.errors import one_line
from henon_gui.model.network import Network
from henon_gui.model.numbers import brief, ratio
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.subjects import AnyProblem
from henon_gui.ui.dialogs.preview.sheet_model import SheetModel
from henon_gui.ui.widgets.controls import selected_block

_MEASURED, _MOST_LINES, _MOST_ARCS = 60, 24, 500
_GAP = "…"
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class _CellTable(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.cells = SheetModel(self)
        self.setModel(self.cells)
        self.setAccessibleName(name)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionsClickable(False)
            header.setMinimumSectionSize(1)

    @property
    def line(self) -> int:
        """The height of a row, by which all else is measured."""
        self.ensurePolished()
        return round(self.fontMetrics().height() * 1.45)

    def width_of(self, text: str) -> int:
        return min(self.fontMetrics().horizontalAdvance(text) + self.line // 2, 6 * self.line)

    def _show(self, sheet: Sheet, least_width: int, first_measured: int = 0) -> None:
        self.cells.show_sheet(sheet)
        self.verticalHeader().setDefaultSectionSize(self.line)
        self.horizontalHeader().setDefaultSectionSize(3 * self.line)
        # A title, alone on its line, does not widen its column.
        lines = sheet.lines[:_MEASURED]
        rows = [i for i, line in enumerate(lines) if len(line) - line.count("") > 1]
        rows = rows[first_measured:]
        for j in range(min(self.cells.columnCount(), _MEASURED)):
            texts = (self.cells.index(i, j).data() for i in rows or range(len(lines)))
            self.setColumnWidth(j, max([least_width, *map(self.width_of, texts)]))


class SheetTable(_CellTable):
    """A selection is `picked` when the mouse lets go of it, or at Enter."""

    picked = Signal(Block)

    def __init__(self) -> None:
        super().__init__("The file's cells")
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        # Text that runs on changes beyond the cells that Qt would repaint.
        self.selectionModel().selectionChanged.connect(lambda: self.viewport().update())
        self.horizontalScrollBar().valueChanged.connect(lambda: self.viewport().update())

    def show_sheet(self, sheet: Sheet) -> None:
        self._show(sheet, 2 * self.line)

    def reveal(self, block: Block) -> None:
        """Scroll to a block, and to the cells around it as far as they fit."""
        last = self.cells.rowCount() - 1, self.cells.columnCount() - 1
        for k, beyond in ((-1, 1), (0, -1)):
            cell = zip((block.rows[k], block.columns[k]), last, strict=True)
            row, column = (max(min(x + beyond, most), 0) for x, most in cell)
            self.scrollTo(self.cells.index(row, column))

    def paintEvent(self, event: QPaintEvent) -> None:
        """Let long text run on over empty cells, as a spreadsheet does."""
        super().paintEvent(event)
        area = self.viewport().rect()
        rows = range(max(self.rowAt(0), 0), self.cells.rowCount())
        columns = range(max(self.columnAt(0), 0), self.cells.columnCount())
        shown = list(takewhile(lambda j: self.columnViewportPosition(j) < area.right(), columns))
        with QPainter(self.viewport()) as painter:
            for i in takewhile(lambda i: self.rowViewportPosition(i) < area.bottom(), rows):
                for j in shown:
                    self._run_on(painter, i, j)

    def _run_on(self, painter: QPainter, i: int, j: int) -> None:
        def is_plain(k: int) -> bool:
            index = self.cells.index(i, k)
            is_coloured = index.data(Qt.ItemDataRole.BackgroundRole) is not None
            return not (is_coloured or self.selectionModel().isSelected(index))

        sheet, index, metrics = self.cells.sheet, self.cells.index(i, j), self.fontMetrics()
        if sheet.at(i, j) == "" or sheet.at(i, j + 1) != "" or not is_plain(j):
            return
        box, text, margin = self.visualRect(index), index.data(), self.line // 6
        wanted, k = metrics.horizontalAdvance(text) + 2 * margin + 1, j + 1
        while box.width() < wanted and sheet.at(i, k) == "" and is_plain(k):
            box.adjust(0, 0, self.columnWidth(k) or wanted, 0)
            k += 1
        if k > j + 1:
            painter.fillRect(box, self.palette().base())
            box.adjust(margin, 1, -margin, 0)
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, box.width())
            painter.drawText(box, _LEFT, text)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self._pick()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._pick()):
            super().keyPressEvent(event)

    def _pick(self) -> bool:
        block = selected_block(self)
        if block:
            self.picked.emit(replace(block, sheet=self.cells.sheet.name))
        return block is not None


class ProblemTable(_CellTable):
    """Where a table does not fit, its headings stand on end, and then its last costs give way."""

    def __init__(self) -> None:
        super().__init__("The problem that will open")
        self._subject: AnyProblem | None = None
        self._heading_height = 0
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.horizontalHeader().hide()
        self.verticalHeader().hide()

    def show_problem(self, subject: AnyProblem | None) -> None:
        self._subject, self._heading_height = subject, 0
        lines: list[list[Content]] = []
        blocks: dict[str, Block] = {}
        if isinstance(subject, Network):
            lines = _network_lines(subject)
            blocks["costs"] = Block(range(1, min(len(subject.arcs), _MOST_ARCS) + 1), range(3, 4))
        elif subject:
            lines = self._fitted(subject, 0)
            tall = min(max(map(self.width_of, subject.columns[:_MOST_LINES])), self.height() // 3)
            narrow = self._fitted(subject, max(tall, self.line))
            if tall > self.line and _count_cells(narrow) > _count_cells(lines):
                lines, self._heading_height = narrow, tall
            m, n = len(lines) - 1, len(lines[0]) - 1
            rows, columns = range(1, m), range(1, n)
            blocks = {
                "costs": Block(rows, columns),
                "supply": Block(rows, range(n, n + 1)),
                "demand": Block(range(m, m + 1), columns),
                "rows": Block(rows, range(1)),
                "columns": Block(range(1), columns),
            }
        self._show(Sheet("", lines), self.line, bool(self._heading_height))
        self.setRowHeight(0, self._heading_height or self.line)
        if self._heading_height:
            self.setColumnWidth(len(lines[0]) - 1, self._widths(lines, True)[-1])
        self.cells.colour(blocks)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            if self._subject is None:
                painter.drawText(
                    self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, "Nothing yet"
                )
            for j in range(1, self.cells.columnCount() - 1) if self._heading_height else ():
                index = self.cells.index(0, j)
                box = self.visualRect(index)
                painter.resetTransform()
                painter.fillRect(box, index.data(Qt.ItemDataRole.BackgroundRole))
                painter.translate(box.bottomLeft())
                painter.rotate(-90)
                box = QRect(4, 0, box.height() - 4, box.width())
                cut = Qt.TextElideMode.ElideRight
                text = self.fontMetrics().elidedText(index.data(), cut, box.width())
                painter.drawText(box, _LEFT, text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if not isinstance(self._subject, Network):
            self.show_problem(self._subject)

    def _fitted(self, subject: Problem | Production, heading_height: int) -> list[list[Content]]:
        room, (m, n) = self.maximumViewportSize(), (len(subject.rows), len(subject.columns))
        below = room.height() - (heading_height or self.line)
        height = max(min(below // self.line - 1, _MOST_LINES), 2)
        for width in range(min(n, _MOST_LINES), 0, -1):
            lines = _table_lines(subject, m if m <= height else height - 1, width)
            if sum(self._widths(lines, heading_height > 0)) <= room.width():
                break
        return lines

    def _widths(self, lines: list[list[Content]], is_on_end: bool) -> list[int]:
        headings = [""] * (len(lines[0]) - 1) + lines[0][-1:] if is_on_end else lines[0]
        columns = zip(headings, *lines[1:], strict=True)
        return [max(self.line, *(self.width_of(str(x)) for x in each)) for each in columns]


def _count_cells(lines: list[list[Content]]) -> int:
    return sum(cell != _GAP for line in lines for cell in line)


def _table_lines(subject: Problem | Production, m: int, n: int) -> list[list[Content]]:
    """Lay out the first m rows and n columns, with their amounts."""
    table = subject.routes if isinstance(subject, Production) else subject
    matrix, more = table.matrix, [_GAP] if n < len(table.columns) else []
    lines: list[list[Content]] = [["", *map(one_line, table.columns[:n]), *more, "Supply"]]
    for i in range(m):
        routes = zip(matrix.units[i, :n].tolist(), matrix.allowed[i, :n].tolist(), strict=True)
        costs = (brief(ratio(units, matrix.scale)) if exists else "M" for units, exists in routes)
        supply = brief(table.supply[i]) if table is subject else "?"
        lines.append([one_line(table.rows[i]), *costs, *more, supply])
    if m < len(table.rows):
        lines.append([_GAP] * len(lines[0]))
    return [*lines, ["Demand", *map(brief, table.demand[:n]), *more, ""]]


def _network_lines(network: Network) -> list[list[Content]]:
    lines: list[list[Content]] = [["Node", "Amount", "Arc", "Cost"]]
    count = max(len(network.nodes), len(network.arcs))
    for k in range(min(count, _MOST_ARCS)):
        node = [network.nodes[k], brief(network.amounts[k])] if k < len(network.nodes) else ["", ""]
        arc = [x for a in network.arcs[k : k + 1] for x in (network.route(a[:2]), brief(a.cost))]
        lines.append([*node, *arc])
    return [*lines, [_GAP] * 4] if count > _MOST_ARCS else lines
