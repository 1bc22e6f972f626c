"""What stands in for the Hungarian method when the amounts are not all 1."""

from dataclasses import replace

from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.hungarian.run import NotAssignmentError
from henon_gui.model.problem import Problem
from henon_gui.slides.tables import amount_digits, costs_table, given_margins
from henon_gui.slides.walks import Load, Offer, Panel, Revise, Slide, Walk
from henon_gui.slides.words import Sentence

EXAMPLES = "crews", "shortlist", "assignment"


class OtherAmounts(Walk):
    """Shows which amounts are in the way, and offers three ways on."""

    def __init__(self, study: Study, error: NotAssignmentError) -> None:
        tableau, problem, self.refusal = study.tableau, study.subject, str(error)
        supply, demand = (
            replace(margin, lit={k for k, x in enumerate(side) if x != 1})
            for margin, side in zip(
                given_margins(tableau),
                (tableau.problem.supply, tableau.problem.demand),
                strict=True,
            )
        )
        table = replace(
            costs_table(tableau),
            right=[supply],
            below=[demand],
            margin_digits=amount_digits(tableau),
        )
        offers = [
            Offer("Load an assignment", Load(example(EXAMPLES[0]), Revise({}, 0))),
            Offer("Solve this with MODI", Revise({}, 0, "modi")),
        ]
        if isinstance(problem, Problem):
            ones = replace(
                problem, supply=(1,) * len(problem.rows), demand=(1,) * len(problem.columns)
            )
            offers.append(Offer("Make every amount 1", Load(ones, Revise({}, 0), is_edit=True)))
        sentence = Sentence("Not an assignment", f"{error.fact} MODI takes any amounts.", -1)
        self._slide = Slide(sentence, {Panel("tableau", "This problem"): table}, offers)

    def slide(self, index: int) -> Slide:
        return self._slide
