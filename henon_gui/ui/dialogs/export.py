"""Asks what to export: the format, the view, the steps and the size."""

from dataclasses import replace

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QCheckBox, QComboBox, QSpinBox, QWidget

from henon_gui.export.catalogue import FORMATS, LATEX, check_steps
from henon_gui.export.formats import ExportRequest, Paper
from henon_gui.model.errors import InputError
from henon_gui.ui.dialogs.frames import FormDialog, side_by_side
from henon_gui.ui.exporting.choices import ExportChoice

SIZES = ((800, 600), (960, 540), (1280, 720), (1920, 1080), (3840, 2160))
THIS_STEP, WHOLE_RUN, RANGE, KEY_STEPS = range(4)
_USUAL_SIZE = SIZES.index((1280, 720))


class PaperBox(QComboBox):
    """Starts at the paper of the user's country."""

    def __init__(self) -> None:
        super().__init__()
        self.addItems([paper.value.title() for paper in Paper])
        if QLocale().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada):
            self.setCurrentIndex(list(Paper).index(Paper.LETTER))

    @property
    def chosen(self) -> Paper:
        return list(Paper)[self.currentIndex()]


class ExportDialog(FormDialog):
    """Export stays disabled, with the reason beside it, while the choice cannot be made."""

    def __init__(self, parent: QWidget, choices: list[ExportChoice], ending: str) -> None:
        super().__init__(parent, "Export", "Export…")
        self._choices = choices
        self.format, self.view, self.extent, self.sizes = (QComboBox() for _ in range(4))
        for name, form in FORMATS.items():
            self.format.addItem(f"{form.title} ({name})", name)
        self.format.setCurrentIndex(self.format.findData(ending))
        self.view.addItems([choice.title for choice in choices])
        self.extent.addItems(["This step", "Every step", "A range", "The key steps: one a cycle"])
        self.sizes.addItems([f"{width} × {height}" for width, height in SIZES])
        self.sizes.setCurrentIndex(_USUAL_SIZE)
        self.paper = PaperBox()
        self.first, self.last = QSpinBox(prefix="from "), QSpinBox(prefix="to ")
        self.first.setAccessibleName("First step")
        self.last.setAccessibleName("Last step")
        self.fragment = QCheckBox("A fra&gment to paste, without a preamble")
        self.remark.setWordWrap(True)
        self.remark.setMinimumHeight(2 * self.remark.fontMetrics().lineSpacing())
        self.lay_out(
            ("&Format", self.format),
            ("&View", self.view),
            ("&Steps", self.extent),
            ("", side_by_side(self.first, self.last)),
            ("Si&ze", self.sizes),
            ("&Paper", self.paper),
            ("", self.fragment),
            self.remark,
        )
        self.format.currentIndexChanged.connect(self._suggest_extent)
        self.view.currentIndexChanged.connect(self._fill_range)
        self.extent.currentIndexChanged.connect(self._fill_range)
        for field in (self.first, self.last):
            field.valueChanged.connect(self._judge)
        self._suggest_extent()

    @property
    def ending(self) -> str:
        return str(self.format.currentData())

    @property
    def _chosen(self) -> ExportRequest:
        return self._choices[self.view.currentIndex()].request

    @property
    def steps(self) -> range:
        return range(self.first.value(), self.last.value() + 1)

    def request(self) -> ExportRequest:
        """A table that was scrolled by hand follows the steps again if there are several."""
        chosen, view = self._chosen, self._chosen.view
        if self.steps != chosen.steps:
            panels = {name: replace(x, follows_step=True) for name, x in view.panels.items()}
            view = replace(view, panels=panels)
        size, is_fragment = SIZES[self.sizes.currentIndex()], self.fragment.isChecked()
        is_fragment &= self.ending == LATEX
        request = replace(chosen, steps=self.steps, size=size, view=view, is_fragment=is_fragment)
        request = replace(request, paper=self.paper.chosen)
        return request.in_brief() if self.extent.currentIndex() == KEY_STEPS else request

    def _suggest_extent(self) -> None:
        form = FORMATS[self.ending]
        self.extent.setEnabled(form.most_steps > 1)
        self.sizes.setEnabled(form.has_size)
        self.paper.setEnabled(form.is_printed)
        self.fragment.setEnabled(self.ending == LATEX)
        if form.most_steps == 1:
            self.extent.setCurrentIndex(THIS_STEP)
        elif form.is_printed and len(self._chosen.in_brief().steps) <= form.most_steps:
            self.extent.setCurrentIndex(KEY_STEPS)
        elif self.extent.currentIndex() != RANGE:
            fits = self._chosen.walk.last < form.most_steps
            self.extent.setCurrentIndex(WHOLE_RUN if fits else RANGE)
        self._fill_range()

    def _fill_range(self) -> None:
        step, last, extent = (
            self._chosen.steps[0],
            self._chosen.walk.last,
            self.extent.currentIndex(),
        )
        reach = min(last, step + FORMATS[self.ending].most_steps - 1)
        ends = {THIS_STEP: (step, step), RANGE: (step, reach)}.get(extent, (0, last))
        for field, value in zip((self.first, self.last), ends, strict=True):
            field.setEnabled(extent == RANGE)
            field.setMaximum(last)
            field.setValue(value)
        self._judge()

    def _judge(self) -> None:
        form, last = FORMATS[self.ending], self._chosen.walk.last
        try:
            if not self.steps:
                raise InputError("The range ends before it begins.")
            request = self.request()
            if request.is_brief and not (form.is_printed or form.is_film):
                raise InputError("The key steps alone are for a handout or an animation.")
            check_steps(form, request.steps, last)
        except InputError as error:
            self.remark.setText(str(error))
            self.go.setEnabled(False)
            return
        limit = f" One {form.title} takes {form.most_steps:,} of them."
        steps = f"The run has steps 0 to {last:,}." if last else "There is only this one picture."
        if request.is_brief:
            limit = f" Key steps: {len(request.steps):,}." if last else ""
        elif not 1 < form.most_steps <= last:
            limit = ""
        self.remark.setText(steps + limit)
        self.go.setEnabled(True)
