"""What the tests of LaTeX, the web page and the worksheets share."""

import subprocess

from henon_gui.activities.machine.storyboard import storyboard

from henon_gui.export.formats import ExportRequest
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.methods.study import Study
from tests.problems import need


def finished(writing):
    while True:
        try:
            assert 0 <= next(writing) <= 1
        except StopIteration as end:
            return end.value


def scene_of(problem, view="window", steps=None, **details):
    walk = storyboard(Study(problem), Bookmark(), view)
    return ExportRequest(walk, steps or range(walk.last + 1), problem.title, **details)


def pdf_text(content, *options):
    need("pdftotext")
    command = ["pdftotext", *options, "-", "-"]
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout.decode()
