"""The sentence and pseudocode for wherever a timeline stands."""

from henon_gui.story import greedy, monge
from henon_gui.story.machine import MachineStory
from henon_gui.story.simplex import SimplexStory
from henon_gui.story.timeline import Timeline
from henon_gui.story.views import Track
from henon_gui.story.words import Sentence


class Narrator:
    def __init__(self, timeline: Timeline, in_simplex_words: bool = False) -> None:
        self._timeline, self._study = timeline, timeline.study
        self._story = (SimplexStory if in_simplex_words else MachineStory)(timeline.study.machine)
        self.words = self._story.words

    def sentence(self, track: Track) -> Sentence:
        study, index = self._study, self._timeline.at[track]
        if track is Track.MACHINE:
            return self._story.sentence(study.machine.state(index))
        if track is Track.GREEDY:
            fill = self._timeline.fill
            return greedy.greedy_sentence(
                self.words, fill, fill.state(index), study.machine.solution
            )
        if study.monge is None:
            return Sentence("Too large", monge.TOO_LARGE, 0)
        state = study.monge.state(index)
        return monge.monge_sentence(self.words, study.monge, state, study.dummy_spoils_sequence)

    def pseudocode(self, track: Track) -> tuple[str, ...]:
        others = {Track.MONGE: monge.PSEUDOCODE, Track.GREEDY: greedy.PSEUDOCODE}
        return others.get(track, self._story.pseudocode)
