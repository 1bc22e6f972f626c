"""Keeps many SVG pictures in little room: each distinct shape and style is stored once."""

import re
from collections.abc import Iterator
from html import escape
from typing import TypeVar
from xml.etree.ElementTree import Element, fromstring

Key = TypeVar("Key")

_INHERITED = ("fill", "stroke", "font", "opacity")
_IDLE = {"vector-effect": "none", "transform": "matrix(1,0,0,1,0,0)", "font-style": "normal"}
_IDLE |= {"fill-opacity": "1", "stroke-opacity": "1", "opacity": "1"}
_COORDINATES = ("d", "points", "x", "y", "cx", "cy", "width", "height")
_DECIMAL = re.compile(r"(\.\d\d)\d+(?![\de])")
_REFERENCE = re.compile(r"url\(#([^)]+)\)")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class SvgShapePool:
    """A picture is a list of places among the `shapes`. The keys of each table are in order."""

    def __init__(self) -> None:
        self.pictures: dict[tuple[int, ...], int] = {}
        self.shapes: dict[str, int] = {}
        self._styles: dict[str, int] = {}
        self._definitions: dict[tuple[str, str], int] = {}

    def add(self, svg: str) -> int:
        """Return the picture's place among the `pictures`."""
        root, names = fromstring(_NOT_IN_XML.sub("\ufffd", svg)), {}
        for definition in root.iterfind("{*}defs/*"):
            name = definition.attrib.pop("id", "")
            key = _tag(definition), _markup(definition)
            names[name] = f"url(#d{_place(self._definitions, key)})"
        shapes = self._flattened(root, {}, names)
        return _place(self.pictures, tuple(_place(self.shapes, shape) for shape in shapes))

    @property
    def css(self) -> str:
        return "".join(f".s{k}{{{style}}}" for style, k in self._styles.items())

    @property
    def definitions(self) -> str:
        """The clips and gradients, to which the shapes refer."""
        items = self._definitions.items()
        return "".join(text.replace(tag, f'{tag} id="d{k}"', 1) for (tag, text), k in items)

    def _flattened(
        self, group: Element, inherited: dict[str, str], names: dict[str, str]
    ) -> Iterator[str]:
        """Qt repeats the painter's whole state in a group round every shape, and never nests it."""
        for element in group:
            tag = _tag(element)
            if tag in ("defs", "title", "desc"):
                continue
            attributes = inherited | {
                key: _REFERENCE.sub(lambda found: names.get(found[1], "none"), value)
                for key, value in element.attrib.items()
            }
            if tag == "g":
                yield from self._flattened(element, attributes, names)
            else:
                yield self._shape(element, attributes)

    def _shape(self, element: Element, attributes: dict[str, str]) -> str:
        clip, is_text = attributes.pop("clip-path", None), _tag(element) == "text"
        style, element.attrib = [], {}
        for key, value in sorted(attributes.items()):
            if _IDLE.get(key) == value or key.startswith("stroke-" if is_text else "font"):
                continue
            if key.startswith(_INHERITED):
                style.append(f"{key}:{value}{'px' if key == 'font-size' else ''}")
            elif not key.endswith("}space"):
                element.set(key, _DECIMAL.sub(r"\1", value) if key in _COORDINATES else value)
        element.set("class", f"s{_place(self._styles, ';'.join(style))}")
        # A clip is measured outside the shape's own transform.
        return f'<g clip-path="{clip}">{_markup(element)}</g>' if clip else _markup(element)


def _place(table: dict[Key, int], key: Key) -> int:
    return table.setdefault(key, len(table))


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _markup(element: Element) -> str:
    attributes = (f' {key.rpartition("}")[2]}="{escape(x)}"' for key, x in element.attrib.items())
    inside = escape(element.text or "", quote=False) + "".join(map(_markup, element))
    return f"<{_tag(element)}{''.join(attributes)}>{inside}</{_tag(element)}>"
