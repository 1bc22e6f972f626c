"""Asks which exercises a worksheet is to have."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from henon_gui.export.worksheets import KINDS, Exercises
from henon_gui.model.errors import InputError
from henon_gui.ui.widgets.controls import plain_label

_ABOUT = "The same seed gives the same exercises. The worked key is saved beside the worksheet."


class WorksheetDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Worksheets")
        self.kind = QComboBox()
        for name, title in KINDS.items():
            self.kind.addItem(title, name)
        self.count = QSpinBox(minimum=1, maximum=999, value=4)
        self.rows = QSpinBox(minimum=1, maximum=99, value=3)
        self.columns = QSpinBox(minimum=1, maximum=99, value=4)
        self.seed = QSpinBox(minimum=0, maximum=999_999_999, value=1)
        self.remark = plain_label(name="quiet")
        self.remark.setWordWrap(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("Save…", QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.setSpacing(10)
        form.addRow("&Kind", self.kind)
        for title, field in (
            ("&Exercises", self.count),
            ("&Rows", self.rows),
            ("&Columns", self.columns),
            ("&Seed", self.seed),
        ):
            form.addRow(title, field)
            field.valueChanged.connect(self._judge)
        form.addRow(self.remark)
        form.addRow(buttons)
        self.setMinimumWidth(parent.width() // 3)
        self.kind.currentIndexChanged.connect(self._judge)
        self._judge()

    def exercises(self) -> Exercises:
        shape = self.rows.value(), self.columns.value()
        return Exercises(self.count.value(), *shape, self.kind.currentData(), self.seed.value())

    def _judge(self) -> None:
        try:
            self.exercises()
            fault = ""
        except InputError as error:
            fault = str(error)
        self.remark.setText(fault or _ABOUT)
        self.go.setEnabled(not fault)
