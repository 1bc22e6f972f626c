"""One HTML file that replays a walk's pictures and sentences. It computes nothing itself."""

import base64
import gzip
import json
from collections.abc import Generator, Sequence
from dataclasses import asdict, replace
from html import escape
from string import Template
from typing import Any

from henon_gui.export.formats import ExportRequest, Writing
from henon_gui.export.picture import svg_of
from henon_gui.export.shape_pool import SvgShapePool
from henon_gui.formats.assets import asset
from henon_gui.model.run import Frame
from henon_gui.slides.figures import Figure, Prose, RunFigure, Table
from henon_gui.slides.walks import Panel, Slide

_MOST_MOVING_STEPS = 60
_FRAMES_A_STEP = 8
_MAIN_SIZE, _TALL_SIZE, _SIDE_SIZE = (560, 420), (560, 525), (480, 300)
_MOST_IN_TWO_ROWS = 5
_TYPEFACES = {"400": "Inter-Regular.otf", "600": "Inter-SemiBold.otf"}


def write_page(request: ExportRequest) -> Writing:
    pool, steps, before = SvgShapePool(), [], None
    for done, index in enumerate(request.steps):
        slide, panels = request.slide(index), []
        for panel in request.view.shown(slide):
            share = done / len(request.steps)
            panels.append((yield from _panel(request, pool, before or slide, slide, panel, share)))
        sentence, before = slide.sentence, slide
        steps.append(
            {"index": index, "lead": sentence.lead, "text": sentence.text, "panels": panels}
        )
    record = {"steps": steps, "last": request.walk.last, "pictures": list(pool.pictures)}
    record |= {"shapes": list(pool.shapes), "css": pool.css, "definitions": pool.definitions}
    parts = {"record": _packed(json.dumps(record, separators=(",", ":")).encode())}
    for weight, name in _TYPEFACES.items():
        yield 1.0
        parts[f"font{weight}"] = _packed(asset("fonts", name).read_bytes())
    colours = (f"--{key}: {x};" for key, x in asdict(request.theme).items() if isinstance(x, str))
    told = (escape(f"{step['lead']}. {step['text']}") for step in steps)
    page = Template(_asset_text("export", "page.html")).substitute(
        parts,
        title=escape(request.title),
        colours=" ".join(colours),
        style=_asset_text("export", "page.css"),
        script=_asset_text("export", "page.js"),
        licence=escape(_asset_text("fonts", "LICENSE.txt")),
        first=request.steps[0],
        transcript="\n".join(f"<li>{sentence}</li>" for sentence in told),
    )
    return page.encode()


def _panel(
    request: ExportRequest,
    pool: SvgShapePool,
    before: Slide,
    after: Slide,
    panel: Panel,
    share: float,
) -> Generator[float, None, dict[str, Any]]:
    """Record one figure. In a short run, the first figure is also recorded on its way."""
    shown, view = request.view.shown(after), replace(request.view, enlarged=panel.id)
    figure, is_main = after.figures[panel], panel == shown[0]
    moves = is_main and before is not after and len(request.steps) <= _MOST_MOVING_STEPS
    size = _size([after.figures[each] for each in shown], is_main)
    count, frames = _FRAMES_A_STEP if moves else 1, []
    for k in range(1, count + 1):
        yield share
        frames.append(
            pool.add(svg_of(Frame(before, after, k / count), size, request.theme, view, False))
        )
    words = [f"{x.lead} {x.text}" for x in figure.paragraphs] if isinstance(figure, Prose) else []
    return {"label": " ".join([panel.title, *words]), "size": size, "frames": frames}


def _size(figures: Sequence[Figure], is_main: bool) -> tuple[int, int]:
    """Small pictures keep their type legible on a phone, but a larger problem needs more room."""
    lines = 0
    for figure in figures:
        if isinstance(figure, Table):
            lines = max(lines, len(figure.rows), len(figure.columns))
        elif isinstance(figure, RunFigure):
            lines = max(lines, figure.run.tableau.m, figure.run.tableau.n)
    main = _MAIN_SIZE if len(figures) <= _MOST_IN_TWO_ROWS else _TALL_SIZE
    growth, (width, height) = min(max(lines / 6, 1), 2), main if is_main else _SIDE_SIZE
    return round(width * growth), round(height * growth)


def _packed(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()


def _asset_text(*parts: str) -> str:
    return asset(*parts).read_text(encoding="utf-8")
