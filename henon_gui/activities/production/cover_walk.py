"""Set cover as a production problem (Theorem 2.1), and why the general case is hard."""

from collections.abc import Sequence

from henon_gui.activities.production.telling import named
from henon_gui.methods.production.covers import greedy_cover, printed_reduction, smallest_cover
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import brief
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import FORBIDDEN, Edge, Entry, Graph, Margin, Node, Table, Tone
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence, count, listing, verb

_DRAWN_ROUTES = 400


class CoverWalk(Walk):
    """Only the routes count here: their costs, and the user's production costs, are set aside."""

    pseudocode = (
        "each set is a source; each element needs 1 unit",
        "a set ships to its own elements, free of charge",
        "making anything at all costs a fixed charge of 1",
        "try: open the set that covers most of what is left",
        "the least total cost is the smallest cover",
        "a smooth concave cost is no substitute for the charge",
        "so a fast method for production would solve set cover",
    )

    def __init__(self, market: ProductionInstance, report: ProgressCallback) -> None:
        self._market, problem = market, market.tableau.problem
        self._sets = tuple(map(named, problem.rows))
        self._elements = tuple(named(problem.columns[j]) for j in market.columns)
        self._steps: list[tuple[Sentence, dict[int, int]]] = []
        best, printed = smallest_cover(market, report), printed_reduction(market, report)
        self._introduce()
        greedy = self._try_greedy()
        self._conclude(best, printed, greedy)
        self.last = len(self._steps) - 1

    def _tell(self, lead: str, text: str, line: int, served: dict[int, int]) -> None:
        self._steps.append((Sentence(lead, text, line), dict(served)))

    def _introduce(self) -> None:
        sizes = f"{count(self._market.m, 'set')} cover all {count(self._market.n, 'element')}"
        text = f"Read each source as the set of sinks that it reaches. How few of these {sizes}?"
        self._tell("Set cover", text, 0, {})
        text = (
            "Let every element need 1 unit, let shipping be free, and charge each source 1 for "
            "making anything at all. That cost is concave, and the total counts the sets used."
        )
        self._tell("A fixed charge", text, 2, {})

    def _try_greedy(self) -> int:
        served: dict[int, int] = {}
        picks = greedy_cover(self._market)
        for opened, (source, sinks) in enumerate(picks, start=1):
            served |= dict.fromkeys(sinks, source)
            text = (
                f"No set covers more of what is left than {self._sets[source]}, so open it for "
                f"{count(len(sinks), 'element')}. The charges come to {opened}, with "
                f"{self._market.n - len(served) or 'none'} still uncovered."
            )
            self._tell("Try greedy", text, 3, served)
        return len(picks)

    def _conclude(self, best: Sequence[int], printed: Sequence[int], greedy: int) -> None:
        names, cover = [self._sets[i] for i in sorted(set(best))], dict(enumerate(best))
        luck = f"Greedy paid {greedy}." if greedy > len(names) else "Greedy was lucky this time."
        text = f"{listing(names)} {verb(names, 'cover')} all, for the least total: {len(names)}."
        self._tell("Smallest cover", f"{text} {luck}", 4, cover)
        used = len(set(printed))
        outcome = (
            f"Here it opens {used} sets where {len(names)} would do, so Lemma 2.2 is false."
            if used > len(names)
            else "Here it finds a smallest cover too, but from 8 elements on it may not."
        )
        text = f"The paper's cost of making x, (x + 1)^(1/{self._market.n}), favours uneven loads."
        self._tell("The printed cost", f"{text} {outcome}", 5, dict(enumerate(printed)))
        text = (
            "Set cover is NP-hard, so production is too. Each further source doubles the choices "
            f"of which to open: {brief(2**self._market.m)} here, and over a billion with 30."
        )
        self._tell("Why it is hard", text, 6, cover)

    def slide(self, index: int) -> Slide:
        sentence, served = self._steps[index]
        return Slide(
            sentence,
            {
                Panel("sets", "Sets and elements"): self._table(served),
                Panel("routes", "Routes"): self._graph(served),
            },
        )

    def _table(self, served: dict[int, int]) -> Table:
        def entry(cell: Cell) -> Entry:
            if not self._market.costs.allowed[cell]:
                return FORBIDDEN
            return Entry("1", tone=Tone.SET) if served.get(cell[1]) == cell[0] else Entry("0")

        loads = [list(served.values()).count(i) for i in range(self._market.m)]
        margins = [
            Margin("makes", [*map(str, loads)]),
            Margin("charge", [str(min(x, 1)) for x in loads]),
        ]
        return Table(self._sets, self._elements, entry, 2, right=margins, is_tableau=False)

    def _graph(self, served: dict[int, int]) -> Graph:
        m, n, opened = self._market.m, self._market.n, set(served.values())
        nodes = [
            Node(name, 0, (i + 0.5) / m, True, Tone.SET if i in opened else Tone.PLAIN)
            for i, name in enumerate(self._sets)
        ] + [
            Node(name, 1, (k + 0.5) / n, tone=Tone.READY if k in served else Tone.PLAIN)
            for k, name in enumerate(self._elements)
        ]
        routes = [(i, k) for k, costs in enumerate(self._market.offers()) for i in costs]
        edges = [
            Edge(i, m + k, tone=Tone.SET if served.get(k) == i else Tone.PLAIN)
            for i, k in routes
            if len(routes) <= _DRAWN_ROUTES or served.get(k) == i
        ]
        return Graph(nodes, edges, is_tableau=False)
