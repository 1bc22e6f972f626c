"""What Predict asks about production plans."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from henon_gui.activities.production.scenario import Scenario
from henon_gui.activities.production.telling import making, money, named
from henon_gui.methods.production.search import Point
from henon_gui.methods.production.shipping import plan_of
from henon_gui.model.numbers import Number
from henon_gui.model.run import Frame
from henon_gui.slides.figures import Figure, Mark
from henon_gui.slides.questions import Question, Verdict, mark_question, number_question
from henon_gui.slides.walks import Panel, Slide
from henon_gui.slides.words import number, term

_SPELLED_TERMS = 5


@dataclass(frozen=True, eq=False)
class VeiledSlide(Slide):
    """A slide with other figures, the `veiled` ones, for when answers are hidden."""

    veiled: Mapping[Panel, Figure] = field(default_factory=dict)

    def frame_of(self, panel: Panel, before: Slide, t: float, hide_answers: bool) -> Frame[Figure]:
        frame = super().frame_of(panel, before, t, hide_answers)
        if hide_answers and panel in self.veiled:
            return replace(frame, before=self.veiled[panel], after=self.veiled[panel])
        return frame


def transport_question(scenario: Scenario, point: Point) -> list[Question]:
    production, plan = scenario.production, plan_of(scenario.market, point)
    made = making(production, point.supply, or_count=False)
    if not (plan and made) or "≈" in made:
        return []
    cells = sorted(plan, key=lambda cell: cell[1])
    cost = scenario.market.tableau.cost
    terms = " + ".join(f"{number(plan[x])} × {term(cost(x))}" for x in cells[:_SPELLED_TERMS])
    terms += " + …" if len(cells) > _SPELLED_TERMS else ""

    def if_not(answer: Number) -> str:
        if answer < point.transport:
            return f"No way to ship these supplies costs as little as {number(answer)}."
        return f"These supplies can be shipped for less than {number(answer)}."

    hint = "Some sink is best shared." if point.shared else "Each sink can buy from one source."
    return [
        number_question(
            f"Next plan. {made}. What is the least cost of shipping that?",
            f"{hint} Multiply each amount by its route's cost, and add.",
            point.transport,
            f"{terms} = {number(point.transport)}.",
            if_not,
        )
    ]


def leader_question(scenario: Scenario, points: Sequence[Point]) -> list[Question]:
    """`points` start with the best. A stand-in's rows are not the problem's, to click or name."""
    best, production = points[0], scenario.production
    if not scenario.is_own or len(points) < 2:
        return []
    tied = [x for x in points if x.total == best.total]

    def judge(mark: Mark) -> Verdict:
        row, total = mark.row, money(best.total, best.is_exact)
        if row is None or row >= len(production.rows):
            return Verdict(False, "Pick a source: a row of the table.")
        name = named(production.rows[row])
        for point in (x for x in tied if x.supply[row] == max(x.supply)):
            return Verdict(
                True, f"{name} makes {number(point.supply[row])}, for a total of {total}."
            )
        return Verdict(
            False, f"The least total is {total}, and there another makes more than {name}."
        )

    return [
        mark_question(
            "In the best of these plans, which source makes the most?",
            "Recall the least total so far, or step back to it.",
            Mark(best.supply.index(max(best.supply)), None),
            judge,
        )
    ]
