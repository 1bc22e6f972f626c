"""The web page that plays a run, inside a notebook."""

from dataclasses import dataclass, field
from html import escape

from henon_gui.activities.registry import whole_walk
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.model.subjects import AnyProblem
from henon_gui.ui.launch import start_offscreen


@dataclass(frozen=True)
class InlineReplay:
    """A whole web page, which a notebook shows in a frame."""

    page: str = field(repr=False)

    def _repr_html_(self) -> str:
        return (
            '<div><iframe title="The run, step by step" sandbox="allow-scripts" allowfullscreen '
            f'style="width: 100%; height: 680px; border: 0" srcdoc="{escape(self.page)}">'
            "</iframe></div>"
        )


def record_replay(subject: AnyProblem, method: str, steps: range | None) -> InlineReplay:
    """This starts Qt without a display, after which the process can open no window."""
    start_offscreen()
    from henon_gui.export.catalogue import FORMATS, check_steps
    from henon_gui.export.formats import ExportRequest

    form, (walk, _) = FORMATS[".html"], whole_walk(Study(subject), Bookmark(method))
    if walk.refusal:
        raise InputError(walk.refusal)
    steps = steps or range(min(walk.last + 1, form.most_steps))
    check_steps(form, steps, walk.last)
    writing = form.write(ExportRequest(walk, steps, subject.title))
    try:
        while True:
            next(writing)
    except StopIteration as end:
        return InlineReplay(end.value.decode())
