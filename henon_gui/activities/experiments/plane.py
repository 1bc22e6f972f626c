"""Appendix A.2: the run on show as a path that climbs through the (K, K′) plane."""

from henon_gui.activities.experiments import measuring
from henon_gui.activities.experiments.trees import tree_graph, written
from henon_gui.activities.experiments.wording import LEARNED, QUESTION
from henon_gui.methods.experiments import bounds
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.signatures import signatures
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Paragraph, Prose, Series, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import Panel, Slide, Walk
from henon_gui.slides.words import Sentence, count

_MOST_RODS = 24
_MOST_DOTTED = 260
_MOST_PAIRED = 50_000
"""Signatures of one tree, for drawing the allowed points and for finding Table 3's bound."""
_LAYOUT = across((down(("plane", 72), (measuring.METHOD.id, 28)), 54), ("trees", 46))
_SIGNATURE = Paragraph(
    "counts a tree's rods level by level. Sort all that could occur, by falling counts on odd "
    "levels and rising ones on even levels: K and K′ are the two trees' places.",
    "A signature",
)
_ALLOWED = Paragraph("is a pair that shares out all rows and columns.", "An allowed point")


class PlaneWalk(Walk):
    pseudocode = (
        "number each tree's signatures in order: K and K′",
        "in each cycle, one tree takes a branch from the other:",
        "    both K and K′ rise",
        "so a run is no longer than the longest climb",
    )

    def __init__(self, study: Study, report: ProgressCallback) -> None:
        m, n = study.tableau.m, study.tableau.n
        if (rods := sum(study.tableau.problem.matrix.shape)) > _MOST_RODS:
            raise InputError(
                f"The trees are drawn for up to {_MOST_RODS} rows and columns in all, and this "
                f"problem has {rods:,}. Try one of the examples."
            )
        run = self.run = MachineRun(
            study.tableau, False, report, first_cycles=measuring.FOLLOWED_CYCLES
        )
        self._states = [run.state(0), *(state for _, state in run.cycles())]
        self._signatures = [signatures(state) for state in self._states]
        self._path = [
            (bounds.rank(moving, m, n - 1), bounds.rank(fixed, n, m - 1))
            for moving, fixed in self._signatures
            if moving and fixed
        ]
        self._count, self.last = bounds.signature_count(m, n), run.cycle_count + 1
        self._bound = bounds.paired_bound(m, n, report) if self._count <= _MOST_PAIRED else None
        self._backdrop = [measuring.room_for([(1, 1), (self._count, self._count)])]
        if self._count <= _MOST_DOTTED:
            allowed = bounds.allowed_points(m, n)
            self._backdrop += [
                Series(
                    allowed, "Allowed", Tone.FIXED, has_line=False, has_dots=True, is_dashed=True
                ),
                Series(
                    bounds.longest_climb(allowed), "A longest climb", Tone.READY, is_dashed=True
                ),
            ]

    def slide(self, index: int) -> Slide:
        run, done = self.run, min(index, self.run.cycle_count)
        state = self._states[done]
        series = [
            *self._backdrop,
            *measuring.growing(self._path, done + 1, "This run", measuring.OURS),
            measuring.newest(self._path[done : done + 1]),
        ]
        stops, before = {state.q: Tone.MOVING, state.p: Tone.FIXED}, self._states[max(index - 1, 0)]
        figures: dict[Panel, Figure] = {
            Panel("plane", "The two signatures' places, cycle by cycle"): measuring.plot(
                series, "K, of the moving tree", "K′, of the fixed tree"
            ),
            Panel("trees", "The trees under their signatures: squares are rows"): tree_graph(
                run.tableau, state, stops, before
            ),
            measuring.METHOD: Prose(
                [_SIGNATURE, _ALLOWED] if self._count <= _MOST_DOTTED else [_SIGNATURE]
            ),
        }
        return Slide(self._sentence(index), figures, layouts=[_LAYOUT], duration_ms=1200)

    def _sentence(self, index: int) -> Sentence:
        if index == 0:
            text = (
                "Why can the machine never go round in circles? Rods that touch form two trees: "
                "one sinks with the stop Q, and one stays with P. Watch their shapes change."
            )
            return Sentence(QUESTION, text, 0)
        if index == self.last:
            return Sentence(LEARNED, self._lesson(), 3)
        cycle, (moving, fixed) = self._states[index].cycle, self._signatures[index]
        assert cycle
        taker = "moving" if cycle.moving_captures else "fixed"
        text = f"The {taker} tree takes {count(len(cycle.captured), 'rod')} from the other"
        if index == len(self._path):
            text += ", which has none left. The run leaves the plane, and is over."
        else:
            (k, j), (new_k, new_j) = self._path[index - 1 : index + 1]
            text += (
                f". The signatures become {written(moving)} and {written(fixed)}: K rises from "
                f"{k:,} to {new_k:,}, and K′ from {j:,} to {new_j:,}."
            )
        return Sentence(f"Cycle {index:,}", text, 2)

    def _lesson(self) -> str:
        run, tableau = self.run, self.run.tableau
        dummy = "" if tableau.dummy is None else " (with the dummy)"
        took = f"more than {run.cycle_count:,}" if run.is_unfinished else f"{run.cycle_count:,}"
        reason = "Counting signatures" if self._bound is None else "The longest climb"
        return (
            f"K and K′ only rise, so no state comes back, even with ties. {reason} allows at most "
            f"{count(self._bound or self._count, 'cycle')} at "
            f"{tableau.m}\xa0×\xa0{tableau.n}{dummy}. This run took {took}."
        )
