"""Asks which exercises a worksheet is to have."""

from PySide6.QtWidgets import QComboBox, QSpinBox, QWidget

from henon_gui.export.worksheets import KINDS, Exercises
from henon_gui.model.errors import InputError
from henon_gui.ui.dialogs.frames import FormDialog

_ABOUT = "The same seed gives the same exercises. The worked key is saved beside the worksheet."


class WorksheetDialog(FormDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Worksheets", "Save…")
        self.kind = QComboBox()
        for name, title in KINDS.items():
            self.kind.addItem(title, name)
        self.count = QSpinBox(minimum=1, maximum=999, value=4)
        self.rows = QSpinBox(minimum=1, maximum=99, value=3)
        self.columns = QSpinBox(minimum=1, maximum=99, value=4)
        self.seed = QSpinBox(minimum=0, maximum=999_999_999, value=1)
        self.remark.setWordWrap(True)
        self.lay_out(
            ("&Kind", self.kind),
            ("&Exercises", self.count),
            ("&Rows", self.rows),
            ("&Columns", self.columns),
            ("&Seed", self.seed),
            self.remark,
        )
        for field in (self.count, self.rows, self.columns, self.seed):
            field.valueChanged.connect(self._judge)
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
