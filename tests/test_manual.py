"""The manual's commands, programs, files, links, pictures, keys and menus all work."""

import re
import runpy
import shlex
from pathlib import Path

import pytest
import xlsxwriter
from PIL import Image
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QLabel

import henon_gui
from henon_gui import cli
from henon_gui.activities.lessons import read_lesson
from henon_gui.activities.registry import ACTIVITIES, WORKSPACES, workspace_of
from henon_gui.formats.examples import FIRST
from tests.ui.conftest import sit_down  # noqa: F401

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
TEXT = "\n".join(page.read_text("utf-8") for page in PAGES)
KEY_NAMES = {"→": "Right", "←": "Left", "↑": "Up", "↓": "Down", "Page Down": "PgDown"}
KEY_NAMES |= {"Page Up": "PgUp", "Enter": "Return"}


def read(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def keys_in(text):
    named = re.findall("<kbd>(.*?)</kbd>", text)
    return [re.sub("|".join(KEY_NAMES), lambda found: KEY_NAMES[found[0]], x) for x in named]


def blocks(*languages, pages=PAGES):
    pattern = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
    found = (x for page in pages for x in pattern.findall(page.read_text("utf-8")))
    return [text for language, text in found if language in languages]


COMMANDS = [x for text in blocks("sh", "") for x in text.splitlines() if x.startswith("henon-gui")]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Holds the README's table, under the names that the manual gives it."""
    monkeypatch.chdir(tmp_path)
    (table,) = blocks("csv", pages=PAGES[:1])
    Path("mills.csv").write_text(table, "utf-8")
    with xlsxwriter.Workbook("mills.xlsx", {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for i, line in enumerate(table.splitlines()):
            sheet.write_row(i, 0, line.split(","))
    return tmp_path


@pytest.mark.parametrize("line", COMMANDS)
def test_command(line, folder, qapp, capsys, monkeypatch):
    opened = []
    monkeypatch.setattr(cli, "open_window", lambda reading, *rest: opened.append(reading))
    words = shlex.split(line, comments=True)[1:]
    assert cli.main(words) == 0
    if "-o" in words:
        assert Path(words[words.index("-o") + 1]).stat().st_size > 100
    else:
        assert capsys.readouterr().out or opened


@pytest.mark.parametrize("program", blocks("python"))
def test_program_prints_what_its_comments_say(program, folder, capsys):
    exec(program, {})
    promised = re.findall(r"^print\(.*\)  # (.*)$", program, re.MULTILINE)
    assert promised
    assert capsys.readouterr().out.splitlines() == promised


@pytest.mark.parametrize(
    ("ending", "text"), [(ending, text) for ending in ("csv", "json") for text in blocks(ending)]
)
def test_file_opens_and_solves(ending, text, tmp_path):
    path = tmp_path / f"shown.{ending}"
    path.write_text(text, "utf-8")
    assert henon_gui.solve(henon_gui.load(path)).status == "optimal"


def test_lesson_opens(tmp_path):
    (text,) = blocks("ini")
    path = tmp_path / "shown.lesson"
    path.write_text(text, "utf-8")
    assert len(read_lesson(path).pages) == 2


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)$", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", x).lower().replace(" ", "-") for x in headings]


def test_readme_lists_every_page_for_users():
    listed = set(re.findall(r"\(docs/([\w-]+\.md)\)", PAGES[0].read_text("utf-8")))
    assert listed == {page.name for page in PAGES[2:]} - {"architecture.md"}


def test_pages_that_the_code_names_exist():
    sources = [*(ROOT / "henon_gui").rglob("*.py"), *(ROOT / "scripts").rglob("*.py")]
    named = {x for path in sources for x in re.findall(r"docs/[\w-]+\.md", path.read_text("utf-8"))}
    assert named
    assert [x for x in named if not (ROOT / x).exists()] == []


def test_scripts_that_the_manual_names_exist():
    named = set(re.findall(r"\b(?:scripts|tests)/[\w/]+\.py", TEXT))
    assert "scripts/screenshots.py" in named
    assert [x for x in named if not (ROOT / x).exists()] == []


@pytest.fixture
def camera():
    return runpy.run_path(str(ROOT / "scripts" / "photograph_window.py"))


