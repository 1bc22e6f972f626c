"""Runs writers, and puts their files on disk: all of them or none."""

from collections.abc import Generator, Mapping
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from henon_gui.export.formats import Writing
from henon_gui.formats.atomic import check_destination, write_whole
from henon_gui.model.errors import InputError, file_fault

Saving = Generator[float, None, None]


def saving(writings: Mapping[Path, Writing]) -> Saving:
    """Yield the share done. Closing the generator early leaves the disk as it was."""
    for path in writings:
        check_destination(path)
    contents = {}
    for done, (path, writing) in enumerate(writings.items()):
        with closing(writing):
            try:
                while True:
                    yield (done + next(writing)) / len(writings)
            except StopIteration as end:
                contents[path] = end.value
    with ExitStack() as undoing:
        for k, (path, content) in enumerate(contents.items(), 1):
            former = _former_content(path) if k < len(contents) else None
            write_whole(path, content)
            undoing.callback(_put_back, path, former)
        undoing.pop_all()


def save(writings: Mapping[Path, Writing]) -> None:
    with closing(saving(writings)) as work:
        for _ in work:
            pass


def key_path(worksheet: Path) -> Path:
    return worksheet.with_name(f"{worksheet.stem} key.pdf")


def _former_content(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError as error:
        raise InputError(f"Cannot write {path}: {file_fault(error, path)}.") from None


def _put_back(path: Path, former: bytes | None) -> None:
    with suppress(OSError, InputError):
        if former is None:
            path.unlink()
        else:
            write_whole(path, former)
