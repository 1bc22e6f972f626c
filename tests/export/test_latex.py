import os
import re
import subprocess
from dataclasses import replace

import pytest

from henon_gui.activities.registry import ACTIVITIES, WINDOW
from henon_gui.export.formats import ExportRequest
from henon_gui.export.latex.document import write_latex
from henon_gui.formats.examples import example
from henon_gui.slides.figures import Graph, Node
from henon_gui.slides.walks import MACHINE, Notice, Panel, Slide
from tests.export.handouts import finished, pdf_text, scene_of
from tests.problems import AWKWARD_NAMES, need, plain_problem

SPECIAL_NAMES = ["[a]*#$\\x{~^}", "a--b,,c!`'\"|"]


@pytest.fixture
def typeset(tmp_path):
    def run(source):
        need("pdflatex")
        (tmp_path / "run.tex").write_bytes(source)
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "run.tex"]
        log = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False).stdout
        assert b"Output written" in log, log[-1500:].decode(errors="replace")
        assert b"Overfull" not in log
        return pdf_text((tmp_path / "run.pdf").read_bytes())

    return run


def test_names_are_printed_as_typed(typeset):
    problem = replace(
        plain_problem(3, 2, rows=AWKWARD_NAMES, columns=SPECIAL_NAMES), title="R&D costs"
    )
    text = typeset(finished(write_latex(scene_of(problem, steps=range(3, 5)))))
    assert all(name in text for name in [*AWKWARD_NAMES, *SPECIAL_NAMES, "R&D costs", "Step 4."])


def test_any_character_compiles(typeset):
    codes = [*range(0x500), *range(0x1E00, 0x2300), 0x6771, 0x1F69A]
    walk = Notice("Signs", " ".join(map(chr, codes)))
    text = typeset(finished(write_latex(ExportRequest(walk, range(1), "− – ≈ ≤ Σ α"))))
    assert all(sign in text for sign in [*"−–≈≤Σα", "[U+6771]"])


def test_a_fragment_of_every_activity_compiles_with_the_packages_it_names(typeset):
    fragments = []
    for name in ACTIVITIES:
        scene = scene_of(example("opening"), WINDOW if name == MACHINE else name, is_fragment=True)
        step = min(4, scene.walk.last)
        fragments.append(finished(write_latex(replace(scene, steps=range(step, step + 1)))))
    packages = re.findall(rb"^% +(\\usepackage.*)$", fragments[0], re.MULTILINE)
    opening = [rb"\documentclass{article}", *packages, rb"\begin{document}"]
    text = typeset(b"\n".join([*opening, *fragments, rb"\end{document}"]))
    assert text.count("Step ") >= len(ACTIVITIES)
    assert "[U+" not in text


def test_loops_working_and_grids_are_set(typeset):
    text = typeset(finished(write_latex(scene_of(example("henon"), "modi", range(4, 5)))))
    assert all(x in text for x in ("+θ", "−θ", "Loop:", "Round the loop", ", and leaves"))
    walk = Notice("Grid", "A graph on a table.")
    graph = Graph([Node("7", 0.25, 0.5)], [], grid=(("Mill",), ("East", "West")))
    slide = Slide(walk.slide(0).sentence, {Panel("graph", "Conflicts"): graph})
    walk.slide = lambda index: slide
    text = typeset(finished(write_latex(ExportRequest(walk, range(1), ""))))
    assert all(x in text for x in ("Mill", "East", "West", "7"))


def test_a_wide_table_stays_on_the_page(typeset):
    problem = plain_problem(4, 34, columns=[f"Warehouse number {k}" for k in range(34)])
    text = typeset(finished(write_latex(scene_of(problem, steps=range(9, 10)))))
    assert "Only 4 × 30 of the 4 × 34 cells" in text


def test_a_figure_of_an_unknown_kind_is_named():
    walk = Notice("Odd", "A new figure.")
    slide = Slide(walk.slide(0).sentence, {Panel("new", "Novelty"): object()})
    walk.slide = lambda index: slide
    assert b"Novelty" in finished(write_latex(ExportRequest(walk, range(1), "")))


def test_cyrillic_is_set_where_its_fonts_are_and_coded_where_they_are_not(typeset):
    source = finished(write_latex(ExportRequest(Notice("Склад", "Київ – Љубљана"), range(1), "")))
    assert "[U+041A]" in typeset(source.replace(b"t2aenc.def", b"absent.def"))
    found = subprocess.run(["kpsewhich", "t2aenc.def"], capture_output=True, check=False).stdout
    if not (found or os.environ.get("CI")):
        pytest.skip("LaTeX has no Cyrillic fonts")
    assert "Київ – Љубљана" in typeset(source)


def test_every_figure_of_three_plants_is_drawn(typeset):
    scene = scene_of(example("three-plants"), "production")
    text = typeset(finished(write_latex(replace(scene, steps=scene.steps[-1:]))))
    assert all(f"All from {name}" in text for name in example("three-plants").rows)
    assert "no LaTeX form" not in text
