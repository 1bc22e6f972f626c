"""Takes the manual's pictures: photograph_window.py FOLDER [NAME...]. See screenshots.py."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps
from PySide6.QtWidgets import QWidget

from henon_gui import cli
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.examples import FIRST, example
from henon_gui.formats.reading import read_files
from henon_gui.methods.study import Study
from henon_gui.slides.walks import END, MACHINE
from henon_gui.ui.application import application
from henon_gui.ui.dialogs.preview.dialog import Preview
from henon_gui.ui.window import MainWindow

TWO_TABLES = """\
Summer,North,East,South,Supply
Mill,4,6,9,30
Dock,5,3,7,50
Demand,20,35,25,

Winter,North,East,South,Supply
Mill,6,8,12,40
Dock,7,4,9,45
Demand,25,35,25,
"""


@dataclass(frozen=True)
class Scene:
    """A place in an example, and the commands that are then given."""

    activity: str
    step: int
    commands: tuple[str, ...] = ()
    example: str = FIRST

    def __call__(self, picture: Path, scratch: Path) -> None:
        window = _window(self.example, scratch)
        window.activities.resume(Bookmark(MACHINE, self.step, self.activity))
        _settle(window)
        for name in self.commands:
            window.commands[name].trigger()
            _settle(window)
        _photograph(window, picture)
        window.dispose()


def _window(name: str, settings: Path) -> MainWindow:
    application()
    window = MainWindow(Study(example(name)), settings)
    window.playback.narration.invitation = ""
    window.show()
    return window


def _settle(window: MainWindow) -> None:
    queues, quiet_turns = (window.documents.jobs, window.activities.jobs), 0
    while quiet_turns < 5:
        application().processEvents()
        time.sleep(0.01)
        is_moving = window.player.is_animating or window.context.repaints.is_settling
        quiet_turns = 0 if is_moving or any(x.is_busy for x in queues) else quiet_turns + 1


def _photograph(widget: QWidget, picture: Path) -> None:
    if not widget.grab().save(str(picture)):
        sys.exit(f"Cannot write {picture}.")
    with Image.open(picture) as image:
        _save_small(image, picture)


def _save_small(image: Image.Image, picture: Path) -> None:
    """Use a palette, which takes about a third of the bytes."""
    colours = image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2)
    colours.save(picture, optimize=True)


def _export(output: Path, *flags: str) -> None:
    if status := cli.main(["export", "--example", FIRST, "-o", str(output), *flags]):
        sys.exit(status)


def film(picture: Path, scratch: Path) -> None:
    _export(picture, "--view", "machine", "--short", "--size", "600x520")


def preview(picture: Path, scratch: Path) -> None:
    paths = [scratch / "seasons.csv"]
    paths[0].write_text(TWO_TABLES, "utf-8")
    window = _window(FIRST, scratch)
    dialog = Preview(window, read_files(paths), paths)
    dialog.show()
    dialog.resize(1100, 520)
    _settle(window)
    _photograph(dialog, picture)
    dialog.reject()
    window.dispose()


def handout(picture: Path, scratch: Path) -> None:
    if not shutil.which("pdftoppm"):
        sys.exit(f"{picture.name} needs pdftoppm. Install Poppler, or name the other pictures.")
    _export(scratch / "modi.pdf", "--method", "modi")
    top_of_page = ["-r", "110", "-H", "860", "-singlefile"]
    subprocess.run(["pdftoppm", *top_of_page, "modi.pdf", "page"], cwd=scratch, check=True)
    with Image.open(scratch / "page.ppm") as page:
        _save_small(ImageOps.expand(page, 2, "lightgrey"), picture)


PICTURES: dict[str, Callable[[Path, Path], None]] = {
    "start.png": Scene(MACHINE, 0),
    "window.png": Scene(MACHINE, 19),
    "solved.png": Scene(MACHINE, END),
    "editor.png": Scene(MACHINE, END, ("layout:plan", "editor"), "unequal"),
    "preview.png": preview,
    "predict.png": Scene(MACHINE, 8, ("layout:plan", "predict")),
    "textbook.png": Scene("modi", 3),
    "check-work.png": Scene("check-work", 2),
    "sequences.png": Scene("simple", 3),
    "hands-on.png": Scene("what-if", 0),
    "networks.png": Scene("reduction", END, example="depots"),
    "production.png": Scene("production", END, example="three-plants"),
    "experiments.png": Scene("cycles", END),
    "machine.gif": film,
    "handout.png": handout,
}

if __name__ == "__main__":
    folder, *names = sys.argv[1:]
    if unknown := [name for name in names if name not in PICTURES]:
        sys.exit(f"There is no picture {unknown[0]}. Choose from {', '.join(PICTURES)}.")
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    for name in names or PICTURES:
        # A picture must not depend on the user's layout, nor change it.
        with TemporaryDirectory() as scratch:
            PICTURES[name](Path(folder, name), Path(scratch))
        print(Path(folder, name))
