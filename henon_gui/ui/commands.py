"""The one table of everything that the user can do."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

from henon_gui.methods.catalogue import LOWERINGS, METHODS
from henon_gui.methods.greedy import Order
from henon_gui.paint.machine.camera import VIEWPOINTS
from henon_gui.story.figures import NOTHING
from henon_gui.story.playable import END
from henon_gui.story.views import VIEWS, Track
from henon_gui.story.workspaces import WORKSPACES
from henon_gui.ui.actions import Command
from henon_gui.ui.board import EDITOR, FIGURES, PSEUDOCODE, Board
from henon_gui.ui.coaching.commands import learning_commands
from henon_gui.ui.desk import Desk
from henon_gui.ui.detail_commands import detail_commands, find_command
from henon_gui.ui.editor.commands import edit_commands
from henon_gui.ui.guide import Guide
from henon_gui.ui.player import SPEEDS, Player
from henon_gui.ui.presenting.commands import pointer_commands, presenting_commands
from henon_gui.ui.presenting.keys import ShortcutSheet
from henon_gui.ui.presenting.presenter import Presenter
from henon_gui.ui.stage import Stage
from henon_gui.ui.storage.commands import example_commands, file_commands
from henon_gui.ui.walks.tutor import Tutor

if TYPE_CHECKING:
    from henon_gui.ui.window import MainWindow

RUN, VIEW, HELP = "&Run", "&View", "&Help"


def all_commands(window: "MainWindow") -> Iterator[Command]:
    desk, stage, board, tutor = window.desk, window.stage, window.board, window.tutor
    player, opener, presenter = window.player, window.opener, window.presenter
    yield from file_commands(opener, window.saver, window.exporter.commands(), window.close)
    yield from edit_commands(desk, opener, board)
    yield from example_commands(opener, tutor)
    yield from _motion_commands(player, presenter)
    yield from _workspace_commands(tutor, board)
    yield from _view_commands(player, board)
    # The machine's own commands would act unseen in another workspace.
    for command in chain(
        _method_commands(desk, player),
        _machine_commands(player, board),
        _panel_commands(board),
        detail_commands(board),
    ):
        yield replace(command, is_possible=lambda: not tutor.activity)
    yield find_command(board)
    yield from learning_commands(window, desk, window.coach)
    yield from presenting_commands(presenter, window.bookmarks, window.appearance)
    yield from pointer_commands(stage, board)
    yield Command(
        "escape", "", "Go back, or leave", partial(_go_back, stage, board, presenter), ("Esc",)
    )
    yield Command(
        "keys",
        HELP,
        "&Keyboard shortcuts",
        lambda: ShortcutSheet(window, window.actions()).show(),
        ("Ctrl+/", "Shift+F1"),
    )
    yield Command("guide", HELP, "&How to read the window", lambda: Guide(window).show(), ("F1",))


def _is(value: Callable[[], object], wanted: object) -> Callable[[], bool]:
    return lambda: value() == wanted


def _motion_commands(player: Player, presenter: Presenter) -> Iterator[Command]:
    yield Command("play", RUN, "&Play or pause", player.toggle_play, ("Space",))
    for name, text, perform, keys, picture in (
        ("step", "Step forward", partial(player.step, 1), ("Right", "Down"), "step"),
        ("step-back", "Step back", partial(player.step, -1), ("Left", "Up"), "step-back"),
        ("cycle", "Cycle forward", partial(presenter.turn_page, 1), ("PgDown",), "cycle"),
        ("cycle-back", "Cycle back", partial(presenter.turn_page, -1), ("PgUp",), "cycle-back"),
        ("first", "First step", partial(player.seek, 0), ("Home",), "end-back"),
        ("last", "Last step", partial(player.seek, END), ("End",), "end"),
    ):
        yield Command(name, RUN, text, perform, keys, picture)
    for speed in SPEEDS:
        perform, is_on = partial(player.set_speed, speed), _is(lambda: player.speed, speed)
        yield Command(f"speed:{speed:g}", f"{RUN}/&Speed", f"{speed:g}×", perform, is_on=is_on)
    for name, keys, change in (("Faster", ("+", "="), 1), ("Slower", ("-",), -1)):
        perform = partial(_change_speed, player, change)
        yield Command(name.lower(), f"{RUN}/&Speed", name, perform, keys, starts_group=change > 0)


def _change_speed(player: Player, change: int) -> None:
    player.set_speed(SPEEDS[min(max(SPEEDS.index(player.speed) + change, 0), len(SPEEDS) - 1)])


def _method_commands(desk: Desk, player: Player) -> Iterator[Command]:
    for k, name in enumerate(LOWERINGS):
        perform, is_on = partial(desk.use_method, name), _is(lambda: desk.method, name)
        yield Command(
            f"method:{name}", RUN, METHODS[name].title, perform, is_on=is_on, starts_group=not k
        )
    for search, text in ((None, "Choose from the costs"), ("a", "Version A"), ("b", "Version B")):
        perform, is_on = partial(desk.use_search, search), _is(lambda: desk.search, search)
        yield Command(
            f"search:{search}", f"{RUN}/Search for the next gap", text, perform, is_on=is_on
        )
    for order in Order:
        yield Command(
            f"order:{order.name.lower()}",
            f"{RUN}/&Greedy order",
            order.value.capitalize(),
            partial(player.choose_order, order),
            is_on=_is(lambda: player.timeline.order, order),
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
            is_on=_is(lambda: player.timeline.alone, track),
        )
    yield Command(
        "together", alone, "Step all together", partial(player.step_alone, None), starts_group=True
    )


def _toggle_alone(player: Player, track: Track) -> None:
    player.step_alone(None if player.timeline.alone is track else track)


def _workspace_commands(tutor: Tutor, board: Board) -> Iterator[Command]:
    titles = {"": "Machine"} | {name: workspace.title for name, workspace in WORKSPACES.items()}
    for k, (name, title) in enumerate(titles.items()):
        yield Command(
            f"workspace:{name or 'machine'}",
            f"{VIEW}/&Workspace",
            title,
            partial(_enter, tutor, board, name),
            (f"Alt+{k + 1}",),
            is_on=_is(lambda: tutor.workspace, name),
        )
    for text, keys, by in (("Next activity", "Ctrl+Down", 1), ("Previous activity", "Ctrl+Up", -1)):
        yield Command(
            f"activity:{by:+}",
            f"{VIEW}/&Workspace",
            text,
            partial(tutor.open_next, by),
            (keys,),
            is_possible=lambda: bool(tutor.activity),
            starts_group=by > 0,
        )


def _enter(tutor: Tutor, board: Board, workspace: str) -> None:
    board.enlarge(None)
    tutor.enter(workspace)


def _view_commands(player: Player, board: Board) -> Iterator[Command]:
    yield Command(
        "pseudocode",
        VIEW,
        "&Pseudocode",
        lambda: board.set_shown(PSEUDOCODE, PSEUDOCODE in board.hidden),
        ("C",),
        tip="Show the algorithm, with the current line marked",
        is_on=lambda: PSEUDOCODE not in board.hidden,
    )
    for name in (EDITOR, *FIGURES):
        yield _enlarging(board, name, "", "Enlarge", ())


def _enlarging(board: Board, name: str, menu: str, text: str, keys: tuple[str, ...]) -> Command:
    return Command(
        f"enlarge:{name}",
        menu,
        text,
        partial(_toggle_enlarged, board, name),
        keys,
        "enlarge",
        tip="Enlarge this panel, or put it back",
        is_on=_is(lambda: board.enlarged, name),
    )


def _machine_commands(player: Player, board: Board) -> Iterator[Command]:
    yield Command(
        "simplex",
        VIEW,
        "&Simplex words",
        lambda: player.use_simplex_words(not player.timeline.in_simplex_words),
        ("S",),
        tip="Retell each step as the parametric simplex method",
        is_on=lambda: player.timeline.in_simplex_words,
    )
    machine = board.machine.orbit
    for k, (name, camera) in enumerate(VIEWPOINTS.items()):
        yield Command(
            f"viewpoint:{name.lower()}",
            VIEW,
            f"{name} view",
            partial(machine.look_from, camera),
            (str(k + 1),),
            short=name,
            is_on=_is(lambda: machine.camera, camera),
            starts_group=not k,
        )
    yield Command("zoom-in", VIEW, "Zoom in", partial(machine.zoom, 1), ("Ctrl++", "Ctrl+="))
    yield Command("zoom-out", VIEW, "Zoom out", partial(machine.zoom, -1), ("Ctrl+-",))
    for text, short, as_prices in (
        ("heights α and β", "α, β", False),
        ("prices u and v", "u, v", True),
    ):
        yield Command(
            f"plot:{text.split()[0]}",
            VIEW,
            f"Plot the {text}",
            partial(board.dual.show_prices, as_prices),
            short=short,
            is_on=_is(lambda: board.dual.as_prices, as_prices),
            starts_group=not as_prices,
        )


def _panel_commands(board: Board) -> Iterator[Command]:
    for k, (name, view) in enumerate(VIEWS.items()):
        yield Command(
            f"show:{name}",
            f"{VIEW}/S&how",
            view.title,
            partial(_toggle_shown, board, name),
            is_on=partial(_is_shown, board, name),
            starts_group=not k,
        )
        yield _enlarging(board, name, f"{VIEW}/&Enlarge", view.title, (f"Ctrl+{k + 1}",))
        hide = partial(board.set_shown, name, False)
        tip = "Hide this panel. The View menu brings it back"
        yield Command(f"hide:{name}", "", f"Hide {view.title}", hide, icon="close", tip=tip)
    yield Command("reset", VIEW, "Show &all panels", board.reset, ("Ctrl+0",))


def _is_shown(board: Board, name: str) -> bool:
    return name not in board.hidden


def _toggle_shown(board: Board, name: str) -> None:
    board.set_shown(name, name in board.hidden)


def _toggle_enlarged(board: Board, name: str) -> None:
    board.enlarge(None if board.enlarged == name else name)


def _go_back(stage: Stage, board: Board, presenter: Presenter) -> None:
    player = stage.player
    stage.point_at(NOTHING)
    if presenter.is_presenting:
        presenter.leave()
    elif board.finder.isVisible():
        board.finder.leave()
    elif board.enlarged:
        board.enlarge(None)
    elif board.editor.isAncestorOf(board.focusWidget()):
        board.setFocus()
    elif player.timeline.alone:
        player.step_alone(None)
