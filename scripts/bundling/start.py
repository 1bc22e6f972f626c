"""What both of the bundle's programs run."""

import locale
import os
import sys
from pathlib import Path

from henon_gui import cli
from henon_gui.cli import windowed

if sys.platform == "linux":
    # PyInstaller points this at the bundle's libraries, which ffmpeg must not be given.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if "LD_LIBRARY_PATH_ORIG" in os.environ:
        os.environ["LD_LIBRARY_PATH"] = os.environ["LD_LIBRARY_PATH_ORIG"]
    # Python does this itself unless it is bundled. Qt would complain of the C locale.
    if not os.environ.get("LC_ALL") and locale.setlocale(locale.LC_CTYPE) == "C":
        os.environ["LC_CTYPE"] = "C.UTF-8"

sys.exit(windowed.main() if Path(sys.executable).stem.endswith("-window") else cli.main())
