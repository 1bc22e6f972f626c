"""The View menu's part of the table of commands."""

from collections.abc import Iterator
from functools import partial

from henon_gui.paint.machine.camera import VIEWPOINTS
from henon_gui.story.views import VIEWS
from henon_gui.story.workspaces import WORKSPACES
from henon_gui.ui.actions import Command, equals
from henon_gui.ui.board import EDITOR, FIGURES, PSEUDOCODE, Board
from henon_gui.ui.player import Player
from henon_gui.ui.walks.tutor import Tutor

VIEW = "&View"


def workspace_commands(tutor: Tutor, board: Board) -> Iterator[Command]:
    titles = {"": "Machine"} | {name: workspace.title for name, workspace in WORKSPACES.items()}
    for k, (name, title) in enumerate(titles.items()):
        yield Command(
            f"workspace:{name or 'machine'}",
            f"{VIEW}/&Workspace",
            title,
            partial(_enter, tutor, board, name),
            (f"Alt+{k + 1}",),
            is_on=equals(lambda: tutor.workspace, name),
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


def view_commands(player: Player, board: Board) -> Iterator[Command]:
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
        is_on=equals(lambda: board.enlarged, name),
    )


def machine_commands(player: Player, board: Board) -> Iterator[Command]:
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
            is_on=equals(lambda: machine.camera, camera),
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
            is_on=equals(lambda: board.dual.as_prices, as_prices),
            starts_group=not as_prices,
        )


def panel_commands(board: Board) -> Iterator[Command]:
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
