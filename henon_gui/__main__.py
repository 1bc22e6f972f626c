"""Lets `python -m henon_gui` stand for the `henon-gui` command."""

import sys

from henon_gui.cli import main

sys.exit(main())
