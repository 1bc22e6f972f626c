"""Any order put to the test, and amounts on which greedy then fails.

That amounts of 0 and 1 will do is Proposition 3.2 of Adler, Hoffman and Shamir.
"""

from dataclasses import replace

import numpy as np

from henon_gui.activities.machine.predictions import shipment_question
from henon_gui.activities.machine.settings import machine_run
from henon_gui.activities.sequences.building.order_questions import forced_question, saving_question
from henon_gui.activities.sequences.building.placing import (
    is_large,
    order_table,
    quadruple_text,
    sequence_of,
)
from henon_gui.activities.sequences.building.swaps import BLOCK, SWAP_MS, Swap, SwapSlide, no_swap
from henon_gui.activities.sequences.orders import ORDER, OWN_ORDER, own_cells, visiting_order
from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.monge.checking import Violation, counterexample, first_violation
from henon_gui.methods.monge.conflicts import blockers, waiting_after
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell, Mask
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.conflicts import guarantee
from henon_gui.slides.figures import Figure, Margin, Mark, Paragraph, Prose, Table, Tone
from henon_gui.slides.layouts import Split, across, at_least, down
from henon_gui.slides.plans import plan_table
from henon_gui.slides.questions import Question
from henon_gui.slides.tables import greedy_table, quadruple_outlines
from henon_gui.slides.walks import (
    STEP_MS,
    Choices,
    Load,
    Offer,
    Panel,
    Reply,
    Revise,
    Slide,
    Walk,
    picks_text,
)
from henon_gui.slides.words import Sentence, Words, number

CELLS = Panel("cells", "Costs, in order")
GREEDY = Panel("greedy", "Greedy's plan")
OPTIMUM = Panel("optimum", "The machine's optimum")
_PLANS_WIDTH = 500


