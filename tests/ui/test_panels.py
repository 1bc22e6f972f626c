import itertools

import pytest
from PySide6.QtCore import QPointF, QRectF, Qt

from henon_gui.formats.bookmarks import Bookmark
from henon_gui.model.building import build_problem
from henon_gui.render.machine.camera import VIEWPOINTS, Camera
from henon_gui.render.plot.axes import measured
from henon_gui.render.view import PanelView
from henon_gui.slides.figures import Mark, Tone
from tests.problems import AWKWARD_NAMES, plain_problem, random_problem

USUAL = ["machine", "plan", "dual", "monge", "greedy"]
VIEWS = [*USUAL, "contacts"]
PORTS = [
    f"{city} Container Terminal" for city in ("Riga", "Gdańsk", "Genoa", "Oslo", "Cork", "Hull")
]
SHOPS = [f"Distribution Centre {k} North" for k in range(8)]
PROBLEMS = {
    "1x1": lambda: plain_problem(1, 1),
    "3x4": lambda: "opening",
    "ghost": lambda: "unequal",
    "falls": lambda: "infeasible",
    "6x8 long names": lambda: plain_problem(6, 8, rows=PORTS, columns=SHOPS),
    "12x12": lambda: plain_problem(12, 12),
    "huge numbers": lambda: build_problem([[1e300, "1/3"], [-2.125, 7]], ["7/3", 1e20], [6, 1e20]),
}


def panels(user, names=VIEWS):
    views = [user.view(name) for name in names]
    assert all(view.isVisible() for view in views)
    return views


def in_plot(view, x, y):
    """Return the pixel at which pyqtgraph has drawn these values."""
    across, up, _ = measured(view.figure)
    return view.plot_view.box.mapViewToScene(QPointF(across.place(x), up.place(y)))


def assert_legible(user, panel):
    labels = user.labels(panel)
    assert labels
    scrolls_freely = getattr(getattr(panel, "panel", None), "id", "") == "contacts"
    for label in labels:
        assert label.size >= 14
        assert scrolls_freely or QRectF(panel.rect()).adjusted(-1, -1, 1, 1).contains(label.box), (
            label
        )
    for a, b in itertools.combinations(labels, 2):
        assert not a.box.adjusted(0.5, 0.5, -0.5, -0.5).intersects(b.box), (user.step, a, b)


