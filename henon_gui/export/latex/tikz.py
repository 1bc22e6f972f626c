"""Graphs, trees, plots and the triangle as TikZ pictures. Lengths are in centimetres."""

import math
from collections.abc import Sequence

from henon_gui.export.latex.text import NAME_ROOM, colour, escaped, label
from henon_gui.methods.machine.state import Phase
from henon_gui.render.canvas import spread
from henon_gui.render.trees.layout import arrange
from henon_gui.slides import roles
from henon_gui.slides.figures import Graph, Plot, Real, RunFigure, Shares, Tone, Triangle
from henon_gui.slides.tables import short

MOST_NODES = 80
_MOST_EDGES = 400
_MOST_POINTS = 120
_LETTER, _LINE_WIDTH, _FEW_ACROSS = 0.17, 14, 8
_PLOT_SIZE = 6.0, 3.2
_SIDE, _MOST_REGIONS = 6.0, 1500
# TeX cannot measure a length of more than about 575 cm.
_WIDEST = 400


def graph_picture(graph: Graph) -> str | None:
    """Return None for a graph that is too large to read on paper."""
    if len(graph.nodes) > MOST_NODES or len(graph.edges) > _MOST_EDGES:
        return None
    across, down = (len({round(getattr(x, axis), 2) for x in graph.nodes}) for axis in "xy")
    longest = min(max((len(node.label) for node in graph.nodes), default=0), 40)
    width = min(max(5, across * (0.8 + longest * _LETTER)), 30)
    height = min(max(3, down * 0.7), 20)
    if across <= _FEW_ACROSS:
        width = min(width, max(5, _LINE_WIDTH - 2 * longest * _LETTER))
    lines, notes = [], []
    if graph.grid:
        rows, columns = graph.grid
        letters = min(max(longest, *map(len, columns)), NAME_ROOM)
        pitch = max(min(3, _LINE_WIDTH / len(columns)), letters * _LETTER + 0.5)
        width, height = min(len(columns) * pitch, _WIDEST), min(len(rows) * 1.7, _WIDEST)
        lines += _grid(rows, columns, width, height)
    for k, node in enumerate(graph.nodes):
        at = node.x * width, -node.y * height
        lines.append(_node(k, at, node.label, node.tone, node.is_square))
        if node.note and graph.grid:
            style = "below=1pt, fill=white, inner sep=1pt"
            notes.append(f"\\node[{style}] at (n{k}.south) {{{label(node.note)}}};")
        elif node.note:
            side = "west" if node.x < 0.5 else "east"
            anchor = "left" if node.x < 0.5 else "right"
            lines.append(f"\\node[{anchor}] at (n{k}.{side}) {{{label(node.note)}}};")
    for edge in graph.edges:
        style = _line_style(edge.tone, edge.is_dashed) + (", -stealth" if edge.is_arrow else "")
        text = f"node[pos=0.35, fill=white, inner sep=1pt, text=black] {{{label(edge.label)}}} "
        lines.append(f"\\draw[{style}] (n{edge.start}) -- {text * bool(edge.label)}(n{edge.end});")
    if graph.grid:
        # Edges cross other nodes' cells, so the nodes are drawn again on top.
        lines += [x for x in lines if x.startswith("\\node[draw")]
    return _picture([*lines, *notes])


def _grid(rows: Sequence[str], columns: Sequence[str], width: float, height: float) -> list[str]:
    across, down = width / len(columns), height / len(rows)
    lines = [f"\\draw[gray] (0,0) rectangle {_point(width, -height)};"]
    for i, name in enumerate(rows):
        lines.append(f"\\draw[gray] {_point(0, -i * down)} -- ++{_point(width, 0)};")
        lines.append(f"\\node[left] at {_point(0, -(i + 0.5) * down)} {{{label(name)}}};")
    for j, name in enumerate(columns):
        lines.append(f"\\draw[gray] {_point(j * across, 0)} -- ++{_point(0, -height)};")
        lines.append(f"\\node[above] at {_point((j + 0.5) * across, 0)} {{{label(name)}}};")
    return lines


