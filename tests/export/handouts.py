"""What the tests of LaTeX, the web page and the worksheets share."""

import re
import subprocess

from henon_gui.activities.registry import activity_of, tableau_told, whole_walk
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
    study = Study(problem)
    walk, panel = whole_walk(study, Bookmark(), view)
    details["problem"] = tableau_told(activity_of(Bookmark(), view), study)
    steps = steps or range(walk.last + 1)
    return ExportRequest(walk, steps, problem.title, view=SlideView(enlarged=panel), **details)


def pdf_text(content, *options):
    need("pdftotext")
    command = ["pdftotext", *options, "-", "-"]
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout.decode()


def pdf_words(content):
    """Return each word with its left, top, right and bottom in points."""
    pattern = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>'
    return [(x[4], *map(float, x[:4])) for x in re.findall(pattern, pdf_text(content, "-bbox"))]


def smallest_type(content):
    """In points, to the nearest third."""
    need("pdftohtml")
    command = ["pdftohtml", "-xml", "-i", "-stdout", "-zoom", "3", "-", "unused"]
    listing = subprocess.run(command, input=content, capture_output=True, check=True).stdout
    return min(map(int, re.findall(rb'<fontspec [^>]*size="(\d+)"', listing))) / 3
