"""Set cover as a production problem (Theorem 2.1), and why the general case is hard."""

from collections.abc import Sequence
from typing import NamedTuple

from henon_gui.activities.production.scenario import example_offer
from henon_gui.activities.production.telling import named
from henon_gui.methods.production.covers import greedy_cover, printed_reduction, smallest_cover
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, brief
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import FORBIDDEN, Edge, Entry, Graph, Margin, Node, Table, Tone, Trip
from henon_gui.slides.layouts import across, down
from henon_gui.slides.questions import Question, number_question
from henon_gui.slides.walks import STEP_MS, Panel, Slide, Walk
from henon_gui.slides.words import Sentence, count, listing, verb

_DRAWN_ROUTES, _MOST_TRIPS, _TRIP_MS = 400, 20, 1400
_LAYOUTS = (across(("sets", 55), ("routes", 45)), down(("sets", 50), ("routes", 50)))


class _CoverStep(NamedTuple):
    """`served` gives some sinks their source. The `question` is asked before the step."""

    sentence: Sentence
    served: dict[int, int]
    question: Question | None


class CoverWalk(Walk):
    """Only the routes count here: their costs, and the user's production costs, are set aside.

    If each source `kept` only some of its routes, the `note` says that they are a stand-in.
    """

    pseudocode = (
        "each source is the set of sinks that it reaches",
        "every sink needs 1 unit, and shipping is free",
        "making anything at all costs a fixed charge of 1",
        "try: open the source that serves most of what is left",
        "the least total cost is the smallest cover",
        "a smooth concave cost is no substitute for the charge",
        "so a fast method for production would solve set cover",
    )

    def __init__(
        self, market: ProductionInstance, note: str, kept: int, report: ProgressCallback
    ) -> None:
        self._market, self._note, names = market, note, market.tableau.names
        self._sources = names[: market.m]
        self._sinks = tuple(names[market.tableau.m + j] for j in market.columns)
        self._steps: list[_CoverStep] = []
        best, printed = smallest_cover(market, report), printed_reduction(market, report)
        picks = greedy_cover(market)
        self._introduce(kept)
        if kept:
            self._sum_up_greedy(picks)
        else:
            self._try_greedy(picks)
        self._reveal(best, len(picks))
        self._conclude(best, printed)
        self.last = len(self._steps) - 1

    def _tell(
        self, sentence: Sentence, served: dict[int, int], question: Question | None = None
    ) -> None:
        self._steps.append(_CoverStep(sentence, dict(served), question))

    def _introduce(self, kept: int) -> None:
        rule = "A source can serve only the sinks that it has a route to."
        if kept:
            best = f"{kept} best routes" if kept > 1 else "best route"
            rule = f"Suppose each source keeps only its {best}, and a sink left out keeps its best."
        text = f"How few sources can serve every sink? {rule} This puzzle is called set cover."
        self._tell(Sentence("The question", text, 0), {})
        text = (
            "Now make it a production problem. Every sink needs 1 unit, shipping is free, and a "
            "source pays 1 if it makes anything at all. So the total cost counts the sources used."
        )
        self._tell(Sentence("A fixed charge", text, 2), {})

    def _try_greedy(self, picks: Sequence[tuple[int, list[int]]]) -> None:
        served: dict[int, int] = {}
        for opened, (source, sinks) in enumerate(picks, start=1):
            served |= dict.fromkeys(sinks, source)
            name, left = named(self._sources[source]), self._market.n - len(served)
            rest = f"with {left:,} still to serve" if left else "and every sink is served"
            text = (
                f"No source reaches more of the waiting sinks than {name}, so open it for "
                f"{count(len(sinks), 'sink')}. The cost so far is {opened}, {rest}."
            )
            self._tell(Sentence("Try greedy", text, 3), served, _gain_question(name, len(sinks)))

    def _sum_up_greedy(self, picks: Sequence[tuple[int, list[int]]]) -> None:
        names = [named(self._sources[source]) for source, _ in picks]
        text = (
            "Keep opening the source that reaches the most sinks still waiting. That opens "
            f"{listing(names)}, at a cost of {len(names)}."
        )
        served = {k: source for source, sinks in picks for k in sinks}
        question = _gain_question(names[0], len(picks[0][1]))
        self._tell(Sentence("Try greedy", text, 3), served, question)

    def _reveal(self, best: Sequence[int], greedy: int) -> None:
        names = [named(self._sources[i]) for i in sorted(set(best))]
        cover = f"{listing(names)} {verb(names, 'serve')} every sink"
        luck = f"Greedy paid {greedy}." if greedy > len(names) else "Greedy did as well this time."

        def if_not(answer: Number) -> str:
            return "So few always leave a sink out." if answer < len(names) else "Fewer will do."

        question = number_question(
            f"Greedy opened {count(greedy, 'source')}. What is the fewest that serve every sink?",
            "Start with any sink that only one source reaches.",
            len(names),
            f"{cover}.",
            if_not,
        )
        text = f"{cover}, at a cost of {len(names)}, and no fewer can. {luck}"
        self._tell(Sentence("The fewest", text, 4), dict(enumerate(best)), question)

    def _conclude(self, best: Sequence[int], printed: Sequence[int]) -> None:
        used, fewest = len(set(printed)), len(set(best))
        outcome = (
            f"Here that opens {used} sources where {fewest} would do, so its Lemma 2.2 is false."
            if used > fewest
            else "Here that opens the fewest too, but with 8 sinks or more it can open too many."
        )
        text = f"In the paper, making x costs the n-th root of x + 1, for n sinks. {outcome}"
        self._tell(Sentence("A smooth cost instead", text, 5), dict(enumerate(printed)))
        text = (
            "A fast method for production would solve set cover, and none is known: it is NP-hard. "
            f"Each source doubles the choices of which to open: {brief(2**self._market.m)} here, "
            "over a billion with 30."
        )
        self._tell(Sentence("Why it is hard", text, 6), dict(enumerate(best)))

    def slide(self, index: int) -> Slide:
        (sentence, served, _), before = self._steps[index], self._steps[max(index - 1, 0)].served
        moved = [(i, k) for k, i in served.items() if before.get(k) != i][:_MOST_TRIPS]
        title = "Routes kept from your table" if self._note else "Who reaches whom"
        return Slide(
            sentence,
            {
                Panel("sets", title, "○ a route   ● in use"): self._table(served),
                Panel("routes", "Who serves whom"): self._graph(served, moved),
            },
            [example_offer("set-cover")] if self._note else [],
            self._note,
            _LAYOUTS,
            _TRIP_MS if moved else STEP_MS,
        )

    def questions(self, index: int) -> Sequence[Question]:
        return [step.question for step in self._steps[index + 1 : index + 2] if step.question]

    def _table(self, served: dict[int, int]) -> Table:
        def entry(cell: Cell) -> Entry:
            if not self._market.costs.allowed[cell]:
                return FORBIDDEN
            return Entry("●", tone=Tone.SET) if served.get(cell[1]) == cell[0] else Entry("○")

        loads = [list(served.values()).count(i) for i in range(self._market.m)]
        margins = [
            Margin("makes", [*map(str, loads)]),
            Margin("pays", [str(min(x, 1)) for x in loads]),
        ]
        return Table(self._sources, self._sinks, entry, 2, right=margins, is_tableau=False)

    def _graph(self, served: dict[int, int], moved: Sequence[Cell]) -> Graph:
        m, n, opened = self._market.m, self._market.n, set(served.values())
        nodes = [
            Node(name, 0, (i + 0.5) / m, True, Tone.SET if i in opened else Tone.PLAIN)
            for i, name in enumerate(self._sources)
        ] + [
            Node(name, 1, (k + 0.5) / n, tone=Tone.READY if k in served else Tone.PLAIN)
            for k, name in enumerate(self._sinks)
        ]
        routes = [(i, k) for k, costs in enumerate(self._market.offers()) for i in costs]
        edges = [
            Edge(i, m + k, tone=Tone.SET if served.get(k) == i else Tone.PLAIN)
            for i, k in routes
            if len(routes) <= _DRAWN_ROUTES or served.get(k) == i
        ]
        return Graph(nodes, edges, False, [Trip((i, m + k), "1") for i, k in moved])


def _gain_question(name: str, gain: int) -> Question:
    def if_not(answer: Number) -> str:
        return "Some source reaches more." if answer < gain else "No source reaches so many."

    return number_question(
        "Greedy opens the source that reaches the most sinks still waiting. How many is that?",
        "In each row, count the routes to sinks that are not served yet.",
        gain,
        f"{name} reaches {gain} of them.",
        if_not,
    )