def trees_picture(figure: RunFigure) -> str | None:
    tableau, state = figure.run.tableau, figure.run.state(figure.index)
    if state.q > MOST_NODES:
        return None
    forest, names, lit = arrange(state), (*tableau.names, "Q", "P"), roles.lit_links(state)
    forces = {link: short(tableau.amount(force)) for link, force in state.forces.items()}
    letters = min(max(map(len, names)), 40) + max(map(len, forces.values()), default=0)
    pitch, lines = min(0.8 + letters * _LETTER, _WIDEST / forest.levels), []
    for node, (level, line) in forest.places.items():
        tone = Tone.SET if node >= state.q else roles.rod_tone(state, node)
        is_square = node < tableau.m or node == state.p
        lines.append(_node(node, (level * pitch, -line * 0.8), names[node], tone, is_square))
    for (upper, lower), force in forces.items():
        if upper not in forest.places or lower not in forest.places:
            continue
        hangs = upper < state.q and forest.parent[upper] == lower
        start, end = (lower, upper) if hangs else (upper, lower)
        (start_level, start_line), (end_level, end_line) = forest.places[start], forest.places[end]
        tone = Tone.NOW if (upper, lower) in lit else Tone.SET
        if start_line == end_line:
            path = f"(n{start}) -- node[above] {{{label(force)}}} (n{end})"
        else:
            side = "left" if end_level > start_level else "right"
            path = f"(n{start}) |- node[at end, above {side}] {{{label(force)}}} (n{end})"
        lines.append(f"\\draw[{_line_style(tone, False)}] {path};")
    if state.cycle and state.phase is Phase.DESCENT:
        i, j = state.cycle.contact
        lines.append(f"\\draw[{_line_style(Tone.NOW, True)}] (n{i}) -- (n{tableau.m + j});")
    elif state.cycle and state.phase is Phase.BREAKING:
        a, b = state.cycle.broken
        lines.append(f"\\path (n{a}) -- node {{\\henonnow{{\\Large$\\times$}}}} (n{b});")
    return _picture(lines)


def _node(k: int, at: tuple[float, float], name: str, tone: Tone, is_square: bool) -> str:
    style = f"draw, minimum size=5.5mm, fill={colour('solid', tone)}"
    style += ", text=white" if tone in (Tone.SET, Tone.NOW) else ""
    style += ", rounded corners=2.7mm" if not is_square else ""
    return f"\\node[{style}] (n{k}) at {_point(*at)} {{\\textbf{{{label(name)}}}}};"


def _line_style(tone: Tone, is_dashed: bool) -> str:
    weight = "very thick" if tone in (Tone.NOW, Tone.NEXT) else "semithick"
    return f"{colour('line', tone)}, {weight}" + (", dashed" if is_dashed else "")


def _point(x: float, y: float) -> str:
    return f"({x:.2f},{y:.2f})"


def _picture(lines: Sequence[str]) -> str:
    return "\n".join([r"\begin{tikzpicture}[font=\henonsmall]", *lines, r"\end{tikzpicture}"])


class _TikzAxis:
    """Maps values to centimetres, by exact ratios, since a value may be too large for a float."""

    def __init__(self, values: Sequence[Real], length: float, is_logarithmic: bool) -> None:
        self._length, self._is_logarithmic = length, is_logarithmic
        usable = [value for value in values if value > 0 or not is_logarithmic] or [1]
        self.ends = min(usable), max(usable)

    def __call__(self, value: Real) -> float:
        low, high = self.ends
        value = min(max(value, low), high)
        if low == high:
            return self._length / 2
        if self._is_logarithmic:
            return self._length * math.log(value / low) / math.log(high / low)
        return self._length * float((value - low) / (high - low))


