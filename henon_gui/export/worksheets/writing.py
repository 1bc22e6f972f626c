"""Puts the exercises, or their answers, on pages."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from henon_gui.export.formats import Writing
from henon_gui.export.parts import PrintedPart
from henon_gui.export.pdf.flow import Flow
from henon_gui.export.pdf.pages import Pages
from henon_gui.export.worksheets.exercises import KINDS, Exercises, exercise
from henon_gui.export.worksheets.keys import worked
from henon_gui.export.worksheets.tasks import blanks, task
from henon_gui.methods.study import Study
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import Paragraph


def write_exercises(exercises: Exercises) -> Writing:
    return _write(exercises, KINDS[exercises.kind], lambda x: [blanks(exercises, x.tableau)])


def write_key(exercises: Exercises) -> Writing:
    return _write(exercises, f"{KINDS[exercises.kind]}: answer key", lambda x: worked(exercises, x))


def _write(
    exercises: Exercises, title: str, parts: Callable[[Study], Iterable[PrintedPart]]
) -> Writing:
    """The task opens an exercise's first part, if that has no words of its own."""
    with Pages(title, _remark(exercises), Theme(), exercises.paper) as pages:
        flow = Flow(pages)
        for place in range(exercises.count):
            study = Study((yield from exercise(exercises, place)))
            lead = "Exercise." if exercises.problem else f"Exercise {place + 1}."
            opening, (first, *others) = (
                Paragraph(task(exercises, study.tableau), lead),
                parts(study),
            )
            head = (
                [PrintedPart(opening), first]
                if first.opening.text
                else [replace(first, opening=opening)]
            )
            for _ in flow.add(*head, *others):
                yield place / exercises.count
        return pages.finish()


def _remark(exercises: Exercises) -> str:
    if exercises.problem:
        return exercises.problem.title
    twists = {
        "unbalanced": exercises.is_unbalanced,
        "degenerate": exercises.is_degenerate,
        "maximising": exercises.maximize,
    }
    asked = [name for name, is_asked in twists.items() if is_asked]
    return ", ".join([f"{exercises.rows} × {exercises.columns}", *asked, f"seed {exercises.seed}"])
