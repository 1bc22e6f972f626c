"""Pictures, handouts and films, each opened again by another program."""

import os
import re
import subprocess
import tempfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import imageio_ffmpeg
import numpy as np
import pytest
from PIL import Image, ImageSequence

from henon_gui import cli
from henon_gui.export.catalogue import FORMATS, check_steps
from henon_gui.export.saving import save, saving
from henon_gui.formats.examples import example
from henon_gui.formats.writing import save_problem
from henon_gui.render.view import PanelView, SlideView
from tests.export.handouts import finished, pdf_text, scene_of
from tests.problems import AWKWARD_NAMES, need, plain_problem, worst_case

SVG = "{http://www.w3.org/2000/svg}"
SMALL = (481, 301)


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


@pytest.mark.parametrize(("view", "a_page"), [("window", 2), ("gaps", 3)])
def test_a_handout_has_every_sentence_on_numbered_a4_pages(export, view, a_page):
    need("pdftotext")
    path, walk = export("run.pdf", view, range(2, 8)), scene(view, range(1)).walk
    assert "(A4)" in output_of("pdfinfo", path)
    pages = output_of("pdftotext", "-raw", path, "-").split("\f")[:-1]
    assert len(pages) == 6 // a_page
    for k, index in enumerate(range(2, 8)):
        page = "".join(pages[k // a_page].split())
        assert "".join(walk.slide(index).sentence.text.split()) in page
        assert page.startswith(f"<b>R&D_1</b>5%Steps2to7of{walk.last}{k // a_page + 1}")
    assert all(name in " ".join(" ".join(pages).split()) for name in AWKWARD_NAMES)


def test_a_gif_moves_then_rests_on_the_picture_of_its_step(export):
    with Image.open(export("run.gif", "machine", range(2), SMALL)) as film:
        frames = [
            (np.array(frame.convert("RGB"), int), frame.info["duration"])
            for frame in ImageSequence.Iterator(film)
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
    manual = (Path(__file__).parents[2] / "docs" / "export.md").read_text("utf-8")
    most = int(re.search(rf"^\| `\{ending}` .* (\d+) \|$", manual, re.MULTILINE)[1])
    check_steps(FORMATS[ending], range(most), most)
    source, output = tmp_path / "long.json", tmp_path / f"run{ending}"
    save_problem(worst_case(7), source)
    assert cli.main(["export", str(source), "-o", str(output), "--steps", f"0-{most}"]) != 0
    assert (f"takes {most}." if most > 1 else "shows one step") in capsys.readouterr().err
    assert not output.exists()


@pytest.mark.parametrize(
    ("size", "is_map", "is_cut"),
    [
        ((3, 4), None, False),
        ((6, 6), None, False),
        ((30, 30), None, False),
        ((30, 30), False, True),
    ],
)
def test_a_handout_shows_its_tables_whole_or_says_that_it_does_not(qapp, size, is_map, is_cut):
    problem = example("opening") if size == (3, 4) else plain_problem(*size)
    view = SlideView(dict.fromkeys(("gaps", "monge", "greedy"), PanelView(is_summary=is_map)))
    request = replace(scene_of(problem, steps=range(3, 6)), view=view)
    text = pdf_text(finished(FORMATS[".pdf"].write(request)))
    assert (f"of {size[0]} × {size[1]} shown" in text) == is_cut
