"""Printed runs, read back by poppler."""

import re
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from henon_gui import cli, load, solve
from henon_gui.activities.registry import ACTIVITIES, WINDOW
from henon_gui.export.formats import Paper
from henon_gui.export.pdf.handout import write_handout
from henon_gui.formats.examples import example
from henon_gui.render.view import PanelView, SlideView
from henon_gui.slides.walks import MACHINE
from tests.export.handouts import finished, pdf_text, pdf_words, scene_of, smallest_type
from tests.problems import AWKWARD_NAMES, need, plain_problem

pytestmark = pytest.mark.usefixtures("qapp")
CITIES, PORTS = (Path(__file__).parents[1] / "ui" / x for x in ("cities-4x5.csv", "ports-6x8.csv"))


def handout(problem, view=WINDOW, **details):
    return finished(write_handout(scene_of(problem, view, **details).in_brief()))


def flat(text):
    return "".join(text.split())


@pytest.mark.parametrize("ending", [".pdf", ".tex"])
@pytest.mark.parametrize(
    ("method", "beat"),
    [("machine", "Cycle"), ("modi", "Tableau"), ("stepping-stone", "Tableau"), ("vogel", "Fill")],
)
def test_a_4_by_5_is_problem_cycles_and_answer_on_six_pages(tmp_path, method, beat, ending):
    path = tmp_path / f"run{ending}"
    assert cli.main(["export", str(CITIES), "-o", str(path), "--method", method]) == 0
    if ending == ".tex":
        need("pdflatex")
        command = ["pdflatex", "-interaction=nonstopmode", path.name]
        subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    content, problem = path.with_suffix(".pdf").read_bytes(), load(CITIES)
    text, cycles = pdf_text(content, "-raw"), solve(problem, method=method).cycles or 8
    found = re.findall(rf"^\f?(Problem|Working|Answer|{beat} \d+)\b", text, re.MULTILINE)
    assert found == ["Problem", "Working", *(f"{beat} {k + 1}" for k in range(cycles)), "Answer"]
    stated = flat(text.split("Working")[0])
    assert all(flat(name) in stated for name in problem.rows + problem.columns)
    assert "4.256.15.757.48.95" in stated
    assert "Proof." in text
    assert text.count("\f") <= 6
    assert smallest_type(content) >= 9


@pytest.mark.parametrize("activity", ACTIVITIES)
def test_every_activity_prints_in_nine_points_within_the_margins_of_both_papers(activity):
    problem = example(next(iter(ACTIVITIES[activity].examples), "opening"))
    content = handout(problem, WINDOW if activity == MACHINE else activity)
    assert smallest_type(content) >= 9
    for word, left, top, right, bottom in pdf_words(content):
        assert 28 < left < right < 595 - 28, word
        assert 28 < top < bottom < 792 - 28, word


def test_a_tall_table_stays_on_the_page():
    content = finished(write_handout(scene_of(plain_problem(36, 2), "plan", range(2))))
    assert max(bottom for *_, bottom in pdf_words(content)) < 792 - 28


def test_letter_has_the_same_pages_as_a4():
    a4, letter = (handout(load(PORTS), paper=paper) for paper in Paper)
    assert b"595.000000 842.000000" in a4
    assert b"612.000000 792.000000" in letter
    assert flat(pdf_text(a4, "-raw")) == flat(pdf_text(letter, "-raw"))


@pytest.mark.parametrize("view", [WINDOW, "modi", "vogel", "russell"])
def test_a_6_by_8_with_long_names_has_each_tableau_in_one_piece(view):
    request = scene_of(load(PORTS), view).in_brief()
    words = pdf_text(finished(write_handout(request)), "-raw").split()
    assert words.count("Demand") == len(request.steps) + 1


def test_a_range_has_the_sentence_of_every_step():
    problem = plain_problem(3, 4, rows=AWKWARD_NAMES, title=AWKWARD_NAMES[0])
    request = scene_of(problem, steps=range(2, 8))
    content = finished(write_handout(request))
    text = flat(pdf_text(content, "-raw"))
    assert text.startswith(f"<b>R&D_1</b>5%Steps2to7of{request.walk.last}1Step2.")
    assert all(flat(request.slide(k).sentence.text) in text for k in request.steps)
    assert all(flat(name) in text for name in AWKWARD_NAMES)
    assert smallest_type(content) >= 9


def test_a_wide_problem_is_stated_in_blocks_with_every_name_and_cost():
    names = [f"Warehouse-number-{k}" for k in range(14)]
    problem = plain_problem(2, 14, columns=names)
    stated = pdf_text(handout(problem), "-raw").split("Working")[0].split()
    assert all(stated.count(name) == 1 for name in names)
    assert all(str(cost) in stated for row in problem.costs for cost in row)


@pytest.mark.parametrize("is_map", [None, False])
def test_a_huge_table_is_a_map_or_says_that_it_is_cut(is_map):
    view = SlideView({"plan": PanelView(is_summary=is_map)}, enlarged="plan")
    request = replace(scene_of(plain_problem(31, 31), steps=range(3, 4)), view=view)
    assert ("of 31 × 31 shown" in pdf_text(finished(write_handout(request)))) == (is_map is False)
