"""What the window has on show, as the things that can be exported."""

from dataclasses import replace
from typing import NamedTuple

from henon_gui.activities.registry import tableau_told
from henon_gui.export.formats import ExportRequest
from henon_gui.render.theme import Theme
from henon_gui.render.view import SlideView
from henon_gui.slides.timeline import Timeline
from henon_gui.slides.walks import Panel


class ExportChoice(NamedTuple):
    """The window or one panel, as a request for the step at which it stands."""

    title: str
    request: ExportRequest


def whole_window(timeline: Timeline, view: SlideView, theme: Theme) -> ExportChoice:
    step, plain = timeline.index, replace(theme, scale=1.0, text_size=1.0)
    title, steps = timeline.study.tableau.problem.title, range(step, step + 1)
    stand_ins = {step: timeline.slide}
    problem = tableau_told(timeline.activity, timeline.study)
    request = ExportRequest(
        timeline.walk, steps, title, theme=plain, view=view, stand_ins=stand_ins, problem=problem
    )
    return ExportChoice("The window", request)


def one_panel(window: ExportRequest, panel: Panel) -> ExportChoice:
    (index,) = window.steps
    walk, step = window.walk.excerpt(index, panel)
    slide = walk.slide(step)
    slide = replace(slide, figures={**slide.figures, panel: window.slide(index).figures[panel]})
    view, steps = replace(window.view, enlarged=panel.id), range(step, step + 1)
    request = replace(window, walk=walk, steps=steps, view=view, stand_ins={step: slide})
    return ExportChoice(panel.title, request)
