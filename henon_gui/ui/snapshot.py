"""Photographs the window, or one panel with its sentence, without showing either."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from henon_gui.export.picture import save_png
from henon_gui.files.places import Place
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.story.views import VIEWS, WINDOW
from henon_gui.ui.application import application
from henon_gui.ui.board import TOPICS
from henon_gui.ui.window import SMALLEST_SIZE, MainWindow

_SMALLEST_PANEL = (480, 300)


def save_snapshot(study: Study, path: Path, view: str, place: Place, size: tuple[int, int]) -> None:
    """The place's step counts along the run that the view follows, and −1 means the last."""
    application()
    # The picture must not depend on the user's layout, nor change it.
    with TemporaryDirectory() as folder:
        window = MainWindow(study, Path(folder))
        try:
            _turn_to(window, view, place)
            save_png(
                _photograph(window, size, SMALLEST_SIZE if view == WINDOW else _SMALLEST_PANEL),
                path,
            )
        finally:
            window.dispose()


def _turn_to(window: MainWindow, view: str, place: Place) -> None:
    window.transport.narration.invitation = ""
    if view in VIEWS:
        window.player.step_alone(VIEWS[view].track)
        window.board.enlarge(view)
        window.board.cards[view].setStyleSheet(
            f"#card {{ border-color: {window.stage.theme.rule}; }}"
        )
    else:
        window.tutor.resume(place if view == WINDOW else replace(place, activity=view))
        window.tutor.jobs.finish()
    if view != WINDOW:
        window.board.set_shown(TOPICS, False)
        buttons = (button for card in window.board.cards.values() for button in card.buttons)
        for control in (window.menuBar(), window.transport.controls, *buttons):
            control.hide()
    last = window.player.active.last
    if place.step > last:
        raise InputError(f"There is no step {place.step}: this run has steps 0 to {last}.")
    window.player.seek(place.step % (last + 1))


def _photograph(window: MainWindow, size: tuple[int, int], smallest: tuple[int, int]) -> QImage:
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
