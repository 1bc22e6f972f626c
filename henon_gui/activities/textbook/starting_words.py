"""What is said of a starting rule's steps."""

from collections.abc import Mapping

from henon_gui.activities.textbook.notation import Notation
from henon_gui.methods.textbook.basis import Basis, WithM, cost_of
from henon_gui.methods.textbook.rules import Dummy, Start, Ties
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.slides.words import Sentence, count

_TIE_RULES = {Ties.FIRST: "first cell", Ties.LAST: "last cell", Ties.LARGEST: "largest fill"}
_TIE_RULES |= {Ties.CHEAPEST: "best cell"}
_LINES = {Start.ROW_MINIMUM: "row", Start.COLUMN_MINIMUM: "column"}


class StartingWords:
    def __init__(self, words: Notation, run: StartRun) -> None:
        self._words, self._run, self._tableau = words, run, run.tableau
        is_max = run.tableau.problem.maximize
        self._worst, self._good = ("lowest", "positive") if is_max else ("highest", "negative")

    def rule(self) -> str:
        return {
            Start.NORTH_WEST: "take the top left open route",
            Start.LEAST_COST: f"take the {self._words.cheapest} open route",
            Start.ROW_MINIMUM: "take the best cell of the first open row",
            Start.COLUMN_MINIMUM: "take the best cell of the first open column",
            Start.RUSSELL: f"take the route with the most {self._good} Δ",
            Start.VOGEL: "take the best cell in the line of greatest penalty",
        }[self._run.rule]

    def pseudocode(self) -> tuple[str, ...]:
        unit = self._words.per_unit
        weighing = {
            Start.VOGEL: ["  penalty = gap between a line's two best open cells"],
            Start.RUSSELL: [f"  Δ = {unit} − {self._worst} in row − {self._worst} in column"],
        }
        return (
            "until m + n − 1 cells are filled:",
            *weighing.get(self._run.rule, []),
            f"  {self.rule()}",
            "  ship all it can take; strike out one used-up line",
            "price the plan, and look for improving cells",
        )

    def opening(self) -> Sentence:
        tableau, words = self._tableau, self._words
        text = f"Fill {count(len(self._run.fills), 'cell')}. Each time, {self.rule()}."
        if tableau.dummy is not None:
            last = ", and is filled last" if self._run.rules.dummy is Dummy.LAST else ""
            text += f" {words.name(tableau.dummy)} balances the totals{last}."
        if not tableau.costs.allowed.all():
            text += f" {words.big_m} marks a forbidden route, used last of all."
        return Sentence("Start", text, 0)

    def margins(self) -> str:
        """Say what a printed tableau shows."""
        words = self._words
        return "The dark cell is the new fill, and “left” is what remains after it." + {
            Start.VOGEL: " P1, P2 and so on are the penalties before it: the gap between a line's "
            f"two {words.cheapest} open cells.",
            Start.RUSSELL: f" A route's Δ is its {words.per_unit} less the {self._worst} open "
            f"{words.per_unit} of its row and that of its column.",
        }.get(self._run.rule, "")

    def difference(self, cell: Cell, worst: Mapping[int, WithM]) -> tuple[str, WithM]:
        """Return Russell's Δ of an open route, spelt out and as a value."""
        words, (u, v) = self._words, (worst[cell[0]], worst[self._tableau.m + cell[1]])
        value = cost_of(self._tableau, cell).minus(u).minus(v)
        terms = f"{words.cost(cell)} − {words.term(u)} − {words.term(v)}"
        return f"{terms} = {words.price(value)}", value

    def differences(self, step: int) -> Sentence:
        cell, unit = self._run.fills[step].cell, self._words.per_unit
        if not self._tableau.costs.allowed[cell]:
            return Sentence("Differences", "No route is open, so there are none.", 1)
        text = (
            f"The margins give the {self._worst} open {unit} of each row and each column. Each "
            f"open route shows Δ, its own {unit} less those two."
        )
        return Sentence("Differences", text, 1)

    def penalties(self, step: int) -> Sentence:
        words, pairs = self._words, self._run.board(step).two_cheapest()
        if not pairs:
            return Sentence(
                "Penalties", "No line has a choice of routes left, so there are none.", 1
            )
        changed = self.changed_penalties(step)
        if step and not changed:
            return Sentence("Penalties", "The lines that are still open keep their penalties.", 1)
        rod = changed[0] if step else next(iter(pairs))
        best, second = pairs[rod]
        high, low = (best, second) if self._tableau.problem.maximize else (second, best)
        terms = f"{words.price(high)}\xa0−\xa0{words.term(low)}"
        worked = " = ".join(dict.fromkeys([terms, words.gap(second.minus(best))]))
        text = (
            f"A line's penalty is the gap between its two {words.cheapest} open cells. For "
            f"{words.name(rod)} it is {'now ' if step else ''}{worked}."
        )
        return Sentence("Penalties", text, 1)

    def changed_penalties(self, step: int) -> list[int]:
        """Return the lines whose penalty is not what it was before the previous fill."""
        before, now = (self._run.board(k).penalties() for k in (max(step - 1, 0), step))
        return [rod for rod, penalty in now.items() if penalty != before.get(rod)]

    def line_of(self, step: int, cell: Cell) -> tuple[int, WithM] | None:
        """Return the line, with its penalty, for which Vogel's rule may take a cell."""
        pairs, cost = self._run.board(step).two_cheapest(), cost_of(self._tableau, cell)
        rods = (cell[0], self._tableau.m + cell[1])
        lines = [(k, pairs[k][1].minus(cost)) for k in rods if k in pairs and pairs[k][0] == cost]
        return max(lines, key=lambda line: line[1], default=None)

    def reason(self, step: int, cell: Cell) -> str:
        words, name = self._words, self._words.cell(cell)
        rule, board = self._run.rule, self._run.board(step)
        if not self._tableau.costs.allowed[cell]:
            return f"Only forbidden routes are open, so {name} is used, at {words.big_m}"
        route = "open route" if (board.in_play() == board.is_open).all() else "real open route"
        if rule is Start.NORTH_WEST:
            return f"{name} is the top left {route}"
        if rule is Start.RUSSELL:
            return (
                f"{name} has the most {self._good} Δ, {self.difference(cell, board.dearest())[0]}"
            )
        if rule in _LINES:
            return (
                f"{name}, at {words.cost(cell)}, is the {words.cheapest} {route} in the first "
                f"{_LINES[rule]} that has one"
            )
        if self._run.rule is Start.VOGEL and (line := self.line_of(step, cell)):
            return (
                f"{words.name(line[0])} has the greatest penalty, {words.gap(line[1])}, "
                f"and {name} is its {words.cheapest} {route}"
            )
        return f"{name}, at {words.cost(cell)}, is the {words.cheapest} {route}"

    def fill(self, step: int, rivals: int) -> Sentence:
        words, run, fill = self._words, self._run, self._run.fills[step]
        row, column = fill.cell[0], self._tableau.m + fill.cell[1]
        tie = (
            f" (a tie: {'your pick' if fill.is_picked else _TIE_RULES[run.rules.ties]})"
            if rivals
            else ""
        )
        takes = f"It takes {words.amount(fill.amount)}"
        if not fill.amount:
            outcome = "It takes 0, yet counts as filled: the basis needs it."
        elif step == len(run.fills) - 1:
            outcome = f"{takes}, all that is left."
        elif fill.supply == fill.demand:
            other = words.name(row + column - fill.struck)
            outcome = f"{takes}. Both lines run out, but {other} stays open, with 0."
        else:
            outcome = f"{takes}, which strikes out {words.name(fill.struck)}."
        text = f"{self.reason(step, fill.cell)}{tie}. {outcome}"
        return Sentence("Fill", text, len(self.pseudocode()) - 2)

    def objection(self, step: int, cell: Cell) -> str:
        """Say why the rule does not take a cell."""
        words, board, name = self._words, self._run.board(step), self._words.cell(cell)
        rods, right = (cell[0], self._tableau.m + cell[1]), self._run.fills[step].cell
        if cell in board.plan:
            return f"{name} is already filled, with {words.amount(board.plan[cell])}."
        if struck := [rod for rod in rods if not board.is_open[rod]]:
            return f"{name} is closed, since {words.name(struck[0])} is struck out."
        if not self._tableau.costs.allowed[cell] and self._tableau.costs.allowed[right]:
            return f"{name} is forbidden, and a route is still open."
        if not board.in_play()[list(rods)].all():
            return f"{name} belongs to the dummy, which waits while a real route is open."
        rule, penalties = self._run.rule, board.penalties()
        side = int(rule is Start.COLUMN_MINIMUM)
        if rule in _LINES and cell[side] != right[side]:
            return f"{words.name(right[side] + side * self._tableau.m)} has its turn first."
        if rule is Start.NORTH_WEST:
            return f"{name} is open, but so is a cell in a higher row, or to its left."
        if rule is Start.RUSSELL:
            (terms, _), (_, least) = (self.difference(x, board.dearest()) for x in (cell, right))
            return f"{name} has Δ = {terms}, but another route has {words.price(least)}."
        if rule is not Start.VOGEL or not penalties:
            return f"{name} has {words.cost(cell)}, but an open route has {words.cost(right)}."
        greatest = max(penalties.values())
        for rod in rods:
            if penalties.get(rod) == greatest:
                best = words.price(board.two_cheapest()[rod][0])
                return (
                    f"{words.name(rod)} has the greatest penalty, but its {words.cheapest} "
                    f"open cell has {best}, not {words.cost(cell)}."
                )
        own = " and ".join(
            f"{words.name(rod)} has {words.gap(penalties[rod])}" for rod in rods if rod in penalties
        )
        own = own or "neither of its lines has one"
        return f"The greatest penalty is {words.gap(greatest)}, and {own}."

    def verdict(self, basis: Basis, best: Number | None) -> Sentence:
        """`best` is the optimum if the plan is degenerate: its prices may then mislead."""
        words, run, line = self._words, self._run, len(self.pseudocode()) - 1
        if run.stranded:
            text = (
                f"The rule had to put {words.amount(run.stranded)} on forbidden routes, for a "
                f"{words.total} of {words.value(run.plan)}. That is no plan, but MODI will "
                "find one or prove that there is none."
            )
            return Sentence("Stopped", text, line)
        text = f"The plan's {words.total} is {words.value(run.plan)}. "
        if not (improving := int(basis.improving.sum())):
            return Sentence("Optimal", f"{text}Its prices u and v leave no improving cell.", line)
        text += f"Its prices u and v leave {count(improving, 'improving cell')}"
        if run.solution.value == best:
            text += ", yet it is optimal: it is degenerate, and MODI would only change its basis."
            return Sentence("Optimal", text, line)
        return Sentence("Not optimal", f"{text}. MODI goes on from here.", line)
