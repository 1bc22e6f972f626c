"""Steps that the lecturer wants to come back to. They are saved with the problem."""

from henon_gui.activities.machine.settings import ALONE
from henon_gui.activities.registry import ACTIVITIES
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.slides.walks import END, MACHINE
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.documents import DocumentController


def _rank(place: Bookmark) -> tuple[int, str, str, int]:
    alone = ALONE.value(place.choices) if place.shown_activity == MACHINE else ""
    order = next((k for k, name in enumerate(ACTIVITIES) if name == place.shown_activity), 0)
    return order, place.lowering, alone, place.step


class Bookmarks:
    def __init__(self, documents: DocumentController, activities: ActivityController) -> None:
        self._documents, self._activities = documents, activities

    @property
    def _places(self) -> list[Bookmark]:
        return self._documents.document.bookmarks

    def exist(self) -> bool:
        return bool(self._places)

    def steps_here(self) -> list[int]:
        """Return the bookmarked steps of the run on show."""
        here = _rank(self._activities.place)[:-1]
        return [place.step for place in self._places if _rank(place)[:-1] == here]

    def is_marked(self) -> bool:
        return self._activities.place.step in self.steps_here()

    def toggle(self) -> None:
        here = self._activities.place
        others = [place for place in self._places if _rank(place) != _rank(here)]
        self._documents.document.set_bookmarks(
            others if self.is_marked() else sorted([*others, here], key=_rank)
        )
        self._documents.changed.emit()

    def jump(self, direction: int) -> None:
        """Go to the next bookmark that way, and round to the other end after the last."""
        here, places = _rank(self._activities.place), sorted(self._places, key=_rank)[::direction]
        if direction > 0 and self._activities.is_at_end:
            # A bookmark past the end of a run that an edit has shortened leads here too.
            here = (*here[:-1], END)
        ahead = (x for x in places if _rank(x) != here and (_rank(x) > here) == (direction > 0))
        self._activities.resume(next(ahead, places[0]))
