"""A run as an MP4 video. The frames wait in a temporary folder, where ffmpeg encodes them."""

import re
import shutil
import subprocess
import sys
from collections.abc import Generator, Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtGui import QImage

from henon_gui.export.film import FRAME_MS, check_size, shots
from henon_gui.export.formats import ExportRequest, Writing
from henon_gui.model.errors import InputError

LARGEST = (3840, 2160)
_PAINTING_SHARE = 0.7
_LIGHT_COMPRESSION = 80
_POLL_SECONDS = 0.01
_HOMEBREW = "/opt/homebrew/bin:/usr/local/bin"
# Slide programs and phones play only yuv420p, and take its colours for BT.709.
_ENCODING = (
    "-nostdin -loglevel error -progress progress -f concat -i frames "
    f"-vf scale=out_color_matrix=bt709,format=yuv420p,fps={1000 // FRAME_MS} "
    "-colorspace bt709 -color_primaries bt709 -color_trc bt709 "
    "-c:v libx264 -preset veryfast -crf 20 -movflags +faststart film.mp4"
)


def write_video(request: ExportRequest) -> Writing:
    check_size(request, "A video", LARGEST)
    ffmpeg = find_ffmpeg()
    try:
        with TemporaryDirectory(prefix="henon-") as name:
            folder = Path(name)
            frames = yield from _paint_frames(request, folder)
            yield from _encode(ffmpeg, folder, frames)
            return (folder / "film.mp4").read_bytes()
    except OSError as error:
        raise InputError(f"Cannot make the video: {error.strerror}.") from None


def find_ffmpeg() -> str:
    try:
        from imageio_ffmpeg import get_ffmpeg_exe

        return str(get_ffmpeg_exe())
    except (ImportError, RuntimeError):
        if getattr(sys, "frozen", False):
            return _system_ffmpeg()
        raise InputError(
            'MP4 needs an extra. In the folder of henon-gui, run: pip install ".[mp4]". '
            "GIF works without it."
        ) from None


def _system_ffmpeg() -> str:
    """The bundled application has no pip. Started from the Finder, it lacks Homebrew's PATH."""
    found = shutil.which("ffmpeg") or shutil.which("ffmpeg", path=_HOMEBREW)
    if found is None:
        raise InputError("MP4 needs the program ffmpeg on your PATH. GIF works without it.")
    return found


def _paint_frames(request: ExportRequest, folder: Path) -> Generator[float, None, int]:
    """Return the number of frames that the video will have."""
    # H.264 needs even sides.
    size = request.size[0] // 2 * 2, request.size[1] // 2 * 2
    lines, total_ms, name = [], 0, ""
    for k, shot in enumerate(shots(request, size)):
        name = f"{k}.png"
        _save(shot.image, folder / name)
        lines.append(f"file {name}\nduration {shot.ms / 1000}\n")
        total_ms += shot.ms
        yield shot.share * _PAINTING_SHARE
    # ffmpeg heeds a duration only if another file follows.
    (folder / "frames").write_text("".join([*lines, f"file {name}\n"]))
    return total_ms // FRAME_MS


def _save(image: QImage, path: Path) -> None:
    if not image.save(str(path), quality=_LIGHT_COMPRESSION):
        raise InputError("The temporary folder has no room for the video. Try fewer steps.")


def _encode(ffmpeg: str, folder: Path, frames: int) -> Iterator[float]:
    log, progress = folder / "log", folder / "progress"
    progress.touch()
    with (
        log.open("wb") as errors,
        subprocess.Popen([ffmpeg, *_ENCODING.split()], cwd=folder, stderr=errors) as encoder,
    ):
        try:
            while encoder.poll() is None:
                done = max(map(int, re.findall(r"frame=(\d+)", progress.read_text())), default=0)
                yield _PAINTING_SHARE + (1 - _PAINTING_SHARE) * min(done / frames, 1)
                with suppress(subprocess.TimeoutExpired):
                    encoder.wait(_POLL_SECONDS)
        finally:
            encoder.kill()
    if encoder.returncode:
        cause = log.read_text(errors="replace").strip()[-300:]
        raise InputError(f"ffmpeg could not make the video. {cause}")
