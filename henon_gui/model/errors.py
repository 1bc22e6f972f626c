"""The error that bad input raises, and the makings of messages."""

import errno
import sys
from contextlib import suppress
from pathlib import Path

_SPREADSHEETS = (".csv", ".tsv", ".xls", ".xlsx", ".xlsm", ".ods")


class InputError(ValueError):
    """The input cannot be used. The message names the cause and the place.

    >>> import henon_gui
    >>> try:
    ...     henon_gui.solve([[1, 2], [3, "x"]])
    ... except henon_gui.InputError as error:
    ...     print(error)
    The cost from A2 to B2 (row 2, column 2): “x” is not a number.
    """


class AdvisedNote(str):
    """A note that ends in advice on a command-line flag, which the window leaves out."""

    fact: str

    def __new__(cls, fact: str, advice: str = "") -> "AdvisedNote":
        note = super().__new__(cls, f"{fact} {advice}".rstrip())
        note.fact = fact
        return note


class Doubt(AdvisedNote):
    """A reason to fear that another problem was meant.

    Readers put it among their notes, and `formats.reading` moves it to the problem's `doubts`.
    """


def without_advice(note: str) -> str:
    return note.fact if isinstance(note, AdvisedNote) else note


def is_locked(error: OSError, path: Path) -> bool:
    """Tell whether another program seems to hold the file. Windows says only "access denied"."""
    names = [Path(name).name for name in (error.filename, error.filename2) if name]
    is_denied = sys.platform == "win32" and error.errno == errno.EACCES
    if (is_denied or error.errno == errno.EBUSY) and (path.name in names or not names):
        with suppress(OSError):
            return path.is_file()
    return False


def file_fault(error: OSError, path: Path) -> str:
    """Say why a file cannot be read or written, without a full stop."""
    if not is_locked(error, path):
        return error.strerror or str(error)
    where = "in Excel" if path.suffix.lower() in _SPREADSHEETS else "there"
    return f"it seems to be open in another program. Close it {where} and try again"


def quoted(value: object) -> str:
    """Quote a user's value for a message, on one line and cut short if it is long."""
    text = one_line(str(value))
    return f"“{text if len(text) <= 40 else text[:37] + '…'}”"


def one_line(text: str) -> str:
    """Make text safe to show: line breaks and control characters become spaces."""
    if text.isprintable():
        return text
    # Joiners are not printable, yet Persian words and emoji need them.
    kept = (c if c.isprintable() or c in "\u200c\u200d" else " " for c in text)
    return " ".join("".join(kept).split())
