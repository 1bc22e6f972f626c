from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from henon_gui.formats.examples import example
from henon_gui.methods.generators import generate
from henon_gui.methods.study import Study
from henon_gui.model.run import frame_at
from henon_gui.render.canvas import Canvas, grown
from henon_gui.render.machine.camera import VIEWPOINTS, Camera
from henon_gui.render.machine.cycle import paint_cycle
from henon_gui.render.machine.loads import sizes
from henon_gui.render.machine.picture import paint_machine
from henon_gui.render.names import short_names
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import NOTHING, Mark

pytestmark = pytest.mark.usefixtures("qapp")

PORTS = ("Rotterdam", "Antwerpen", "Hamburg", "Le Havre", "Felixstowe", "Bremerhaven")
TOWNS = ("Düsseldorf", "Strasbourg", "Luxembourg", "Frankfurt am Main", "Stuttgart", "Zürich")
TOWNS += ("Nürnberg", "Basel")
ROOMS = ((520, 535), (400, 535), (400, 350), (290, 200), (1250, 535))


def run_of(name):
    if name == "ports":
        ports = replace(generate("random", 6, 8, seed=1), rows=PORTS, columns=TOWNS)
        return Study(replace(ports, supply=tuple(x + 9 for x in ports.supply))).machine()
    if name == "huge":
        plain = example("opening")
        more = {
            side: tuple(x * 10**30 for x in getattr(plain, side)) for side in ("supply", "demand")
        }
        return Study(replace(plain, **more)).machine()
    if name == "zeros":
        return Study(
            replace(example("opening"), supply=(0, 0, 100), demand=(0, 50, 0, 50))
        ).machine()
    return Study(example(name)).machine()


def draw(run, step, room=ROOMS[0], camera=None, pointed=NOTHING, scale=1.0, paint=paint_machine):
    """Return the canvas, and how dark each pixel is."""
    width, height = (int(x * scale) for x in room)
    image = QImage(width, height, QImage.Format.Format_RGB32)
    image.fill(0xFFFFFFFF)
    with QPainter(image) as painter:
        canvas = Canvas(painter, Theme(scale=scale), pointed)
        paint(canvas, QRectF(0, 0, width, height), run, frame_at(run, step), camera or Camera())
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(height, width, 4)
    return canvas, 255 - pixels[..., :3].min(axis=2)


def texts(canvas):
    return [label.text for label in canvas.labels]


def assert_legible(canvas, room, scale=1.0):
    area = grown(QRectF(0, 0, room[0] * scale, room[1] * scale), 1)
    for label in canvas.labels:
        assert label.size >= 14 * scale and area.contains(label.box), label
    for a, b in combinations(canvas.labels, 2):
        assert not grown(a.box, -1).intersects(b.box), (a, b)


@pytest.mark.parametrize(
    "name", ["mill-dock-farm", "henon", "infeasible", "ports", "huge", "zeros"]
)
def test_text_is_large_whole_and_apart(name):
    run = run_of(name)
    for k, step in enumerate([*range(0, run.last, 1 + run.last // 12), run.last]):
        for room in ROOMS:
            scale = 1.5 if k % 4 == 3 else 1.0
            assert_legible(draw(run, step, room, scale=scale)[0], room, scale)


@pytest.mark.parametrize("name", ["mill-dock-farm", "ports"])
def test_text_stays_apart_from_every_side(name):
    run = run_of(name)
    orbit = [Camera(azimuth, up) for azimuth in range(0, 360, 45) for up in (5, 60)]
    for camera in (*VIEWPOINTS.values(), *orbit, Camera(zoom=3)):
        assert_legible(draw(run, 19, camera=camera)[0], ROOMS[0])


def test_every_stud_of_a_small_problem_carries_its_cost():
    run = run_of("mill-dock-farm")
    for step in range(run.last + 1):
        canvas, _ = draw(run, step)
        written = {(canvas.drawing().mark_at(x.box.center()), x.text) for x in canvas.labels}
        assert all((cell, str(run.tableau.cost(cell))) in written for cell in np.ndindex(3, 4))


def test_a_larger_problem_tells_the_cost_of_this_step_and_of_the_stud_pointed_at():
    run = run_of("ports")
    for step in range(2, run.last - 1, 8):
        said = texts(draw(run, step, ROOMS[1], pointed=Mark(4, 1))[0])
        for cell in (run.state(step).cycle.contact, (4, 1)):
            assert f"cost {run.tableau.cost(cell)}" in said


def test_weights_and_floats_grow_with_their_amounts():
    tableau = run_of("ports").tableau
    for of_rows, amounts in ((True, tableau.supply), (False, tableau.demand)):
        halves = [half for half, _ in sizes(tableau, of_rows, 28, 14)]
        for (a, x), (b, y) in combinations(zip(amounts, halves, strict=True), 2):
            assert np.sign(a - b) == np.sign(x - y)


def test_names_are_whole_or_in_their_one_short_form():
    said = texts(draw(run_of("ports"), 0, ROOMS[1])[0])
    assert {*PORTS, "Not shipped"} <= set(said)
    assert all(a in said or b in said for a, b in zip(TOWNS, short_names(TOWNS), strict=True))


def test_the_parts_are_explained():
    said = " ".join(texts(draw(run_of("mill-dock-farm"), 0)[0]))
    for words in (
        "supply",
        "demand",
        "cheap",
        "shipped",
        "moving down",
        "lowers",
        "holds the floats",
    ):
        assert words in said
    assert "profit" in " ".join(texts(draw(run_of("henon"), 0)[0]))


@pytest.mark.parametrize("name", ["mill-dock-farm", "ports"])
def test_the_picture_fills_its_room_and_holds_still(name):
    run = run_of(name)
    for room in ROOMS:
        first, last = (draw(run, step, room) for step in (0, run.last))
        for _, dark in (first, last):
            assert dark.any(axis=0).mean() > 0.9 and dark.any(axis=1).mean() > 0.8
        assert first[0].locate(QRectF(0, 0, 9, 9).center()) == last[0].locate(
            QRectF(0, 0, 9, 9).center()
        )


def test_pointing_at_a_rod_fades_the_others():
    run = run_of("mill-dock-farm")
    (canvas, plain), (_, faded) = draw(run, 0), draw(run, 0, pointed=Mark(0, None))
    at = next(shape for shape, mark in canvas.spots if mark == Mark(1, None)).center().toPoint()
    assert faded[at.y(), at.x()] < plain[at.y(), at.x()] / 2


def test_an_excerpt_says_how_much_it_shows():
    run = Study(generate("random", 40, 40, seed=1)).machine()
    for step in (0, 99, 100, run.last):
        canvas, _ = draw(run, step, paint=paint_cycle)
        assert_legible(canvas, ROOMS[0])
        assert any(text.endswith(" rods") for text in texts(canvas))
