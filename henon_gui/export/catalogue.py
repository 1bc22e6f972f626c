"""The formats by ending. The command line and the window both read this table."""

from collections.abc import Callable, Sequence
from importlib import import_module

from henon_gui.export.formats import ExportFormat, ExportRequest, Writing
from henon_gui.model.errors import InputError


def _on_use(module: str, writer: str) -> Callable[[ExportRequest], Writing]:
    def write(request: ExportRequest) -> Writing:
        writing: Writing = getattr(import_module(f"henon_gui.export.{module}"), writer)(request)
        return writing

    return write


FORMATS = {
    ".png": ExportFormat("PNG picture", _on_use("picture", "write_png"), 1),
    ".svg": ExportFormat("SVG drawing", _on_use("svg", "write_svg"), 1),
    ".pdf": ExportFormat(
        "PDF handout", _on_use("pdf.handout", "write_handout"), 400, has_size=False, is_printed=True
    ),
    ".tex": ExportFormat(
        "LaTeX", _on_use("latex.document", "write_latex"), 200, has_size=False, is_printed=True
    ),
    ".gif": ExportFormat("GIF animation", _on_use("gif", "write_gif"), 100, is_film=True),
    ".mp4": ExportFormat("MP4 video", _on_use("video", "write_video"), 200, is_film=True),
    ".html": ExportFormat("Web page", _on_use("web", "write_page"), 200, has_size=False),
}
LATEX = ".tex"


def check_steps(form: ExportFormat, steps: Sequence[int], last: int) -> None:
    """Refuse steps that a run of steps 0 to `last` lacks, or more than the format takes."""
    if steps[-1] > last:
        raise InputError(f"There is no step {steps[-1]}: this run has steps 0 to {last}.")
    if len(steps) > 1 == form.most_steps:
        raise InputError(f"One {form.title} shows one step. Choose a step instead of a range.")
    if len(steps) > form.most_steps:
        kind = "steps" if len(steps) > steps[-1] - steps[0] else "key steps"
        first = steps[0] if kind == "steps" else 0
        raise InputError(
            f"{len(steps):,} {kind} are too many: one {form.title} takes {form.most_steps:,}. "
            f"Choose a range, such as {first}-{first + form.most_steps - 1}."
        )
