"""Saves a picture as PNG."""

from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QImageWriter

from henon_gui.files.atomic import write_whole
from henon_gui.model.errors import InputError


def save_png(image: QImage, path: Path) -> None:
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise InputError(f"Cannot make {path.name}: {writer.errorString()}. Try a smaller size.")
    write_whole(path, bytes(buffer.data().data()))
