"""The View menu's part of the table of commands."""

from collections.abc import Iterator
from functools import partial

from henon_gui.activities.registry import WORKSPACES
from henon_gui.render.machine.camera import VIEWPOINTS
from henon_gui.slides.views import VIEWS
from henon_gui.ui.commands.actions import Command, equals
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.player import Player
from henon_gui.ui.views.panel_area import EDITOR, FIGURES, PSEUDOCODE, PanelArea

VIEW = "&View"


def workspace_commands(activities: ActivityController, panels: PanelArea) -> Iterator[Command]:
    titles = {"": "Machine"} | {name: workspace.title for name, workspace in WORKSPACES.items()}
    for k, (name, title) in enumerate(titles.items()):
        yield Command(
            f"workspace:{name or 'machine'}",
            f"{VIEW}/&Workspace",
            title,
            partial(_enter, activities, panels, name),
            (f"Alt+{k + 1}",),
            is_on=equals(lambda: activities.workspace, name),
        )
    for text, keys, by in (("Next activity", "Ctrl+Down", 1), ("Previous activity", "Ctrl+Up", -1)):
        yield Command(
            f"activity:{by:+}",
            f"{VIEW}/&Workspace",
            text,
            partial(activities.open_next, by),
            (keys,),
            is_possible=lambda: bool(activities.activity),
            starts_group=by > 0,
        )


def _enter(activities: ActivityController, panels: PanelArea, workspace: str) -> None:
    panels.enlarge(None)
    activities.enter(workspace)


def view_commands(player: Player, panels: PanelArea) -> Iterator[Command]:
    yield Command(
        "pseudocode",
        VIEW,
        "&Pseudocode",
        lambda: panels.set_shown(PSEUDOCODE, PSEUDOCODE in panels.hidden),
        ("C",),
        tip="Show the algorithm, with the current line marked",
        is_on=lambda: PSEUDOCODE not in panels.hidden,
    )
    for name in (EDITOR, *FIGURES):
        yield _enlarging(panels, name, "", "Enlarge", ())


def _enlarging(
    panels: PanelArea, name: str, menu: str, text: str, keys: tuple[str, ...]
) -> Command:
    return Command(
        f"enlarge:{name}",
        menu,
        text,
        partial(_toggle_enlarged, panels, name),
        keys,
        "enlarge",
        tip="Enlarge this panel, or put it back",
        is_on=equals(lambda: panels.enlarged, name),
    )


def machine_commands(player: Player, panels: PanelArea) -> Iterator[Command]:
    yield Command(
        "simplex",
        VIEW,
        "&Simplex words",
        lambda: player.use_simplex_words(not player.timeline.in_simplex_words),
        ("S",),
        tip="Retell each step as the parametric simplex method",
        is_on=lambda: player.timeline.in_simplex_words,
    )
    machine = panels.machine.orbit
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
            partial(panels.dual.show_prices, as_prices),
            short=short,
            is_on=equals(lambda: panels.dual.as_prices, as_prices),
            starts_group=not as_prices,
        )


def panel_commands(panels: PanelArea) -> Iterator[Command]:
    for k, (name, view) in enumerate(VIEWS.items()):
        yield Command(
            f"show:{name}",
            f"{VIEW}/S&how",
            view.title,
            partial(_toggle_shown, panels, name),
            is_on=partial(_is_shown, panels, name),
            starts_group=not k,
        )
        yield _enlarging(panels, name, f"{VIEW}/&Enlarge", view.title, (f"Ctrl+{k + 1}",))
        hide = partial(panels.set_shown, name, False)
        tip = "Hide this panel. The View menu brings it back"
        yield Command(f"hide:{name}", "", f"Hide {view.title}", hide, icon="close", tip=tip)
    yield Command("reset", VIEW, "Show &all panels", panels.reset, ("Ctrl+0",))


def _is_shown(panels: PanelArea, name: str) -> bool:
    return name not in panels.hidden


def _toggle_shown(panels: PanelArea, name: str) -> None:
    panels.set_shown(name, name in panels.hidden)


def _toggle_enlarged(panels: PanelArea, name: str) -> None:
    panels.enlarge(None if panels.enlarged == name else name)
