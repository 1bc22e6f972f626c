"""Whether a starting rule can reach the student's total, and then that way, fill by fill."""

from dataclasses import replace

from henon_gui.activities.textbook import pictures, settings
from henon_gui.activities.textbook.checking import entry
from henon_gui.activities.textbook.checking.plan_walk import VERDICT, checking_layouts
from henon_gui.activities.textbook.notation import Notation
from henon_gui.activities.textbook.starting_table import StartingTables
from henon_gui.activities.textbook.starting_words import StartingWords
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.rules import Start
from henon_gui.methods.textbook.tie_search import DummyTurn, RuleMove, TieSearch
from henon_gui.model.numbers import Number
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Outline, Paragraph, Prose, Tone
from henon_gui.slides.walks import Choices, Offer, Panel, Revise, Slide, Walk
from henon_gui.slides.words import Sentence, count, listing, number

BACK = Offer("Back to my plan", Revise({entry.TOTAL.name: ""}, 0))
_LISTED_TOTALS, _LISTED_CHOICES = 5, 4


class TotalCheckWalk(Walk):
    pseudocode = (
        "try every tied cell, line to strike and dummy's turn",
        "  fill a cell by the rule",
        "compare each way's total with yours",
    )

    def __init__(
        self, study: Study, choices: Choices, total: Number, report: ProgressCallback
    ) -> None:
        tableau = study.tableau
        rules = replace(settings.rules_in(choices), start=Start(entry.RULE.value(choices)))
        self._rule, self._words = entry.RULE.options[rules.start.value], Notation(tableau)
        self._total, self._best = total, study.machine(report).solution.value
        self.search = TieSearch(tableau, rules, total, report)
        way = self._way = self.search.found or self.search.usual
        self._telling = StartingWords(self._words, way)
        self._tables = StartingTables(self._words, way, self._telling)
        self.last = len(way.moves)

    def choose(self, index: int, name: str, value: str) -> Revise | None:
        return Revise({name: value}, 0)

    def _departures(self) -> list[Paragraph]:
        words, way, lines = self._words, self._way, []
        if way.turn is not self.search.usual.turn:
            lines.append(Paragraph(f"Fill it {way.turn.value}.", "The dummy:", Tone.NOW))
        for k, move in enumerate(way.moves, 1):
            parts = [f"of the tied cells, take {words.cell(move.fill.cell)}"] * move.fill.is_picked
            if move.strikes_otherwise:
                parts.append(f"both lines run out, so strike {self._struck(move)}")
            if parts:
                text = "; ".join(parts)
                lines.append(Paragraph(f"{text[0].upper()}{text[1:]}.", f"Fill {k:,}:", Tone.NOW))
        return lines

    def _struck(self, move: RuleMove) -> str:
        return "both at once" if move.struck[1:] else self._words.name(move.struck[0])

    def _usually(self) -> str:
        usual = self.search.usual
        if usual.stranded:
            return "The usual way is left with only forbidden routes."
        return f"The usual way gives {self._words.value(usual.plan)}."

    def _other_totals(self) -> str:
        totals, search = sorted(self.search.totals), self.search
        if not totals:
            return f"Every way{' tried' if search.gave_up else ''} ends on a forbidden route."
        if len(totals) <= _LISTED_TOTALS:
            ways = "The ways tried give" if search.gave_up else "It can only give"
            return f"{ways} {listing([number(x) for x in totals])}."
        nearest = min(totals, key=lambda x: max(x - self._total, self._total - x))
        found = f"Of the {len(totals):,} totals {'found' if search.gave_up else 'it can give'}"
        return f"{found}, the nearest is {number(nearest)}."

    def _verdict(self) -> Sentence:
        search, total, words = self.search, number(self._total), self._words
        if search.found is search.usual:
            return Sentence("Right", f"{self._rule} gives {total}. Step on to see each fill.", 2)
        if search.found:
            choices = count(len(self._departures()), "different choice")
            text = f"{self._rule} reaches {total} with {choices}. {self._usually()}"
            return Sentence("Reachable", f"{text} Step on to see each fill.", 2)
        if self._best is None:
            return Sentence("Not reachable", "No plan at all is feasible for this problem.", 2)
        if words.tableau.sign * (self._total - self._best) < 0:
            text = f"No plan at all gives {total}: the {words.best} {words.total} is "
            return Sentence("Not reachable", f"{text}{number(self._best)}. {self._usually()}", 2)
        if search.gave_up:
            text = f"The search gave up after {count(search.tried, 'fill')}, so {total} may still "
            return Sentence("Undecided", f"{text}be reachable. {self._other_totals()}", 2)
        text = f"However its ties are broken, {self._rule} never gives {total}."
        return Sentence("Not reachable", f"{text} {self._other_totals()}", 2)

    def _summary(self, verdict: Sentence) -> Prose:
        if not self.search.found:
            tone, mark = (Tone.PLAIN, "?") if verdict.lead == "Undecided" else (Tone.NOW, "✗")
            head = Paragraph(self._other_totals(), f"{mark} {verdict.lead}.", tone)
            return Prose(
                [
                    head,
                    Paragraph("The tableau shows the usual way. Step through it beside your own."),
                ]
            )
        lines = self._departures()
        text = "Choose as follows, and otherwise as usual." if lines else "It is the usual way's."
        if len(lines) > _LISTED_CHOICES:
            more = f"and {len(lines) - _LISTED_CHOICES + 1:,} more, which the steps show."
            lines[_LISTED_CHOICES - 1 :] = [Paragraph(more)]
        return Prose([Paragraph(text, f"✓ {verdict.lead}.", Tone.READY), *lines])

    def _fill(self, step: int) -> Sentence:
        words, way, move = self._words, self._way, self._way.moves[step]
        fill, dummy = move.fill, words.tableau.dummy
        if way.turn is DummyTurn.FIRST and dummy in (fill.cell[0], words.tableau.m + fill.cell[1]):
            reason = f"{words.cell(fill.cell)} belongs to the dummy, which is filled first"
        else:
            reason = self._telling.reason(step, fill.cell)
        tie = " (a tie)" if move.rivals else ""
        outcome = f", which strikes out {self._struck(move)}."
        if step == self.last - 1:
            outcome = f", for a {words.total} of {words.value(way.plan)}."
        elif fill.supply == fill.demand:
            outcome = f". Both lines run out: strike {self._struck(move)}."
        lead = "A different choice" if fill.is_picked or move.strikes_otherwise else "Fill"
        return Sentence(lead, f"{reason}{tie}. It takes {words.amount(fill.amount)}{outcome}", 1)

    def slide(self, index: int) -> Slide:
        way, words, verdict = self._way, self._words, self._verdict()
        if index:
            fill = way.fills[index - 1]
            rivals = [x for x in way.candidates(index - 1) if x != fill.cell]
            table = self._tables.at(index, index - 1, rivals)
            working = pictures.total_working(words, way.board(index).plan, fill.cell)
        else:
            changed = [x.fill.cell for x in way.moves if x.fill.is_picked or x.strikes_otherwise]
            outlines = [Outline(cell) for cell in changed[: pictures.MOST_OUTLINES]]
            table = replace(self._tables.at(self.last, None), outlines=outlines)
            working = pictures.total_working(words, way.plan)
        # Of Vogel's rounds of penalties, only the latest is kept.
        right, below = (
            [*side[:2], *[x for x in side[2:] if x.title and index][-1:]]
            for side in (table.right, table.below)
        )
        table = replace(table, right=right, below=below)
        title = f"{self._rule}, {'the usual' if way is self.search.usual else 'another'} way"
        figures: dict[Panel, Figure] = {
            replace(pictures.TABLEAU, title=title, note=self._tables.note if index else ""): table,
            replace(VERDICT, title=f"Verdict on {number(self._total)}"): self._summary(verdict),
            replace(pictures.WORKING, title=f"How the {words.total} adds up"): working,
        }
        own = entry.with_plan(words.tableau, entry.amounts_of(words.tableau, way.plan))
        offers = [BACK, Offer("Make this my plan", own)]
        sentence = self._fill(index - 1) if index else verdict
        return Slide(sentence, figures, offers, layouts=checking_layouts(pictures.TABLEAU))
