"""Lessons: plain files whose pages each set a scene, say something and may ask a question."""

import configparser
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from henon_gui.activities.machine.panels import NAMED
from henon_gui.activities.machine.settings import DUAL
from henon_gui.activities.registry import ACTIVITIES
from henon_gui.formats.assets import asset
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.examples import example
from henon_gui.formats.text.decoding import decode
from henon_gui.formats.text.typed_numbers import read_typed
from henon_gui.methods.catalogue import DEFAULT_METHOD, METHODS
from henon_gui.methods.subjects import reduce
from henon_gui.model.errors import InputError, file_fault, one_line, quoted
from henon_gui.model.subjects import AnyProblem
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.slides.questions import Answer, Question, Verdict, read_mark
from henon_gui.slides.timeline import Timeline
from henon_gui.slides.walks import END, Slide
from henon_gui.slides.words import Words

ENDING = ".lesson"
_PLACES = {f"figure-{k + 1}": k for k in range(9)}
LOOKS = (*NAMED, *_PLACES)
_COMPANIONS: dict[str, tuple[str, ...]] = dict.fromkeys(NAMED, ("machine", "plan")) | dict.fromkeys(
    ("monge", "greedy"), ("monge", "greedy")
)
"""What a page shows beside the panel that it looks at, unless it says itself."""
_LARGEST_FILE = 1_000_000
_KEYS = (
    *("example", "file", "method", "activity", "choices", "step", "look", "show", "mark"),
    *("say", "ask", "answer", "right", "wrong", "hint"),
)


@dataclass(frozen=True)
class Page:
    """A page asks its `own_question`, or the one that predict mode would ask at its step."""

    title: str
    text: str
    problem: AnyProblem
    place: Bookmark
    look: str
    shown: tuple[str, ...]
    mark: Mark
    own_question: Question | None
    asks_next_step: bool

    def question(self, timeline: Timeline) -> Question | None:
        return next(iter(timeline.questions()), None) if self.asks_next_step else self.own_question


@dataclass(frozen=True)
class Lesson:
    title: str
    pages: Sequence[Page]


def panel_looked_at(look: str, slide: Slide) -> str:
    """Return the id of the panel that a page's `look` means on a slide."""
    ids = [panel.id for panel in slide.figures]
    return "".join(ids[_PLACES[look] :][:1]) if look in _PLACES else NAMED[look].id if look else ""


def built_in_lessons() -> list[Path]:
    return sorted(asset("lessons").glob(f"*{ENDING}"))


def lesson_title(path: Path) -> str:
    return _sections(path).get("lesson", {}).get("title", path.stem)


def read_lesson(path: Path) -> Lesson:
    try:
        sections = _sections(path)
        title = sections.pop("lesson", {}).get("title", path.stem)
        if not sections:
            raise InputError("The lesson has no pages. A page starts with its title in [brackets].")
        pages: list[Page] = []
        for name, keys in sections.items():
            try:
                pages.append(_page(name, keys, pages[-1].problem if pages else None, path.parent))
            except InputError as error:
                raise InputError(f"On the page {quoted(name)}: {str(error).rstrip('.')}.") from None
    except InputError as error:
        raise InputError(f"{one_line(path.name)}: {error}") from None
    return Lesson(title, pages)


def _sections(path: Path) -> dict[str, dict[str, str]]:
    parser = configparser.ConfigParser(interpolation=None, default_section="\0", delimiters="=")
    try:
        if path.stat().st_size > _LARGEST_FILE:
            raise InputError(f"A lesson is limited to {_LARGEST_FILE // 10**6} MB.")
        parser.read_string(decode(path.read_bytes(), []).replace("\r\n", "\n").replace("\r", "\n"))
    except OSError as error:
        raise InputError(f"The file cannot be read: {file_fault(error, path)}.") from None
    except configparser.Error as error:
        line = getattr(error, "lineno", None) or getattr(error, "errors", [(1, "")])[0][0]
        raise InputError(
            f"Line {line} must be a new [page title], a new key = value, or indented."
        ) from None
    return {
        one_line(name): {key: one_line(value) for key, value in parser[name].items()}
        for name in parser.sections()
    }


def _page(title: str, keys: Mapping[str, str], problem: AnyProblem | None, folder: Path) -> Page:
    for key in keys:
        _check("key", key, _KEYS)
    if "file" in keys:
        from henon_gui.formats.reading import read_problem

        problem = replace(read_problem(folder / keys["file"]), notes=())
    elif "example" in keys or problem is None:
        problem = example(keys.get("example", "opening"))
    words, asks = Words(Tableau.of(reduce(problem).problem)), keys.get("ask", "")
    look = _check("look", keys["look"], LOOKS) if "look" in keys else ""
    mark = read_mark(keys["mark"], words) if "mark" in keys else NOTHING
    own = _question(keys, words) if asks not in ("", "next") else None
    names = [
        _check("panel", x.strip(), LOOKS) for x in keys.get("show", "").split(",") if x.strip()
    ]
    shown = tuple(dict.fromkeys([*(names or _COMPANIONS.get(look, ())), *filter(None, [look])]))
    place = _place(keys)
    if look == "dual" and "show" not in keys:
        # Such a page may speak of the heights, which the panel has only as a plot.
        place = replace(place, choices={DUAL.name: "heights", **place.choices})
    shown = shown if names or look in NAMED else ()
    return Page(title, keys.get("say", ""), problem, place, look, shown, mark, own, asks == "next")


def _check(what: str, value: str, known: Sequence[str]) -> str:
    if value not in known:
        raise InputError(f"the {what} {quoted(value)} is unknown. Choose from: {', '.join(known)}")
    return value


def _place(keys: Mapping[str, str]) -> Bookmark:
    step = keys.get("step", "0")
    if step != "last" and not (step.isascii() and step.isdigit() and len(step) < 10):
        raise InputError(f"the step must be a number or last, not {quoted(step)}")
    pairs = (pair.partition(":") for pair in keys.get("choices", "").split(";") if pair.strip())
    return Bookmark(
        _check("method", keys.get("method", DEFAULT_METHOD), list(METHODS)),
        END if step == "last" else int(step),
        _check("activity", keys["activity"], list(ACTIVITIES)) if "activity" in keys else "",
        {name.strip(): value.strip() for name, _, value in pairs},
    )


def _question(keys: Mapping[str, str], words: Words) -> Question:
    if "answer" not in keys:
        raise InputError("the question has no answer")
    texts = [text.strip() for text in keys["answer"].split("|")]
    answers = [_answer(text, words) for text in texts]
    if len({isinstance(answer, Mark) for answer in answers}) > 1:
        raise InputError("the answers must be all numbers or all names")
    right, hint = (
        keys.get("right", f"It is {texts[0]}."),
        keys.get("hint", "Look at the marked panel."),
    )

    def judge(answer: Answer) -> Verdict:
        return Verdict(answer in answers, right if answer in answers else keys.get("wrong", hint))

    return Question(keys["ask"], hint, answers[0], judge)


def _answer(text: str, words: Words) -> Answer:
    try:
        value = read_typed(text)
    except InputError:
        value = None
    return read_mark(text, words) if value is None else value
