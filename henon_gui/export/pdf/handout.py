"""A run as a PDF to hand out."""

from henon_gui.export.formats import ExportRequest, Writing
from henon_gui.export.parts import handout_parts
from henon_gui.export.pdf.flow import Flow
from henon_gui.export.pdf.pages import Pages


def write_handout(request: ExportRequest) -> Writing:
    title = request.title or "Transportation problem"
    with Pages(title, _remark(request), request.theme, request.paper) as pages:
        flow = Flow(pages)
        pages.canvas.hide_answers = request.view.hide_answers
        for done, part in enumerate(handout_parts(request)):
            for _ in flow.add(part):
                yield min(done / len(request.steps), 1)
        return pages.finish()


def _remark(request: ExportRequest) -> str:
    first, last = request.steps[0], request.steps[-1]
    if request.is_brief:
        return ""
    span = f"Step {first:,}" if first == last else f"Steps {first:,} to {last:,}"
    is_whole = len(request.steps) == request.walk.last + 1
    return span if is_whole else f"{span} of {request.walk.last:,}"
