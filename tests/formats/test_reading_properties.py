import csv
import io
import random
from fractions import Fraction

import pytest

from henon_gui.formats.own_table import csv_bytes, table_of
from henon_gui.formats.reading import read_file, read_pasted, read_sheet
from henon_gui.formats.sheets import LAYOUTS, Sheet
from henon_gui.formats.text.pasting import pasted_cells
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError

STYLES = [
    lambda x: f"{x:.2f}",
    lambda x: f"{x:.2f}".replace(".", ",").replace("-", "−"),
    lambda x: f"${x:,.2f}",
    lambda x: f"{x:,.2f} €".translate(str.maketrans(",.", ".,")),
    lambda x: f"{x:,.2f}".replace(",", "\xa0"),
    lambda x: str(Fraction(x)),
]
NAMES = ["Supply", "Demand", "M", "12", "1,5", " a ", "a\nb", "a\r\nb", '"q"', "'x", "'=1", "=1+1"]
NAMES += ["-5", "+", "@a", "\tb", "\rc", "# d", "a;b;c;d;e", "Total", "Title", "Łódź", "{", "param"]


def arranged(layout, costs, supply, demand):
    rows, columns = ([f"{word}{'abcdef'[k]}" for k in range(6)] for word in ("Mühle", "Town"))
    columns = columns[: len(demand)]
    lines = list(zip(rows, costs, supply, strict=False))
    sizes = [str(len(supply)), str(len(demand))]
    return {
        "named": [
            ["", *columns, "SUPPLY"],
            *([r, *c, s] for r, c, s in lines),
            ["Bedarf", *demand],
        ],
        "bare": [*([*c, s] for _, c, s in lines), demand],
        "top-left": [["", "", *demand], ["", "", *columns], *([s, r, *c] for r, c, s in lines)],
        "sizes": [sizes, supply, demand, *costs],
        "sized tableau": [sizes, *([*c, s] for _, c, s in lines), demand],
        "routes": [["Origin", "Destination", "Unit cost", "Supply", "Demand"]]
        + [[r, columns[j], c[j], s, demand[j]] for r, c, s in lines for j in range(len(c))],
    }[layout]


def random_text(rng, layout, separators=",;\t| "):
    m, n = rng.randint(2, 5), rng.randint(2, 5)
    costs = [[rng.randint(-400, 9000) / 4 for _ in range(n)] for _ in range(m)]
    supply, demand = ([rng.randint(1, 9000) / 4 for _ in range(k)] for k in (m, n))
    costs[rng.randrange(m)][rng.randrange(n)] = None
    style, mark = rng.choice(STYLES), rng.choice(["M", "-", "x", "n/a", "inf", "∞"])
    typed = [[mark if x is None else style(x) for x in line] for line in (*costs, supply, demand)]
    separator = rng.choice(separators.strip() if layout == "top-left" else separators)
    out = io.StringIO()
    writer = csv.writer(out, delimiter=separator, lineterminator=rng.choice(["\n", "\r\n", "\r"]))
    lines = arranged(layout, typed[:-2], *typed[-2:])
    writer.writerows([[c for c in x if c] for x in lines] if separator == " " else lines)
    return out.getvalue(), build_problem(costs, supply, demand)


@pytest.mark.parametrize(
    "layout", ["named", "bare", "top-left", "sizes", "sized tableau", "routes"]
)
def test_random_problems_read_back(tmp_path, layout):
    rng, path = random.Random(layout), tmp_path / "problem.txt"
    for _ in range(60):
        text, problem = random_text(rng, layout)
        path.write_bytes(text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])))
        read = read_file(path).problem
        assert read, text
        assert read.costs == problem.costs, text
        assert (read.supply, read.demand) == (problem.supply, problem.demand), text


def test_the_saved_table_loses_nothing(tmp_path):
    rng, path = random.Random(1), tmp_path / "saved.csv"
    numbers = [
        0,
        7,
        10**30 + 1,
        Fraction(7, 3),
        Fraction(1234, 1000),
        Fraction(1, 10**7),
        2**53 + 1,
    ]
    numbers += [Fraction(1, 2**390), Fraction(1500, 1000), Fraction(10**20 + 1, 10**20)]
    for _ in range(150):
        m, n = rng.randint(1, 4), rng.randint(1, 4)
        problem = build_problem(
            [rng.choices([None, *numbers, *(-x for x in numbers)], k=n) for _ in range(m)],
            rng.choices(numbers, k=m),
            rng.choices(numbers, k=n),
            rows=rng.choices(NAMES, k=m),
            columns=rng.choices(NAMES, k=n),
            title=rng.choice(["", *NAMES]),
            maximize=rng.random() < 0.5,
        )
        path.write_bytes(csv_bytes(table_of(problem)))
        for reading in (
            read_file(path),
            read_sheet([own := Sheet("", table_of(problem))], own, None),
        ):
            assert reading.problem == problem, reading.fault
            assert not (reading.problem.notes or reading.is_doubtful)


def test_a_formula_stays_text():
    problem = build_problem([[-1]], rows=["=1+1"], columns=["-5"], title="@x")
    assert csv_bytes(table_of(problem)).decode("utf-8-sig").splitlines()[:3] == [
        "Title,'@x",
        "Minimise,'-5,Supply",
        "'=1+1,-1,1",
    ]


def test_damaged_text_is_read_or_clearly_refused():
    rng = random.Random(2)
    scraps = [*',;\t|" \n\n&-=#M0', "\n\n", ",,", "Supply", "Demand", "Total", "1e999", "\\\\", "²"]
    for _ in range(400):
        layout = rng.choice(["named", "bare", "top-left", "sizes", "routes"])
        text = random_text(rng, layout)[0]
        for _ in range(rng.randint(1, 6)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(scraps) + text[at + rng.choice([0, 1, 5, 40]) :]
        reading = read_pasted(text)
        assert bool(reading.problem) != bool(reading.fault), text
        if reading.sheet:
            reading = read_sheet(reading.sheets, reading.sheet, rng.choice(list(LAYOUTS)))
            assert bool(reading.problem) != bool(reading.fault), text
        try:
            assert pasted_cells(text)
        except InputError as error:
            assert str(error)
