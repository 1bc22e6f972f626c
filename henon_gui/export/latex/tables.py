"""Tables as LaTeX tabulars, and the machine as a table of its heights."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from henon_gui.export.latex.text import NAME_ROOM, colour, escaped, label
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.slides import roles
from henon_gui.slides.figures import (
    Badge,
    Cells,
    Entry,
    MachineFigure,
    Margin,
    Mark,
    RunFigure,
    Table,
    Tone,
)
from henon_gui.slides.tables import short, tableau_table

MOST_ROWS, MOST_COLUMNS = 30, 30
_LINE_POINTS, _COLUMN_GAP, _BOLD = 510, 6.4, 1.15
_WIDTHS = dict.fromkeys(".,il", 2.6) | dict.fromkeys(" frt", 3.3) | dict.fromkeys("+−mw", 7.2)
_LONG_NAME = 9
# A bare sign would seem to belong to the cost beside it.
_RINGED_SIGNS = {"+": r"$\oplus$", "−": r"$\ominus$"}


def tabulars(table: Table) -> list[str]:
    """A wide table has its names turned upright, if that makes it whole, or is cut into blocks.

    Of a huge one, only the part around its focus is set.
    """
    rows, columns = _shown(table, 0), _shown(table, 1)
    blocks = _blocks(table, rows, columns, is_upright=False)
    if blocks[1:] and len(_blocks(table, rows, columns, is_upright=True)) == 1:
        return [_tabular(table, rows, columns, is_upright=True)]
    return [
        _tabular(table if block == blocks[-1] else replace(table, right=()), rows, block)
        for block in blocks
    ]


def _blocks(table: Table, rows: list[int], columns: list[int], is_upright: bool) -> list[list[int]]:
    heads = [*(table.rows[i] for i in rows), *(x.title for x in table.below), *table.key]
    room = _LINE_POINTS - _points(heads, _BOLD) - _COLUMN_GAP
    for margin in table.right:
        room -= _points([margin.title, *(margin.texts[i] for i in rows)]) + _COLUMN_GAP
    blocks, used = list[list[int]](), 0.0
    for j in columns:
        width = _COLUMN_GAP + max(
            0 if is_upright else _points(_name_lines(table.columns[j]), _BOLD),
            _points(margin.texts[j] for margin in table.below),
            *(_cell_points(table, table.entry((i, j))) for i in rows),
        )
        if not blocks or used + width > room:
            blocks, used = [*blocks, []], 0
        blocks[-1].append(j)
        used += width
    return blocks


def _points(texts: Iterable[str], weight: float = 1) -> float:
    """Estimate the width of the widest text."""
    widths = (
        sum(_WIDTHS.get(x, 6.9 if x.isupper() else 4.7) for x in y[:NAME_ROOM]) for y in texts
    )
    return weight * max(widths, default=0)


def _cell_points(table: Table, entry: Entry) -> float:
    if table.cells is Cells.CORNERED:
        upper = f"{entry.sign}  {entry.note}"
        return max(_points([upper, entry.aside, "00000"]), _points([entry.text], _BOLD))
    is_badged = table.cells is Cells.BADGED
    return _points([f"{entry.text} ({entry.note})" if is_badged else entry.text], _BOLD)


def _name_lines(name: str) -> list[str]:
    """Break a column's long name at the space nearest its middle."""
    spaces = [k for k, letter in enumerate(name) if letter == " "]
    if len(name) <= _LONG_NAME or not spaces:
        return [name]
    k = min(spaces, key=lambda k: abs(2 * k + 1 - len(name)))
    return [name[:k], name[k + 1 :]]


def _has_corner(table: Table) -> bool:
    return table.total is not None and min(len(table.right), len(table.below)) > 1


def remarks(table: Table) -> list[str]:
    """Say in words what a tabular cannot draw."""
    m, n, said = len(table.rows), len(table.columns), [table.caption]
    if table.total and not _has_corner(table):
        said.append("{}: {}.".format(*table.total))
    if m > MOST_ROWS or n > MOST_COLUMNS:
        shown = f"{min(m, MOST_ROWS)} × {min(n, MOST_COLUMNS)}"
        said.append(f"Only {shown} of the {m:,} × {n:,} cells are shown.")
    if ruled := [x.cells for x in table.strokes if x.is_ruled]:
        names = (
            table.rows[x[0][0]] if x[0][0] == x[-1][0] else table.columns[x[0][1]] for x in ruled
        )
        said.append(f"Lines are drawn through {', '.join(names)}.")
    for stroke in (x for x in table.strokes if not x.is_ruled):
        if stroke.tone is not Tone.PLAIN and 1 < len(stroke.cells) <= MOST_ROWS:
            cells = " → ".join(f"{table.rows[i]}–{table.columns[j]}" for i, j in stroke.cells)
            said.append(f"{'Loop' if stroke.is_closed else 'Path'}: {cells}.")
    return [text for text in said if text]


