"""The sentence, the table and the plot for one cost or amount at the value on show."""

from henon_gui.activities.hands_on.dials import Dial
from henon_gui.methods.sensitivity.curves import Curve, Datum
from henon_gui.methods.sensitivity.ranges import Equilibrium, Range
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.model.solution import Solution
from henon_gui.slides.figures import (
    Cells,
    Entry,
    Figure,
    Margin,
    Mark,
    Outline,
    Paragraph,
    Plot,
    Prose,
    Series,
    Table,
    Tone,
)
from henon_gui.slides.tables import cost_digits, short, tableau_table
from henon_gui.slides.words import Sentence, Words, number, verb


class WhatIfStory:
    def __init__(self, rest: Equilibrium, datum: Datum, curve: Curve, dial: Dial) -> None:
        self._rest, self._datum, self._curve, self._dial = rest, datum, curve, dial
        tableau = self._tableau = rest.tableau
        words = self._words = Words(tableau)
        self._value = datum.value(tableau.problem)
        if datum.cell:
            self._noun = "profit" if tableau.problem.maximize else "cost"
            self._subject = f"{self._noun} of {words.cell(datum.cell)}"
        else:
            self._noun = "demand" if datum.row is None else "supply"
            self._subject = f"{self._noun} of {words.name(datum.rod(tableau.m))}"

    def sentence(self, is_trial: bool, whole: Curve) -> Sentence:
        """`whole` runs on until the amount no longer matters."""
        rest, cell = self._rest, self._datum.cell
        start = f"With the {self._subject} at {number(self._value)},"
        if rest.value is None:
            return Sentence("No plan", f"{start} {shortage(self._words, rest.machine.solution)}", 5)
        start = f"{start} the {self._words.best} total is {number(rest.value)}."
        lead = "Trying" if is_trial else "At rest"
        if cell:
            return Sentence(lead, f"{start} {self._range_text(cell)}", 2)
        return Sentence(
            lead, f"{start} {self._price_text(1, whole)} {self._price_text(-1, whole)}", 4
        )

    def _range_text(self, cell: Cell) -> str:
        low, high = self._rest.cost_range(cell)
        if low is None:
            span = "" if high is None else f" up to {number(high)}"
        elif high is None:
            span = f" from {number(low)} upwards"
        else:
            span = f" from {number(low)} to {number(high)}"
        span = (
            "only at this value"
            if low is not None and low == high
            else f"for any {self._noun}{span}"
        )
        load = self._rest.plan.get(cell)
        ships = self._words.amount(load) if load else "nothing"
        return f"This plan ships {ships} there, and is optimal {span}."

    def _price_text(self, way: int, whole: Curve) -> str:
        problem, datum = self._tableau.problem, self._datum
        rate, word = self._rest.rate(datum.rod(self._tableau.m), way), "more" if way > 0 else "less"
        if rate is None:
            return f"Any {word} leaves no plan." if self._value or way > 0 else "It cannot be less."
        end = whole.next_bend(self._value, way)
        span = "" if end is None else f", {'up' if way > 0 else 'down'} to {number(end)}"
        if not rate:
            return f"{word.capitalize()} changes nothing{span}."
        effect = f"adds {number(rate)}" if rate > 0 else f"takes off {number(-rate)}"
        text = f"Each unit {word} {effect}{span}"
        balance = datum.balancing(problem)
        if way > 0 and self._value >= balance:
            fate = "demand goes unmet" if datum.row is None else "supply goes unused"
            return f"{text}, but only as other {fate}."
        return f"{text}, as less is shipped." if way < 0 and self._value == balance else f"{text}."

    def table(self) -> Table:
        rest, tableau, datum = self._rest, self._tableau, self._datum
        m, n = tableau.problem.matrix.shape
        allowed, has_plan = tableau.costs.allowed, rest.value is not None
        routes = [(i, j) for i in range(m) for j in range(n) if has_plan and allowed[i, j]]
        ranges = {cell: _range_label(rest.cost_range(cell)) for cell in routes}

        def entry(cell: Cell) -> Entry:
            tone = Tone.SET if has_plan and cell in rest.plan else Tone.PLAIN
            return Entry(ranges.get(cell, ""), short(tableau.cost(cell)), tone)

        def margins(rods: range, is_chosen: bool) -> list[Margin]:
            lit = [datum.rod(tableau.m) - rods[0]] if is_chosen else []
            return [
                Margin(title, [self._rate_label(rod, way) for rod in rods], lit)
                for title, way in (("more", 1), ("less", -1))
            ]

        right = margins(range(tableau.m), datum.column is None)
        below = margins(range(tableau.m, tableau.m + tableau.n), datum.row is None)
        chosen = Mark(datum.row, datum.column)
        return tableau_table(
            tableau,
            entry,
            max(6, cost_digits(tableau), *map(len, ranges.values())),
            cells=Cells.CORNERED,
            right=right,
            below=below,
            margin_digits=max(4, *(len(text) for x in right + below for text in x.texts)),
            name_tone=lambda mark: Tone.NOW if mark == chosen else None,
            outlines=[Outline(datum.cell)] if datum.cell else [],
            focus=[(datum.row or 0, datum.column or 0)],
        )

    def _rate_label(self, rod: int, way: int) -> str:
        if rod == self._tableau.dummy or self._rest.value is None:
            return ""
        rate = self._rest.rate(rod, way)
        return "none" if rate is None else ("+" if rate > 0 else "") + short(rate)

    def plot(self) -> Figure:
        rest, pieces, dial = self._rest, self._curve.pieces, self._dial
        if not pieces:
            text = f"No plan exists for any {self._subject} from {number(dial.low)} to"
            return Prose([Paragraph(f"{text} {number(dial.high)}. Try another row or column.")])
        floor = min(y for piece in pieces for _, y in piece)
        series = [Series(piece, has_dots=True) for piece in pieces]
        notes = [(x, y, short(x)) for piece in pieces for x, y in piece if dial.low < x < dial.high]
        ends = [dial.low, *(x[k][0] for x in pieces for k in (0, -1)), dial.high]
        gaps = [(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if a < b]
        for k, gap in enumerate(gaps):
            label = "" if k else "no plan"
            series.append(Series([(x, floor) for x in gap], label, Tone.NEXT, is_dashed=True))
        if rest.value is not None:
            series.append(Series([(self._value, rest.value)], "", Tone.NOW, False, True))
        title = f"{self._words.best} total"
        return Plot(series, self._subject, title, self._value, self._band(), notes)

    def _band(self) -> tuple[Number, Number] | None:
        if self._datum.cell is None or self._rest.value is None:
            return self._curve.straight_around(self._value)
        low, high = self._rest.cost_range(self._datum.cell)
        dial = self._dial
        start = dial.low if low is None else max(low, dial.low)
        return start, dial.high if high is None else min(high, dial.high)


def shortage(words: Words, solution: Solution) -> str:
    """Say why a solution has no plan."""
    proof = solution.bottleneck
    if proof is None:
        return f"there is no answer. {solution.reason}"
    is_rows = proof.side == "rows"
    names = words.names(k + (0 if is_rows else words.tableau.m) for k in proof.members)
    needs = "must ship" if is_rows else verb(proof.members, "need")
    return f"{names} {needs} {number(proof.needed)} but can reach only {number(proof.available)}."


def _range_label(span: Range) -> str:
    low, high = span
    if low is None:
        return "any" if high is None else f"≤ {short(high)}"
    if high is None:
        return f"≥ {short(low)}"
    return f"{short(low)}…{short(high)}" if low < high else f"= {short(low)}"
