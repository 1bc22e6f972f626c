"""Damaged files are read or refused, and nothing else happens."""

import random
from contextlib import suppress

import numpy as np
import pytest

from henon_gui import InputError
from henon_gui.formats.ampl.reading import read_ampl
from henon_gui.formats.arrays import read_array
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.linear.reading import read_model_text
from henon_gui.formats.networks.dimacs import read_dimacs
from henon_gui.formats.subjects import json_bytes, read_json
from henon_gui.formats.workbook.reading import read_workbook
from henon_gui.model.progress import unreported
from tests.formats.linear.test_ampl import AMOUNTS, MODEL, TABLE
from tests.formats.linear.test_lp_files import CPLEX, LP_SOLVE
from tests.formats.test_field_formats import FLOW, npy
from tests.formats.test_workbooks import FOLDER, SHEET, changed, mills, xlsx
from tests.problems import plain_problem

ROUNDS = 300
PIECES = [*"0-.,:;*/[](){}'\"\\#<> \né²", ":=", "1e999", "99999999999", "default", "(tr)", "null"]


def damaged(content, dice):
    for _ in range(dice.randint(1, 3)):
        at = dice.randrange(len(content) + 1)
        if isinstance(content, bytes):
            content = content[:at] + bytes([dice.choice([0, 1, 127, 255])]) + content[at + 1 :]
        else:
            piece = dice.choice([*PIECES, "", "", content[dice.randrange(at + 1) :][:9]])
            content = content[:at] + piece + content[at + dice.choice([0, 1, 1, 6]) :]
    return content


def read_lp(text, notes, report):
    return read_model_text(text, ".lp", notes, report)


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (read_json, json_bytes(plain_problem(2, 3), Bookmark("machine", 1)).decode()),
        (read_ampl, AMOUNTS + TABLE + "param limit default 9 := [A,*] X 5;"),
        (read_ampl, MODEL),
        (read_dimacs, FLOW),
        (read_lp, CPLEX),
        (read_lp, LP_SOLVE),
    ],
    ids=["json", "data", "model", "dimacs", "cplex", "lp_solve"],
)
def test_damaged_text(read, text):
    for seed in range(3 * ROUNDS):
        with suppress(InputError):
            read(damaged(text, random.Random(seed)), [], unreported)


def test_damaged_array():
    content = npy(np.ones((2, 2)))
    for seed in range(ROUNDS):
        with suppress(InputError):
            read_array(damaged(content, random.Random(seed)))


@pytest.mark.parametrize(
    ("ending", "part"),
    [
        ("xls", None),
        ("xlsx", None),
        ("xlsx", SHEET),
        ("xlsx", "xl/sharedStrings.xml"),
        ("ods", "content.xml"),
    ],
)
def test_damaged_workbook(ending, part):
    content = xlsx(mills) if ending == "xlsx" else (FOLDER / f"mills.{ending}").read_bytes()
    for seed in range(ROUNDS):
        dice = random.Random(seed)
        if part is None:
            broken = damaged(content, dice)
        else:
            broken = changed(content, part, lambda xml, dice=dice: damaged(xml, dice))
        with suppress(InputError):
            read_workbook(broken, unreported)