@pytest.mark.parametrize("layout", ["side-by-side", "everything"])
@pytest.mark.parametrize("size", [(1280, 720), (1920, 1080)], ids=str)
@pytest.mark.parametrize("name", PROBLEMS)
def test_all_panels_show_and_no_text_overlaps(sit_down, name, size, layout):
    user = sit_down(PROBLEMS[name](), size)
    user.lay_out(layout)
    names = VIEWS if layout == "everything" else USUAL
    assert user.window.size().toTuple() == size
    last = user.player.timeline.last
    for step in sorted({0, *range(last // 2, min(last // 2 + 4, last)), last}):
        user.player.seek(step)
        for panel in (*panels(user, names), user.window.playback.narration):
            assert panel.isVisible()
            assert_legible(user, panel)


@pytest.mark.parametrize("name", ["ghost", "6x8 long names"])
def test_no_text_overlaps_from_any_side(sit_down, name):
    user = sit_down(PROBLEMS[name](), method="one-by-one")
    user.player.seek(15)
    orbit = [Camera(azimuth, 25) for azimuth in range(0, 360, 30)]
    for camera in (*VIEWPOINTS.values(), *orbit, Camera(zoom=3)):
        user.view("machine").look(PanelView(camera))
        assert_legible(user, user.view("machine"))


def test_any_problem_can_be_drawn_in_mid_step(user):
    user.press("-", "-")
    for seed in range(12):
        user.window.opener.open_problem(
            random_problem(seed), Bookmark(("machine", "one-by-one")[seed % 2])
        )
        user.wait()
        user.lay_out("everything")
        last = user.player.timeline.last
        for step in {0, last // 3, last // 2, last - 1}:
            user.player.seek(step)
            user.press("Right")
            assert all(user.read(panel) or panel.drawing.spots for panel in panels(user))
        user.press("End")


def test_the_panels_show_the_numbers_of_the_paper(sit_down):
    user = sit_down("henon")
    user.lay_out("everything")
    user.player.seek(15)
    # Each cell has its profit, then its gap in brackets or else its shipment.
    cells = "26 (78) 64 52 33 (29) 62 34 63 (31) 27 (27) 13 (39) 14 (38) 94 44 4 (50) 4 (48) 52 3"
    assert user.read(user.view("plan"))[:24] == cells.split()
    forces = sorted(int(text) for text in user.read(user.view("contacts")) if text.isdigit())
    assert forces == [0, 3, 4, 9, 13, 34, 44, 52]
    assert "No full plan earns more than 10,404" in user.read(user.view("dual"))
    user.use_card("dual", "dual:heights")
    user.lay_out("side-by-side")
    assert {"10404", "62", "52", "−42"} <= set(" ".join(user.read(user.view("dual"))).split())
    stops = {"Q", "9 on Q ▼", "0 on P ▼", "P, a fixed beam, holds the floats under"}
    assert stops <= set(user.read(user.view("machine")))
    user.press("End")
    shown = user.read(user.view("machine"))
    problem = user.problem
    given = [*problem.supply, *problem.demand, *itertools.chain(*problem.costs)]
    numbers = sorted(int(text) for text in shown if text.isdigit())
    assert numbers == sorted([*given, 4, 9, 12, 25, 44, 52])
    assert not stops & set(shown)


def test_the_machine_marks_each_event(sit_down):
    user = sit_down("infeasible")
    for step, tag in [
        (0, "next gap 1"),
        (1, "gap 0"),
        (3, "10 ▲"),
        (4, "comes free"),
        (17, "no stud"),
    ]:
        user.player.seek(step)
        assert tag in user.read(user.view("machine"))


def test_the_dual_curves_are_really_painted(user):
    user.use_card("dual", "dual:heights")
    theme, dual = user.window.context.theme, user.view("dual")
    colours = [theme.line(tone) for tone in (Tone.MOVING, Tone.FIXED)]
    veiled = [user.count_pixels(dual, colour) for colour in colours]
    user.player.seek(26)
    assert all(user.count_pixels(dual, c) > n + 150 for c, n in zip(colours, veiled, strict=True))
    user.use_card("dual", "dual:prices")
    user.press("End")
    assert "Dual bound 653, plan 653" in user.read(dual)


@pytest.mark.parametrize("source", ["machine", "contacts", "plan", "monge", "greedy"])
def test_pointing_at_a_route_marks_it_in_every_panel(user, source):
    user.use_card("dual", "dual:heights")
    user.lay_out("everything")
    user.press("End")
    violet, panel = user.window.context.theme.pointed, user.view(source)
    assert not any(user.count_pixels(each, violet) for each in panels(user))
    user.hover(panel, user.find(panel, Mark(1, 3)))
    assert user.window.context.pointed == Mark(1, 3)
    assert all(user.count_pixels(each, violet) > 30 for each in panels(user))
    user.hover(user.window.playback)
    assert not any(user.count_pixels(each, violet) for each in panels(user))


def test_pointing_at_a_curve_marks_its_rod(user):
    user.use_card("dual", "dual:heights")
    dual = user.view("dual")
    lowest = min(y for series in dual.figure.series for _, y in series.points)
    user.hover(dual, in_plot(dual, 7, lowest))
    assert user.window.context.pointed == Mark(None, 1)
    assert user.count_pixels(user.view("machine"), user.window.context.theme.pointed) > 100


def test_clicking_a_blocked_cell_shows_each_of_its_quadruples(user):
    monge = user.view("monge")
    reasons = set()
    for _ in range(3):
        user.click(monge, user.find(monge, Mark(2, 3)))
        reasons.add(" ".join(user.read(monge)).split("A3–B4 is blocked: ")[1].split(".")[0])
    assert reasons == {"2 + 11 > 5 + 7", "2 + 16 > 4 + 7", "2 + 12 > 4 + 6"}
    user.click(monge, user.find(monge, Mark(0, 1)))
    assert "Nothing blocks A1–B2" in " ".join(user.read(monge))


def test_without_a_sequence_both_panels_say_so(sit_down):
    user = sit_down("no-monge")
    assert "in least cost order" in " ".join(user.read(user.view("greedy")))
    user.press("End")
    told = " ".join(user.read(user.view("monge")))
    assert "No Monge sequence" in told and "6 + 12 > 1 + 13" in told
    user.use_card("monge", "alone:monge")
    user.press("End")
    assert "All 9 cells left are blocked" in user.sentence


def test_tables_that_do_not_fit_follow_the_step(sit_down):
    user = sit_down(plain_problem(20, 25))
    for name in ("plan", "greedy"):
        assert user.view(name).is_map
        user.use_card(name, "detail:map")

    def in_sight(panel):
        user.look(panel)
        return {mark.cell for _, mark in panel.drawing.spots}

    for step in range(2, user.player.timeline.last, 28):
        user.player.seek(step)
        assert user.machine_frame.after.cycle.contact in in_sight(user.view("plan"))
        assert user.runs.fill.state(user.steps.greedy).latest.cell in in_sight(user.view("greedy"))
    user.scroll(user.view("plan"), -30)
    assert max(cell[0] for cell in in_sight(user.view("plan")) if cell) == 19


def test_orbit_zoom_and_named_views(user):
    machine = user.view("machine")
    pictures = [user.look(machine)]
    for act in (
        lambda: user.drag(machine, QPointF(20, 400), QPointF(120, 430)),
        lambda: user.scroll(machine, 3),
        lambda: user.drag(machine, QPointF(20, 400), QPointF(70, 400), Qt.MouseButton.RightButton),
        lambda: user.use_card("machine", "viewpoint:front"),
        lambda: user.use_card("machine", "viewpoint:side"),
    ):
        act()
        assert user.look(machine) not in pictures
        pictures.append(user.look(machine))
    user.use_card("machine", "viewpoint:3-d")
    assert user.look(machine) == pictures[0]


def test_panels_enlarge_hide_and_come_back(user):
    user.lay_out("everything")
    cards = user.board.cards
    user.use_card("greedy", "enlarge")
    user.look()
    assert [name for name in VIEWS if cards[name].isVisible()] == ["greedy"]
    assert cards["greedy"].width() > 1200
    user.press("Esc")
    for name in VIEWS:
        user.use_card(name, "hide")
    assert [name for name in VIEWS if cards[name].isVisible()] == VIEWS[-1:]
    user.choose("View", "Reset the panels")
    assert [name for name in VIEWS if cards[name].isVisible()] == USUAL


def test_names_stay_text(sit_down):
    # The window is wide enough for the trees to cut no name.
    user = sit_down(plain_problem(3, 3, rows=AWKWARD_NAMES, title="<i>mine</i>"), (1800, 720))
    user.use_card("dual", "dual:heights")
    user.lay_out("everything")
    assert user.window.workspace_bar.subject.textFormat() == Qt.TextFormat.PlainText
    for name in VIEWS:
        user.use_card(name, "enlarge")
        text = " ".join(user.read(user.view(name)))
        assert all(name in text for name in AWKWARD_NAMES), text
        user.press("Esc")
