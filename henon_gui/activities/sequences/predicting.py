"""What Predict asks in the walks that use a sequence."""

from collections.abc import Collection, Sequence

from henon_gui.methods.elimination.trees import Forest, Pricing
from henon_gui.model.costs import Cell
from henon_gui.slides.figures import Mark
from henon_gui.slides.questions import Question, Verdict, mark_question, number_question
from henon_gui.slides.words import Words, number, term

_PRICES_ASKED = 2


def next_route(words: Words, cell: Cell, out: Collection[int], state: str) -> Question:
    """The rods that are `out` of play are in that `state`, such as "eliminated"."""
    tableau = words.tableau

    def judge(mark: Mark) -> Verdict:
        if mark.cell == cell:
            return Verdict(True, f"{words.cell(cell)} is the first route with neither end {state}.")
        # A matching leaves out the dummy, which can still be named.
        is_inside = mark.cell and mark.cell[0] < tableau.m and mark.cell[1] < tableau.n
        if not (mark.cell and is_inside and tableau.costs.allowed[mark.cell]):
            return Verdict(False, "That is not a route.")
        for rod in mark.rods(tableau.m):
            if rod in out:
                return Verdict(False, f"{words.name(rod)} is {state}, so its routes are skipped.")
        return Verdict(False, f"{words.cell(mark.cell)} is open, but an earlier route is too.")

    hint = f"Follow the order, and skip every route with an end that is {state}."
    return mark_question("Which route is taken next?", hint, Mark(*cell), judge)


def shipment(words: Words, cell: Cell, left: Sequence[int]) -> Question:
    ends = cell[0], words.tableau.m + cell[1]
    has = " and ".join(f"{words.name(rod)} has {words.amount(left[rod])}" for rod in ends)
    amount = words.tableau.amount(min(left[rod] for rod in ends))
    return number_question(
        f"How much does {words.cell(cell)} ship?",
        "Greedy ships all that both ends allow.",
        amount,
        f"{has} left, so it ships {number(amount)}.",
        lambda answer: f"{has} left. Neither may go below 0, and one must reach it.",
    )


def tree_prices(words: Words, tree: Sequence[Cell], pricing: Pricing) -> list[Question]:
    tableau, prices = words.tableau, pricing.prices
    forest = Forest(tableau.costs.shape, tree, pricing.roots[0])

    def question(rod: int) -> Question:
        parent, stem = forest.parent[rod], forest.stem(rod)
        cost, rule = tableau.cost(stem), f"u + v = {words.per_unit} on {words.cell(stem)}"
        return number_question(
            f"{words.name(parent)} is priced at {number(prices[parent])}. "
            f"What is the price of {words.name(rod)}?",
            f"The tree needs {rule}.",
            prices[rod],
            f"{number(cost)} − {term(prices[parent])} = {number(prices[rod])}.",
            lambda x: f"Then u + v is {number(x + prices[parent])}, but {rule}: {number(cost)}.",
        )

    priced = [rod for rod in forest.rods if forest.parent[rod] >= 0]
    return [question(rod) for rod in priced[:_PRICES_ASKED]]
