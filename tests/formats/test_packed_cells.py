"""Reading numbers in bulk gives what reading them one by one does."""

import random
import re
from fractions import Fraction

import pytest

from henon_gui.formats import packed_cells
from henon_gui.formats.json import parsing
from henon_gui.formats.packed_cells import PackedCells, packed
from henon_gui.formats.reading import read_file

ODD = ["M", "", " ", "inf", "-inf", "n/a", "1e3", "1/3", "$4", "3 kg", "$ -", "x1", "1.2.3", "-"]
ODD += [".5", "5.", "+5", "1 200", "1,234", "1.234", "٣", "9" * 19, "0." + "0" * 20 + "1", "4 "]


def test_cells_are_kept_and_read_exactly():
    dice, read = random.Random(1), 0
    for _ in range(600):
        cells = [str(dice.randrange(-99, 999)) for _ in range(70)]
        for k in [0, 69, *dice.sample(range(70), 20)]:
            cells[k] = "".join(dice.choices("0012345999..- é", k=dice.choice([0, 1, 2, 3, 4, 7])))
        cells[5] = str(dice.randrange(10 ** dice.randrange(1, 21)))
        line, start = packed(cells), dice.randrange(9)
        assert (list(line), list(line[start:-1]), line[-1]) == (cells, cells[start:-1], cells[-1])
        plain = [re.fullmatch(r" *-?[0-9]+(\.[0-9]+)?", cell) for cell in cells]
        assert line.odd == [k for k, match in enumerate(plain) if not match]
        if costs := line[1:].costs(False, lambda cell: True):
            assert list(costs) == [match and Fraction(match[0]) for match in plain[1:]]
            read += 1
    assert 200 < read < 600


def random_table(dice):
    m, n = dice.randint(2, 7), dice.randint(4, 9)
    separator = dice.choice([",", ",", ", ", ";", "\t", " ", "|"])
    mark = dice.choice("..,") if "," not in separator else "."
    places, size = dice.choice([0, 1, 2, 2, 3, 9, 15]), 10 ** dice.choice([1, 3, 3, 8, 16])
    oddity, least = dice.choice([0, 0, 0.03, 0.15]), dice.choice([0, 0, -size])
    odd = dice.sample(ODD, 2) if dice.random() < 0.6 else ODD[:2]

    def cost():
        if dice.random() < oddity:
            return dice.choice(odd)
        decimals = "".join(dice.choices("0123456789", k=dice.choice([places, places, 0])))
        return f"{dice.randrange(least, size)}{mark}{decimals}".removesuffix(mark)

    lines = [[cost() for _ in range(n)] for _ in range(m)]
    supply, demand = ([str(dice.randint(1, 50)) for _ in range(k)] for k in (m, n))
    heads = dice.choice([("Supply", "Demand"), ("Supply", "Demand"), ("Demand", "Supply")])
    form = dice.choice(["named", "named", "named", "amounts", "bare", "sizes"])
    if form == "named":
        name = dice.choice(["S{}", "Plant {}", '"Mill, {}"', "{}", "Süd{}"])
        names = [f"D{j}" for j in range(n - 1)] + [dice.choice(["Last", "Dummy"])]
        lines = [[name.format(i + 1), *x, supply[i]] for i, x in enumerate(lines)]
        lines = [["", *names, heads[0]][dice.random() < 0.1 :], *lines, [heads[1], *demand]]
    elif form == "amounts":
        lines = [*([*x, supply[i]] for i, x in enumerate(lines)), demand]
    elif form == "sizes":
        lines = [[str(m), str(n)], supply, demand, *lines]
    if dice.random() < 0.15:
        line = dice.choice(lines)
        line.pop() if dice.random() < 0.5 else line.append(cost())
    if dice.random() < 0.2:
        lines.insert(dice.randrange(len(lines)), dice.choice([[], ["Profits"], ["# 1 remark"]]))
    quote = '"{}"' if dice.random() < 0.1 else "{}"
    rows = (separator.join(quote.format(cell) for cell in line) for line in lines)
    return dice.choice(["", "\ufeff"]) + dice.choice(["\n", "\r\n", "\r"]).join(rows)


@pytest.mark.parametrize("seed", range(3))
def test_a_file_reads_the_same_packed_or_not(seed, tmp_path, monkeypatch):
    def outcome(fewest):
        monkeypatch.setattr(packed_cells, "FEWEST_CELLS", fewest)
        reading = read_file(path)
        problem, lines = reading.problem, reading.sheet.lines if reading.sheet else ()
        told = problem and (problem.notes, problem.doubts, problem.origin)
        return problem, told, reading.fault, reading.ranges, list(map(list, lines))

    def counted(*arguments):
        results.append(costs(*arguments))
        return results[-1]

    dice, path, results, costs = random.Random(seed), tmp_path / "t.csv", [], PackedCells.costs
    monkeypatch.setattr(PackedCells, "costs", counted)
    for _ in range(100):
        path.write_bytes(random_table(dice).encode())
        assert outcome(3) == outcome(10**9), path.read_bytes()
    assert 10 < results.count(None) < len(results) - 100


def test_long_json_reads_the_same_row_by_row(tmp_path, monkeypatch):
    def outcome(longest):
        monkeypatch.setattr(parsing, "_LONG_TEXT", longest)
        reading = read_file(path)
        return reading.problem, reading.fault

    dice, path, read = random.Random(1), tmp_path / "t.json", 0
    odd = ["null", "null", '""', '"7"', '"1,5"', '"1/3"', "1e2", "true", "[]", "Infinity", "", "01"]
    for _ in range(150):
        rows = [[str(dice.randrange(-999, 999) / 8) for _ in range(70)] for _ in range(3)]
        for cell in dice.sample(odd, dice.randrange(3)):
            rows[dice.randrange(2)][dice.randrange(70)] = cell
        path.write_text('{"costs": [' + ",\n".join(f"[{', '.join(x)}]" for x in rows) + "]}")
        assert outcome(0) == outcome(10**9)
        read += outcome(0)[0] is not None
    assert 50 < read < 140
