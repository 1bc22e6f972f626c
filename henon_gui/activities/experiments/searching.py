"""Section 7.3: Versions A and B, searching the same cycles for the least gap."""

from dataclasses import replace
from itertools import accumulate

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.memory import remembered
from henon_gui.activities.experiments.search_tables import lookup_table, scan_table
from henon_gui.activities.experiments.wording import LEARNED, QUESTION
from henon_gui.activities.networks.no_table import instead_of_table
from henon_gui.methods.experiments.families import FAMILIES
from henon_gui.methods.experiments.searches import lookups, scans
from henon_gui.methods.experiments.trials import GENERIC
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import ratio
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Figure, Paragraph, Plot, Prose, Series, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import Choices, Notice, Offer, Panel, Revise, Setting, Slide, Walk
from henon_gui.slides.words import Sentence, Words, count

SEARCHED = Setting(
    "searched",
    "Problem",
    {"own": "The one on show", "few-ties": "Large, few ties", "many-ties": "Large, many ties"},
)
_FAMILIES = {"few-ties": GENERIC, "many-ties": "degenerate-transportation"}
_LARGE = 500
_MOST_RODS = 2 * _LARGE
_PLOTTED = 300
_LAYOUTS = (
    down(
        (across(("version-a", 1), ("version-b", 1)), 64),
        (across(("looks", 42), (measuring.METHOD.id, 58)), 36),
    ),
    across(
        (down(("version-a", 1), ("version-b", 1)), 70),
        (down(("looks", 40), (measuring.METHOD.id, 60)), 30),
    ),
)
_METHOD = Prose(
    [
        Paragraph(
            "is the room above a stud. Each cycle closes the least one between a moving row "
            "(yellow name) and a fixed column (blue).",
            "A gap",
        ),
        Paragraph("reads those gaps in turn, and stops at a 0: none is less.", "Version A"),
        Paragraph(
            "notes, for each row, the least gaps of its branch: itself and the rows that hang from "
            "it. It renews only the notes of branches that have changed.",
            "Version B",
        ),
    ]
)