def test_every_picture_is_shown_described_small_and_made_by_a_script(camera):
    shown = re.findall(r"!\[(.*?)\]\((?:docs/)?images/(.*?)\)", TEXT)
    files = list((ROOT / "docs" / "images").iterdir())
    assert {name for _, name in shown} == {path.name for path in files}
    assert min(len(words.split()) for words, _ in shown) >= 5
    # scripts/measure_engine.py draws its own chart.
    assert {name for _, name in shown} - {"speed.svg"} == set(camera["PICTURES"])
    assert sum(path.stat().st_size for path in files) < 2_500_000


def test_every_workspace_has_a_picture(camera):
    scenes = [x for x in camera["PICTURES"].values() if isinstance(x, camera["Scene"])]
    assert {workspace_of(scene.activity) for scene in scenes} == set(WORKSPACES)


@pytest.mark.parametrize("name", ["editor.png", "predict.png", "networks.png", "preview.png"])
def test_a_picture_can_be_taken_again(name, camera, qapp, tmp_path):
    camera["PICTURES"][name](tmp_path / name, tmp_path)
    with Image.open(tmp_path / name) as picture:
        assert picture.width > 1000
        assert len(picture.getcolors()) > 100


@pytest.fixture
def user(sit_down):  # noqa: F811
    return sit_down(FIRST)


def test_named_keys_are_the_windows(user):
    bound = [key for action in user.window.findChildren(QAction) for key in action.shortcuts()]
    # Enter belongs to the editor's cells.
    named = set(keys_in(TEXT)) - {"Return"}
    assert len(named) > 30
    assert [key for key in named if QKeySequence(key) not in bound] == []


def test_named_menu_items_are_the_windows(user):
    def paths(menu, above):
        for action in menu.actions():
            path = above + action.text().replace("&", "").rstrip("…")
            if above and action.text():
                yield path
            if action.menu():
                yield from paths(action.menu(), f"{path} › ")

    rest = " ".join(TEXT.split())
    assert rest.count("›") > 5
    for path in sorted(paths(user.window.menuBar(), ""), key=len, reverse=True):
        rest = rest.replace(path, "")
    assert re.findall(".{20}›.{20}", rest) == []


def test_the_first_lesson_goes_as_it_says(user):
    page = " ".join(read("first-lesson.md").split())
    keys = iter(keys_in(page))

    def press(times=1):
        key = next(keys)
        for _ in range(times):
            user.press(key)
            # Qt takes a cell's text only at the next turn of its loop.
            QApplication.processEvents()
            user.wait()

    def agree(*phrases):
        for phrase in phrases:
            assert phrase in page
            assert phrase in user.sentence

    press(3)
    assert "Farm now ships 27 to West" in user.sentence
    user.press("Right")
    user.wait()
    assert "Farm stops sinking" in user.sentence
    assert [next(keys), next(keys)] == ["Left", "Space"]
    press(3)
    press(3)
    agree("Farm moves 11 from West to North")
    press()
    agree("plan costs 653")
    user.choose("Run", "Greedy order", "Best cell first")
    assert "pays 809" in page
    assert "Greedy costs 809" in " ".join(user.read(user.view("greedy")))
    press()
    user.type("2")
    press()
    agree("costs 605")
    press()
    agree("plan costs 653")
    for _ in ("close the editor", "go to the start", "predict"):
        press()
    user.type("Farm West\n")
    assert "1 of 1 right" in [x.text() for x in user.window.quiz_bar.findChildren(QLabel)]


def test_public_names_are_those_of_the_manual():
    text = read("interface.md").partition("## Python")[2].partition("\n## ")[0]
    assert set(re.findall(r"^\| `(\w+)", text, re.MULTILINE)) == set(henon_gui.__all__)


def test_code_and_activities_that_the_mathematics_names_exist():
    rows = re.findall(r"^\| \d \| .* \| (.*) \| (`.*\.py`) \|$", read("mathematics.md"), re.M)
    assert len(rows) > 15
    for activities, files in rows:
        for name in files.replace("`", "").split(", "):
            assert (ROOT / "henon_gui" / "methods" / name).exists()
        for name in activities.split(", "):
            assert any(x.title.startswith(name) for x in ACTIVITIES.values()), name
