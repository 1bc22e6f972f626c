"""The Run menu's part of the table of commands."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from henon_gui.activities.machine.settings import (
    ALONE,
    DUAL,
    GREEDY_ORDER,
    LOWERING,
    SEARCH,
    WORDING,
)
from henon_gui.activities.textbook.settings import CONVENTIONS
from henon_gui.slides.walks import END, MACHINE, Setting
from henon_gui.ui.commands.actions import Command, equals
from henon_gui.ui.presenting.presenter import Presenter
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.player import SPEEDS, Player

RUN = "&Run"


def motion_commands(player: Player, presenter: Presenter) -> Iterator[Command]:
    def has_steps() -> bool:
        return player.timeline.last > 0

    yield Command(
        "play", RUN, "&Play or pause", player.toggle_play, ("Space",), is_possible=has_steps
    )
    for name, text, perform, keys, picture in (
        ("step", "Step forward", partial(player.step, 1), ("Right", "Down"), "step"),
        ("step-back", "Step back", partial(player.step, -1), ("Left", "Up"), "step-back"),
        ("cycle", "Cycle forward", partial(presenter.turn_page, 1), ("PgDown",), "cycle"),
        ("cycle-back", "Cycle back", partial(presenter.turn_page, -1), ("PgUp",), "cycle-back"),
        ("first", "First step", partial(player.seek, 0), ("Home",), "end-back"),
        ("last", "Last step", partial(player.seek, END), ("End",), "end"),
    ):
        yield Command(name, RUN, text, perform, keys, picture, is_possible=has_steps)
    for speed in SPEEDS:
        perform, is_on = partial(player.set_speed, speed), equals(lambda: player.speed, speed)
        yield Command(f"speed:{speed:g}", f"{RUN}/&Speed", f"{speed:g}×", perform, is_on=is_on)
    for name, keys, change in (("Faster", ("+", "="), 1), ("Slower", ("-",), -1)):
        perform = partial(_change_speed, player, change)
        yield Command(name.lower(), f"{RUN}/&Speed", name, perform, keys, starts_group=change > 0)


def _change_speed(player: Player, change: int) -> None:
    player.set_speed(SPEEDS[min(max(SPEEDS.index(player.speed) + change, 0), len(SPEEDS) - 1)])


def setting_commands(activities: ActivityController) -> Iterator[Command]:
    """The settings that have no place in a sidebar."""

    def is_possible() -> bool:
        return activities.activity == MACHINE

    def value_of(setting: Setting) -> str:
        return setting.value(activities.choices)

    def next_wording() -> None:
        values = list(WORDING.options)
        activities.choose(WORDING.name, values[(values.index(value_of(WORDING)) + 1) % len(values)])

    def menus(
        settings: Sequence[Setting], prefix: str, is_possible: Callable[[], bool]
    ) -> Iterator[Command]:
        for k, setting in enumerate(settings):
            for place, (value, title) in enumerate(setting.options.items()):
                yield Command(
                    f"{setting.name}:{value}",
                    f"{RUN}/{prefix}{setting.title}",
                    title,
                    partial(activities.choose, setting.name, value),
                    is_on=equals(partial(value_of, setting), value),
                    is_possible=is_possible,
                    starts_group=not (k or place),
                )

    yield from menus((LOWERING, SEARCH, GREEDY_ORDER, WORDING, DUAL, ALONE), "", is_possible)
    yield Command(
        "next-wording",
        f"{RUN}/{WORDING.title}",
        "The next of these",
        next_wording,
        ("S",),
        is_possible=is_possible,
        starts_group=True,
    )
    yield from menus(CONVENTIONS, "Textbook: ", lambda: True)
