"""The machine's steps, told as what they do to the prices and the shipments."""

from henon_gui.activities.machine.machine_words import MachineStory
from henon_gui.methods.machine.state import Cycle, MachineState
from henon_gui.slides.words import count, listing, number, term, verb

_MOVES_TOLD = 2


class ShippingStory(MachineStory):
    loop_one_by_one = "for each supplier in turn, while it has some left:"
    lines = (
        "start with nothing shipped",
        "while some supply is left:",
        "    move the prices until one more route's gap closes",
        "    that route opens a chain to a customer in need",
        "    ship along the chain as much as it allows",
        "    drop the link of the chain that has run out",
        "all is shipped where gaps are 0: the plan is best",
        "if no gap can close, there is no plan",
    )

    def start(self) -> tuple[str, str]:
        problem = self.run.tableau.problem
        m, n = problem.matrix.shape
        have, need = number(sum(problem.supply)), number(sum(problem.demand))
        goal = "earn most" if problem.maximize else "cost least"
        return "The problem", (
            f"{count(m, 'supplier')} {verb(problem.rows, 'have')} {have}, and "
            f"{count(n, 'customer')} {verb(problem.columns, 'need')} {need}. "
            f"Which shipments {goal}? To find out, Q lowers the suppliers' bars onto the studs."
        )

    def descent(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        route, by = self.words.cell(cycle.contact), self.words.length(cycle.descent)
        if cycle.descent == 0:
            return "No descent", f"The gap of {route} is 0 already, so no price has to change."
        return "Prices move", (
            f"Q lowers the amber bars by {by}, until one meets a stud. "
            f"So {self._price_change(state, cycle)}."
        )

    def whole_cycle(self, state: MachineState, cycle: Cycle) -> str:
        opening = f"The gap of {self.words.cell(cycle.contact)} is 0 already"
        if cycle.descent:
            opening = "T" + self._price_change(self.run.state(state.index - 2), cycle)[1:]
        if cycle.load == 0:
            return f"{opening}. Nothing shifts, since the link {self.broken(cycle)} is empty."
        return f"{opening}. {self._shift(state, cycle)}"

    def _price_change(self, state: MachineState, cycle: Cycle) -> str:
        words, m = self.words, self.run.tableau.m
        moving = state.moving[: state.q].nonzero()[0].tolist()
        rows, columns = [x for x in moving if x < m], [x for x in moving if x >= m]
        ways = ("fall", "rise") if self.run.tableau.problem.maximize else ("rise", "fall")
        by = words.length(cycle.descent)
        change = f"{self._prices(rows, 'supplier')} {verb(rows, ways[0])} by {by}"
        if columns:
            change += f", {self._prices(columns, 'customer')} {verb(columns, ways[1])} by {by},"
        return f"{change} and the gap of {words.cell(cycle.contact)} closes"

    def _prices(self, rods: list[int], kind: str) -> str:
        if len(rods) > _MOVES_TOLD:
            return f"the prices of {count(len(rods), kind)}"
        return f"the price{'s' if len(rods) > 1 else ''} of {self.words.names(rods)}"

    def contact(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        words, tableau, (i, j) = self.words, self.run.tableau, cycle.contact
        prices, first, last = self.run.prices(state), cycle.path[1], cycle.path[-2]
        both = f"{number(prices[i])}\xa0+\xa0{term(prices[tableau.m + j])}"
        chain = ""
        if len(cycle.path) > 4:
            chain = (
                f" It completes a chain of routes from {words.name(first)} to {words.name(last)}."
            )
        return "A route opens", (
            f"The stud of {words.cell(cycle.contact)} touches. The route may now ship, because its "
            f"{words.per_unit}, {number(tableau.cost((i, j)))}, equals its two prices, {both}."
            f"{chain}"
        )

    def readjustment(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        words, tableau = self.words, self.run.tableau
        if cycle.load == 0:
            return "Nothing shifts", (
                f"The chain's link {self.broken(cycle)} carries nothing, so no load can shift "
                "along it. The plan stays as it is."
            )
        real = sum(
            amount
            for (i, j), amount in self.run.shipments(state).items()
            if tableau.dummy not in (i, tableau.m + j)
        )
        whole = min(sum(tableau.problem.supply), sum(tableau.problem.demand))
        return "Load shifts", (
            f"Weight passes from Q to the studs: {self._shift(state, cycle)} "
            f"Shipped so far: {words.amount(real)}\xa0of\xa0{number(whole)}."
        )

    def _shift(self, state: MachineState, cycle: Cycle) -> str:
        words, tableau, rods = self.words, self.run.tableau, cycle.path[1:-1]
        load, (row, column) = words.amount(cycle.load), rods[:2]
        more = " more" if state.forces[row, column] > cycle.load else ""
        first = f"{words.name(row)} now ships {load}{more} to {words.name(column)}"
        if column == tableau.dummy:
            first = f"{words.name(row)} now keeps {load}{more} unshipped"
        elif row == tableau.dummy:
            first = f"{words.name(column)} now goes without {load}{more}"
        moves = [self._move(load, *rods[k - 1 : k + 2]) for k in range(2, len(rods), 2)]
        if len(moves) > _MOVES_TOLD:
            moves[1:] = [f"{len(moves) - 1:,} more suppliers switch routes in turn"]
        room = f" To make room, {listing(moves)}." if moves else ""
        return f"{first}.{room}"

    def _move(self, load: str, old: int, row: int, new: int) -> str:
        name, dummy = self.words.name, self.run.tableau.dummy
        if row == dummy:
            return f"a shortfall of {load} moves from {name(old)} to {name(new)}"
        if new == dummy:
            return f"{name(row)} keeps {load} that went to {name(old)}"
        if old == dummy:
            return f"{name(row)} sends {load} of its spare supply to {name(new)}"
        return f"{name(row)} moves {load} from {name(old)} to {name(new)}"

    def breaking(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        words, (upper, lower), rods = self.words, cycle.broken, cycle.captured
        dummy = self.run.tableau.dummy
        if lower == state.q:
            done = "The whole shortfall is placed" if upper == dummy else ""
            done = done or f"{words.name(upper)} has placed all its supply"
            lead, text = "Supply used up", f"{done}, so its bar no longer rests on Q."
        elif upper == state.p:
            done = "All spare supply is placed" if lower == dummy else ""
            done = done or f"{words.name(lower)} has all that it needs"
            lead, text = "Demand met", f"{done}, so its bar no longer presses on P."
        else:
            lead, text = (
                "A route empties",
                f"{self.broken(cycle)} ships nothing, so its stud lets go.",
            )
        fate = "now sink" if cycle.moving_captures else "stop"
        fate = f"{verb(rods, fate)} {'with Q' if cycle.moving_captures else 'sinking'}"
        return lead, f"{text} {words.names(rods)} {fate}.{self.next_row(state, cycle)}"

    def release(self) -> tuple[str, str]:
        words, tableau, run = self.words, self.run.tableau, self.run
        value, left = number(run.plan_value(run.final)), ""
        if tableau.dummy is not None:
            links = (link for link, x in run.final.forces.items() if x and tableau.dummy in link)
            places = words.names(
                sorted(rod for link in links for rod in link if rod != tableau.dummy)
            )
            fate = "not shipped from" if tableau.has_dummy_column else "unmet at"
            left = f", with {words.amount(tableau.weight(tableau.dummy))} {fate} {places}"
        costs, less, better = (
            ("earns", "more", "earns more")
            if tableau.problem.maximize
            else ("costs", "less", "is cheaper")
        )
        return "Solved", (
            f"The best plan {costs} {value}{left}. No plan {better}: no route {costs} {less} than "
            f"its two prices added, and all supplies and demands × prices come to {value} too."
        )

    def fall(self) -> tuple[str, str]:
        return "No plan", f"{self.shortfall()} So no stud can stop the amber bars, and they fall."

    def stop(self) -> tuple[str, str]:
        limit = count(self.run.cycle_count, "cycle")
        return "Stopped", f"The run reached the limit of {limit}. This plan is not yet an answer."
