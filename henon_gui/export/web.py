"""One HTML file that replays a walk's pictures and sentences. It computes nothing itself."""

import base64
import gzip
import json
from collections.abc import Generator
from dataclasses import asdict
from html import escape
from string import Template
from typing import Any

from henon_gui.export.formats import ExportRequest, Writing
from henon_gui.export.picture import svg_of
from henon_gui.export.shape_pool import SvgShapePool
from henon_gui.formats.assets import asset
from henon_gui.model.run import Frame
from henon_gui.slides.figures import Prose, RunFigure, Table
from henon_gui.slides.walks import Slide

MOST_STEPS = 200
_MOST_MOVING_STEPS = 60
_FRAMES_A_STEP = 8
_MAIN_SIZE, _TALL_SIZE, _SIDE_SIZE = (560, 420), (560, 525), (480, 300)
_MOST_IN_TWO_ROWS = 5
_TYPEFACES = {"400": "Inter-Regular.otf", "600": "Inter-SemiBold.otf"}


def write_page(scene: ExportRequest) -> Writing:
    album, steps, before = SvgShapePool(), [], None
    for done, index in enumerate(scene.steps):
        slide, panels = scene.walk.slide(index), []
        for title in slide.figures:
            share = done / len(scene.steps)
            panels.append((yield from _panel(scene, album, before or slide, slide, title, share)))
        sentence, before = slide.sentence, slide
        steps.append(
            {"index": index, "lead": sentence.lead, "text": sentence.text, "panels": panels}
        )
    record = {"steps": steps, "last": scene.walk.last, "pictures": list(album.pictures)}
    record |= {"shapes": list(album.shapes), "css": album.css, "definitions": album.definitions}
    parts = {"record": _packed(json.dumps(record, separators=(",", ":")).encode())}
    for weight, name in _TYPEFACES.items():
        yield 1.0
        parts[f"font{weight}"] = _packed(asset("fonts", name).read_bytes())
    colours = (f"--{key}: {x};" for key, x in asdict(scene.theme).items() if isinstance(x, str))
    told = (escape(f"{step['lead']}. {step['text']}") for step in steps)
    page = Template(_asset_text("export", "page.html")).substitute(
        parts,
        title=escape(scene.title),
        colours=" ".join(colours),
        style=_asset_text("export", "page.css"),
        script=_asset_text("export", "page.js"),
        licence=escape(_asset_text("fonts", "LICENSE.txt")),
        first=scene.steps[0],
        transcript="\n".join(f"<li>{sentence}</li>" for sentence in told),
    )
    return page.encode()


def _panel(
    scene: ExportRequest, album: SvgShapePool, before: Slide, after: Slide, title: str, share: float
) -> Generator[float, None, dict[str, Any]]:
    """Record one figure. In a short run, the first figure is also recorded on its way."""
    figure, is_main = after.figures[title], title == next(iter(after.figures))
    start = Slide(before.sentence, {title: before.figures.get(title, figure)})
    end = Slide(after.sentence, {title: figure})
    moves = is_main and before is not after and len(scene.steps) <= _MOST_MOVING_STEPS
    count, size, frames = _FRAMES_A_STEP if moves else 1, _size(after, is_main), []
    for k in range(1, count + 1):
        yield share
        svg = svg_of(Frame(start, end, k / count), size, scene.theme, scene.camera, False)
        frames.append(album.add(svg))
    words = [f"{x.lead} {x.text}" for x in figure.paragraphs] if isinstance(figure, Prose) else []
    return {"label": " ".join([title, *words]), "size": size, "frames": frames}


def _size(slide: Slide, is_main: bool) -> tuple[int, int]:
    """Small pictures keep their type legible on a phone, but a larger problem needs more room."""
    lines = 0
    for figure in slide.figures.values():
        if isinstance(figure, Table):
            lines = max(lines, len(figure.rows), len(figure.columns))
        elif isinstance(figure, RunFigure):
            lines = max(lines, figure.run.tableau.m, figure.run.tableau.n)
    main = _MAIN_SIZE if len(slide.figures) <= _MOST_IN_TWO_ROWS else _TALL_SIZE
    growth, (width, height) = min(max(lines / 6, 1), 2), main if is_main else _SIDE_SIZE
    return round(width * growth), round(height * growth)


def _packed(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()


def _asset_text(*parts: str) -> str:
    return asset(*parts).read_text(encoding="utf-8")
