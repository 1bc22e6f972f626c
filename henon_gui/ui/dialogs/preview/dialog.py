"""Shows how a file was read, and lets the user correct it before it opens."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QListWidget,
    QRadioButton,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from henon_gui.formats.reading import finished, read_ranges, read_sheet
from henon_gui.formats.sheets import LAYOUTS, Block, OtherReading, Reading
from henon_gui.methods.subjects import what_was_read
from henon_gui.model.errors import InputError, one_line, without_advice
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.subjects import AnyProblem, with_sense
from henon_gui.ui.dialogs.frames import side_by_side
from henon_gui.ui.dialogs.preview.picks import AMOUNTS, NAMES, PickedRanges
from henon_gui.ui.dialogs.preview.sheet_model import PARTS
from henon_gui.ui.dialogs.preview.strips import MessageStrip, PartStrip
from henon_gui.ui.dialogs.preview.tables import ProblemTable, SheetTable
from henon_gui.ui.session.jobs import Jobs
from henon_gui.ui.widgets.controls import plain_label, plain_tooltip

_Button = QDialogButtonBox.StandardButton


def _title_of(reading: Reading) -> str:
    """Call the first reading by its cells, as the others are called."""
    origin = reading.problem.origin if reading.problem else ""
    _, found, cells = f", {origin}".rpartition(", costs ")
    return f"Costs {cells}" if found else "The first reading"


class Preview(QDialog):
    """The dialog for a reading that has sheets. Without `paths`, it is of the clipboard."""

    def __init__(self, parent: QWidget, reading: Reading, paths: Sequence[Path]) -> None:
        super().__init__(parent)
        self._source = ", ".join(path.name for path in paths) or "the clipboard"
        self.setWindowTitle(f"Check the reading of {one_line(self._source)}")
        self._title = paths[0].stem if paths else ""
        self._offered = [OtherReading(_title_of(reading), lambda _: reading), *reading.others]
        self._sheets, self._read = reading.sheets, reading.problem
        self._chosen_sense: bool | None = None
        self._picks = PickedRanges(self._sheets, self._sheets[0], None)
        self._mistyped: dict[str, str] = {}
        self.jobs, self.table, self.outcome = Jobs(self), SheetTable(), ProblemTable()
        self.doubts, self.verdict = MessageStrip("banner", 4, 5), MessageStrip("", 3)
        self.parts, self.hint = PartStrip(parent.palette()), plain_label(name="hint")
        self.tabs = QTabBar(expanding=False, drawBase=False)
        self.readings = QListWidget()
        self.readings.setWordWrap(True)
        self.readings.addItems([one_line(other.title) for other in self._offered])
        self.readings.setCurrentRow(0)
        self.readings.setAccessibleName("Readings")
        self.readings.setSpacing(2)
        self.readings.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.skipping = QCheckBox("Every second row")
        self.skipping.setToolTip("Start the drag on a row of costs: the rows between are left out.")
        self.layout_choice = QComboBox()
        self.layout_choice.addItems(["Read this sheet as…", "Whichever layout fits"])
        for name, title in LAYOUTS.items():
            self.layout_choice.addItem(title, name)
        self.minimise, self.maximise = QRadioButton("Minimise"), QRadioButton("Maximise")
        self.buttons = QDialogButtonBox(_Button.Open | _Button.Cancel | _Button.Reset)
        self._lay_out()
        self.resize(parent.size() * 0.94)
        self._connect()
        self._show_reading(reading)

    def _lay_out(self) -> None:
        cells, side = QVBoxLayout(), QVBoxLayout()
        for column in (cells, side):
            column.setSpacing(5)
        cells.addWidget(self.parts)
        prompt = side_by_side(self.hint, self.skipping)
        prompt.setStretch(0, 1)
        cells.addLayout(prompt)
        cells.addWidget(self.table, 1)
        cells.addWidget(self.tabs)
        if len(self._offered) > 1:
            side.addWidget(plain_label("Choose a reading", "title"))
            side.addWidget(self.readings)
        else:
            self.readings.setParent(self)
            self.readings.hide()
        side.addWidget(plain_label("What will open", "title"))
        side.addWidget(self.outcome, 1)
        senses = side_by_side(self.minimise, self.maximise)
        senses.setSpacing(24)
        senses.setStretch(1, 1)
        side.addLayout(senses)
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(16)
        grid.setVerticalSpacing(6)
        grid.addWidget(self.doubts, 0, 0, 1, 2)
        grid.addLayout(cells, 1, 0)
        grid.addLayout(side, 1, 1)
        grid.addWidget(self.verdict, 2, 0, 1, 2)
        grid.addWidget(self.layout_choice, 3, 0, Qt.AlignmentFlag.AlignLeft)
        grid.addWidget(self.buttons, 3, 1)
        grid.setColumnStretch(0, 5)
        grid.setColumnStretch(1, 3)
        grid.setRowStretch(1, 1)

    def _connect(self) -> None:
        self.tabs.currentChanged.connect(self._show_sheet)
        self.readings.currentRowChanged.connect(self._choose_reading)
        self.layout_choice.activated.connect(self._choose_layout)
        self.parts.clicked.connect(self._turn_to)
        self.parts.typed.connect(self._take_typed)
        self.table.picked.connect(self._take_dragged)
        self.skipping.clicked.connect(self._skip_rows)
        self.minimise.clicked.connect(partial(self._choose_sense, False))
        self.maximise.clicked.connect(partial(self._choose_sense, True))
        self.jobs.failed.connect(partial(self._conclude, None))
        self.jobs.progressed.connect(lambda activity, _: self.verdict.say(f"{activity}…"))
        self.buttons.button(_Button.Reset).clicked.connect(lambda: self._choose_reading(0))
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.jobs.shut_down)

    @property
    def problem(self) -> AnyProblem | None:
        """The problem as the user has confirmed it, so the reader's notes and doubts are spent."""
        read = self._read
        return read and replace(read, title=read.title or self._title, notes=(), doubts=())

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        # Only now do the list and the table know how much they can show.
        last = self.readings.visualItemRect(self.readings.item(self.readings.count() - 1))
        self.readings.setFixedHeight(min(last.bottom() + 8, self.height() // 4))
        QTimer.singleShot(0, self, partial(self._turn_to, "costs"))

    def _start(
        self, read: Callable[[ProgressCallback], Reading], then: Callable[[Reading], None]
    ) -> None:
        self.buttons.button(_Button.Open).setEnabled(False)
        self.jobs.start(read, then)

    def _choose_reading(self, row: int) -> None:
        if row >= 0:
            self.readings.setCurrentRow(row)
            self._start(self._offered[row].read, self._show_reading)

    def _choose_layout(self) -> None:
        if self.layout_choice.currentIndex() == 0:
            return
        layout = self.layout_choice.currentData()
        read = partial(read_sheet, self._sheets, self.table.cells.sheet, layout)
        self.layout_choice.setCurrentIndex(0)
        self.readings.setCurrentRow(-1)
        self._start(lambda report: finished(read(report), self._source), self._show_reading)

    def _show_reading(self, reading: Reading) -> None:
        home = reading.sheet or self._sheets[0]
        self._sheets = tuple(dict.fromkeys((*(reading.sheets or self._sheets), home)))
        self._picks, self._mistyped = PickedRanges(self._sheets, home, reading.ranges), {}
        self.tabs.blockSignals(True)
        while self.tabs.count():
            self.tabs.removeTab(0)
        for sheet in self._sheets:
            self.tabs.addTab(one_line(sheet.name).replace("&", "&&"))
        self.tabs.setCurrentIndex(self._sheets.index(home))
        self.tabs.blockSignals(False)
        self.tabs.setVisible(len(self._sheets) > 1)
        self.skipping.setChecked(self._picks.skips_rows)
        self._show_sheet()
        self._conclude(reading.problem, reading.fault)
        self._turn_to("costs", takes_focus=False)

    def _show_sheet(self) -> None:
        self.table.show_sheet(self._sheets[self.tabs.currentIndex()])
        self._fill_fields()
        self._colour()

    def _colour(self) -> None:
        cells, blocks = self.table.cells, self._picks.blocks
        # Amounts and names may stand within the costs' rectangle, so the costs come last.
        parts = (x for x in reversed(PARTS) if x in blocks and blocks[x].sheet == cells.sheet.name)
        cells.colour({part: blocks[part] for part in parts})

    def _fill_fields(self) -> None:
        for part, field in self.parts.fields.items():
            if part not in self._mistyped:
                text = self._picks.text(part, self.table.cells.sheet)
                field.setText(text)
                field.setToolTip(plain_tooltip([text]) if "!" in text else "")

    def _arm(self, part: str) -> None:
        self.parts.arm(part)
        if not part:
            self.hint.setText("To change a part, click its button.")
        elif part == "costs" and self._read and not self._picks.blocks:
            self.hint.setText("To pick the cells yourself, drag over the costs.")
        else:
            lead = "If this is wrong, drag" if part == "costs" and self._read else "Drag"
            self.hint.setText(f"{lead} over the {PARTS[part][0].lower()}.")

    def _turn_to(self, part: str, takes_focus: bool = True) -> None:
        self._arm(part)
        if block := self._picks.blocks.get(part):
            names = [sheet.name for sheet in self._sheets]
            if block.sheet in names:
                self.tabs.setCurrentIndex(names.index(block.sheet))
            self.table.reveal(block)
        if takes_focus:
            self.table.setFocus()

    def _take_dragged(self, block: Block) -> None:
        part, picks = self.parts.armed, self._picks
        is_click = len(block.rows) == len(block.columns) == 1
        if not part or (is_click and not picks.may_be_one_cell(part)):
            return
        picks.drag(part, block, self.skipping.isChecked())
        self.table.clearSelection()
        self._mistyped.clear()
        self._fill_fields()
        later = list(PARTS)[list(PARTS).index(part) + 1 :]
        self._arm(next((x for x in later if x not in NAMES or x not in picks.blocks), ""))
        self._read_picks()

    def _take_typed(self, part: str, text: str) -> None:
        self._mistyped.pop(part, None)
        try:
            self._picks.type(part, text, self.table.cells.sheet)
        except InputError as error:
            self._mistyped[part] = f"{PARTS[part][0]}: {error}"
        self.skipping.setChecked(self._picks.skips_rows)
        self._arm(self.parts.armed)
        self._read_picks()

    def _skip_rows(self, wanted: bool) -> None:
        if "costs" in self._picks.blocks:
            self._picks.skip_rows(wanted)
            self._fill_fields()
            self._read_picks()

    def _read_picks(self) -> None:
        self.jobs.cancel()
        self.readings.setCurrentRow(-1)
        self._colour()
        blocks = self._picks.blocks
        needed = ("costs", *AMOUNTS) if any(x in blocks for x in AMOUNTS) else ("costs",)
        if self._mistyped:
            self._conclude(None, " ".join(self._mistyped.values()))
        elif missing := [part for part in needed if part not in blocks]:
            self._conclude(None, f"Still to pick: the {' and the '.join(missing)}.", "")
        else:
            read = partial(read_ranges, self._sheets, *self._picks.ranges())
            self._start(lambda report: finished(read(report), self._source), self._conclude_picks)

    def _conclude_picks(self, reading: Reading) -> None:
        """Other cells do not change the sense that is on show."""
        read = reading.problem
        if isinstance(read, Problem) and self.maximise.isChecked():
            read = with_sense(read, True)
        self._conclude(read, reading.fault)

    def _choose_sense(self, maximize: bool) -> None:
        self._chosen_sense = maximize
        if self._read and not self.jobs.is_busy:
            self._conclude(self._read)

    def _conclude(self, read: AnyProblem | None, fault: str = "", gravity: str = "fault") -> None:
        if isinstance(read, Problem):
            read = with_sense(read, self._chosen_sense)
        if read or not self.maximise.isChecked():
            maximize = isinstance(read, Problem) and read.maximize
            (self.maximise if maximize else self.minimise).setChecked(True)
        self._read = read
        self.maximise.setEnabled(read is None or isinstance(read, Problem))
        self.buttons.button(_Button.Open).setEnabled(read is not None)
        self.buttons.button(_Button.Open).setDefault(True)
        self.outcome.show_problem(read)
        self.verdict.say(f"Read: {what_was_read(read)}" if read else "")
        if read is None:
            self.doubts.say(fault, gravity)
            return
        lines = [f"Warning: {without_advice(doubt)}" for doubt in read.doubts]
        lines += [" ".join(map(without_advice, read.notes))] if read.notes else []
        told = "\n".join(lines) or "Check the problem on the right, then open it."
        self.doubts.say(told, "warning" if read.doubts else "")
