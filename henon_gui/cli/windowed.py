"""The `henon-gui-window` program, for icons and menus: a failure is told in a message box."""

import io
import sys
import traceback
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout

from henon_gui import cli
from henon_gui.cli.options import BAD_INPUT
from henon_gui.ui.launch import NoWindowError, show_failure


def main(arguments: Sequence[str] | None = None) -> int:
    """On Windows both streams are None, and elsewhere they may lead to a log that nobody reads."""
    errors, details = io.StringIO(), ""
    with redirect_stdout(sys.stdout or io.StringIO()), redirect_stderr(errors):
        try:
            status = cli.main(arguments)
        except SystemExit as leaving:
            status = BAD_INPUT if leaving.code else 0
        except Exception as error:
            print(f"henon-gui: Something unexpected went wrong ({error!r}).", file=errors)
            status, details = BAD_INPUT, traceback.format_exc()
    if sys.stderr:
        sys.stderr.write(details + errors.getvalue())
    if status == BAD_INPUT:
        try:
            show_failure(_cause(errors.getvalue()), details)
        except NoWindowError:
            if not sys.stderr:
                raise
    return status


def _cause(errors: str) -> str:
    """Drop the notes or the usage that come before the message, and the program's name."""
    message = f"\n{errors}".rpartition("\nhenon-gui")[2]
    return message.partition(": ")[2].removeprefix("error: ").strip()
