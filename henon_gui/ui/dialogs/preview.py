"""Shows how a file was read, and lets the user correct it before it opens."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QRadioButton,
    QSizePolicy,
    QTableView,
    QWidget,
)

from henon_gui.formats.layouts.interpreting import problem_in
from henon_gui.formats.reading import LAYOUTS, read_sheet
from henon_gui.formats.sheets import Block, Ranges, Reading
from henon_gui.model.errors import InputError, one_line, without_advice
from henon_gui.model.numbers import brief
from henon_gui.model.problem import Problem
from henon_gui.model.subjects import AnyProblem
from henon_gui.ui.dialogs.frames import side_by_side
from henon_gui.ui.dialogs.sheet_model import PARTS, SheetModel
from henon_gui.ui.session.jobs import Jobs
from henon_gui.ui.widgets.controls import plain_label, selected_block, set_flag, text_button

_Button = QDialogButtonBox.StandardButton


class Preview(QDialog):
    def __init__(self, parent: QWidget, reading: Reading, source: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Check how {one_line(source)} is read")
        self._sheets = reading.sheets
        self._read = reading.problem if isinstance(reading.problem, Problem) else None
        self._title = reading.problem.title if reading.problem else source
        self.jobs, self.model, self.table = Jobs(self), SheetModel(self), QTableView()
        self.table.setModel(self.model)
        self.table.setWordWrap(False)
        self.table.horizontalHeader().setDefaultSectionSize(parent.width() // 17)
        self.table.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.sheet, self.layout_choice = QComboBox(), QComboBox()
        self.sheet.addItems([one_line(sheet.name) for sheet in reading.sheets])
        self.sheet.setCurrentIndex(reading.sheets.index(reading.sheet or reading.sheets[0]))
        self.layout_choice.setPlaceholderText("The ranges below")
        for name, title in LAYOUTS.items():
            self.layout_choice.addItem(title, name)
        self.fields = {name: QLineEdit(placeholderText="none") for name in PARTS}
        self.takers = {
            name: text_button("Use selection", partial(self._take, name)) for name in PARTS
        }
        self.minimise, self.maximise = QRadioButton("Minimise"), QRadioButton("Maximise")
        (self.maximise if self._read and self._read.maximize else self.minimise).setChecked(True)
        self.verdict = plain_label(name="verdict")
        self.verdict.setWordWrap(True)
        self.verdict.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.buttons = QDialogButtonBox(_Button.Open | _Button.Cancel)
        self._lay_out()
        self.resize(parent.size() * 0.8)
        self._connect()
        self._show_reading(reading)

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow("Sheet", self.sheet)
        form.setRowVisible(0, len(self._sheets) > 1)
        form.addRow("Layout", self.layout_choice)
        for name, (title, colour) in PARTS.items():
            self.fields[name].setStyleSheet(f"background: {colour}; color: black")
            self.fields[name].setAccessibleName(title)
            form.addRow(title, side_by_side(self.fields[name], self.takers[name]))
        form.addRow("Aim", side_by_side(self.minimise, self.maximise))
        grid = QGridLayout(self)
        grid.setSpacing(14)
        grid.addWidget(self.table, 0, 0)
        grid.addLayout(form, 0, 1)
        grid.addWidget(self.verdict, 1, 0)
        grid.addWidget(self.buttons, 1, 1)
        grid.setColumnStretch(0, 1)
        grid.setRowStretch(0, 1)

    def _connect(self) -> None:
        self.sheet.activated.connect(lambda: self._read_again(None))
        self.layout_choice.activated.connect(
            lambda: self._read_again(self.layout_choice.currentData())
        )
        for field in self.fields.values():
            field.textEdited.connect(self._read_ranges)
        self.jobs.failed.connect(partial(self._conclude, None))
        self.jobs.progressed.connect(lambda activity, _: self.verdict.setText(f"{activity}…"))
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.jobs.shut_down)

    @property
    def problem(self) -> Problem | None:
        """The problem as the user has confirmed it, so the reader's notes are spent."""
        if self._read is None:
            return None
        title, maximize = self._read.title or self._title, self.maximise.isChecked()
        return replace(self._read, title=title, maximize=maximize, notes=())

    def _read_again(self, layout: str | None) -> None:
        self._conclude(None, "")
        sheet = self._sheets[self.sheet.currentIndex()]
        self.jobs.start(partial(read_sheet, self._sheets, sheet, layout), self._show_reading)

    def _show_reading(self, reading: Reading) -> None:
        self.model.show_sheet(self._sheets[self.sheet.currentIndex()])
        self.layout_choice.setCurrentIndex(self.layout_choice.findData(reading.layout))
        for name, field in self.fields.items():
            field.setText(str(getattr(reading.ranges, name, None) or ""))
        self.model.colour(self._blocks())
        if reading.ranges:
            costs = reading.ranges.costs
            self.table.scrollTo(self.model.index(costs.rows[0], costs.columns[0]))
        self._conclude(reading.problem, reading.fault)

    def _take(self, name: str) -> None:
        block = selected_block(self.table)
        if block:
            self.fields[name].setText(str(block))
            self._read_ranges()

    def _blocks(self) -> dict[str, Block]:
        texts = {name: field.text().strip() for name, field in self.fields.items()}
        return {name: Block.parse(text) for name, text in texts.items() if text}

    def _read_ranges(self) -> None:
        self.jobs.cancel()
        self.layout_choice.setCurrentIndex(-1)
        try:
            blocks = self._blocks()
        except InputError as error:
            self._conclude(None, str(error))
            return
        self.model.colour(blocks)
        self._conclude(None, "" if "costs" in blocks else "Select the costs, then Use selection.")
        if "costs" in blocks:
            self.jobs.start(partial(problem_in, self.model.sheet, Ranges(**blocks)), self._conclude)

    def _conclude(self, read: AnyProblem | None, fault: str = "") -> None:
        problem = self._read = read if isinstance(read, Problem) else None
        self.buttons.button(_Button.Open).setEnabled(problem is not None)
        set_flag(self.verdict, "fault", problem is None)
        if problem is None:
            self.verdict.setText(fault)
            return
        supply, demand = (brief(sum(side), 18) for side in (problem.supply, problem.demand))
        summary = "{} × {} costs".format(*problem.matrix.shape)
        notes = " ".join(map(without_advice, problem.notes))
        self.verdict.setText(f"{summary}, supply {supply}, demand {demand}. {notes}")
