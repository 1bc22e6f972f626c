"""Writes a file whole or not at all."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from henon_gui.model.errors import InputError, file_fault, is_locked


def check_destination(path: Path) -> None:
    """Refuse a name that cannot be reached, so that this is said before a long wait."""
    try:
        with suppress(FileNotFoundError, NotADirectoryError):
            path.stat()
        if not path.parent.is_dir():
            raise InputError(f"Cannot write {path}: there is no such folder.")
    except OSError as error:
        raise _refusal(path, error) from None


def is_taken(path: Path) -> bool:
    """Tell whether a file exists. A name out of reach is left for the writer to refuse."""
    try:
        return path.exists()
    except OSError:
        return False


def write_whole(path: Path, content: bytes) -> None:
    """Replace `path` only once all of `content` is safely on disk beside it."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".henon-{secrets.token_hex(6)}.tmp"
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise PermissionError(0, "it is read-only, or is not a file")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _refusal(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _refusal(path: Path, error: OSError) -> InputError:
    advice = "" if is_locked(error, path) else "; try another name or place"
    return InputError(
        f"Cannot write {path}: {file_fault(error, path)}. Nothing was changed{advice}."
    )
