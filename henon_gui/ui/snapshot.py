"""Photographs the window, or one panel with its sentence, without showing either."""

from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from henon_gui.export.picture import save_png
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.story.views import VIEWS, WINDOW
from henon_gui.ui.application import application
from henon_gui.ui.window import SMALLEST_SIZE, MainWindow

_SMALLEST_PANEL = (480, 300)


def save_snapshot(
    study: Study, path: Path, view: str, step: int | None, size: tuple[int, int]
) -> None:
    """`step` counts along the run that the view follows. None means the last."""
    application()
    # The picture must not depend on the user's layout, nor change it.
    with TemporaryDirectory() as folder:
        window = MainWindow(study, Path(folder))
        try:
            save_png(_photograph(window, view, step, size), path)
        finally:
            window.dispose()


def _photograph(window: MainWindow, view: str, step: int | None, size: tuple[int, int]) -> QImage:
    smallest = SMALLEST_SIZE
    window.transport.narration.invitation = ""
    if view != WINDOW:
        smallest = _SMALLEST_PANEL
        window.player.step_alone(VIEWS[view].track)
        window.board.enlarge(view)
        for control in (
            window.menuBar(),
            window.transport.controls,
            *window.board.cards[view].buttons,
        ):
            control.hide()
    last = window.player.timeline.last
    if step is not None and step > last:
        raise InputError(f"There is no step {step}: this run has steps 0 to {last}.")
    window.player.seek(last if step is None else step)
    window.board.cards[view if view in VIEWS else "machine"].setStyleSheet(
        f"#card {{ border-color: {window.stage.theme.rule}; }}"
    )
    # A picture smaller than the layout allows is drawn larger and then reduced.
    growth = max(1, smallest[0] / size[0], smallest[1] / size[1])
    window.setFixedSize(round(size[0] * growth), round(size[1] * growth))
    window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    window.show()
    for _ in range(3):
        application().processEvents()
    image = window.grab().toImage()
    if image.size().toTuple() == size:
        return image
    return image.scaled(
        *size, Qt.AspectRatioMode.IgnoreAspectRatio, Qt.TransformationMode.SmoothTransformation
    )
