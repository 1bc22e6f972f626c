"""A walk is a run told as slides. An activity is a way to make a walk from a problem.

Everything that the student has set or picked is a dictionary of text, the `Choices`. A walk is
a pure function of the problem and those, so a pick is answered by building the walk again.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from henon_gui.methods.study import Study
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.run import Frame
from henon_gui.model.subjects import AnyProblem
from henon_gui.slides.digests import Digest, sampled
from henon_gui.slides.figures import Figure, Mark, Paragraph, Prose
from henon_gui.slides.layouts import Split
from henon_gui.slides.questions import Question
from henon_gui.slides.words import Sentence

Choices = Mapping[str, str]
MACHINE = "machine"
STEP_MS = 700
END = 10**9
"""A step past the last of any run, which stays the last as the run grows."""


@dataclass(frozen=True)
class Revise:
    """Change some choices and build the walk again. Then go to `step`, or to the last if None."""

    changes: Choices
    step: int | None
    activity: str = ""
    """The name of another activity to turn to, if any."""


@dataclass(frozen=True)
class Load:
    """Put a problem in the editor's place, as an edit that can be undone. Then `revise`."""

    problem: AnyProblem
    revise: Revise
    is_edit: bool = False
    """True for a change to the user's own problem, which then has unsaved changes."""


@dataclass(frozen=True)
class Drag:
    """The mouse, held down on `mark`, has gone from `start` to `now`.

    In a plot those are its x and y. In the machine, y is a height in the tableau's cost units.
    """

    mark: Mark
    start: tuple[Fraction, Fraction]
    now: tuple[Fraction, Fraction]
    is_over: bool
    is_on_stop: bool = False


@dataclass(frozen=True)
class Hold:
    """Stand still partway through a step. Once the hold `is_over`, the step plays out."""

    step: int
    progress: float
    is_over: bool


@dataclass(frozen=True)
class WindowCommand:
    """One of the window's own commands, by its name."""

    name: str


@dataclass(frozen=True)
class Offer:
    """A button beside the figures."""

    title: str
    reply: Revise | Load | WindowCommand


@dataclass(frozen=True)
class Setting:
    """A choice with a control of its own: a list of `options` (value to title), or typed text.

    The first option is the default. Activities that use the same name share the value.
    """

    name: str
    title: str
    options: Mapping[str, str] = field(default_factory=dict)
    placeholder: str = ""

    def value(self, choices: Choices) -> str:
        chosen = choices.get(self.name, "")
        return chosen if not self.options or chosen in self.options else next(iter(self.options))


@dataclass(frozen=True)
class Switch:
    """A button on a panel that gives a setting one value, or takes it back to its default."""

    setting: Setting
    value: str
    title: str = ""
    in_menu: bool = False


@dataclass(frozen=True)
class Panel:
    """The place of one figure on a slide. Only its `id` tells it apart, and never its words."""

    id: str
    title: str = field(default="", compare=False)
    note: str = field(default="", compare=False)
    switches: Sequence[Switch] = field(default=(), compare=False)
    commands: Sequence[str] = field(default=(), compare=False)
    """The names of the window's own commands that belong in this panel's menu."""
    is_aside: bool = field(default=False, compare=False)
    """True if it shows another method than the one being played."""


@dataclass(frozen=True, eq=False)
class Slide:
    """One step: a sentence and any number of figures, the most important first.

    `hint` tells what can be clicked. The `layouts` arrange the same panels, the usual way first,
    and panels that they leave out are shown only on request.
    """

    sentence: Sentence
    figures: Mapping[Panel, Figure]
    offers: Sequence[Offer] = ()
    hint: str = ""
    layouts: Sequence[Split] = ()
    duration_ms: int = STEP_MS

    def frame_of(
        self, panel: Panel, before: "Slide", t: float, hide_answers: bool
    ) -> Frame[Figure]:
        """Return one figure, the share `t` of the way here from the slide `before`."""
        figure = self.figures[panel]
        earlier = before.figures.get(panel, figure)
        return Frame(earlier if type(earlier) is type(figure) else figure, figure, t)


