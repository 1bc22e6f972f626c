"""Writes workbooks with Solver models, as Excel stores them."""

import io

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_cell_to_rowcol

from henon_gui.formats.workbook.reading import read_workbook
from henon_gui.model.progress import unreported

CODES = {"<=": 1, "=": 2, ">=": 3, "int": 4, "bin": 5, "dif": 6}


def solver_names(opt, adj, constraints, **others):
    names = {"opt": opt, "adj": adj, "typ": 2, "neg": 1, "num": len(constraints)}
    for k, (left, relation, right) in enumerate(constraints, 1):
        names |= {f"lhs{k}": left, f"rel{k}": CODES[relation], f"rhs{k}": right}
    return {f"solver_{key}": x for key, x in (names | others).items() if x is not None}


def workbook(sheets, names, finish=None):
    """`sheets` maps names to {corner: a value or rows}. A (formula, value) has a saved value."""
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        for title, parts in sheets.items():
            sheet = book.add_worksheet(title)
            for corner, rows in parts.items():
                top, left = xl_cell_to_rowcol(corner)
                for i, row in enumerate(rows if isinstance(rows, list) else [[rows]]):
                    for j, cell in enumerate(row):
                        if isinstance(cell, tuple):
                            sheet.write_formula(top + i, left + j, cell[0], None, cell[1])
                        else:
                            sheet.write(top + i, left + j, cell)
        for name, text in names.items():
            book.define_name(name, f"={text}")
        if finish:
            finish(book)
    return output.getvalue()


def modelled(content):
    """Return the problem in the first Solver model."""
    sheet = next(x for x in read_workbook(content, unreported) if x.markings.read_model)
    return sheet.markings.read_model(unreported).problem


MILLS = {
    "A2": [["Cost", "Quay", "Moor", "Ford"], ["Alder", 7, 4, 9], ["Birch", 5, 8, 3]],
    "A6": [
        ["Plan", "Quay", "Moor", "Ford"],
        ["Alder", "", "", "", "=SUM(B7:D7)", "<=", 45],
        ["Birch", "", "", "", "=SUM(B8:D8)", "<=", 65],
        ["Total", "=SUM(B7:B8)", "=SUM(C7:C8)", "=SUM(D7:D8)"],
    ],
    "B11": [[30, 25, 45]],
    "B13": "=SUMPRODUCT(B3:D4,B7:D8)",
}
LIMITS = [
    ("Model!$E$7:$E$8", "<=", "Model!$G$7:$G$8"),
    ("Model!$B$9:$D$9", "=", "Model!$B$11:$D$11"),
]


def mills(cells=None, more=(), names=None, finish=None, **settings):
    settings = {"opt": "Model!$B$13", "adj": "Model!$B$7:$D$8"} | settings
    hidden = solver_names(constraints=[*LIMITS, *more], **settings)
    local = {f"Model!{name}": text for name, text in hidden.items()}
    return workbook({"Model": MILLS | (cells or {})}, local | (names or {}), finish)
