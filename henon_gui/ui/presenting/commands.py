"""Presenting, appearance and the keyboard's pointer, in the table of commands."""

from collections.abc import Iterator
from functools import partial

from henon_gui.render.theme import THEMES
from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.ui.commands.actions import Command
from henon_gui.ui.presenting.appearance import TEXT_SIZES, Appearance
from henon_gui.ui.presenting.bookmarks import Bookmarks
from henon_gui.ui.presenting.presenter import Presenter
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.panel_area import PanelArea

PRESENT = "&Present"
_WAYS = {"Left": (0, -1), "Right": (0, 1), "Up": (-1, 0), "Down": (1, 0)}


def presenting_commands(
    presenter: Presenter, bookmarks: Bookmarks, appearance: Appearance
) -> Iterator[Command]:
    yield Command("present", PRESENT, "&Present", presenter.start, ("F5",))
    yield Command(
        "present-with", PRESENT, "Present on a &screen…", presenter.choose_and_start, ("Shift+F5",)
    )
    blank, is_possible = presenter.toggle_blank, lambda: presenter.is_presenting
    yield Command("blank", PRESENT, "&Blank the screen", blank, ("B", "."), is_possible=is_possible)
    yield Command(
        "bookmark",
        PRESENT,
        "Book&mark this step",
        bookmarks.toggle,
        ("Ctrl+B",),
        is_on=bookmarks.is_marked,
        starts_group=True,
    )
    for way, keys, direction in (
        ("Next", ("]", "Ctrl+PgDown"), 1),
        ("Previous", ("[", "Ctrl+PgUp"), -1),
    ):
        jump = partial(bookmarks.jump, direction)
        yield Command(
            f"bookmark:{direction:+}",
            PRESENT,
            f"{way} bookmark",
            jump,
            keys,
            is_possible=bookmarks.exist,
        )
    for key, menu, titles in (
        ("theme", "&Theme", {name: name.replace("-", " ").capitalize() for name in THEMES}),
        ("text", "Text si&ze", {size: f"{size}%" for size in TEXT_SIZES}),
        ("motion", "M&otion", {"full": "Full", "reduced": "Reduced"}),
    ):
        for k, (value, title) in enumerate(titles.items()):
            yield Command(
                f"{key}:{value}",
                f"{PRESENT}/{menu}",
                title,
                partial(appearance.choose, key, value),
                is_on=partial(_has, appearance, key, value),
                starts_group=key == "theme" and not k,
            )


def _has(appearance: Appearance, key: str, value: str) -> bool:
    return appearance.value(key) == value


def pointer_commands(context: ViewContext, panels: PanelArea) -> Iterator[Command]:
    """What the mouse does in the panels, done with keys."""
    for way, move in _WAYS.items():
        text = f"Point one cell {way.lower()}"
        yield Command(
            f"point:{way.lower()}", "", text, partial(_nudge, context, *move), (f"Shift+{way}",)
        )
    yield Command(
        "pick",
        "",
        "Click what is pointed at",
        panels.click_pointed,
        ("Shift+Return", "Shift+Enter"),
    )


def _nudge(context: ViewContext, down: int, right: int) -> None:
    """Above the first row lie the columns' names, and left of the first column the rows'."""
    sizes = context.player.study.tableau.m, context.player.study.tableau.n
    moved = [
        min((-1 if place is None else place) + step, size - 1)
        for place, step, size in zip(context.pointed, (down, right), sizes, strict=True)
    ]
    mark = Mark(*(None if place < 0 else place for place in moved))
    context.point_at(Mark(0, 0) if context.pointed == NOTHING else mark)
