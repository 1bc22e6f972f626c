"""Cheapest paths fill a transportation table, and its plan flows back along the arcs."""

from henon_gui.activities.networks.drawing import NetworkWalk, time_for
from henon_gui.methods.networks.reduction import Reduction
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.solution import Bottleneck, Solution
from henon_gui.slides.figures import (
    FORBIDDEN,
    Cells,
    Entry,
    Figure,
    Graph,
    Margin,
    Mark,
    Outline,
    Table,
    Tone,
    Trip,
)
from henon_gui.slides.questions import Question, number_question
from henon_gui.slides.tables import digits_between, digits_of, short
from henon_gui.slides.walks import MACHINE, Offer, Panel, Reply, Revise, Slide
from henon_gui.slides.words import Sentence, count, number, term, verb

TABLE = Panel("table", "Table of cheapest paths", "cost in the corner, shipment in bold")
_CELL_BY_CELL_UP_TO, _SUMMED_ARCS = 20, 5


class ReductionWalk(NetworkWalk):
    pseudocode = (
        "sources are rows, and sinks are columns",
        "for each source i and sink j:",
        "    c(i, j) ← the cost of a cheapest path from i to j",
        "solve the transportation problem",
        "for each shipment x(i, j) > 0:",
        "    add x(i, j) to every arc of that path",
        "the flow is a cheapest one",
    )

    def __init__(self, study: Study, reduction: Reduction, solution: Solution) -> None:
        super().__init__(study)
        self._reduction, self._solution, self._paths = reduction, solution, reduction.paths
        self._sources, self._sinks = reduction.sources, reduction.sinks
        cells = len(self._sources) * len(self._sinks)
        self._cells_a_step = 1 if cells <= _CELL_BY_CELL_UP_TO else len(self._sinks)
        self._solved_at = cells // self._cells_a_step + 1
        self._shipments = reduction.shipments(solution)
        self.last = self._solved_at + (len(self._shipments) + 1) * (solution.plan is not None)
        problem = reduction.problem
        self._amount_digits = digits_of(problem.supply + problem.demand)
        self._digits = max(
            digits_between(*problem.matrix.extremes(), problem.matrix.scale),
            digits_of(x for _, x in self._shipments),
        )

    def slide(self, index: int) -> Slide:
        if index == 0:
            text = (
                "Can a network be solved as a table? An arc carries any amount, so each unit may "
                "as well take a cheapest path. The table needs only that cost, from each source "
                "(+) to each sink (−)."
            )
            return self._slide(index, Sentence("Start", text, 0), self.graph())
        if index < self._solved_at:
            i, j = divmod((index - 1) * self._cells_a_step, len(self._sinks))
            return self._path(index, (i, j)) if self._cells_a_step == 1 else self._row(index, i)
        if self._solution.bottleneck:
            return self._bottleneck(index, self._solution.bottleneck)
        if self._solution.value is None:
            return self._slide(
                index, Sentence("Stopped", self._solution.reason or "", 3), self.graph()
            )
        if index == self._solved_at:
            text = (
                "Now it is an ordinary transportation problem. The machine finds a cheapest plan: "
                f"{count(len(self._shipments), 'shipment')}, costing "
                f"{number(self._solution.value)}."
            )
            if not self._shipments:
                text = "Without both a source and a sink, there is nothing to ship."
            return self._slide(index, Sentence("Solve", text, 3), self.graph())
        return self._shipping(index) if index < self.last else self._verdict(index)

    def _path(self, index: int, cell: Cell) -> Slide:
        start, end = self._sources[cell[0]], self._sinks[cell[1]]
        cost, ends = self._paths.distance(start, end), f"{self.name(start)} to {self.name(end)}"
        arcs = [] if cost is None else self._paths.arcs(start, end)
        if cost is None:
            text = f"No path leads from {ends}, so that route is forbidden."
        else:
            text = f"From {ends}, no way is cheaper than {self._way(start, end)}."
        trips = [Trip(self._paths.nodes(start, end), "1")] if arcs else []
        nodes = dict.fromkeys((start, end), Tone.NOW)
        graph = self.graph(nodes, dict.fromkeys(arcs, Tone.NOW), trips=trips)
        return self._slide(index, Sentence("Path", text, 2), graph, cell)

    def _way(self, start: int, end: int) -> str:
        costs = [self.network.arcs[k].cost for k in self._paths.arcs(start, end)]
        total = number(sum(costs))
        if 1 < len(costs) <= _SUMMED_ARCS:
            total = f"{' + '.join([number(costs[0]), *map(term, costs[1:])])} = {total}"
        return f"{self.route(self._paths.nodes(start, end))}, at {total}"

    def _row(self, index: int, row: int) -> Slide:
        start = self._sources[row]
        ends = [j for j in self._sinks if j in self._paths.units[start]]
        arcs = {k: Tone.NOW for end in ends for k in self._paths.arcs(start, end)}
        reached = f"{len(ends):,} of the {len(self._sinks):,} sinks"
        if len(ends) == len(self._sinks):
            reached = "every sink"
        text = f"{self.name(start)} reaches {reached}. The costs of cheapest paths fill its row."
        if not ends:
            text = f"{self.name(start)} reaches no sink, so its whole row is forbidden."
        trips = [Trip(self._paths.nodes(start, end), "1") for end in ends]
        # A table's arcs are its paths, and the row beside them has their costs.
        graph = self.graph({start: Tone.NOW}, arcs, has_costs=self.is_own, trips=trips)
        return self._slide(index, Sentence("Paths", text, 2), graph, row=row)

    def _shipping(self, index: int) -> Slide:
        done = self._shipments[: index - self._solved_at]
        (start, end), amount = done[-1]
        cost = self._paths.distance(start, end) or 0
        text = (
            f"The shipment of {number(amount)} from {self.name(start)} to {self.name(end)} flows "
            f"along {self.route(self._paths.nodes(start, end))}, and costs "
            f"{number(amount)} × {term(cost)} = {number(amount * cost)}."
        )
        arcs = dict.fromkeys(self._paths.arcs(start, end), Tone.NOW)
        nodes = dict.fromkeys((start, end), Tone.NOW)
        trips = [Trip(self._paths.nodes(start, end), short(amount))]
        graph = self.graph(nodes, arcs, self._paths.flows(done), trips=trips)
        cell = self._sources.index(start), self._sinks.index(end)
        return self._slide(index, Sentence("Ship", text, 5), graph, cell, has_flows=True)

    def _verdict(self, index: int) -> Slide:
        text = (
            f"Flow × cost over the arcs adds up to {number(self._solution.value or 0)}, as in the "
            "table, and no flow is cheaper: solving the table solved the network."
        )
        supply, demand = self.network.totals
        if surplus := supply - demand:
            side = "supply is left over" if surplus > 0 else "demand is not met"
            text += f" The totals differ, so {number(max(surplus, -surplus))} of the {side}."
        graph = self.graph(flows=self._paths.flows(self._shipments))
        return self._slide(index, Sentence("Optimal", text, 6), graph, has_flows=True)

    def _bottleneck(self, index: int, proof: Bottleneck) -> Slide:
        is_rows = proof.side == "rows"
        own, other = (self._sources, self._sinks)[:: 1 if is_rows else -1]
        members, reached = [own[k] for k in proof.members], [other[k] for k in proof.reached]
        if is_rows:
            rest = f"can reach a demand of only {number(proof.available)}"
            rest = (
                f"must send {number(proof.needed)}, but {rest if reached else 'can reach no sink'}"
            )
        else:
            rest = f"a supply of only {number(proof.available)}" if reached else "no source"
            rest = f"{verb(members, 'need')} {number(proof.needed)}, but can be reached by {rest}"
        where = f", at {self.names(reached)}" if reached else ""
        text = f"{self.names(members)} {rest}{where}. No flow exists."
        pairs = [(a, b) if is_rows else (b, a) for a in members for b in reached]
        ways = (self._paths.arcs(i, j) for i, j in pairs[:2000] if j in self._paths.units[i])
        tones = dict.fromkeys(members, Tone.NOW) | dict.fromkeys(reached, Tone.MOVING)
        graph = self.graph(tones, {k: Tone.MOVING for way in ways for k in way})
        return self._slide(index, Sentence("Infeasible", text, 3), graph)

    def _slide(
        self,
        index: int,
        sentence: Sentence,
        graph: Graph,
        cell: Cell | None = None,
        row: int | None = None,
        has_flows: bool = False,
    ) -> Slide:
        is_full = index >= self._solved_at
        offers = [Offer("Watch the machine solve it", Revise({}, 0, MACHINE))] * is_full
        network = self.network_panel(has_flows)
        figures: dict[Panel, Figure] = {network: graph, TABLE: self._table(index, cell, row)}
        hint = "Click a cell to see its path."
        return Slide(sentence, figures, offers, hint, duration_ms=time_for(graph))

    def _table(self, index: int, now: Cell | None, row: int | None) -> Table:
        problem, width = self._reduction.problem, len(self._sinks)
        plan = self._solution.plan if index >= self._solved_at else None

        def entry(cell: Cell) -> Entry:
            i, j = cell
            if (
                i * width + j >= index * self._cells_a_step
                and index < self._solved_at
                and cell != now
            ):
                return Entry()
            if not problem.matrix.allowed[cell]:
                return FORBIDDEN
            cost = short(self._paths.distance(self._sources[i], self._sinks[j]) or 0)
            amount = plan[i][j] if plan else 0
            tone = Tone.NOW if cell == now or i == row else Tone.SET if amount else Tone.PLAIN
            return Entry(short(amount) if amount else "", cost, tone)

        return Table(
            tuple(self.labels[k] for k in self._sources) or problem.rows,
            tuple(self.labels[k] for k in self._sinks) or problem.columns,
            entry,
            self._digits,
            Cells.CORNERED,
            [Margin("supply", list(map(short, problem.supply)))],
            [Margin("demand", list(map(short, problem.demand)))],
            self._amount_digits,
            outlines=[Outline(now)] if now else [],
            focus=[now] if now else [] if row is None else [(row, 0)],
            is_tableau=False,
        )

    def questions(self, index: int) -> list[Question]:
        if index + 1 < self._solved_at:
            return self._path_questions(*divmod(index * self._cells_a_step, len(self._sinks)))
        done = index - self._solved_at
        if not 0 <= done < len(self._shipments):
            return []
        (start, end), amount = self._shipments[done]
        before = self._paths.flows(self._shipments[:done])
        arc = max(self._paths.arcs(start, end), key=before.__getitem__)
        name, total = self.pair(self.network.arcs[arc][:2]), before[arc] + amount
        return [
            number_question(
                f"The table's shipment from {self.name(start)} to {self.name(end)} goes next. "
                f"How much will the arc {name} carry then?",
                "Add the bold number in that cell to what the arc carries now.",
                total,
                f"The shipment adds {number(amount)} to the {number(before[arc])} on {name}.",
                lambda _: f"{name} carries {number(before[arc])}, and the whole shipment joins it.",
            )
        ]

    def _path_questions(self, row: int, column: int) -> list[Question]:
        start, end = self._sources[row], self._sinks[column]
        # A crowded drawing does not show the costs that the answer needs.
        if self.is_crowded or (cost := self._paths.distance(start, end)) is None:
            return []
        return [
            number_question(
                f"What does a cheapest path from {self.name(start)} to {self.name(end)} cost?",
                "Follow the arrows, and add the costs along each way.",
                cost,
                f"No way is cheaper than {self._way(start, end)}.",
                lambda x: "There is a cheaper way." if x > cost else "No way is that cheap.",
            )
        ]

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        has_cells = self._sources and self._sinks
        return self._path(index, mark.cell) if figure == TABLE and mark.cell and has_cells else None
