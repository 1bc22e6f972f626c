"""Asks which problem to generate."""

from PySide6.QtWidgets import QComboBox, QSpinBox, QWidget

from henon_gui.methods.generators import FAMILIES, WORST_CASE_LIMIT
from henon_gui.model import limits
from henon_gui.ui.dialogs.frames import FormDialog


class GeneratorDialog(FormDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Generate a problem", "Generate")
        self.family = QComboBox()
        for name, family in FAMILIES.items():
            self.family.addItem(family.title, name)
        self.rows = QSpinBox(minimum=1, maximum=limits.SIDE, value=4)
        self.columns = QSpinBox(minimum=1, maximum=limits.SIDE, value=5)
        self.seed = QSpinBox(minimum=0, maximum=999_999_999, value=1)
        self.lay_out(
            ("&Kind", self.family),
            ("", self.remark),
            ("&Rows", self.rows),
            ("&Columns", self.columns),
            ("&Seed", self.seed),
        )
        self.family.currentIndexChanged.connect(self._catch_up)
        self.rows.valueChanged.connect(self._catch_up)
        self._catch_up()

    def _catch_up(self) -> None:
        family = FAMILIES[self.family.currentData()]
        self.remark.setText(family.about)
        self.rows.setMaximum(WORST_CASE_LIMIT if family.is_fixed else limits.SIDE)
        for field in (self.columns, self.seed):
            field.setEnabled(not family.is_fixed)
        if family.is_fixed:
            self.columns.setValue(self.rows.value())

    def choice(self) -> tuple[str, int, int, int]:
        return self.family.currentData(), self.rows.value(), self.columns.value(), self.seed.value()
