"""How the work of deciding feasibility grows (Adler, Hoffman and Shamir, Corollaries 5.5, 5.6)."""

from collections.abc import Callable
from dataclasses import replace

from henon_gui.activities.sequences.scenes import NOTES
from henon_gui.methods.feasibility.growth import Work, measure
from henon_gui.methods.feasibility.sweeping import WORD
from henon_gui.methods.study import Study
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Paragraph, Plot, Prose, Series, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import Choices, Panel, Setting, Slide, Walk
from henon_gui.slides.words import Sentence

PATTERN = Setting(
    "route pattern", "Routes", {"triangle": "Triangle", "band": "Band", "nested": "Nested blocks"}
)
SIZES = (8, 16, 32, 64, 128, 256, 512)
_ROUTES = {
    "triangle": "Row i reaches columns 1 to i.",
    "band": "Row i reaches columns i − 1, i and i + 1.",
    "nested": "Each row reaches a block of 1, 2, 4… columns, and blocks nest.",
}
_SORTING = Panel("sorting", "Sorting, once for the routes")
_SHIPPING = Panel("shipping", "Greedy, for each set of amounts")
_LAYOUT = down((across((_SORTING.id, 1), (_SHIPPING.id, 1)), 3), (NOTES.id, 1))


class GrowthWalk(Walk):
    pseudocode = (
        "for n = 8, 16, 32, …:",
        "    shuffle n × n routes, and sort them until no Γ is left",
        "    ship greedily, jumping to each row's next open route",
        "compare the counts with the bounds",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self.pattern, self.works, self.last = PATTERN.value(choices), list[Work](), len(SIZES) + 1
        for size in SIZES:
            report("Counting operations", (size / SIZES[-1]) ** 2 / 2)
            self.works.append(measure(self.pattern, size))

    def slide(self, index: int) -> Slide:
        def bound(label: str, value: Callable[[Work], int]) -> Series:
            points = [(work.size, value(work)) for work in self.works]
            return Series(points, label, Tone.PLAIN, is_dashed=True)

        def counted(label: str, value: Callable[[Work], int], tone: Tone) -> Series:
            whole = bound(label, value)
            return replace(
                whole, points=whole.points[:index], tone=tone, has_dots=True, is_dashed=False
            )

        sorting = [
            counted("Counted", lambda work: work.sorting, Tone.NOW),
            bound("min(L log L, mn)", lambda work: work.sorting_bound),
        ]
        shipping = [
            counted("Jumping", lambda work: work.looks, Tone.NOW),
            counted("Cell by cell", lambda work: work.scanned, Tone.GREEDY),
            bound("m + n", lambda work: 2 * work.size),
        ]
        size, both = "Size m = n", (True, True)
        notes = [
            Paragraph(f"{_ROUTES[self.pattern]} L counts all rows, columns and routes.", "Routes."),
            Paragraph(
                f"One read of a row. Jumping tests {WORD} cells in a machine word, and skips words "
                "with no route or no demand left. Both axes are logarithmic.",
                "A look.",
            ),
        ]
        figures: dict[Panel, Figure] = {
            _SORTING: Plot(sorting, size, "Operations", is_logarithmic=both),
            _SHIPPING: Plot(shipping, size, "Looks", is_logarithmic=both),
            NOTES: Prose(notes),
        }
        return Slide(self._sentence(index), figures, layouts=[_LAYOUT])

    def _sentence(self, index: int) -> Sentence:
        if not index:
            text = (
                "How much work does it take to tell whether a plan exists? The dashed lines are "
                "the paper's bounds, up to a constant factor. Each step doubles a shuffled table."
            )
            return Sentence("The question", text, 0)
        if index < self.last:
            work = self.works[index - 1]
            text = (
                f"Sorting {work.routes:,} routes takes {work.sorting:,} operations. Greedy then "
                f"needs {work.looks:,} looks, against {work.scanned:,} cell by cell."
            )
            return Sentence(f"{work.size} × {work.size}", text, 2)
        sorting = max(work.sorting / work.sorting_bound for work in self.works)
        looks = max(work.looks / (2 * work.size) for work in self.works)
        text = (
            f"At their worst, sorting took {sorting:.1f} times its bound, and greedy {looks:.1f} "
            "times m + n. So once these routes are sorted, new amounts take only linear work."
        )
        return Sentence("The cost", text, 3)
