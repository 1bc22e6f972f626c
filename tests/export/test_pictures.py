"""Pictures, handouts and films, each opened again by another program."""

import os
import re
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import imageio_ffmpeg
import numpy as np
import pytest
from PIL import Image, ImageSequence
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from henon_gui import cli, load
from henon_gui.export import film
from henon_gui.export.catalogue import FORMATS, check_steps
from henon_gui.export.saving import save, saving
from henon_gui.formats.writing import save_problem
from henon_gui.render.canvas import Canvas
from henon_gui.render.slide import paint_slide
from tests.export.handouts import scene_of
from tests.problems import AWKWARD_NAMES, need, plain_problem, worst_case

SVG = "{http://www.w3.org/2000/svg}"
SMALL = (481, 301)
CITIES = Path(__file__).parents[1] / "ui" / "cities-4x5.csv"


def scene(view, steps, size=(1280, 720)):
    problem = plain_problem(3, 4, rows=AWKWARD_NAMES, title=AWKWARD_NAMES[0])
    return scene_of(problem, view, steps, size=size)


@pytest.fixture
def export(qapp, tmp_path):
    def run(name, *choice):
        path = tmp_path / name
        save({path: FORMATS[path.suffix].write(scene(*choice))})
        return path

    return run


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def pixels(path):
    with Image.open(path) as image:
        return np.array(image.convert("RGB"), int)


def test_svg_is_vectors_and_text(export):
    root = ElementTree.parse(export("step.svg", "machine", range(7, 8))).getroot()
    assert not list(root.iter(f"{SVG}image"))
    assert set(AWKWARD_NAMES) <= {text.text for text in root.iter(f"{SVG}text")}


def test_a_browser_without_the_typeface_shows_the_svg_like_the_png(export, tmp_path):
    need("chromium")
    drawing, picture = (export(name, "window", range(7, 8)) for name in ("a.svg", "a.png"))
    fonts = tmp_path / "fonts.conf"
    fonts.write_text("<fontconfig><dir>/usr/share/fonts/truetype/dejavu</dir></fontconfig>")
    flags = (
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-component-update --disable-sync --window-size=1400,1000"
    )
    flags += " --no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    places = f"--user-data-dir={tmp_path / 'profile'}", f"--screenshot={tmp_path / 'seen.png'}"
    subprocess.run(
        ["chromium", *flags.split(), *places, drawing.as_uri()],
        env=os.environ | {"FONTCONFIG_FILE": str(fonts)},
        check=True,
        capture_output=True,
    )
    differences = abs(pixels(tmp_path / "seen.png")[:720, :1280] - pixels(picture)).max(axis=2)
    assert (differences > 128).mean() < 0.005


def test_a_gif_moves_then_rests_on_the_picture_of_its_step(export):
    with Image.open(export("run.gif", "machine", range(2), SMALL)) as gif:
        frames = [
            (np.array(frame.convert("RGB"), int), frame.info["duration"])
            for frame in ImageSequence.Iterator(gif)
        ]
    assert len({image.tobytes() for image, _ in frames}) > 15
    for step, (image, ms) in enumerate((frames[0], frames[-1])):
        picture = pixels(export("step.png", "machine", range(step, step + 1), SMALL))
        assert abs(image - picture).mean() < 0.5
        assert ms >= 1600


def test_a_video_ends_on_the_picture_of_its_last_step(export, tmp_path):
    video, last = export("run.mp4", "machine", range(2), SMALL), tmp_path / "last.png"
    ffmpeg = imageio_ffmpeg.get_ffmpeg_exe()
    output_of(ffmpeg, "-nostdin", "-sseof", "-1.5", "-i", video, "-frames:v", "1", last)
    picture = pixels(export("step.png", "machine", range(1, 2), (480, 300)))
    assert abs(pixels(last) - picture).mean() < 3


@pytest.mark.parametrize(("ending", "share"), [(".pdf", 0.1), (".gif", 0.1), (".mp4", 0.7)])
def test_stopping_leaves_nothing_behind(qapp, ending, share, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    writing = FORMATS[ending].write(scene("gaps", range(2), SMALL))
    with closing(saving({tmp_path / f"run{ending}": writing})) as work:
        next(done for done in work if done >= share)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("ending", FORMATS)
def test_a_format_takes_the_manuals_most_steps_and_refuses_one_more(qapp, ending, tmp_path, capsys):
    manual = (Path(__file__).parents[2] / "docs" / "handouts.md").read_text("utf-8")
    most = int(re.search(rf"^\| `\{ending}` .* (\d+) \|$", manual, re.MULTILINE)[1])
    check_steps(FORMATS[ending], range(most), most)
    source, output = tmp_path / "long.json", tmp_path / f"run{ending}"
    save_problem(worst_case(7), source)
    assert cli.main(["export", str(source), "-o", str(output), "--steps", f"0-{most}"]) != 0
    assert (f"takes {most}." if most > 1 else "shows one step") in capsys.readouterr().err
    assert not output.exists()


@pytest.mark.parametrize("view", ["window", "modi", "vogel"])
def test_a_short_film_rests_once_a_cycle_and_crops_nothing(qapp, view, monkeypatch):
    request, written = scene_of(load(CITIES), view), []

    def painted(frame, size, theme, view):
        image = QImage(*size, QImage.Format.Format_RGB32)
        if frame.before is frame.after:
            with QPainter(image) as painter:
                canvas = Canvas(painter, theme)
                paint_slide(canvas, QRectF(image.rect()), frame, view)
            written.extend(label.text for label in canvas.labels)
        return image

    monkeypatch.setattr(film, "image_of", painted)
    short, whole = (
        [x.ms for x in film.shots(each, each.size)] for each in (request.in_brief(), request)
    )
    assert sum(ms > film.FRAME_MS for ms in short) == len(request.walk.digest().steps) + 1
    assert sum(short) < 45_000 < sum(whole)
    assert "San Francisco" in written
    assert not [text for text in written if text.endswith(("…", " shown"))]
