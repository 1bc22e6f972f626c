"""One step as an SVG file that carries its typeface, so that it looks the same everywhere."""

from base64 import b64encode

from henon_gui.export.formats import ExportRequest, Writing
from henon_gui.export.picture import still, svg_of
from henon_gui.formats.assets import asset

_WEIGHTS = {"Inter-Regular.otf": 400, "Inter-SemiBold.otf": 600}
# As on screen, a typed -> must not turn into an arrow.
_LETTERING = 'text{font-feature-settings:"calt" 0;text-rendering:geometricPrecision}'


def write_svg(request: ExportRequest) -> Writing:
    yield 0.0
    frame = still(request.slide(request.steps[0]))
    picture = svg_of(frame, request.size, request.theme, request.view, with_sentence=True)
    faces = "".join(_font_face(name, weight) for name, weight in _WEIGHTS.items())
    styled = picture.replace("<defs>", f"<defs>\n<style>{faces}{_LETTERING}</style>", 1)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{styled}'.encode()


def _font_face(name: str, weight: int) -> str:
    content = b64encode((asset("fonts") / name).read_bytes()).decode()
    source = f"url(data:font/otf;base64,{content})"
    return f"@font-face{{font-family:Inter;font-weight:{weight};src:{source}}}\n"