class CheckingWalk(Walk):
    """One step for each cell that passes, two for a violation, and one to compare the plans."""

    pseudocode = (
        "for each cell, in the given order:",
        "    test its 2 × 2 blocks whose other diagonal comes later",
        "    if that diagonal is better: not a Monge sequence",
        "        give the block's rows and columns 1, the rest 0",
        "run greedy, and compare its plan with the optimum",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        sequence_of(study, report)
        tableau = self._tableau = study.tableau
        self._study, self._words, self._chosen = study, Words(tableau), ORDER.value(choices)
        self._order = visiting_order(study, choices, report)
        self._machine = machine_run(study, choices, report)
        self._own = own_cells(study, choices) if self._chosen == "own" else []
        cells = self._order.cells
        self._cell_array = np.array(cells, dtype=np.intp).reshape(-1, 2)
        self._place = {cell: k + 1 for k, cell in enumerate(cells)}
        self._violation = first_violation(tableau.costs, cells, report)
        self._passed = self._violation.passed if self._violation else len(cells)
        self._fill = GreedyRun(tableau, Order.MONGE, cells)
        self.last = self._passed + (3 if self._violation else 1)
        self._loaded = counterexample(tableau, self._violation) if self._violation else None

    def slide(self, index: int) -> Slide:
        tableau, fill, machine = self._tableau, self._fill, self._machine
        step = fill.last if index == self.last else fill.steps_within(min(index, self._passed))
        best = {cell: (x, Tone.SET) for cell, x in machine.shipments(machine.final).items()}
        swap, block = self._block(index)
        figures: dict[Panel, Figure] = {
            CELLS: self._cells(index),
            GREEDY: replace(greedy_table(tableau, fill.state(step)), needs_margins=False),
            OPTIMUM: plan_table(tableau, best if machine.solution.plan else {}),
            BLOCK: block,
        }
        offers = []
        if self._loaded and index > self._passed + 1 and self._loaded != tableau.problem:
            # Least cost may be standing in for a sequence, which could return as a dummy goes.
            keep = {ORDER.name: "least-cost"} if self._chosen == "monge" else {}
            offers.append(Offer("Load the bad amounts", Load(self._loaded, Revise(keep, None))))
        if self._own:
            offers.append(Offer("Forget my order", Revise({OWN_ORDER: ""}, 0)))
        hint = "Click the costs one by one to give your own order."
        layouts, duration = [self._layout(index)], SWAP_MS if swap else STEP_MS
        return SwapSlide(self._sentence(index), figures, offers, hint, layouts, duration, swap)

    def questions(self, index: int) -> list[Question]:
        words, fault, fill = self._words, self._violation, self._fill
        if index < self._passed:
            shipments = fill.shipments[fill.steps_within(index) : fill.steps_within(index + 1)]
            return [shipment_question(words, shipment) for shipment in shipments]
        if fault and index == self._passed:
            corners = blockers(self._tableau.costs, self._waiting(index), fault.cell)
            return [forced_question(words, fault.cell, corners)]
        if fault and index == self._passed + 1 and self._tableau.costs.allowed[fault.corner]:
            return [saving_question(Swap(words, (fault.cell, fault.corner)))]
        return []

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        cell, own = mark.cell, self._own
        if figure != CELLS or cell is None or cell not in self._place:
            return None
        cells = [x for x in own if x != cell] if cell in own else [*own, cell]
        return Revise({ORDER.name: "own", OWN_ORDER: picks_text(cells)}, 0)

    def _waiting(self, passed: int) -> Mask:
        return waiting_after(self._tableau.costs, self._cell_array[:passed])

    def _layout(self, index: int) -> Split:
        """Of large tables only two fit whole, so the optimum takes the order's place at the end."""
        if is_large(self._tableau):
            top = OPTIMUM if index == self.last else CELLS
            has_plan = self._passed or index == self.last
            tables = down((top.id, 1), (GREEDY.id, 1)) if has_plan else top.id
            return across((tables, 74), (BLOCK.id, 26))
        plans = at_least(_PLANS_WIDTH, 0, down((GREEDY.id, 1), (OPTIMUM.id, 1)))
        return across((down((CELLS.id, 62), (BLOCK.id, 38)), 52), (plans, 48))

    def _block(self, index: int) -> tuple[Swap | None, Figure]:
        words, fault = self._words, self._violation
        if fault and index > self._passed:
            harm = Swap(words, (fault.cell, fault.corner))
            figure = harm.before() if index == self._passed + 1 else harm.after()
            return harm if index == self._passed + 2 else None, figure
        if 0 < index <= self._passed:
            cell = self._order.cells[index - 1]
            swap = Swap.onto(words, self._waiting(index - 1), cell)
            return swap, swap.after() if swap else no_swap(words, cell)
        text = (
            "Two rows and two columns make a block. A swap moves a unit from each cell of one "
            "diagonal to the other diagonal, which keeps every supply and demand. A cell passes "
            "if no swap onto two later cells improves on it. An order in which all pass is a "
            "Monge sequence."
        )
        return None, Prose([Paragraph(text)])

    def _sentence(self, index: int) -> Sentence:
        words, violation = self._words, self._violation
        if index == self.last:
            return self._comparison()
        if index == 0:
            text = (
                f"Greedy fills the cells in {self._order.name} order, each with all it can take. "
                "Can any amounts defeat it?"
            )
            return Sentence("Order", f"{text} {self._order.remark}".strip(), 0)
        if violation is None or index <= self._passed:
            text = (
                f"Number {index:,}, {words.cell(self._order.cells[index - 1])}, passes: "
                "no swap onto two later cells improves on it."
            )
            return Sentence("Sound", text, 1)
        if index == self._passed + 1:
            text = quadruple_text(words, violation.cell, violation.corner)
            return Sentence("Not a Monge sequence", text, 2)
        return Sentence("Bad amounts", self._trap(violation), 3)

    def _trap(self, violation: Violation) -> str:
        tableau, words = self._tableau, self._words
        cell, corner = (i, j), (r, s) = violation.cell, violation.corner
        rods = words.names([*sorted((i, r)), *sorted((tableau.m + j, tableau.m + s))])
        text = f"Give 1 each to {rods}, and 0 to the rest. Greedy takes {words.cell(cell)}"
        if not tableau.costs.allowed[corner]:
            return f"{text}, and sticks at the forbidden route, though a plan exists."
        taken, better = ({cell: 1, corner: 1}, {(i, s): 1, (r, j): 1})
        worse, best = (number(sum(map(tableau.cost, plan))) for plan in (taken, better))
        return f"{text} and ends with a {words.total} of {worse}. The swap makes it {best}."

    def _comparison(self) -> Sentence:
        fill, words, solution = self._fill, self._words, self._machine.solution
        kind = "This order is " + ("not a" if self._violation else "a") + " Monge sequence"
        if solution.value is None:
            fact = "no plan exists" if solution.bottleneck else "the machine reached its limit"
            return Sentence("No optimum", f"{kind}. For these amounts {fact}.", 4)
        value, best = fill.state(fill.last).value, number(solution.value)
        if fill.stranded:
            text = (
                f"Greedy is left with {words.amount(fill.stranded)} that only forbidden routes "
                f"could take. The machine ships everything, with a {words.total} of {best}."
            )
            return Sentence("Greedy sticks", text, 4)
        if value != solution.value:
            text = f"Greedy ends with a {words.total} of {number(value)}, and the machine with"
            return Sentence("Greedy fails", f"{text} {best}. {kind}.", 4)
        if self._violation:
            text = (
                f"For these amounts greedy finds the optimum, {best}. {kind}, so others defeat it."
            )
            return Sentence("Lucky", text, 4)
        text = f"All cells pass. {guarantee(self._tableau)} Here it reaches {best}."
        return Sentence("Monge sequence", text, 4)

    def _cells(self, index: int) -> Table:
        tableau, own = self._tableau, set(self._own)
        fault = self._violation if index > self._passed else None

        def tone(cell: Cell) -> Tone:
            if self._place[cell] <= min(index, self._passed):
                return Tone.NEXT if self._place[cell] == index else Tone.READY
            return Tone.SET if index == 0 and cell in own else Tone.PLAIN

        right, below = [], []
        if fault and index == self._passed + 2:
            right, below = (
                [Margin("try", list(map(str, side)), [k for k, x in enumerate(side) if x])]
                for side in fault.amounts(tableau.m, tableau.n)
            )
        return order_table(
            tableau,
            self._place,
            tone,
            right=right,
            below=below,
            outlines=quadruple_outlines(fault.cell, fault.corner) if fault else [],
            focus=[fault.corner, fault.cell] if fault else self._order.cells[index - 1 : index],
        )
