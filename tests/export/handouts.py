"""What the tests of LaTeX, the web page and the worksheets share."""

import subprocess

from henon_gui.activities.registry import whole_walk
from henon_gui.export.formats import ExportRequest
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.methods.study import Study
from henon_gui.render.view import SlideView
from tests.problems import need


def finished(writing):
    while True:
        try:
            assert 0 <= next(writing) <= 1
        except StopIteration as end:
            return end.value


def scene_of(problem, view="window", steps=None, **details):
    walk, panel = whole_walk(Study(problem), Bookmark(), view)
    steps = steps or range(walk.last + 1)
    return ExportRequest(walk, steps, problem.title, view=SlideView(enlarged=panel), **details)


def pdf_text(content, *options):
    need("pdftotext")
    command = ["pdftotext", *options, "-", "-"]
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout.decode()
