"""The shipped typeface, and measuring text in it."""

from functools import cache, lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontDatabase, QFontMetricsF, QStaticText

from henon_gui.formats.assets import asset
from henon_gui.render.theme import SMALLEST_TYPE

LINE_SPACING = 1.25


@cache
def family() -> str:
    """Register the typeface. Offscreen Qt may have no font of its own, or one without Greek."""
    for path in sorted(asset("fonts").glob("*.otf")):
        QFontDatabase.addApplicationFont(str(path))
    return "Inter"


@cache
def font(size: int, bold: bool = False) -> QFont:
    face = QFont(family())
    face.setPixelSize(max(size, SMALLEST_TYPE))
    face.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    face.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    face.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    # Inter would otherwise redraw a typed -> as an arrow, and 3x4 with a times sign.
    face.setFeature(QFont.Tag("calt"), 0)
    return face


@cache
def _metrics(size: int, bold: bool) -> QFontMetricsF:
    return QFontMetricsF(font(size, bold))


@lru_cache(maxsize=20_000)
def text_width(text: str, size: int, bold: bool = False) -> float:
    return _metrics(size, bold).horizontalAdvance(text)


@lru_cache(maxsize=4_000)
def shaped(text: str, size: int, bold: bool) -> tuple[QStaticText, float]:
    """Return text that keeps its glyphs from one painting to the next, and its ascent."""
    glyphs = QStaticText(text)
    glyphs.setTextFormat(Qt.TextFormat.PlainText)
    return glyphs, _metrics(size, bold).ascent()


def digits_width(characters: int, size: int, bold: bool = False) -> float:
    return characters * text_width("0", size, bold)


def line_height(size: int) -> int:
    return round(max(size, SMALLEST_TYPE) * LINE_SPACING)


def wrap(text: str, width: float, size: int, bold: bool = False, indent: float = 0) -> list[str]:
    """Break text at spaces. A word that is wider than a line still gets one to itself."""
    lines: list[str] = []
    for word in text.split(" "):
        room = width - indent * (len(lines) == 1)
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def shorten(text: str, width: float, size: int, bold: bool = False, ending: str = "…") -> str:
    """Cut text that is too wide, and mark the cut with `ending`."""
    if text_width(text, size, bold) <= width:
        return text
    low, high = 0, min(len(text), 400)
    while low < high:
        middle = (low + high + 1) // 2
        fits = text_width(text[:middle].rstrip() + ending, size, bold) <= width
        low, high = (middle, high) if fits else (low, middle - 1)
    return text[: max(low, 1)].rstrip() + ending
