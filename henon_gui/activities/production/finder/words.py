"""The sentences for Breakpoint-Finder's deletions, base cases and regions."""

from henon_gui.activities.production.finder.pictures import stated, written
from henon_gui.activities.production.telling import named
from henon_gui.methods.production.finder import BaseCase, Deletion, Region
from henon_gui.methods.production.flows import ParametricFlows
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.model.production import Production
from henon_gui.slides.words import Sentence, listing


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
            forced, chosen = f"{row} has no other route left", f"Say {row} runs out first"
            lead, effect, line = "Delete the row", "ships all it has", 2
        else:
            forced, chosen = f"{sink} has no other source left", f"Say {sink} fills first"
            lead, effect, line = "Delete the column", "gets all it still needs", 3
        case = forced if node.is_forced else chosen
        text = f"{row}–{sink} comes next. {case}: it {effect}, {amount}. That needs {condition}."
        return Sentence(lead, text, line)

    def base_case(self, base: BaseCase) -> Sentence:
        if len(base.rows) < 2:
            return Sentence("No choice", "No sink that is left has a choice of sources.", 4)
        first, second = map(self._row, base.rows)
        order = listing([self._sink(k) for k in base.sinks])
        text = f"Sort the sinks left by what {first} saves over {second}, most first: {order}."
        return Sentence("Two rows", text, 4)

    def region(self, region: Region, ledger: ParametricFlows) -> Sentence:
        base = region.base
        if not base.shared:
            return Sentence("Region", "Each sink that is left goes to its only source.", 5)
        first, second = map(self._row, base.rows)
        low, high = (stated(self._market, x) for x in ledger.conditions[ledger.inherited :][:2])
        text = (
            f"While {low} and {high}, {first} and {second} share "
            f"{self._sink(base.sinks[region.place])}. Every shipment is now linear in the supplies."
        )
        return Sentence("Region", text, 5)
