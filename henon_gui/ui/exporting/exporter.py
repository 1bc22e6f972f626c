"""Exports what is on show to a file or the clipboard, and makes worksheets."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from henon_gui.export.catalogue import FORMATS
from henon_gui.export.formats import Writing
from henon_gui.export.picture import image_of, still
from henon_gui.export.saving import key_path, saving
from henon_gui.formats.atomic import is_taken
from henon_gui.model.errors import one_line
from henon_gui.ui.commands.actions import Command
from henon_gui.ui.exporting.choices import ExportChoice, one_panel, whole_window
from henon_gui.ui.exporting.task import ExportTask
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.storage.commands import FILE
from henon_gui.ui.storage.saver import Saver
from henon_gui.ui.views.panel_area import PanelArea

_COPIED_SIZE = (1920, 1080)


class Exporter(QObject):
    def __init__(
        self,
        window: QWidget,
        context: ViewContext,
        documents: DocumentController,
        activities: ActivityController,
        panels: PanelArea,
        saver: Saver,
    ) -> None:
        super().__init__(window)
        self._window, self._context, self._banner = window, context, documents.banner
        self._activities, self._panels, self._saver = activities, panels, saver
        self._ending = next(iter(FORMATS))
        self.task = ExportTask(self)
        documents.banner.watch(self.task)

    def commands(self) -> Iterator[Command]:
        yield Command("export", FILE, "&Export…", self.export, ("Ctrl+E",), starts_group=True)
        yield Command("handout", FILE, "&Handout to print…", self.export_handout, ("Ctrl+P",))
        yield Command("copy-picture", FILE, "&Copy the picture", self.copy, ("Ctrl+Shift+C",))
        yield Command("worksheets", FILE, "Wor&ksheets…", self.make_worksheets)

    def export(self) -> None:
        if self._is_occupied():
            return
        from henon_gui.ui.dialogs.export import ExportDialog

        window, panels = self.on_show(), self._context.player.timeline.slide.figures
        choices = [window, *(one_panel(window.request, panel) for panel in panels)]
        dialog = ExportDialog(self._window, choices, self._ending)
        if not _is_accepted(dialog):
            return
        self._ending, request = dialog.ending, dialog.request()
        form, steps = FORMATS[self._ending], request.steps
        dialog.deleteLater()
        remark = f" step {steps[0]}" if len(steps) == 1 else ""
        path = self._ask_name("Export", self._ending, form.title, self._saver.stem + remark)
        if path:
            self._start({path: form.write(request)})

    def export_handout(self) -> None:
        self._ending = ".pdf"
        self.export()

    def copy(self) -> None:
        request = self.on_show().request
        frame = still(request.slide(request.steps[0]))
        QApplication.clipboard().setImage(
            image_of(frame, _COPIED_SIZE, request.theme, request.view)
        )
        self._banner.show_briefly("Copied the picture.")

    def make_worksheets(self) -> None:
        # Imported on use, so that the window opens sooner.
        from henon_gui.export.worksheets import write_exercises, write_key
        from henon_gui.ui.dialogs.worksheets import WorksheetDialog

        if self._is_occupied():
            return
        timeline = self._context.player.timeline
        problem, choices = timeline.study.subject, self._activities.choices
        dialog = WorksheetDialog(self._window, problem, timeline.activity, choices)
        if not _is_accepted(dialog):
            return
        exercises = dialog.exercises()
        dialog.deleteLater()
        name = (
            f"{self._saver.stem} worksheet" if exercises.problem else f"worksheet {exercises.seed}"
        )
        path = self._ask_name("Save the worksheet", ".pdf", "PDF", name)
        key = key_path(path) if path else None
        if key and is_taken(key):
            key = self._ask_name("Save the key", ".pdf", "PDF", str(key))
        if path and key == path:
            self._banner.show_fault("The worksheet and its key need different names.")
        elif path and key:
            self._start({path: write_exercises(exercises), key: write_key(exercises)})

    def on_show(self) -> ExportChoice:
        context = self._context
        context.player.pause()
        return whole_window(context.player.timeline, self._panels.view_on_show(), context.theme)

    def _is_occupied(self) -> bool:
        """Only one export runs at a time, and the banner is showing that one."""
        if self.task.is_busy:
            QApplication.beep()
        return self.task.is_busy

    def _ask_name(self, title: str, ending: str, kind: str, name: str) -> Path | None:
        path = self._saver.choose_path(title, {ending: kind}, name)
        if path is None or path.suffix.lower() == ending:
            return path
        # The dialog has not asked about replacing the file with the full name.
        path = path.with_name(path.name + ending)
        if is_taken(path):
            self._banner.show_fault(f"{one_line(path.name)} exists. Choose it by that name.")
            return None
        return path

    def _start(self, writings: Mapping[Path, Writing]) -> None:
        names = one_line(" and ".join(path.name for path in writings))
        self.task.start(
            f"Exporting {names}",
            saving(writings),
            lambda: self._banner.show_briefly(f"Saved {names}."),
        )


def _is_accepted(dialog: QDialog) -> bool:
    """A dialog that is turned down is deleted. Otherwise the caller reads it, then deletes it."""
    if dialog.exec():
        return True
    dialog.deleteLater()
    return False
