"""Asks which exercises a worksheet is to have."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QSpinBox, QWidget

from henon_gui.activities.textbook.settings import CONVENTIONS, START
from henon_gui.export.worksheets.exercises import KINDS, PIVOTING, Exercises
from henon_gui.model.errors import InputError
from henon_gui.model.subjects import AnyProblem
from henon_gui.slides.walks import Choices
from henon_gui.ui.dialogs.export import PaperBox
from henon_gui.ui.dialogs.frames import FormDialog, side_by_side

SEEDED, OWN_PROBLEM = range(2)
_ABOUT = "The worked key is saved beside the worksheet. Both follow your textbook conventions."


class WorksheetDialog(FormDialog):
    """It opens at the kind of the `activity` on show, if that has one."""

    def __init__(
        self, parent: QWidget, problem: AnyProblem, activity: str, choices: Choices
    ) -> None:
        super().__init__(parent, "Worksheets", "Save…")
        self._problem = problem
        self._conventions = {setting.name: setting.value(choices) for setting in CONVENTIONS}
        self.source, self.kind, self.start = QComboBox(), QComboBox(), QComboBox()
        self.source.addItems(["New ones, from a seed", "The problem on show"])
        for name, title in KINDS.items():
            self.kind.addItem(title, name)
        self.kind.setCurrentIndex(max(self.kind.findData(activity), 0))
        for name, title in {"": "To suit the size", **START.options}.items():
            self.start.addItem(title, name)
        self.start.setCurrentIndex(max(self.start.findData(choices.get(START.name, "")), 0))
        self.count = QSpinBox(minimum=1, maximum=999, value=4)
        self.rows = QSpinBox(minimum=1, maximum=99, value=4 if activity == "hungarian" else 3)
        self.columns = QSpinBox(minimum=1, maximum=99, value=4)
        self.seed = QSpinBox(minimum=0, maximum=999_999_999, value=1)
        self.unbalanced, self.degenerate, self.maximize = self._twists = [
            QCheckBox(title) for title in ("&Unbalanced", "&Degenerate", "&Maximising")
        ]
        self.paper = PaperBox()
        self.remark.setWordWrap(True)
        self.remark.setMinimumHeight(2 * self.remark.fontMetrics().lineSpacing())
        self.lay_out(
            ("&Kind", self.kind),
            ("S&tart", self.start),
            ("Pr&oblems", self.source),
            ("&Exercises", self.count),
            ("&Rows", self.rows),
            ("&Columns", self.columns),
            ("&Seed", self.seed),
            ("", side_by_side(*self._twists)),
            ("&Paper", self.paper),
            self.remark,
        )
        self._numbers = self.count, self.rows, self.columns, self.seed
        for field in self._numbers:
            field.valueChanged.connect(self._judge)
        for twist in self._twists:
            twist.toggled.connect(self._judge)
        for box in (self.kind, self.source):
            box.currentIndexChanged.connect(self._judge)
        self._judge()

    def exercises(self) -> Exercises:
        is_own, start = self.source.currentIndex() == OWN_PROBLEM, self.start.currentData()
        return Exercises(
            1 if is_own else self.count.value(),
            self.rows.value(),
            self.columns.value(),
            self.kind.currentData(),
            self.seed.value(),
            self.unbalanced.isChecked(),
            self.degenerate.isChecked(),
            self.maximize.isChecked(),
            self._conventions | ({START.name: start} if start else {}),
            self._problem if is_own else None,
            self.paper.chosen,
        )

    def _judge(self) -> None:
        for field in (*self._numbers, *self._twists):
            field.setEnabled(self.source.currentIndex() == SEEDED)
        self.start.setEnabled(self.kind.currentData() in PIVOTING)
        try:
            self.exercises()
            fault = ""
        except InputError as error:
            fault = str(error)
        self.remark.setText(fault or _ABOUT)
        self.go.setEnabled(not fault)
