"""What is shown for a network that has no table of cheapest paths."""

from henon_gui.activities.networks.drawing import NETWORK, NetworkWalk
from henon_gui.methods.networks.reduction import Reduction
from henon_gui.methods.study import Study
from henon_gui.slides.figures import Figure, Paragraph, Prose, Tone
from henon_gui.slides.walks import Notice, Offer, Panel, Revise, Slide, Walk
from henon_gui.slides.words import Sentence, number

WHY = Panel("why", "Why there is no table")
_EDIT = Offer("Edit the network", Revise({}, 0, "network"))


def instead_of_table(study: Study) -> Walk | None:
    """Return the walk that takes the place of every view of the table, if one must."""
    reduction = study.reduced.work
    if not isinstance(reduction, Reduction):
        return None
    if reduction.fault:
        return CycleWalk(study, reduction)
    if reduction.sources and reduction.sinks:
        return None
    lacking = "demand (−)" if reduction.sources else "supply (+)"
    text = f"No node of this network has a {lacking}, so nothing is shipped, at a cost of 0."
    return Notice("Nothing to ship", text, [_EDIT])


def cycle_sentence(reduction: Reduction) -> Sentence:
    return Sentence("Unbounded" if reduction.is_unbounded else "Infeasible", reduction.fault, -1)


class CycleWalk(NetworkWalk):
    """Shows the negative cycle that leaves nothing to step through."""

    def __init__(self, study: Study, reduction: Reduction) -> None:
        super().__init__(study)
        self._reduction = reduction

    def slide(self, index: int) -> Slide:
        paths = self._reduction.paths
        gain = f"Each unit sent round the marked cycle takes {number(-paths.cycle_cost)} off"
        if self._reduction.is_unbounded:
            verdict = Paragraph(
                f"The amounts can be shipped. {gain} the cost and changes no node's amount. "
                "Arcs have no capacities, so the cost falls without end.",
                "No least cost.",
            )
        else:
            verdict = Paragraph(
                "Whatever the costs, the arcs do not lead from enough supply to enough demand. "
                "A cycle changes no node's amount, so it cannot help.",
                "No flow.",
            )
        table = Paragraph(
            "The table's costs are those of cheapest paths. A way that meets this cycle can "
            "always go round once more, so it is never cheapest.",
            "No table.",
        )
        graph = self.graph(arcs=dict.fromkeys(paths.cycle, Tone.NOW))
        figures: dict[Panel, Figure] = {NETWORK: graph, WHY: Prose([verdict, table])}
        return Slide(cycle_sentence(self._reduction), figures, [_EDIT])