def plot_picture(plot: Plot) -> str:
    (width, height), points = _PLOT_SIZE, [x for series in plot.series for x in series.points]
    across, up = (
        _TikzAxis([point[k] for point in points], _PLOT_SIZE[k], plot.is_logarithmic[k])
        for k in (0, 1)
    )
    lines = []
    if plot.band:
        corners = _point(across(plot.band[0]), 0), _point(across(plot.band[1]), height)
        lines.append(f"\\fill[{colour('wash', Tone.READY)}] {' rectangle '.join(corners)};")
    lines.append(f"\\draw[gray] {_point(-0.1, height)} |- {_point(width, -0.1)};")
    for x, y in zip(across.ends, up.ends, strict=True):
        lines.append(f"\\node[below] at {_point(across(x), -0.1)} {{{_tick(x)}}};")
        lines.append(f"\\node[left] at {_point(-0.1, up(y))} {{{_tick(y)}}};")
    lines.append(f"\\node[below] at {_point(width / 2, -0.45)} {{{escaped(plot.x_title)}}};")
    if plot.y_title:
        lines.append(f"\\node[above right] at {_point(-0.3, height)} {{{escaped(plot.y_title)}}};")
    drawn, key_line = [series for series in plot.series if series.points], -0.8
    for series in drawn:
        style = _line_style(series.tone, series.is_dashed)
        kept = [*series.points[: -1 : len(series.points) // _MOST_POINTS + 1], series.points[-1]]
        places = [_point(across(x), up(y)) for x, y in kept]
        if series.has_line:
            lines.append(f"\\draw[{style}] {' -- '.join(places)};")
        if series.has_dots:
            lines.append(f"\\fill[{style}] {' '.join(f'{at} circle (1.5pt)' for at in places)};")
        if series.label:
            key_line -= 0.38
            sample = f"{_point(0, key_line)} -- ++(0.6,0)"
            lines.append(f"\\draw[{style}] {sample} node[right, black] {{{label(series.label)}}};")
    named = [series for series in drawn if series.end_label]
    levels = spread([up(series.points[-1][1]) for series in named], 0.3, 0, height)
    for series, level in zip(named, levels, strict=True):
        at = _point(across(series.points[-1][0]), level)
        lines.append(
            f"\\node[right] at {at} {{{label(f'{series.end_label} {series.end_note}'.strip())}}};"
        )
    for x, y, text in plot.notes:
        lines.append(f"\\node[above] at {_point(across(x), up(y))} {{{label(text)}}};")
    if plot.cursor is not None:
        foot = _point(across(plot.cursor), -0.1)
        lines.append(f"\\draw[{colour('line', Tone.NOW)}, thick] {foot} -- ++(0,{height + 0.1:g});")
    return _picture(lines)


def _tick(value: Real) -> str:
    return escaped(f"{value:.4g}".replace("-", "−") if isinstance(value, float) else short(value))


def triangle_picture(triangle: Triangle) -> str:
    def outline(corners: Sequence[Shares]) -> str:
        return " -- ".join([*map(_in_triangle, corners), "cycle"])

    hot, now, lines = colour("solid", Tone.FIXED), colour("line", Tone.NOW), []
    for corners, heat in triangle.patches:
        lines.append(f"\\filldraw[{hot}!{10 + round(90 * heat)}] {outline(corners)};")
    if len(triangle.regions) <= _MOST_REGIONS:
        lines += [f"\\draw[very thin, line join=round] {outline(x)};" for x in triangle.regions]
    lines.append(f"\\draw {outline(((1, 0), (0, 1), (0, 0)))};")
    lines += [f"\\draw[{now}, very thick, line join=round] {outline(x)};" for x in triangle.lit]
    if len(triangle.dots) <= _MOST_POINTS:
        lines += [f"\\draw[fill=white] {_in_triangle(x)} circle (1.5pt);" for x in triangle.dots]
    places = ("below", (1, 0)), ("below", (0, 1)), ("above", (0, 0))
    for name, (side, corner) in zip(triangle.names, places, strict=True):
        lines.append(f"\\node[{side}=2pt] at {_in_triangle(corner)} {{All from {label(name)}}};")
    if triangle.cursor:
        at, side = _in_triangle(triangle.cursor), "above" if sum(triangle.cursor) > 0.1 else "below"
        lines.append(f"\\fill[{now}] {at} circle (3pt);")
        if triangle.note:
            style = f"{side}=4pt, fill={now}, text=white, inner sep=2pt"
            lines.append(f"\\node[{style}] at {at} {{{label(triangle.note)}}};")
    return _picture(lines)


def _in_triangle(shares: Shares) -> str:
    first, second = shares
    return _point((second - first) / 2 * _SIDE, -(first + second) * _SIDE * math.sqrt(3) / 2)
