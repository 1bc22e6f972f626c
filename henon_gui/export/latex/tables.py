"""Tables as LaTeX tabulars, and the machine as a table of its heights."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from henon_gui.export.latex.text import colour, escaped, label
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
_COLUMNS_A_BLOCK, _LETTERS_A_BLOCK = 10, 90


def tabulars(table: Table) -> list[str]:
    """Cut a wide table into blocks. Of a huge one, only the part around its focus is set."""
    rows, columns = _shown(table, 0), _shown(table, 1)
    longest = max((len(table.columns[j]) for j in columns), default=0)
    across = max(2, min(_COLUMNS_A_BLOCK, _LETTERS_A_BLOCK // (longest + 2)))
    blocks = [columns[k : k + across] for k in range(0, len(columns), across)]
    return [
        _tabular(table if block == blocks[-1] else replace(table, right=()), rows, block)
        for block in blocks
    ]


def remarks(table: Table) -> list[str]:
    """Say in words what a tabular cannot draw."""
    m, n, said = len(table.rows), len(table.columns), [table.caption]
    if table.total:
        said.append("{}: {}.".format(*table.total))
    if m > MOST_ROWS or n > MOST_COLUMNS:
        shown = f"{min(m, MOST_ROWS)} × {min(n, MOST_COLUMNS)}"
        said.append(f"Only {shown} of the {m:,} × {n:,} cells are shown.")
    for stroke in table.strokes:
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


def _tabular(table: Table, rows: Sequence[int], columns: Sequence[int]) -> str:
    rule = f"\\hhline{{~|*{{{len(columns)}}}{{-}}{'~' * len(table.right)}}}"
    heads = [_name(table, Mark(None, j), table.columns[j]) for j in columns]
    heads += [f"\\small {label(margin.title)}" for margin in table.right]
    lines = [
        f"\\begin{{tabular}}{{r|{'c|' * len(columns)}{'c' * len(table.right)}}}",
        f"{_unruled(['', *heads])} \\\\ {rule}",
    ]
    for i in rows:
        cells = [_name(table, Mark(i, None), table.rows[i])]
        cells += [_cell(table, (i, j)) for j in columns]
        cells += [_amount(margin, i) for margin in table.right]
        lines.append(f"{' & '.join(cells)} \\\\ {rule}")
    for margin in table.below:
        amounts = [_amount(margin, j) for j in columns]
        lines.append(_unruled([f"\\small {label(margin.title)}", *amounts]) + r" \\")
    return "\n".join([*lines, r"\end{tabular}"])


def _unruled(cells: Sequence[str]) -> str:
    return " & ".join(
        f"\\multicolumn{{1}}{{{'c' if k else 'r'}}}{{{x}}}" for k, x in enumerate(cells)
    )


def _name(table: Table, mark: Mark, name: str) -> str:
    tone, text = table.name_tone(mark), f"\\small\\textbf{{{label(name)}}}"
    if tone is None:
        return text
    ink = r"\color{white}" if tone in (Tone.SET, Tone.NOW) else ""
    return f"\\cellcolor{{{colour('solid', tone)}}}{{{ink}{text}}}"


def _amount(margin: Margin, place: int) -> str:
    text = label(margin.texts[place])
    return f"\\henonnow{{{text}}}" if place in margin.lit else text


def _cell(table: Table, cell: Cell) -> str:
    entry = table.entry(cell)
    if entry.is_forbidden:
        return f"\\cellcolor{{{colour('wash', Tone.SPENT)}}}---"
    text, note = label(entry.text), label(entry.note)
    if table.cells is Cells.CORNERED:
        amount = f"\\textbf{{{text}}}" if text else f"\\textit{{\\small {label(entry.aside)}}}"
        text = f"\\henoncell{{{escaped(entry.sign)}}}{{{note}}}{{{amount}}}"
    elif table.cells is Cells.BADGED:
        badges = {Badge.PLACE: f"\\textbf{{\\#{note}}}", Badge.LOCK: f"({note})"}
        badges[Badge.TICK] = escaped("✓")
        text += f"\\enspace{{\\scriptsize {badges.get(entry.badge, note)}}}"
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
