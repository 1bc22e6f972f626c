"""Writes a file whole or not at all."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from henon_gui.model.errors import InputError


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
        raise InputError(
            f"Cannot write {path}: {error.strerror}. Nothing was changed; try another place."
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
