"""The standard streams: their encoding, and what to do when they cannot be written."""

import errno
import io
import os
import sys
from contextlib import suppress


def prepare_streams() -> None:
    """Write UTF-8 to a file or a pipe, where Windows would use a code page that loses names."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_settled = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if is_settled else "utf-8", errors="backslashreplace")


def flush_output() -> None:
    if sys.stdout:
        sys.stdout.flush()


def complain(message: object) -> None:
    with suppress(OSError):
        print(f"henon-gui: {message}", file=sys.stderr)


def has_reader_left(error: OSError) -> bool:
    """Tell whether a pipe was closed early, as `head` does. Windows calls that EINVAL."""
    is_windows_pipe = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or is_windows_pipe


def drop_unwritten() -> None:
    """Python would try once more on exit, complain, and change the exit status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
