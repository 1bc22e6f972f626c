"""The sentences and questions for Breakpoint-Finder's cases, pairs of sources and regions."""

from henon_gui.activities.production.finder.pictures import sides, stated, written
from henon_gui.activities.production.telling import named
from henon_gui.methods.production.finder import BaseCase, Deletion, Region
from henon_gui.methods.production.flows import ParametricFlows
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.model.numbers import Number
from henon_gui.model.production import Production
from henon_gui.slides.questions import Question, number_question
from henon_gui.slides.words import Sentence, listing, number, term


class FinderWords:
    def __init__(self, production: Production, market: ProductionInstance) -> None:
        self._production, self._market = production, market

    def _row(self, i: int) -> str:
        return named(self._production.rows[i])

    def _sink(self, k: int) -> str:
        return named(self._production.columns[self._market.columns[k]])

    def deletion(self, node: Deletion, ledger: ParametricFlows) -> Sentence:
        row, sink = self._row(node.cell[0]), self._sink(node.cell[1])
        amount = written(self._market, ledger.shipments[node.cell])
        condition = stated(self._market, ledger.conditions[-1])
        if node.is_of_row:
            forced, chosen = f"{row} has no other route left", f"Suppose {row} runs out first"
            lead, effect, line = "A source runs out", "ships all it has", 2
        else:
            forced, chosen = f"{sink} has no other source left", f"Suppose {sink} fills first"
            lead, effect, line = "A sink fills", "gets all it still needs", 3
        case = forced if node.is_forced else chosen
        text = f"Next is {row}–{sink}. {case}: it {effect}, {amount}. That needs {condition}."
        return Sentence(lead, text, line)

    def base_case(self, base: BaseCase) -> Sentence:
        if not base.shared:
            return Sentence("No choice", "No sink that is left has a choice of sources.", 4)
        first, second = map(self._row, base.rows)
        order = [self._sink(base.sinks[place]) for place in base.shared]
        text = f"{first} goes first where it saves most over {second}, or loses least: "
        if len(order) == 1:
            text = f"Only one sink that is left can buy from both {first} and {second}: "
        return Sentence("Two sources left", f"{text}{listing(order)}.", 4)

    def region(self, region: Region, ledger: ParametricFlows) -> Sentence:
        base = region.base
        if not base.shared:
            return Sentence("A region", "Each sink that is left goes to its only source.", 5)
        first, second = map(self._row, base.rows)
        low, high = (stated(self._market, x) for x in ledger.conditions[ledger.inherited :][:2])
        text = (
            f"While {low} and {high}, {first} and {second} share "
            f"{self._sink(base.sinks[region.place])}. One set of formulas now gives every shipment."
        )
        return Sentence("A region", text, 5)

    def limit_question(self, node: Deletion, ledger: ParametricFlows) -> Question:
        row, sink = self._row(node.cell[0]), self._sink(node.cell[1])
        left, relation, limit = sides(self._market, ledger.conditions[-1])
        case = f"{row} runs out" if node.is_of_row else f"{sink} fills"
        return number_question(
            f"Next is {row}–{sink}, and {case}. That needs {left} {relation} what number?",
            f"Compare what {row} has left with what {sink} still needs.",
            limit,
            f"It needs {left} {relation} {number(limit)}.",
            lambda answer: (
                f"Set what {row} has left equal to what {sink} still needs, and bring the x's "
                "to the left."
            ),
        )

    def saving_question(self, base: BaseCase) -> Question:
        first, second = map(self._row, base.rows)
        k = base.sinks[base.shared[0]]
        own, other = (self._market.tableau.cost((i, self._market.columns[k])) for i in base.rows)
        saving = other - own

        def if_not(answer: Number) -> str:
            return "It does better somewhere." if answer < saving else "It saves so much nowhere."

        return number_question(
            f"Among the sinks left that both reach, what is the most that {first} saves over "
            f"{second} on one unit? A loss is negative.",
            f"In each column that is left, take {first}'s cost from {second}'s.",
            saving,
            f"At {self._sink(k)}, {number(other)} − {term(own)} = {number(saving)}.",
            if_not,
        )