def _shown(table: Table, axis: int) -> list[int]:
    count, most = len((table.rows, table.columns)[axis]), (MOST_ROWS, MOST_COLUMNS)[axis]
    order = list(table.order[axis] if table.order else range(count))
    centre = order.index(table.focus[-1][axis]) if table.focus else 0
    start = max(0, min(centre - most // 2, count - most))
    return order[start : start + most]


def _tabular(
    table: Table, rows: Sequence[int], columns: Sequence[int], is_upright: bool = False
) -> str:
    rule = f"\\hhline{{~|*{{{len(columns)}}}{{-}}{'~' * len(table.right)}}}"
    heads = [
        _name(table, Mark(None, j), _name_lines(table.columns[j]), is_upright) for j in columns
    ]
    heads += [label(margin.title) for margin in table.right]
    key = ""
    if any(table.key):
        note, text = map(label, table.key)
        key = f"\\henonframe{{gray}}{{\\henoncell{{}}{{{note}}}{{\\textbf{{{text}}}}}}}"
    lines = [
        f"\\begin{{tabular}}{{r|{'c|' * len(columns)}{'c' * len(table.right)}}}",
        f"{_unruled([key, *heads])} \\\\ {rule}",
    ]
    for i in rows:
        cells = [_name(table, Mark(i, None), [table.rows[i]])]
        cells += [_cell(table, (i, j)) for j in columns]
        cells += [_amount(margin, i) for margin in table.right]
        lines.append(f"{' & '.join(cells)} \\\\ {rule}")
    corner = [""] * len(table.below)
    if table.total and _has_corner(table):
        span, (title, value) = f" & \\multicolumn{{{len(table.right)}}}{{r}}", table.total
        corner[-2:] = f"{span}{{{label(title)}}}", f"{span}{{\\textbf{{{label(value)}}}}}"
    for margin, end in zip(table.below, corner, strict=True):
        amounts = [_amount(margin, j) for j in columns]
        lines.append(_unruled([label(margin.title), *amounts]) + end + r" \\")
    return "\n".join([*lines, r"\end{tabular}"])


def _unruled(cells: Sequence[str]) -> str:
    return " & ".join(
        f"\\multicolumn{{1}}{{{'c' if k else 'r'}}}{{{x}}}" for k, x in enumerate(cells)
    )


def _name(table: Table, mark: Mark, lines: Sequence[str], is_upright: bool = False) -> str:
    tone, text = table.name_tone(mark), r"\\".join(f"\\textbf{{{label(x)}}}" for x in lines)
    if lines[1:]:
        text = f"\\def\\arraystretch{{1}}\\begin{{tabular}}{{@{{}}c@{{}}}}{text}\\end{{tabular}}"
    if is_upright:
        text = f"\\rotatebox{{90}}{{{text}\\,}}"
    if tone is None:
        return text
    ink = r"\color{white}" if tone in (Tone.SET, Tone.NOW) else ""
    return f"\\cellcolor{{{colour('wash', tone)}}}{{{ink}{text}}}"


def _amount(margin: Margin, place: int) -> str:
    text = label(margin.texts[place])
    return f"\\henonnow{{{text}}}" if place in margin.lit else text


def _cell(table: Table, cell: Cell) -> str:
    entry = table.entry(cell)
    if entry.is_forbidden:
        return f"\\cellcolor{{{colour('wash', Tone.SPENT)}}}$\\times$"
    text, note = label(entry.text), label(entry.note)
    if table.cells is Cells.CORNERED:
        amount = f"\\textbf{{{text}}}" if text else f"\\textit{{{label(entry.aside)}}}"
        sign = _RINGED_SIGNS.get(entry.sign) or escaped(entry.sign)
        text = f"\\henoncell{{{sign}}}{{{note}}}{{{amount}}}"
    elif table.cells is Cells.BADGED:
        badges = {Badge.PLACE: f"\\textbf{{\\#{note}}}", Badge.LOCK: f"({note})"}
        badges[Badge.TICK] = escaped("✓")
        text += f"\\enspace{{{badges.get(entry.badge, note)}}}"
    elif entry.tone not in (Tone.PLAIN, Tone.SPENT):
        text = f"\\textbf{{{text}}}"
    for outline in table.outlines:
        if outline.cell == cell:
            text = f"\\henonframe{{{'dashed' if outline.is_dashed else 'solid'}}}{{{text}}}"
    if entry.tone is Tone.PLAIN:
        return text
    wash, ink = colour("wash", entry.tone), colour("lettering", entry.tone)
    return f"\\cellcolor{{{wash}}}\\textcolor{{{ink}}}{{{text}}}"


def run_as_table(figure: RunFigure) -> Table:
    run, state = figure.run, figure.run.state(figure.index)
    contact, m = roles.lit_contact(state), run.tableau.m
    apparatus = MachineFigure(
        run.tableau,
        run.gauge.offset,
        run.gauge.top,
        (),
        run.heights(state),
        run.shipments(state),
        {contact: Tone.NOW} if contact else {},
        {rod: roles.rod_tone(state, rod) for rod in range(m + run.tableau.n)},
        {},
    )
    return replace(apparatus_as_table(apparatus), focus=list(filter(None, [roles.focus(state)])))


def apparatus_as_table(machine: MachineFigure) -> Table:
    """Each cell has its stud's height in the corner and, if it is in contact, its force."""
    tableau, m = machine.tableau, machine.tableau.m
    forces: Mapping[Cell, Number] = machine.forces

    def entry(cell: Cell) -> Entry:
        stud = short(tableau.length(machine.offset - int(tableau.costs.units[cell])))
        force = short(tableau.amount(forces[cell])) if cell in forces else ""
        tone = machine.studs.get(cell, Tone.SET if force else Tone.PLAIN)
        return Entry(force, stud, tone, aside=machine.tags.get(cell, ""))

    heights = [short(tableau.length(height)) for height in machine.heights]
    return tableau_table(
        tableau,
        entry,
        0,
        cells=Cells.CORNERED,
        right=[Margin("height α", heights[:m])],
        below=[Margin("height β", heights[m:])],
        name_tone=lambda mark: machine.rods.get(mark.rods(m)[0], Tone.FIXED),
        focus=list(machine.studs),
    )
