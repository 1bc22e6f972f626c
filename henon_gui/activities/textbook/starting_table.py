"""The tableau of a starting rule, with its working in the margins."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from henon_gui.activities.textbook import pictures
from henon_gui.activities.textbook.notation import Notation
from henon_gui.activities.textbook.starting_words import StartingWords
from henon_gui.methods.textbook.basis import Basis, WithM
from henon_gui.methods.textbook.rules import Start
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.costs import Cell
from henon_gui.slides.figures import Entry, Margin, Outline, Table, Tone
from henon_gui.slides.tables import amount_digits, cost_digits, short

Sides = tuple[Margin, Margin]


class StartingTables:
    def __init__(self, words: Notation, run: StartRun, telling: StartingWords) -> None:
        self._words, self._run, self._telling = words, run, telling
        tableau = self._tableau = run.tableau
        self._rods = range(tableau.m + tableau.n)
        self._digits = cost_digits(tableau) + pictures.ROOM_FOR_M * (
            not tableau.costs.allowed.all()
        )
        # As many rounds of penalties as leave a table of this size whole.
        self._rounds = max(min(len(run.fills) - 1, 12 - max(tableau.m, tableau.n)), 1)
        self.note = "P1, P2…: the penalties before each fill" if run.rule is Start.VOGEL else ""

    def at(self, done: int, step: int | None, rivals: Sequence[Cell] = ()) -> Table:
        """Show `done` fills, with the working for the fill `step`."""
        tableau, words, run, m = self._tableau, self._words, self._run, self._tableau.m
        board = run.board(done)
        latest = run.fills[step].cell if step is not None and step < done else None
        is_russell = run.rule is Start.RUSSELL
        worst = run.board(step).dearest() if is_russell and step is not None else {}

        def entry(cell: Cell) -> Entry:
            if cell in board.plan:
                amount = short(tableau.amount(board.plan[cell]))
                return Entry(amount, tone=Tone.NOW if cell == latest else Tone.SET)
            is_open = board.is_open[cell[0]] and board.is_open[m + cell[1]]
            aside = ""
            if {cell[0], m + cell[1]} <= worst.keys() and tableau.costs.allowed[cell]:
                aside = words.price(self._telling.difference(cell, worst)[1], short)
            return Entry(tone=Tone.PLAIN if is_open else Tone.SPENT, aside=aside)

        left = [short(tableau.amount(x)) for x in board.left]
        lit = [latest[0], m + latest[1]] if latest else []
        sides = [pictures.margins(m, ("left", "left"), left, lit)]
        if is_russell:
            title = "lowest" if tableau.problem.maximize else "highest"
            texts = [words.price(worst[x], short) if x in worst else "" for x in self._rods]
            sides.append(pictures.margins(m, (title, title), texts, lit))
        elif run.rule is Start.VOGEL:
            sides += self._penalties(step, latest)
        return pictures.textbook_table(
            words,
            board.plan,
            entry,
            sides,
            self._digits + 1 if is_russell else 0,
            margin_digits=max(amount_digits(tableau), self._digits if sides[1:] else 0),
            outlines=[Outline(cell, Tone.READY, True) for cell in rivals[: pictures.MOST_OUTLINES]],
            focus=[latest] if latest else [],
        )

    def _penalties(self, step: int | None, latest: Cell | None) -> list[Sides]:
        """Earlier rounds are grey, but for the penalty that was chosen."""
        first = max((step or 0) + 1 - self._rounds, 0)
        rounds = []
        for k in range(first, first + self._rounds):
            if step is None or k > step:
                rounds.append(self._sides("", {}, [], False))
                continue
            line = self._telling.line_of(k, self._run.fills[k].cell)
            lit = [line[0]] if line and (latest or k < step) else []
            rounds.append(self._sides(f"P{k + 1}", self._run.board(k).penalties(), lit, k < step))
        return rounds

    def _sides(
        self, title: str, values: Mapping[int, WithM], lit: list[int], is_past: bool
    ) -> Sides:
        texts = [self._words.gap(values[x], short) if x in values else "" for x in self._rods]
        right, below = pictures.margins(self._tableau.m, (title, title), texts, lit)
        if not is_past:
            return right, below
        right, below = (
            replace(x, lit=(), spent=set(range(len(x.texts))) - set(x.lit)) for x in (right, below)
        )
        return right, below

    def priced(self, basis: Basis) -> Table:
        """The finished plan, with its prices and its improving cells."""
        words, plan = self._words, basis.plan

        def entry(cell: Cell) -> Entry:
            if cell in plan:
                return Entry(short(self._tableau.amount(plan[cell])), tone=Tone.SET)
            if basis.improving[cell]:
                return Entry(tone=Tone.NEXT, aside=words.reduced(basis.reduced(cell), short))
            return Entry()

        texts = [words.price(basis.price(rod), short) for rod in self._rods]
        sides = pictures.price_margins(self._tableau.m, texts)
        return pictures.textbook_table(words, plan, entry, [sides], max(map(len, texts)) + 1)
