"""Runs a function in a Python process of its own, since a process can start only one Qt, once."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from henon_gui.model.errors import InputError
from henon_gui.ui.launch import NoWindowError

_Result = TypeVar("_Result")


def call_in_child(call: Callable[[], _Result]) -> _Result:
    """Return what `call` returns, or raise its refusal. It must be possible to pickle both."""
    # A notebook may have found this package through its own changes to the path.
    settings = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    with TemporaryDirectory(prefix="henon-") as folder:
        letter = Path(folder, "call")
        letter.write_bytes(pickle.dumps(call))
        start = f"from {__name__} import _answer; _answer()"
        done = subprocess.run(
            [sys.executable, "-c", start, letter], env=settings, stderr=subprocess.PIPE, check=False
        )
        if done.returncode:
            said = done.stderr.decode(errors="replace")
            raise RuntimeError(f"Qt's process ended with status {done.returncode}.\n{said}")
        outcome: _Result | Exception = pickle.loads(letter.read_bytes())
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _answer() -> None:
    letter = Path(sys.argv.pop())
    try:
        outcome = pickle.loads(letter.read_bytes())()
    except (InputError, NoWindowError) as error:
        outcome = error
    letter.write_bytes(pickle.dumps(outcome))
