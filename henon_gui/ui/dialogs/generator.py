"""Asks which problem to generate."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from henon_gui.methods.generators import FAMILIES, WORST_CASE_LIMIT
from henon_gui.model import limits
from henon_gui.ui.widgets.controls import plain_label


class GeneratorDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Generate a problem")
        self.family, self._about = QComboBox(), plain_label(name="quiet")
        for name, family in FAMILIES.items():
            self.family.addItem(family.title, name)
        self.rows = QSpinBox(minimum=1, maximum=limits.SIDE, value=4)
        self.columns = QSpinBox(minimum=1, maximum=limits.SIDE, value=5)
        self.seed = QSpinBox(minimum=0, maximum=999_999_999, value=1)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Generate", QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.setSpacing(10)
        form.addRow("&Kind", self.family)
        form.addRow("", self._about)
        for title, field in (
            ("&Rows", self.rows),
            ("&Columns", self.columns),
            ("&Seed", self.seed),
        ):
            form.addRow(title, field)
        form.addRow(buttons)
        self.setMinimumWidth(parent.width() // 3)
        self.family.currentIndexChanged.connect(self._catch_up)
        self.rows.valueChanged.connect(self._catch_up)
        self._catch_up()

    def _catch_up(self) -> None:
        family = FAMILIES[self.family.currentData()]
        self._about.setText(family.about)
        self.rows.setMaximum(WORST_CASE_LIMIT if family.is_fixed else limits.SIDE)
        for field in (self.columns, self.seed):
            field.setEnabled(not family.is_fixed)
        if family.is_fixed:
            self.columns.setValue(self.rows.value())

    def choice(self) -> tuple[str, int, int, int]:
        return self.family.currentData(), self.rows.value(), self.columns.value(), self.seed.value()