def search_walk(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    chosen = SEARCHED.value(choices)
    if chosen in _FAMILIES:
        return remembered(_large_walk, report, chosen)
    return instead_of_table(study) or _walk(study.tableau, chosen, report)


def _large_walk(chosen: str, report: ProgressCallback) -> Walk:
    return _walk(Tableau.of(FAMILIES[_FAMILIES[chosen]](_LARGE, 1)), chosen, report)


def _walk(tableau: Tableau, chosen: str, report: ProgressCallback) -> Walk:
    offers = [
        Offer(SEARCHED.options[name], Revise({SEARCHED.name: name}, None))
        for name in _FAMILIES
        if name != chosen
    ]
    if sum(tableau.problem.matrix.shape) > _MOST_RODS:
        text = f"The searches are followed for up to {_MOST_RODS:,} rows and columns in all."
        return Notice("Too large to follow", text, offers)
    run = MachineRun(tableau, True, report, first_cycles=measuring.FOLLOWED_CYCLES)
    if not run.cycle_count:
        return Notice("Nothing to search", "The machine stops before any gap closes.", offers)
    return SearchWalk(run, chosen not in _FAMILIES, offers, report)


class SearchWalk(Walk):
    pseudocode = (
        "in each cycle, find the least gap that can close:",
        "    A: read the gaps in turn, and stop at a 0",
        "    B: renew stale notes, then read the top row's",
        "compare the looks",
    )

    def __init__(
        self, run: MachineRun, is_own: bool, offers: list[Offer], report: ProgressCallback
    ) -> None:
        self.run, self._offers, self.last = run, offers, run.cycle_count + 1
        self._scans, self._lookups = scans(run, report), lookups(run, report)
        self._a = [0, *accumulate(x.looks for x in self._scans)]
        self._b = [0, *accumulate(x.looks for x in self._lookups)]
        cycles = [*range(0, run.cycle_count, run.cycle_count // _PLOTTED + 1), run.cycle_count]
        self._is_own, self._unit = is_own, 10**6 if max(self._a + self._b) > 10**6 else 1
        self._series = [
            Series([(k, ratio(looks[k], self._unit)) for k in cycles], tone=tone, end_label=name)
            for name, looks, tone in (("A", self._a, Tone.MOVING), ("B", self._b, measuring.OURS))
        ]
        leads = [b.looks - a.looks for a, b in zip(self._scans, self._lookups, strict=True)]
        self._winner_s_best = leads.index(max(leads) if sum(leads) >= 0 else min(leads))

    def slide(self, index: int) -> Slide:
        run, done = self.run, min(index, self.run.cycle_count)
        place = self._winner_s_best if index == self.last else max(index - 1, 0)
        state, scan = run.state(4 * place), self._scans[place]
        contact = state.upcoming.contact if state.upcoming and index else None
        tables = (
            ("A", self._a, scan_table(run, state, scan, contact and (scan.zero or contact))),
            ("B", self._b, lookup_table(run, state, self._lookups[place], contact)),
        )
        figures: dict[Panel, Figure] = {}
        for name, looks, table in tables:
            tally = f"{count(looks[done], 'look')} {'in all' if index == self.last else 'so far'}"
            title = f"Version {name} in cycle {place + 1:,} ({tally})"
            figures[Panel(f"version-{name.lower()}", title)] = replace(
                table, is_tableau=self._is_own
            )
        figures[Panel("looks", "Looks so far, at gaps or at notes")] = Plot(
            self._series,
            "Cycle",
            "Millions" if self._unit > 1 else "",
            cursor=done,
            is_history=True,
        )
        figures[measuring.METHOD] = _METHOD
        offers = self._offers if index == self.last else ()
        sentence = self._sentence(index, contact)
        return Slide(sentence, figures, offers, layouts=_LAYOUTS, duration_ms=1600)

    def _sentence(self, index: int, contact: Cell | None) -> Sentence:
        if contact is None:
            text = (
                "Which is the cheaper way to find the next gap to close? Hénon gives two. Each "
                "step shows what both look at in one cycle, as the rows are lowered one by one."
            )
            return Sentence(QUESTION, text, 0)
        if index == self.last:
            return Sentence(LEARNED, self._lesson(), 3)
        scan, lookup = self._scans[index - 1], self._lookups[index - 1]
        a = f"A finds no 0, and takes {count(scan.looks, 'look')}"
        if scan.zero:
            a = f"A stops at a 0 after {scan.looks:,} of {count(scan.competing, 'look')}"
        b = "has no notes to renew"
        if lookup.renewed:
            b = f"renews the notes of {count(len(lookup.renewed), 'row')}"
        gap = Words(self.run.tableau).length(self.run.gap(self.run.state(4 * index - 4), contact))
        text = (
            f"With {count(scan.moving_rows, 'row')} moving, the least gap is {gap}. {a}. "
            f"B {b}, and takes {count(lookup.looks, 'look')}."
        )
        return Sentence(f"Cycle {index:,}", text, 1 if scan.zero else 2)

    def _lesson(self) -> str:
        a, b, cycles = self._a[-1], self._b[-1], self.run.cycle_count
        over = f"In the first {cycles:,} cycles" if self.run.is_unfinished else "Here"
        if a == b:
            return f"{over} it is a draw, with {count(a, 'look')} each."
        score = f"{over} {'A' if a < b else 'B'} wins, with {min(a, b):,} looks to {max(a, b):,}."
        zeros = sum(scan.zero is not None for scan in self._scans)
        met = f"{zeros:,} of {count(cycles, 'cycle')}" if zeros else "no cycle"
        if b < a:
            return f"{score} A met a 0 in {met}, and B's notes saved more than they cost to renew."
        if sum(scan.competing for scan in self._scans) > b:
            return f"{score} It stopped early at a 0 in {met}; without such ties it would lose."
        return (
            f"{score} B's notes did not repay their upkeep: that takes large branches, most of "
            "which stay as they are."
        )
