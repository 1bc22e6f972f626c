"""The manual's commands, programs, files and links all work."""

import re
import shlex
from pathlib import Path

import pytest
import xlsxwriter

import henon_gui
from henon_gui import cli
from henon_gui.activities.lessons import read_lesson

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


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


def test_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/([\w-]+\.md)\)", PAGES[0].read_text("utf-8")))
    assert listed == {page.name for page in PAGES[1:]}


def test_public_names_are_those_of_the_manual():
    text = (ROOT / "docs" / "interface.md").read_text("utf-8").partition("## Python")[2]
    assert set(re.findall(r"^\| `(\w+)", text, re.MULTILINE)) == set(henon_gui.__all__)


def test_code_that_the_mathematics_names_exists():
    text = (ROOT / "docs" / "mathematics.md").read_text("utf-8")
    named = re.findall(r"`([\w/]+\.py)`", text)
    assert len(named) > 20
    assert [x for x in named if not (ROOT / "henon_gui" / "methods" / x).exists()] == []
