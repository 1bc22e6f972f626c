"""A block of cells from the clipboard."""

import csv
import io


def pasted_cells(text: str) -> list[list[str]]:
    return list(csv.reader(io.StringIO(text, newline=""), delimiter="\t"))
