"""The Run menu's part of the table of commands."""

from collections.abc import Iterator
from functools import partial

from henon_gui.methods.catalogue import LOWERINGS
from henon_gui.methods.greedy import Order
from henon_gui.slides.timeline import END
from henon_gui.slides.views import Track
from henon_gui.ui.commands.actions import Command, equals
from henon_gui.ui.presenting.presenter import Presenter
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.session.player import SPEEDS, Player

RUN = "&Run"


def motion_commands(player: Player, presenter: Presenter) -> Iterator[Command]:
    def has_steps() -> bool:
        return player.active.last > 0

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


def method_commands(documents: DocumentController, player: Player) -> Iterator[Command]:
    for k, (name, text) in enumerate(LOWERINGS.items()):
        perform, is_on = partial(documents.use_method, name), equals(lambda: documents.method, name)
        yield Command(f"method:{name}", RUN, text, perform, is_on=is_on, starts_group=not k)
    for search, text in ((None, "Choose from the costs"), ("a", "Version A"), ("b", "Version B")):
        perform, is_on = (
            partial(documents.use_search, search),
            equals(lambda: documents.search, search),
        )
        yield Command(
            f"search:{search}", f"{RUN}/Search for the next gap", text, perform, is_on=is_on
        )
    for order in Order:
        yield Command(
            f"order:{order.name.lower()}",
            f"{RUN}/&Greedy order",
            order.value.capitalize(),
            partial(player.choose_order, order),
            is_on=equals(lambda: player.timeline.order, order),
            starts_group=order is Order.MONGE,
        )
    alone = f"{RUN}/Step &alone"
    for track in Track:
        yield Command(
            f"alone:{track.name.lower()}",
            alone,
            track.value,
            partial(_toggle_alone, player, track),
            icon="alone",
            tip=f"Step only this run: {track.value}",
            is_on=equals(lambda: player.timeline.alone, track),
        )
    yield Command(
        "together", alone, "Step all together", partial(player.step_alone, None), starts_group=True
    )


def _toggle_alone(player: Player, track: Track) -> None:
    player.step_alone(None if player.timeline.alone is track else track)
