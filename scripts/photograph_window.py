"""Saves the real window, with its menus: photograph_window.py EXAMPLE STEP OUT.png."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.ui.application import application
from henon_gui.ui.window import MainWindow

if __name__ == "__main__":
    name, step, picture = sys.argv[1:]
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    host = application()
    # The picture must not depend on the user's layout, nor change it.
    with TemporaryDirectory() as folder:
        window = MainWindow(Study(example(name)), Path(folder))
        window.playback.narration.invitation = ""
        window.player.seek(int(step))
        window.show()
        for _ in range(3):
            host.processEvents()
        is_saved = window.grab().save(picture)
        window.dispose()
    sys.exit(None if is_saved else f"Cannot write {picture}.")