Reply = Slide | Revise | Load | Hold
"""What a click leads to. A slide stands in for the current one until the next step."""


class Walk(ABC):
    """Slides are made on demand, and quickly: all heavy work is done before the walk exists."""

    pseudocode: tuple[str, ...] = ()
    last: int = 0
    cycle_length: int = 1
    is_preview: bool = False
    """True while only the start of a long run is at hand. `completed` works out the rest."""
    warning: str = ""
    refusal: str = ""
    """What the command line says in place of an export, if the method does not apply."""

    @abstractmethod
    def slide(self, index: int) -> Slide: ...

    def completed(self, report: ProgressCallback) -> "Walk":
        return self

    def position(self, index: int) -> str:
        return f"Step {index:,} of {self.last:,}" if self.last else "No steps"

    def digest(self) -> Digest:
        """Name the key steps, such as one for each cycle, for a handout or a short film."""
        return Digest(sampled(self.last))

    def recap(self, index: int) -> Slide:
        """Return a key step, told for a reader who has skipped the steps since the one before."""
        slide = self.slide(index)
        lead = f"Step {index:,}. {slide.sentence.lead}" if self.last else slide.sentence.lead
        return replace(slide, sentence=replace(slide.sentence, lead=lead))

    def describe(self, index: int, mark: Mark) -> list[str]:
        """Return what a tooltip adds to the name and the given number of a rod or a route."""
        return []

    def choose(self, index: int, name: str, value: str) -> Revise | None:
        """Answer a change of a setting, unless it simply keeps the step."""
        return None

    def excerpt(self, index: int, panel: Panel) -> tuple["Walk", int]:
        """Return the walk that tells one panel by itself, and its step at this one."""
        return self, index

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        """Answer a click on a mark of the figure in that panel."""
        return None

    def drag(self, index: int, figure: Panel, drag: Drag) -> Reply | None:
        """Answer a drag, at every move and at its end. With None it moves the view instead.

        One whole drag goes to the walk on show when it began. A click in a plot is a drag too.
        """
        return None

    def questions(self, index: int) -> Sequence[Question]:
        """Return what predict mode asks, in turn, before the step from `index` to the next."""
        return ()

    @property
    def asks_questions(self) -> bool:
        return type(self).questions is not Walk.questions


class Notice(Walk):
    """A walk of one slide, which says why there is nothing to step through."""

    def __init__(self, lead: str, text: str, offers: Sequence[Offer] = ()) -> None:
        figures = {Panel("notice", lead): Prose([Paragraph(text)])}
        self._slide = Slide(Sentence(lead, text, -1), figures, offers)

    def slide(self, index: int) -> Slide:
        return self._slide


@dataclass(frozen=True)
class Activity:
    """`build` runs in the background. An `InputError` from it is shown as a `Notice`.

    `examples` names those that show the activity's point, each with the choices that go with it.
    """

    name: str
    title: str
    about: str
    build: Callable[[Study, Choices, ProgressCallback], Walk]
    settings: Sequence[Setting] = ()
    examples: Mapping[str, Choices] = field(default_factory=dict)


def picks_text(picks: Iterable[Sequence[int]]) -> str:
    """Write picks, such as cells, for keeping among the choices."""
    return " ".join(",".join(map(str, pick)) for pick in picks)


def picks_in(choices: Choices, name: str, length: int = 2) -> list[tuple[int, ...]]:
    """Read picks of `length` numbers back. They may be stale, so a walk must check each one."""
    picks = (word.split(",") for word in choices.get(name, "").split())
    return [
        tuple(map(int, pick))
        for pick in picks
        if len(pick) == length and all(x.isascii() and x.isdigit() and len(x) < 10 for x in pick)
    ]
